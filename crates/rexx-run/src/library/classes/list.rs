//! The methods of List.

use std::cell::RefMut;

use super::{Answer, Builtin, Native, borrowed, new_instance, or_nil, position_of, supplier};
use crate::heap::{Data, List, Object, Result, Value, error};
use crate::library::Context;
use crate::library::functions::{ANY, Args};
use crate::name::name;

pub static CLASS_METHODS: &[Native] = &[Native("OF", ANY, of)];

pub static METHODS: &[Native] = &[
    Native("[]", 1, at),
    Native("[]=", 2, put),
    Native("ALLINDEXES", 0, all_indexes),
    Native("ALLITEMS", 0, all_items),
    Native("APPEND", 1, |_, this, a| Ok(Some(a.number(list(this)?.push(a.required(0)?.clone()))))),
    Native("AT", 1, at),
    Native("DELETE", 1, remove),
    Native("EMPTY", 0, |_, this, _| list(this).map(|mut list| *list = List::default()).map(|()| Some(this.clone()))),
    Native("FIRST", 0, |_, this, a| index_or_nil(a, list(this)?.first())),
    Native("FIRSTITEM", 0, |_, this, _| end_item(this, List::first)),
    Native("HASINDEX", 1, |_, this, a| Ok(Some(a.truth(list(this)?.get(index(a.required(0)?)?).is_some())))),
    Native("HASITEM", 1, |c, this, a| Ok(Some(a.truth(find(c, this, a)?.is_some())))),
    Native("INDEX", 1, |c, this, a| index_or_nil(a, find(c, this, a)?)),
    // The argument is only a hint of the size to come.
    Native("INIT", 1, |_, _, a| a.optional_length(0).map(|_| None)),
    Native("INSERT", 2, insert),
    Native("ISEMPTY", 0, |_, this, a| Ok(Some(a.truth(list(this)?.count() == 0)))),
    Native("ITEMS", 0, |_, this, a| Ok(Some(a.number(list(this)?.count())))),
    Native("LAST", 0, |_, this, a| index_or_nil(a, list(this)?.last())),
    Native("LASTITEM", 0, |_, this, _| end_item(this, List::last)),
    Native("MAKEARRAY", 0, all_items),
    Native("NEXT", 1, |_, this, a| index_or_nil(a, list(this)?.next(index(a.required(0)?)?))),
    Native("PREVIOUS", 1, |_, this, a| index_or_nil(a, list(this)?.previous(index(a.required(0)?)?))),
    Native("PUT", 2, put),
    Native("REMOVE", 1, remove),
    Native("REMOVEITEM", 1, |c, this, a| or_nil(find(c, this, a)?.and_then(|index| list(this).ok()?.remove(index)))),
    Native("SECTION", 2, section),
    Native("SUPPLIER", 0, |c, this, a| {
        let pairs: Vec<_> = list(this)?.entries().map(|(index, item)| (a.number(index), item.clone())).collect();
        Ok(supplier::new(c, pairs))
    }),
];

/// Makes a List of `items`.
pub fn new(context: &mut Context, items: impl IntoIterator<Item = Value>) -> Value {
    context.new_builtin(Builtin::List, Data::List(Box::new(List::from_iter(items).into())))
}

fn list(this: &Value) -> Result<RefMut<'_, List>> {
    borrowed(this, Object::as_list)
}

fn index(value: &Value) -> Result<usize> {
    value.to_count().ok_or_else(|| error!(93, 918, value))
}

fn index_in_use(list: &List, value: &Value) -> Result<usize> {
    value.to_count().filter(|index| list.get(*index).is_some()).ok_or_else(|| error!(93, 918, value))
}

fn index_or_nil(args: &Args<'_>, index: Option<usize>) -> Answer {
    or_nil(index.map(|index| args.number(index)))
}

fn of(context: &mut Context, class: &Value, args: &Args<'_>) -> Answer {
    let this = new_instance(context, class, None)?;
    context.send(&this, &name("INIT"), &[])?;
    for place in 0..args.count() {
        list(&this)?.push(args.required(place)?.clone());
    }
    Ok(Some(this))
}

fn at(_: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    // ooRexx numbers the index as it does for PUT.
    let index = index(args.get(0).ok_or_else(|| args.missing(1))?)?;
    or_nil(list(this)?.get(index).cloned())
}

fn put(_: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let place = args.required(1)?;
    *list(this)?.get_mut(index(place)?).ok_or_else(|| error!(93, 918, place))? = item_or_nil(args);
    Ok(None)
}

fn insert(_: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let mut list = list(this)?;
    let previous = match args.get(1) {
        None => list.last(),
        Some(Value::Nil) => None,
        Some(place) => Some(index_in_use(&list, place)?),
    };
    Ok(Some(args.number(list.insert_after(previous, item_or_nil(args)))))
}

fn item_or_nil(args: &Args<'_>) -> Value {
    args.get(0).cloned().unwrap_or(Value::Nil)
}

fn remove(_: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    or_nil(list(this)?.remove(index(args.required(0)?)?))
}

fn end_item(this: &Value, end: fn(&List) -> Option<usize>) -> Answer {
    let list = list(this)?;
    or_nil(end(&list).and_then(|index| list.get(index).cloned()))
}

fn all_indexes(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let indexes: Vec<_> = list(this)?.entries().map(|(index, _)| args.number(index)).collect();
    Ok(Some(context.new_array(indexes)))
}

fn all_items(context: &mut Context, this: &Value, _: &Args<'_>) -> Answer {
    let items: Vec<_> = list(this)?.items().cloned().collect();
    Ok(Some(context.new_array(items)))
}

/// Returns the index of the first item that equals the argument.
fn find(context: &mut Context, this: &Value, args: &Args<'_>) -> Result<Option<usize>> {
    let (wanted, mut found) = (args.required(0)?, None);
    // Comparing can run Rexx code, so the list is borrowed afresh for each item.
    let items = std::iter::from_fn(|| {
        let list = list(this).ok()?;
        found = found.map_or(list.first(), |index| list.next(index));
        list.get(found?).cloned()
    });
    Ok(position_of(context, wanted, items)?.and(found))
}

fn section(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let list = list(this)?;
    let (start, length) = (index_in_use(&list, args.required(0)?)?, args.optional_length(1)?.unwrap_or(usize::MAX));
    let items: Vec<_> = list.entries_from(Some(start)).take(length).map(|(_, item)| item.clone()).collect();
    drop(list);
    Ok(Some(new(context, items)))
}
