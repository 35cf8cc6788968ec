/* Collections whose indexes are chosen by the program. */
::Class MapCollection

::Method of Class
  new = self~new
  Do place = 1 To Arg()
    If Arg(place, "Omitted") Then Raise Syntax 93.903 Array(place)
    pair = Arg(place)
    If \pair~isA(.Array) Then Raise Syntax 88.923 Array("OF", place, pair)
    If pair~dimension \= 1 Then Raise Syntax 88.923 Array("OF", place, pair)
    If pair~items \= 2 Then Raise Syntax 88.924 Array("OF", place, 2)
    new~put(pair[2], pair[1])
  End
  Return new

::Method makeArray
  Use Strict Arg
  Return self~allIndexes

::Method putAll
  Use Strict Arg other
  If \other~hasMethod("SUPPLIER") Then Raise Syntax 93.948 Array(1, "Collection")
  Do With Index index Item item Over other
    self~put(item, index)
  End
  Return self
