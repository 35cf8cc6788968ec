//! A set of offsets that can be asked for by rank, in at most a quarter of a byte for each offset
//! that it might hold.

use std::ops::Range;

const BITS: usize = u64::BITS as usize;

/// The bits are the truth. The counts follow from them, and are made only as far as anyone asks, so
/// an edit may simply drop them.
#[derive(Clone, Default)]
pub(super) struct Bitmap {
    blocks: Vec<u64>,
    /// For each block, how many members it and those before it have.
    totals: Vec<u32>,
    /// The block of every 64th member.
    guides: Vec<u32>,
    /// The rank and the offset of the latest member asked for, from which a walk goes on.
    latest: Option<(u32, u32)>,
}

impl Bitmap {
    #[inline]
    pub(super) fn contains(&self, offset: usize) -> bool {
        self.from(offset) & 1 != 0
    }

    /// Returns how many members are below `offset`.
    #[inline]
    pub(super) fn rank(&mut self, offset: usize) -> usize {
        let counted = self.blocks.len().min(offset / BITS + 1);
        while self.totals.len() < counted {
            self.count(self.totals.len());
        }
        let later = self.from(offset);
        self.before(counted) - if later == 0 { 0 } else { later.count_ones() as usize }
    }

    /// Returns the member that has `rank` others below it.
    #[inline(always)]
    pub(super) fn select(&mut self, rank: usize) -> Option<usize> {
        let offset = match self.latest.map(|(rank, offset)| (rank as usize, offset as usize)) {
            Some((latest, offset)) if rank == latest => return Some(offset),
            Some((latest, offset)) if rank == latest + 1 && self.from(offset + 1) != 0 => {
                offset + 1 + self.from(offset + 1).trailing_zeros() as usize
            }
            _ => self.search(rank)?,
        };
        self.latest = Some((rank as u32, offset as u32));
        Some(offset)
    }

    /// Makes the members within `range` those that pass a test, which is given the offsets in order.
    #[inline]
    pub(super) fn write(&mut self, range: Range<usize>, mut is_member: impl FnMut(usize) -> bool) {
        let blocks = range.start / BITS..range.end.div_ceil(BITS);
        self.blocks.resize(self.blocks.len().max(blocks.end), 0);
        for block in blocks.clone() {
            let mut bits = self.blocks[block];
            for offset in range.start.max(block * BITS)..range.end.min((block + 1) * BITS) {
                bits = bits & !(1 << (offset % BITS)) | u64::from(is_member(offset)) << (offset % BITS);
            }
            self.blocks[block] = bits;
        }
        self.recount(blocks);
    }

    /// Drops the members from `offset` on.
    pub(super) fn truncate(&mut self, offset: usize) {
        self.blocks.truncate(offset / BITS + 1);
        if let Some(last) = self.blocks.get_mut(offset / BITS) {
            *last &= below(offset);
        }
        self.forget_counts(offset / BITS);
    }

    /// Moves the members from `range.end` on as if `range` had `new_len` offsets, which must then
    /// be [written](Self::write).
    pub(super) fn resize(&mut self, range: Range<usize>, new_len: usize) {
        if new_len == range.len() {
            return;
        }
        self.blocks.resize(self.blocks.len().max(range.end / BITS + 1), 0);
        let (first, distance) = (range.start / BITS, new_len.abs_diff(range.len()));
        let (kept, whole, shift) = (self.blocks[first] & below(range.start), distance / BITS, distance % BITS);
        let mut carry = 0;
        if new_len > range.len() {
            for block in &mut self.blocks[first..] {
                (*block, carry) = (*block << shift | carry, *block >> 1 >> (BITS - 1 - shift));
            }
            self.blocks.extend(Some(carry).filter(|&carry| carry != 0));
            self.blocks.splice(first..first, std::iter::repeat_n(0, whole));
        } else {
            self.blocks.drain(first..first + whole);
            for block in self.blocks[first..].iter_mut().rev() {
                (*block, carry) = (*block >> shift | carry, *block << 1 << (BITS - 1 - shift));
            }
        }
        self.blocks[first] = self.blocks[first] & !below(range.start) | kept;
        self.forget_counts(first);
    }

    /// Returns the bits from `offset` to the end of its block.
    #[inline(always)]
    fn from(&self, offset: usize) -> u64 {
        self.blocks.get(offset / BITS).map_or(0, |block| block >> (offset % BITS))
    }

    #[inline(always)]
    fn before(&self, block: usize) -> usize {
        block.checked_sub(1).map_or(0, |previous| self.totals[previous] as usize)
    }

    fn search(&mut self, rank: usize) -> Option<usize> {
        while self.before(self.totals.len()) <= rank {
            self.count(Some(self.totals.len()).filter(|&block| block < self.blocks.len())?);
        }
        let first = self.guides[rank / BITS] as usize;
        let last = self.guides.get(rank / BITS + 1).map_or(self.totals.len(), |&block| block as usize);
        let block = first + self.totals[first..last].partition_point(|&total| total as usize <= rank);
        Some(block * BITS + nth_bit(self.blocks[block], rank - self.before(block)))
    }

    #[inline]
    fn count(&mut self, block: usize) {
        let put = |list: &mut Vec<u32>, place: usize, value: usize| match list.get_mut(place) {
            Some(entry) => *entry = value as u32,
            None => list.push(value as u32),
        };
        let before = self.before(block);
        let total = before + self.blocks[block].count_ones() as usize;
        put(&mut self.totals, block, total);
        if before.next_multiple_of(BITS) < total {
            put(&mut self.guides, before.div_ceil(BITS), block);
        }
    }

    /// Keeps the counts beyond some changed blocks if those have as many members as they had.
    fn recount(&mut self, blocks: Range<usize>) {
        let members = || self.blocks[blocks.clone()].iter().map(|block| block.count_ones() as usize).sum::<usize>();
        if blocks.end <= self.totals.len() && self.before(blocks.end) == self.before(blocks.start) + members() {
            self.latest = None;
            blocks.for_each(|block| self.count(block));
        } else {
            self.forget_counts(blocks.start);
        }
    }

    fn forget_counts(&mut self, block: usize) {
        self.totals.truncate(block);
        self.guides.truncate(self.before(self.totals.len()).div_ceil(BITS));
        self.latest = None;
    }
}

/// Returns the bits of a block that lie below `offset`.
fn below(offset: usize) -> u64 {
    (1 << (offset % BITS)) - 1
}

/// Returns the place of the set bit that has `rank` others below it.
#[inline]
fn nth_bit(bits: u64, rank: usize) -> usize {
    // The number of set bits in each field of 1, 2, 4, 8, 16 and 32 bits.
    let mut counts = [bits; 6];
    for level in 0..5 {
        let lower_halves = u64::MAX / ((1 << (1 << level)) + 1);
        counts[level + 1] = (counts[level] & lower_halves) + (counts[level] >> (1 << level) & lower_halves);
    }
    let (mut place, mut rank) = (0, rank as u64);
    for level in (0..6).rev() {
        let lower = counts[level] >> place & ((1 << (1 << level)) - 1);
        (place, rank) = std::hint::select_unpredictable(
            rank < lower,
            (place, rank),
            (place + (1 << level), rank.wrapping_sub(lower)),
        );
    }
    place
}
