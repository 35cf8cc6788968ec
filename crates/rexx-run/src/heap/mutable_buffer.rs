//! What a MutableBuffer holds.

use rexx_unicode::RexxString;

const DEFAULT_CAPACITY: usize = 256;

/// A text that changes, and the buffer size that a program is told of.
///
/// That size grows as in ooRexx, but is only a number: the string manages its own memory.
#[derive(Clone)]
pub struct MutableBuffer {
    text: RexxString,
    capacity: usize,
    initial_capacity: usize,
}

impl MutableBuffer {
    pub fn new(text: RexxString, capacity: Option<usize>) -> Self {
        let initial_capacity = capacity.unwrap_or(DEFAULT_CAPACITY);
        Self { capacity: initial_capacity.max(text.as_bytes().len()), text, initial_capacity }
    }

    #[inline]
    pub fn text(&self) -> &RexxString {
        &self.text
    }

    #[inline]
    pub fn change<T>(&mut self, change: impl FnOnce(&mut RexxString) -> T) -> T {
        let result = change(&mut self.text);
        let needed = self.text.as_bytes().len();
        if needed > self.capacity {
            self.capacity = needed.max(self.capacity.saturating_mul(2));
        }
        result
    }

    pub fn capacity(&self) -> usize {
        self.capacity
    }

    /// Takes the part of the text that is `kept` within `capacity`. With 0, a size that grew is reset.
    pub fn set_capacity(&mut self, capacity: usize, kept: RexxString) {
        self.text = kept;
        self.capacity = match capacity {
            0 => self.capacity.min(self.initial_capacity),
            _ => capacity.max(self.text.as_bytes().len()),
        };
    }
}
