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
pub struct Error(Box<ErrorKind>);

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
        &self.0
    }

    /// Describes the bad sequence that starts at `offset`.
    #[cold]
    pub(crate) fn ill_formed(text: &[u8], offset: usize) -> Self {
        let rest = &text[offset..];
        let plausible = rest.utf8_chunks().next().map_or(0, |chunk| chunk.invalid().len());
        let has_lead_byte = matches!(rest.first(), Some(0xC2..=0xF4));
        let bytes = rest.iter().copied().take(plausible + usize::from(has_lead_byte)).collect();
        Self(Box::new(ErrorKind::IllFormed { offset, bytes }))
    }

    #[cold]
    pub(crate) fn bad_pad(pad: &RexxString) -> Self {
        Self(Box::new(ErrorKind::PadNotOneCharacter { pad: pad.as_bytes().to_vec() }))
    }

    #[cold]
    pub(crate) fn too_large() -> Self {
        Self(Box::new(ErrorKind::TooLarge))
    }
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
