/* What a source of lines and characters must supply, and what follows from that. */
::Class InputStream

::Method charIn Abstract
::Method chars Abstract
::Method lineIn Abstract
::Method lines Abstract
::Method open
::Method close
::Method charOut;  Raise Syntax 93.963
::Method lineOut;  Raise Syntax 93.963
::Method position; Raise Syntax 93.963

::Method arrayIn
  lines = .Array~new
  Signal On NotReady
  Do Forever
    lines~append(self~lineIn)
  End
NotReady:
  Return lines
