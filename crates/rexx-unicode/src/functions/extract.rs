//! Taking a string apart, and padding what is taken.

use std::ops::Range;

use super::Pad;
use super::matching::{Case, Matcher};
use super::set::Set;
use crate::string::{Storage, Unit};
use crate::{Error, RexxString};

/// Where [`RexxString::strip`] removes characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Ends {
    /// At the start and at the end.
    #[default]
    Both,
    /// At the start.
    Leading,
    /// At the end.
    Trailing,
}

impl RexxString {
    /// Returns the bytes of each character.
    ///
    /// ```
    /// let flags: rexx_unicode::RexxString = "🇪🇸🇬🇷".parse()?;
    /// assert!(flags.characters().eq(["🇪🇸".as_bytes(), "🇬🇷".as_bytes()]));
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    #[inline]
    pub fn characters(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.ruler().slices()
    }

    /// Returns `length` characters from `start`, or as many as there are.
    #[inline]
    pub fn slice(&self, start: usize, length: Option<usize>) -> Self {
        self.cut(self.ruler().span(start, length).0)
    }

    /// Returns `length` characters from `start`, padded on the right.
    #[inline(always)]
    pub fn substr(&self, start: usize, length: Option<usize>, pad: Option<&Self>) -> Result<Self, Error> {
        let ruler = self.ruler();
        match ruler.span(start, length) {
            (range, 0) if pad.is_none() => Ok(self.cut_from(ruler.bytes, range)),
            (range, missing) => self.cut_and_pad(0, range, missing, pad),
        }
    }

    /// Returns the first `length` characters, padded on the right.
    #[inline]
    pub fn left(&self, length: usize, pad: Option<&Self>) -> Result<Self, Error> {
        self.substr(0, Some(length), pad)
    }

    /// Returns the last `length` characters, padded on the left.
    #[inline]
    pub fn right(&self, length: usize, pad: Option<&Self>) -> Result<Self, Error> {
        let ruler = self.ruler();
        let count = ruler.count();
        let start = ruler.offset(count.saturating_sub(length));
        self.cut_and_pad(length.saturating_sub(count), start..ruler.end(), 0, pad)
    }

    /// Pads or trims both ends to give `length` characters. An odd one goes to, or from, the right.
    pub fn center(&self, length: usize, pad: Option<&Self>) -> Result<Self, Error> {
        let ruler = self.ruler();
        let count = ruler.count();
        match length.checked_sub(count) {
            Some(extra) => self.cut_and_pad(extra / 2, 0..ruler.end(), extra.div_ceil(2), pad),
            None => self.substr((count - length) / 2, Some(length), pad),
        }
    }

    /// Removes the characters of `set`, by default blank and tab, from one end or both.
    pub fn strip(&self, ends: Ends, set: Option<&Self>) -> Result<Self, Error> {
        let (ruler, set) = (self.ruler(), set.map(|set| Set::new(self, set)).transpose()?);
        if ruler.unit == Unit::Byte
            && let Some(members) = set.as_ref().map_or(Some(&b" \t"[..]), Set::bytes)
        {
            let is_kept = |byte: &u8| !members.iter().any(|stripped| stripped == byte);
            let start =
                if ends == Ends::Trailing { 0 } else { ruler.bytes.iter().position(is_kept).unwrap_or(ruler.end()) };
            let end = if ends == Ends::Leading {
                ruler.end()
            } else {
                ruler.bytes.iter().rposition(is_kept).map_or(start, |last| last + 1)
            };
            return Ok(self.cut_from(ruler.bytes, start..end));
        }
        let is_kept = |character: Range<usize>| match (&set, &ruler.bytes[character]) {
            (Some(set), character) => !set.contains(character),
            (None, character) => !matches!(character, [b' ' | b'\t']),
        };

        let mut kept = 0..ruler.end();
        if ends != Ends::Trailing {
            kept.start = ruler
                .members(kept.clone())
                .find(|member| is_kept(member.clone()))
                .map_or(kept.end, |first| first.start);
        }
        while ends != Ends::Leading && !kept.is_empty() {
            let previous = ruler.seam_before(kept.end - 1);
            if is_kept(previous..kept.end) {
                break;
            }
            kept.end = previous;
        }
        Ok(self.cut(kept))
    }

    /// Returns the lines, without their LF or CR LF. The last one needs no line end.
    pub fn lines(&self) -> impl Iterator<Item = Self> {
        let bytes = self.as_bytes();
        let mut start = 0;
        bytes.split_inclusive(|&byte| byte == b'\n').map(move |line| {
            let (line_start, content) = (start, line.strip_suffix(b"\r\n").or(line.strip_suffix(b"\n")));
            start += line.len();
            self.cut(line_start..line_start + content.unwrap_or(line).len())
        })
    }

    /// Returns the pieces between separators, less an empty last one. An empty separator gives the
    /// characters.
    ///
    /// ```
    /// let list: rexx_unicode::RexxString = "α··γ·".parse()?;
    /// assert_eq!(list.split(&"·".parse()?)?, ["α", "", "γ"]);
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    pub fn split(&self, separator: &Self) -> Result<Vec<Self>, Error> {
        let Some(separator) = self.needle(separator)? else {
            return Ok(if self.is_empty() { Vec::new() } else { vec![self.clone()] });
        };
        let matcher = Matcher::new(self, &separator, Case::Exact);
        let end = matcher.subject.end();
        let mut pieces = Vec::new();
        let mut keep = |range| {
            pieces.try_reserve(1).map_err(|_| Error::too_large())?;
            pieces.push(self.cut(range));
            Ok::<_, Error>(())
        };
        if separator.is_empty() {
            matcher.subject.characters(0..end).try_for_each(keep)?;
            return Ok(pieces);
        }
        let mut start = 0;
        while start < end {
            let found = matcher.find(start..end).unwrap_or(end..end);
            keep(start..found.start)?;
            start = found.end;
        }
        Ok(pieces)
    }

    #[inline(always)]
    fn cut_and_pad(&self, before: usize, range: Range<usize>, after: usize, pad: Option<&Self>) -> Result<Self, Error> {
        let pad = self.pad(pad)?;
        if before == 0 && after == 0 {
            return Ok(self.cut(range));
        }
        let middle = &self.as_bytes()[range];
        if let &[byte] = pad.as_bytes()
            && let Some(short) = self.pad_short(before, middle, after, byte)
        {
            return Ok(short);
        }
        self.surround(before, middle, after, &pad)
    }

    fn surround(&self, before: usize, middle: &[u8], after: usize, pad: &Pad<'_>) -> Result<Self, Error> {
        let pad = pad.as_bytes();
        let padding = pad.len().saturating_mul(before.saturating_add(after));
        let mut result = Storage::with_capacity(padding.saturating_add(middle.len()))?;
        result.push_repeated(pad, before)?;
        result.push(middle)?;
        result.push_repeated(pad, after)?;
        self.assemble(result)
    }
}
