/* Sorting stems: a quicksort of numbers, then an insertion sort of strings. */
n = 100000
seed = 42
do i = 1 to n
  seed = (seed * 75 + 74) // 65537
  a.i = seed
end
call quicksort 1, n
do i = 1 to 1500
  item = 'name'd2x(a.i * 31 + i // 7)
  do j = i - 1 to 1 by -1 while w.j << item
    k = j + 1
    w.k = w.j
  end
  k = j + 1
  w.k = item
end
half = n % 2
say a.1 a.half a.n w.1 w.1500
exit

quicksort: procedure expose a.
  parse arg low, high
  if low >= high then return
  middle = (low + high) % 2
  pivot = a.middle
  i = low; j = high
  do while i <= j
    do while a.i < pivot; i = i + 1; end
    do while a.j > pivot; j = j - 1; end
    if i <= j then do
      t = a.i; a.i = a.j; a.j = t
      i = i + 1; j = j - 1
    end
  end
  call quicksort low, j
  call quicksort i, high
  return
