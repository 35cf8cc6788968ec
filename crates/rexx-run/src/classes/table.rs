//! The methods of the collections that map indexes to items.

use std::cell::RefMut;

use super::{Answer, borrowed, named, named_string, or_nil, position_of, supplier};
use crate::builtins::Args;
use crate::condition::Result;
use crate::machine::Machine;
use crate::name::{Name, name, upper_name};
use crate::object::{Data, Key, Native, Object, Pair, Table};
use crate::value::Value;

/// The methods that do not depend on how an index is filed.
pub static METHODS: &[Native] = &[
    Native("ALLINDEXES", 0, all_indexes),
    Native("ALLITEMS", 0, |m, this, _| pairs(m, this).map(|pairs| Some(m.new_array(pairs.map(|pair| pair.item))))),
    Native("EMPTY", 0, |_, this, _| table(this).map(|mut table| table.clear()).map(|_| Some(this.clone()))),
    Native("HASITEM", 1, |m, this, a| Ok(Some(a.truth(find_item(m, this, a)?.is_some())))),
    Native("INDEX", 1, |m, this, a| or_nil(find_item(m, this, a)?.map(|(.., pair)| pair.index))),
    Native("INIT", 1, |_, _, a| a.optional_length(0).map(|_| None)),
    Native("ISEMPTY", 0, |_, this, a| Ok(Some(a.truth(table(this)?.count() == 0)))),
    Native("ITEMS", 0, |_, this, a| Ok(Some(a.number(table(this)?.count())))),
    Native("MAKEARRAY", 0, all_indexes),
    Native("REMOVEITEM", 1, |m, this, a| {
        or_nil(find_item(m, this, a)?.and_then(|(key, place, _)| table(this).ok()?.remove(&key, place)))
    }),
    Native("SUPPLIER", 0, |m, this, _| {
        pairs(m, this).map(|pairs| supplier::new(m, pairs.map(|pair| (pair.index, pair.item))))
    }),
];

/// The methods of Directory and StringTable, whose indexes are strings.
pub static STRING_METHODS: &[Native] = &[
    Native("[]", 1, at),
    Native("[]=", 2, put),
    Native("AT", 1, at),
    Native("ENTRY", 1, |m, this, a| entry_name(m, a).and_then(|index| or_nil(directory_entry(m, this, &index)?))),
    Native("HASENTRY", 1, |m, this, a| entry_name(m, a).and_then(|index| has(this, index, a))),
    Native("HASINDEX", 1, |m, this, a| named_string(m, a, 0, "index").and_then(|index| has(this, index, a))),
    Native("PUT", 2, put),
    Native("REMOVE", 1, |m, this, a| named_string(m, a, 0, "index").and_then(|index| remove(m, this, index))),
    Native("REMOVEENTRY", 1, |m, this, a| entry_name(m, a).and_then(|index| remove(m, this, index))),
    Native("SETENTRY", 2, |m, this, a| entry_name(m, a).and_then(|index| set_entry(this, index, a.get(1)))),
    Native("UNKNOWN", 2, unknown),
];

pub static DIRECTORY_METHODS: &[Native] = &[Native("SETMETHOD", 2, set_method), Native("UNSETMETHOD", 1, unset_method)];

pub fn new_data() -> Data {
    Data::Table(Box::default())
}

#[inline]
pub(super) fn table(this: &Value) -> Result<RefMut<'_, Table>> {
    borrowed(this, Object::as_table)
}

fn pairs(machine: &mut Machine, this: &Value) -> Result<impl Iterator<Item = Pair> + use<>> {
    let mut entries = table(this)?.entries();
    if table(this)?.methods.is_some() {
        for (key, _, pair) in &mut entries {
            if let Key::Bytes(index) = key {
                pair.item = directory_entry(machine, this, index)?.unwrap_or(Value::Nil);
            }
        }
    }
    Ok(entries.into_iter().map(|(.., pair)| pair))
}

fn all_indexes(machine: &mut Machine, this: &Value, _: &Args<'_>) -> Answer {
    let entries = table(this)?.entries();
    Ok(Some(machine.new_array(entries.into_iter().map(|(.., pair)| pair.index))))
}

pub(super) fn find_item(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Result<Option<(Key, usize, Pair)>> {
    let mut entries = table(this)?.entries();
    let place = position_of(machine, args.required(0)?, entries.iter().map(|(.., pair)| pair.item.clone()))?;
    Ok(place.map(|place| entries.swap_remove(place)))
}

/// Looks up a string in a directory or a string table.
#[inline]
pub fn directory_entry(machine: &mut Machine, this: &Value, index: &Name) -> Result<Option<Value>> {
    let table = table(this)?;
    let item = table.entry(index);
    let Some(methods) = &table.methods else { return Ok(item) };
    let (message, arguments) =
        if item.is_some() { (index.clone(), None) } else { (name("UNKNOWN"), Some(Some(index.into()))) };
    let method = methods.get(&message).cloned();
    drop(table);
    method.map_or(Ok(item), |method| machine.invoke(this, &message, method, arguments.as_slice()))
}

fn set_method(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let index = entry_name(machine, args)?;
    let method = args.get(1).map(|method| super::executable::method_argument(machine, &index, method)).transpose()?;
    set_entry(this, index.clone(), method.as_ref().filter(|_| index != "UNKNOWN").map(|_| &Value::Nil))?;
    table(this)?.methods.get_or_insert_default().extend(method.map(|method| (index, method.floating())));
    Ok(None)
}

fn unset_method(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let index = entry_name(machine, args)?;
    let method = table(this)?.methods.as_mut().and_then(|methods| methods.swap_remove(&index));
    if method.is_some() && index != "UNKNOWN" { set_entry(this, index, None) } else { Ok(None) }
}

fn entry_name(machine: &mut Machine, args: &Args<'_>) -> Result<Name> {
    Ok(upper_name(named_string(machine, args, 0, "index")?.as_bytes()).into_ambient(args.ambient))
}

fn at(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let index = named_string(machine, args, 0, "index")?;
    or_nil(directory_entry(machine, this, &index)?)
}

fn has(this: &Value, index: Name, args: &Args<'_>) -> Answer {
    Ok(Some(args.truth(!table(this)?.bucket(&Key::Bytes(index)).is_empty())))
}

fn put(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let item = named(args, 0, "item")?;
    set_entry(this, named_string(machine, args, 1, "index")?, Some(item))
}

fn remove(machine: &mut Machine, this: &Value, index: Name) -> Answer {
    let item = directory_entry(machine, this, &index)?;
    set_entry(this, index, None).and_then(|_| or_nil(item))
}

fn set_entry(this: &Value, index: Name, item: Option<&Value>) -> Answer {
    let mut table = table(this)?;
    if let Some(methods) = &mut table.methods {
        methods.swap_remove(&index);
    }
    match item {
        Some(item) => table.set_entry(index, item.clone()),
        None => drop(table.remove(&Key::Bytes(index), 0)),
    }
    Ok(None)
}

fn unknown(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let message = entry_name(machine, args)?;
    let Some(index) = message.as_bytes().strip_suffix(b"=") else {
        return or_nil(directory_entry(machine, this, &message)?);
    };
    let arguments = machine.array_argument(args, 1)?;
    set_entry(this, Name::ambient(index, args.ambient), arguments.first().and_then(Option::as_ref))
}
