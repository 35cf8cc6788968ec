//! Streams that were opened with ENCODING. A [`Channel`] says what their bytes mean.

use std::io;

use rexx_unicode::encoding::{self, Channel, Lookahead, StreamCommand};
use rexx_unicode::{RexxString, StringType};

use super::command::{Command, OpenOptions, Origin, Query, Seek, Side, Unit};
use super::device::Device;
use super::{Error, Result, Stream};

/// A stream together with its encoding.
pub struct Encoded<'a> {
    stream: &'a mut Stream,
    channel: &'a mut Channel,
}

impl From<encoding::Error> for Error {
    fn from(error: encoding::Error) -> Self {
        Self::Encoding(error.into())
    }
}

impl Lookahead for Device {
    #[inline]
    fn look(&mut self, least: usize) -> io::Result<&[u8]> {
        match self {
            Self::File(file) => file.look(least),
            Self::Transient(transient) => transient.look(least),
        }
    }

    #[inline]
    fn advance(&mut self, count: usize) {
        self.consume(count);
    }
}

impl Stream {
    /// Runs `action`, if the stream has an encoding.
    #[inline]
    pub fn encoded<T>(&mut self, action: impl FnOnce(&mut Encoded<'_>) -> T) -> Option<T> {
        let mut channel = self.channel.take()?;
        let mut encoded = Encoded { stream: self, channel: &mut channel };
        encoded.find_mark();
        let outcome = action(&mut encoded);
        self.channel = Some(channel);
        Some(outcome)
    }

    /// Like [`Self::execute`], but knows about encodings. Returns whether the answer is raw data.
    pub fn execute_with_encodings(&mut self, text: &[u8], answer: &mut Vec<u8>) -> Result<bool> {
        match StreamCommand::parse(text) {
            StreamCommand::Open { classic, channel } => {
                self.channel = None;
                let channel = channel?;
                let Command::Open(options) = Command::parse(&classic)? else { return Err(Error::Invalid) };
                self.execute(&Command::Open(OpenOptions { is_encoded: true, ..options }), answer)?;
                self.channel = Some(channel.into());
            }
            StreamCommand::Query(query) => {
                let query = query?;
                *answer = self.channel.as_ref().map(|channel| channel.answer(query)).unwrap_or_default();
                return Ok(query == encoding::ChannelQuery::LastError);
            }
            StreamCommand::Classic => match Command::parse(text)? {
                Command::Seek(seek) if let Some(moved) = self.encoded(|encoded| encoded.seek(&seek)) => {
                    *answer = moved.as_ref().unwrap_or(&0).to_string().into();
                    moved?;
                }
                Command::Query(Query::Position(side, unit))
                    if let Some(position) = self.encoded(|encoded| encoded.position(side, unit)) =>
                {
                    *answer = position?;
                }
                command => self.execute(&command, answer)?,
            },
        }
        Ok(false)
    }
}

impl Encoded<'_> {
    /// Returns the type of what is read.
    pub fn target(&self) -> StringType {
        self.channel.target()
    }

    /// Keeps the read position of a file behind its byte order mark, which writing obeys too.
    #[inline]
    fn find_mark(&mut self) {
        let Some(Device::File(file)) = &mut self.stream.device else { return };
        if self.channel.mark_length().is_none() {
            let mut start = [0; 4];
            // A file that cannot be read counts as having no mark.
            let length = file.read_at(0, &mut start).unwrap_or(start.len());
            self.channel.note_start(&start[..length]);
        }
        let mark = self.channel.mark_length().unwrap_or(0) as u64;
        file.set_position(Side::Read, file.position(Side::Read).max(mark));
    }

    fn mark(&self) -> u64 {
        self.channel.mark_length().unwrap_or(0) as u64
    }

    /// Only a read may look at the start of a transient stream, since that can mean waiting.
    #[inline]
    fn skip_mark(channel: &mut Channel, device: &mut Device) -> io::Result<()> {
        match device {
            Device::Transient(transient) if transient.is_readable() => channel.skip_mark(device),
            _ => Ok(()),
        }
    }

    #[inline]
    fn read<T>(&mut self, action: impl FnOnce(&mut Channel, &mut Device) -> io::Result<T>) -> Result<T> {
        let read = self.stream.attempt(Side::Read, |device| {
            Self::skip_mark(self.channel, device)?;
            // Ill-formed data leaves the stream ready.
            action(self.channel, device).map(Ok).or_else(|error| error.downcast::<encoding::Error>().map(Err))
        });
        Ok(read??)
    }

    /// Sets `text` even if the data ends early, which is a failure.
    pub fn charin(&mut self, start: Option<u64>, count: u64, text: &mut RexxString) -> Result<()> {
        if let Some(start) = start {
            self.stream.read_from_byte(self.byte_of(start)?)?;
            self.channel.note_seek();
        }
        self.read(|channel, device| {
            *text = channel.read_chars(device, count)?;
            if (text.len() as u64) < count { Err(io::ErrorKind::UnexpectedEof.into()) } else { Ok(()) }
        })
    }

