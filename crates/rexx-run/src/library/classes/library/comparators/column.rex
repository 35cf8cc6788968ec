/* Sorts strings by some of their characters. */
::Class ColumnComparator

::Method init
  Expose start length
  Use Strict Arg start, length

::Method compare
  Expose start length
  Use Strict Arg first, second
  Return first~compareTo(second, start, length)
