/* Objects that can be sorted. Without an order of their own, they go by identity. */
::Class Comparable

::Method compareTo
  Use Strict Arg other
  Numeric Digits 20
  Return (self~identityHash - other~identityHash)~sign
