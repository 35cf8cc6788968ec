//! Converting between Unicode and other encodings, in memory and on streams.
//!
//! ```
//! use rexx_unicode::encoding::{Encoding, Handling};
//!
//! let ebcdic = Encoding::from_name("ibm-1047")?;
//! assert_eq!(ebcdic.encode("Olé", Handling::Syntax)?, b"\xD6\x93\x51");
//! assert_eq!(ebcdic.decode(b"\xD6\x93\x51", Handling::Syntax)?, "Olé");
//!
//! let error = ebcdic.encode("5 €", Handling::Syntax).unwrap_err();
//! assert_eq!(error.to_string(), "Cannot encode Unicode codepoint U+20AC to IBM1047.");
//! assert_eq!(error.offset(), Some(2));
//! # Ok::<(), rexx_unicode::encoding::Error>(())
//! ```
//!
//! Only what gives TEXT normalizes. A [`Channel`] and [`Encoding::decode_as`] drop a byte order
//! mark; elsewhere that is the character U+FEFF.

mod blocks;
mod catalogue;
mod ebcdic;
mod error;
mod multi_byte;
mod names;
mod options;
mod single_byte;
mod stream;
mod utf8;
mod wide;

use std::fmt;

pub use error::{Error, ErrorKind};
pub use options::{Handling, Target, Targets};
pub use stream::{Buffered, Channel, ChannelQuery, Counter, EncodedLine, Lookahead, StreamCommand};
pub use utf8::Utf8Format;

use crate::{RexxString, StringType};
use multi_byte::State;
use single_byte::Table;
use wide::Order;

/// A character encoding. Two are equal if they have the same official name.
#[derive(Clone, Copy)]
pub struct Encoding {
    name: &'static str,
    aliases: &'static [&'static str],
    codec: Codec,
}

#[derive(Clone, Copy)]
enum Codec {
    Utf8,
    Utf16(Order),
    Utf32(Order),
    SingleByte(&'static Table),
    MultiByte(&'static encoding_rs::Encoding),
}

/// What some bytes start with. The numbers are lengths in bytes.
#[derive(Clone, Copy)]
enum Step {
    Char(char, usize),
    IllFormed(usize),
    /// An escape sequence, which only changes the meaning of what follows.
    Shift(usize),
    Incomplete,
}

impl Encoding {
    /// Returns the official name.
    pub fn name(self) -> &'static str {
        self.name
    }

    /// Returns the other names, apart from the labels of the WHATWG Encoding Standard.
    pub fn aliases(self) -> &'static [&'static str] {
        self.aliases
    }

    /// Returns the size of a code unit, which is the fewest bytes that a code point takes.
    pub fn unit_width(self) -> usize {
        match self.codec {
            Codec::Utf16(_) => 2,
            Codec::Utf32(_) => 4,
            _ => 1,
        }
    }

    /// Returns the most bytes that a code point takes.
    pub fn max_width(self) -> usize {
        match self.codec {
            Codec::SingleByte(_) => 1,
            Codec::MultiByte(encoding) => multi_byte::max_width(encoding),
            _ => 4,
        }
    }

    /// Tells whether all code points take the same number of bytes.
    pub fn is_fixed_width(self) -> bool {
        self.unit_width() == self.max_width()
    }

