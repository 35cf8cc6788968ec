//! The string itself: its representation, construction and conversion.

mod append;
mod buffer;
mod form;
mod index;
mod inline;
mod ruler;
mod storage;
mod traits;

use std::ops::Range;
use std::rc::Rc;

use self::buffer::Buffer;
use self::form::{Facts, Form, is_plain};
use self::inline::Inline;
pub(crate) use self::ruler::{Ruler, Unit};
pub(crate) use self::storage::Storage;
use crate::unicode::case::Mapping;
use crate::unicode::{is_inert_text, nfc, utf8};
use crate::{Error, StringType};

/// A sequence of bytes, and a [`StringType`] that says what one character is.
///
/// Equality, order and hashing go by the bytes alone, like the strict comparisons of Rexx.
///
/// # Costs
///
/// - A string of up to 14 bytes does not allocate. Longer ones share a buffer, so cloning, taking
///   a suffix and changing the type do not copy.
/// - Finding a character or a word by number takes constant time, apart from an index that is built
///   on first need, at four bytes an entry. The characters of BYTES and of ASCII need none.
/// - [`append`](Self::append) grows an unshared string in place, and examines only the seam.
///
/// The value is 16 bytes, and so is an enum of it and of variants that avoid its first byte. A
/// variant with more than eight bytes of payload does that if it is packed:
///
/// ```
/// use rexx_unicode::{RexxString, StringType};
///
/// #[repr(Rust, packed)]
/// struct Integer(StringType, i64);
/// enum Value { String(RexxString), Integer(Integer), Object(Box<u64>) }
///
/// assert_eq!(size_of::<Value>(), 16);
/// ```
#[derive(Clone)]
pub struct RexxString(Repr);

#[derive(Clone)]
enum Repr {
    Inline(Inline),
    /// The bytes of `buffer` from `start` on. The whole buffer has the form that the type requires,
    /// and `start` is one of its character boundaries.
    Shared {
        string_type: StringType,
        start: u32,
        buffer: Rc<Buffer>,
    },
}

impl RexxString {
    /// The size of the largest result that an operation will build: 2 GiB less one byte.
    pub const MAX_BYTES: usize = i32::MAX as usize;

    /// Returns the empty string of a type.
    #[inline]
    pub const fn empty(string_type: StringType) -> Self {
        Self(Repr::Inline(Inline::empty(string_type)))
    }

    /// Returns a BYTES string. Bytes beyond [`MAX_BYTES`](Self::MAX_BYTES) can only ever be BYTES.
    #[inline]
    pub fn bytes(bytes: &[u8]) -> Self {
        Self::trusted(bytes, StringType::Bytes, Form::Arbitrary)
    }

    /// Returns a string of the given type, which for TEXT normalizes the bytes.
    ///
    /// # Errors
    ///
    /// A Unicode type needs well-formed UTF-8.
    #[inline]
    pub fn new(bytes: &[u8], string_type: StringType) -> Result<Self, Error> {
        match Inline::new(bytes, string_type) {
            Some(inline) if inline.is_plain() => Ok(Self(Repr::Inline(inline))),
            _ => Self::bytes(bytes).into_type(string_type),
        }
    }

    /// Returns a string of the given type if the bytes allow it, and otherwise BYTES.
    ///
    /// Short ASCII, such as the digits of a number, is recognized in a few instructions.
    ///
    /// ```
    /// use rexx_unicode::{RexxString, StringType::{Bytes, Text}};
    ///
    /// assert_eq!(RexxString::ambient(b"42", Text).string_type(), Text);
    /// assert_eq!(RexxString::ambient(b"\xFF", Text).string_type(), Bytes);
    /// ```
    #[inline]
    pub fn ambient(bytes: &[u8], string_type: StringType) -> Self {
        match Inline::new(bytes, string_type) {
            Some(inline) if inline.is_plain() => Self(Repr::Inline(inline)),
            _ => Self::bytes(bytes).into_ambient(string_type),
        }
    }

    /// Gives the string another type if its bytes allow it, and otherwise leaves it as it is.
    pub fn into_ambient(self, string_type: StringType) -> Self {
        self.convert(string_type).unwrap_or(self)
    }

