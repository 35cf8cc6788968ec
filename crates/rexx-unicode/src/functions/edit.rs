//! Building a string from the parts of another.

use std::ops::Range;

use super::matching::Case;
use super::operands::Operands;
use crate::string::{Part, Storage, Unit};
use crate::{Error, RexxString, scan};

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
    #[inline]
    pub fn copies(&self, count: usize) -> Result<Self, Error> {
        self.join([Part::Copies(self.as_bytes(), count)], self.form_of_pieces())
    }

    /// Returns the characters in reverse order.
    #[inline]
    pub fn reverse(&self) -> Result<Self, Error> {
        self.reverse_short().map_or_else(|| self.reverse_long(), Ok)
    }

    /// Deletes `length` characters from `start`.
    pub fn del_str(&self, start: usize, length: Option<usize>) -> Result<Self, Error> {
        self.without(self.measure(
            #[inline(always)]
            move |ruler| ruler.span(start, length).0,
        ))
    }

    /// Inserts `new`, padded or cut to `length`, after `position` characters, padding up to there.
    pub fn insert(
        &self,
        new: &Self,
        position: usize,
        length: Option<usize>,
        pad: Option<&Self>,
    ) -> Result<Self, Error> {
        self.splice(position, Some(0), new, length, pad)
    }

    /// Writes `new`, padded or cut to `length`, over the characters from `start`, padding up to
    /// there.
    pub fn overlay(&self, new: &Self, start: usize, length: Option<usize>, pad: Option<&Self>) -> Result<Self, Error> {
        self.splice(start, length, new, length, pad)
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
        self.splice(start, length, new, None, pad)
    }

    /// Replaces the first `count` occurrences of `old` with `new`.
    pub fn change_str(&self, old: &Self, new: &Self, count: Option<usize>, case: Case) -> Result<Self, Error> {
        let new = &*self.argument(new)?;
        let (mut storage, mut done) = (Storage::new(), 0);
        let failure = self.with_needle(
            old,
            case,
            #[inline(always)]
            |matcher| {
                let mut matches = matcher.find_all().take(count.unwrap_or(usize::MAX));
                let replace = |found: Range<usize>| {
                    storage.push(&matcher.subject.bytes[std::mem::replace(&mut done, found.end)..found.start])?;
                    storage.push(new.as_bytes())
                };
                matches.try_for_each(replace).err()
            },
        )?;
        failure.map_or(Ok(()), Err)?;
        if done == 0 {
            return Ok(self.clone());
        }
        storage.push(&self.as_bytes()[done..])?;
        self.assemble(&mut storage, self.form_of_pieces().min(new.form_of_pieces()))
    }

    fn reverse_long(&self) -> Result<Self, Error> {
        let ruler = self.ruler();
        let mut result = Storage::new();
        let bytes = result.extend_with(0, ruler.end())?;
        if ruler.unit == Unit::Byte {
            scan::copy_reversed(bytes, ruler.bytes);
        } else {
            for character in ruler.characters(0..ruler.end()) {
                scan::copy(
                    &mut bytes[ruler.end() - character.end..ruler.end() - character.start],
                    &ruler.bytes[character],
                );
            }
        }
        self.assemble(&mut result, self.form_of_pieces())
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
        self.join_edited([Part::Once(&bytes[..gap.start]), Part::Once(&bytes[gap.end..])], self.form_of_pieces(), gap)
    }

    /// Puts `new_length` characters of `new` in place of `removed` characters from `start`. By
    /// default, both are as many as `new` has.
    fn splice(
        &self,
        start: usize,
        removed: Option<usize>,
        new: &Self,
        new_length: Option<usize>,
        pad: Option<&Self>,
    ) -> Result<Self, Error> {
        self.with_operands(
            Some(new),
            pad,
            #[inline(always)]
            move |Operands { subject, other: new, pad, form }| {
                let (head, head_padding) = subject.span(0, Some(start));
                let (middle, middle_padding) = new.span(0, new_length);
                let removed = removed.unwrap_or_else(
                    #[inline(always)]
                    move || new.count(),
                );
                let gap = head.end..subject.offset(start.saturating_add(removed));
                let parts = [
                    Part::Once(&subject.bytes[head]),
                    Part::Copies(pad, head_padding),
                    Part::Once(&new.bytes[middle]),
                    Part::Copies(pad, middle_padding),
                    Part::Once(&subject.bytes[gap.end..]),
                ];
                self.join_edited(parts, form, gap)
            },
        )
    }
}
