/* Sorts strings by some of their characters, without regard to case. */
::Class CaselessColumnComparator

::Method init
  Expose start length
  Use Strict Arg start, length

::Method compare
  Expose start length
  Use Strict Arg first, second
  Return first~caselessCompareTo(second, start, length)
