/* The methods of List, with right and wrong arguments. */
l=.list~of('a','b','c')
call try "l~remove(1) l~append('d') l~remove(0) l~remove(2) l~append('e') l~append('f') l~append('g')"
call try "l~allIndexes~makeString('l',',') l~copy~allIndexes~makeString('l',',')"
call try "l~empty"
call try "l~append('x') l~append('y')"
call try "l~at"
call try "l~at(-1)"
call try "l~at(1.0)"
call try "l~at(99)"
call try "l~at(.nil)"
call try "l~hasIndex('x')"
call try "l~hasIndex"
call try "l~next(99)"
call try "l~next"
call try "l~previous(99)"
call try "l~previous('x')"
call try "l~remove(99)"
call try "l~remove('x')"
call try "l~remove"
call try "l~put('a',99)"
call try "l~put('a')"
call try "l~put('a','x')"
call try "l~append"
call try "l~section(99)"
call try "l~section"
call try "l~section(0,-1)"
call try "l~section(0,0)~items"
call try "l~section(0)~allIndexes~makeString('l',',')"
call try "l~index"
call try "l~hasItem"
call try "l~removeItem('zz')"
call try ".list~of(1,,2)"
call try ".list~new(5)~items"
call try ".list~new('x')~items"
call try ".list~new(1,2)~items"
call try "l~insert('m',0) l~insert('f',.nil) l~insert('z')"
call try "l~makeArray~makeString('l',',') l~allItems~items"
call try "l~supplier~index l~supplier~item l~last l~lastItem l~at(l~first)"
l~put('P',0); l[1]='Q'
call try "l~delete(0) l~removeItem('Q') l~items l~isEmpty l~hasItem('m') l~index('z')"
exit

try:
  signal on syntax name failed
  interpret 'answer =' arg(1)
  say arg(1) '-> ['answer']'
  return
failed:
  say arg(1) '-> error' condition('O')~code
  return
