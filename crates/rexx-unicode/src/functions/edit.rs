//! Building a string from the parts of another.

use std::ops::Range;

use super::matching::{Case, Matcher};
use crate::string::{Storage, Unit};
use crate::{Error, RexxString};

impl RexxString {
    /// Returns the string `count` times over.
    ///
    /// ```
    /// use rexx_unicode::{ErrorKind, RexxString};
    ///
    /// let x = RexxString::bytes(b"x");
    /// assert_eq!(x.copies(3)?, "xxx");
    /// assert_eq!(x.copies(usize::MAX).unwrap_err().kind(), &ErrorKind::TooLarge);
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    pub fn copies(&self, count: usize) -> Result<Self, Error> {
        let mut result = Storage::new();
        result.push_repeated(self.as_bytes(), count)?;
        self.assemble(result)
    }

    /// Returns the characters in reverse order.
    pub fn reverse(&self) -> Result<Self, Error> {
        let ruler = self.ruler();
        let mut result = Storage::with_capacity(ruler.end())?;
        result.push(ruler.bytes)?;
        let bytes = result.as_mut_slice();
        if ruler.unit != Unit::Byte {
            // Reversed twice, the bytes of each character end up in order.
            ruler.characters(0..ruler.end()).for_each(|character| bytes[character].reverse());
        }
        bytes.reverse();
        self.assemble(result)
    }

    /// Deletes `length` characters from `start`.
    pub fn del_str(&self, start: usize, length: Option<usize>) -> Result<Self, Error> {
        self.without(self.ruler().span(start, length).0)
    }

    /// Inserts `new`, padded or cut to `length`, after `position` characters, padding up to there.
    pub fn insert(
        &self,
        new: &Self,
        position: usize,
        length: Option<usize>,
        pad: Option<&Self>,
    ) -> Result<Self, Error> {
        self.splice(position, 0, &*self.argument(new)?, length, pad)
    }

    /// Writes `new`, padded or cut to `length`, over the characters from `start`, padding up to
    /// there.
    pub fn overlay(&self, new: &Self, start: usize, length: Option<usize>, pad: Option<&Self>) -> Result<Self, Error> {
        let new = self.argument(new)?;
        self.splice(start, length.unwrap_or_else(|| new.len()), &new, length, pad)
    }

    /// Puts all of `new` in place of `length` characters from `start`, padding up to there. By
    /// default it replaces as many characters as it has.
    pub fn replace_at(
        &self,
        new: &Self,
        start: usize,
        length: Option<usize>,
        pad: Option<&Self>,
    ) -> Result<Self, Error> {
        let new = self.argument(new)?;
        self.splice(start, length.unwrap_or_else(|| new.len()), &new, None, pad)
    }

    /// Replaces the first `count` occurrences of `old` with `new`.
    pub fn change_str(&self, old: &Self, new: &Self, count: Option<usize>, case: Case) -> Result<Self, Error> {
        let (old, new) = (self.needle(old)?.unwrap_or_default(), self.argument(new)?);
        let bytes = self.as_bytes();
        let mut result = Storage::new();
        let mut done = 0;
        for found in Matcher::new(self, &old, case).find_all().take(count.unwrap_or(usize::MAX)) {
            result.push(&bytes[done..found.start])?;
            result.push(new.as_bytes())?;
            done = found.end;
        }
        if done == 0 {
            return Ok(self.clone());
        }
        result.push(&bytes[done..])?;
        self.assemble(result)
    }

    pub(super) fn without(&self, gap: Range<usize>) -> Result<Self, Error> {
        let bytes = self.as_bytes();
        if gap.is_empty() {
            return Ok(self.clone());
        } else if gap.start == 0 {
            return Ok(self.cut(gap.end..bytes.len()));
        } else if gap.end == bytes.len() {
            return Ok(self.cut(0..gap.start));
        }
        let mut result = Storage::with_capacity(bytes.len() - gap.len())?;
        result.push(&bytes[..gap.start])?;
        result.push(&bytes[gap.end..])?;
        self.assemble(result)
    }

    /// Puts `new_length` characters of `new` in place of `removed` characters from `start`.
    fn splice(
        &self,
        start: usize,
        removed: usize,
        new: &Self,
        new_length: Option<usize>,
        pad: Option<&Self>,
    ) -> Result<Self, Error> {
        let pad = self.pad(pad)?;
        let (ruler, new) = (self.ruler(), new.ruler());
        let (head, head_padding) = ruler.span(0, Some(start));
        let (middle, middle_padding) = new.span(0, new_length);
        let tail = ruler.offset(start.saturating_add(removed))..ruler.end();

        let padding = head_padding.saturating_add(middle_padding).saturating_mul(pad.as_bytes().len());
        let mut result = Storage::with_capacity(padding.saturating_add(head.len() + middle.len() + tail.len()))?;
        result.push(&ruler.bytes[head])?;
        result.push_repeated(pad.as_bytes(), head_padding)?;
        result.push(&new.bytes[middle])?;
        result.push_repeated(pad.as_bytes(), middle_padding)?;
        result.push(&ruler.bytes[tail])?;
        self.assemble(result)
    }
}