    /// Sets `text` to the next line, unless `count` is 0.
    #[inline]
    pub fn linein(&mut self, line: Option<u64>, count: u64, text: &mut RexxString) -> Result<()> {
        line.map_or(Ok(()), |line| self.go_to_line(Side::Read, line))?;
        *text = self.read(|channel, device| match count {
            0 => channel.read_chars(device, 0),
            _ => channel.read_line(device)?.ok_or_else(|| io::ErrorKind::UnexpectedEof.into()),
        })?;
        Ok(())
    }

    pub fn charout(&mut self, text: Option<&[u8]>, start: Option<u64>) -> Result<()> {
        let bytes = text.map(|text| self.channel.encode(text)).transpose()?;
        start.map_or(Ok(()), |start| self.stream.write_from_byte(self.byte_of(start)?))?;
        bytes.map_or(Ok(()), |bytes| self.stream.write(&bytes, b""))
    }

    #[inline]
    pub fn lineout(&mut self, text: Option<&[u8]>, line: Option<u64>) -> Result<()> {
        let bytes = text.map(|text| self.channel.encode(text)).transpose()?;
        line.map_or(Ok(()), |line| self.go_to_line(Side::Write, line))?;
        bytes.map_or(Ok(()), |bytes| self.stream.write(&bytes, self.channel.encoding().native_line_end()))
    }

    #[inline]
    pub fn has_data(&mut self) -> Result<bool> {
        self.stream.ask(|device| Self::skip_mark(self.channel, device).and_then(|()| device.has_data()))
    }

    /// Returns how many characters are left to read, or 1 for some if that cannot be known.
    pub fn chars_left(&mut self) -> Result<u64> {
        let has_data = self.has_data()?;
        match self.channel.char_width().map(|width| width as u64) {
            Ok(width) if has_data => {
                self.stream.bytes_left().map(|left| if left.is_multiple_of(width) { left / width } else { 1 })
            }
            _ => Ok(has_data.into()),
        }
    }

    pub fn lines_left(&mut self) -> Result<u64> {
        self.channel.check_line_counting()?;
        self.stream.lines_left()
    }

    /// Returns the byte at which a character starts. Both count from 1.
    fn byte_of(&self, position: u64) -> Result<u64> {
        let width = if position == 1 { 0 } else { self.channel.char_width()? as u64 };
        Ok(position.checked_sub(1).map_or(0, |before| before.saturating_mul(width).saturating_add(self.mark() + 1)))
    }

    /// Returns the number of the character at an offset.
    fn char_at(&self, offset: u64, width: usize) -> u64 {
        offset.saturating_sub(self.mark()) / width as u64 + 1
    }

    fn go_to_line(&mut self, side: Side, line: u64) -> Result<()> {
        let (unit, offset) = match line {
            1 => (Unit::Char, self.byte_of(1)?),
            _ => self.channel.check_line_positioning().map(|()| (Unit::Line, line))?,
        };
        self.move_to(&Seek { origin: Origin::Start, offset, side: Some(side), unit }).map(drop)
    }

    fn move_to(&mut self, seek: &Seek) -> Result<u64> {
        let position = self.stream.seek(seek)?;
        if seek.side != Some(Side::Write) {
            self.channel.note_seek();
        }
        Ok(position)
    }

    fn seek(&mut self, seek: &Seek) -> Result<u64> {
        let position = match (seek.origin, seek.offset, seek.unit) {
            (Origin::Start, 1, _) => 1,
            (.., Unit::Line) => {
                self.channel.check_line_seek()?;
                return self.move_to(seek);
            }
            (.., Unit::Char) => {
                let width = self.channel.char_width()?;
                let side = self.stream.only_side(seek).unwrap_or(self.stream.last_used);
                let (current, end) =
                    self.stream.attempt_on_file(side, |file| Ok((file.position(side), file.size()?)))?;
                let (current, end) = (self.char_at(current, width), self.char_at(end, width));
                seek.target(|| Ok(current), || Ok(end)).map_err(|error| self.stream.fail(error))?
            }
        };
        let offset = self.byte_of(position)?;
        self.move_to(&Seek { origin: Origin::Start, offset, side: seek.side, unit: Unit::Char }).map(|_| position)
    }

    fn position(&mut self, side: Option<Side>, unit: Unit) -> Result<Vec<u8>> {
        // Line numbers come from counting 0A bytes.
        if unit == Unit::Line && self.channel.encoding().line_end() != b"\n" {
            self.channel.check_line_counting()?;
        }
        let position = self.stream.position(side, unit)?;
        let width = self.channel.char_width().ok().filter(|_| unit == Unit::Char);
        Ok(width.map_or(position, |width| self.char_at(position - 1, width)).to_string().into())
    }
}
