/* An array that grows in each of its dimensions, and the count of a stem. */
a = .Array~new
Do i = 1 To 7; Do j = 1 To 3; If (i + j) // 2 Then a[i, j, 1 + i // 2] = i"."j; End; End
Say a~size a~items a~dimensions~toString(, "x") a~toString(, " ") a~next(2, 1, 1)~toString(, ",") a~last~toString(, ",")
Say a~fill(0)~items a[7, 3, 2] a[8, 1, 1]
s.1 = 1; s.1 = 2; s.x = 1; s.5000 = 1; s.1.2 = 1; Drop s.1 s.9 s.y; Say s.~items
t. = 0; t.1 = 1; t.2 = 1; Drop t.1 t.3; Say t.~items; t.1 = 1; t.~remove(2); Say t.~items t.~empty~items
