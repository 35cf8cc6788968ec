/* Combines two sets in every way. */
evens = .set~new; triples = .set~new; total = 0
do n = 1 to 200; evens~put('item' || n * 2); triples~put('item' || n * 3); end
do 700
  both = evens~intersection(triples)
  total += evens~union(triples)~items + evens~difference(triples)~items + evens~xor(triples)~items
  total += both~items + both~subset(evens)
end
say total
