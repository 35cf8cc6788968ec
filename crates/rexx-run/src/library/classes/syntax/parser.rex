/* The routines of Rexx.Parser.cls. */

::Routine CategoryName Public
  Use Strict Arg category
  Return .Element~categoryName(category)

::Routine ConstantName Public
  Use Strict Arg subcategory
  Return .Element~constantName(subcategory)
