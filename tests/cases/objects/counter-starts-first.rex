/* COUNTER is 0 before anything else in the DO clause is evaluated. */
c = 7; Do Counter c i = c To 2; Say i c; End
c = 7; Do Counter c i = 1 To c; End; Say i c
c = 7; Do Counter c c; End; Say c
c = 7; Do Counter c x Over .Array~of(c); Say x c; End
c = 7; Do Counter c With Item x Over .Array~of(c); Say x c; End
