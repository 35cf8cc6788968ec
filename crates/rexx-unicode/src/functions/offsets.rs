//! Primitives in byte offsets, for a caller that walks a string as the PARSE instruction does.

use std::ops::Range;

use super::matching::Case;
use crate::string::{Ruler, Unit};
use crate::{Error, RexxString};

/// A string, measured in bytes but cut only between characters.
///
/// Its methods accept any offset. One beyond the end stands for the end, and one inside a character
/// for the start of that character, except between CR and LF: a pattern may match either alone.
///
/// ```
/// use rexx_unicode::{Case, RexxString};
///
/// let record: RexxString = " año nuevo·2027".parse()?;
/// let record = record.offsets();
/// let dot = record.find(&"·".parse()?, 0, Case::Exact)?.unwrap();
/// let word = record.next_word(0..dot.start).unwrap();
/// assert_eq!(record.piece(word), "año");
/// assert_eq!(record.piece(dot.end..usize::MAX), "2027");
/// assert_eq!((dot.start, record.position_of(dot.start)), (11, 10));
/// # Ok::<(), rexx_unicode::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Offsets<'a> {
    string: &'a RexxString,
    ruler: Ruler<'a>,
}

impl RexxString {
    /// Returns a view for walking the string by byte offsets.
    #[inline(always)]
    pub fn offsets(&self) -> Offsets<'_> {
        Offsets {
            string: self,
            ruler: self.measure(
                #[inline(always)]
                |ruler| ruler,
            ),
        }
    }
}

impl Offsets<'_> {
    /// Returns the offset of the end.
    #[inline]
    pub fn end(&self) -> usize {
        self.ruler.end()
    }

    /// Returns the bytes of the first match of `pattern` from `offset` on. An empty or ill-formed
    /// pattern is never found.
    #[inline(always)]
    pub fn find(&self, pattern: &RexxString, offset: usize, case: Case) -> Result<Option<Range<usize>>, Error> {
        self.string.with_needle(
            pattern,
            case,
            #[inline(always)]
            move |matcher| matcher.find(matcher.subject.seam_before(offset)..matcher.subject.end()),
        )
    }

    /// Returns the offset of the character at `position`, or that of the end if there is none.
    #[inline]
    pub fn offset_of(&self, position: usize) -> usize {
        self.ruler.offset(position)
    }

    /// Returns the position of the character at `offset`.
    #[inline]
    pub fn position_of(&self, offset: usize) -> usize {
        self.ruler.position(self.ruler.floor(offset))
    }

    /// Returns the bytes of the first word within `range`. Unless the word ends the range, a
    /// separator of one byte follows it.
    #[inline(always)]
    pub fn next_word(&self, range: Range<usize>) -> Option<Range<usize>> {
        self.ruler.next_word(self.whole_characters(range))
    }

    /// Returns the characters within `range`, which is empty if it runs backwards.
    #[inline(always)]
    pub fn piece(&self, range: Range<usize>) -> RexxString {
        self.string.cut_from(self.ruler.bytes, self.whole_characters(range))
    }

    /// Makes `target` the [piece](Self::piece) within `range`, in its own buffer where it can.
    ///
    /// ```
    /// use rexx_unicode::RexxString;
    ///
    /// let (record, mut field) = (RexxString::bytes(b"id=42"), RexxString::default());
    /// record.offsets().piece_into(3..5, &mut field);
    /// assert_eq!(field, "42");
    /// ```
    #[inline(always)]
    pub fn piece_into(&self, range: Range<usize>, target: &mut RexxString) {
        self.string.cut_into(self.ruler.bytes, self.whole_characters(range), target);
    }

    #[inline(always)]
    fn whole_characters(&self, range: Range<usize>) -> Range<usize> {
        let end = range.end.min(self.end());
        if self.ruler.unit == Unit::Byte { range.start.min(end)..end } else { self.between_seams(range) }
    }

    #[inline(never)]
    fn between_seams(&self, range: Range<usize>) -> Range<usize> {
        let end = self.ruler.seam_before(range.end);
        self.ruler.seam_before(range.start).min(end)..end
    }
}
