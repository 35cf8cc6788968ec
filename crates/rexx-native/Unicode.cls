/* Unicode.cls: the strings and functions of Unicode Rexx, for ooRexx 5.                         */
/* The design is Josep Maria Blasco's, from TUTOR. librxunicode does the work; this package only */
/* remembers which type a string has. A plain string counts as ambient.                          */

package = .context~package
package~local~rxu.default = .Text
package~local~rxu.coercion = "PROMOTE"
package~local~rxu.classes = .StringTable~of(("Y", .Bytes), ("P", .Codepoints), ("G", .Graphemes), ("T", .Text))
package~local~rxu.ascii = XRange("00"X, "7F"X)
package~local~rxu.streams = .Set~new
package~local~rxu.encodings = .StringTable~new
package~local~rxu.registered = .StringTable~new

classic = "ABBREV CENTER CENTRE CHANGESTR COMPARE COPIES COUNTSTR DELSTR DELWORD INSERT LASTPOS",
  "LEFT LENGTH LOWER OVERLAY POS REVERSE RIGHT SPACE STRIP SUBSTR SUBWORD TRANSLATE UPPER VERIFY WORD",
  "WORDINDEX WORDLENGTH WORDPOS WORDS"
caseless = "COMPARETO CONTAINS CONTAINSWORD ENDSWITH EQUALS MATCH MATCHCHAR STARTSWITH"

Call Publish "Function", "!", classic
Call Publish "Function", "", "C2U N2P P2N U2C UNICODE"
Call Publish "Conversion", "", "BYTES CODEPOINTS GRAPHEMES TEXT"
Call Publish "Conversion", "!", "BYTES CODEPOINTS GRAPHEMES TEXT"

Call Define .Bytes, "Native", "", classic caseless "[] C2U REPLACEAT SUBCHAR U2C"
Call Define .Bytes, "Native", "CASELESS", caseless "ABBREV CHANGESTR COMPARE COUNTSTR LASTPOS POS WORDPOS"
Call Define .Codepoints, "Native", "", "ISNFC ISNFD"
Call Define .Bytes, "Pieces", "", "MAKEARRAY SUBWORDS"
Call Define .Bytes, "Binary", "", "BITAND BITOR BITXOR D2C X2C"
Call Define .Bytes, "Operator", "", "|| + - * / % // ** & | && \"
Call Define .Bytes, "Comparison", "", "= \= <> >< < <= \> > >= \<"
Call Define .Encoding, "Fact", "", "ALIASES ALTERNATEENDOFLINE BYTESNEEDEDFORCHAR BYTESPERCHAR ENDOFLINE",
  "ENDOFLINEALIGNMENT ISFIXEDLENGTH MAXBYTESPERCHAR NAME USEALTERNATEENDOFLINE"
.Bytes~define("", .methods~operator)
.Bytes~define(" ", .methods~operator)

::Options Numeric Inherit

/* ---- Methods that the prolog gives many names. Each learns from .context which is meant. ---- */

::Method Native
  Return Run(.context~name, "M"self~class~letter, self, Arg(1, "A"))

::Method Pieces
  joined = Run(.context~name, "M"self~class~letter, self, Arg(1, "A"))
  pieces = .Array~new
  start = 1
  Do While start <= Length(joined)
    blank = Pos(" ", joined, start)
    size = SubStr(joined, start, blank - start)
    pieces~append(self~class~wrap(SubStr(joined, blank + 1, size)))
    start = blank + 1 + size
  End
  Return pieces

::Method Binary
  Return .Bytes~wrap(Plain(self)~sendWith(.context~name, Arg(1, "A")))

::Method Operator
  operator = .context~name
  If Arg() = 0 Then Return self~class~wrap(Plain(self)~send(operator))
  other = Plain(Arg(1))
  class = self~class
  If Arg(1)~class \== class Then class = Coerced(operator, class, ClassOf(Arg(1)))
  Return class~new(Plain(self)~send(operator, other))

::Method Comparison
  Use Strict Arg other
  If other~isA(.String), Verify(Plain(self) || other, .rxu.ascii) > 0 Then Do
    class = self~class
    If class == .Bytes Then class = ClassOf(other)
    Return Run("ORDER", "F"class~letter~lower, self, .Array~of(other))~send(.context~name, 0)
  End
  Return Plain(self)~send(.context~name, other)

::Method Fact
  Expose name
  Return Run("DESCRIBE", "FY", name, .Array~of(.context~name, Arg(1)))

/* ---- The string types ---- */

::Class "Bytes" Subclass String Public
::Constant letter Y
::Constant rank 1

