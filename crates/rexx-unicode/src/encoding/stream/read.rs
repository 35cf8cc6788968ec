//! Reading lines and characters.

use std::io;

use memchr::{memchr, memchr_iter};

use super::super::{Codec, Error, Handling, State, Step};
use super::count::count_starts;
use super::framing::{EBCDIC_NL, Framing};
use super::write::TO_ASCII;
use super::{Channel, Lookahead};
use crate::unicode::graphemes;
use crate::{RexxString, StringType};

/// Fewer characters than this are not worth decoding in bulk.
const SHORTEST_RUN: u64 = 16;

impl Channel {
    /// Moves past a byte order mark, unless the start of the stream has been seen already.
    ///
    /// # Errors
    ///
    /// If reading fails.
    #[inline]
    pub fn skip_mark(&mut self, source: &mut impl Lookahead) -> io::Result<()> {
        let mut least = 1;
        while self.mark_length.is_none() {
            let start = source.look(least)?;
            if start.len() >= least && self.may_become_mark(start) {
                least = start.len() + 1;
            } else {
                self.take_mark(start);
                source.advance(self.mark_length.unwrap_or(0));
            }
        }
        Ok(())
    }

    /// Reads a line without its end, or a record. Returns `None` if no data is left.
    ///
    /// # Errors
    ///
    /// If reading fails, or the line does not fit in a string. Ill-formed data that is not
    /// replaced gives [`io::ErrorKind::InvalidData`] around an [`Error`], and its line is skipped.
    #[inline]
    pub fn read_line(&mut self, source: &mut impl Lookahead) -> io::Result<Option<RexxString>> {
        self.last_error.clear();
        if self.wants_line_ends() {
            self.look_for_line_ends(source)?;
        }
        let (length, has_end) = self.measure_line(source)?;
        if length == 0 {
            return Ok(None);
        }
        let ahead = source.look(length)?;
        let with_end = ahead.get(..length).ok_or(io::ErrorKind::UnexpectedEof)?;
        let line = if has_end { self.framing.without_end(with_end) } else { with_end };
        // Only a line end shows that a line stops between two code points.
        let is_ready = has_end
            && length <= RexxString::MAX_BYTES
            && matches!(self.encoding.codec, Codec::Utf8)
            && self.vetted.covers(ahead, length, self.target);
        let text =
            if is_ready { Ok(RexxString::vetted(line, self.target)) } else { self.decode_line(with_end, line.len()) };
        source.advance(length);
        self.vetted.advance(length);
        self.line = self.line.map(|line| line.saturating_add(1));
        self.skip_closing_shift(source);
        text.map(Some)
    }

    /// Takes a return to ASCII that has already arrived, lest it pass for more data at the end.
    #[inline]
    fn skip_closing_shift(&mut self, source: &mut impl Lookahead) {
        if self.is_stateful() && source.look(0).is_ok_and(|ahead| ahead.starts_with(TO_ASCII)) {
            source.advance(TO_ASCII.len());
            self.state = State::default();
        }
    }

    fn decode_line(&mut self, with_end: &[u8], length: usize) -> io::Result<RexxString> {
        let line = &with_end[..length];
        if matches!(self.encoding.codec, Codec::Utf8)
            && let Ok(text) = RexxString::new(line, self.target)
            && text.is_well_formed()
        {
            return Ok(text);
        }
        match self.encoding.decode_from(&mut self.state, with_end, length, self.handling) {
            Ok(text) => self.typed(text),
            Err(error) => {
                (self.last_error, self.state) = (line.into(), State::default());
                Err(self.invalid_data(error))
            }
        }
    }

    /// Waits for no more of an EBCDIC stream than it takes to tell what ends its lines.
    #[cold]
    fn look_for_line_ends(&mut self, source: &mut impl Lookahead) -> io::Result<()> {
        let mut searched = 0;
        loop {
            let ahead = source.look(searched + 1)?;
            if !(searched + 1..Self::LINE_END_SAMPLE).contains(&ahead.len())
                || memchr(EBCDIC_NL, &ahead[searched..]).is_some()
            {
                self.note_line_ends(ahead);
                return Ok(());
            }
            searched = ahead.len();
        }
    }

    /// Returns the length of the next line with its end, and whether it has one.
    #[inline]
    fn measure_line(&self, source: &mut impl Lookahead) -> io::Result<(usize, bool)> {
        let width = self.encoding.unit_width();
        let mut searched = 0;
        while searched <= RexxString::MAX_BYTES {
            let ahead = source.look(searched + width)?;
            if let Framing::Records(length) = self.framing
                && ahead.len() >= length
            {
                return Ok((length, false));
            }
            if ahead.len() < searched + width {
                return Ok((ahead.len(), false));
            }
            if let Some(end) = self.framing.find_end(&ahead[searched..]) {
                return Ok((searched + end, true));
            }
            searched = ahead.len() - ahead.len() % width;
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
            if left >= SHORTEST_RUN {
                // No character is shorter than a byte, so this cannot take too many.
                let (ahead, seam) = (source.look(1)?, text.len());
                let ahead = &ahead[..left.min(ahead.len() as u64) as usize];
                let length = self.encoding.decode_run(self.state, ahead, &mut text);
                left = left.saturating_sub(count_starts(&text, seam, self.target, &mut cluster_start));
                source.advance(length);
                offset += length;
                if length > 0 && text.len() <= RexxString::MAX_BYTES {
                    continue;
                }
            }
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
                    self.note_read(&text, offset + length);
                    return Err(self.invalid_data(error));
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
        self.note_read(&text, offset);
        self.skip_closing_shift(source);
        self.typed(text)
    }

    fn note_read(&mut self, text: &str, length: usize) {
        self.vetted.advance(length);
        self.line = self.line.map(|line| line.saturating_add(memchr_iter(b'\n', text.as_bytes()).count() as u64));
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

    fn typed(&self, text: String) -> io::Result<RexxString> {
        RexxString::from_text(text, self.target).map_err(|_| io::ErrorKind::OutOfMemory.into())
    }

    fn invalid_data(&self, error: Error) -> io::Error {
        io::Error::new(io::ErrorKind::InvalidData, self.explain_read(error))
    }
}
