/* Converts times of day between the formats of TIME, and reads the clock. */
total = 0
do n = 1 to 100000
  normal = time('N', n * 7 // 86400, 'S')
  total = total + time('M', normal, 'N') + length(time('C', normal, 'N')) + length(time('L'))
end
say total normal
