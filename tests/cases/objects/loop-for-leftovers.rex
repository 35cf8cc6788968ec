/* What the variables of a loop hold once FOR has ended it. */
a = .Array~of("a", "b", "c")
Do n = 0 To 4
  Drop v i c; Do v Over a For n; End; Say n 'over' v
  Drop v i c; Do Counter c v Over a For n; End; Say n 'over' v c
  Drop v i c; Do v Over a For n While t(); End; Say n 'overw' v
  Drop v i c; Do v Over a For n Until \t(); End; Say n 'overu' v
  Drop v i c; Do Counter c With Index i Item v Over a For n; End; Say n 'with' i v c
  Drop v i c; Do With Index i Item v Over a For n While t(); End; Say n 'withw' i v
  Drop v i c; Do With Index i Item v Over a For n Until \t(); End; Say n 'withu' i v
  Drop v i c; Do Counter c i = 1 To 3 For n While t(); End; Say n 'ctl' i c
  Drop v i c; Do Counter c i = 1.5 To 3 For n Until \t(); End; Say n 'ctl' i c
  Drop v i c; Do Counter c n While t(); End; Say n 'cnt' c
End
Exit
t: Call Charout , '.'; Return 1