    /// Returns the code unit that ends a line: LF, or NL in EBCDIC.
    pub fn line_end(self) -> &'static [u8] {
        self.cr_lf().map_or(b"\x15", |pair| &pair[self.unit_width()..])
    }

    /// Returns CR LF, which also ends a line unless the encoding is EBCDIC.
    pub fn cr_lf(self) -> Option<&'static [u8]> {
        Some(match self.codec {
            Codec::SingleByte(table) if table.is_ebcdic() => return None,
            Codec::Utf16(Order::Big) => b"\0\r\0\n",
            Codec::Utf16(Order::Little) => b"\r\0\n\0",
            Codec::Utf32(Order::Big) => b"\0\0\0\r\0\0\0\n",
            Codec::Utf32(Order::Little) => b"\r\0\0\0\n\0\0\0",
            _ => b"\r\n",
        })
    }

    /// Returns the line end that is written on this system.
    pub fn native_line_end(self) -> &'static [u8] {
        self.cr_lf().filter(|_| cfg!(windows)).unwrap_or(self.line_end())
    }

    /// Returns how many more bytes would complete the code point that `bytes` starts.
    ///
    /// That is 0 if it is complete, or if nothing could complete it. Where the bytes so far leave
    /// the length open, the answer is the least.
    pub fn bytes_needed(self, bytes: &[u8]) -> usize {
        let width = match (self.step(&mut State::default(), bytes), self.codec, bytes) {
            (Step::Incomplete, _, []) => self.unit_width(),
            (Step::Incomplete, Codec::Utf8, [lead, ..]) => lead.leading_ones() as usize,
            (Step::Incomplete, Codec::Utf16(Order::Big), [0xD8..=0xDB]) => 4,
            (Step::Incomplete, ..) => (bytes.len() + 1).next_multiple_of(self.unit_width()),
            _ => 0,
        };
        width.saturating_sub(bytes.len())
    }

    /// Tells whether `bytes` are well-formed in this encoding.
    pub fn is_valid(self, bytes: &[u8]) -> bool {
        match self.codec {
            Codec::Utf8 => simdutf8::basic::from_utf8(bytes).is_ok(),
            _ => self.decode(bytes, Handling::Syntax).is_ok(),
        }
    }

    /// Decodes `bytes`. Under the names UTF-16 and UTF-32, a little-endian mark sets the order.
    ///
    /// # Errors
    ///
    /// With [`Handling::Syntax`], the first ill-formed sequence.
    pub fn decode(self, bytes: &[u8], handling: Handling) -> Result<String, Error> {
        handling.settle(self.in_order_of(bytes).decode_from(&mut State::default(), bytes, bytes.len(), handling))
    }

    /// Decodes `bytes` to a string of the type `target`, without a byte order mark.
    ///
    /// ```
    /// use rexx_unicode::StringType;
    /// use rexx_unicode::encoding::{Encoding, Handling};
    ///
    /// let text = Encoding::from_name("UTF-16")?.decode_as(b"\xFF\xFEe\0\x01\x03", StringType::Text, Handling::Syntax)?;
    /// assert_eq!(text.as_bytes(), "é".as_bytes());
    /// # Ok::<(), rexx_unicode::encoding::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`Self::decode`], and a result that is too large for a string.
    pub fn decode_as(self, bytes: &[u8], target: StringType, handling: Handling) -> Result<RexxString, Error> {
        let mut text = self.decode(bytes, handling)?;
        if text.starts_with('\u{FEFF}') {
            text.remove(0);
        }
        RexxString::from_text(text, target).map_err(|error| Error::argument(error.to_string().trim_end_matches('.')))
    }

    fn in_order_of(self, bytes: &[u8]) -> Self {
        let codec = match (bytes, self.name) {
            ([0xFF, 0xFE, ..], "UTF-16") => Codec::Utf16(Order::Little),
            ([0xFF, 0xFE, 0, 0, ..], "UTF-32") => Codec::Utf32(Order::Little),
            _ => self.codec,
        };
        Self { codec, ..self }
    }

    /// Decodes `bytes` up to `end`. Those beyond it only help to tell where a fault ends.
    fn decode_from(self, state: &mut State, bytes: &[u8], end: usize, handling: Handling) -> Result<String, Error> {
        let mut text = String::with_capacity(end);
        let mut offset = 0;
        while offset < end {
            offset += self.decode_run(*state, &bytes[offset..end], &mut text);
            if offset == end {
                break;
            }
            let rest = &bytes[offset..];
            offset += match self.step(state, rest) {
                Step::Char(character, length) => {
                    text.push(character);
                    length
                }
                Step::Shift(length) => length,
                fault => {
                    let length = if let Step::IllFormed(length) = fault { length } else { self.bad_end(rest) };
                    if handling != Handling::Replace {
                        return Err(Error::ill_formed(self.name, &bytes[..end], offset, length));
                    }
                    text.push(char::REPLACEMENT_CHARACTER);
                    length
                }
            };
        }
        Ok(text)
    }

    /// Decodes a well-formed start of `bytes` in bulk, and returns its length.
    fn decode_run(self, state: State, bytes: &[u8], text: &mut String) -> usize {
        match self.codec {
            Codec::Utf8 => {
                let run = utf8::valid_start(bytes);
                text.push_str(run);
                run.len()
            }
            Codec::Utf16(order) => wide::decode_run16(order, bytes, text),
            Codec::Utf32(order) => wide::decode_run32(order, bytes, text),
            Codec::SingleByte(table) => table.decode_run(bytes, text),
            Codec::MultiByte(encoding) => multi_byte::decode_run(encoding, state, bytes, text),
        }
    }

    #[inline]
    fn step(self, state: &mut State, bytes: &[u8]) -> Step {
        match self.codec {
            Codec::Utf8 => utf8::step(bytes),
            Codec::Utf16(order) => wide::step16(order, bytes),
            Codec::Utf32(order) => wide::step32(order, bytes),
            Codec::SingleByte(table) => table.step(bytes),
            Codec::MultiByte(encoding) => multi_byte::step(encoding, state, bytes),
        }
    }

    /// Returns how much of an incomplete sequence at the end of the data counts as one fault.
    fn bad_end(self, rest: &[u8]) -> usize {
        if matches!(self.codec, Codec::Utf16(_)) { rest.len().min(2) } else { rest.len() }
    }

    /// Encodes `text`, which is read as UTF-8.
    ///
    /// Only [`Handling::Replace`] writes a look-alike, such as `\` for `¥` in Shift_JIS.
    ///
    /// # Errors
    ///
    /// With [`Handling::Syntax`], ill-formed UTF-8 or the first code point that the encoding lacks.
    pub fn encode(self, text: impl AsRef<[u8]>, handling: Handling) -> Result<Vec<u8>, Error> {
        let text = text.as_ref();
        handling.settle(match simdutf8::basic::from_utf8(text) {
            Ok(text) => self.encode_str(text, handling),
            Err(_) => Self::UTF_8.decode(text, handling).and_then(|text| self.encode_str(&text, handling)),
        })
    }

    fn encode_str(self, text: &str, handling: Handling) -> Result<Vec<u8>, Error> {
        let replaces = handling == Handling::Replace;
        match self.codec {
            Codec::Utf8 => Ok(text.into()),
            Codec::Utf16(order) => Ok(wide::encode16(order, text)),
            Codec::Utf32(order) => Ok(wide::encode32(order, text)),
            Codec::SingleByte(table) => table.encode(text, replaces),
            Codec::MultiByte(encoding) => multi_byte::encode(encoding, text, replaces),
        }
        .map_err(|(offset, character)| Error::unmappable(self.name, offset, character))
    }

    /// Decodes `bytes`, and encodes them as `target`.
    ///
    /// # Errors
    ///
    /// Those of [`Self::decode`] and [`Self::encode`].
    pub fn transcode(self, bytes: &[u8], target: Self, handling: Handling) -> Result<Vec<u8>, Error> {
        target.encode(self.decode(bytes, handling)?, handling)
    }
}

impl PartialEq for Encoding {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Encoding {}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name)
    }
}

impl fmt::Debug for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Encoding").field(&self.name).finish()
    }
}