::Method new Class
  Use Strict Arg string
  string = Plain(string)
  If self~letter \== "Y", Verify(string, .rxu.ascii) > 0 Then string = Plain(Run("CONVERT", "F"self~letter, string))
  Return self~wrap(string)

/* Makes a string of bytes that are known to suit the type. */
::Method wrap Class Package
  Forward Message "NEW" Class (super)

::Method string
  Return self

::Method c2x
  Use Strict Arg encoding = ""
  Return !C2X(self, encoding)

::Method dataType
  If Arg() = 0 Then Return DataType(self)
  Use Strict Arg option
  Return !DataType(self, option)

::Method stringType
  If Arg() = 0 Then Return Upper(self~class~id)
  Use Strict Arg type
  If WordPos(Upper(type), "BYTES CODEPOINTS GRAPHEMES TEXT") = 0 | Words(type) \= 1 Then
    Raise Syntax 93.914 Array(1, "BYTES, CODEPOINTS, GRAPHEMES or TEXT", type)
  Return Upper(type) == Upper(self~class~id)

::Class "Codepoints" Subclass Bytes Public
::Constant letter P
::Constant rank 2

::Class "Graphemes" Subclass Codepoints Public
::Constant letter G
::Constant rank 3

::Class "Text" Subclass Graphemes Public
::Constant letter T
::Constant rank 4

/* ---- Encodings ---- */

::Class "Encoding" Public
::Constant allowSurrogates 0

::Method "[]" Class
  Use Strict Arg name, option = "SYNTAX"
  If WordPos(Upper(option), "SYNTAX NULL") = 0 & Plain(option) \== "" Then
    Raise Syntax 93.900 Array("Invalid option '"option"'")
  If .rxu.registered~hasEntry(name) Then Return .rxu.registered~entry(name)
  reply = RxuInvoke("DESCRIBE", "FY", name)
  If Left(reply, 1) == "E" & Upper(option) \== "SYNTAX" Then Return ""
  name = Untag(reply)
  If \.rxu.encodings~hasIndex(name) Then .rxu.encodings[name] = .Encoding~new(name)
  Return .rxu.encodings[name]

::Method register Class
  Use Strict Arg class
  If \class~isA(.Class) Then Raise Syntax 88.914 Array("class", "Class")
  If \class~isSubclassOf(.Encoding) Then Raise Syntax 88.914 Array("class", "Encoding")
  names = Plain(class~name class~aliases)~subWords
  Do name Over names
    If "" \== .Encoding[name, "NULL"] Then Raise Syntax 98.900 Array("Encoding '"name"' is already registered")
  End
  Do name Over names
    .rxu.registered~setEntry(name, class)
  End

::Method transcode Class
  Use Strict Arg string, from, to, errors = ""
  .Encoding[to]
  Return Encode(Decode(string, from, "UTF-8", errors), to, errors)

::Method init
  Expose name
  Use Arg name

::Method encode
  Use Strict Arg string, errors = ""
  Return Encode(string, self~name, errors)

::Method decode
  Use Strict Arg string, formats = "", errors = ""
  If formats = "" Then formats = "UTF-8"
  Return Decode(string, self~name, formats, errors)

::Routine Encode Public
  Use Strict Arg string, encoding, errors = ""
  class = .rxu.registered~entry(encoding)
  If .nil \== class Then Return .Bytes~new(class~encode(string, Handling(errors)))
  Return Run("ENCODE", "FY", string, .Array~of(encoding, errors))

::Routine Decode Public
  Use Strict Arg string, encoding, formats = "", errors = ""
  class = .rxu.registered~entry(encoding)
  If .nil == class Then Call Run "DESCRIBE", "FY", encoding
  Else Do
    decoded = Plain(class~decode(string, "UTF-8", Handling(errors)))
    If formats = "" & errors = "" Then Return decoded \== "" | Plain(string) == ""
    string = decoded
    encoding = "UTF-8"
  End
  Return ToTargets("DECODE", string, encoding, Run("TARGETS", "FY", formats), errors)

::Routine UTF8 Public
  Use Strict Arg string, format = "", targets = "", errors = ""
  Return ToTargets("UTF8", string, format, Run("TARGETS", "FY", targets, .Array~of(format)), errors)

/* Decodes to one target, or to a stem of two. */
::Routine ToTargets
  Use Arg function, string, format, targets, errors
  If Words(targets) < 2 Then Return Run(function, "FY", string, .Array~of(format, targets, errors))
  results = .Stem~new
  Do target Over targets~subWords
    results[target] = Run(function, "FY", string, .Array~of(format, target, errors))
  End
  Return results

