//! The Regex class, and its matches.

use std::rc::Rc;

use rexx_unicode::{Regex, RegexMatch};

use super::{Answer, Builtin, Native, data, instantiate, not_new, or_nil};
use crate::heap::{Data, Object, Result, Value, error};
use crate::library::Context;
use crate::library::functions::Args;

pub static CLASS_METHODS: &[Native] = &[Native("NEW", 1, new)];

pub static METHODS: &[Native] = &[
    Native("FIND", 2, find),
    Native("FINDALL", 1, find_all),
    Native("MATCHES", 1, |c, this, a| Ok(Some(a.truth(regex(this)?.is_match(&c.string_argument(a, 0)?))))),
    Native("REPLACE", 3, replace),
    Native("SPLIT", 1, split),
];

pub static MATCH_CLASS_METHODS: &[Native] = &[Native("NEW", usize::MAX, not_new)];

pub static MATCH_METHODS: &[Native] = &[
    Native("[]", 1, group),
    Native("LENGTH", 0, |_, this, a| Ok(Some(a.number(found(this)?.string()?.len())))),
    Native("MAKESTRING", 0, string),
    Native("START", 0, |_, this, a| Ok(Some(a.number(found(this)?.start() + 1)))),
    Native("STRING", 0, string),
];

fn regex(this: &Value) -> Result<&Regex> {
    data(this, Object::as_opaque::<Regex>)
}

fn found(this: &Value) -> Result<&RegexMatch> {
    data(this, Object::as_opaque::<RegexMatch>)
}

fn new(context: &mut Context, class: &Value, args: &Args<'_>) -> Answer {
    let pattern = context.string_argument(args, 0)?;
    let regex = Regex::new(pattern.as_bytes()).map_err(|refusal| error!(93, 900, refusal.to_string().as_str()))?;
    instantiate(context, class, Some(Data::Opaque(Rc::new(regex))), &[])
}

fn new_match(context: &mut Context, found: RegexMatch) -> Value {
    context.new_builtin(Builtin::RegexMatch, Data::Opaque(Rc::new(found)))
}

fn find(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let subject = context.string_argument(args, 0)?;
    or_nil(regex(this)?.find(&subject, args.start(1)?).map(|found| new_match(context, found)))
}

fn find_all(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let subject = context.string_argument(args, 0)?;
    let matches: Vec<_> = regex(this)?.find_all(&subject).map(|found| new_match(context, found)).collect();
    Ok(Some(context.new_array(matches)))
}

fn replace(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (subject, new) = (context.string_argument(args, 0)?, context.string_argument(args, 1)?);
    Ok(Some(regex(this)?.replace(&subject, &new, args.optional_count(2)?)?.into()))
}

fn split(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let pieces = regex(this)?.split(&context.string_argument(args, 0)?)?;
    Ok(Some(context.new_array(pieces.into_iter().map(Value::from))))
}

fn string(_: &mut Context, this: &Value, _: &Args<'_>) -> Answer {
    Ok(Some(found(this)?.string()?.into()))
}

fn group(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (found, name) = (found(this)?, context.string_argument(args, 0)?);
    let number = match args.required(0)?.to_whole() {
        Some(whole) => usize::try_from(whole).ok(),
        None => found.group_number(name.as_bytes()),
    };
    or_nil(number.map_or(Ok(None), |number| found.group(number))?.map(Value::from))
}
