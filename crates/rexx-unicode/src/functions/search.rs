//! Finding strings and characters.

use super::matching::{Case, Matcher};
use super::set::Set;
use crate::string::Unit;
use crate::{Error, RexxString};

/// Which character [`RexxString::verify`] looks for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Verify {
    /// The first that is not in the set.
    #[default]
    NoMatch,
    /// The first that is in the set.
    Match,
}

impl RexxString {
    /// Returns the position of the first `needle` within `length` characters from `start`.
    ///
    /// ```
    /// use rexx_unicode::{Case, RexxString};
    ///
    /// let bird: RexxString = "Ñandú".parse()?;
    /// assert_eq!(bird.pos(&"Ú".parse()?, 0, None, Case::Exact)?, None);
    /// assert_eq!(bird.pos(&"Ú".parse()?, 0, None, Case::Caseless)?, Some(4));
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    #[inline]
    pub fn pos(&self, needle: &Self, start: usize, length: Option<usize>, case: Case) -> Result<Option<usize>, Error> {
        let Some(needle) = self.needle(needle)? else { return Ok(None) };
        let matcher = Matcher::new(self, &needle, case);
        let (range, _) = matcher.subject.span(start, length);
        Ok(matcher.find(range).map(|found| matcher.subject.position_at_seam(found.start)))
    }

    /// Returns the position of the last `needle` that lies within the `length` characters that end
    /// with the one at `last`, by default the last of the string.
    pub fn last_pos(
        &self,
        needle: &Self,
        last: Option<usize>,
        length: Option<usize>,
        case: Case,
    ) -> Result<Option<usize>, Error> {
        let Some(needle) = self.needle(needle)? else { return Ok(None) };
        let matcher = Matcher::new(self, &needle, case);
        let ruler = matcher.subject;
        let end = last.map_or(ruler.end(), |last| ruler.offset(last.saturating_add(1)));
        let start = length.map_or(0, |length| ruler.offset(ruler.position(end).saturating_sub(length)));
        Ok(matcher.find_last(start..end).map(|found| ruler.position_at_seam(found.start)))
    }

    /// Counts the occurrences of `needle` that do not overlap.
    pub fn count_str(&self, needle: &Self, case: Case) -> Result<usize, Error> {
        let Some(needle) = self.needle(needle)? else { return Ok(0) };
        Ok(Matcher::new(self, &needle, case).find_all().count())
    }

    /// Returns the position of the first of `length` characters from `start` that is, or is not, in
    /// `set`.
    pub fn verify(
        &self,
        set: &Self,
        option: Verify,
        start: usize,
        length: Option<usize>,
    ) -> Result<Option<usize>, Error> {
        /// From this many characters on, a table of the set costs less than searching it for each.
        const TABLE_THRESHOLD: usize = 16;

        let (ruler, set) = (self.ruler(), Set::new(self, set)?);
        let (range, _) = ruler.span(start, length);
        let wanted = option == Verify::Match;
        // With an empty set, ooRexx pays no heed to the length.
        if set.is_empty() {
            return Ok((!wanted && range.start < ruler.end()).then_some(start));
        }
        if ruler.unit == Unit::Byte
            && range.len() >= TABLE_THRESHOLD
            && let Some(members) = set.bytes()
        {
            let mut is_member = [false; 256];
            members.iter().for_each(|&byte| is_member[usize::from(byte)] = true);
            let skipped = ruler.bytes[range].iter().position(|&byte| is_member[usize::from(byte)] == wanted);
            return Ok(skipped.map(|skipped| start + skipped));
        }
        let found = ruler.members(range).find(|member| set.contains(&ruler.bytes[member.clone()]) == wanted);
        Ok(found.map(|found| ruler.position_at_seam(found.start)))
    }

    /// Tells whether the string starts with `prefix`, which must not be empty.
    #[inline]
    pub fn starts_with(&self, prefix: &Self, case: Case) -> Result<bool, Error> {
        Ok(!prefix.is_empty() && self.abbrev(prefix, None, case)?)
    }

    /// Tells whether the string ends with `suffix`, which must not be empty.
    pub fn ends_with(&self, suffix: &Self, case: Case) -> Result<bool, Error> {
        let Some(suffix) = self.needle(suffix)?.filter(|suffix| !suffix.is_empty()) else { return Ok(false) };
        let matcher = Matcher::new(self, &suffix, case);
        let (ruler, size) = (matcher.subject, matcher.needle.end());
        let start = match case {
            Case::Exact => ruler.end().checked_sub(size).filter(|&start| ruler.is_seam(start)),
            Case::Caseless => self.len().checked_sub(suffix.len()).map(|position| ruler.offset(position)),
        };
        Ok(start.and_then(|start| matcher.match_in_character(start, 0..size)) == Some(ruler.end()))
    }

    /// Tells whether `length` characters of `other`, from `start`, stand at `position`. There must
    /// be that many, and at least one.
    pub fn matches_at(
        &self,
        position: usize,
        other: &Self,
        start: usize,
        length: Option<usize>,
        case: Case,
    ) -> Result<bool, Error> {
        let Some(other) = self.needle(other)? else { return Ok(false) };
        let matcher = Matcher::new(self, &other, case);
        let (part, missing) = matcher.needle.span(start, length);
        Ok(missing == 0
            && !part.is_empty()
            && matcher.match_in_character(matcher.subject.offset(position), part).is_some())
    }

    /// Tells whether there is a character at `position`, and it is in `set`.
    pub fn match_char(&self, position: usize, set: &Self, case: Case) -> Result<bool, Error> {
        let (ruler, set) = (self.ruler(), Set::new(self, set)?);
        let mut halves = ruler.members(ruler.span(position, Some(1)).0);
        Ok(halves.any(|half| set.offset_of(&ruler.bytes[half], case).is_some()))
    }
}
