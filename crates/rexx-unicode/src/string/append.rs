//! Concatenation, in place wherever the string is not shared.

use std::rc::Rc;

use super::buffer::Buffer;
use super::form::{Facts, Form, is_plain};
use super::inline::Inline;
use super::{Repr, RexxString, Storage};
use crate::unicode::nfc;
use crate::{Error, StringType};

impl RexxString {
    /// Appends the bytes of `other`, after a blank if asked, and converts the whole to `result`.
    ///
    /// ```
    /// use rexx_unicode::{RexxString, StringType::Text};
    ///
    /// let mut word: RexxString = "cafe".parse()?;
    /// word.append(&"\u{301}".parse()?, false, Text)?;
    /// assert_eq!((word.len(), word.as_bytes()), (4, "café".as_bytes()));
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The result may be too large, or ill-formed for a Unicode type. The string is then unchanged.
    #[inline]
    pub fn append(&mut self, other: &Self, blank: bool, result: StringType) -> Result<(), Error> {
        if let (Repr::Inline(head), Repr::Inline(tail)) = (&mut self.0, &other.0)
            && let Some(joined) = head.joined(tail, blank, result)
            && (joined.known_form() >= Form::Inert || result == StringType::Bytes)
        {
            *head = joined;
            return Ok(());
        }
        self.append_long(other, blank, result)
    }

    /// Appends each piece, after a blank if its flag is set, provided that no seam needs checking:
    /// the string is BYTES, or every piece is ASCII without a CR. Otherwise, or if the result would
    /// be too large, it changes nothing and returns false. The type stays.
    ///
    /// ```
    /// let mut menu: rexx_unicode::RexxString = "café".parse()?;
    /// assert!(menu.append_all(&[(true, b"au"), (true, b"lait"), (false, b"!")]));
    /// assert!(!menu.append_all(&[(true, b"and"), (true, "thé".as_bytes())]));
    /// assert_eq!(menu, "café au lait!");
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    #[must_use]
    #[inline(always)]
    pub fn append_all(&mut self, pieces: &[(bool, &[u8])]) -> bool {
        let size = |&(blank, piece): &(bool, &[u8])| usize::from(blank) + piece.len();
        let additional = pieces.iter().map(size).fold(0, usize::saturating_add);
        match &mut self.0 {
            Repr::Inline(head) if additional <= head.room() => head.push_all(pieces, additional),
            _ => self.append_all_long(pieces, additional),
        }
    }

    /// Tells whether another string uses the same buffer, so that appending would have to copy.
    ///
    /// ```
    /// let line = rexx_unicode::RexxString::bytes(b"the quick brown fox");
    /// let copy = line.clone();
    /// assert!(line.is_shared());
    /// drop(copy);
    /// assert!(!line.is_shared());
    /// ```
    #[inline]
    pub fn is_shared(&self) -> bool {
        matches!(&self.0, Repr::Shared { buffer, .. } if Rc::strong_count(buffer) > 1)
    }

    /// Makes room for `additional` more bytes, so that a series of appends copies the string at
    /// most once.
    ///
    /// # Errors
    ///
    /// The total may be too large.
    #[inline]
    pub fn reserve(&mut self, additional: usize) -> Result<(), Error> {
        if self.as_bytes().len().saturating_add(additional) > Inline::CAPACITY {
            self.own_buffer(additional)?;
        }
        Ok(())
    }

    fn append_all_long(&mut self, pieces: &[(bool, &[u8])], additional: usize) -> bool {
        let form = if self.is_vague_bytes() {
            Form::Arbitrary
        } else if pieces.iter().all(|(_, piece)| is_plain(piece)) {
            Form::Plain
        } else {
            return !self.string_type().is_unicode() && self.append_each(pieces, additional).is_ok();
        };
        self.push_all(pieces, additional, form).is_ok()
    }

    /// Keeps up what is known of BYTES that have been examined.
    #[cold]
    fn append_each(&mut self, pieces: &[(bool, &[u8])], additional: usize) -> Result<(), Error> {
        self.reserve(additional)?;
        pieces.iter().try_for_each(|&(blank, piece)| self.append(&Self::bytes(piece), blank, StringType::Bytes))
    }

    fn append_long(&mut self, other: &Self, blank: bool, result: StringType) -> Result<(), Error> {
        let (tail, tail_form) = (other.as_bytes(), other.known_form());
        let additional = tail.len() + usize::from(blank);
        let stays_inline = matches!(&self.0, Repr::Inline(head) if additional <= head.room());
        if self.string_type() == result && !stays_inline && (tail_form >= Form::Inert || self.is_vague_bytes()) {
            let form = if tail_form >= Form::Inert { tail_form } else { Form::Arbitrary };
            return self.push_all(&[(blank, tail)], additional, form);
        }
        self.append_checking(other, blank, result)
    }

