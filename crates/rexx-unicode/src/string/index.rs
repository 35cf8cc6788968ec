//! Where the characters or the words of a buffer start.

use std::ops::Range;

use super::bitmap::Bitmap;
use super::ruler::{Unit, is_separator};
use crate::unicode::{graphemes, utf8};

/// How many bytes an index reads ahead, so that it is not extended for every character.
const STRIDE: usize = 256;

/// How far before a changed byte a start is in doubt: the byte may be the last of a mark, which
/// turns the blank before it into a word.
const REACH: usize = 4;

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
    pub(super) const ALL: [Self; 4] = [Self::CodePoint, Self::Grapheme, Self::Word, Self::GraphemeWord];
}

/// The starting offsets of items, found only as far as anyone has asked.
#[derive(Clone, Default)]
pub(super) struct Index {
    starts: Bitmap,
    /// Every start below this offset is listed, and no other.
    scanned: usize,
}

impl Index {
    /// Returns where item number `rank` starts.
    #[inline(always)]
    pub(super) fn start(&mut self, text: &[u8], item: Item, rank: usize) -> Option<usize> {
        self.starts.select(rank).or_else(|| self.start_ahead(text, item, rank))
    }

    /// Returns how many items start before `offset`.
    #[inline]
    pub(super) fn rank(&mut self, text: &[u8], item: Item, offset: usize) -> usize {
        if offset == 0 {
            return 0;
        }
        if self.scanned < offset.min(text.len()) {
            self.scan_to(text, item, offset + STRIDE);
        }
        self.starts.rank(offset)
    }

    /// Forgets what a change of the bytes from `offset` on puts in doubt.
    #[inline]
    pub(super) fn reopen(&mut self, offset: usize) {
        let offset = offset.saturating_sub(REACH);
        if offset < self.scanned {
            self.scanned = offset;
            self.starts.truncate(offset);
        }
    }

    /// Catches up with `text`, in which `new_len` bytes have taken the place of `range`.
    pub(super) fn follow_edit(&mut self, text: &[u8], item: Item, range: Range<usize>, new_len: usize) {
        // A blank right behind the edit may have joined it, which moves the start of the next word.
        const BEHIND: usize = 2;

        if self.scanned < range.end + BEHIND {
            return self.reopen(range.start);
        }
        let (end, was_start) = (range.start + new_len, self.starts.contains(range.end));
        self.starts.resize(range.clone(), new_len);
        self.scanned = self.scanned - range.len() + new_len;
        self.scan(text, item, range.start.saturating_sub(REACH)..end + BEHIND);
        // Clusters fall back into step only at a boundary that they had before.
        if matches!(item, Item::Grapheme) && !(was_start && self.starts.contains(end)) {
            self.reopen(end);
        }
    }

    #[inline(never)]
    fn start_ahead(&mut self, text: &[u8], item: Item, rank: usize) -> Option<usize> {
        while self.scanned < text.len() {
            // No item is shorter than a byte.
            let missing = rank - self.starts.rank(self.scanned);
            self.scan_to(text, item, missing.saturating_add(self.scanned + STRIDE));
            if let Some(start) = self.starts.select(rank) {
                return Some(start);
            }
        }
        None
    }

    #[inline(never)]
    fn scan_to(&mut self, text: &[u8], item: Item, end: usize) {
        let offsets = self.scanned..end.min(text.len());
        self.scanned = offsets.end;
        self.scan(text, item, offsets);
    }

    fn scan(&mut self, text: &[u8], item: Item, offsets: Range<usize>) {
        let starts = &mut self.starts;
        match item {
            Item::CodePoint => starts.write(offsets, |offset| utf8::is_boundary(text, offset)),
            Item::Grapheme => {
                let previous = starts.rank(offsets.start).checked_sub(1).and_then(|rank| starts.select(rank));
                let is_boundary = graphemes::boundaries(text, previous.unwrap_or(0), offsets.start);
                starts.write(offsets, is_boundary);
            }
            Item::Word => starts.write(offsets, |offset| starts_word(text, offset, Unit::Byte)),
            Item::GraphemeWord => starts.write(offsets, |offset| starts_word(text, offset, Unit::Grapheme)),
        }
    }
}

#[inline]
fn starts_word(text: &[u8], offset: usize, unit: Unit) -> bool {
    (offset == 0 || is_separator(text, offset - 1, unit)) & !is_separator(text, offset, unit)
}
