//! The Encoding class. A built-in encoding is an instance of it, and a registered one a subclass.

use std::rc::Rc;

use rexx_unicode::RexxString;
use rexx_unicode::encoding::{Encoding, Handling, Targets};

use super::{Answer, Builtin, data, named_class};
use crate::builtins::Args;
use crate::builtins::encoding::{Codec, c2x, option};
use crate::condition::{Result, error};
use crate::machine::Machine;
use crate::name::{Map, Name, name, words};
use crate::object::{Class, Data, Native, Object};
use crate::value::Value;

/// The encodings that a program has met.
#[derive(Default)]
pub struct Encodings {
    /// Each name and alias, in the order of registration.
    pub registered: Vec<(Name, Rc<Class>)>,
    /// By official name, so that an encoding is always the same object.
    instances: Map<Name, Value>,
}

pub static CLASS_METHODS: &[Native] =
    &[Native("[]", 2, look_up), Native("REGISTER", 1, register), Native("TRANSCODE", 4, transcode)];

pub static METHODS: &[Native] = &[
    Native("ALIASES", 0, |_, this, a| Ok(Some(a.text(encoding(this)?.aliases().join(" "))))),
    Native("ALLOWSURROGATES", 0, |_, _, a| Ok(Some(a.truth(false)))),
    Native("ALTERNATEENDOFLINE", 0, |_, this, _| bytes(encoding(this)?.cr_lf().unwrap_or_default())),
    Native("BYTESNEEDEDFORCHAR", 1, |m, this, a| {
        Ok(Some(a.number(encoding(this)?.bytes_needed(m.string_argument(a, 0)?.as_bytes()))))
    }),
    Native("BYTESPERCHAR", 0, |_, this, a| Ok(Some(a.number(encoding(this)?.unit_width())))),
    Native("DECODE", 3, decode),
    Native("ENCODE", 2, encode),
    Native("ENDOFLINE", 0, |_, this, _| bytes(encoding(this)?.line_end())),
    Native("ENDOFLINEALIGNMENT", 0, |_, this, a| Ok(Some(a.number(encoding(this)?.unit_width())))),
    Native("ISFIXEDLENGTH", 0, |_, this, a| Ok(Some(a.truth(encoding(this)?.is_fixed_width())))),
    Native("MAXBYTESPERCHAR", 0, |_, this, a| Ok(Some(a.number(encoding(this)?.max_width())))),
    Native("NAME", 0, |_, this, a| Ok(Some(a.text(encoding(this)?.name())))),
    Native("USEALTERNATEENDOFLINE", 0, |_, this, a| {
        encoding(this).map(|encoding| Some(a.truth(encoding.native_line_end() != encoding.line_end())))
    }),
];

/// The methods of Bytes that take an encoding.
pub static STRING_METHODS: &[Native] = &[Native("C2X", 1, |m, this, a| {
    c2x(m, &this.underlying_string().ok_or_else(|| error!(98, 914, this))?, a, 0).map(Some)
})];

fn encoding(this: &Value) -> Result<Encoding> {
    data(this, Object::as_opaque::<Encoding>).copied()
}

fn bytes(bytes: &[u8]) -> Answer {
    Ok(Some(RexxString::bytes(bytes).into()))
}

fn look_up(machine: &mut Machine, _: &Value, args: &Args<'_>) -> Answer {
    let wanted = machine.string_argument(args, 0)?;
    let is_optional = match args.optional_string(1)?.map(|option| (Handling::from_name(&*option), option)) {
        None | Some((Ok(Handling::Syntax), _)) => false,
        Some((Ok(Handling::Null), _)) => true,
        Some((_, option)) => return Err(error!(93, 900, format!("Invalid option '{option}'").as_str())),
    };
    Ok(Some(match Codec::named(machine, &wanted) {
        Ok(Codec::Builtin(encoding)) => instance(machine, encoding),
        Ok(Codec::Registered(class)) => Value::Class(class),
        Err(_) if is_optional => args.text(""),
        Err(unknown) => return Err(unknown),
    }))
}

fn instance(machine: &mut Machine, encoding: Encoding) -> Value {
    let official = name(encoding.name());
    machine.encodings.instances.get(&official).cloned().unwrap_or_else(|| {
        let object = machine.new_builtin(Builtin::Encoding, Data::Opaque(Rc::new(encoding)));
        machine.encodings.instances.insert(official, object.clone());
        object
    })
}

fn register(machine: &mut Machine, _: &Value, args: &Args<'_>) -> Answer {
    let class = named_class(args, 0, "class")?;
    if !class.is_subclass_of(&machine.classes.get(Builtin::Encoding)) {
        return Err(error!(88, 914, "class", "Encoding"));
    }
    let mut names = Vec::new();
    for message in ["NAME", "ALIASES"] {
        let answer = machine.ask(&class.into(), message, &[])?;
        names.extend(words(machine.string(answer)?.as_bytes()).map(name));
    }
    let is_taken = |wanted: &[u8]| {
        Encoding::is_reserved_name(wanted)
            || machine.encodings.registered.iter().any(|(name, _)| name.as_bytes().eq_ignore_ascii_case(wanted))
    };
    if let Some(taken) = names.iter().find(|wanted| is_taken(wanted.as_bytes())) {
        return Err(error!(98, 900, format!("Encoding '{taken}' is already registered").as_str()));
    }
    machine.encodings.registered.extend(names.into_iter().map(|wanted| (wanted, class.clone())));
    Ok(None)
}

fn transcode(machine: &mut Machine, _: &Value, args: &Args<'_>) -> Answer {
    let data = machine.string_argument(args, 0)?;
    let (from, to) = (Codec::named(machine, &*args.string(1)?)?, Codec::named(machine, &*args.string(2)?)?);
    let handling = Handling::from_name(option(args, 3)?)?;
    let text = from.decode(machine, &data, handling)?;
    Ok(Some(to.encode(machine, &text, handling)?.into()))
}

fn encode(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (text, handling) = (machine.string_argument(args, 0)?, Handling::from_name(option(args, 1)?)?);
    Ok(Some(Codec::Builtin(encoding(this)?).encode(machine, &text, handling)?.into()))
}

fn decode(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (data, formats) = (machine.string_argument(args, 0)?, option(args, 1)?);
    let targets =
        Targets::for_decode(if formats.as_bytes().trim_ascii().is_empty() { b"UTF-8" } else { formats.as_bytes() })?;
    Codec::Builtin(encoding(this)?).decode_to(machine, &data, targets, option(args, 2)?.as_bytes()).map(Some)
}
