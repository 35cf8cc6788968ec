/* How a set operation sees its argument. This is added to each class that has such operations. */

::Routine Items
  Use Arg other
  If other~isA(.Collection) Then Return other~allItems
  If other~hasMethod("MAKEARRAY") Then Return other~makeArray
  Raise Syntax 93.948 Array(1, "Collection")

::Routine AreMaps
  Use Arg receiver, other
  Return other~isA(.MapCollection) & \receiver~isA(.SetCollection)

/* Unless both are maps, the other collection counts as the set of its items. */
::Routine Pairs
  Use Arg receiver, other
  If AreMaps(receiver, other) Then Return other~supplier
  items = Items(other)
  Return .Supplier~new(items, items)
