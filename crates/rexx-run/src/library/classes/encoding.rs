//! The Encoding class. A built-in encoding is an instance of it, and a registered one a subclass.

use std::rc::Rc;

use rexx_unicode::RexxString;
use rexx_unicode::encoding::{Encoding, Handling, Targets};

use super::{Answer, Builtin, Native, data, named_class};
use crate::heap::{Class, Data, Object, Result, Value, error};
use crate::library::Context;
use crate::library::functions::Args;
use crate::library::functions::encoding::{Codec, c2x, option};
use crate::name::{Map, Name, name, words};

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
    Native("BYTESNEEDEDFORCHAR", 1, |c, this, a| {
        Ok(Some(a.number(encoding(this)?.bytes_needed(c.string_argument(a, 0)?.as_bytes()))))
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
pub static STRING_METHODS: &[Native] = &[Native("C2X", 1, |c, this, a| {
    c2x(c, &this.underlying_string().ok_or_else(|| error!(98, 914, this))?, a, 0).map(Some)
})];

fn encoding(this: &Value) -> Result<Encoding> {
    data(this, Object::as_opaque::<Encoding>).copied()
}

fn bytes(bytes: &[u8]) -> Answer {
    Ok(Some(RexxString::bytes(bytes).into()))
}

fn look_up(context: &mut Context, _: &Value, args: &Args<'_>) -> Answer {
    let wanted = context.string_argument(args, 0)?;
    let is_optional = match args.optional_string(1)?.map(|option| (Handling::from_name(&*option), option)) {
        None | Some((Ok(Handling::Syntax), _)) => false,
        Some((Ok(Handling::Null), _)) => true,
        Some((_, option)) => return Err(error!(93, 900, format!("Invalid option '{option}'").as_str())),
    };
    Ok(Some(match Codec::named(context, &wanted) {
        Ok(Codec::Builtin(encoding)) => instance(context, encoding),
        Ok(Codec::Registered(class)) => Value::Class(class),
        Err(_) if is_optional => args.text(""),
        Err(unknown) => return Err(unknown),
    }))
}

fn instance(context: &mut Context, encoding: Encoding) -> Value {
    let official = name(encoding.name());
    context.library.encodings.instances.get(&official).cloned().unwrap_or_else(|| {
        let object = context.new_builtin(Builtin::Encoding, Data::Opaque(Rc::new(encoding)));
        context.library.encodings.instances.insert(official, object.clone());
        object
    })
}

fn register(context: &mut Context, _: &Value, args: &Args<'_>) -> Answer {
    let class = named_class(args, 0, "class")?;
    if !class.is_subclass_of(&context.library.classes.get(Builtin::Encoding)) {
        return Err(error!(88, 914, "class", "Encoding"));
    }
    let mut names = Vec::new();
    for message in ["NAME", "ALIASES"] {
        let answer = context.ask(&class.into(), message, &[])?;
        names.extend(words(context.string(answer)?.as_bytes()).map(name));
    }
    let is_taken = |wanted: &[u8]| {
        Encoding::is_reserved_name(wanted)
            || context.library.encodings.registered.iter().any(|(name, _)| name.as_bytes().eq_ignore_ascii_case(wanted))
    };
    if let Some(taken) = names.iter().find(|wanted| is_taken(wanted.as_bytes())) {
        return Err(error!(98, 900, format!("Encoding '{taken}' is already registered").as_str()));
    }
    context.library.encodings.registered.extend(names.into_iter().map(|wanted| (wanted, class.clone())));
    Ok(None)
}

fn transcode(context: &mut Context, _: &Value, args: &Args<'_>) -> Answer {
    let data = context.string_argument(args, 0)?;
    let (from, to) = (Codec::named(context, &*args.string(1)?)?, Codec::named(context, &*args.string(2)?)?);
    let handling = Handling::from_name(option(args, 3)?)?;
    let text = from.decode(context, &data, handling)?;
    Ok(Some(to.encode(context, &text, handling)?.into()))
}

fn encode(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (text, handling) = (context.string_argument(args, 0)?, Handling::from_name(option(args, 1)?)?);
    Ok(Some(Codec::Builtin(encoding(this)?).encode(context, &text, handling)?.into()))
}

fn decode(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (data, formats) = (context.string_argument(args, 0)?, option(args, 1)?);
    let targets =
        Targets::for_decode(if formats.as_bytes().trim_ascii().is_empty() { b"UTF-8" } else { formats.as_bytes() })?;
    Codec::Builtin(encoding(this)?).decode_to(context, &data, targets, option(args, 2)?.as_bytes()).map(Some)
}
