//! The methods of MutableBuffer, most of which run String's method of the same name on its text.

use std::cell::RefMut;
use std::sync::LazyLock;

use rexx_parse::ast::Operator;
use rexx_unicode::{RexxString, StringType};

use super::{Answer, borrowed, instantiate, named, named_string, string};
use crate::builtins::{ANY, Args, StringMethod};
use crate::condition::{Result, error};
use crate::machine::Machine;
use crate::name::name;
use crate::object::{Data, MutableBuffer, Native, Object};
use crate::value::Value;

/// Gives one of String's methods, which is looked up only once.
macro_rules! string_method {
    ($message:literal) => {{
        static METHOD: LazyLock<StringMethod> = LazyLock::new(|| find_string_method($message));
        *METHOD
    }};
}

/// Makes rows that hand String's method of the same name to `$run`.
macro_rules! shared {
    ($run:ident: $($message:literal)*) => {
        &[$(Native($message, ANY, |m, this, a| $run(m, this, a, string_method!($message))),)*]
    };
}

pub static CLASS_METHODS: &[Native] = &[Native("NEW", ANY, new)];

pub static QUERIES: &[Native] = shared! { query:
    "[]" "CONTAINS" "CONTAINSWORD" "COUNTSTR" "ENDSWITH" "LASTPOS" "LENGTH" "MATCH" "MATCHCHAR" "POS" "STARTSWITH"
    "SUBCHAR" "SUBSTR" "SUBWORD" "VERIFY" "WORD" "WORDINDEX" "WORDLENGTH" "WORDPOS" "WORDS"
    "CASELESSCONTAINS" "CASELESSCONTAINSWORD" "CASELESSCOUNTSTR" "CASELESSENDSWITH" "CASELESSLASTPOS" "CASELESSMATCH"
    "CASELESSMATCHCHAR" "CASELESSPOS" "CASELESSSTARTSWITH" "CASELESSWORDPOS"
};

pub static EDITS: &[Native] =
    shared!(edit: "CASELESSCHANGESTR" "CHANGESTR" "DELSTR" "DELWORD" "LOWER" "SPACE" "TRANSLATE" "UPPER");

pub static METHODS: &[Native] = &[
    Native("[]=", 3, replace_at),
    Native("APPEND", ANY, append),
    Native("DELETE", 2, |m, this, a| edit(m, this, a, string_method!("DELSTR"))),
    Native("GETBUFFERSIZE", 0, |_, this, a| Ok(Some(a.number(buffer(this)?.capacity())))),
    Native("INSERT", 4, |m, this, a| splice(m, this, a, string_method!("INSERT"))),
    Native("MAKEARRAY", 1, |m, this, a| string::make_array(m, &text(this)?, a)),
    Native("MAKESTRING", 0, |_, this, _| text(this).map(Some)),
    Native("OVERLAY", 4, |m, this, a| overwrite(m, this, a, string_method!("OVERLAY"))),
    Native("REPLACEAT", 4, replace_at),
    Native("SETBUFFERSIZE", 1, |m, this, a| {
        let capacity = a.length(0)?;
        let kept = m.typing().edit(buffer(this)?.text(), |text| Ok(text.slice(0, Some(capacity))))?;
        buffer(this)?.set_capacity(capacity, kept);
        Ok(Some(this.clone()))
    }),
    Native("SETTEXT", 1, |m, this, a| m.string_argument(a, 0).and_then(|text| store(this, text))),
    Native("STRING", 0, |_, this, _| text(this).map(Some)),
    Native("SUBWORDS", 2, |m, this, a| string::sub_words(m, &text(this)?, a)),
];

fn find_string_method(message: &str) -> StringMethod {
    let message = name(message);
    StringMethod::classic().find(|(known, _)| *known == message).expect("String has the method").1
}

#[inline]
fn buffer(this: &Value) -> Result<RefMut<'_, MutableBuffer>> {
    borrowed(this, Object::as_mutable_buffer)
}

