/* Facts about the interpreter. `.RexxInfo` is the one instance. */
::Class RexxInfo

::Constant digits 9
::Constant form SCIENTIFIC
::Constant fuzz 0
::Constant internalDigits 18
::Constant internalMaxNumber 999999999999999999
::Constant internalMinNumber "-999999999999999999"
::Constant maxExponent 999999999
::Constant minExponent "-999999999"
::Constant maxArraySize 100000000000000000
::Constant maxPathLength 4096
::Constant debug 0
::Constant revision 0

::Method name;          Parse Version name;                   Return name
::Method version;       Parse Version "_" version "(";        Return version
::Method majorVersion;  Parse Version "_" major ".";          Return major
::Method release;       Parse Version "." release ".";        Return release
::Method modification;  Parse Version "." "." number "(";     Return number
::Method architecture;  Parse Version ")_" bits "-";          Return bits
::Method languageLevel; Parse Version . level .;              Return level
::Method date;          Parse Version . . date;               Return date
::Method platform;      Parse Source platform .;              Return platform

::Method caseSensitiveFiles; Return .File~isCaseSensitive
::Method directorySeparator; Return .File~separator
::Method pathSeparator;      Return .File~pathSeparator
::Method endOfLine;          Return .endOfLine
::Method package;            Return self~class~package
::Method executable;         Return .nil
::Method libraryPath;        Return .nil
