/* A message that is sent later. The engine has one thread, so it is never sent concurrently. */
::Class Message

::Attribute target Get
::Attribute completed Get
::Attribute hasResult Get
::Attribute errorCondition Get

::Method init
  Expose target name arguments completed hasResult errorCondition answer listeners
  Use Strict Arg target, name, style = "Individual", ...
  Select Case style~left(1)~upper
    When "I" Then arguments = Arg(4, "Array")
    When "A" Then arguments = Arg(4)~makeArray
    Otherwise Raise Syntax 93.915 Array("AI", style)
  End
  completed = .false; hasResult = .false; errorCondition = .nil; answer = .nil; listeners = .Array~new

::Method arguments;   Expose arguments;      Return arguments~copy
::Method hasError;    Expose errorCondition; Return .nil \== errorCondition
::Method messageName; Expose name;           Return name~isA(.Array)~?(name[1], name)~upper
::Method halt;        Return .false

::Method send
  Expose arguments
  If Arg() > 1 Then arguments = Arg(2, "Array")
  If Arg(1, "Exists") Then Forward Message "SENDWITH" Array(Arg(1))
  Forward Message "SENDWITH" Array()

::Method sendWith
  Expose target name arguments completed hasResult errorCondition answer listeners
  Use Strict Arg target = (target), arguments = (arguments)
  Signal On Syntax
  target~sendWith(name, arguments)
  completed = .true
  hasResult = Var("result")
  If hasResult Then answer = result
  Do listener Over listeners
    listener~messageComplete(self)
  End
  If hasResult Then Return answer
  Return
Syntax:
  completed = .true
  errorCondition = Condition("Object")
  Raise Propagate

::Method notify
  Expose completed listeners
  Use Strict Arg listener
  If completed Then listener~messageComplete(self)
  Else listeners~append(listener)

::Method result
  Expose answer
  self~wait
  Return answer

/* Nothing else could complete it while we wait. */
::Method wait
  If \self~completed Then Forward Message "START"

::Method reply;           Forward Message "START"
::Method replyWith;       Forward Message "START"
::Method messageComplete; self~send
::Method triggered;       self~send
