//! Monitors, which pass every message on. Each holds a stack of destinations.

use super::array::array;
use super::stem::forward_unknown;
use super::{Answer, Builtin, Native, or_nil, set_name};
use crate::heap::{Array, Data, Value};
use crate::library::Context;
use crate::library::functions::Args;
use crate::name::Name;

pub static METHODS: &[Native] = &[
    Native("CURRENT", 0, |_, this, _| or_nil(current(this))),
    Native("DESTINATION", 1, change_destination),
    Native("INIT", 1, |c, this, a| change_destination(c, this, a).map(|_| None)),
    Native("UNKNOWN", 2, |c, this, a| forward_unknown(c, &current(this).unwrap_or(Value::Nil), a)),
];

pub fn new(context: &mut Context, name: Name, destination: Value) -> Value {
    let monitor =
        context.new_builtin(Builtin::Monitor, Data::Array(Box::new(Array::from_slots([Some(destination)]).into())));
    set_name(context, &monitor, name);
    monitor
}

fn current(this: &Value) -> Option<Value> {
    array(this).ok()?.items().next_back().cloned()
}

/// Returns the object that a message to `object` would end up with.
pub fn destination(context: &Context, object: &Value) -> Value {
    // Monitors can be put in a ring.
    const LONGEST_CHAIN: usize = 8;
    let monitor = context.library.classes.get(Builtin::Monitor);
    let next = |object: &Value| {
        object.as_object().filter(|object| object.class.serial == monitor.serial).and_then(|_| current(object))
    };
    std::iter::successors(Some(object.clone()), next).take(LONGEST_CHAIN).last().unwrap_or(Value::Nil)
}

/// Adds a destination, or without an argument goes back to the previous one.
fn change_destination(_: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let mut stack = array(this)?;
    match (args.get(0), stack.end()) {
        (Some(destination), _) => stack.push(destination.clone()),
        (None, depth) => drop(stack.delete(depth.saturating_sub(1))),
    }
    or_nil(stack.items().next_back().cloned())
}
