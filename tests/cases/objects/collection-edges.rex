/* An insertion uses spare room before it makes an array larger. */
a = .Array~new(3)
Do 4; a~insert("x", .nil); Say a~size a~items; End
a~insert("y", 6); Say a~size a~last
Say a[.Word~new(7)]

/* A section of a circular queue goes round its end. */
q = .CircularQueue~of("a", "b", "c")
Do start = 1 To 4
  Say q~section(start) "|" q~section(start, 2) "|" q~section(start, 9)~size
End

/* Only a method can be unset. */
d = .Directory~new
d~plain = 1
d~setMethod("made", "Return 2")
d~~unsetMethod("plain")~~unsetMethod("made")
Say d~items d~plain d~made

::Class Word Subclass String
