//! ENCODE, DECODE, UTF8 and C2X, with built-in encodings and with those that a program registers.

use std::rc::Rc;

use rexx_unicode::RexxString;
use rexx_unicode::encoding::{self, Encoding, ErrorKind, Handling, Target, Targets, Utf8Format};

use super::Body::General;
use super::{Args, Function, convert};
use crate::heap::{Class, Data, Result, Stem, Tail, Unwind, Value, borrowed, error};
use crate::library::Context;
use crate::library::classes::Builtin;
use crate::name::name;

pub static FUNCTIONS: &[Function] = &[
    Function("DECODE", 2, 4, General(decode)),
    Function("ENCODE", 2, 3, General(encode)),
    Function("UTF8", 1, 4, General(utf8)),
];

/// These have a `!` in front, and only a translation calls them.
pub static TRANSLATED: &[Function] = &[Function("C2X", 1, 2, General(|c, a| c2x(c, &*a.string(0)?, a, 1)))];

impl From<encoding::Error> for Unwind {
    #[cold]
    fn from(error: encoding::Error) -> Self {
        let major = match error.kind() {
            ErrorKind::IllFormed | ErrorKind::Unmappable => 23,
            ErrorKind::NotLineAddressable => 40,
            _ => 93,
        };
        error!(major, 900, error.to_string().trim_end_matches('.'))
    }
}

/// What the name of an encoding stands for.
pub enum Codec {
    Builtin(Encoding),
    Registered(Rc<Class>),
}

impl Codec {
    pub fn named(context: &Context, wanted: &RexxString) -> Result<Self> {
        let (registered, bare) = (&context.library.encodings.registered, wanted.as_bytes().trim_ascii());
        if let Some((_, class)) = registered.iter().find(|(name, _)| name.as_bytes().eq_ignore_ascii_case(bare)) {
            return Ok(Self::Registered(class.clone()));
        }
        Encoding::from_name(wanted).map(Self::Builtin).or_else(|unknown| {
            let (_, class) =
                registered.iter().find(|(name, _)| Encoding::is_same_name(name.as_bytes(), bare)).ok_or(unknown)?;
            Ok(Self::Registered(class.clone()))
        })
    }

    pub fn encode(&self, context: &mut Context, text: &RexxString, handling: Handling) -> Result<RexxString> {
        match self {
            Self::Builtin(encoding) => bytes(encoding.encode(text, handling)?),
            Self::Registered(class) => ask(context, class, "ENCODE", text, &[handling.name()]),
        }
    }

    /// Decodes to UTF-8.
    pub fn decode(&self, context: &mut Context, data: &RexxString, handling: Handling) -> Result<RexxString> {
        match self {
            Self::Builtin(encoding) => bytes(encoding.decode(data.as_bytes(), handling)?.into()),
            Self::Registered(class) => ask(context, class, "DECODE", data, &["UTF-8", handling.name()]),
        }
    }

    /// Decodes to each of `targets`, or with none only validates.
    pub fn decode_to(
        &self,
        context: &mut Context,
        data: &RexxString,
        targets: Targets,
        errors: &[u8],
    ) -> Result<Value> {
        let handling = targets.handling(errors)?;
        if targets.is_empty() {
            let is_valid = match self {
                Self::Builtin(encoding) => encoding.is_valid(data.as_bytes()),
                Self::Registered(_) => data.is_empty() || !self.decode(context, data, Handling::Null)?.is_empty(),
            };
            return Ok(context.truth(is_valid));
        }
        if let Some(string_type) = targets.string_type() {
            let (encoding, data) = match self {
                Self::Builtin(encoding) => (*encoding, data.clone()),
                Self::Registered(_) => (Encoding::UTF_8, self.decode(context, data, handling)?),
            };
            return Ok(encoding.decode_as(data.as_bytes(), string_type, handling)?.into());
        }
        let text = self.decode(context, data, handling)?;
        collect(context, targets, |target| match target {
            Target::Utf8 => Ok(text.clone()),
            _ => bytes(Utf8Format::Utf8.decode(text.as_bytes(), target, handling)?),
        })
    }
}

fn ask(
    context: &mut Context,
    class: &Rc<Class>,
    message: &str,
    data: &RexxString,
    options: &[&str],
) -> Result<RexxString> {
    let options = options.iter().map(|option| context.text(option));
    let arguments: Vec<_> = std::iter::once(data.clone().into()).chain(options).map(Some).collect();
    let answer = context.ask(&class.into(), message, &borrowed(&arguments))?;
    Ok(RexxString::bytes(context.string(answer)?.as_bytes()))
}

fn bytes(bytes: Vec<u8>) -> Result<RexxString> {
    if bytes.len() > RexxString::MAX_BYTES { Err(error!(5, 0)) } else { Ok(bytes.into()) }
}

/// Returns the string for one target, or a stem of those for two.
fn collect(context: &mut Context, targets: Targets, render: impl Fn(Target) -> Result<RexxString>) -> Result<Value> {
    if let (Some(only), None) = (targets.iter().next(), targets.iter().nth(1)) {
        return Ok(render(only)?.into());
    }
    let mut stem = Stem::new(name(""), None);
    for target in targets.iter() {
        stem.set(Tail::from_string(&name(target.name().replace('-', ""))), render(target)?.into());
    }
    Ok(context.new_builtin(Builtin::Stem, Data::Stem(Box::new(stem.into()))))
}

/// Reads an option, for which the null string is the same as leaving it out.
pub fn option(args: &Args<'_>, index: usize) -> Result<RexxString> {
    Ok(args.optional_string(index)?.unwrap_or_default().into_owned())
}

fn encode(context: &mut Context, args: &Args<'_>) -> Result<Value> {
    let codec = Codec::named(context, &*args.string(1)?)?;
    Ok(codec.encode(context, &*args.string(0)?, Handling::from_name(option(args, 2)?)?)?.into())
}

fn decode(context: &mut Context, args: &Args<'_>) -> Result<Value> {
    let codec = Codec::named(context, &*args.string(1)?)?;
    let targets = Targets::for_decode(option(args, 2)?.as_bytes())?;
    codec.decode_to(context, &*args.string(0)?, targets, option(args, 3)?.as_bytes())
}

fn utf8(context: &mut Context, args: &Args<'_>) -> Result<Value> {
    let (data, format) = (args.string(0)?, Utf8Format::from_name(option(args, 1)?)?);
    let targets = Targets::for_utf8(option(args, 2)?.as_bytes(), format)?;
    let handling = targets.handling(option(args, 3)?.as_bytes())?;
    if targets.is_empty() {
        return Ok(args.truth(format.is_valid(data.as_bytes())));
    }
    collect(context, targets, |target| bytes(format.decode(data.as_bytes(), target, handling)?))
}

/// The argument at `index` names the encoding.
pub fn c2x(context: &mut Context, text: &RexxString, args: &Args<'_>, index: usize) -> Result<Value> {
    let wanted = option(args, index)?;
    let codec = if wanted.is_empty() { Codec::Builtin(Encoding::UTF_8) } else { Codec::named(context, &wanted)? };
    Ok(match codec {
        Codec::Builtin(encoding) if encoding == Encoding::UTF_8 => convert::hex(text.as_bytes())?.into(),
        _ => convert::hex(codec.encode(context, text, Handling::Syntax)?.as_bytes())?.into(),
    })
}
