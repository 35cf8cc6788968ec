//! Measuring a string in characters and words.
//!
//! This is the only place that knows what a character is. The string functions work in byte offsets
//! and ask a [`Ruler`] for the rest, so each is written once for all four types.

use std::cell::RefMut;
use std::ops::Range;

use super::buffer::Buffer;
use super::index::{Index, Item};
use crate::unicode::{graphemes, utf8};
use crate::{RexxString, scan};

/// Up to this many bytes, walking the characters is cheaper than making an index of them.
const CHARACTER_WALK_LIMIT: usize = 64;
/// The same for words, of which there are fewer.
const WORD_WALK_LIMIT: usize = 160;

/// What a character is in one particular string. It is the smallest that gives the same answers as
/// the type: most ASCII goes by bytes, and most other text by code points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    Byte,
    CodePoint,
    Grapheme,
}

/// A string's bytes, and the means to find its characters.
///
/// Offsets given to a ruler lie within the string, and on a character boundary unless noted.
#[derive(Clone, Copy)]
pub(crate) struct Ruler<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) unit: Unit,
    /// The buffer of which `bytes` is a suffix.
    pub(super) buffer: Option<&'a Buffer>,
}

impl<'a> Ruler<'a> {
    #[inline(always)]
    pub(crate) fn of_bytes(bytes: &'a [u8]) -> Self {
        Self { bytes, unit: Unit::Byte, buffer: None }
    }

    /// Measures a string that is a single character of a Unicode type.
    #[inline(always)]
    pub(crate) fn of_character(bytes: &'a [u8]) -> Self {
        Self { bytes, unit: Unit::Grapheme, buffer: None }
    }

