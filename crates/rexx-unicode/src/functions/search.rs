//! Finding strings and characters.

use super::matching::{Case, Matcher};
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
        let needle = self.argument(needle)?;
        let matcher = Matcher::new(self, &needle, case);
        let (range, _) = matcher.subject.span(start, length);
        Ok(matcher.find(range).map(|found| matcher.subject.position(found.start)))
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
        let needle = self.argument(needle)?;
        let matcher = Matcher::new(self, &needle, case);
        let ruler = matcher.subject;
        let end = last.map_or(ruler.end(), |last| ruler.offset(last.saturating_add(1)));
        let start = length.map_or(0, |length| ruler.offset(ruler.position(end).saturating_sub(length)));
        Ok(matcher.find_last(start..end).map(|found| ruler.position(found.start)))
    }

    /// Counts the occurrences of `needle` that do not overlap.
    pub fn count_str(&self, needle: &Self, case: Case) -> Result<usize, Error> {
        let needle = self.argument(needle)?;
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

        let set = self.argument(set)?;
        let (ruler, set) = (self.ruler(), set.ruler());
        let (range, _) = ruler.span(start, length);
        let wanted = option == Verify::Match;
        // With an empty set, ooRexx pays no heed to the length.
        if set.bytes.is_empty() {
            return Ok((!wanted && range.start < ruler.end()).then_some(start));
        }
        let skipped = if (ruler.unit, set.unit) == (Unit::Byte, Unit::Byte) && range.len() >= TABLE_THRESHOLD {
            let mut is_member = [false; 256];
            set.bytes.iter().for_each(|&byte| is_member[usize::from(byte)] = true);
            ruler.bytes[range].iter().position(|&byte| is_member[usize::from(byte)] == wanted)
        } else {
            ruler
                .characters(range)
                .position(|character| set.find_character(&ruler.bytes[character]).is_some() == wanted)
        };
        Ok(skipped.map(|skipped| start + skipped))
    }

    /// Tells whether the string starts with `prefix`, which must not be empty.
    #[inline]
    pub fn starts_with(&self, prefix: &Self, case: Case) -> Result<bool, Error> {
        self.matches_at(0, prefix, 0, None, case)
    }

    /// Tells whether the string ends with `suffix`, which must not be empty.
    pub fn ends_with(&self, suffix: &Self, case: Case) -> Result<bool, Error> {
        let suffix = self.argument(suffix)?;
        match self.len().checked_sub(suffix.len()) {
            Some(position) => self.matches_at(position, &suffix, 0, None, case),
            None => Ok(false),
        }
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
        let other = self.argument(other)?;
        let matcher = Matcher::new(self, &other, case);
        let (part, missing) = matcher.needle.span(start, length);
        Ok(missing == 0 && !part.is_empty() && matcher.match_part_at(matcher.subject.offset(position), part).is_some())
    }

    /// Tells whether there is a character at `position`, and it is in `set`.
    pub fn match_char(&self, position: usize, set: &Self, case: Case) -> Result<bool, Error> {
        let set = self.argument(set)?;
        let character = &self.as_bytes()[self.ruler().span(position, Some(1)).0];
        Ok(set.characters().any(|member| case.same_character(self, character, member)))
    }
}