::Routine Handling
  Return Word(Upper(Arg(1)) "NULL", 1)

/* ---- Functions ---- */

::Routine Function
  types = LetterOf(Arg(1)) || LetterOf(Arg(2))
  Return Untag(.routines~RxuInvoke~callWith(WithHead(.Array~of(.context~name~strip("L", "!")~upper, "F"types), Arg(1, "A"))))

::Routine Conversion
  Use Strict Arg string
  Return .context~package~findClass(.context~name~strip("L", "!"))~new(string)

::Routine !DS Public
  Return .rxu.default~new(Arg(1))

::Routine !C2X Public
  Use Strict Arg string, encoding = ""
  If .rxu.registered~hasEntry(encoding) Then Return .Bytes~wrap(C2X(Encode(string, encoding, "SYNTAX")))
  Return Run("C2X", "FY", string, .Array~of(encoding))

::Routine !DataType Public
  Use Strict Arg string, option = .nil
  If .nil == option Then Return DataType(string)
  If Upper(Left(option, 1)) == "C" Then Return Run("ISCODELIST", "FY", string)
  Return DataType(string, option)

::Routine StringType Public
  Use Strict Arg string, type = .nil
  actual = "NONE"
  If string~isA(.String) Then actual = Upper(ClassOf(string)~id)
  If .nil == type Then Return actual
  Do name Over "BYTES", "CODEPOINTS", "GRAPHEMES", "TEXT"
    If Abbrev(name, Upper(type), 1) Then Return name == actual
  End
  Raise Syntax 40.900 Array("Invalid option '"type"'")

::Routine !Options Public
  words = Upper(Arg(1))~subWords
  local = .context~package~local
  Do place = 2 To words~items
    value = words[place]
    Select Case words[place - 1]
      When "DEFAULTSTRING" Then
        If value == "NONE" Then local~rxu.default = .Bytes
        Else If WordPos(value, "BYTES CODEPOINTS GRAPHEMES TEXT") > 0 Then
          local~rxu.default = .context~package~findClass(value)
      When "COERCIONS" Then
        If WordPos(value, "PROMOTE DEMOTE LEFT RIGHT NONE") > 0 Then local~rxu.coercion = value
      Otherwise Nop
    End
  End
  Return ""

/* ---- Streams. ooRexx moves the bytes, and the library says what they mean. ---- */

::Routine !Stream Public
  Signal On NotReady
  If Arg() \= 3 | Upper(Left(Arg(2), 1)) \== "C" Then Return Classic("STREAM", Arg(1, "A"))
  name = Plain(Arg(1))
  command = Space(Upper(Arg(3)))
  key = Qualify(name)
  If Abbrev("OPEN", Word(command, 1), 1) | Abbrev("CLOSE", Word(command, 1), 1) Then Call Forget name
  Parse Value Run("COMMAND", "FY", key, .Array~of(Arg(3))) With kind +1 text
  Select Case kind
    When "Q" Then Return text
    When "R" Then Return .Bytes~wrap(text)
    When "O" Then Do
      answer = Stream(name, "C", text)
      If answer == "READY:" Then Call Opened name
      Else Call Run "CLOSE", "FY", key
      Return answer
    End
    Otherwise Nop
  End
  If \IsEncoded(name) Then Return Stream(name, "C", Arg(3))
  Parse Var command verb rest
  If verb == "SEEK" | verb == "POSITION" Then Return Seek(name, rest)
  If \Abbrev("QUERY", verb, 1) | WordPos(Word(rest, 1), "SEEK POSITION") = 0 Then Return Stream(name, "C", command)
  Call Settle name
  position = Stream(name, "C", command)
  If WordPos("LINE", rest) > 0 | Ask(name, "ANYWIDTH") = 0 Then Return position
  Return Max(0, position - 1 - Ask(name, "MARK")) % Ask(name, "WIDTH") + 1
NotReady:
  Raise Propagate Return ("ERROR:" || SubStr(Word(Stream(name, "D"), 1), 7))

::Routine !LineIn Public
  Use Strict Arg name = "", line = .nil, count = 1
  class = .Bytes
  Signal On NotReady
  If \IsEncoded(name) Then Return .Bytes~wrap(Classic("LINEIN", Arg(1, "A")))
  class = .context~package~findClass(Ask(name, "TARGET"))
  If .nil \== line Then Call GoToLine name, line, "READ"
  If count = 0 Then Return class~wrap("")
  text = Read(name)
  If text~isA(.Bytes) Then Return text
  Raise NotReady Description (name) Return (class~wrap(""))