    /// Returns the bytes.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Repr::Inline(inline) => inline.as_bytes(),
            Repr::Shared { start, buffer, .. } => &buffer.as_bytes()[*start as usize..],
        }
    }

    /// Returns the bytes as a `str`, checking them afresh.
    ///
    /// # Errors
    ///
    /// A BYTES string may be ill-formed.
    pub fn to_str(&self) -> Result<&str, Error> {
        utf8::validate(self.as_bytes())
    }

    /// Returns the type.
    #[inline]
    pub fn string_type(&self) -> StringType {
        match &self.0 {
            Repr::Inline(inline) => inline.string_type(),
            Repr::Shared { string_type, .. } => *string_type,
        }
    }

    /// Returns the number of characters.
    #[inline]
    pub fn len(&self) -> usize {
        self.ruler().count()
    }

    /// Tells whether there are no characters.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.as_bytes().is_empty()
    }

    /// Tells whether every byte is ASCII.
    #[inline]
    pub fn is_ascii(&self) -> bool {
        self.has_form(Form::Plain) || self.as_bytes().is_ascii()
    }

    /// Tells whether the bytes are well-formed UTF-8.
    #[inline]
    pub fn is_well_formed(&self) -> bool {
        self.has_form(Form::WellFormed)
    }

    /// Tells whether the bytes are well-formed and in Normalization Form C.
    #[inline]
    pub fn is_nfc(&self) -> bool {
        self.has_form(Form::Normalized)
    }

    /// Returns the string with another type. Only a conversion to TEXT can change the bytes.
    ///
    /// # Errors
    ///
    /// A Unicode type needs well-formed UTF-8.
    #[inline]
    pub fn convert(&self, string_type: StringType) -> Result<Self, Error> {
        self.clone().into_type(string_type)
    }

    /// Like [`convert`](Self::convert), but consumes the string.
    #[inline]
    pub fn into_type(mut self, string_type: StringType) -> Result<Self, Error> {
        let is_suitable = match &self.0 {
            Repr::Inline(inline) => {
                inline.known_form() >= Form::Inert || inline.string_type() == string_type
            }
            Repr::Shared {
                string_type: current,
                ..
            } => *current == string_type,
        };
        if is_suitable || string_type == StringType::Bytes {
            self.set_type(string_type);
            return Ok(self);
        }
        self.into_unicode(string_type)
    }

    fn into_unicode(mut self, string_type: StringType) -> Result<Self, Error> {
        if self.as_bytes().len() > Self::MAX_BYTES {
            return Err(Error::too_large());
        }
        let required = Form::required_by(string_type);
        if !self.can_share_as(string_type) {
            self = Self::trusted(self.as_bytes(), self.string_type(), self.known_form());
        }
        let form = self.examine(required).at_least;
        if form >= required {
            if let Repr::Inline(inline) = &mut self.0 {
                *inline = inline.knowing(form);
            }
            self.set_type(string_type);
            return Ok(self);
        }
        let mut normalized = Storage::with_capacity(self.to_str()?.len())?;
        nfc::normalize(self.as_bytes(), |piece| normalized.push(piece))?;
        let form = if is_inert_text(normalized.as_slice()) {
            Form::Inert
        } else {
            required
        };
        Ok(Self::from_storage(normalized, string_type, form))
    }

    /// Tells whether a suffix may go on using its buffer after it takes a Unicode type.
    fn can_share_as(&self, string_type: StringType) -> bool {
        let Repr::Shared {
            start: start @ 1..,
            buffer,
            ..
        } = &self.0
        else {
            return true;
        };
        buffer.has_form(Form::required_by(string_type))
            && Self::shared_ruler(buffer, 0, string_type).is_boundary(*start as usize)
    }

    /// Copies bytes that are known to have `form`, which is enough for `string_type`.
    #[inline]
    fn trusted(bytes: &[u8], string_type: StringType, form: Form) -> Self {
        match Inline::new(bytes, string_type) {
            Some(inline) => Self(Repr::Inline(inline.knowing(form))),
            None => Self::shared_copy(bytes, string_type, form),
        }
    }

    #[inline(never)]
    fn shared_copy(bytes: &[u8], string_type: StringType, form: Form) -> Self {
        Self::shared(
            Buffer::new(Storage::copy_of(bytes), Facts::at_least(form)),
            string_type,
        )
    }

    #[inline]
    fn from_storage(storage: Storage, string_type: StringType, form: Form) -> Self {
        match Inline::new(storage.as_slice(), string_type) {
            Some(inline) => Self(Repr::Inline(inline.knowing(form))),
            None => Self::shared(Buffer::new(storage, Facts::at_least(form)), string_type),
        }
    }

    #[inline]
    fn shared(buffer: Buffer, string_type: StringType) -> Self {
        Self(Repr::Shared {
            string_type,
            start: 0,
            buffer: Rc::new(buffer),
        })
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
                return Self::from_storage(storage, StringType::Codepoints, Form::WellFormed)
                    .into_type(string_type);
            }
        };
        Ok(Self::from_storage(storage, string_type, form))
    }

    /// Pads a piece of this string without leaving the registers, if the result is short and needs
    /// no checking.
    #[inline]
    pub(crate) fn pad_short(
        &self,
        before: usize,
        piece: &[u8],
        after: usize,
        pad: u8,
    ) -> Option<Self> {
        let padded = Inline::padded(before, piece, after, pad, self.string_type())?;
        (padded.is_plain() || !self.string_type().is_unicode())
            .then_some(Self(Repr::Inline(padded)))
    }

    /// Changes the case of a whole string that is short and plain.
    #[inline]
    pub(crate) fn map_case_short(&self, mapping: Mapping) -> Option<Self> {
        match &self.0 {
            Repr::Inline(inline) if inline.is_plain() => {
                Some(Self(Repr::Inline(inline.map_ascii_case(mapping))))
            }
            _ => None,
        }
    }

    /// Returns the characters between two boundaries, which need no checking of any kind.
    #[inline]
    pub(crate) fn cut(&self, range: Range<usize>) -> Self {
        let bytes = self.as_bytes();
        let is_suffix = range.end == bytes.len();
        let piece = &bytes[range];
        match Inline::new(piece, self.string_type()) {
            Some(inline) if inline.is_plain() => Self(Repr::Inline(inline)),
            Some(inline) => Self(Repr::Inline(inline.knowing(self.form_of_pieces()))),
            None => self.cut_long(piece, is_suffix),
        }
    }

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
            return Self(Repr::Shared {
                string_type,
                start,
                buffer: Rc::clone(buffer),
            });
        }
        Self::shared_copy(piece, string_type, self.form_of_pieces())
    }

    #[inline]
    pub(crate) fn ruler(&self) -> Ruler<'_> {
        match &self.0 {
            Repr::Inline(inline) => {
                let unit = match inline.string_type() {
                    _ if inline.is_plain() => Unit::Byte,
                    StringType::Bytes => Unit::Byte,
                    StringType::Codepoints => Unit::CodePoint,
                    _ if inline.known_form() == Form::Inert => Unit::CodePoint,
                    StringType::Graphemes | StringType::Text => Unit::Grapheme,
                };
                Ruler {
                    bytes: inline.as_bytes(),
                    unit,
                    buffer: None,
                }
            }
            Repr::Shared {
                string_type,
                start,
                buffer,
            } => Self::shared_ruler(buffer, *start as usize, *string_type),
        }
    }

    #[inline]
    fn shared_ruler(buffer: &Buffer, start: usize, string_type: StringType) -> Ruler<'_> {
        let unit = match string_type {
            StringType::Bytes => Unit::Byte,
            _ if buffer.has_form(Form::Plain) => Unit::Byte,
            StringType::Codepoints => Unit::CodePoint,
            _ if buffer.has_form(Form::Inert) => Unit::CodePoint,
            StringType::Graphemes | StringType::Text => Unit::Grapheme,
        };
        let whole = buffer.as_bytes();
        // An index has 32-bit entries.
        let buffer = (whole.len() <= Self::MAX_BYTES).then_some(buffer);
        Ruler {
            bytes: &whole[start..],
            unit,
            buffer,
        }
    }

    #[inline]
    fn set_type(&mut self, new_type: StringType) {
        match &mut self.0 {
            Repr::Inline(inline) => inline.set_type(new_type),
            Repr::Shared { string_type, .. } => *string_type = new_type,
        }
    }

    /// Returns the strongest form that the bytes are known to have, without examining them.
    #[inline]
    fn known_form(&self) -> Form {
        match &self.0 {
            Repr::Inline(inline) => inline.known_form(),
            Repr::Shared { buffer, .. } if utf8::is_boundary(self.as_bytes(), 0) => {
                buffer.facts().at_least
            }
            Repr::Shared { .. } => Form::Arbitrary,
        }
    }

    /// Tells whether the string is known to be the same characters in every type.
    #[inline]
    pub(crate) fn is_known_plain(&self) -> bool {
        match &self.0 {
            Repr::Inline(inline) => inline.is_plain(),
            Repr::Shared { buffer, .. } => buffer.facts().at_least == Form::Plain,
        }
    }

    /// Returns a form that every piece has. A piece of BYTES may split a code point.
    #[inline]
    fn form_of_pieces(&self) -> Form {
        let form = self.known_form();
        if form == Form::Plain || self.string_type().is_unicode() {
            form
        } else {
            Form::Arbitrary
        }
    }

    #[inline]
    fn has_form(&self, form: Form) -> bool {
        self.known_form() >= form || self.examine(form).at_least >= form
    }

    /// Returns facts that say whether the bytes have `form`.
    fn examine(&self, form: Form) -> Facts {
        // A flaw in a buffer may lie before the start of a suffix.
        if let Repr::Shared { start, buffer, .. } = &self.0
            && (buffer.has_form(form) || *start == 0)
            && (utf8::is_boundary(self.as_bytes(), 0) || *start == 0)
        {
            return buffer.facts();
        }
        let mut facts = Facts::at_least(self.known_form());
        if let Repr::Inline(inline) = &self.0
            && !inline.is_plain()
        {
            facts.at_most = Form::Inert;
        }
        facts.settle(self.as_bytes(), form);
        facts
    }
}
