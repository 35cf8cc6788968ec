use std::ops::Range;

/// A range of byte offsets into the source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Span {
    /// The first byte.
    pub start: u32,
    /// The byte after the last.
    pub end: u32,
}

impl Span {
    /// Returns the span from `start` up to `end`.
    #[inline]
    pub const fn new(start: u32, end: u32) -> Self {
        Self { start, end }
    }

    /// Returns the span of no width at `offset`.
    #[inline]
    pub const fn empty(offset: u32) -> Self {
        Self::new(offset, offset)
    }

    /// Returns the span from the start of this one to the end of `last`.
    #[inline]
    pub const fn through(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }

    /// Returns the number of bytes covered.
    #[inline]
    pub const fn len(self) -> usize {
        self.end.saturating_sub(self.start) as usize
    }

    /// Returns whether the span has no width.
    #[inline]
    pub const fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// Returns the offsets as a range for slicing.
    #[inline]
    pub const fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// Returns the bytes covered, or none if the span lies outside `source`.
    #[inline]
    pub fn text(self, source: &[u8]) -> &[u8] {
        source.get(self.range()).unwrap_or_default()
    }

    /// Cannot truncate, because the lexer refuses a source whose offsets would not fit.
    #[inline]
    pub(crate) const fn between(start: usize, end: usize) -> Self {
        Self::new(start as u32, end as u32)
    }
}