    /// Tells whether this is BYTES of which nothing is known that is worth keeping up.
    #[inline(always)]
    fn is_vague_bytes(&self) -> bool {
        match &self.0 {
            Repr::Inline(inline) => !inline.string_type().is_unicode(),
            Repr::Shared { buffer, .. } => buffer.facts().are_vague(),
        }
    }

    #[inline(always)]
    fn push_all(&mut self, pieces: &[(bool, &[u8])], additional: usize, form: Form) -> Result<(), Error> {
        self.own_buffer(additional)?.push_all(pieces, form);
        Ok(())
    }

    #[inline(never)]
    fn append_checking(&mut self, other: &Self, blank: bool, result: StringType) -> Result<(), Error> {
        let tail = other.as_bytes();
        let additional = tail.len() + usize::from(blank);
        let required = Form::required_by(result);
        let stays_inline = matches!(self.0, Repr::Inline(_)) && self.as_bytes().len() + additional <= Inline::CAPACITY;
        if stays_inline || !self.can_extend_as(other, result) {
            return self.append_afresh(tail, blank, result);
        }

        // Examining the tail now keeps what is known of the head, which would cost far more to
        // learn again.
        let mut tail_form = other.examine(self.known_form()).at_least;
        if tail_form < required {
            tail_form = other.examine(required).at_least;
        }

        let buffer = self.own_buffer(additional)?;
        buffer.assume(required);
        if blank {
            buffer.push(b" ", Form::Plain)?;
        }
        let is_normal = |head| tail_form >= Form::Normalized && nfc::joins_cleanly(head, tail);
        if result != StringType::Text || is_normal(buffer.as_bytes()) {
            buffer.push(tail, tail_form)?;
        } else {
            let end = buffer.as_bytes().len() - usize::from(blank);
            buffer.push_normalizing(tail).inspect_err(|_| buffer.truncate(end))?;
        }
        self.set_type(result);
        Ok(())
    }

    /// Tells whether only the seam needs attention.
    #[inline]
    fn can_extend_as(&self, other: &Self, result: StringType) -> bool {
        result == StringType::Bytes
            || (other.is_well_formed()
                && (self.string_type() == result
                    || (self.can_share_as(result) && self.has_form(Form::required_by(result)))))
    }

    fn append_afresh(&mut self, tail: &[u8], blank: bool, result: StringType) -> Result<(), Error> {
        let mut joined = Storage::with_capacity(self.as_bytes().len() + tail.len())?;
        joined.push(self.as_bytes())?;
        joined.push_repeated(b" ", usize::from(blank))?;
        joined.push(tail)?;
        *self = Self::from_storage(&mut joined, StringType::Bytes, Form::Arbitrary).into_type(result)?;
        Ok(())
    }

    /// Returns a buffer that no other string uses, with room for `additional` bytes.
    #[inline(always)]
    fn own_buffer(&mut self, additional: usize) -> Result<&mut Buffer, Error> {
        // A suffix that is both consumed and appended to would otherwise never free anything.
        let is_reusable = matches!(&self.0, Repr::Shared { start, buffer, .. }
            if Rc::strong_count(buffer) == 1
                && (*start == 0 || 2 * (*start as usize) <= buffer.as_bytes().len()
                && buffer.as_bytes().len().saturating_add(additional) <= Self::MAX_BYTES));
        if !is_reusable {
            self.unshare(additional)?;
        }
        let buffer = match &mut self.0 {
            Repr::Shared { buffer, .. } => Rc::get_mut(buffer),
            Repr::Inline(_) => None,
        };
        let buffer = buffer.expect("the string has a buffer to itself");
        buffer.reserve(additional)?;
        Ok(buffer)
    }

    fn unshare(&mut self, additional: usize) -> Result<(), Error> {
        let (bytes, form) = (self.as_bytes(), self.known_form());
        let mut buffer = Rc::new(Buffer::new(Storage::new(), Facts::at_least(form)));
        if let Some(buffer) = Rc::get_mut(&mut buffer) {
            buffer.reserve(bytes.len().saturating_add(additional))?;
            buffer.push_all(&[(false, bytes)], form);
        }
        self.0 = Repr::Shared { string_type: self.string_type(), start: 0, buffer };
        Ok(())
    }
}
