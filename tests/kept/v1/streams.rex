/* Streams, OPTIONS and typed literals. */
Do; !Options = DefaultString Graphemes Coercions Promote; Call !Options !Options; Options !Options; End
f = (!DS("kept.txt"))
Call !Stream f, (!DS("C")), (!DS("Open Write Replace Encoding Windows-1252"))
Call !LineOut f, (Text("größe"))
Call !LineOut f, (!DS("5")) (Bytes("€"))
Call !Stream f, (!DS("C")), (!DS("Close"))
Say !Chars(f) !C2X(!CharIn(f, , !Chars(f)))
Call !Stream f, (!DS("C")), (!DS("Open Read Encoding Windows-1252 Codepoints"))
Do While !Lines(f)
  line = !LineIn(f)
  Say StringType(line) !Length(line) !Upper(line)
End
Say !Length(!CharIn(f, (!DS(1)), (!DS(3)))) !Stream(f, (!DS("C")), (!DS("Query Encoding")))
Say StringType((!DS("a"))) !Length((Bytes("é"))) !Length((Codepoints("🇪🇸"))) !Length((Graphemes("🇪🇸"))) StringType((Bytes("41"X)))

::Requires 'Unicode.cls'
