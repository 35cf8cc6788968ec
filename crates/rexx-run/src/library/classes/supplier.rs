//! Suppliers, which hand out the indexes and items of a collection in turn.

use super::{Answer, Builtin, Native, borrowed};
use crate::heap::{Data, Object, Pair, Result, Value, error};
use crate::library::Context;
use crate::library::functions::Args;

pub static METHODS: &[Native] = &[
    Native("AVAILABLE", 0, |_, this, a| Ok(Some(a.truth(!borrowed(this, Object::as_supplier)?.is_empty())))),
    Native("INDEX", 0, |_, this, _| Ok(Some(current(this)?.index))),
    Native("INIT", 2, init),
    Native("ITEM", 0, |_, this, _| Ok(Some(current(this)?.item))),
    Native("NEXT", 0, |_, this, _| {
        borrowed(this, Object::as_supplier)?.pop_front().map(|_| None).ok_or_else(|| error!(93, 937))
    }),
];

/// Makes a supplier of indexes with their items.
pub fn new(context: &mut Context, pairs: impl IntoIterator<Item = (Value, Value)>) -> Option<Value> {
    let pairs: std::collections::VecDeque<_> = pairs.into_iter().map(|(index, item)| Pair { index, item }).collect();
    Some(context.new_builtin(Builtin::Supplier, Data::Supplier(Box::new(pairs.into()))))
}

fn current(this: &Value) -> Result<Pair> {
    borrowed(this, Object::as_supplier)?.front().cloned().ok_or_else(|| error!(93, 937))
}

fn init(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (mut items, mut indexes) = (context.array_argument(args, 0)?, context.array_argument(args, 1)?);
    let pair = |(place, item): (usize, &mut Option<Value>)| {
        let mut pair = Pair { index: Value::Nil, item: Value::Nil };
        indexes.get_mut(place).into_iter().flatten().for_each(|index| pair.index.take_from(index));
        item.iter_mut().for_each(|item| pair.item.take_from(item));
        pair
    };
    *borrowed(this, Object::as_supplier)? = items.iter_mut().enumerate().map(pair).collect::<Vec<_>>().into();
    Ok(None)
}
