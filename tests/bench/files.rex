/* Writes a file line by line, and reads it back. */
file = 'records.tmp'
call stream file, 'c', 'open write replace'
do i = 1 to 200000
  call lineout file, i';customer' i // 1000';'i // 97'.50'
end
call stream file, 'c', 'close'
numeric digits 12
total = 0; longest = 0
do while lines(file) > 0
  line = linein(file)
  parse var line id ';' name ';' amount
  total = total + amount
  longest = max(longest, length(name))
end
call stream file, 'c', 'close'
say id total longest
