/* Two-dimensional tables: a matrix product and an edit distance. */
n = 90
do i = 1 to n
  do j = 1 to n
    a.i.j = (i + j) // 10
    b.i.j = (i * j) // 7
  end
end
do i = 1 to n
  do j = 1 to n
    sum = 0
    do k = 1 to n
      sum = sum + a.i.k * b.k.j
    end
    c.i.j = sum
  end
end
s = copies('kitten sits ', 45); t = copies('sitting kit ', 45)
do i = 0 to length(s); d.i.0 = i; end
do j = 0 to length(t); d.0.j = j; end
do i = 1 to length(s)
  above = i - 1
  do j = 1 to length(t)
    left = j - 1
    cost = substr(s, i, 1) \== substr(t, j, 1)
    d.i.j = min(d.above.j + 1, d.i.left + 1, d.above.left + cost)
  end
end
i = length(s); j = length(t)
say c.n.n d.i.j
