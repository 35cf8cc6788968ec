//! One stream with an encoding. The interpreter owns it, so its bytes have to be asked for.

use std::io;

use rexx_unicode::encoding::{self, Channel, ChannelQuery, Counter, Lookahead};

use crate::reply::{Fault, Reply, Result};

#[derive(Clone, Copy)]
pub enum Unit {
    Char,
    Line,
}

pub struct OpenStream {
    channel: Channel,
    ahead: Ahead,
    /// For each [`Unit`].
    tallies: [Option<Tally>; 2],
    /// Whether the write position has been moved, so that a write may change what was fetched.
    overwrites: bool,
}

/// Bytes that have been fetched. The program has had the first `taken`.
#[derive(Default)]
struct Ahead {
    bytes: Vec<u8>,
    /// Where they start in the file.
    offset: u64,
    taken: usize,
    is_complete: bool,
}

impl Ahead {
    fn position(&self) -> u64 {
        self.offset + self.taken as u64
    }
}

impl Lookahead for Ahead {
    fn look(&mut self, least: usize) -> io::Result<&[u8]> {
        let rest = &self.bytes[self.taken..];
        if rest.len() >= least || self.is_complete { Ok(rest) } else { Err(io::ErrorKind::WouldBlock.into()) }
    }

    fn advance(&mut self, count: usize) {
        self.taken += count;
    }
}

/// Counts a file from `start` once, and then only what is read of it.
struct Tally {
    start: u64,
    whole: Counter,
    passed: Counter,
}

impl OpenStream {
    pub fn new(channel: Channel) -> Self {
        Self { channel, ahead: Ahead::default(), tallies: [None, None], overwrites: false }
    }

    pub fn answer(&self, query: ChannelQuery) -> Vec<u8> {
        self.channel.answer(query)
    }

    fn mark(&self) -> u64 {
        self.channel.mark_length().unwrap_or(0) as u64
    }

    /// Learns the byte order and the line ends of a file, which writing obeys too.
    pub fn note_start(&mut self, start: &[u8]) {
        self.channel.note_start(start);
        self.channel.note_line_ends(start);
        self.ahead.offset = self.mark();
    }

    /// Follows the read position of a file, which anybody may have moved.
    pub fn locate(&mut self, offset: u64) {
        let offset = offset.max(self.mark());
        if offset == self.ahead.position() {
            return;
        }
        self.start_afresh(offset);
        if offset == self.mark() { self.channel.note_seek_to_line(1) } else { self.channel.note_seek() }
    }

    fn start_afresh(&mut self, offset: u64) {
        (self.ahead, self.tallies) = (Ahead { offset, ..Ahead::default() }, [None, None]);
    }

    /// Adds bytes, where none means that the data has ended.
    pub fn feed(&mut self, bytes: &[u8]) {
        let ahead = &mut self.ahead;
        ahead.offset = ahead.position();
        ahead.bytes.drain(..std::mem::take(&mut ahead.taken));
        ahead.bytes.extend(bytes);
        ahead.is_complete = bytes.is_empty();
    }

    /// Reads `count` characters, or else a line. An ambient reply says `END`, or asks for `MORE`
    /// bytes or for a `LINE`: those up to the next 0A.
    pub fn read(&mut self, count: Option<usize>) -> Result<Reply> {
        if self.channel.skip_mark(&mut self.ahead).is_err() {
            return Reply::ambient("MORE");
        }
        let (before, start) = (self.channel.clone(), self.ahead.taken);
        let read = match count {
            Some(count) => self.channel.read_chars(&mut self.ahead, count as u64).map(Some),
            None => self.channel.read_line(&mut self.ahead),
        };
        // More may be written to a stream that has ended.
        self.ahead.is_complete = false;
        if read.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::WouldBlock) {
            (self.channel, self.ahead.taken) = (before, start);
            let ends_in_0a = self.channel.encoding().line_end() == b"\n" && self.channel.record_length().is_none();
            return Reply::ambient(if count.is_none() && ends_in_0a { "LINE" } else { "MORE" });
        }
        for tally in self.tallies.iter_mut().flatten() {
            tally.passed.feed(&self.ahead.bytes[start..self.ahead.taken]);
        }
        match read.map_err(io::Error::downcast::<encoding::Error>) {
            Ok(Some(text)) => Ok(Reply::Typed(text)),
            Ok(None) => Reply::ambient("END"),
            Err(Ok(error)) => Err(error.into()),
            Err(Err(_)) => Err(Fault("5", Vec::new())),
        }
    }

    /// Returns the bytes to write, or an ambient `LONG` for a line that does not fit its record.
    pub fn write(&mut self, text: &[u8], ends_line: bool) -> Result<Reply> {
        if self.overwrites {
            self.start_afresh(self.ahead.position());
        }
        if !ends_line {
            return Reply::bytes(self.channel.write_chars(text)?);
        }
        match self.channel.write_line(text)? {
            Some((bytes, line_end)) => Reply::bytes([&*bytes, line_end].concat()),
            None => Reply::ambient("LONG"),
        }
    }

    /// Counts the next `bytes`. Answers what is left so far, and the position of the bytes to follow.
    pub fn count(&mut self, unit: Unit, bytes: &[u8]) -> Result<Reply> {
        let tally = self.tallies[unit as usize].get_or_insert_with(|| {
            let counter = match unit {
                Unit::Char => self.channel.char_counter(),
                Unit::Line => self.channel.line_counter(),
            };
            Tally { start: self.ahead.position(), whole: counter.clone(), passed: counter }
        });
        tally.whole.feed(bytes);
        Reply::ambient(format!("{} {}", tally.whole.after(&tally.passed), tally.start + tally.whole.bytes_fed() + 1))
    }

    pub fn ask(&mut self, question: &[u8]) -> Result<Reply> {
        let (channel, ahead) = (&mut self.channel, &self.ahead);
        match question {
            b"WIDTH" => Reply::ambient(channel.char_width()?),
            b"ANYWIDTH" => Reply::ambient(channel.char_width().unwrap_or(0)),
            b"RECORD" => Reply::ambient(channel.record_length().unwrap_or(0)),
            b"MARK" => Reply::ambient(self.mark()),
            b"SAMPLE" => Reply::ambient(if channel.wants_line_ends() { Channel::LINE_END_SAMPLE } else { 4 }),
            b"TARGET" => Reply::ambient(channel.target()),
            b"LINE" => Reply::truth(channel.check_line_positioning().map(|()| true)?),
            b"SEEKLINE" => Reply::truth(channel.check_line_seek().map(|()| true)?),
            b"POSITION" => Reply::ambient(ahead.position() + 1),
            b"END" => Reply::ambient(ahead.offset + ahead.bytes.len() as u64 + 1),
            b"WAITING" => Reply::ambient(ahead.bytes.len() - ahead.taken),
            b"FINISH" => Ok(Reply::Ambient(channel.finish().into())),
            b"OVERWRITE" => Reply::truth(std::mem::replace(&mut self.overwrites, true)),
            _ => Err(Fault::saying("93.900", "Unicode.cls does not match this librxunicode")),
        }
    }
}
