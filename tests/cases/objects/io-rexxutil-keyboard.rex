/* Without a terminal, SysGetKey reads nothing and leaves the input as it is. */
Say "["SysGetKey()"]" "["SysGetKey("NoEcho")"]" (SysLinVer() == SysVersion())
Parse Pull line
Say line
Signal On Syntax
Call SysGetKey "n"
Syntax: Say Condition("O")~code Condition("O")~message
