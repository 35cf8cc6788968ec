/* Sorts against the order of another comparator. */
::Class InvertingComparator

::Method init
  Expose comparator
  Use Strict Arg comparator

::Method compare
  Expose comparator
  Use Strict Arg first, second
  Return -comparator~compare(first, second)
