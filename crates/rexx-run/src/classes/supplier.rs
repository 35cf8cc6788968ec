//! Suppliers, which hand out the indexes and items of a collection in turn.

use super::{Answer, Builtin, borrowed};
use crate::builtins::Args;
use crate::condition::{Result, error};
use crate::machine::Machine;
use crate::object::{Data, Native, Object, Pair};
use crate::value::Value;

pub static METHODS: &[Native] = &[
    Native("AVAILABLE", 0, |_, this, a| Ok(Some(a.truth(!borrowed(this, Object::as_supplier)?.is_empty())))),
    Native("INDEX", 0, |_, this, _| Ok(Some(current(this)?.index))),
    Native("INIT", 2, init),
    Native("ITEM", 0, |_, this, _| Ok(Some(current(this)?.item))),
    Native("NEXT", 0, |_, this, _| {
        borrowed(this, Object::as_supplier)?.pop_front().map(|_| None).ok_or_else(|| error!(93, 937))
    }),
];

pub fn new_data() -> Data {
    Data::Supplier(Box::default())
}

/// Makes a supplier of indexes with their items.
pub fn new(machine: &mut Machine, pairs: impl IntoIterator<Item = (Value, Value)>) -> Option<Value> {
    let pairs: std::collections::VecDeque<_> = pairs.into_iter().map(|(index, item)| Pair { index, item }).collect();
    Some(machine.new_builtin(Builtin::Supplier, Data::Supplier(Box::new(pairs.into()))))
}

fn current(this: &Value) -> Result<Pair> {
    borrowed(this, Object::as_supplier)?.front().cloned().ok_or_else(|| error!(93, 937))
}

fn init(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (items, indexes) = (machine.array_argument(args, 0)?, machine.array_argument(args, 1)?);
    let pairs = items.into_iter().zip(indexes.into_iter().chain(std::iter::repeat(None)));
    *borrowed(this, Object::as_supplier)? = pairs
        .map(|(item, index)| Pair { index: index.unwrap_or(Value::Nil), item: item.unwrap_or(Value::Nil) })
        .collect();
    Ok(None)
}
