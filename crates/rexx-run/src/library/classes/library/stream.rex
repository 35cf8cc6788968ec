/* The methods that are made of the others. */
::Class Stream

::Method say
  Use Strict Arg line = ""
  Return self~lineOut(line)

::Method arrayIn
  Forward Message "MAKEARRAY"

::Method makeArray
  Use Strict Arg unit = "Lines"
  If Pos(unit~left(1)~upper, "CL") = 0 Then Raise Syntax 93.915 Array("CL", unit)
  message = unit~caselessStartsWith("L")~?("LINEIN", "CHARIN")
  items = .Array~new
  Signal On NotReady
  Do Forever
    items~append(self~send(message))
  End
NotReady:
  Return items

/* Returns how many items were not written. */
::Method arrayOut
  Use Strict Arg items, unit = "Lines"
  If Pos(unit~left(1)~upper, "CL") = 0 Then Raise Syntax 93
  message = unit~caselessStartsWith("L")~?("LINEOUT", "CHAROUT")
  items = items~makeArray
  left = items~items
  Signal On NotReady
  Do item Over items
    self~send(message, item)
    left -= 1
  End
  Return 0
NotReady:
  Raise Propagate Return (left)

::Method supplier
  Use Strict Arg
  Return .StreamSupplier~new(self)