    /// Returns the offset of the end of the string.
    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.bytes.len()
    }

    #[inline(always)]
    pub(crate) fn count(&self) -> usize {
        self.position(self.end())
    }

    /// Returns how many characters start before `offset`, which need not be a boundary.
    #[inline(always)]
    pub(crate) fn position(&self, offset: usize) -> usize {
        if self.unit == Unit::Byte { offset } else { self.wide_position(offset) }
    }

    /// Returns where a character starts, or the end if there are not that many.
    #[inline(always)]
    pub(crate) fn offset(&self, position: usize) -> usize {
        self.span(position, Some(0)).0.start
    }

    /// Like [`Self::offset`], and gives the end for no position at all.
    #[inline(always)]
    pub(crate) fn offset_or_end(&self, position: Option<usize>) -> usize {
        match position {
            Some(position) => self.offset(position),
            None => self.end(),
        }
    }

    /// Returns the bytes of `length` characters, and how many of them lie beyond the end.
    #[inline(always)]
    pub(crate) fn span(&self, position: usize, length: Option<usize>) -> (Range<usize>, usize) {
        if self.unit != Unit::Byte {
            return self.wide_span(position, length);
        }
        let start = position.min(self.end());
        let available = self.end() - start;
        let length = length.unwrap_or(available);
        (start..start + length.min(available), length.saturating_sub(available))
    }

    /// Returns the end of the character at `offset`, which is before the end of the string.
    #[inline(always)]
    pub(crate) fn next(&self, offset: usize) -> usize {
        match self.unit {
            Unit::Byte => offset + 1,
            Unit::CodePoint => offset + (self.bytes[offset].leading_ones() as usize).max(1),
            Unit::Grapheme => graphemes::cluster_end(self.bytes, offset),
        }
    }

    /// Like [`Self::next`], but takes the halves of CR LF apart.
    #[inline(always)]
    pub(crate) fn member_end(&self, offset: usize) -> usize {
        if self.unit == Unit::Grapheme && self.bytes[offset] == b'\r' { offset + 1 } else { self.next(offset) }
    }

    /// Returns the last boundary at or before any offset at all.
    #[inline(always)]
    pub(crate) fn floor(&self, offset: usize) -> usize {
        let offset = offset.min(self.end());
        if self.unit == Unit::Byte { offset } else { self.wide_floor(offset) }
    }

    #[inline(always)]
    pub(crate) fn is_boundary(&self, offset: usize) -> bool {
        self.unit == Unit::Byte || self.is_wide_boundary(offset)
    }

    /// Tells whether `offset` lies between a CR and an LF that are one character.
    #[inline(always)]
    pub(crate) fn splits_pair(&self, offset: usize) -> bool {
        self.unit == Unit::Grapheme && is_inside_pair(self.bytes, offset)
    }

    /// Tells whether a match may start or end at `offset`: between characters, or within CR LF.
    #[inline(always)]
    pub(crate) fn is_seam(&self, offset: usize) -> bool {
        self.is_boundary(offset) || self.splits_pair(offset)
    }

    /// Returns the last [seam](Self::is_seam) at or before any offset at all.
    #[inline(always)]
    pub(crate) fn seam_before(&self, offset: usize) -> usize {
        if self.splits_pair(offset) { offset } else { self.floor(offset) }
    }

    /// Returns the position of the character in which a [seam](Self::is_seam) lies.
    #[inline(always)]
    pub(crate) fn position_at_seam(&self, offset: usize) -> usize {
        self.position(offset - usize::from(self.splits_pair(offset)))
    }

    /// Like [`Self::characters`], but gives the halves of CR LF apart.
    #[inline(always)]
    pub(crate) fn members(self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> + Clone {
        let mut offset = range.start;
        std::iter::from_fn(
            #[inline(always)]
            move || {
                let start = offset;
                offset = (start < range.end).then(|| self.member_end(start))?;
                Some(start..offset)
            },
        )
    }

    /// Returns the bytes of each character in `range`.
    #[inline(always)]
    pub(crate) fn characters(self, range: Range<usize>) -> impl Iterator<Item = Range<usize>> + Clone {
        let mut offset = range.start;
        std::iter::from_fn(
            #[inline(always)]
            move || {
                let start = offset;
                offset = (start < range.end).then(|| self.next(start))?;
                Some(start..offset)
            },
        )
    }

    /// Returns the bytes of each character, in order.
    #[inline(always)]
    pub(crate) fn slices(self) -> impl Iterator<Item = &'a [u8]> + Clone {
        self.characters(0..self.end()).map(move |character| &self.bytes[character])
    }

    /// Returns the first word within `range`.
    #[inline(always)]
    pub(crate) fn next_word(&self, range: Range<usize>) -> Option<Range<usize>> {
        if self.unit != Unit::Grapheme {
            return scan::next_word(&self.bytes[..range.end], range.start);
        }
        self.next_word_of_graphemes(range)
    }

    fn next_word_of_graphemes(&self, range: Range<usize>) -> Option<Range<usize>> {
        let start = range.clone().find(|&offset| !self.is_separator(offset))?;
        let end = (start + 1..range.end).find(|&offset| self.is_separator(offset));
        Some(start..end.unwrap_or(range.end))
    }

    /// Returns the words from `offset` on.
    #[inline(always)]
    pub(crate) fn words(self, offset: usize) -> impl Iterator<Item = Range<usize>> + Clone {
        let mut offset = offset;
        std::iter::from_fn(
            #[inline(always)]
            move || self.next_word(offset..self.end()).inspect(|word| offset = word.end),
        )
    }

    #[inline(always)]
    pub(crate) fn word(&self, number: usize) -> Option<Range<usize>> {
        match number {
            0 => self.next_word(0..self.end()),
            _ if self.end() > WORD_WALK_LIMIT && self.buffer.is_some() => self.far_word(number),
            _ if self.unit == Unit::Grapheme => self.words(0).nth(number),
            _ => scan::word(self.bytes, number),
        }
    }

    #[inline(always)]
    pub(crate) fn word_count(&self) -> usize {
        if self.end() > WORD_WALK_LIMIT { self.long_word_count() } else { self.count_words(0..self.end()) }
    }

    /// Counts the words within `range`, without an index.
    #[inline(always)]
    pub(crate) fn count_words(&self, range: Range<usize>) -> usize {
        match self.unit {
            Unit::Grapheme => self.words(range.start).take_while(|word| word.start < range.end).count(),
            _ => scan::word_count(&self.bytes[range]),
        }
    }

    #[inline(always)]
    pub(crate) fn is_separator(&self, offset: usize) -> bool {
        is_separator(self.bytes, offset, self.unit)
    }

    fn far_word(self, number: usize) -> Option<Range<usize>> {
        let Some(mut index) = self.word_index() else { return self.words(0).nth(number) };
        let rank = index.rank_of_first_word(!self.is_separator(0)).saturating_add(number);
        self.next_word(index.start(rank)?..self.end())
    }

    fn long_word_count(self) -> usize {
        match self.word_index() {
            Some(mut index) => index.rank(self.end()) - index.rank_of_first_word(!self.is_separator(0)),
            None => self.count_words(0..self.end()),
        }
    }

    fn wide_position(&self, offset: usize) -> usize {
        match self.character_index() {
            Some(mut index) => index.rank(offset) - index.rank(0),
            None if self.unit == Unit::CodePoint => {
                self.bytes[..offset].iter().filter(|&&byte| !utf8::is_continuation(byte)).count()
            }
            None => self.characters(0..offset).count(),
        }
    }

    #[inline]
    fn wide_span(&self, position: usize, length: Option<usize>) -> (Range<usize>, usize) {
        let Some(mut index) = self.character_index() else {
            let (start, _) = self.walk(0, position);
            let (end, missing) = length.map_or((self.end(), 0), |length| self.walk(start, length));
            return (start..end, missing);
        };
        let first = if index.origin == 0 { position } else { index.rank(0).saturating_add(position) };
        let Some(start) = index.start(first) else {
            return (self.end()..self.end(), length.unwrap_or(0));
        };
        let Some(length) = length else {
            return (start..self.end(), 0);
        };
        match index.start(first.saturating_add(length)) {
            Some(end) => (start..end, 0),
            None => (start..self.end(), length - (index.rank(self.end()) - first)),
        }
    }

    fn wide_floor(&self, mut offset: usize) -> usize {
        while !self.is_wide_boundary(offset) {
            offset -= 1;
        }
        offset
    }

    /// Steps over `count` characters, and returns where that ends and how many were missing.
    fn walk(&self, mut offset: usize, mut count: usize) -> (usize, usize) {
        while count > 0 && offset < self.end() {
            (offset, count) = (self.next(offset), count - 1);
        }
        (offset, count)
    }

    fn is_wide_boundary(&self, offset: usize) -> bool {
        if self.unit == Unit::CodePoint {
            return utf8::is_boundary(self.bytes, offset);
        }
        graphemes::is_boundary_quick(self.bytes, offset).unwrap_or_else(|| match self.character_index() {
            Some(mut index) => {
                let rank = index.rank(offset);
                index.start(rank) == Some(offset)
            }
            None => graphemes::is_boundary(self.bytes, offset),
        })
    }

    #[inline(always)]
    fn character_index(&self) -> Option<SuffixIndex<'a>> {
        let item = if self.unit == Unit::Grapheme { Item::Grapheme } else { Item::CodePoint };
        self.index(item, CHARACTER_WALK_LIMIT)
    }

    #[inline(always)]
    fn word_index(&self) -> Option<SuffixIndex<'a>> {
        let item = if self.unit == Unit::Grapheme { Item::GraphemeWord } else { Item::Word };
        self.index(item, WORD_WALK_LIMIT)
    }

    #[inline(always)]
    fn index(&self, item: Item, walk_limit: usize) -> Option<SuffixIndex<'a>> {
        let buffer = self.buffer.filter(|_| self.end() > walk_limit)?;
        // An index counts in 32 bits.
        let text = Some(buffer.as_bytes()).filter(|text| text.len() <= RexxString::MAX_BYTES)?;
        Some(SuffixIndex { index: buffer.index(item), text, item, origin: text.len() - self.end() })
    }
}

