/* File and RexxUtil at their edges, wrong arguments included. */
Call SysMkDir "top"; Call SysMkDir "top/sub"
.File~writeLines("top/a.txt", .Array~of("Ab", "xab", "c")); .File~writeChars("top/sub/B.TXT", "12")
Do i = 19 To SourceLine() - 1
  Call try SourceLine(i)
End
Exit

try:
  Signal On Syntax
  s.0 = 3; s.1 = "xb"; s.2 = "Ya"; s.3 = "xa"; Drop t.
  Interpret "Say Arg(1) '->'" Arg(1)
  Return
Syntax:
  Say Arg(1) "->" Condition("O")~code Condition("O")~message
  Return

/* Each line is an expression to try.
.File~new("a/../b//")~path .File~new("a", "d")~path .File~new("a", "/")~path .File~new("a", .nil)~path
.File~new("/")~parent .File~new("/a")~parent "["|| .File~new("/")~name"]" .File~new("")~exists
.File~new("/a/b")~absoluteFile .File~new("/a/./b")~makeString .File~new("/a/b")~parentFile
.File~new("/a")~compareTo(.File~new("/b")) (.File~new("/a") = "/a") (.File~new("/a")~hashCode == .File~new("/a/")~hashCode)
.File~new("none")~length .File~new("none")~lastModified .File~new("none")~lastAccessed .File~new("none")~listFiles
.File~new("top")~makeDirs .File~new("top")~isHidden .File~new("top/a.txt")~~setReadOnly~~setWritable~canWrite
.File~new("top/a.txt")~renameTo(.File~new("top/sub/B.TXT"))
.File~readLines("top/a.txt")~makeString("L", "|") .File~readChars("top/sub/B.TXT") .File~readLines("none")~items
.File~~writeChars("top/sub/B.TXT", 3)~readChars("top/sub/B.TXT") .File~~writeChars("top/sub/B.TXT", 4, "REPLACE")~readChars("top/sub/B.TXT")
.File~listRoots[1] .File~temporaryPath~class .File~isCaseSensitive .File~searchPath("a.txt", "x:top")~name .File~searchPath("sub", "top")
.File~new
.File~new(.nil)
.File~new("a")~exists(1)
.File~new("a")~renameTo("b")
.File~writeLines("a", "b")
SysFileTree("top/"||"*.txt", "t", "SIO") t.0 FileSpec("N", t.1) FileSpec("N", t.2)
SysFileTree("top/", t., "D") t.0 t.1~pos("d") SysFileTree("top/[a-c]*", t., "FL") t.1~word(3)
SysFileTree("*", "t", "Z")
SysFileTree("", "t")
SysFileTree("*")
SysFileSearch("ab", "top/a.txt", "t.", "N") t.0 t.1 t.2 SysFileSearch("ab", "top/a.txt", "t.", "C") t.0 SysFileSearch("a", "none", "t.")
SysFileDelete("none") SysRmDir("top") SysMkDir("top") SysFileCopy("none", "x") SysFileCopy("top/a.txt", "top/./a.txt") SysFileMove("top/a.txt", "top/sub/B.TXT")
SysFileDelete(1, 2)
FileSpec("N", SysTempFileName("a?b??"))~translate(Copies("9", 10), "0123456789") "["SysTempFileName("q")"]"
SysGetFileDateTime("none") SysGetFileDateTime("top")~length SysIsFileLink("top") SysGetErrorText(2)
SysGetFileDateTime("top", "z")
FileSpec("N", SysSearchPath("NO_SUCH", "top/a.txt")) "["SysSearchPath("NO_SUCH", "top/a.txt", "N")"]"
SysQueryProcess("PID")~datatype SysVersion()~words SysUtilVersion()
SysSleep("x")
SysSleep(-1)
SysStemSort(s., "A", "I", 1, 3, 2, 2) s.1 s.2 s.3
SysStemSort(s., "D", "I", 2, 3) s.1 s.2 s.3
SysStemSort(s., "z")
SysStemSort(s., , , 4)
SysStemSort(s., , , , , 3, 2)
SysStemSort("a b")
SysStemSort(t.)
SysStemInsert(s., 4, "z") s.0 s.4
SysStemInsert(s., 5, "z")
SysStemDelete(s., 1, 2) s.0 s.1 s.2
SysStemDelete(s., 3, 2)
SysStemDelete(s., 0)
SysStemCopy(s., t.) SysStemCopy(s., t., 3, 2, 1, "I") t.0 t.2 t.3
SysStemCopy(s., t., 1, 3)
*/
