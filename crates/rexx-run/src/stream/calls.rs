//! What CHARIN, LINEIN, CHAROUT and LINEOUT do with bytes, as functions and as methods.

use rexx_unicode::RexxString;

use super::{Error, Result, Stream};

impl Stream {
    pub fn charin(&mut self, start: Option<u64>, count: u64, bytes: &mut Vec<u8>) -> Result<()> {
        start.map_or(Ok(()), |start| self.read_from_byte(start))?;
        self.read_bytes(count, bytes)
    }

    #[inline]
    pub fn linein(&mut self, line: Option<u64>, count: u64) -> Result<RexxString> {
        line.map_or(Ok(()), |line| self.read_from_line(line))?;
        match count {
            0 => self.read_bytes(0, &mut Vec::new()).map(|()| RexxString::bytes(b"")),
            1 => self.read_line(),
            _ => Err(Error::Invalid),
        }
    }

    pub fn charout(&mut self, bytes: Option<&[u8]>, start: Option<u64>) -> Result<()> {
        self.write_at(bytes, start, Self::write_from_byte, Self::write_bytes)
    }

    pub fn lineout(&mut self, bytes: Option<&[u8]>, line: Option<u64>) -> Result<()> {
        self.write_at(bytes, line, Self::write_from_line, Self::write_line)
    }

    /// Moves to `position` and writes `bytes`. With neither, closes the stream.
    #[inline]
    fn write_at(
        &mut self,
        bytes: Option<&[u8]>,
        position: Option<u64>,
        go_to: fn(&mut Self, u64) -> Result<()>,
        put: fn(&mut Self, &[u8]) -> Result<()>,
    ) -> Result<()> {
        if bytes.is_none() && position.is_none() {
            return self.finish_writing();
        }
        position.map_or(Ok(()), |position| go_to(self, position))?;
        bytes.map_or(Ok(()), |bytes| put(self, bytes))
    }
}
