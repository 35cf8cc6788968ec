//! Sources of bytes that can be looked at before they are taken.

use std::io::{self, Read};

/// Like [`io::BufRead`], but able to show more without giving up what it has shown.
pub trait Lookahead {
    /// Returns the bytes that come next: at least `least` of them, unless the data ends first.
    ///
    /// # Errors
    ///
    /// If reading fails.
    fn look(&mut self, least: usize) -> io::Result<&[u8]>;

    /// Moves past the first `count` of the bytes that [`Self::look`] returned.
    fn advance(&mut self, count: usize);
}

/// Makes a [`Lookahead`] of any reader. It never waits for more than it is asked for.
#[derive(Debug)]
pub struct Buffered<R> {
    reader: R,
    storage: Vec<u8>,
    start: usize,
    end: usize,
}

impl<R: Read> Buffered<R> {
    const READ_SIZE: usize = 64 * 1024;
    /// The room that a line of this size took is given back.
    const HUGE: usize = 64 * Self::READ_SIZE;

    /// Wraps `reader`.
    pub fn new(reader: R) -> Self {
        Self { reader, storage: Vec::new(), start: 0, end: 0 }
    }

    /// Returns what has been read but not yet taken.
    pub fn buffer(&self) -> &[u8] {
        &self.storage[self.start..self.end]
    }

    #[cold]
    fn release(&mut self) {
        self.storage = self.buffer().to_vec();
        (self.start, self.end) = (0, self.storage.len());
    }

    /// Reads once, and returns whether that gave anything.
    fn refill(&mut self) -> io::Result<bool> {
        if self.start > 0 {
            self.storage.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        let size = self.storage.len().max(self.end + Self::READ_SIZE);
        self.storage.try_reserve(size - self.storage.len())?;
        self.storage.resize(size, 0);
        match self.reader.read(&mut self.storage[self.end..]) {
            Ok(length) => {
                self.end += length;
                Ok(length > 0)
            }
            Err(error) if error.kind() == io::ErrorKind::Interrupted => Ok(true),
            Err(error) => Err(error),
        }
    }
}

impl<R: Read> Lookahead for Buffered<R> {
    #[inline]
    fn look(&mut self, least: usize) -> io::Result<&[u8]> {
        while self.end - self.start < least && self.refill()? {}
        Ok(self.buffer())
    }

    #[inline]
    fn advance(&mut self, count: usize) {
        self.start = self.end.min(self.start + count);
        if count > Self::HUGE {
            self.release();
        }
    }
}
