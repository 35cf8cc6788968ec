//! Translates between the line numbers and the offsets of a file.
//!
//! A stream keeps only offsets, so mixing lines and characters cannot make it lose its place.

use std::cell::{Cell, RefCell};
use std::io;

use memchr::memchr_iter;

use super::file::PersistentFile;

/// No question about lines reads more than this, once the index reaches far enough.
const BLOCK: usize = 4096;

/// Built only as far as a program asks about line numbers.
#[derive(Default)]
pub struct LineIndex {
    /// For each whole block, the number of line ends up to its end.
    counts: RefCell<Vec<u64>>,
    version: Cell<u64>,
}

impl LineIndex {
    /// Carries what lies before `offset` over from one version of the file to the next.
    pub fn keep_before(&self, offset: u64, old_version: u64, new_version: u64) {
        if self.version.get() == old_version {
            self.counts.borrow_mut().truncate(block_of(offset));
            self.version.set(new_version);
        }
    }
}

fn block_of(offset: u64) -> usize {
    usize::try_from(offset / BLOCK as u64).unwrap_or(usize::MAX)
}

/// A block of the file, which is short if it is the last.
struct Block {
    offset: u64,
    line_ends_before: u64,
    storage: [u8; BLOCK],
    length: usize,
}

impl Block {
    fn line_ends(&self) -> impl Iterator<Item = usize> {
        memchr_iter(b'\n', &self.storage[..self.length])
    }

    fn line_ends_up_to(&self, offset: u64) -> u64 {
        let length = offset.saturating_sub(self.offset).min(self.length as u64);
        self.line_ends_before + memchr_iter(b'\n', &self.storage[..length as usize]).count() as u64
    }

    fn end(&self) -> u64 {
        self.offset + self.length as u64
    }
}

impl PersistentFile {
    /// Returns the number of the line that holds `offset`.
    pub fn line_at(&self, offset: u64, record_length: Option<u64>) -> io::Result<u64> {
        Ok(1 + match record_length {
            Some(length) => offset / length,
            None => self.find_block(|_| block_of(offset))?.line_ends_up_to(offset),
        })
    }

    /// Returns how many lines, whole or not, follow `offset`.
    pub fn lines_from(&self, offset: u64, record_length: Option<u64>) -> io::Result<u64> {
        if let Some(length) = record_length {
            let size = self.size()?;
            return Ok(if offset < size { size.div_ceil(length) - offset / length } else { 0 });
        }
        let last = self.find_block(|_| usize::MAX)?;
        if offset >= last.end() {
            return Ok(0);
        }
        let mut final_byte = [0];
        self.read_at(last.end() - 1, &mut final_byte)?;
        let lines = last.line_ends_up_to(u64::MAX) + u64::from(final_byte != *b"\n");
        Ok((lines + 1).saturating_sub(self.line_at(offset, None)?))
    }

    /// Returns the offset and number of `line`, or those of the end if the file has no such line.
    pub fn find_line(&self, line: u64, record_length: Option<u64>) -> io::Result<(u64, u64)> {
        let line_ends = line - 1;
        if let Some(length) = record_length {
            let offset = line_ends.checked_mul(length).filter(|offset| i64::try_from(*offset).is_ok());
            return Ok((offset.ok_or(io::ErrorKind::InvalidInput)?, line));
        }
        if line_ends == 0 {
            return Ok((0, 1));
        }
        let block = self.find_block(|counts| match counts.partition_point(|count| *count < line_ends) {
            index if index < counts.len() => index,
            _ => usize::MAX,
        })?;
        let within = usize::try_from(line_ends - block.line_ends_before - 1).unwrap_or(usize::MAX);
        Ok(match block.line_ends().nth(within) {
            Some(line_end) => (block.offset + line_end as u64 + 1, line),
            None => (block.end(), block.line_ends_up_to(u64::MAX) + 1),
        })
    }

    /// Extends the index until `choose` picks a block within reach, or else returns the last block.
    fn find_block(&self, choose: impl Fn(&[u64]) -> usize) -> io::Result<Block> {
        let mut counts = self.lines.counts.borrow_mut();
        if self.lines.version.replace(self.version()) != self.version() {
            counts.clear();
        }
        let mut block = Block { offset: 0, line_ends_before: 0, storage: [0; BLOCK], length: 0 };
        loop {
            let chosen = choose(&counts);
            let index = chosen.min(counts.len());
            block.offset = index as u64 * BLOCK as u64;
            block.line_ends_before = counts[..index].last().copied().unwrap_or(0);
            block.length = self.read_at(block.offset, &mut block.storage)?;
            if index == chosen || block.length < BLOCK {
                return Ok(block);
            }
            counts.push(block.line_ends_up_to(u64::MAX));
        }
    }
}
