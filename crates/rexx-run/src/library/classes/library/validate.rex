/* Argument checks. Each raises SYNTAX in its caller, quoting the name that it is given. */
::Class Validate

::Method number Class
  Use Strict Arg name, value
  number = value~request("String")
  If .nil \== number, DataType(number, "N") Then Return
  Raise Syntax 88.902 Array(name, value)

::Method positiveNumber Class
  Use Strict Arg name, value, digits = 9
  Numeric Digits digits
  number = value~request("String")
  If .nil \== number, DataType(number, "N"), number > 0 Then Return
  Raise Syntax 88.926 Array(name, value)

::Method nonNegativeNumber Class
  Use Strict Arg name, value, digits = 9
  Numeric Digits digits
  number = value~request("String")
  If .nil \== number, DataType(number, "N"), number >= 0 Then Return
  Raise Syntax 88.925 Array(name, value)

::Method wholeNumber Class
  Use Strict Arg name, value, digits = 9
  Numeric Digits digits
  number = value~request("String")
  If .nil \== number, DataType(number, "W") Then Return
  Raise Syntax 88.903 Array(name, value)

::Method positiveWholeNumber Class
  Use Strict Arg name, value, digits = 9
  Numeric Digits digits
  number = value~request("String")
  If .nil \== number, DataType(number, "W"), number > 0 Then Return
  Raise Syntax 88.905 Array(name, value)

::Method nonNegativeWholeNumber Class
  Use Strict Arg name, value, digits = 9
  Numeric Digits digits
  number = value~request("String")
  If .nil \== number, DataType(number, "W"), number >= 0 Then Return
  Raise Syntax 88.904 Array(name, value)

::Method length Class
  Use Strict Arg name, value, digits = 18
  Numeric Digits digits
  number = value~request("String")
  If .nil \== number, DataType(number, "W"), number >= 0 Then Return
  Raise Syntax 88.911 Array(name, value)

::Method position Class
  Use Strict Arg name, value, digits = 18
  Numeric Digits digits
  number = value~request("String")
  If .nil \== number, DataType(number, "W"), number > 0 Then Return
  Raise Syntax 88.912 Array(name, value)

::Method numberRange Class
  Use Strict Arg name, value, min, max, digits = 9
  Numeric Digits digits
  number = value~request("String")
  If .nil \== number, DataType(number, "N"), number >= min, number <= max Then Return
  Raise Syntax 88.907 Array(name, min, max, value)

::Method wholeNumberRange Class
  Use Strict Arg name, value, min, max, digits = 9
  Numeric Digits digits
  number = value~request("String")
  If .nil \== number, DataType(number, "W"), number >= min, number <= max Then Return
  Raise Syntax 88.907 Array(name, min, max, value)

::Method logical Class
  Use Strict Arg name, value
  flag = value~request("String")
  If "0" \== flag, "1" \== flag Then Raise Syntax 88.927 Array(name, value)

::Method classType Class
  Use Strict Arg name, value, class
  If \value~isA(class) Then Raise Syntax 88.914 Array(name, class~id)

::Method requestClassType Class
  Use Strict Arg name, value, class
  If value~isA(class) Then Return value
  converted = value~request(class~id)
  If .nil == converted Then Raise Syntax 93.978 Array(name, class~id, value)
  Return converted
