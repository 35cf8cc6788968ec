//! Replacing characters without copying the string.

use std::rc::Rc;

use super::form::Form;
use super::inline::Inline;
use super::{Repr, RexxString};
use crate::StringType;

impl RexxString {
    /// Makes this the string of `bytes` and `string_type` if that needs no allocation, and tells
    /// whether it did. Unless the type is BYTES, the bytes must be ASCII without a CR.
    ///
    /// ```
    /// use rexx_unicode::{RexxString, StringType::Text};
    ///
    /// let mut line = RexxString::bytes(b"the quick brown fox");
    /// assert!(line.assign_in_place(b"jumps over the dog", Text));
    /// assert!(!line.assign_in_place("à la carte".as_bytes(), Text));
    /// assert_eq!(line.as_bytes(), b"jumps over the dog");
    /// ```
    #[must_use]
    #[inline(always)]
    pub fn assign_in_place(&mut self, bytes: &[u8], string_type: StringType) -> bool {
        match Inline::new(bytes, string_type) {
            Some(new) if !new.is_plain() && string_type.is_unicode() => return false,
            // Written apart from the other case, the new value needs no place to wait in.
            Some(new) if let Repr::Inline(old) = &mut self.0 => *old = new,
            Some(new) => self.0 = Repr::Inline(new),
            None => return self.refill(bytes, string_type),
        }
        true
    }

    fn refill(&mut self, bytes: &[u8], new_type: StringType) -> bool {
        let Repr::Shared { string_type, start, buffer } = &mut self.0 else { return false };
        let form = if new_type.is_unicode() { Form::Plain } else { Form::Arbitrary };
        let is_refilled = Rc::get_mut(buffer).is_some_and(|buffer| buffer.refill(bytes, form));
        if is_refilled {
            (*string_type, *start) = (new_type, 0);
        }
        is_refilled
    }

    /// Writes `new` over the characters from `start` on if that needs no copy, and tells whether it
    /// did. [`overlay`](Self::overlay) gives the same result in every case.
    ///
    /// The string must be long and unshared, and `new` must fit within it. Unless the string is
    /// BYTES, both must be ASCII without a CR.
    ///
    /// ```
    /// use rexx_unicode::RexxString;
    ///
    /// let (mut line, word) = (RexxString::bytes(b"the quick brown fox"), RexxString::bytes(b"slick"));
    /// assert!(line.overwrite_in_place(4, &word));
    /// assert!(!line.overwrite_in_place(16, &word));
    /// assert_eq!(line.as_bytes(), b"the slick brown fox");
    /// ```
    #[must_use]
    pub fn overwrite_in_place(&mut self, start: usize, new: &Self) -> bool {
        let Repr::Shared { string_type, start: 0, buffer } = &mut self.0 else { return false };
        let Some(buffer) = Rc::get_mut(buffer) else { return false };
        let form = match string_type {
            StringType::Bytes => Form::Arbitrary,
            _ if buffer.has_form(Form::Plain) && new.has_form(Form::Plain) => Form::Plain,
            _ => return false,
        };
        buffer.overwrite(start, new.as_bytes(), form)
    }
}