/// A buffer's index, with offsets counted from the start of a suffix. Ranks stay the buffer's.
struct SuffixIndex<'a> {
    index: RefMut<'a, Index>,
    text: &'a [u8],
    item: Item,
    origin: usize,
}

impl SuffixIndex<'_> {
    /// The first word of a suffix may be the tail of a word of the buffer.
    #[inline(always)]
    fn rank_of_first_word(&mut self, starts_in_word: bool) -> usize {
        if self.origin == 0 { 0 } else { self.rank(1) - usize::from(starts_in_word) }
    }

    #[inline(always)]
    fn rank(&mut self, offset: usize) -> usize {
        // A suffix that starts with the LF of a pair has the pair's entry for its first character.
        let is_split = offset == 0 && matches!(self.item, Item::Grapheme) && is_inside_pair(self.text, self.origin);
        self.index.rank(self.text, self.item, self.origin + offset - usize::from(is_split))
    }

    #[inline(always)]
    fn start(&mut self, rank: usize) -> Option<usize> {
        Some(self.index.start(self.text, self.item, rank)?.saturating_sub(self.origin))
    }
}

#[inline(always)]
fn is_inside_pair(text: &[u8], offset: usize) -> bool {
    text.get(offset) == Some(&b'\n') && offset > 0 && text[offset - 1] == b'\r'
}

/// Tells whether the byte at `offset` is a blank or a tab, and a whole character.
#[inline(always)]
pub(super) fn is_separator(text: &[u8], offset: usize, unit: Unit) -> bool {
    scan::is_blank(text[offset]) && (unit != Unit::Grapheme || stands_alone(text, offset))
}

#[inline(never)]
fn stands_alone(text: &[u8], offset: usize) -> bool {
    graphemes::is_boundary(text, offset) && graphemes::is_boundary(text, offset + 1)
}
