/* Messages and joined arrays show an object's name, not its STRING. PROCEDURE hides SELF. */
o = .Thing~new
Say o .Array~of(o, .MutableBuffer~new("b"), .nil, .Thing)~toString("Line", ",") o~inner
Signal On Syntax
o~missing
Syntax: Say Condition("O")~message
::Class Thing
::Method string; Return "custom"
::Method inner; Return Hidden()
Hidden: Procedure; Return self
