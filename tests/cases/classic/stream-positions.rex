/* Positions at and beyond the ends of a file, and SEEK without READ or WRITE. */
f = 'positions.txt'
call charout f, 'one' || '0d0a'x || 'two' || '0a'x || 'three'; call charout f
say 'past the end [' || charin(f, 20, 0) || ']' stream(f, 'D') charin(f)
say 'unended line' linein(f, 3) stream(f, 'D') lines(f) chars(f)
say 'no such line [' || linein(f, 9) || ']' stream(f, 'D') c('query position read')
say 'questions keep the state' lines(f, 'C') c('query size') c('flush') stream(f, 'D')
say 'by line' c('seek 0 read line') c('seek <0 read line') c('seek <1 read line') linein(f)
say 'both' c('open both') c('seek +1') c('query position read') c('query position write')
say 'last used' c('seek 2 read') c('seek +1') c('query position write')
say 'write only' c('open write') c('seek 2') c('query position read') c('query position')
say 'append' c('open write append') c('seek 1 write') charout(f, '!') c('close') linein(f, 3)
say 'closed' c('close') '[' || c('close') || c('query position') || ']' c('query streamtype')
g = 'marked.txt'
call charout g, 'ab' || '1a'x; call charout g
call charout g, 'c'; call charout g
say 'end mark' c2x(charin(g, 1, chars(g)))
exit
c: return stream(f, 'C', arg(1))
