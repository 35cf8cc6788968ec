//! Replacing characters without copying the string.

use std::rc::Rc;

use super::form::Form;
use super::{Repr, RexxString};
use crate::StringType;

impl RexxString {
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
