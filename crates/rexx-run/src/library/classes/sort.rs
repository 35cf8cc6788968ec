//! Sorting by comparisons that Rexx code makes.

use crate::heap::{Result, Value, error};
use crate::library::Context;
use crate::name::name;

/// Sorts stably, with a comparator or else with the items' own COMPARETO.
pub fn sorted(context: &mut Context, mut items: Vec<Value>, comparator: Option<&Value>) -> Result<Vec<Value>> {
    if comparator.is_none() && items.iter().all(Value::is_string) {
        items.iter_mut().for_each(|item| *item = item.underlying_string().map_or(Value::Nil, Value::String));
        items.sort_by(|left, right| left.as_string().cmp(&right.as_string()));
        return Ok(items);
    }
    let (message, minor) = if comparator.is_some() { (name("COMPARE"), 903) } else { (name("COMPARETO"), 902) };
    merge_sort(items, |left, right| {
        let answer = match comparator {
            Some(comparator) => context.send(comparator, &message, &[Some(&left.clone()), Some(&right.clone())])?,
            None => context.send(left, &message, &[Some(&right.clone())])?,
        };
        let answer = answer.ok_or_else(|| error!(91, 999, &message))?;
        Ok(answer.to_whole().ok_or_else(|| error!(26, minor, answer))? > 0)
    })
}

/// The standard sorts cannot stop at an error, and may panic if the order contradicts itself.
fn merge_sort(mut items: Vec<Value>, mut is_greater: impl FnMut(&Value, &Value) -> Result<bool>) -> Result<Vec<Value>> {
    let mut width = 1;
    while width < items.len() {
        let mut merged = Vec::with_capacity(items.len());
        for pair in items.chunks(2 * width) {
            let (mut left, mut right) = pair.split_at(width.min(pair.len()));
            while let (Some(first), Some(second)) = (left.first(), right.first()) {
                let from = if is_greater(first, second)? { &mut right } else { &mut left };
                merged.extend(from.split_off_first().cloned());
            }
            merged.extend(left.iter().chain(right).cloned());
        }
        (items, width) = (merged, 2 * width);
    }
    Ok(items)
}
