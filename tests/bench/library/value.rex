/* Reads and sets variables whose names are worked out, with VALUE and SYMBOL. */
total = 0; count. = 0
do n = 1 to 250000
  name = 'field' || n // 50; key = n // 20
  if symbol(name) \== 'VAR' then call value name, 0
  call value name, value(name) + 1
  total = total + value('count.key', n // 7)
end
say total field7
