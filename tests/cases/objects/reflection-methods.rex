/* Methods, routines, packages and contexts as objects. Each line of the resource is evaluated, or run if it starts with "!". */
Do line Over .resources~lines
  Call Try
End
Exit

Try:
  Call CharOut , line "-> "
  Signal On Syntax
  If Left(line, 1) == "!" Then Interpret SubStr(line, 2)
  Else Interpret "Say" line
  Return
Syntax:
  Say Condition("O")~code
  Return

keys: return arg(1)~allindexes~sort~tostring(,',')
::method fl; return 'fl'
::routine pub public
  use arg a
  return a
::routine frames; s = ''; do f over .context~stackframes; s = s '['f~type f~name f~line f~arguments~items f~target f~executable f~traceline f~invocation~datatype f~string']'; end; return s
::routine ctx; return .context
::class k public
::method m private
  return 1
::attribute a
::constant c 1
::method ab abstract
::method rm; return self~run(arg(1), 'A', (1,2))
::method sm; self~setmethod('x', 'expose v; v = 1; return v', arg(1)); return self~x
::method fr; return frames()
::annotate class k author 'me'
::Resource lines
.k~method('m')~source~tostring(,'|') .k~method('m')~isprivate .k~method('m')~isguarded .k~method('m')~scope
.k~method('a')~source~items .k~method('a')~isattribute .k~method('c')~isconstant .k~method('ab')~isabstract .k~method('c')~isguarded
.routines~pub~source~tostring(,'|')
!.k~annotations['Z'] = 5; say .k~annotation('z')
keys(.k~methods(.k)) 
.k~methods(.nil)~allindexes~items
.k~new~instancemethod('m') .k~new~instancemethod('zz') .k~new~instancemethods(.k)~allindexes~items
.k~new~rm('return arg() self')
.k~new~sm('object') .k~new~sm('float')
.k~new~sm('x')
ctx()~line
.context~copy
.context~variables~class~id .context~stackframes~class~id .context~args~class~id
.context~package~digits .context~package~form .context~package~fuzz .context~package~trace .context~package~prolog
.context~package~addroutine('nw', .routine~new('x', 'return 7')) nw()
.context~package~addpublicclass('nc', .k) .nc
.context~package~addclass('nc', 1)
.package~new('pp', .array~of('say 1', '::routine q public', 'return 9'))~findroutine('q')~call
.context~package~loadpackage('pq', .array~of('say 2', '::routine q2 public', 'return 8'))~name q2()
.package~new('nofile')
.package~new
.method~new
.method~new('a')
.method~new('a', .nil)
.method~new('a', 'return 1')~scope .method~new('a', 'return 1')~setprivate
.routine~new('a', 'return pub(2)')~call
.routine~new('a', 'return pub(2)', .package~new('e', ''))~call
.routine~new('a', 'return 1')~callwith(1)
.routine~new('a', 'parse source s; return s')~call
.routine~newfile('nofile')
.routine~new('a', 'nop')~call
.k~enhanced(.directory~of(('foo', 'return 3'))) .k~enhanced(.methods)~fl
.k~enhanced
.k~subclass('s',,.methods)~fl
!c = .k~subclass('s'); c~definemethods(.methods); say c~new~fl; c~define('fl'); say c~new~hasmethod('fl') c~method('fl'); c~define('fl', .nil); say c~new~hasmethod('fl')
.k~define('a', 1, 2)
.k~define('a', .object~new)
.stackframe~new
.rexxcontext~new
.variablereference~new
!v = 5; r = >v; say r~name r~value r r+1 r~class~id r~request('string') (r == 5) r~string; r~value = 6; say v
!drop v; r = >v; say r~value
!m = .message~new('abc', 'left', 'I', 2); say m~completed m~send m~result m~completed m~hasresult m~haserror m~target m~messagename m~arguments~items m~errorcondition
.message~new('abc', 'left', 'A', .array~of(1))~send('xyz') .message~new('abc', 'left')~sendwith('xyz', .array~of(2))
.weakreference~new(.k)~value
!d = .directory~new; d~setmethod('foo', 'return 5'); d~a = 1; say d~foo d['FOO'] d~items keys(d) d~hasindex('FOO') d~remove('FOO') d~items; d~setmethod('unknown', 'return "u" arg(1)'); say d~zz d['q'] d~hasindex('q')
rxfuncadd('SysLoadFuncs','rexxutil','SysLoadFuncs') rxfuncquery('SysSleep') rxfuncquery('nope') rxfuncdrop('nope') rxfuncadd('a','nolib','a') SysLoadFuncs() SysDropFuncs()
::END
