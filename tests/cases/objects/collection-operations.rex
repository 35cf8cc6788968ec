/* Set operations, queues and comparators. Each line of the resource is evaluated, or run if it starts with "!". */
Do line Over .resources~lines
  Call Try
End
Exit

Try:
  Call CharOut , line "-> "
  Signal On Syntax
  If Left(line, 1) == "!" Then Interpret SubStr(line, 2)
  Else Interpret "Say" line
  Return
Syntax:
  Say Condition("O")~code
  Return

::Resource lines
.array~of(1,2,2,3)~union(.array~of(2,4,4))~tostring(,',') .array~of(1,2,2,3)~xor(.array~of(2,4,4))~tostring(,',') .array~of(1,2,2,3)~intersection(.array~of(2,4,2,2,1))~tostring(,',') .array~of(1,2,2,3)~difference(.array~of(2,4))~tostring(,',') .array~of(1,2,2,3)~difference(.array~of(2,4))~size
.array~of(2,2)~subset(.array~of(2,1)) .array~of(2)~subset(.array~of(2,1)) .array~of(1,2)~disjoint(.array~of(2,1)) .array~of(1,2)~disjoint(.array~of(1,5)) .array~of(1,2)~equivalent(.array~of(2,1)) .array~of(1,2)~equivalent(.array~of(1,2))
.array~of(1)~union(1)~items
.array~of(1)~union(.object~new)
.array~of(1)~appendall(.list~of(2,3))~items
.array~of(1)~appendall(.directory~of(('a',5)))~tostring(,',')
.array~of(1)~appendall('a')~items
.array~of(1)~appendall
.directory~of(('a',1),('b',2))~union(.directory~of(('b',3),('c',4)))~allitems~tostring(,',') .directory~of(('a',1),('b',2))~xor(.directory~of(('b',3),('c',4)))~allitems~tostring(,',') .directory~of(('a',1),('b',2))~intersection(.directory~of(('b',3),('c',4)))~allitems~tostring(,',') .directory~of(('a',1),('b',2))~difference(.directory~of(('b',3),('c',4)))~allitems~tostring(,',')
.directory~of(('a',1))~subset(.directory~of(('a',2))) .directory~of(('a',1))~disjoint(.directory~of(('a',2))) .directory~of(('a',1))~equivalent(.directory~of(('a',2))) .directory~of(('a',1))~equivalent(.table~of(('a',1)))
.directory~of(1)
.directory~of((1,2,3))
.directory~of((1,2),,(1,2))
.directory~new~putall(.array~of(7,8))~allindexes~tostring(,',')
.directory~new~putall(1)
.directory~new~union(.array~of(7))~allindexes~tostring(,',')
.set~of(1,2)~union(.array~of(7))~allindexes~tostring(,',') .set~of(1,2)~xor(.array~of(2,7,7))~allindexes~tostring(,',') .set~of(1,2)~intersection(.array~of(2,7))~allindexes~tostring(,',') .set~of(5,6)~difference(.array~of(6,7))~allindexes~tostring(,',') .set~of(5)~subset(.array~of(5)) .set~of(5)~disjoint(.array~of(5)) .set~of(5)~equivalent(.array~of(5))
.set~new~putall(.directory~of(('a',1)))~allindexes~tostring(,',')
.bag~of(1,1,2)~union(.bag~of(1,3))~allindexes~tostring(,',') .bag~of(1,1,2)~xor(.bag~of(1,3))~allindexes~tostring(,',') .bag~of(1,1,2)~intersection(.bag~of(1,3))~allindexes~tostring(,',') .bag~of(1,1,2)~difference(.array~of(1,3))~allindexes~tostring(,',') .bag~of(1,1)~subset(.bag~of(1,2)) .bag~of(1,1)~equivalent(.bag~of(1)) .bag~of(1,1)~disjoint(.bag~of(1))
.relation~of((1,'a'),(1,'b'))~union(.relation~of((1,'a')))~items .relation~of((1,'a'),(1,'b'))~xor(.relation~of((1,'a'),(1,'c')))~allitems~tostring(,',') .relation~of((1,'a'),(1,'b'))~intersection(.relation~of((1,'a')))~items .relation~of((1,'a'))~subset(.relation~of((1,'b'))) .relation~of((1,'a'))~disjoint(.relation~of((1,'b')))
.relation~of((1,'a'),(1,'b'),(2,'a'))~allindex('a')~tostring(,',') .relation~of((1,'a'),(1,'b'))~supplier(1)~allitems~tostring(,',') .relation~of((1,'a'),(1,'b'))~removeitem('a',1) .relation~of((1,'a'),(1,'b'))~uniqueindexes~items .relation~of((1,'a'))~hasitem('a',2) .relation~of((1,'a'))~hasitem('a')
.bag~of(1)~put(1,2)
.set~of(1)~hasitem(1) .set~of(1)~removeitem(1) .set~of(1)~index(1) .set~of(1)[1]
.identitytable~of(('a',1))['a'] .identitytable~of(('a',1))['a'||'']
.table~of((1,1))[1.0] .table~of((1,1))['1'] .table~of((.nil,1))[.nil]
.circularqueue~of(1,2,3)~~queue(4)~string .circularqueue~of(1,2,3)~~push(4)~string('-','L') .circularqueue~of(1,2,3)~queue(4) .circularqueue~of(1,2,3)~push(4) .circularqueue~new(2)~queue(1) .circularqueue~new(0)~queue(1) .circularqueue~of(1,2,3)~size
.circularqueue~of(1,2,3)~~resize(2)~string .circularqueue~of(1,2,3)~~resize(2,'L')~string .circularqueue~of(1,2,3)~makearray('l')~tostring(,',') .circularqueue~of(1,2,3)~supplier('l')~allindexes~tostring(,',') .circularqueue~of(1,2,3)~supplier('l')~item .circularqueue~of(1,2,3)~section(2)~size .circularqueue~of(1,2,3)~append(5) .circularqueue~of(1,2,3)~makestring
.circularqueue~of(1,2,3)~~insert(9,1)~string .circularqueue~of(1,2,3)~insert(9,1) .circularqueue~of(1,2,3)~~insert(9)~string .circularqueue~of(1,2,3)~~insert(9,.nil)~string .circularqueue~of(1,2,3)~insert(9) .circularqueue~of(1,2,3)~insert(9,3)
.circularqueue~of(1,2)~union(.array~of(3))~string .circularqueue~of(1,2)~xor(.array~of(2,3,4))~string .circularqueue~of(1,2)~intersection(.array~of(2))~size .circularqueue~of(1,2)~resize(3)
.circularqueue~new
.circularqueue~new(-1)
.circularqueue~of(1)~makearray('x')
.circularqueue~of(1)~resize(1,'x')
.queue~of(3,1,2)~sort~makearray~tostring(,',') .queue~of(1)~append(2) .queue~of(1)~peek .queue~new~pull .queue~of(1)~insert(2) .queue~of(1,2)~removeitem(1) .queue~of(1)~empty
.queue~of(1)~queue(1)
.queue~of(1)~put(1,1)
.queue~of(1)~insert
.comparator~new~compare('a','b') .descendingcomparator~new~compare('a','b') .caselesscomparator~new~compare('a','B') .caselessdescendingcomparator~new~compare('a','B') .columncomparator~new(2,1)~compare('ab','ba') .caselesscolumncomparator~new(2,1)~compare('aB','ba') .invertingcomparator~new(.comparator~new)~compare('a','b') .numericcomparator~new~compare(10,9) .numericcomparator~new(3)~compare(1001,1002)
.columncomparator~new(1)
.columncomparator~new('a',1)~compare(1,2)
.numericcomparator~new~compare('a',1)
.numericcomparator~new(0)
.invertingcomparator~new
.comparator~new~compare(1)
.array~of(1,2)~supplier~allitems~items .array~of(1,2)~supplier~allindexes~items .array~of(1,2)~supplier~supplier
!p = .properties~new; p~setproperty('a','1'); p['b'] = 'x y'; p~setlogical('c',1); p~setwhole('d',5); say p~getproperty('z','dflt') p~getproperty('z') p~getwhole('a') p~getlogical('c') p['c'] p~getlogical('z',0); p~save('pp.txt'); say .stream~new('pp.txt')~arrayin~tostring(,'|') .properties~load('pp.txt')~items
!p = .properties~new; p['a'] = .nil
!p = .properties~new; p['a'] = 'x'; say p~getwhole('a')
!p = .properties~new; p['a'] = 'x'; say p~getlogical('a')
!p = .properties~new; say p~getlogical('a')
.collection~new~at(1)
.stringtable~new~~setentry('a',1)~a .stringtable~of(('a',1))~removeentry('a')
!a.1=1; a.2=2; say a.~union(.directory~of((3,3)))~items a.~putall(.array~of(5,6,7))~items
::END
