/* A seed repeats a sequence. */
say random(1, 100, 42) random(1, 100) random(-50, 50) random(7) random()
say random(, , 0) random(0, 999999999)
