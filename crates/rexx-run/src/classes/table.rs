//! The methods of the collections that map indexes to items.

use std::cell::RefMut;

use super::{Answer, borrowed, named, named_string, or_nil, position_of, supplier};
use crate::builtins::Args;
use crate::condition::{Result, error};
use crate::machine::Machine;
use crate::name::{Name, upper_name};
use crate::object::{Data, Key, Native, Object, Pair, Table};
use crate::value::Value;

/// The methods that do not depend on how an index is filed.
pub static METHODS: &[Native] = &[
    Native("ALLINDEXES", 0, all_indexes),
    Native("ALLITEMS", 0, |m, this, _| Ok(Some(m.new_array(pairs(this)?.map(|pair| pair.item))))),
    Native("EMPTY", 0, |_, this, _| {
        table(this).map(|mut table| std::mem::take(&mut *table)).map(|_| Some(this.clone()))
    }),
    Native("HASITEM", 1, |m, this, a| Ok(Some(a.truth(find_item(m, this, a)?.is_some())))),
    Native("INDEX", 1, |m, this, a| or_nil(find_item(m, this, a)?.map(|(.., pair)| pair.index))),
    Native("INIT", 1, |_, _, a| a.optional_length(0).map(|_| None)),
    Native("ISEMPTY", 0, |_, this, a| Ok(Some(a.truth(table(this)?.count() == 0)))),
    Native("ITEMS", 0, |_, this, a| Ok(Some(a.number(table(this)?.count())))),
    Native("MAKEARRAY", 0, all_indexes),
    Native("REMOVEITEM", 1, |m, this, a| {
        or_nil(find_item(m, this, a)?.and_then(|(key, place, _)| table(this).ok()?.remove(&key, place)))
    }),
    Native("SUPPLIER", 0, |m, this, _| Ok(supplier::new(m, pairs(this)?.map(|pair| (pair.index, pair.item))))),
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
    Native("REMOVE", 1, |m, this, a| named_string(m, a, 0, "index").and_then(|index| remove(this, index))),
    Native("REMOVEENTRY", 1, |m, this, a| entry_name(m, a).and_then(|index| remove(this, index))),
    Native("SETENTRY", 2, |m, this, a| entry_name(m, a).and_then(|index| set_entry(this, index, a.get(1)))),
    Native("UNKNOWN", 2, unknown),
];

pub fn new_data() -> Data {
    Data::Table(Box::default())
}

#[inline]
pub(super) fn table(this: &Value) -> Result<RefMut<'_, Table>> {
    borrowed(this, Object::as_table)
}

fn pairs(this: &Value) -> Result<impl Iterator<Item = Pair> + use<>> {
    Ok(table(this)?.entries().into_iter().map(|(.., pair)| pair))
}

fn all_indexes(machine: &mut Machine, this: &Value, _: &Args<'_>) -> Answer {
    Ok(Some(machine.new_array(pairs(this)?.map(|pair| pair.index))))
}

fn find_item(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Result<Option<(Key, usize, Pair)>> {
    let mut entries = table(this)?.entries();
    let place = position_of(machine, args.required(0)?, entries.iter().map(|(.., pair)| pair.item.clone()))?;
    Ok(place.map(|place| entries.swap_remove(place)))
}

/// Looks up a string in a directory or a string table.
pub fn directory_entry(_: &mut Machine, this: &Value, index: &Name) -> Result<Option<Value>> {
    Ok(table(this)?.entry(index))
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

fn remove(this: &Value, index: Name) -> Answer {
    or_nil(table(this)?.remove(&Key::Bytes(index), 0))
}

fn set_entry(this: &Value, index: Name, item: Option<&Value>) -> Answer {
    match item {
        Some(item) => table(this)?.set_entry(index, item.clone()),
        None => drop(remove(this, index)?),
    }
    Ok(None)
}

fn unknown(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let message = entry_name(machine, args)?;
    let Some(index) = message.as_bytes().strip_suffix(b"=") else {
        return or_nil(directory_entry(machine, this, &message)?);
    };
    let arguments = args.required(1)?;
    let arguments = machine.slots_of(arguments)?.ok_or_else(|| error!(98, 913, arguments))?;
    set_entry(this, Name::ambient(index, args.ambient), arguments.first().and_then(Option::as_ref))
}
