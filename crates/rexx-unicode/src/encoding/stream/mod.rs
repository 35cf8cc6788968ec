//! Streams with an encoding. The caller owns the file; this module says what its bytes mean.

mod command;
mod lookahead;
mod read;

pub use command::{ChannelQuery, StreamCommand};
pub use lookahead::{Buffered, Lookahead};

use super::{Codec, Encoding, Error, ErrorKind, Handling, State};
use crate::StringType;

/// The encoding of one open stream, and what has been learned of that stream so far.
///
/// It decodes piece by piece, and takes from its source exactly the bytes of what it returns.
///
/// ```
/// use rexx_unicode::StringType;
/// use rexx_unicode::encoding::{Buffered, Channel, Encoding, Handling};
///
/// let mut file = Buffered::new(&b"\xFF\xFEe\0\x01\x03t\0\xE9\0\r\0\n\0"[..]);
/// let mut channel = Channel::new(Encoding::from_name("UTF-16")?, StringType::Text, Handling::Replace);
/// channel.skip_mark(&mut file)?;
/// assert_eq!(channel.read_chars(&mut file, 1)?, "é");
/// assert_eq!(channel.read_line(&mut file)?.unwrap(), "té");
/// assert_eq!(channel.read_line(&mut file)?, None);
/// assert_eq!(channel.encode(b"!")?, b"!\0");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Channel {
    /// Keeps its name when a byte order mark changes its byte order.
    encoding: Encoding,
    target: StringType,
    handling: Handling,
    /// `None` until enough of the start of the stream has been seen.
    mark_length: Option<usize>,
    state: State,
    last_error: Vec<u8>,
}

impl Channel {
    /// Makes a channel that reads strings of the type `target`.
    ///
    /// Any `handling` but [`Handling::Replace`] makes bad data an error.
    pub fn new(encoding: Encoding, target: StringType, handling: Handling) -> Self {
        let handling = if handling == Handling::Replace { handling } else { Handling::Syntax };
        Self { encoding, target, handling, mark_length: None, state: State::default(), last_error: Vec::new() }
    }

    /// Returns the encoding, in the byte order of the stream.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// Returns the type of the strings that are read.
    pub fn target(&self) -> StringType {
        self.target
    }

    /// Returns the length of the byte order mark, once [`Self::note_start`] has been able to tell.
    pub fn mark_length(&self) -> Option<usize> {
        self.mark_length
    }

    /// Looks for a byte order mark in the first bytes of the stream. Four are always enough.
    pub fn note_start(&mut self, start: &[u8]) {
        let marks: &[(&[u8], Encoding)] = match self.encoding.codec {
            Codec::Utf8 => &[(b"\xEF\xBB\xBF", Encoding::UTF_8)],
            Codec::Utf16(_) => &[(b"\xFE\xFF", Encoding::UTF_16BE), (b"\xFF\xFE", Encoding::UTF_16LE)],
            Codec::Utf32(_) => &[(b"\0\0\xFE\xFF", Encoding::UTF_32BE), (b"\xFF\xFE\0\0", Encoding::UTF_32LE)],
            _ => &[],
        };
        self.mark_length = Some(0);
        // `UTF-16` takes the marks of `UTF-16BE` and `UTF-16LE`, and those take only their own.
        for (mark, marked) in marks.iter().filter(|(_, marked)| marked.name.starts_with(self.encoding.name)) {
            if start.starts_with(mark) {
                (self.encoding.codec, self.mark_length) = (marked.codec, Some(mark.len()));
            } else if mark.starts_with(start) {
                self.mark_length = None;
            }
        }
    }

    /// Must be called when the read position of the stream has been moved.
    pub fn note_seek(&mut self) {
        self.state = State::default();
    }

    /// Encodes `text`, which is read as UTF-8, for writing.
    ///
    /// # Errors
    ///
    /// Those of [`Encoding::encode`].
    pub fn encode(&mut self, text: &[u8]) -> Result<Vec<u8>, Error> {
        self.last_error.clear();
        self.encoding.encode(text, self.handling).inspect_err(|_| self.last_error = text.into())
    }

    /// Returns the bytes per character, if positions in the stream count characters.
    ///
    /// # Errors
    ///
    /// Unless the encoding has a fixed width and the target is CODEPOINTS.
    pub fn char_width(&self) -> Result<usize, Error> {
        if self.encoding.is_fixed_width() && self.target == StringType::Codepoints {
            Ok(self.encoding.unit_width())
        } else {
            Err(self.cannot_seek())
        }
    }

    /// Checks that SEEK may go to a line other than the first.
    ///
    /// # Errors
    ///
    /// Unless both characters and lines can be addressed.
    pub fn check_line_seek(&self) -> Result<(), Error> {
        self.char_width()?;
        self.check_line_positioning().map_err(|_| self.cannot_seek())
    }

    /// Checks that reading or writing may start at a line other than the first.
    ///
    /// # Errors
    ///
    /// Unless the encoding is single-byte and ends its lines with LF.
    pub fn check_line_positioning(&self) -> Result<(), Error> {
        self.check_lines("positioning")
    }

    /// Checks that the lines of the stream may be counted.
    ///
    /// # Errors
    ///
    /// As for [`Self::check_line_positioning`].
    pub fn check_line_counting(&self) -> Result<(), Error> {
        self.check_lines("counting")
    }

    fn check_lines(&self, action: &str) -> Result<(), Error> {
        if self.encoding.max_width() == 1 && self.encoding.line_end() == b"\n" {
            return Ok(());
        }
        let message = format!("Line {action} not implemented for encoding '{}'", self.encoding);
        Err(Error::new(ErrorKind::NotLineAddressable, message))
    }

    fn cannot_seek(&self) -> Error {
        Error::quoting("SEEK and POSITION disabled for encoding", self.encoding.name.as_bytes())
    }

    /// Answers `QUERY ENCODING`.
    pub fn answer(&self, query: ChannelQuery) -> Vec<u8> {
        let words = [self.encoding.name, self.target.name(), self.handling.name()];
        match query {
            ChannelQuery::All => words.join(" ").into(),
            ChannelQuery::Name => words[0].into(),
            ChannelQuery::Target => words[1].into(),
            ChannelQuery::Handling => words[2].into(),
            ChannelQuery::LastError => self.last_error.clone(),
        }
    }
}
