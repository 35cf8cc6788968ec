/* A supplier is not a collection, so no set operation takes one. */
Do receiver Over .Table~new, .Set~new, .Bag~new, .Relation~new, .List~new, .Array~new
  Say receiver~class~id Tried(receiver)
End
Exit

Tried:
  Signal On Syntax
  Return Arg(1)~union(.Array~of(1, 3)~supplier)~items
Syntax: Return Condition("O")~code
