//! The methods in which Queue differs from Array: it has no gaps.

use super::array::{self, array, find, slot};
use super::{Answer, Native, instantiate, or_nil};
use crate::heap::{Array, Data, Result, Value, error};
use crate::library::Context;
use crate::library::functions::{ANY, Args};

pub static CLASS_METHODS: &[Native] = &[Native("OF", ANY, of)];

pub static METHODS: &[Native] = &[
    Native("[]=", 2, put),
    Native("INIT", 1, |_, _, a| a.optional_length(0).map(|_| None)),
    Native("INSERT", 2, insert),
    Native("PEEK", 0, |_, this, _| or_nil(array(this)?.get(0).cloned())),
    Native("PULL", 0, |_, this, _| or_nil(array(this)?.delete(0))),
    Native("PUSH", 1, |_, this, a| array(this)?.insert(0, Some(a.required(0)?.clone())).map(|()| None)),
    Native("PUT", 2, put),
    Native("QUEUE", 1, |_, this, a| {
        a.required(0).and_then(|item| array(this).map(|mut queue| queue.push(item.clone()))).map(|()| None)
    }),
    Native("REMOVE", 1, array::delete),
    Native("REMOVEITEM", 1, |c, this, a| or_nil(find(c, this, a)?.and_then(|slot| array(this).ok()?.delete(slot)))),
    Native("SIZE", 0, |_, this, a| Ok(Some(a.number(array(this)?.count())))),
];

fn of(context: &mut Context, class: &Value, args: &Args<'_>) -> Answer {
    let items = (0..args.count()).map(|index| args.required(index).cloned().map(Some)).collect::<Result<Vec<_>>>()?;
    instantiate(context, class, Some(Data::Array(Box::new(Array::from_slots(items).into()))), &[])
}

/// Returns the slot that the second argument names, which must hold an item.
fn occupied_slot(this: &Value, args: &Args<'_>) -> Result<usize> {
    let index = args.required(1)?;
    let slot = slot(this, &args.all()[1..])?;
    slot.filter(|slot| array(this).is_ok_and(|queue| *slot < queue.end())).ok_or_else(|| error!(93, 966, index))
}

fn put(_: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (item, slot) = (args.required(0)?, occupied_slot(this, args)?);
    array(this)?.set(slot, item.clone()).map(|()| None)
}

fn insert(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    if args.get(1).is_some_and(|index| !index.is_nil()) {
        occupied_slot(this, args)?;
    }
    array::insert(context, this, args)
}
