/* The same message, sent again and again to objects that change in between. */
a = .Array~of("x", 2, 3); q = .Queue~of(4, 5); d = .Directory~new~~put("one", 1)
t = .Table~new~~put("uno", 1); m = .Array~new(2, 2)~~fill(7); own = .Own~of("p", "q")
Do o Over a, a, q, q, d, d, t, t, own, own, a, m, m
  Call show o
End
Do i = 1 To 4
  a[i] = a[1] || i
  d~entry1 = i
  If i = 3 Then d~setMethod("entry1", "Return 'computed'")
  Say a[i] a[i + 1] a~items d~entry1 d["ENTRY1"] d~missing
End
Do o Over .Object~new, .Object~new, .Same~new, .Same~new, .nil, "text"
  Say (o == .nil) (o \== .nil) (o = o) (.nil == o)
End
Exit

show:
  Use Arg o
  Signal On Syntax
  Say o[1] o[2] "<"o[1]">"
  Return
Syntax:
  Say Condition("O")~code
  Return

::Class Own Subclass Array
::Method "[]"; Return "own" Arg(1)
::Class Same
::Method "=="; Return "same"
