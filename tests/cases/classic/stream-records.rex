/* Records of a fixed length, and the options of OPEN. */
f = 'records.bin'
call charout f, 'abcdefg'; call charout f
say stream(f, 'C', 'open binary reclength 3') lines(f, 'C')
say linein(f) charin(f) lines(f, 'C') linein(f) stream(f, 'C', 'query position write line')
say lineout(f, 'x') lineout(f, 'y')
call attempt "call lineout f, 'too long'"
say stream(f, 'C', 'close') '[' || charin(f, 1, chars(f)) || ']'
say stream(f, 'C', 'open binary') '[' || linein(f) || ']'
options = 'rea,w,bo ap,nob,both sharewrite,re,b,read append,append replace,reclength 3,binary reclength 0,write replace binary'
do while options \= ''
  parse var options option ',' options
  call attempt "say option stream(f, 'C', 'open' option)"
end
exit

/* Run clauses that may fail; print the error code if they do. */
attempt:
  signal on syntax name attempt_failed
  interpret arg(1)
  return
attempt_failed:
  say arg(1) '-> error' rc'.'condition('E')
  return