NotReady:
  Raise Propagate Return (class~wrap(""))

::Routine !CharIn Public
  Use Strict Arg name = "", start = .nil, count = 1
  If \IsEncoded(name) Then Do
    text = .Bytes~wrap(Classic("CHARIN", Arg(1, "A")))
    If Length(text) = count Then Return text
  End
  Else Do
    If .nil \== start Then Call Seek name, "="start "READ CHAR"
    text = Read(name, count)
    If text~length = count Then Return text
  End
  Raise NotReady Description (name) Return (text)

::Routine !LineOut Public
  Use Strict Arg name = "", text = .nil, line = .nil
  Signal On NotReady
  If Arg() < 2 Then Call Forget name
  If \IsEncoded(name) Then Return Classic("LINEOUT", Arg(1, "A"))
  If .nil \== text Then text = Run("WRITE", "FY", Qualify(name), .Array~of(text, "LINE"))
  If .nil \== line Then Call GoToLine name, line, "WRITE"
  If .nil == text Then Return 0
  Return CharOut(name, text) > 0
NotReady:
  Raise Propagate Return 1

::Routine !CharOut Public
  Use Strict Arg name = "", text = "", start = .nil
  Signal On NotReady
  If Arg() < 2 Then Call Forget name
  If \IsEncoded(name) Then Return Classic("CHAROUT", Arg(1, "A"))
  bytes = Run("WRITE", "FY", Qualify(name), .Array~of(text))
  If .nil \== start Then Call Seek name, "="start "WRITE CHAR"
  Return CharOut(name, bytes)
NotReady:
  Raise Propagate Return (Length(text))

::Routine !Chars Public
  Use Strict Arg name = ""
  If \IsEncoded(name) Then Return Chars(name)
  left = BytesLeft(name)
  width = Ask(name, "ANYWIDTH")
  If width > 0, left // width = 0 Then Return left % width
  Return left > 0

::Routine !Lines Public
  Use Strict Arg name = "", option = "Normal"
  If \IsEncoded(name) Then Return Lines(name, option)
  If Upper(Left(option, 1)) \== "C" Then Return BytesLeft(name) > 0
  Call Ask name, "COUNT"
  Call Settle name
  Return Lines(name, "Count")

::Routine IsEncoded
  Return .rxu.streams~items > 0 & Plain(Arg(1)) \== "" & .rxu.streams~hasIndex(Qualify(Arg(1)))

/* A file that is only written to may start with a byte order mark too, so it is looked at apart. */
::Routine Opened
  Use Arg name
  .rxu.streams~put(Qualify(name))
  file = .File~new(name)
  If \file~isFile | file~length = 0 Then Return
  probe = .Stream~new(file)~~open("Read Shared")
  Call Run "START", "FY", Qualify(name), .Array~of(probe~charIn(1, Min(4, file~length)))
  probe~close
  /* ooRexx would write over a last byte of 1A, which here is part of a character. */
  If file~length > 1, Stream(name, "C", "QUERY POSITION WRITE") = file~length Then
    Call Stream name, "C", "SEEK =" || file~length + 1 "WRITE CHAR"
  If Stream(name, "C", "QUERY POSITION READ") = 1 Then Call Stream name, "C", "SEEK =" || Ask(name, "MARK") + 1 "READ CHAR"

::Routine Forget
  .rxu.streams~remove(Qualify(Arg(1)))
  Call Run "CLOSE", "FY", Qualify(Arg(1))

::Routine Ask
  Return Run("ASK", "FY", Qualify(Arg(1)), .Array~of(Arg(2)))

/* Reads characters or a line, fetching bytes for as long as the library wants more. */
::Routine Read
  Use Arg name
  size = 1
  Do Forever
    text = Run("READ", "FY", Qualify(name), Arg(2, "A"))
    If text~isA(.Bytes) | Plain(text) == "END" Then Return text
    size = Max(4096, 2 * size)
    Call Run "FEED", "FY", Qualify(name), .Array~of(CharIn(name, , Max(1, Min(size, Chars(name)))))
  End

::Routine BytesLeft
  Use Arg name
  /* Reading nothing passes a byte order mark. */
  If Chars(name) > 0 Then Call Read name, 0
  Return Chars(name) + Ask(name, "WAITING")

/* Puts the read position back to where the program thinks that it is. */
::Routine Settle
  Use Arg name
  Call BytesLeft name
  waiting = Ask(name, "FORGET")
  If waiting > 0 Then Call Stream name, "C", "SEEK =" || Stream(name, "C", "QUERY POSITION READ") - waiting "READ CHAR"

