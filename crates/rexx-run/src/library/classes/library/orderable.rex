/* The comparison operators, for any class that has a compareTo method. */
::Class Orderable

::Method compareTo Abstract

::Method "=";   Use Strict Arg other; If .nil == other Then Return .false; Return self~compareTo(other) = 0
::Method "==";  Use Strict Arg other; If .nil == other Then Return .false; Return self~compareTo(other) = 0
::Method "\=";  Use Strict Arg other; If .nil == other Then Return .true; Return self~compareTo(other) \= 0
::Method "\=="; Use Strict Arg other; If .nil == other Then Return .true; Return self~compareTo(other) \= 0
::Method "<>";  Use Strict Arg other; If .nil == other Then Return .true; Return self~compareTo(other) \= 0
::Method "><";  Use Strict Arg other; If .nil == other Then Return .true; Return self~compareTo(other) \= 0
::Method "<";   Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array("<"); Return self~compareTo(other) < 0
::Method "<<";  Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array("<<"); Return self~compareTo(other) < 0
::Method ">";   Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array(">"); Return self~compareTo(other) > 0
::Method ">>";  Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array(">>"); Return self~compareTo(other) > 0
::Method "<=";  Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array("<="); Return self~compareTo(other) <= 0
::Method "<<="; Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array("<<="); Return self~compareTo(other) <= 0
::Method "\>";  Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array("\>"); Return self~compareTo(other) <= 0
::Method "\>>"; Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array("\>>"); Return self~compareTo(other) <= 0
::Method ">=";  Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array(">="); Return self~compareTo(other) >= 0
::Method ">>="; Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array(">>="); Return self~compareTo(other) >= 0
::Method "\<";  Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array("\<"); Return self~compareTo(other) >= 0
::Method "\<<"; Use Strict Arg other; If .nil == other Then Raise Syntax 93.973 Array("\<<"); Return self~compareTo(other) >= 0
