/* DO WITH shares its place with whoever else holds the supplier. */
s = .Array~of("a", "b", "c", "d")~supplier
Do With Index i Item v Over s
  Say i v s~item
  s~next
End
Say s~available
s = .Array~of("a", "b", "c")~supplier
Do With Item v Over s For 2; End
Say v s~item
Do With Index i Over s; Say i; End
Do With Item v Over .Loud~new(.Array~of("x", "y"), .Array~of(1, 2)); Say v; End
Signal On Syntax
s = .Array~of("a")~supplier
Do With Item v Over s; s~next; End
Exit
Syntax: Say "error" Condition("O")~code

::Class Loud Subclass Supplier
::Method item; Return self~item:super~upper
