/* A data queue, by name. Queues last as long as the program. */
::Class RexxQueue

::Method create Class
  If Arg(1, "Omitted") Then Return RxQueue("Create")
  Return RxQueue("Create", Arg(1))

::Method delete Class; Use Strict Arg name; Return RxQueue("Delete", name)
::Method exists Class; Use Strict Arg name; Return RxQueue("Exists", name)
::Method open Class;   Use Strict Arg name; Return RxQueue("Open", name)

::Method init
  Expose name
  Use Strict Arg name = "SESSION"
  If name == .nil Then name = RxQueue("Create")
  name = name~upper
  Call RxQueue "Open", name

::Method get
  Expose name
  Use Strict Arg
  Return name

::Method set
  Expose name
  previous = name
  Use Strict Arg name
  name = name~upper
  Return previous

::Method delete;  Use Strict Arg; Return RxQueue("Delete", self~get)
::Method lineIn;  Forward Message "PULL"
::Method lineOut; Forward Message "QUEUE"
::Method say;     Forward Message "QUEUE"

::Method push
  Use Strict Arg line = ""
  current = RxQueue("Set", self~get)
  Push line
  Call RxQueue "Set", current
  Return 0

::Method queue
  Use Strict Arg line = ""
  current = RxQueue("Set", self~get)
  Queue line
  Call RxQueue "Set", current
  Return 0

::Method pull
  Use Strict Arg
  current = RxQueue("Set", self~get)
  line = .nil
  If Queued() > 0 Then Parse Pull line
  Call RxQueue "Set", current
  Return line

::Method queued
  Use Strict Arg
  current = RxQueue("Set", self~get)
  count = Queued()
  Call RxQueue "Set", current
  Return count

::Method makeArray
  Use Strict Arg
  lines = .Array~new
  Do self~queued
    lines~append(self~pull)
  End
  Return lines

::Method empty
  Use Strict Arg
  self~makeArray
  Return 0
