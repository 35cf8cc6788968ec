/* Calls a function in another file, which it first writes into the current folder. */
call lineout 'twice.rex', 'parse arg n; return n * 2'
call lineout 'twice.rex'
total = 0
do n = 1 to 15000
  total = total + './twice.rex'(n // 100)
end
say total
