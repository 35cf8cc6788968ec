/* The lines of a stream, each with its number. It stays one line ahead. */
::Class StreamSupplier

::Method init
  Expose stream number isAvailable
  Use Strict Arg stream
  isAvailable = .true
  number = 0
  If stream~state == "READY", stream~query("StreamType") == "PERSISTENT" Then
    number = stream~query("Position Read Line") - 1
  self~next

::Method available
  Expose isAvailable
  Use Strict Arg
  Return isAvailable

::Method index
  Expose number isAvailable
  Use Strict Arg
  If \isAvailable Then Raise Syntax 93.937
  Return number

::Method item
  Expose line isAvailable
  Use Strict Arg
  If \isAvailable Then Raise Syntax 93.937
  Return line

::Method next
  Expose stream number line isAvailable
  Use Strict Arg
  If \isAvailable Then Raise Syntax 93.937
  Signal On NotReady
  line = stream~lineIn
  number += 1
  Return
NotReady:
  isAvailable = .false
