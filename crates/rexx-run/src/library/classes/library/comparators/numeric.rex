/* Sorts numbers, at a given precision. */
::Class NumericComparator

::Method init
  Expose digits
  Use Strict Arg digits = 9
  Numeric Digits digits

::Method compare
  Expose digits
  Use Strict Arg first, second
  Numeric Digits digits
  Return Sign(first - second)
