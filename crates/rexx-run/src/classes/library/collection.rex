/* What every collection has. The set operations here are those of a map: they go by index. */
::Class Collection

::Method "[]" Abstract
::Method "[]=" Abstract
::Method allIndexes Abstract
::Method allItems Abstract
::Method at Abstract
::Method index Abstract
::Method put Abstract

::Method hasIndex;  Use Strict Arg index; Return self~allIndexes~hasItem(index)
::Method hasItem;   Use Strict Arg item;  Return self~allItems~hasItem(item)
::Method items;     Use Strict Arg;       Return self~allItems~items
::Method makeArray; Use Strict Arg;       Return self~allItems
::Method supplier;  Use Strict Arg;       Return .Supplier~new(self~allItems, self~allIndexes)

::Method difference
  Use Strict Arg other
  new = self~copy
  Do With Index index Over Pairs(other)
    new~remove(index)
  End
  Return new

::Method intersection
  Use Strict Arg other
  new = self~class~new
  Do With Index index Item item Over Pairs(other)
    If self~hasIndex(index) Then new[index] = item
  End
  Return new

::Method union
  Use Strict Arg other
  new = self~copy
  Do With Index index Item item Over Pairs(other)
    If \new~hasIndex(index) Then new[index] = item
  End
  Return new

::Method xor
  Use Strict Arg other
  new = self~copy
  Do With Index index Item item Over Pairs(other)
    If self~hasIndex(index) Then new~remove(index)
    Else new[index] = item
  End
  Return new

::Method subset
  Use Strict Arg other
  rest = self~copy
  Do With Index index Item item Over Pairs(other)
    If rest~hasIndex(index), rest[index] == item Then rest~remove(index)
  End
  Return rest~items = 0

::Method disjoint
  Use Strict Arg other
  Return self~intersection(other)~items = 0

::Method equivalent
  Use Strict Arg other
  If \other~isA(.Collection), \other~hasMethod("MAKEARRAY") Then Raise Syntax 93.948 Array(1, "Collection")
  Return self~items = other~makeArray~items & self~subset(other)

/* Anything but a map counts as the set of its items. */
::Routine Pairs
  Use Arg other
  If other~isA(.MapCollection) Then Return other~supplier
  If \other~hasMethod("MAKEARRAY") Then Raise Syntax 93.948 Array(1, "Collection")
  items = other~makeArray
  Return .Supplier~new(items, items)
