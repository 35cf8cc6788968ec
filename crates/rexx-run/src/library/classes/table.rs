//! The methods of the collections that map indexes to items.

use std::cell::RefMut;

use super::{Answer, Builtin, Native, borrowed, named, named_string, or_nil, position_of, supplier};
use crate::heap::{self, ArgumentList, Key, Object, Pair, Result, Table, Value};
use crate::library::Context;
use crate::library::functions::Args;
use crate::name::{Name, name, typed_name};

/// The methods that do not depend on how an index is filed.
pub static METHODS: &[Native] = &[
    Native("ALLINDEXES", 0, all_indexes),
    Native("ALLITEMS", 0, |c, this, _| list(c, this, |pair| pair.item.clone()).map(|items| Some(c.new_array(items)))),
    Native("EMPTY", 0, |_, this, _| table(this).map(|mut table| table.clear()).map(|_| Some(this.clone()))),
    Native("HASITEM", 1, |c, this, a| Ok(Some(a.truth(find_item(c, this, a)?.is_some())))),
    Native("INDEX", 1, |c, this, a| or_nil(find_item(c, this, a)?.map(|(.., pair)| pair.index))),
    Native("INIT", 1, |_, _, a| a.optional_length(0).map(|_| None)),
    Native("ISEMPTY", 0, |_, this, a| Ok(Some(a.truth(table(this)?.count() == 0)))),
    Native("ITEMS", 0, |_, this, a| Ok(Some(a.number(table(this)?.count())))),
    Native("MAKEARRAY", 0, all_indexes),
    Native("REMOVEITEM", 1, |c, this, a| {
        or_nil(find_item(c, this, a)?.and_then(|(key, place, _)| table(this).ok()?.remove(&key, place)))
    }),
    Native("SUPPLIER", 0, |c, this, _| {
        list(c, this, |pair| (pair.index.clone(), pair.item.clone())).map(|pairs| supplier::new(c, pairs))
    }),
];

/// The methods of Directory and StringTable, whose indexes are strings.
pub static STRING_METHODS: &[Native] = &[
    Native("[]", 1, at),
    Native("[]=", 2, put),
    Native("AT", 1, at),
    Native("ENTRY", 1, |c, this, a| entry_name(c, a).and_then(|index| or_nil(directory_entry(c, this, &index)?))),
    Native("HASENTRY", 1, |c, this, a| entry_name(c, a).and_then(|index| has(this, index, a))),
    Native("HASINDEX", 1, |c, this, a| named_string(c, a, 0, "index").and_then(|index| has(this, index, a))),
    Native("PUT", 2, put),
    Native("REMOVE", 1, |c, this, a| named_string(c, a, 0, "index").and_then(|index| remove(c, this, index))),
    Native("REMOVEENTRY", 1, |c, this, a| entry_name(c, a).and_then(|index| remove(c, this, index))),
    Native("SETENTRY", 2, |c, this, a| entry_name(c, a).and_then(|index| set_entry(this, index, a.get(1)))),
];

pub static UNKNOWN: &[Native] = &[Native("UNKNOWN", 2, unknown)];

pub static DIRECTORY_METHODS: &[Native] = &[Native("SETMETHOD", 2, set_method), Native("UNSETMETHOD", 1, unset_method)];

/// Makes a directory in which environment symbols are looked up.
pub fn new_names(context: &mut Context, entries: impl IntoIterator<Item = (Name, Value)>) -> Value {
    let directory = context.new_table(Builtin::Directory, entries);
    table(&directory).into_iter().for_each(|mut table| table.holds_names = true);
    directory
}

/// Returns whether looking something up in a directory may run a method.
pub fn has_methods(directory: &Value) -> bool {
    table(directory).is_ok_and(|table| table.methods.is_some())
}

#[inline]
pub(super) fn table(this: &Value) -> Result<RefMut<'_, Table>> {
    borrowed(this, Object::as_table)
}

