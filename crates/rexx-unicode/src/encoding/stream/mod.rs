//! Streams with an encoding. The caller owns the file; this module says what its bytes mean.

mod command;
mod count;
mod default;
mod framing;
mod lookahead;
mod read;
mod vetted;
mod write;

use std::sync::Arc;

pub use command::{ChannelQuery, StreamCommand};
pub use count::Counter;
pub use lookahead::{Buffered, Lookahead};
pub use write::EncodedLine;

use super::{Codec, Encoding, Error, ErrorKind, Handling, State};
use crate::StringType;
use framing::{EBCDIC_LF, EBCDIC_NL, Framing};
use vetted::Vetted;
use write::Shift;

/// That of UTF-32LE starts with that of UTF-16LE, and so comes before it.
const MARKS: [(&[u8], Encoding); 5] = [
    (b"\xEF\xBB\xBF", Encoding::UTF_8),
    (b"\0\0\xFE\xFF", Encoding::UTF_32BE),
    (b"\xFF\xFE\0\0", Encoding::UTF_32LE),
    (b"\xFE\xFF", Encoding::UTF_16BE),
    (b"\xFF\xFE", Encoding::UTF_16LE),
];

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
    framing: Framing,
    state: State,
    vetted: Vetted,
    /// The number of the line that is read next, if it is known.
    line: Option<u64>,
    /// The character set in which the latest write ended.
    shift: Option<Shift>,
    last_error: Vec<u8>,
    /// The name of the stream, if it has this encoding only by default.
    default_for: Option<Arc<str>>,
}

impl Channel {
    /// How many bytes at the start of an EBCDIC stream decide what ends its lines.
    pub const LINE_END_SAMPLE: usize = 64 * 1024;

    /// Makes a channel that reads strings of the type `target`.
    ///
    /// Any `handling` but [`Handling::Replace`] makes bad data an error.
    pub fn new(encoding: Encoding, target: StringType, handling: Handling) -> Self {
        let handling = if handling == Handling::Replace { handling } else { Handling::Syntax };
        Self {
            encoding,
            target,
            handling,
            mark_length: None,
            framing: Framing::of(encoding),
            state: State::default(),
            vetted: Vetted::default(),
            line: Some(1),
            shift: None,
            last_error: Vec::new(),
            default_for: None,
        }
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

    /// Returns the size of a line in bytes, if the stream was opened with `RECLENGTH`.
    pub fn record_length(&self) -> Option<usize> {
        if let Framing::Records(length) = self.framing { Some(length) } else { None }
    }

    /// Looks for a byte order mark in the first bytes of the stream. Four are always enough.
    ///
    /// The mark of UTF-8, UTF-16 or UTF-32 wins over the name of either of the others.
    pub fn note_start(&mut self, start: &[u8]) {
        if self.may_become_mark(start) && self.marks().all(|(mark, _)| mark != start) {
            self.mark_length = None;
        } else {
            self.take_mark(start);
        }
    }

    fn may_become_mark(&self, start: &[u8]) -> bool {
        self.marks().any(|(mark, _)| mark.len() > start.len() && mark.starts_with(start))
    }

    fn take_mark(&mut self, start: &[u8]) {
        let found = self.marks().find(|(mark, _)| start.starts_with(mark));
        self.mark_length = Some(found.map_or(0, |(mark, _)| mark.len()));
        let Some((_, marked)) = found else { return };
        if marked.unit_width() == self.encoding.unit_width() {
            self.encoding.codec = marked.codec;
        } else {
            self.encoding = marked;
        }
        if self.record_length().is_none() {
            self.framing = Framing::of(marked);
        }
    }

    /// Lists the marks that the stream may have. A name that states a byte order rules out the other.
    fn marks(&self) -> impl Iterator<Item = (&'static [u8], Encoding)> + use<> {
        let named = self.encoding;
        let is_unicode = matches!(named.codec, Codec::Utf8 | Codec::Utf16(_) | Codec::Utf32(_));
        MARKS.into_iter().filter(move |(_, marked)| {
            is_unicode && (marked.unit_width() != named.unit_width() || marked.name.starts_with(named.name))
        })
    }

    /// Tells whether the stream is EBCDIC, and it is still open what ends its lines.
    #[inline]
    pub fn wants_line_ends(&self) -> bool {
        self.framing == Framing::Undecided
    }

    /// Decides what ends the lines of an EBCDIC stream, from its first [`Self::LINE_END_SAMPLE`]
    /// bytes or all that it has. Without an NL among them, LF does.
    ///
    /// [`Self::read_line`] does this for itself, but counting and appending depend on the caller.
    pub fn note_line_ends(&mut self, start: &[u8]) {
        if !self.wants_line_ends() {
            return;
        }
        let sample = &start[..start.len().min(Self::LINE_END_SAMPLE)];
        if sample.contains(&EBCDIC_NL) {
            self.framing = Framing::NewLine;
        } else if sample.contains(&EBCDIC_LF) || sample.len() == Self::LINE_END_SAMPLE {
            self.framing = Framing::Either { writes_line_feed: sample.contains(&EBCDIC_LF) };
        }
    }

    /// Must be called when the read position of the stream has been moved.
    pub fn note_seek(&mut self) {
        (self.state, self.line) = (State::default(), None);
    }

    /// Like [`Self::note_seek`], for a move to the start of a line, whose number errors can then give.
    pub fn note_seek_to_line(&mut self, line: u64) {
        (self.state, self.line) = (State::default(), Some(line));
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
    /// Unless lines can be addressed and, if the program chose the encoding and no records, characters too.
    pub fn check_line_seek(&self) -> Result<(), Error> {
        if !self.is_default() && self.record_length().is_none() {
            self.char_width()?;
        }
        self.check_line_positioning().map_err(|_| self.cannot_seek())
    }

    /// Checks that reading or writing may start at a line other than the first.
    ///
    /// # Errors
    ///
    /// Unless the lines are records from the first byte on, or end in the byte 0A. In the latter
    /// case, the encoding must be single-byte or the default.
    pub fn check_line_positioning(&self) -> Result<(), Error> {
        match self.framing {
            Framing::Records(_) if self.mark_length.unwrap_or(0) == 0 => Ok(()),
            Framing::LineFeed if self.is_default() => Ok(()),
            _ => self.check_lines("positioning").map_err(|error| self.explain_positioning(error)),
        }
    }

    /// Checks that the lines of the stream may be counted as those of bytes are.
    /// [`Self::line_counter`] counts any.
    ///
    /// # Errors
    ///
    /// Unless the encoding is single-byte and ends its lines with LF.
    pub fn check_line_counting(&self) -> Result<(), Error> {
        self.check_lines("counting")
    }

    fn check_lines(&self, action: &str) -> Result<(), Error> {
        if self.encoding.max_width() == 1 && self.framing == Framing::LineFeed {
            return Ok(());
        }
        let message = format!("Line {action} not implemented for encoding '{}'", self.encoding);
        Err(Error::new(ErrorKind::NotLineAddressable, message))
    }

    fn cannot_seek(&self) -> Error {
        self.explain_positioning(Error::quoting(
            "SEEK and POSITION disabled for encoding",
            self.encoding.name.as_bytes(),
        ))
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
