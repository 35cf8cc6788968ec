//! Reading lines and characters.

use std::io;

use memchr::memchr_iter;

use super::super::{Error, Handling, State, Step};
use super::{Channel, Lookahead};
use crate::unicode::graphemes;
use crate::{RexxString, StringType};

impl Channel {
    /// Moves past a byte order mark, unless the start of the stream has been seen already.
    ///
    /// # Errors
    ///
    /// If reading fails.
    pub fn skip_mark(&mut self, source: &mut impl Lookahead) -> io::Result<()> {
        let mut least = 1;
        while self.mark_length.is_none() {
            let start = source.look(least)?;
            self.note_start(start);
            if start.len() < least {
                self.mark_length = Some(0);
            }
            least = start.len() + 1;
            source.advance(self.mark_length.unwrap_or(0));
        }
        Ok(())
    }

    /// Reads a line, without its end. Returns `None` if no data is left.
    ///
    /// # Errors
    ///
    /// If reading fails, or the line does not fit in a string. Ill-formed data that is not
    /// replaced gives [`io::ErrorKind::InvalidData`] around an [`Error`], and its line is skipped.
    pub fn read_line(&mut self, source: &mut impl Lookahead) -> io::Result<Option<RexxString>> {
        self.last_error.clear();
        let (length, has_end) = self.measure_line(source)?;
        if length == 0 {
            return Ok(None);
        }
        let with_end = source.look(length)?.get(..length).ok_or(io::ErrorKind::UnexpectedEof)?;
        let mut line = with_end;
        if has_end {
            let cr_lf = self.encoding.cr_lf().filter(|cr_lf| line.ends_with(cr_lf));
            line = &line[..length - cr_lf.unwrap_or(self.encoding.line_end()).len()];
        }
        let decoded = self.encoding.decode_from(&mut self.state, with_end, line.len(), self.handling);
        if decoded.is_err() {
            (self.last_error, self.state) = (line.into(), State::default());
        }
        source.advance(length);
        self.typed(&decoded.map_err(invalid_data)?).map(Some)
    }

    /// Returns the length of the next line with its end, and whether it has one.
    fn measure_line(&self, source: &mut impl Lookahead) -> io::Result<(usize, bool)> {
        let line_end = self.encoding.line_end();
        let (width, telltale) = (line_end.len(), line_end.iter().fold(0, |all, byte| all | byte));
        let mut searched = 0;
        while searched <= RexxString::MAX_BYTES {
            let ahead = source.look(searched + width)?;
            if ahead.len() < searched + width {
                return Ok((ahead.len(), false));
            }
            let whole_units = ahead.len() - ahead.len() % width;
            let mut candidates =
                memchr_iter(telltale, &ahead[searched..whole_units]).map(|place| searched + place - place % width);
            if let Some(start) = candidates.find(|start| ahead[*start..].starts_with(line_end)) {
                return Ok((start + width, true));
            }
            searched = whole_units;
        }
        Err(io::ErrorKind::OutOfMemory.into())
    }

    /// Reads `count` characters of the target type, or as many as remain.
    ///
    /// # Errors
    ///
    /// As for [`Self::read_line`], but reading goes on right behind the ill-formed bytes.
    pub fn read_chars(&mut self, source: &mut impl Lookahead, count: u64) -> io::Result<RexxString> {
        self.last_error.clear();
        let joins = matches!(self.target, StringType::Graphemes | StringType::Text);
        let (mut text, mut left, mut cluster_start, mut offset) = (String::new(), count, 0, 0);
        // Nothing joins a line feed, and looking past one would keep a terminal waiting.
        while left > 0 || joins && !text.is_empty() && !text.ends_with('\n') {
            let (step, state) = self.next_step(source)?;
            let (character, length) = match step {
                Step::Incomplete => break,
                Step::Char(character, length) => (Some(character), length),
                Step::Shift(length) => (None, length),
                Step::IllFormed(length) if self.handling == Handling::Replace => {
                    (Some(char::REPLACEMENT_CHARACTER), length)
                }
                Step::IllFormed(_) if left == 0 => break,
                Step::IllFormed(length) => {
                    let rest = source.look(length)?;
                    let error = Error::ill_formed_at(self.encoding.name, rest, offset, length);
                    self.last_error.extend(rest.iter().take(length));
                    source.advance(length);
                    return Err(invalid_data(error));
                }
            };
            if let Some(character) = character {
                let seam = text.len();
                if seam > RexxString::MAX_BYTES {
                    return Err(io::ErrorKind::OutOfMemory.into());
                }
                text.push(character);
                if !joins || graphemes::is_boundary(&text.as_bytes()[cluster_start..], seam - cluster_start) {
                    if left == 0 {
                        text.truncate(seam);
                        break;
                    }
                    (left, cluster_start) = (left - 1, seam);
                }
            }
            source.advance(length);
            (self.state, offset) = (state, offset + length);
        }
        self.typed(&text)
    }

    /// Looks at what comes next, which is [`Step::Incomplete`] only if nothing does.
    #[inline]
    fn next_step(&self, source: &mut impl Lookahead) -> io::Result<(Step, State)> {
        let mut least = 1;
        loop {
            let (ahead, mut state) = (source.look(least)?, self.state);
            match self.encoding.step(&mut state, ahead) {
                Step::Incomplete if ahead.len() >= least => least = ahead.len() + 1,
                Step::Incomplete if !ahead.is_empty() => {
                    return Ok((Step::IllFormed(self.encoding.bad_end(ahead)), state));
                }
                step => return Ok((step, state)),
            }
        }
    }

    fn typed(&self, text: &str) -> io::Result<RexxString> {
        RexxString::new(text.as_bytes(), self.target).map_err(|_| io::ErrorKind::OutOfMemory.into())
    }
}

fn invalid_data(error: Error) -> io::Error {
    io::Error::new(io::ErrorKind::InvalidData, error)
}