::Routine GoToLine
  Use Arg name, line, side
  If line = 1 Then Call Seek name, "=1" side "CHAR"
  Else Do
    Call Ask name, "LINE"
    Call Settle name
    Call Stream name, "C", "SEEK ="line side "LINE"
  End

::Routine Seek
  Use Arg name, options
  Parse Value Space(options) With origin +1 offset rest
  If Pos(origin, "=<+-") = 0 Then Parse Value "=" Space(options) With origin offset rest
  isStart = origin == "=" & offset == 1
  If WordPos("LINE", rest) > 0 & \isStart Then Do
    Call Ask name, "SEEKLINE"
    Call Settle name
    Return Stream(name, "C", "SEEK" options)
  End
  width = 1
  If \isStart Then width = Ask(name, "WIDTH")
  Call Settle name
  side = Space(ChangeStr("LINE", ChangeStr("CHAR", rest, ""), ""))
  mark = Ask(name, "MARK")
  current = Max(0, Stream(name, "C", "QUERY POSITION" Word(side "READ", 1)) - 1 - mark) % width + 1
  Select Case origin
    When "<" Then target = (Stream(name, "C", "QUERY SIZE") - mark) % width + 1 - offset
    When "+" Then target = current + offset
    When "-" Then target = current - offset
    Otherwise target = offset
  End
  Call Stream name, "C", "SEEK =" || mark + (target - 1) * width + 1 side "CHAR"
  Return target

/* Calls a built-in function with the arguments of an array, and passes on its NOTREADY. */
::Routine Classic
  Use Arg function, arguments
  call = ""
  Do place = 1 To arguments~size
    call = call || "," || arguments~hasIndex(place)~?("arguments["place"]", "")
  End
  Call On NotReady Name Note
  failed = .nil
  Interpret "answer =" function"(" || SubStr(call, 2) || ")"
  If .nil == failed Then Return answer
  Raise NotReady Description (failed) Return (answer)
Note:
  failed = Condition("D")
  Return

/* ---- Talking to the library ---- */

::Routine RxuInvoke External "REGISTERED rxunicode RxuInvoke"

::Routine Run
  Use Arg function, types, subject, arguments = (.Array~new)
  Return Untag(.routines~RxuInvoke~callWith(WithHead(.Array~of(function, types, subject), arguments)))

/* Adds arguments to a list, leaving the omitted ones omitted. */
::Routine WithHead
  Use Arg list, arguments
  size = list~size
  Do With Index place Item argument Over arguments
    list[size + place] = Plain(argument)
  End
  Return list

/* Makes the string that a reply stands for, or raises its error. */
::Routine Untag
  Parse Arg tag +1 text
  If tag == "A" Then Return text
  If tag \== "E" Then Return .rxu.classes[tag]~wrap(text)
  fields = (text",")~makeArray(",")
  code = fields~delete(1)
  Do place = 1 To fields~items
    fields[place] = X2C(fields[place])
  End
  Raise Syntax (code) Additional (fields)

::Routine Plain
  Return "" || Arg(1)

::Routine LetterOf
  If Arg(1)~isA(.Bytes) Then Return Arg(1)~class~letter
  Return .rxu.default~letter~lower

::Routine ClassOf
  If Arg(1)~isA(.Bytes) Then Return Arg(1)~class
  If Verify(Arg(1), .rxu.ascii) = 0 Then Return .rxu.default
  Return Run("CONVERT", "F"LetterOf(""), Plain(Arg(1)))~class

::Routine Coerced
  Use Arg operator, left, right
  Select Case .rxu.coercion
    When "PROMOTE" Then Return (left~rank > right~rank)~?(left, right)
    When "DEMOTE" Then Return (left~rank < right~rank)~?(left, right)
    When "LEFT" Then Return left
    When "RIGHT" Then Return right
    Otherwise If left == right Then Return left
  End
  kinds = "a concatenation", "an addition", "a subtraction", "a multiplication", "a division", "a division", -
    "a remainder", "a power", "a logical AND", "an inclusive OR", "an exclusive OR"
  kind = kinds[WordPos(operator, "+ - * / % // ** & | &&") + 1]
  Raise Syntax 88.900 Array("Cannot combine a" left~id~upper "string and a" right~id~upper "string in" kind "operation")

::Routine Publish
  Use Arg routine, prefix, names
  Do name Over names~subWords
    .context~package~addPublicRoutine(prefix || name, .routines~entry(routine))
  End

::Routine Define
  Use Arg class, method, prefix, names
  Do name Over names~subWords
    class~define(prefix || name, .methods~entry(method))
  End
