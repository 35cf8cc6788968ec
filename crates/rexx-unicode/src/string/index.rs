//! Where the characters or the words of a buffer start.

use super::ruler::{Unit, is_separator};
use crate::unicode::{graphemes, utf8};

/// How many bytes an index reads ahead, so that it is not extended for every character.
const STRIDE: usize = 256;

/// What an [`Index`] lists.
#[derive(Clone, Copy)]
pub(super) enum Item {
    CodePoint,
    Grapheme,
    Word,
    /// A word among graphemes, where a blank that carries a mark is no separator.
    GraphemeWord,
}

impl Item {
    pub(super) const COUNT: usize = 4;
}

/// The starting offsets of items, found only as far as anyone has asked.
#[derive(Default)]
pub(super) struct Index {
    starts: Vec<u32>,
    /// Every start below this offset is listed.
    scanned: usize,
    /// The latest rank that took a search. A suffix asks for that of its own start again and again.
    latest_rank: usize,
}

impl Index {
    /// Returns where item number `rank` starts.
    #[inline]
    pub(super) fn start(&mut self, text: &[u8], item: Item, rank: usize) -> Option<usize> {
        while rank >= self.starts.len() && self.scanned < text.len() {
            self.scan(text, item, self.scanned + STRIDE);
        }
        self.known_start(rank)
    }

    /// Like [`Self::start`], but scans no further.
    #[inline]
    pub(super) fn known_start(&self, rank: usize) -> Option<usize> {
        self.starts.get(rank).map(|&start| start as usize)
    }

    /// Returns how many items start before `offset`.
    #[inline]
    pub(super) fn rank(&mut self, text: &[u8], item: Item, offset: usize) -> usize {
        if offset == 0 {
            return 0;
        }
        if self.scanned < offset.min(text.len()) {
            self.scan(text, item, offset + STRIDE);
        }
        if offset >= self.scanned {
            return self.starts.len();
        }
        if self.starts.get(self.latest_rank) != Some(&(offset as u32)) {
            self.latest_rank = self.starts.partition_point(|&start| (start as usize) < offset);
        }
        self.latest_rank
    }

    pub(super) fn forget_from(&mut self, offset: usize) {
        self.scanned = self.scanned.min(offset);
        while self.starts.pop_if(|start| *start as usize >= offset).is_some() {}
    }

    fn scan(&mut self, text: &[u8], item: Item, end: usize) {
        let offsets = self.scanned..end.min(text.len());
        self.scanned = offsets.end;
        match item {
            Item::CodePoint => self.list(offsets, |_, offset| utf8::is_boundary(text, offset)),
            Item::Grapheme => self.list(offsets, |previous, offset| {
                // Starting at the previous boundary keeps the look back short in a run of flags.
                graphemes::is_boundary(&text[previous..], offset - previous)
            }),
            Item::Word => self.list(offsets, |_, offset| starts_word(text, offset, Unit::Byte)),
            Item::GraphemeWord => self.list(offsets, |_, offset| starts_word(text, offset, Unit::Grapheme)),
        }
    }

    /// Lists the offsets that pass a test, which is also given the previous start.
    #[inline]
    fn list(&mut self, offsets: std::ops::Range<usize>, is_start: impl Fn(usize, usize) -> bool) {
        let mut previous = self.starts.last().map_or(0, |&start| start as usize);
        for offset in offsets {
            if is_start(previous, offset) {
                self.starts.push(offset as u32);
                previous = offset;
            }
        }
    }
}

#[inline]
fn starts_word(text: &[u8], offset: usize, unit: Unit) -> bool {
    (offset == 0 || is_separator(text, offset - 1, unit)) && !is_separator(text, offset, unit)
}
