/* Mixes a checksum with the bit functions, and converts it to and from hexadecimal. */
sum = '1234ABCD'x; total = 0
do n = 1 to 130000
  sum = bitxor(substr(sum, 2) || left(sum, 1), d2c(n * 31, 4))
  hex = c2x(bitor(bitand(sum, '0F7F7F7F'x), '00000001'x))
  total = (total + x2d(hex) + c2d(x2c(d2x(n // 251))) + length(b2x(x2b(hex)))) // 1000003
end
say total c2x(sum)
