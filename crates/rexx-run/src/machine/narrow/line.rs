//! Room on the stack for a short string.

use arrayvec::ArrayVec;

/// A string that is being built. Each method that adds to it gives `None` when it is full.
pub struct Line(ArrayVec<u8, { Self::CAPACITY }>);

impl Line {
    pub(super) const CAPACITY: usize = 252;

    #[inline(always)]
    pub fn new() -> Self {
        Self(ArrayVec::new())
    }

    #[inline(always)]
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    #[inline(always)]
    pub fn push_byte(&mut self, byte: u8) -> Option<()> {
        self.0.try_push(byte).ok()
    }

    /// Adds bytes, or returns `None` and stays as it was.
    #[inline(always)]
    pub fn push(&mut self, bytes: &[u8]) -> Option<()> {
        match *bytes {
            [byte] => self.push_byte(byte),
            _ => self.0.try_extend_from_slice(bytes).ok(),
        }
    }

    #[inline]
    pub fn push_whole(&mut self, number: i64) -> Option<()> {
        match number {
            0..=9 => self.push_byte(b'0' + number as u8),
            _ => self.push(itoa::Buffer::new().format(number).as_bytes()),
        }
    }

    #[inline(always)]
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    /// Adds bytes, and returns them to be changed.
    #[inline(always)]
    pub(super) fn push_mut(&mut self, bytes: &[u8]) -> Option<&mut [u8]> {
        let start = self.0.len();
        self.push(bytes)?;
        self.0.get_mut(start..)
    }

    #[inline(always)]
    pub(super) fn pad(&mut self, byte: u8, count: usize) -> Option<()> {
        if count > 0 {
            self.push_mut([0; Self::CAPACITY].get(..count)?)?.fill(byte);
        }
        Some(())
    }
}
