//! Taking a string apart, and padding what is taken.

use std::ops::Range;

use super::matching::{Case, Matcher};
use super::operands::Operands;
use super::set::Set;
use crate::string::{Part, Ruler};
use crate::{Error, RexxString, scan};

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
        self.measure(
            #[inline(always)]
            move |ruler| self.cut_from(ruler.bytes, ruler.span(start, length).0),
        )
    }

    /// Returns `length` characters from `start`, padded on the right.
    #[inline(always)]
    pub fn substr(&self, start: usize, length: Option<usize>, pad: Option<&Self>) -> Result<Self, Error> {
        self.with_operands(
            None,
            pad,
            #[inline(always)]
            move |operands| {
                let (range, missing) = operands.subject.span(start, length);
                self.cut_and_pad(operands, 0, range, missing)
            },
        )
    }

    /// Returns the first `length` characters, padded on the right.
    #[inline]
    pub fn left(&self, length: usize, pad: Option<&Self>) -> Result<Self, Error> {
        self.substr(0, Some(length), pad)
    }

    /// Returns the last `length` characters, padded on the left.
    #[inline]
    pub fn right(&self, length: usize, pad: Option<&Self>) -> Result<Self, Error> {
        self.with_operands(
            None,
            pad,
            #[inline(always)]
            move |operands| {
                let (ruler, count) = (operands.subject, operands.subject.count());
                let start = ruler.offset(count.saturating_sub(length));
                self.cut_and_pad(operands, length.saturating_sub(count), start..ruler.end(), 0)
            },
        )
    }

    /// Pads or trims both ends to give `length` characters. An odd one goes to, or from, the right.
    pub fn center(&self, length: usize, pad: Option<&Self>) -> Result<Self, Error> {
        self.with_operands(
            None,
            pad,
            #[inline(always)]
            move |operands| {
                let count = operands.subject.count();
                let (range, extra) = operands.subject.span(count.saturating_sub(length) / 2, Some(length));
                self.cut_and_pad(operands, extra / 2, range, extra.div_ceil(2))
            },
        )
    }

    /// Removes the characters of `set`, by default blank and tab, from one end or both.
    #[inline]
    pub fn strip(&self, ends: Ends, set: Option<&Self>) -> Result<Self, Error> {
        match set {
            Some(set) => self.with_set(
                set,
                #[inline(always)]
                move |ruler, set| Ok(self.cut_from(ruler.bytes, unstripped(ruler, ends, Some(set)))),
            ),
            None => Ok(self.measure(
                #[inline(always)]
                move |ruler| self.cut_from(ruler.bytes, unstripped(ruler, ends, None)),
            )),
        }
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
    fn cut_and_pad(
        &self,
        operands: Operands<'_>,
        before: usize,
        range: Range<usize>,
        after: usize,
    ) -> Result<Self, Error> {
        let Operands { subject, pad, form, .. } = operands;
        if before == 0 && after == 0 {
            return Ok(self.cut_from(subject.bytes, range));
        }
        self.join([Part::Copies(pad, before), Part::Once(&subject.bytes[range]), Part::Copies(pad, after)], form)
    }
}

/// Returns what STRIP keeps.
#[inline(always)]
fn unstripped(ruler: Ruler<'_>, ends: Ends, set: Option<Set<'_>>) -> Range<usize> {
    let mut kept = 0..ruler.end();
    while ends != Ends::Trailing && !kept.is_empty() {
        let next = ruler.member_end(kept.start);
        if !is_stripped(&ruler.bytes[kept.start..next], set) {
            break;
        }
        kept.start = next;
    }
    while ends != Ends::Leading && !kept.is_empty() {
        let previous = ruler.seam_before(kept.end - 1);
        if !is_stripped(&ruler.bytes[previous..kept.end], set) {
            break;
        }
        kept.end = previous;
    }
    kept
}

#[inline(always)]
fn is_stripped(character: &[u8], set: Option<Set<'_>>) -> bool {
    match set {
        Some(set) => set.contains(character),
        None => matches!(*character, [byte] if scan::is_blank(byte)),
    }
}
