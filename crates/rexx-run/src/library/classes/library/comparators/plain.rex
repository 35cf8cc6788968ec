/* Sorts objects in their own order. */
::Class Comparator

::Method compare
  Use Strict Arg first, second
  Return first~compareTo(second)
