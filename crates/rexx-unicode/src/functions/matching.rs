//! Matching whole characters, or either half of CR LF, exactly or regardless of case.

use std::ops::Range;

use crate::string::{Ruler, Unit};
use crate::unicode::case::fold_alike;
use crate::{RexxString, scan};

/// Whether a comparison or a search tells upper case from lower.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Case {
    /// Characters are equal when their bytes are.
    #[default]
    Exact,
    /// Characters are equal when their full case foldings are, so `σ` matches `Σ` but `ß` does not
    /// match the two characters `SS`. In BYTES, only ASCII letters have case.
    Caseless,
}

impl Case {
    /// Compares two characters of strings of the subject's type.
    #[inline(always)]
    pub(super) fn same_character(self, subject: &RexxString, left: &[u8], right: &[u8]) -> bool {
        match (self, left, right) {
            (Self::Exact, [left], [right]) => left == right,
            (Self::Exact, ..) => left == right,
            // In a Unicode type, a character of one byte is ASCII.
            (Self::Caseless, [left], [right]) => left.eq_ignore_ascii_case(right),
            (Self::Caseless, ..) => subject.string_type().is_unicode() && fold_alike(left, right),
        }
    }
}

/// A needle, and a subject of the same type in which to look for it.
#[derive(Clone, Copy)]
pub(super) struct Matcher<'a> {
    pub(super) subject: Ruler<'a>,
    pub(super) needle: Ruler<'a>,
    pub(super) case: Case,
}

impl<'a> Matcher<'a> {
    #[inline(always)]
    pub(super) fn new(subject: &'a RexxString, needle: &'a RexxString, case: Case) -> Self {
        Self { subject: subject.ruler(), needle: needle.ruler(), case }
    }

    /// Returns where a match that starts at the boundary `start` ends.
    #[inline(always)]
    pub(super) fn match_at(&self, start: usize) -> Option<usize> {
        self.match_part_at(start, 0..self.needle.end())
    }

    /// Like [`Self::match_at`], for only some characters of the needle.
    #[inline(always)]
    pub(super) fn match_part_at(&self, start: usize, part: Range<usize>) -> Option<usize> {
        let (subject, needle) = (self.subject, self.needle);
        if self.case == Case::Caseless && (subject.unit, needle.unit) != (Unit::Byte, Unit::Byte) {
            return self.match_folded_at(start, part);
        }
        let end = start + part.len();
        let (found, wanted) = (subject.bytes.get(start..end)?, &needle.bytes[part]);
        let is_equal = match self.case {
            Case::Exact => scan::same(found, wanted),
            Case::Caseless => found.eq_ignore_ascii_case(wanted),
        };
        (is_equal && subject.is_seam(end)).then_some(end)
    }

    /// Like [`Self::match_part_at`], but the match may also start with the LF of a pair at `start`.
    #[inline(always)]
    pub(super) fn match_in_character(&self, start: usize, part: Range<usize>) -> Option<usize> {
        match self.match_part_at(start, part.clone()) {
            None if self.subject.splits_pair(start + 1) => self.match_part_at(start + 1, part),
            end => end,
        }
    }

    /// Returns the first match within `range`. An empty needle matches nowhere.
    #[inline(always)]
    pub(super) fn find(&self, range: Range<usize>) -> Option<Range<usize>> {
        let (subject, needle) = (self.subject, self.needle.bytes);
        if self.case == Case::Caseless {
            return subject.members(range.clone()).find_map(|first| self.match_within(first.start, range.end));
        }
        let mut from = range.start;
        loop {
            let start = from + scan::find(&subject.bytes[from..range.end], needle)?;
            if subject.is_seam(start) && subject.is_seam(start + needle.len()) {
                return Some(start..start + needle.len());
            }
            from = start + 1;
        }
    }

    /// Returns the last match within `range`.
    #[inline(always)]
    pub(super) fn find_last(&self, range: Range<usize>) -> Option<Range<usize>> {
        let (subject, needle) = (self.subject, self.needle.bytes);
        if self.case == Case::Caseless {
            let mut starts = range.clone().rev().filter(|&start| subject.is_seam(start));
            return starts.find_map(|start| self.match_within(start, range.end));
        }
        let mut until = range.end;
        loop {
            let start = range.start + scan::find_last(&subject.bytes[range.start..until], needle)?;
            let end = start + needle.len();
            if subject.is_seam(start) && subject.is_seam(end) {
                return Some(start..end);
            }
            until = end - 1;
        }
    }

    /// Returns the matches that do not overlap, from left to right.
    #[inline(always)]
    pub(super) fn find_all(self) -> impl Iterator<Item = Range<usize>> {
        let mut from = 0;
        std::iter::from_fn(
            #[inline(always)]
            move || self.find(from..self.subject.end()).inspect(|found| from = found.end),
        )
    }

    #[inline(always)]
    fn match_within(&self, start: usize, limit: usize) -> Option<Range<usize>> {
        self.match_at(start).filter(|&end| start < end && end <= limit).map(|end| start..end)
    }

    /// Goes a character at a time, since equal characters may differ in size.
    fn match_folded_at(&self, start: usize, part: Range<usize>) -> Option<usize> {
        let mut found = self.subject.members(start..self.subject.end());
        self.needle.members(part).try_fold(start, |_, wanted| {
            let found = found.next()?;
            fold_alike(&self.subject.bytes[found.clone()], &self.needle.bytes[wanted]).then_some(found.end)
        })
    }
}
