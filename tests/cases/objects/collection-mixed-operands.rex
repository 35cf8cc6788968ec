/* Set operations between collections of different kinds. */
pairs = .Table~of((2, 3), ("k", 1))
others = pairs, .Table~of((2, 4), ("k", 1)), .Set~of(2, "k"), .Bag~of(2, "k", 2), (2, "k"), (3, 1, 1), .Set~of(3, 1)
Do receiver Over pairs, .Directory~new~~putAll(pairs), .Set~of(2, "k"), .Bag~of(2, "k"), .Relation~new~~putAll(pairs)
  Do message Over "subset", "equivalent", "disjoint", "union", "intersection", "difference", "xor"
    line = receiver~class~id message
    Do other Over others
      line = line Shown(receiver~send(message, other))
    End
    Say line
  End
End
list = .List~of("a", "b", "c", "b")
Say Shown(list~difference(("b", "z"))) Shown(list~~remove(0)~union(("y", "z")))

::Routine Shown
  Use Arg answer
  If answer~isA(.String) Then Return answer
  entries = .Array~new
  Do With Index index Item item Over answer
    entries~append(index":"item)
  End
  Return "{"entries~sort~toString(, ",")"}"
