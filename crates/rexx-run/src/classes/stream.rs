//! The methods of Stream that reach the file.

use std::cell::OnceCell;
use std::rc::Rc;

use super::{Answer, Builtin, data};
use crate::builtins::Args;
use crate::condition::{Condition, Result, error};
use crate::machine::Machine;
use crate::name::{Name, name};
use crate::object::{Data, Native, Object};
use crate::os;
use crate::stream::{self, Caller, SharedStream, Standard, Stream};
use crate::value::Value;

pub static METHODS: &[Native] = &[
    Native("CHARIN", 2, charin),
    Native("CHAROUT", 2, charout),
    Native("CHARS", 0, |m, this, a| amount(run(m, this, |caller, stream| caller.chars(stream, true))?, a)),
    Native("CLOSE", 0, |m, this, a| command(m, this, "CLOSE", a)),
    Native("COMMAND", 1, |m, this, a| a.get(0).ok_or_else(|| error!(93, 901, 1)).and_then(|_| command(m, this, "", a))),
    Native("DESCRIPTION", 0, |m, this, a| {
        Ok(run(m, this, |_, stream| Ok(stream.description()))?.map(|text| a.text(text)))
    }),
    Native("FLUSH", 0, |m, this, a| command(m, this, "FLUSH", a)),
    Native("INIT", 1, init),
    Native("LINEIN", 2, linein),
    Native("LINEOUT", 2, lineout),
    Native("LINES", 1, lines),
    Native("OPEN", 1, |m, this, a| command(m, this, "OPEN", a)),
    Native("POSITION", 1, seek),
    Native("QUALIFY", 0, |m, this, a| {
        Ok(run(m, this, |_, stream| Ok(os::bytes(stream.path().as_os_str())))?.map(|path| a.verbatim(path)))
    }),
    Native("QUERY", 1, |m, this, a| {
        a.get(0).ok_or_else(|| error!(93, 901, 1)).and_then(|_| command(m, this, "QUERY", a))
    }),
    Native("SEEK", 1, seek),
    Native("STATE", 0, |m, this, a| Ok(run(m, this, |_, stream| Ok(stream.state()))?.map(|state| a.text(state)))),
    Native("STRING", 0, |_, this, a| Ok(Some(a.verbatim(handle(this)?.name.as_bytes())))),
];

struct Handle {
    name: Name,
    target: Target,
}

enum Target {
    Standard(Standard),
    Own(SharedStream),
}

pub fn new_data() -> Data {
    Data::Opaque(Rc::new(OnceCell::<Handle>::new()))
}

pub fn standard(machine: &mut Machine, which: Standard) -> Value {
    let handle = Handle { name: name(which.name()), target: Target::Standard(which) };
    machine.new_builtin(Builtin::Stream, Data::Opaque(Rc::new(OnceCell::from(handle))))
}

/// Returns the standard stream that an object is, unless it might do more than that.
pub fn standard_of(object: &Value) -> Option<Standard> {
    match object.as_object().filter(|object| object.class.is_builtin)?.as_opaque::<OnceCell<Handle>>()?.get()?.target {
        Target::Standard(which) => Some(which),
        Target::Own(_) => None,
    }
}

fn handle(this: &Value) -> Result<&Handle> {
    data(this, Object::as_opaque::<OnceCell<Handle>>)?.get().ok_or_else(|| error!(98, 901, "a Stream"))
}

fn init(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let name =
        machine.request_string(args.get(0).ok_or_else(|| error!(93, 901, 1))?)?.ok_or_else(|| error!(93, 938, 1))?;
    let own = || Target::Own(machine.io.streams.add_unnamed(os::resolve(name.as_bytes(), name.string_type())));
    let target = Standard::named(name.as_bytes()).map_or_else(own, Target::Standard);
    data(this, Object::as_opaque::<OnceCell<Handle>>)?.get_or_init(|| Handle { name, target });
    Ok(None)
}

/// Runs `action`, and raises its failure. `None` if that lets the program go on.
fn run<T>(
    machine: &mut Machine,
    this: &Value,
    action: impl FnOnce(&Caller, &mut Stream) -> stream::Result<T>,
) -> Result<Option<T>> {
    let (handle, caller) = (handle(this)?, machine.stream_caller());
    let outcome = match &handle.target {
        Target::Standard(which) => action(&caller, &mut machine.io.streams.standard(*which)),
        Target::Own(stream) => action(&caller, &mut stream.borrow_mut()),
    };
    if matches!(outcome, Err(stream::Error::NotReady)) {
        if machine.is_halting() {
            return Ok(None);
        }
        let condition = Condition { additional: Some(this.clone()), ..Condition::described("NOTREADY", &handle.name) };
        return machine.offer(condition).map(|()| None);
    }
    machine.check_stream(handle.name.as_bytes(), outcome)
}

fn amount(amount: Option<u64>, args: &Args<'_>) -> Answer {
    Ok(Some(Value::whole(amount.unwrap_or(0) as i64, args.ambient)))
}

fn position(args: &Args<'_>, index: usize) -> Result<Option<u64>> {
    args.get(index).map(|value| super::array::subscript(Some(value), 1).map(|position| position as u64 + 1)).transpose()
}

fn count(args: &Args<'_>) -> Result<u64> {
    let read = |count: &Value| {
        count.to_count().map(|count| count as u64).ok_or_else(|| error!(88, 907, 2, 0, u64::MAX.to_string(), count))
    };
    args.get(1).map_or(Ok(1), read)
}

fn optional_text(machine: &mut Machine, args: &Args<'_>) -> Result<Option<Name>> {
    args.get(0).map(|_| machine.string_argument(args, 0)).transpose()
}

fn charin(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (start, count, mut text) = (position(args, 0)?, count(args)?, name(""));
    run(machine, this, |caller, stream| caller.charin(stream, start, count, &mut text))?;
    machine.note_read(&text);
    Ok(Some(text.into()))
}

fn linein(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (line, count, mut text) = (position(args, 0)?, count(args)?, name(""));
    run(machine, this, |caller, stream| caller.linein(stream, line, count, &mut text))?;
    machine.note_read(&text);
    Ok(Some(text.into()))
}

fn charout(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (text, start) = (optional_text(machine, args)?, position(args, 1)?);
    let bytes = text.as_ref().map(Name::as_bytes);
    let written = run(machine, this, |caller, stream| caller.charout(stream, bytes, start))?;
    Ok(Some(args.number(if written.is_some() { 0 } else { bytes.map_or(0, <[u8]>::len) })))
}

fn lineout(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (text, line) = (optional_text(machine, args)?, position(args, 1)?);
    Ok(Some(args.truth(
        run(machine, this, |caller, stream| caller.lineout(stream, text.as_ref().map(Name::as_bytes), line))?.is_none(),
    )))
}

fn lines(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let counts = args.option(0, "CN")? != Some(b'N');
    amount(run(machine, this, |caller, stream| caller.lines(stream, counts))?, args)
}

fn seek(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    args.get(0).ok_or_else(|| error!(88, 901, 1))?;
    command(machine, this, "SEEK", args)
}

/// Runs the command that `verb` and the argument make together.
fn command(machine: &mut Machine, this: &Value, verb: &str, args: &Args<'_>) -> Answer {
    let options = optional_text(machine, args)?.unwrap_or_else(|| name(""));
    let (command, mut answer) = ([verb.as_bytes(), options.as_bytes()].join(&b' '), Vec::new());
    let is_raw = run(machine, this, |caller, stream| caller.command(stream, &command, &mut answer))?;
    Ok(Some(if is_raw == Some(true) { answer.into() } else { args.verbatim(answer) }))
}
