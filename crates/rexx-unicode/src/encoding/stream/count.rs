//! Counting the characters or lines of a stream without reading them into strings.

use super::super::{Encoding, State, Step};
use super::Channel;
use super::framing::Framing;
use super::write::TO_ASCII;
use crate::StringType;
use crate::unicode::graphemes;

/// Counts what a [`Channel`] would read from the bytes that it is fed, in pieces of any size.
/// An ill-formed sequence counts as U+FFFD.
///
/// ```
/// use rexx_unicode::StringType;
/// use rexx_unicode::encoding::{Channel, Encoding, Handling};
///
/// let mut whole = Channel::new(Encoding::UTF_8, StringType::Text, Handling::Syntax).char_counter();
/// whole.feed("año\r\n".as_bytes());
/// let first_line = whole.clone();
/// whole.feed(b"e\xCC");
/// whole.feed(b"\x81!");
/// assert_eq!((whole.total(), whole.after(&first_line)), (6, 2));
/// ```
#[derive(Clone, Debug)]
pub struct Counter {
    encoding: Encoding,
    unit: Unit,
    /// The characters that have begun, or the lines that have ended.
    count: u64,
    bytes_fed: u64,
    /// The start of a sequence or code unit that the next piece may finish.
    unfinished: Vec<u8>,
}

#[derive(Clone, Debug)]
enum Unit {
    Chars {
        state: State,
        target: StringType,
        last: String,
    },
    Lines {
        framing: Framing,
        /// The first few bytes of the line that has not ended.
        open: Vec<u8>,
        /// What may follow the last line without being one.
        closing: &'static [u8],
    },
}

impl Channel {
    /// Returns a counter of characters, which starts where the channel has stopped reading.
    pub fn char_counter(&self) -> Counter {
        self.counter(Unit::Chars { state: self.state, target: self.target, last: String::new() })
    }

    /// Returns a counter of lines. See also [`Self::note_line_ends`].
    pub fn line_counter(&self) -> Counter {
        let closing = if self.is_stateful() { TO_ASCII } else { b"" };
        self.counter(Unit::Lines { framing: self.framing, open: Vec::new(), closing })
    }

    fn counter(&self, unit: Unit) -> Counter {
        Counter { encoding: self.encoding, unit, count: 0, bytes_fed: 0, unfinished: Vec::new() }
    }
}

impl Counter {
    /// Counts the bytes that come next.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.bytes_fed += bytes.len() as u64;
        self.unfinished.extend_from_slice(bytes);
        let mut rest = &self.unfinished[..];
        match &mut self.unit {
            Unit::Chars { state, target, last } => {
                let (seam, mut last_start) = (last.len(), 0);
                rest = decode_finished(self.encoding, state, rest, last);
                self.count += count_starts(last, seam, *target, &mut last_start);
                last.drain(..last_start);
            }
            Unit::Lines { framing, open, closing } => {
                while let Some(end) = framing.find_end(rest) {
                    (rest, self.count) = (&rest[end..], self.count + 1);
                    open.clear();
                }
                open.extend(rest.iter().take(closing.len() + 1 - open.len()));
                rest = &rest[rest.len() - rest.len() % self.encoding.unit_width()..];
            }
        }
        self.unfinished.drain(..self.unfinished.len() - rest.len());
    }

    /// Returns how many bytes have been fed.
    pub fn bytes_fed(&self) -> u64 {
        self.bytes_fed
    }

    /// Returns the count, if the data ends here.
    pub fn total(&self) -> u64 {
        match self.unit {
            Unit::Chars { .. } if self.unfinished.is_empty() => self.count,
            Unit::Chars { .. } => {
                self.count + self.unfinished.len().div_ceil(self.encoding.bad_end(&self.unfinished)) as u64
            }
            Unit::Lines { framing: Framing::Records(length), .. } => self.bytes_fed.div_ceil(length as u64),
            Unit::Lines { ref open, closing, .. } => self.count + u64::from(!open.is_empty() && open != closing),
        }
    }

    /// Returns what is left to a reader who has got as far as `passed`, a counter that was fed a
    /// start of the same bytes. Keeping both makes it cheap to ask again after each read.
    pub fn after(&self, passed: &Self) -> u64 {
        let bytes_left = self.bytes_fed.saturating_sub(passed.bytes_fed);
        match self.unit {
            _ if bytes_left == 0 => 0,
            Unit::Chars { .. } => self.total().saturating_sub(passed.total()),
            Unit::Lines { framing: Framing::Records(length), .. } => bytes_left.div_ceil(length as u64),
            Unit::Lines { .. } => self.total().saturating_sub(passed.count),
        }
    }
}

/// Decodes `bytes` onto `text`, and returns the unfinished sequence at their end.
fn decode_finished<'a>(encoding: Encoding, state: &mut State, mut bytes: &'a [u8], text: &mut String) -> &'a [u8] {
    while !bytes.is_empty() {
        bytes = &bytes[encoding.decode_run(*state, bytes, text)..];
        let (character, length) = match encoding.step(state, bytes) {
            Step::Char(character, length) => (Some(character), length),
            Step::IllFormed(length) => (Some(char::REPLACEMENT_CHARACTER), length),
            Step::Shift(length) => (None, length),
            Step::Incomplete => break,
        };
        text.extend(character);
        bytes = &bytes[length..];
    }
    bytes
}

/// Counts the characters that start at `seam` or later, and moves `last_start` to the last of them.
pub(super) fn count_starts(text: &str, seam: usize, target: StringType, last_start: &mut usize) -> u64 {
    if !matches!(target, StringType::Graphemes | StringType::Text) {
        *last_start = text.len();
        return text[seam..].chars().count() as u64;
    }
    let mut count = 0;
    for (offset, _) in text[seam..].char_indices() {
        if graphemes::is_boundary(&text.as_bytes()[*last_start..], seam + offset - *last_start) {
            (count, *last_start) = (count + 1, seam + offset);
        }
    }
    count
}
