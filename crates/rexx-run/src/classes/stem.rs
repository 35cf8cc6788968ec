//! The methods of Stem.

use std::cell::RefMut;

use rexx_unicode::StringType;

use super::{Answer, Builtin, borrowed, instantiate, or_nil, position_of, supplier};
use crate::builtins::{ANY, Args};
use crate::condition::{Result, error};
use crate::machine::Machine;
use crate::name::{name, upper_name};
use crate::object::{Data, Native, Object};
use crate::stem::{Stem, Tail};
use crate::value::Value;

pub static CLASS_METHODS: &[Native] = &[Native("NEW", ANY, new)];

pub static METHODS: &[Native] = &[
    Native("[]", ANY, at),
    Native("[]=", ANY, put),
    Native("ALLINDEXES", 0, all_indexes),
    Native("ALLITEMS", 0, |m, this, a| Ok(Some(m.new_array(pairs(this, a)?.map(|(_, item)| item))))),
    Native("AT", ANY, at),
    Native("EMPTY", 0, |_, this, _| stem(this).map(|mut stem| stem.clear()).map(|()| Some(this.clone()))),
    Native("HASINDEX", ANY, has_index),
    Native("HASITEM", 1, |m, this, a| Ok(Some(a.truth(find(m, this, a)?.is_some())))),
    Native("INDEX", 1, |m, this, a| or_nil(find(m, this, a)?.map(|tail| tail.to_value(a.ambient)))),
    Native("ISEMPTY", 0, |_, this, a| Ok(Some(a.truth(stem(this)?.count() == 0)))),
    Native("ITEMS", 0, |_, this, a| Ok(Some(a.number(stem(this)?.count())))),
    Native("MAKEARRAY", 0, all_indexes),
    Native("PUT", ANY, put),
    Native("REMOVE", ANY, remove),
    Native("REMOVEITEM", 1, |m, this, a| or_nil(find(m, this, a)?.and_then(|tail| take(this, tail)))),
    Native("REQUEST", 1, request),
    Native("SUPPLIER", 0, |m, this, a| Ok(supplier::new(m, pairs(this, a)?))),
    Native("TODIRECTORY", 0, to_directory),
    Native("UNKNOWN", 2, |m, this, a| forward_unknown(m, &default_value(this, a.ambient)?, a)),
];

pub fn new_data() -> Data {
    Data::Stem(Box::new(Stem::new(name(""), None).into()))
}

fn stem(this: &Value) -> Result<RefMut<'_, Stem>> {
    borrowed(this, Object::as_stem)
}

/// Returns what a stem stands for: its default, or else its name.
pub fn default_value(this: &Value, ambient: StringType) -> Result<Value> {
    let stem = stem(this)?;
    Ok(stem.default.clone().unwrap_or_else(|| stem.name.clone().into_ambient(ambient).into()))
}

fn new(machine: &mut Machine, class: &Value, args: &Args<'_>) -> Answer {
    let stem = Stem::new(if args.get(0).is_some() { machine.string_argument(args, 0)? } else { name("") }, None);
    instantiate(machine, class, Some(Data::Stem(Box::new(stem.into()))), args.all().get(1..).unwrap_or_default())
        .map(Some)
}

/// Joins the arguments into a tail. Without any, the stem itself is meant.
fn tail(machine: &mut Machine, parts: &[Option<Value>]) -> Result<Option<Tail>> {
    if let [Some(Value::Int(int))] = parts
        && let Some(packed) = Tail::pack(&[int.get()])
    {
        return Ok(Some(Tail::Packed(packed)));
    }
    let mut text = smallvec::SmallVec::<[u8; 64]>::new();
    for part in parts {
        if let Some(part) = part {
            text.extend_from_slice(machine.string(part.clone())?.as_bytes());
        }
        text.push(b'.');
    }
    Ok(text.split_last().map(|(_, text)| Tail::from_string(name(text))))
}

fn at(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let Some(tail) = tail(machine, args.all())? else { return default_value(this, args.ambient).map(Some) };
    let stem = stem(this)?;
    Ok(stem.get(&tail).or_else(|| Some(args.text([stem.name.as_bytes(), tail.to_string().as_bytes()].concat()))))
}

fn put(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let item = args.required(0)?.clone();
    match tail(machine, &args.all()[1..])? {
        Some(tail) => stem(this)?.set(tail, item),
        None if item.as_object().is_some_and(|object| object.as_stem().is_some()) => return Err(error!(98, 976)),
        None => {
            let mut stem = stem(this)?;
            stem.default = Some(item);
            stem.clear();
        }
    }
    Ok(None)
}

fn has_index(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let tail = tail(machine, args.all())?;
    let stem = stem(this)?;
    Ok(Some(args.truth(tail.is_none_or(|tail| stem.get_assigned(&tail).is_some()))))
}

fn take(this: &Value, tail: Tail) -> Option<Value> {
    let mut stem = stem(this).ok()?;
    stem.get_assigned(&tail).inspect(|_| stem.drop_tail(tail))
}

fn remove(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    match tail(machine, args.all())? {
        Some(tail) => or_nil(take(this, tail)),
        None => default_value(this, args.ambient)
            .and_then(|old| stem(this).map(|mut stem| stem.default.take()).map(|_| Some(old))),
    }
}

fn pairs(this: &Value, args: &Args<'_>) -> Result<impl Iterator<Item = (Value, Value)> + use<>> {
    let ambient = args.ambient;
    Ok(stem(this)?.entries().into_iter().map(move |(tail, item)| (tail.to_value(ambient), item)))
}

fn all_indexes(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    Ok(Some(machine.new_array(pairs(this, args)?.map(|(index, _)| index))))
}

fn find(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Result<Option<Tail>> {
    let mut entries = stem(this)?.entries();
    let place = position_of(machine, args.required(0)?, entries.iter().map(|(_, item)| item.clone()))?;
    Ok(place.map(|place| entries.swap_remove(place).0))
}

fn request(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    if machine.string_argument(args, 0)?.as_bytes().eq_ignore_ascii_case(b"ARRAY") {
        return machine.send(this, &name("MAKEARRAY"), &[]);
    }
    machine.send(&default_value(this, args.ambient)?, &name("REQUEST"), args.all())
}

fn to_directory(machine: &mut Machine, this: &Value, _: &Args<'_>) -> Answer {
    let entries = stem(this)?.entries();
    Ok(Some(machine.new_table(Builtin::Directory, entries.into_iter().map(|(tail, item)| (tail.to_string(), item)))))
}

/// Sends `target` the message that an UNKNOWN method was told of.
pub(super) fn forward_unknown(machine: &mut Machine, target: &Value, args: &Args<'_>) -> Answer {
    let message = upper_name(machine.string_argument(args, 0)?.as_bytes());
    let arguments = machine.array_argument(args, 1)?;
    machine.send(target, &message, &arguments)
}
