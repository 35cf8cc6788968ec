/* Sorts objects against their own order. */
::Class DescendingComparator

::Method compare
  Use Strict Arg first, second
  Return -first~compareTo(second)
