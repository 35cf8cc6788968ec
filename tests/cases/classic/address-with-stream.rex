/* ADDRESS WITH on streams and strings, merged output, large data and lasting redirections. */
f = 'output.txt'
address sh 'printf a' with output stream (f)
address sh 'printf b' with output stream (f)
address sh 'printf c' with output append stream (f)
address sh 'sort -r' with input stream (f) output stream (f)
do while lines(f); say linein(f); end
address sh 'cat' with input using 'a string'
address sh 'echo 1; echo 2 >&2; echo 3' with output stem o. error stem o.
say o.0 o.1 o.2 o.3
do i = 1 to 5000; big.i = copies(i, 20); end; big.0 = 5000
address sh 'cat' with input stem big. output stem o.
say o.0 (o.5000 == big.5000)
filled. = 'default'; filled.0 = 1
address sh 'cat' with input stem filled.
uncounted. = 1
call attempt "address sh 'cat' with input stem uncounted."
call attempt "address sh 'cat' with input stream 'absent.txt'"
call attempt "address sh 'true' with output stream 'absent/file'"
call attempt "address sh 'true' with output using 'a string'"
address sh with output stem kept.
'echo one'; say 'kept' kept.1
address SH 'echo two' with error stem e.; say 'kept' kept.1
address sh 'echo three' with output normal; say 'kept' kept.1
exit

/* Run clauses that may fail; print the error code if they do. */
attempt:
  signal on syntax name attempt_failed
  interpret arg(1)
  return
attempt_failed:
  say arg(1) '-> error' rc'.'condition('E')
  return
