/* Enciphers lines and reorders dates, with the tables of TRANSLATE. */
lower = 'abcdefghijklmnopqrstuvwxyz'; shifted = substr(lower, 4) || left(lower, 3)
line = 'the quick brown fox jumps over the lazy dog'; total = 0
do n = 1 to 250000
  line = translate(line, shifted, lower)
  stamp = translate('gh.ef.abcd', 20000000 + n, 'abcdefgh')
  total = total + pos('e', line) + pos('_', translate(stamp, '_', '.'))
end
say total stamp line
