/* Collections with a first and a last item. Their set operations go by item, and count repeats. */
::Class OrderedCollection

::Method append Abstract
::Method delete Abstract
::Method first Abstract
::Method firstItem Abstract
::Method insert Abstract
::Method last Abstract
::Method lastItem Abstract
::Method next Abstract
::Method previous Abstract
::Method section Abstract

::Method appendAll
  Use Strict Arg other
  If \other~hasMethod("ALLITEMS") Then Raise Syntax 93.948 Array(1, "Collection")
  Do item Over other~allItems
    self~append(item)
  End
  Return self

::Method union
  Use Strict Arg other
  Return Changed(self, .Array~new, Items(other))

::Method difference
  Use Strict Arg other
  Return Changed(self, Items(other), .Array~new)

::Method intersection
  Use Strict Arg other
  rest = .Bag~new~~putAll(self)
  shared = .Array~new
  Do item Over Items(other)
    If rest~hasIndex(item) Then shared~append(rest~remove(item))
  End
  Return Like(self, shared)

::Method xor
  Use Strict Arg other
  theirs = Items(other)
  Return Changed(self, theirs, Without(theirs, self~allItems))

::Method subset
  Use Strict Arg other
  Return Without(self~allItems, Items(other))~isEmpty

::Method sort;           Use Strict Arg;            Return Refill(self, self~allItems~sort)
::Method stableSort;     Use Strict Arg;            Return Refill(self, self~allItems~sort)
::Method sortWith;       Use Strict Arg comparator; Return Refill(self, self~allItems~sortWith(comparator))
::Method stableSortWith; Use Strict Arg comparator; Return Refill(self, self~allItems~sortWith(comparator))

/* Each of the unwanted items takes away the first one like it. The rest keep their indexes. */
::Routine Without
  Use Arg items, unwanted
  unwanted = .Bag~new~~putAll(unwanted)
  kept = items~copy
  Do With Index index Item item Over items
    If \unwanted~hasIndex(item) Then Iterate
    unwanted~remove(item)
    kept~remove(index)
  End
  Return kept

/* Makes a collection with some items taken away and others added. Only a list is not renumbered. */
::Routine Changed
  Use Arg model, unwanted, added
  If model~isA(.List) Then Return Without(model, unwanted)~appendAll(added)
  Return Like(model, Without(model~allItems, unwanted)~appendAll(added))

::Routine Like
  Use Arg model, items
  If model~isA(.CircularQueue) Then Return model~class~new(Max(model~size, items~items))~appendAll(items)
  Return model~class~new~appendAll(items)

::Routine Refill
  Use Arg collection, items
  Do Counter place index Over collection~allIndexes
    collection~put(items[place], index)
  End
  Return collection
