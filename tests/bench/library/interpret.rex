/* Interprets strings, none of them twice. */
total = 0
do n = 1 to 70000
  interpret 'part =' n '// 13 + length("row' n'"); if part > 9 then total = total + part'
end
say total
