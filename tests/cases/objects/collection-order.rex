/* The order in which a directory lists its indexes, as it grows. */
d = .Directory~new
Do i = 1 To 600
  d["k"i] = i
  If WordPos(i, "5 34 35 139 600") > 0 Then Say d~allItems~toString("Line", " ")
End
