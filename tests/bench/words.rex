/* Word functions in loops, a tally by word, and a string that is built piece by piece. */
sentence = 'the quick brown fox jumps over the lazy dog and runs far away from the farm'
text = copies(sentence' ', 12)
count. = 0
do pass = 1 to 1500
  seen = ''
  do i = 1 to words(text)
    w = word(text, i)
    count.w = count.w + 1
    if wordpos(w, seen) = 0 then seen = seen w
  end
  shout = ''
  do i = 1 to length(sentence)
    c = substr(sentence, i, 1)
    if pos(c, 'aeiou') > 0 then c = translate(c)
    shout = shout || c
  end
end
w = 'the'
say count.w words(seen) subword(shout, 2, 3)
