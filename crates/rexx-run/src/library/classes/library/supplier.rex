/* The methods that any supplier gets from available, index, item and next. */
::Class Supplier

::Method supplier
  Use Strict Arg
  Return self

::Method allIndexes
  Use Strict Arg
  Return self~getArrays[1]

::Method allItems
  Use Strict Arg
  Return self~getArrays[2]

/* A supplier can be gone through only once, so both lists are made together. */
::Method getArrays Private
  Expose lists
  If Var("lists") Then Return lists
  lists = .Array~new, .Array~new
  Do With Index index Item item Over self
    lists[1]~append(index)
    lists[2]~append(item)
  End
  Return lists
