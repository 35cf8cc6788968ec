/* Converts days between the formats of DATE. */
mondays = 0; total = 0
do day = 700000 to 800000
  sorted = date('S', day, 'B')
  if date('W', sorted, 'S') == 'Monday' then mondays = mondays + 1
  total = total + date('D', sorted, 'S') + length(date('N', day, 'B'))
end
say mondays total sorted