/// Returns what `pick` makes of each pair, once the items that are methods have been worked out.
fn list<T>(context: &mut Context, this: &Value, pick: impl Fn(&Pair) -> T) -> Result<Vec<T>> {
    if !has_methods(this) {
        return Ok(table(this)?.list(pick));
    }
    let mut entries = table(this)?.entries();
    for (key, _, pair) in &mut entries {
        if let Key::Bytes(index) = key {
            pair.item = directory_entry(context, this, index)?.unwrap_or(Value::Nil);
        }
    }
    Ok(entries.iter().map(|(.., pair)| pick(pair)).collect())
}

fn all_indexes(context: &mut Context, this: &Value, _: &Args<'_>) -> Answer {
    let indexes = table(this)?.list(|pair| pair.index.clone());
    Ok(Some(context.new_array(indexes)))
}

pub(super) fn find_item(context: &mut Context, this: &Value, args: &Args<'_>) -> Result<Option<(Key, usize, Pair)>> {
    let mut entries = table(this)?.entries();
    let place = position_of(context, args.required(0)?, entries.iter().map(|(.., pair)| pair.item.clone()))?;
    Ok(place.map(|place| entries.swap_remove(place)))
}

/// Looks up a string in a directory or a string table.
#[inline]
pub fn directory_entry(context: &mut Context, this: &Value, index: &Name) -> Result<Option<Value>> {
    let table = table(this)?;
    let item = table.entry(index);
    let Some(methods) = &table.methods else { return Ok(item) };
    let (message, arguments) =
        if item.is_some() { (index.clone(), None) } else { (name("UNKNOWN"), Some(Value::from(index))) };
    let method = methods.get(&message).cloned();
    drop(table);
    method.map_or(Ok(item), |method| context.invoke(this, &message, method, arguments.as_ref().map(Some).as_slice()))
}

fn set_method(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let index = entry_name(context, args)?;
    let method = args.get(1).map(|method| super::executable::method_argument(context, &index, method)).transpose()?;
    set_entry(this, index.clone(), method.as_ref().filter(|_| index != "UNKNOWN").map(|_| &Value::Nil))?;
    table(this)?.methods.get_or_insert_default().extend(method.map(|method| (index, method.floating())));
    Ok(None)
}

fn unset_method(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let index = entry_name(context, args)?;
    let method = table(this)?.methods.as_mut().and_then(|methods| methods.swap_remove(&index));
    if method.is_some() && index != "UNKNOWN" { set_entry(this, index, None) } else { Ok(None) }
}

fn entry_name(context: &mut Context, args: &Args<'_>) -> Result<Name> {
    Ok(typed_name(&named_string(context, args, 0, "index")?).into_ambient(args.ambient))
}

fn at(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let index = named_string(context, args, 0, "index")?;
    or_nil(directory_entry(context, this, &index)?)
}

fn has(this: &Value, index: Name, args: &Args<'_>) -> Answer {
    Ok(Some(args.truth(!table(this)?.bucket(&Key::Bytes(index)).is_empty())))
}

fn put(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let item = named(args, 0, "item")?;
    set_entry(this, named_string(context, args, 1, "index")?, Some(item))
}

fn remove(context: &mut Context, this: &Value, index: Name) -> Answer {
    let item = directory_entry(context, this, &index)?;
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

fn unknown(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let message = entry_name(context, args)?;
    let arguments = if message.as_bytes().ends_with(b"=") { context.array_argument(args, 1)? } else { Vec::new() };
    entry_message(context, this, &message, &heap::borrowed(&arguments))
}

/// Reads or sets the entry that a message names.
pub(super) fn entry_message(
    context: &mut Context,
    this: &Value,
    message: &Name,
    arguments: ArgumentList<'_>,
) -> Answer {
    let ambient = context.ambient();
    let index = |entry: &[u8]| typed_name(&name(entry).into_ambient(ambient)).into_ambient(ambient);
    match message.as_bytes().strip_suffix(b"=") {
        Some(entry) => set_entry(this, index(entry), arguments.first().copied().flatten()),
        None => or_nil(directory_entry(context, this, &index(message.as_bytes()))?),
    }
}
