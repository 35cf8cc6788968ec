//! The string itself: its representation and construction.

mod append;
mod bitmap;
mod buffer;
mod convert;
mod form;
mod index;
mod inline;
mod overwrite;
mod results;
mod ruler;
mod storage;
mod traits;

use std::rc::Rc;

use self::buffer::Buffer;
pub(crate) use self::form::Form;
use self::inline::Inline;
pub(crate) use self::results::Part;
pub(crate) use self::ruler::{Ruler, Unit};
pub(crate) use self::storage::Storage;
use crate::unicode::utf8;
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
///   on first need, and is at most a quarter of the size of the string. BYTES, and ASCII without a
///   CR, need none for their characters.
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
    /// and `start` is one of its character boundaries, or lies within CR LF.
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

    /// Returns a BYTES string.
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
            _ => Self::examined(bytes, string_type),
        }
    }

    fn examined(bytes: &[u8], string_type: StringType) -> Self {
        match string_type {
            StringType::Bytes => Self::bytes(bytes),
            _ if form::is_plain(bytes) => Self::trusted(bytes, string_type, Form::Plain),
            _ => Self::bytes(bytes).into_ambient(string_type),
        }
    }

    /// Returns the bytes.
    #[inline(always)]
    pub fn as_bytes(&self) -> &[u8] {
        match &self.0 {
            Repr::Inline(inline) => inline.as_bytes(),
            Repr::Shared { start, buffer, .. } => &buffer.as_bytes()[*start as usize..],
        }
    }

    /// Returns the bytes, if the string has this type and is BYTES or ASCII without a CR. Each byte
    /// is then one character, however such strings are cut and joined. A long string whose last other
    /// character was edited away may be missed.
    ///
    /// ```
    /// use rexx_unicode::{RexxString, StringType::Text};
    ///
    /// assert_eq!("cafe".parse::<RexxString>()?.as_narrow(Text), Some(&b"cafe"[..]));
    /// assert_eq!("café".parse::<RexxString>()?.as_narrow(Text), None);
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    #[inline(always)]
    pub fn as_narrow(&self, string_type: StringType) -> Option<&[u8]> {
        let is_bytes = string_type == StringType::Bytes;
        match &self.0 {
            Repr::Inline(inline) => {
                (inline.string_type() == string_type && (inline.is_plain() || is_bytes)).then(|| inline.as_bytes())
            }
            Repr::Shared { string_type: own, start, buffer } => (*own == string_type
                && (is_bytes || buffer.has_form(Form::Plain)))
            .then(|| &buffer.as_bytes()[*start as usize..]),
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
        self.measure(
            #[inline(always)]
            |ruler| ruler.count(),
        )
    }

    /// Tells whether there are no characters.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.as_bytes().is_empty()
    }

    /// Like [`Self::new`], but keeps the allocation of a long text.
    pub(crate) fn from_text(mut text: String, string_type: StringType) -> Result<Self, Error> {
        const WORTH_KEEPING: usize = 4096;

        if text.len() < WORTH_KEEPING {
            return Self::new(text.as_bytes(), string_type);
        }
        text.shrink_to_fit();
        Self::from_storage(&mut Storage::Large(text.into()), StringType::Bytes, Form::WellFormed).into_type(string_type)
    }

    /// Copies bytes that are known to be valid for `string_type` as they are.
    #[inline]
    pub(crate) fn vetted(bytes: &[u8], string_type: StringType) -> Self {
        Self::trusted(bytes, string_type, Form::required_by(string_type))
    }

    /// Copies bytes that are known to have `form`, which is enough for `string_type`.
    #[inline(always)]
    fn trusted(bytes: &[u8], string_type: StringType, form: Form) -> Self {
        match Inline::new(bytes, string_type) {
            Some(inline) => Self(Repr::Inline(inline.knowing(form))),
            None => Self::shared(Buffer::copy_of(bytes, form), string_type),
        }
    }

    /// Takes the bytes of `storage`, which is only borrowed because moving it costs as much as this.
    #[inline(always)]
    fn from_storage(storage: &mut Storage, string_type: StringType, form: Form) -> Self {
        match storage {
            Storage::Large(bytes) if bytes.len() > Inline::CAPACITY => {
                Self::shared(Buffer::taking(bytes, form), string_type)
            }
            _ => Self::trusted(storage.as_slice(), string_type, form),
        }
    }

    #[inline(always)]
    fn shared(buffer: Rc<Buffer>, string_type: StringType) -> Self {
        Self(Repr::Shared { string_type, start: 0, buffer })
    }

    /// Runs an algorithm with this string's ruler.
    ///
    /// The one algorithm is compiled twice: in line for one byte a character, where every test of
    /// the unit folds away, and out of line for the rest. So `algorithm` must be `#[inline(always)]`.
    #[inline(always)]
    pub(crate) fn measure<'a, T>(&'a self, algorithm: impl FnOnce(Ruler<'a>) -> T) -> T {
        match self.narrow_ruler(self.string_type()) {
            Some(ruler) => algorithm(ruler),
            None => self.measure_wide(algorithm),
        }
    }

    #[inline(never)]
    fn measure_wide<'a, T>(&'a self, algorithm: impl FnOnce(Ruler<'a>) -> T) -> T {
        algorithm(self.ruler())
    }

    /// Returns a ruler by bytes, if it is known that as `string_type` each is a character.
    #[inline(always)]
    pub(crate) fn narrow_ruler(&self, string_type: StringType) -> Option<Ruler<'_>> {
        let is_bytes = string_type == StringType::Bytes;
        match &self.0 {
            Repr::Inline(inline) if inline.is_plain() || is_bytes => Some(Ruler::of_bytes(inline.as_bytes())),
            Repr::Shared { start, buffer, .. } if is_bytes || buffer.facts().at_least == Form::Plain => {
                Some(Ruler { bytes: &buffer.as_bytes()[*start as usize..], unit: Unit::Byte, buffer: Some(buffer) })
            }
            _ => None,
        }
    }

    #[inline(always)]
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
                Ruler { bytes: inline.as_bytes(), unit, buffer: None }
            }
            Repr::Shared { string_type, start, buffer } => Self::shared_ruler(buffer, *start as usize, *string_type),
        }
    }

    #[inline(always)]
    fn shared_ruler(buffer: &Buffer, start: usize, string_type: StringType) -> Ruler<'_> {
        let unit = match string_type {
            StringType::Bytes => Unit::Byte,
            _ if buffer.has_form(Form::Plain) => Unit::Byte,
            StringType::Codepoints => Unit::CodePoint,
            _ if buffer.has_form(Form::Inert) => Unit::CodePoint,
            StringType::Graphemes | StringType::Text => Unit::Grapheme,
        };
        Ruler { bytes: &buffer.as_bytes()[start..], unit, buffer: Some(buffer) }
    }
}
