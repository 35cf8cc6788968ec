/* Sorts strings downwards, without regard to case. */
::Class CaselessDescendingComparator

::Method compare
  Use Strict Arg first, second
  Return -first~caselessCompareTo(second)