#[inline]
fn text(this: &Value) -> Result<Value> {
    Ok(buffer(this)?.text().clone().into())
}

fn store(this: &Value, text: RexxString) -> Answer {
    buffer(this)?.change(|old| *old = text);
    Ok(Some(this.clone()))
}

fn new(machine: &mut Machine, class: &Value, args: &Args<'_>) -> Answer {
    let text = if args.get(0).is_some() { machine.string_argument(args, 0)? } else { RexxString::empty(args.ambient) };
    let data = Data::MutableBuffer(Box::new(MutableBuffer::new(text, args.optional_length(1)?).into()));
    instantiate(machine, class, Some(data), args.all().get(2..).unwrap_or_default()).map(Some)
}

fn append(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    for index in 0..args.count().max(1) {
        let tail = machine.string_argument(args, index)?;
        buffer(this)?.change(|text| {
            if text.is_empty() && is_binary(&tail, text.string_type()) {
                *text = tail;
                return Ok(());
            }
            machine.append_string(text, Operator::Concatenate, &tail)
        })?;
    }
    Ok(Some(this.clone()))
}

/// Returns whether `string` is BYTES that the type `ty` would change or refuse.
fn is_binary(string: &RexxString, ty: StringType) -> bool {
    !string.string_type().is_unicode() && string.clone().into_type_or_bytes(ty).string_type() != ty
}

#[inline]
fn run(machine: &mut Machine, this: &Value, args: &Args<'_>, method: StringMethod) -> Result<Value> {
    if args.all().iter().flatten().all(Value::is_string) {
        return method.call(machine, &text(this)?, args.all());
    }
    let arguments = machine.requested_strings(args.all())?;
    method.call(machine, &text(this)?, &arguments)
}

fn query(machine: &mut Machine, this: &Value, args: &Args<'_>, method: StringMethod) -> Answer {
    run(machine, this, args, method).map(Some)
}

fn edit(machine: &mut Machine, this: &Value, args: &Args<'_>, method: StringMethod) -> Answer {
    store(this, string::text(&run(machine, this, args, method)?)?)
}

/// Runs an edit that adds its first argument, and gives the result the type of a concatenation.
fn splice(machine: &mut Machine, this: &Value, args: &Args<'_>, method: StringMethod) -> Answer {
    let edited = string::text(&run(machine, this, args, method)?)?;
    let added = machine.string_argument(args, 0)?;
    let ty = machine.coerced(Operator::Concatenate, edited.string_type(), added.string_type())?;
    store(this, machine.typing().retyped(edited, ty)?)
}

/// Like [`splice`], but works in place when the new text takes just the room of the old.
fn overwrite(machine: &mut Machine, this: &Value, args: &Args<'_>, method: StringMethod) -> Answer {
    if let (Some(new), Ok(start), Ok(length), None) =
        (args.get(0).and_then(Value::as_string), args.start(1), args.optional_length(2), args.get(3))
        && let mut buffer = buffer(this)?
        && let ty = buffer.text().string_type()
        && length.is_none_or(|length| new.convert(ty).is_ok_and(|new| new.len() == length))
        && machine.coerced(Operator::Concatenate, ty, new.string_type())? == ty
        && buffer.change(|text| text.overwrite_in_place(start, &new))
    {
        return Ok(Some(this.clone()));
    }
    splice(machine, this, args, method)
}

fn replace_at(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    // Unlike String's method, this one names its arguments in errors.
    named_string(machine, args, 0, "new")?;
    let position = named(args, 1, "position")?;
    args.position(1).map_err(|_| error!(88, 912, "position", position))?;
    if let Some(length) = args.get(2) {
        args.length(2).map_err(|_| error!(88, 911, "length", length))?;
    }
    if let Some(pad) = args.get(3) {
        let ty = machine.typing().seen(buffer(this)?.text()).string_type();
        args.pad(3, ty).map_err(|_| error!(88, 910, "pad", pad))?;
    }
    overwrite(machine, this, args, string_method!("REPLACEAT"))
}
