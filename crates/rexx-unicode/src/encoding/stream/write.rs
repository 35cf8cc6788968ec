//! Writing lines and characters.

use std::borrow::Cow;

use super::super::{Codec, Error};
use super::Channel;
use super::framing::{EBCDIC_LF, Framing};

pub(super) const TO_ASCII: &[u8] = b"\x1B(B";

/// A character set of ISO-2022-JP other than ASCII.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shift {
    escape: &'static [u8],
    /// A character of the set. Put before a text, it brings a new encoder into the same state.
    sample: &'static str,
    sample_width: usize,
}

const SHIFTS: [Shift; 2] = [
    Shift { escape: b"\x1B$B", sample: "日", sample_width: 2 },
    Shift { escape: b"\x1B(J", sample: "¥", sample_width: 1 },
];

/// The bytes of a line, in two pieces so that the first need not be copied.
pub type EncodedLine<'a> = (Cow<'a, [u8]>, &'static [u8]);

impl Channel {
    /// Encodes `text`, which is read as UTF-8, so that it stands alone.
    ///
    /// # Errors
    ///
    /// Those of [`Encoding::encode`](super::Encoding::encode).
    pub fn encode(&mut self, text: &[u8]) -> Result<Vec<u8>, Error> {
        self.last_error.clear();
        self.encoding.encode(text, self.handling).map_err(|error| {
            self.last_error = text.into();
            self.explain_write(error)
        })
    }

    /// Encodes `text` as the sequel of what was written before. [`Self::finish`] ends the whole.
    ///
    /// ```
    /// use rexx_unicode::StringType;
    /// use rexx_unicode::encoding::{Channel, Encoding, Handling};
    ///
    /// let encoding = Encoding::from_name("ISO-2022-JP")?;
    /// let mut channel = Channel::new(encoding, StringType::Text, Handling::Syntax);
    /// let mut file = channel.write_chars("日".as_bytes())?.into_owned();
    /// file.extend(&*channel.write_chars("本".as_bytes())?);
    /// file.extend(channel.finish());
    /// assert_eq!(file, encoding.encode("日本", Handling::Syntax)?);
    /// # Ok::<(), rexx_unicode::encoding::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Self::encode`].
    #[inline]
    pub fn write_chars<'a>(&mut self, text: &'a [u8]) -> Result<Cow<'a, [u8]>, Error> {
        match self.encoding.codec {
            Codec::Utf8 if self.encoding.is_valid(text) => {
                self.last_error.clear();
                Ok(text.into())
            }
            _ if self.is_stateful() => self.write_shifted(text, b"").map(Cow::from),
            _ => self.encode(text).map(Cow::from),
        }
    }

    /// Like [`Self::write_chars`], and ends the line or pads the record. Returns `None` if `text`
    /// is too long for a record.
    ///
    /// # Errors
    ///
    /// As for [`Self::encode`].
    #[inline]
    pub fn write_line<'a>(&mut self, text: &'a [u8]) -> Result<Option<EncodedLine<'a>>, Error> {
        let line_end = match self.framing {
            Framing::Records(length) => return self.write_record(text, length),
            Framing::Either { writes_line_feed: true } => &[EBCDIC_LF],
            _ => self.encoding.native_line_end(),
        };
        if self.is_stateful() {
            return Ok(Some((self.write_shifted(text, line_end)?.into(), b"")));
        }
        Ok(Some((self.write_chars(text)?, line_end)))
    }

    /// Returns the bytes that end what has been written. They are due before the stream is closed,
    /// its write position is moved, or anything else writes to it.
    #[inline]
    pub fn finish(&mut self) -> &'static [u8] {
        self.shift.take().map_or(b"", |_| TO_ASCII)
    }

    #[inline]
    pub(super) fn is_stateful(&self) -> bool {
        matches!(self.encoding.codec, Codec::MultiByte(encoding) if encoding == encoding_rs::ISO_2022_JP)
    }

    fn write_record(&mut self, text: &[u8], length: usize) -> Result<Option<EncodedLine<'static>>, Error> {
        let record = self.encode(text)?;
        let Some(room) = length.checked_sub(record.len()) else { return Ok(None) };
        let blank = self.encoding.encode(" ", self.handling)?;
        Ok(Some(([self.finish(), &record, &blank.repeat(room / blank.len())].concat().into(), b"")))
    }

    /// Encodes from the shift in force, and holds back the return to ASCII.
    fn write_shifted(&mut self, text: &[u8], line_end: &[u8]) -> Result<Vec<u8>, Error> {
        let (sample, skipped) =
            self.shift.map_or(("", 0), |shift| (shift.sample, shift.escape.len() + shift.sample_width));
        let Ok(mut bytes) = self.encoding.encode([sample.as_bytes(), text, line_end].concat(), self.handling) else {
            // The error must count from the start of `text`.
            return self.encode(text);
        };
        self.last_error.clear();
        bytes.truncate(bytes.strip_suffix(TO_ASCII).unwrap_or(&bytes).len());
        let last_escape = memchr::memrchr(TO_ASCII[0], &bytes).map_or(&[][..], |place| &bytes[place..]);
        self.shift = SHIFTS.into_iter().find(|shift| last_escape.starts_with(shift.escape));
        Ok(bytes.split_off(skipped.min(bytes.len())))
    }
}
