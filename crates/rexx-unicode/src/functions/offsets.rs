//! Primitives in byte offsets, for a caller that walks a string as the PARSE instruction does.

use std::ops::Range;

use super::matching::{Case, Matcher};
use crate::string::Ruler;
use crate::{Error, RexxString};

/// These methods accept any offset. One beyond the end stands for the end, and one inside a
/// character for the start of that character.
///
/// ```
/// use rexx_unicode::{Case, RexxString};
///
/// let record: RexxString = " año nuevo·2027".parse()?;
/// let dot = record.find(&"·".parse()?, 0, Case::Exact)?.unwrap();
/// let word = record.next_word(0..dot.start).unwrap();
/// assert_eq!(record.piece(word), "año");
/// assert_eq!(record.piece(dot.end..usize::MAX), "2027");
/// assert_eq!((dot.start, record.position_of(dot.start)), (11, 10));
/// # Ok::<(), rexx_unicode::Error>(())
/// ```
impl RexxString {
    /// Returns the bytes of the first match of `pattern` from `offset` on. An empty pattern is
    /// never found.
    #[inline]
    pub fn find(&self, pattern: &Self, offset: usize, case: Case) -> Result<Option<Range<usize>>, Error> {
        let pattern = self.argument(pattern)?;
        let matcher = Matcher::new(self, &pattern, case);
        Ok(matcher.find(matcher.subject.floor(offset)..matcher.subject.end()))
    }

    /// Returns the offset of the character at `position`, or that of the end if there is none.
    #[inline]
    pub fn offset_of(&self, position: usize) -> usize {
        self.ruler().offset(position)
    }

    /// Returns the position of the character at `offset`.
    #[inline]
    pub fn position_of(&self, offset: usize) -> usize {
        let ruler = self.ruler();
        ruler.position(ruler.floor(offset))
    }

    /// Returns the bytes of the first word within `range`. Unless the word ends the range, a
    /// separator of one byte follows it.
    #[inline]
    pub fn next_word(&self, range: Range<usize>) -> Option<Range<usize>> {
        let ruler = self.ruler();
        ruler.next_word(whole_characters(&ruler, range))
    }

    /// Returns the characters within `range`, which is empty if it runs backwards.
    #[inline]
    pub fn piece(&self, range: Range<usize>) -> Self {
        self.cut(whole_characters(&self.ruler(), range))
    }
}

#[inline]
fn whole_characters(ruler: &Ruler<'_>, range: Range<usize>) -> Range<usize> {
    let end = ruler.floor(range.end);
    ruler.floor(range.start).min(end)..end
}
