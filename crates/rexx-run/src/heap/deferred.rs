//! A long string with a small change that is not made until its text is wanted.
//!
//! In `o~b = o~b || x` the attribute still holds the string while `x` is appended, so appending at once
//! would copy it all. By the time the result is used, the assignment has let go of the old value, and
//! the change can be made in place. That holds wherever the string is kept.

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

use rexx_unicode::{RexxString, StringType};

use super::Value;

/// Copying less than this costs no more than putting it off.
const WORTH_DEFERRING: usize = 512;

pub struct Deferred {
    pub ty: StringType,
    pending: RefCell<Option<(RexxString, Change)>>,
    text: OnceCell<RexxString>,
}

enum Change {
    Append(RexxString),
    Overlay { start: usize, new: RexxString },
}

impl Deferred {
    /// Returns whether appending to a string at once would copy much.
    #[inline(always)]
    pub fn would_copy(head: &RexxString) -> bool {
        head.is_shared() && head.as_bytes().len() >= WORTH_DEFERRING
    }

    /// Makes `value` stand for itself with `tail` appended, if that saves a copy and cannot fail.
    #[inline]
    pub fn append(value: &mut Value, blank: bool, tail: &RexxString) -> bool {
        let is_candidate = match &*value {
            Value::String(head) => Self::would_copy(head),
            other => matches!(other, Value::Deferred(_)),
        };
        is_candidate && Self::append_to_long(value, blank, tail).is_some()
    }

    fn append_to_long(value: &mut Value, blank: bool, tail: &RexxString) -> Option<()> {
        let (ty, size) = (value.string_type()?, tail.as_bytes().len() + 1);
        if let Value::Deferred(deferred) = value
            && let Some(deferred) = Rc::get_mut(deferred)
            && let Some((head, Change::Append(earlier))) = deferred.pending.get_mut()
        {
            return is_small_change(head, earlier.as_bytes().len() + size)
                .then(|| earlier.append(tail, blank, ty).ok())?;
        }
        let (head, mut added) = (value.as_string()?.into_owned(), RexxString::empty(ty));
        is_small_change(&head, size).then(|| added.append(tail, blank, ty).ok())??;
        *value = Self::of(head, Change::Append(added));
        Some(())
    }

    /// Returns what stands for `subject` with `new` written over it from `start`, if that saves a copy.
    pub fn overlay(subject: &RexxString, start: usize, new: &RexxString) -> Option<Value> {
        if subject.as_bytes().len() < WORTH_DEFERRING || !is_small_change(subject, new.as_bytes().len()) {
            return None;
        }
        let new = new.convert(subject.string_type()).ok()?;
        (start.saturating_add(new.len()) <= subject.len())
            .then(|| Self::of(subject.clone(), Change::Overlay { start, new }))
    }

    fn of(head: RexxString, change: Change) -> Value {
        Value::Deferred(Rc::new(Self {
            ty: head.string_type(),
            pending: Some((head, change)).into(),
            text: OnceCell::new(),
        }))
    }

    pub fn text(&self) -> &RexxString {
        self.text.get_or_init(|| {
            let Some((mut text, change)) = self.pending.take() else { return RexxString::empty(self.ty) };
            let changed = match change {
                Change::Append(tail) => text.append(&tail, false, self.ty).map(|()| text),
                Change::Overlay { start, new } if text.overwrite_in_place(start, &new) => Ok(text),
                Change::Overlay { start, new } => text.overlay(&new, start, None, None),
            };
            // Only the memory that was there a moment ago can be missing.
            changed.unwrap_or_else(|_| std::alloc::handle_alloc_error(std::alloc::Layout::new::<Self>()))
        })
    }
}

/// Returns whether a change is small beside the string, and there is room to make it later, when it
/// would be too late for an error.
fn is_small_change(head: &RexxString, size: usize) -> bool {
    const WORTH_ASKING: usize = 16 << 20;
    let length = head.as_bytes().len();
    let has_room = || length < WORTH_ASKING || Vec::<u8>::new().try_reserve_exact(3 * length).is_ok();
    // Normalizing can triple what is added.
    size <= length / 4 && length + 3 * size < RexxString::MAX_BYTES && has_room()
}
