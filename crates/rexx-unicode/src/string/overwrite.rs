//! Replacing characters without copying the string.

use std::rc::Rc;

use super::form::{Facts, Form, is_plain};
use super::inline::Inline;
use super::{Repr, RexxString};
use crate::StringType;
use crate::unicode::nfc;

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
            None if !string_type.is_unicode() => return self.refill(bytes, string_type, Form::Arbitrary),
            None => return is_plain(bytes) && self.refill(bytes, string_type, Form::Plain),
        }
        true
    }

    /// Takes bytes that are known to have `form`, if they fit in a buffer that no other string uses.
    pub(super) fn refill(&mut self, bytes: &[u8], new_type: StringType, form: Form) -> bool {
        let Repr::Shared { string_type, start, buffer } = &mut self.0 else { return false };
        let is_refilled = Rc::get_mut(buffer).is_some_and(|buffer| buffer.refill(bytes, form));
        if is_refilled {
            (*string_type, *start) = (new_type, 0);
        }
        is_refilled
    }

    /// Writes `new` over the characters from `start` on if that needs no copy, and tells whether it
    /// did. [`overlay`](Self::overlay) gives the same result in every case.
    ///
    /// The string must be long and unshared, and `new` must fit within it. In TEXT, the seams
    /// must not need normalizing. Only the seams are examined, and the rest of the string moves only
    /// if the new characters take another number of bytes than the old.
    ///
    /// ```
    /// use rexx_unicode::RexxString;
    ///
    /// let (mut line, word) = (RexxString::bytes(b"the quick brown fox"), RexxString::bytes(b"slick"));
    /// assert!(line.overwrite_in_place(4, &word));
    /// assert!(!line.overwrite_in_place(16, &word));
    /// assert_eq!(line.as_bytes(), b"the slick brown fox");
    ///
    /// let mut menu: RexxString = "crème brûlée à la carte".parse()?;
    /// assert!(menu.overwrite_in_place(6, &"glacée".parse()?));
    /// assert_eq!(menu, "crème glacée à la carte");
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    #[must_use]
    pub fn overwrite_in_place(&mut self, start: usize, new: &Self) -> bool {
        if !matches!(self.0, Repr::Shared { start: 0, .. }) || self.is_shared() {
            return false;
        }
        let (string_type, Ok(new)) = (self.string_type(), self.argument(new)) else { return false };
        let ruler = self.ruler();
        let ((range, 0), bytes) = (ruler.span(start, Some(new.len())), new.as_bytes()) else { return false };
        if range.is_empty() {
            return start <= ruler.count();
        }
        let mut form = self.form_of_pieces().min(new.form_for(self));
        let (head, tail) = (&ruler.bytes[..range.start], &ruler.bytes[range.end..]);
        if form == Form::Normalized && !(nfc::joins_cleanly(head, bytes) && nfc::joins_cleanly(bytes, tail)) {
            form = Form::WellFormed;
        }
        let Repr::Shared { buffer, .. } = &mut self.0 else { return false };
        let facts = if string_type.is_unicode() { buffer.facts().edited(form) } else { Facts::at_least(form) };
        form >= Form::required_by(string_type)
            && Rc::get_mut(buffer).is_some_and(|buffer| buffer.replace(range, bytes, facts).is_ok())
    }
}
