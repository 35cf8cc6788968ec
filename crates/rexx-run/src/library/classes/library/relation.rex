/* The set operations of Relation and Bag, which go by index and item together and count repeats. */
::Class Relation

::Method union
  Use Strict Arg other
  new = self~copy
  Do With Index index Item item Over Pairs(self, other)
    new~put(item, index)
  End
  Return new

::Method difference
  Use Strict Arg other
  new = self~copy
  Do With Index index Item item Over Pairs(self, other)
    new~removeItem(item, index)
  End
  Return new

::Method intersection
  Use Strict Arg other
  rest = self~copy
  new = self~class~new
  Do With Index index Item item Over Pairs(self, other)
    If rest~hasItem(item, index) Then new~put(rest~removeItem(item, index), index)
  End
  Return new

::Method xor
  Use Strict Arg other
  rest = self~copy
  extra = self~class~new
  Do With Index index Item item Over Pairs(self, other)
    If rest~hasItem(item, index) Then rest~removeItem(item, index)
    Else extra~put(item, index)
  End
  Return rest~union(extra)

::Method subset
  Use Strict Arg other
  Return self~difference(other)~isEmpty
