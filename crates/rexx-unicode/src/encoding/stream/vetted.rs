//! Checks UTF-8 a block at a time, which is several times faster than a line at a time.

use std::sync::Arc;

use super::super::utf8::valid_start;
use crate::StringType;
use crate::unicode::nfc::normalized_start;
use crate::unicode::stable::stable_start;
use crate::unicode::utf8::is_boundary;

/// Small enough to stay in the nearest cache, and to waste little when the reader jumps.
const BLOCK: usize = 8 * 1024;

/// Bytes that are known to need no conversion.
///
/// They are kept and compared, because between two reads the source may have been moved, rewritten
/// or read by somebody else. That costs far less than checking them does.
#[derive(Clone, Debug, Default)]
pub(super) struct Vetted {
    bytes: Arc<[u8]>,
    taken: usize,
}

impl Vetted {
    /// Tells whether the first `length` bytes of `ahead` are certainly a string of the type `target`.
    /// They must end in an ASCII character.
    #[inline]
    pub fn covers(&mut self, ahead: &[u8], length: usize, target: StringType) -> bool {
        self.bytes.get(self.taken..).is_some_and(|rest| is_boundary(rest, 0) && rest.starts_with(&ahead[..length]))
            || self.refill(ahead, length, target)
    }

    #[inline]
    pub fn advance(&mut self, count: usize) {
        self.taken = self.taken.saturating_add(count);
    }

    #[cold]
    fn refill(&mut self, ahead: &[u8], length: usize, target: StringType) -> bool {
        let block = &ahead[..ahead.len().min(length + BLOCK)];
        let good = match target {
            StringType::Text
                if let stable = valid_start(stable_start(block))
                    && stable.len() >= length =>
            {
                stable
            }
            StringType::Text => normalized_start(valid_start(block)),
            _ => valid_start(block),
        }
        .as_bytes();
        if good.len() >= length && length <= BLOCK {
            *self = Self { bytes: good.into(), taken: 0 };
        }
        good.len() >= length
    }
}
