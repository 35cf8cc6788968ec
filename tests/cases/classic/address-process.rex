/* Commands that change the process itself, commands without a shell, and failures. */
trace off
start = directory()
'mkdir "a folder"'
'cd "a folder"'; say rc (directory() == start'/a folder')
'cd ..; true'; say rc (directory() == start)
'cd absent'; say rc .rs
'cd ..'; say rc (directory() == start)
'export CASE_VALUE=one'; 'set CASE_VALUE=$CASE_VALUE:two'; 'echo $CASE_VALUE'
'unset CASE_VALUE'; 'echo "[$CASE_VALUE]"'
address path 'echo $HOME "a  b" c'
address path 'no-such-program'; say rc .rs
address nowhere 'anything'; say rc .rs
'kill -9 $$'; say rc .rs
call on error name trapped; 'exit 127'
call on failure name trapped; 'exit 127'
exit
trapped: say condition('C') rc condition('D'); return
