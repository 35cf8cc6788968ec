/* A call with simple arguments gives what it gives when its subject comes from a routine. */
texts = "|a| a b |7|007|-3|1.50|4A|100|ab ab  cab|"'09'x"x"'09'x"|aaa|é|Mixed Case, and rather longer than fourteen bytes"
texts = texts"|"Copies("word ", 19)"|"Copies("ab ", 84)"|"Copies("xy,", 90)"end"
Do s.0 = 1 Until texts == ""
  i = s.0; Parse Var texts s.i "|" texts
End
counts = "0 1 2 3 9 15 251 253 -1 1.0 x"
forms = "Abbrev(S,t) Abbrev(S,t,n) C2D(S) Center(S,n) Centre(S,n,t) ChangeStr(t,S,'<>') Copies(S,n) D2C(S)",
  "DataType(S) DataType(S,t) DataType(S,'N') DataType(S,'w') DataType(S,'L') DelStr(S,n) DelStr(S,2,n)",
  "Left(S,n) Left(S,n,t) Length(S) Lower(S) Overlay(t,S) Overlay(t,S,n) Pos(t,S) Pos(t,S,n) Reverse(S)",
  "Right(S,n) Right(S,n,t) Right(S,n,0) Space(S) Space(S,n) Space(S,n,t) Strip(S) Strip(S,t) Strip(S,'L',t)",
  "Strip(S,'t',0) Strip(S,,t) SubStr(S,n) SubStr(S,2,n) SubStr(S,n,3,t) SubWord(S,n) SubWord(S,2,n)",
  "C2X(S) D2X(S) D2X(S,n) X2D(S) LastPos(t,S) CountStr(t,S) (S*n+t) (S/n) (S**n) (t-S%n)",
  "Translate(S) Upper(S) Verify(S,t) Word(S,n) WordPos(t,S) Words(S) (S=t) (S\=t) (S==t) (S||t)(n)",
  "S~left(n) S~pos(t) S~strip~word(n)~length S~changeStr(t,n) S~overlay(t,n) S~wordPos(t) (S+n) (S>n) (n//S)"
differences = 0
Do f = 1 To Words(forms)
  Parse Value Word(forms, f) With form
  at = LastPos("(S", form) + 1
  If at = 1 Then at = Pos(",S", form) + 1
  If at = 1 Then at = Pos("/S", form) + 1
  Parse Var form before =(at) +1 after
  Do i = 1 To s.0; Do j = 1 To s.0; Do k = 1 To Words(counts)
    v = s.i; t = s.j; n = Word(counts, k)
    If try(before"v"after) \== try(before"same(v)"after) Then Do
      differences += 1
      Say form i j n
    End
    If Pos("n", after) = 0 & Pos("n", Right(before, 2)) = 0 Then Leave
  End; End; End
End
Say Words(forms) "forms," differences "differences"
Exit

try:
  Signal On Syntax
  Interpret "r =" Arg(1)
  Return r
Syntax:
  Return "error" rc

same: Return Arg(1)
