//! Why a string operation failed.

use std::fmt;

use crate::RexxString;

/// A failed string operation. It is one word wide, so that results stay small.
///
/// ```
/// use rexx_unicode::{RexxString, StringType};
///
/// let error = RexxString::new(b"a\xE2\x82b", StringType::Text).unwrap_err();
/// assert_eq!(error.to_string(), "Invalid UTF-8 sequence in position 2 of string: 'E28262'X.");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    is_cut_character: bool,
}

/// The details of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Bytes that had to be well-formed UTF-8 were not.
    IllFormed {
        /// Where the bad sequence starts, in bytes from 0. The message counts from 1.
        offset: usize,
        /// The sequence, through the first byte that cannot belong or to the end of the string.
        bytes: Vec<u8>,
    },
    /// A pad was not exactly one character.
    PadNotOneCharacter {
        /// The bytes of the pad.
        pad: Vec<u8>,
    },
    /// The result would exceed [`RexxString::MAX_BYTES`], or there was no memory for it.
    TooLarge,
}

impl Error {
    /// Returns what went wrong.
    pub fn kind(&self) -> &ErrorKind {
        &self.0.kind
    }

    /// Tells whether ill-formed bytes look like text that was cut inside a character, rather than like
    /// binary data or another encoding.
    ///
    /// ```
    /// use rexx_unicode::{RexxString, StringType};
    ///
    /// let error = |bytes| RexxString::new(bytes, StringType::Text).unwrap_err();
    /// assert!(error(b"gr\xC3").is_cut_character());
    /// assert!(!error(b"\x89PNG\r\n\x1A\n\0\0").is_cut_character());
    /// ```
    pub fn is_cut_character(&self) -> bool {
        self.0.is_cut_character
    }

    fn new(kind: ErrorKind) -> Self {
        Self(Box::new(Details { kind, is_cut_character: false }))
    }

    /// Describes the bad sequence that starts at `offset`.
    #[cold]
    pub(crate) fn ill_formed(text: &[u8], offset: usize) -> Self {
        let rest = &text[offset..];
        let plausible = rest.utf8_chunks().next().map_or(0, |chunk| chunk.invalid().len());
        let has_lead_byte = matches!(rest.first(), Some(0xC2..=0xF4));
        let bytes = rest.iter().copied().take(plausible + usize::from(has_lead_byte)).collect();
        let kind = ErrorKind::IllFormed { offset, bytes };
        Self(Box::new(Details { kind, is_cut_character: looks_cut(text, offset) }))
    }

    #[cold]
    pub(crate) fn bad_pad(pad: &RexxString) -> Self {
        Self::new(ErrorKind::PadNotOneCharacter { pad: pad.as_bytes().to_vec() })
    }

    #[cold]
    pub(crate) fn too_large() -> Self {
        Self::new(ErrorKind::TooLarge)
    }
}

/// A cut leaves the first or the last bytes of one character, among otherwise ordinary text.
fn looks_cut(text: &[u8], offset: usize) -> bool {
    const NEARBY: usize = 16;
    let near = &text[offset.saturating_sub(NEARBY)..text.len().min(offset + NEARBY)];
    let is_binary = |byte: &u8| matches!(byte, 0..=0x08 | 0x0E..=0x1F | 0xC0 | 0xC1 | 0xF5..);
    let continuations = text[offset..].iter().take(4).take_while(|byte| matches!(byte, 0x80..=0xBF)).count();
    // In a single-byte encoding, a letter follows the supposed first byte at once.
    let precedes_letter = text[offset] >= 0xC2 && text.get(offset + 1).is_some_and(u8::is_ascii_lowercase);
    continuations < 4 && !precedes_letter && !near.iter().any(is_binary)
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            ErrorKind::IllFormed { offset, bytes } => {
                let position = offset + 1;
                write!(formatter, "Invalid UTF-8 sequence in position {position} of string: '")?;
                bytes.iter().try_for_each(|byte| write!(formatter, "{byte:02X}"))?;
                write!(formatter, "'X.")
            }
            ErrorKind::PadNotOneCharacter { pad } => {
                let pad = String::from_utf8_lossy(pad);
                write!(formatter, "The pad '{pad}' is not exactly one character.")
            }
            ErrorKind::TooLarge => write!(formatter, "The resulting string is too large."),
        }
    }
}

impl std::error::Error for Error {}
