//! Making the result of a string function, with no more checking than its origin calls for.

use std::ops::Range;
use std::rc::Rc;

use super::form::{Form, is_plain};
use super::inline::Inline;
use super::{Repr, RexxString, Storage};
use crate::unicode::case::Mapping;
use crate::unicode::is_inert_text;
use crate::{Error, StringType};

impl RexxString {
    /// Returns the characters between two boundaries, which need no checking of any kind.
    #[inline]
    pub(crate) fn cut(&self, range: Range<usize>) -> Self {
        self.cut_from(self.as_bytes(), range)
    }

    /// Like [`Self::cut`], for a caller that already has the string's `bytes`.
    #[inline(always)]
    pub(crate) fn cut_from(&self, bytes: &[u8], range: Range<usize>) -> Self {
        let is_suffix = range.end == bytes.len();
        let piece = &bytes[range];
        match Inline::new(piece, self.string_type()) {
            Some(inline) if inline.is_plain() => Self(Repr::Inline(inline)),
            Some(inline) => Self(Repr::Inline(inline.knowing(self.form_of_pieces()))),
            None => self.cut_long(piece, is_suffix),
        }
    }

    /// Makes a string of this one's type from whole characters of strings of that type.
    #[inline]
    pub(crate) fn assemble(&self, storage: Storage) -> Result<Self, Error> {
        let string_type = self.string_type();
        let form = match Inline::new(storage.as_slice(), string_type) {
            Some(inline) if inline.is_plain() => return Ok(Self(Repr::Inline(inline))),
            _ if string_type == StringType::Bytes => Form::Arbitrary,
            _ if is_plain(storage.as_slice()) => Form::Plain,
            _ if is_inert_text(storage.as_slice()) => Form::Inert,
            _ => {
                return Self::from_storage(storage, StringType::Codepoints, Form::WellFormed).into_type(string_type);
            }
        };
        Ok(Self::from_storage(storage, string_type, form))
    }

    /// Pads a piece of this string without leaving the registers, if the result is short and needs
    /// no checking.
    #[inline]
    pub(crate) fn pad_short(&self, before: usize, piece: &[u8], after: usize, pad: u8) -> Option<Self> {
        let padded = Inline::padded(before, piece, after, pad, self.string_type())?;
        (padded.is_plain() || !self.string_type().is_unicode()).then_some(Self(Repr::Inline(padded)))
    }

    /// Changes the case of a whole string that is short and plain.
    #[inline]
    pub(crate) fn map_case_short(&self, mapping: Mapping) -> Option<Self> {
        match &self.0 {
            Repr::Inline(inline) if inline.is_plain() => Some(Self(Repr::Inline(inline.map_ascii_case(mapping)))),
            _ => None,
        }
    }

    #[inline(never)]
    fn cut_long(&self, piece: &[u8], is_suffix: bool) -> Self {
        /// A short suffix of a large buffer is copied, rather than keep all of that alive.
        const SHORT: usize = 128;
        const LARGE: usize = 4096;

        let string_type = self.string_type();
        if is_suffix
            && let Repr::Shared { buffer, .. } = &self.0
            && let whole = buffer.as_bytes().len()
            && (piece.len() > SHORT || whole < LARGE)
            && whole <= Self::MAX_BYTES
        {
            let start = (whole - piece.len()) as u32;
            return Self(Repr::Shared { string_type, start, buffer: Rc::clone(buffer) });
        }
        Self::shared_copy(piece, string_type, self.form_of_pieces())
    }

    /// Returns a form that every piece has. A piece of BYTES may split a code point.
    #[inline]
    fn form_of_pieces(&self) -> Form {
        let form = self.known_form();
        if form == Form::Plain || self.string_type().is_unicode() { form } else { Form::Arbitrary }
    }
}
