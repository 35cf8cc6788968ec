//! The string that PARSE takes apart. Most have one byte to a character, and get code of their own.

use std::ops::Range;

use rexx_unicode::{Case, Error, Offsets, RexxString, StringType};

use super::narrow;

/// The part of [`Offsets`] that PARSE needs. Ranges lie within the string and do not run backwards.
pub trait Subject: Copy {
    fn end(&self) -> usize;
    fn find(&self, pattern: &RexxString, offset: usize) -> Result<Option<Range<usize>>, Error>;
    fn offset_of(&self, position: usize) -> usize;
    fn position_of(&self, offset: usize) -> usize;
    fn next_word(&self, range: Range<usize>) -> Option<Range<usize>>;
    fn piece(&self, range: Range<usize>) -> RexxString;
    fn piece_into(&self, range: Range<usize>, target: &mut RexxString);
}

#[derive(Clone, Copy)]
pub struct Wide<'a> {
    pub offsets: Offsets<'a>,
    pub case: Case,
    /// The type of a string that plain code sees as bytes.
    pub hidden: Option<StringType>,
}

impl Subject for Wide<'_> {
    fn end(&self) -> usize {
        self.offsets.end()
    }

    fn find(&self, pattern: &RexxString, offset: usize) -> Result<Option<Range<usize>>, Error> {
        self.offsets.find(pattern, offset, self.case)
    }

    fn offset_of(&self, position: usize) -> usize {
        self.offsets.offset_of(position)
    }

    fn position_of(&self, offset: usize) -> usize {
        self.offsets.position_of(offset)
    }

    fn next_word(&self, range: Range<usize>) -> Option<Range<usize>> {
        self.offsets.next_word(range)
    }

    fn piece(&self, range: Range<usize>) -> RexxString {
        let piece = self.offsets.piece(range);
        if let Some(ty) = self.hidden { piece.into_type_or_bytes(ty) } else { piece }
    }

    fn piece_into(&self, range: Range<usize>, target: &mut RexxString) {
        *target = self.piece(range);
    }
}

#[derive(Clone, Copy)]
pub struct Narrow<'a> {
    pub string: &'a RexxString,
    pub bytes: &'a [u8],
}

impl Subject for Narrow<'_> {
    #[inline(always)]
    fn end(&self) -> usize {
        self.bytes.len()
    }

    #[inline(always)]
    fn find(&self, pattern: &RexxString, offset: usize) -> Result<Option<Range<usize>>, Error> {
        match pattern.as_narrow(self.string.string_type()) {
            Some(needle) => Ok(narrow::find(self.bytes, offset, needle).map(|start| start..start + needle.len())),
            None => Wide { offsets: self.string.offsets(), case: Case::Exact, hidden: None }.find(pattern, offset),
        }
    }

    #[inline(always)]
    fn offset_of(&self, position: usize) -> usize {
        position.min(self.end())
    }

    #[inline(always)]
    fn position_of(&self, offset: usize) -> usize {
        offset
    }

    #[inline(always)]
    fn next_word(&self, range: Range<usize>) -> Option<Range<usize>> {
        narrow::next_word(&self.bytes[..range.end], range.start)
    }

    #[inline(never)]
    fn piece(&self, range: Range<usize>) -> RexxString {
        self.string.slice(range.start, Some(range.len()))
    }

    #[inline(always)]
    fn piece_into(&self, range: Range<usize>, target: &mut RexxString) {
        if !target.assign_in_place(&self.bytes[range.clone()], self.string.string_type()) {
            *target = self.piece(range);
        }
    }
}
