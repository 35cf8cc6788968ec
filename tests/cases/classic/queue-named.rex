/* RXQUEUE, and the queue as a stream. */
queue 'in the session'
say rxqueue('Get') rxqueue('Create', 'case_queue') rxqueue('Set', 'case_queue') rxqueue('Get') queued()
say lineout('QUEUE:', 'first') lineout('queue:', 'second') lines('queue:') lines('queue:', 'C') linein('queue:')
other = rxqueue('Create', 'case_queue')
say (translate(other) = 'CASE_QUEUE') rxqueue('Exists', other) rxqueue('Delete', other) rxqueue('Exists', other)
say rxqueue('Set', 'session') queued() linein('queue:')
say rxqueue('Open', 'case_queue') rxqueue('Set', 'case_queue') linein('queue:') rxqueue('Set', 'session')
say rxqueue('Delete', 'case_queue') rxqueue('Delete', 'case_queue') rxqueue('Delete', 'session')
call attempt "call rxqueue 'Set', 'a b'"
call attempt "call rxqueue 'Set'"
call attempt "call rxqueue 'Get', 'x'"
call attempt "call rxqueue 'X'"
call attempt "call charin 'queue:'"
exit

/* Run clauses that may fail; print the error code if they do. */
attempt:
  signal on syntax name attempt_failed
  interpret arg(1)
  return
attempt_failed:
  say arg(1) '-> error' rc'.'condition('E')
  return
