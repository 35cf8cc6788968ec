//! Making the result of a string function, with no more checking than its origin calls for.

use std::ops::Range;
use std::rc::Rc;

use super::buffer::Buffer;
use super::form::{Facts, Form, is_plain};
use super::inline::Inline;
use super::{Repr, RexxString, Storage};
use crate::unicode::case::Mapping;
use crate::unicode::{is_inert_text, nfc};
use crate::{Error, StringType};

/// Up to this many bytes, a result is examined afresh rather than judged by its origin, which may
/// show it to be simpler than that was.
const EXAMINED: usize = 256;

/// A suffix this short is not worth keeping a large buffer alive for.
const SHORT_SUFFIX: usize = 128;

/// Whole characters that go into a result.
#[derive(Clone, Copy)]
pub(crate) enum Part<'a> {
    Once(&'a [u8]),
    Copies(&'a [u8], usize),
}

impl Part<'_> {
    #[inline(always)]
    fn size(self) -> usize {
        match self {
            Self::Once(bytes) => bytes.len(),
            Self::Copies(bytes, count) => bytes.len().saturating_mul(count),
        }
    }

    /// Tells whether this part, which is normalized, is certain to leave `head` so.
    fn follows_cleanly(self, head: &[u8]) -> bool {
        match self {
            Self::Copies(_, 0) => true,
            Self::Once(bytes) | Self::Copies(bytes, 1) => nfc::joins_cleanly(head, bytes),
            Self::Copies(bytes, _) => nfc::joins_cleanly(head, bytes) && nfc::joins_cleanly(bytes, bytes),
        }
    }
}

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

    /// Like [`Self::cut_from`], but writes over `target`, and in its buffer if that saves making one.
    #[inline(always)]
    pub(crate) fn cut_into(&self, bytes: &[u8], range: Range<usize>, target: &mut Self) {
        let is_suffix = range.end == bytes.len();
        let piece = &bytes[range];
        let Some(mut inline) = Inline::new(piece, self.string_type()) else {
            return self.cut_long_into(piece, is_suffix, target);
        };
        if !inline.is_plain() {
            inline = inline.knowing(self.form_of_pieces());
        }
        match &mut target.0 {
            // Written apart from the other case, the new value needs no place to wait in.
            Repr::Inline(old) => *old = inline,
            shared => *shared = Repr::Inline(inline),
        }
    }

    /// Makes a string of this one's type from whole characters that all have `form`.
    #[inline(never)]
    pub(crate) fn assemble(&self, storage: &mut Storage, form: Form) -> Result<Self, Error> {
        let string_type = self.string_type();
        let form = match storage.as_slice() {
            _ if form >= Form::Inert => form,
            _ if !string_type.is_unicode() => Form::Arbitrary,
            bytes if is_plain(bytes) => Form::Plain,
            bytes if is_inert_text(bytes) => Form::Inert,
            _ => return Self::from_storage(storage, StringType::Codepoints, Form::WellFormed).into_type(string_type),
        };
        Ok(Self::from_storage(storage, string_type, form))
    }

    /// Makes a string of this one's type from parts that all have `form`. A short one does not leave
    /// the registers, and of a long one only the seams are examined.
    #[inline(always)]
    pub(crate) fn join<const N: usize>(&self, parts: [Part<'_>; N], form: Form) -> Result<Self, Error> {
        self.join_from(parts, form, None)
    }

    #[inline(always)]
    fn join_from<const N: usize>(
        &self,
        parts: [Part<'_>; N],
        form: Form,
        edited: Option<Range<usize>>,
    ) -> Result<Self, Error> {
        let (string_type, size) =
            (self.string_type(), parts.iter().map(|part| part.size()).fold(0, usize::saturating_add));
        if (form >= Form::Inert || !string_type.is_unicode())
            && let Some(inline) = Inline::of_parts(&parts, size, string_type)
        {
            return Ok(Self(Repr::Inline(inline.knowing(form))));
        }
        self.join_long(&{ parts }, size, form, edited)
    }

    /// Like [`Self::join`], for parts that differ from this string only in `range`. A long result
    /// takes over what is known of this string, with its indexes.
    #[inline(always)]
    pub(crate) fn join_edited<const N: usize>(
        &self,
        parts: [Part<'_>; N],
        form: Form,
        range: Range<usize>,
    ) -> Result<Self, Error> {
        self.join_from(parts, form, Some(range))
    }

    /// Changes the case of a whole string that is short, and in which only ASCII letters have case.
    #[inline(always)]
    pub(crate) fn map_case_short(&self, mapping: Mapping) -> Option<Self> {
        self.narrow_inline().map(|inline| Self(Repr::Inline(inline.map_ascii_case(mapping))))
    }

    /// Reverses a string that is short and has one byte a character.
    #[inline(always)]
    pub(crate) fn reverse_short(&self) -> Option<Self> {
        self.narrow_inline().map(|inline| Self(Repr::Inline(inline.reversed())))
    }

    /// Returns a form that every piece has. A piece of BYTES may split a code point.
    #[inline]
    pub(crate) fn form_of_pieces(&self) -> Form {
        let form = self.known_form();
        if form == Form::Plain || self.string_type().is_unicode() { form } else { Form::Arbitrary }
    }

    /// Like [`Self::form_of_pieces`], for an argument that goes into `subject`. Examining it keeps
    /// what is known of the subject, which would cost far more to learn again.
    pub(crate) fn form_for(&self, subject: &Self) -> Form {
        let wanted = subject.form_of_pieces();
        match [Form::Plain, Form::Inert, Form::Normalized]
            .into_iter()
            .find(|&form| form <= wanted && self.has_form(form))
        {
            Some(form) if form == Form::Plain || subject.string_type().is_unicode() => form,
            _ => self.form_of_pieces(),
        }
    }

    #[inline(always)]
    fn narrow_inline(&self) -> Option<&Inline> {
        match &self.0 {
            Repr::Inline(inline) if inline.is_plain() || !inline.string_type().is_unicode() => Some(inline),
            _ => None,
        }
    }

    #[inline(never)]
    fn join_long(
        &self,
        parts: &[Part<'_>],
        size: usize,
        mut form: Form,
        edited: Option<Range<usize>>,
    ) -> Result<Self, Error> {
        let mut storage = Storage::new();
        storage.reserve(size)?;
        for &part in parts {
            if form == Form::Normalized && !part.follows_cleanly(storage.as_slice()) {
                form = Form::WellFormed;
            }
            match part {
                Part::Once(bytes) => storage.push_reserved(bytes),
                Part::Copies(_, 0) => {}
                Part::Copies(bytes, count) => storage.push_repeated(bytes, count)?,
            }
        }
        let string_type = self.string_type();
        if size <= EXAMINED || !string_type.is_unicode() || form < Form::required_by(string_type) {
            return self.assemble(&mut storage, form);
        }
        let mut buffer = Buffer::new(storage, Facts::at_least(form));
        if let (Some(range), Repr::Shared { start: 0, buffer: original, .. }) = (edited, &self.0) {
            let new_len = size + range.len() - original.as_bytes().len();
            buffer.inherit(original, range, new_len);
        }
        Ok(Self::shared(Rc::new(buffer), string_type))
    }

    #[inline(never)]
    fn cut_long_into(&self, piece: &[u8], is_suffix: bool, target: &mut Self) {
        if (is_suffix && piece.len() > SHORT_SUFFIX) || !target.refill(piece, self.string_type(), self.form_of_pieces())
        {
            *target = self.cut_long(piece, is_suffix);
        }
    }

    #[inline(always)]
    fn cut_long(&self, piece: &[u8], is_suffix: bool) -> Self {
        let (start, buffer) = self.buffer_for(piece, is_suffix);
        Self(Repr::Shared { string_type: self.string_type(), start, buffer })
    }

    /// Returns a buffer that ends with `piece`, and where that starts in it.
    #[inline(never)]
    fn buffer_for(&self, piece: &[u8], is_suffix: bool) -> (u32, Rc<Buffer>) {
        const LARGE: usize = 4096;

        if is_suffix
            && let Repr::Shared { buffer, .. } = &self.0
            && let whole = buffer.as_bytes().len()
            && (piece.len() > SHORT_SUFFIX || whole < LARGE)
            && whole <= Self::MAX_BYTES
        {
            return ((whole - piece.len()) as u32, Rc::clone(buffer));
        }
        (0, Buffer::copy_of(piece, self.form_of_pieces()))
    }
}
