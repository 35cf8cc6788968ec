//! Why a conversion, or a request for one, failed.

use std::fmt;

/// A failure to encode or decode, or to understand an option.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: Box<str>,
    offset: Option<usize>,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The bytes are not valid in their encoding.
    IllFormed,
    /// The encoding lacks a code point.
    Unmappable,
    /// A name or an option is unknown, or a request is at odds with the options.
    InvalidArgument,
    /// The lines of a stream in this encoding cannot be counted or gone to.
    NotLineAddressable,
}

impl Error {
    /// Returns what went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Returns where bad data starts, in bytes from 0. The message counts from 1.
    pub fn offset(&self) -> Option<usize> {
        self.offset
    }

    #[cold]
    pub(super) fn new(kind: ErrorKind, message: impl Into<Box<str>>) -> Self {
        Self { kind, message: message.into(), offset: None }
    }

    pub(super) fn argument(message: impl Into<Box<str>>) -> Self {
        Self::new(ErrorKind::InvalidArgument, message)
    }

    /// Makes a message such as `Invalid option 'X'`.
    pub(super) fn quoting(complaint: &str, word: &[u8]) -> Self {
        Self::argument(format!("{complaint} '{}'", String::from_utf8_lossy(word)))
    }

    #[cold]
    pub(super) fn ill_formed(encoding: &str, bytes: &[u8], offset: usize, length: usize) -> Self {
        Self::ill_formed_at(encoding, &bytes[offset..], offset, length)
    }

    /// Describes the first `length` bytes of `rest`, which lies at `offset` in the whole.
    #[cold]
    pub(super) fn ill_formed_at(encoding: &str, rest: &[u8], offset: usize, length: usize) -> Self {
        // As for strings, a UTF-8 sequence is shown through the byte that cannot belong to it.
        let is_cut_short = encoding == "UTF-8" && matches!(rest, [0xC2..=0xF4, ..]);
        let hex: String =
            rest.iter().take(length + usize::from(is_cut_short)).map(|byte| format!("{byte:02X}")).collect();
        let message = format!("Invalid {encoding} sequence in position {} of string: '{hex}'X", offset + 1);
        Self { offset: Some(offset), ..Self::new(ErrorKind::IllFormed, message) }
    }

    #[cold]
    pub(super) fn unmappable(encoding: &str, offset: usize, character: char) -> Self {
        let message = format!("Cannot encode Unicode codepoint U+{:04X} to {encoding}", u32::from(character));
        Self { offset: Some(offset), ..Self::new(ErrorKind::Unmappable, message) }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}.", self.message)
    }
}

impl std::error::Error for Error {}
