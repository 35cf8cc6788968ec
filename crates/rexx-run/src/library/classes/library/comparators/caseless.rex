/* Sorts strings without regard to case. */
::Class CaselessComparator

::Method compare
  Use Strict Arg first, second
  Return first~caselessCompareTo(second)
