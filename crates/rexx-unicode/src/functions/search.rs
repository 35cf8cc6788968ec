//! Finding strings and characters.

use super::matching::Case;
use crate::string::Unit;
use crate::{Error, RexxString, scan};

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
        self.with_needle(
            needle,
            case,
            #[inline(always)]
            move |matcher| {
                let (range, _) = matcher.subject.span(start, length);
                Some(matcher.subject.position_at_seam(matcher.find(range)?.start))
            },
        )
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
        self.with_needle(
            needle,
            case,
            #[inline(always)]
            move |matcher| {
                let ruler = matcher.subject;
                let end = ruler.offset_or_end(last.map(|last| last.saturating_add(1)));
                let start = match length {
                    Some(length) => ruler.offset(ruler.position(end).saturating_sub(length)),
                    None => 0,
                };
                Some(ruler.position_at_seam(matcher.find_last(start..end)?.start))
            },
        )
    }

    /// Counts the occurrences of `needle` that do not overlap.
    pub fn count_str(&self, needle: &Self, case: Case) -> Result<usize, Error> {
        self.with_needle(
            needle,
            case,
            #[inline(always)]
            move |matcher| match (matcher.subject.unit, matcher.needle.bytes, matcher.case) {
                (Unit::Byte, &[byte], Case::Exact) => memchr::memchr_iter(byte, matcher.subject.bytes).count(),
                _ => matcher.find_all().count(),
            },
        )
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
        const TABLE_THRESHOLD: usize = 5;

        self.with_set(
            set,
            #[inline(always)]
            move |ruler, set| {
                let (range, _) = ruler.span(start, length);
                let wanted = option == Verify::Match;
                // With an empty set, ooRexx pays no heed to the length.
                if set.is_empty() {
                    return Ok((!wanted && range.start < ruler.end()).then_some(start));
                }
                let (Unit::Byte, Some(members)) = (ruler.unit, set.bytes()) else {
                    let found =
                        ruler.members(range).find(|member| set.contains(&ruler.bytes[member.clone()]) == wanted);
                    return Ok(found.map(|found| ruler.position_at_seam(found.start)));
                };
                let mut bytes = ruler.bytes[range].iter();
                let skipped = if bytes.len() < TABLE_THRESHOLD {
                    bytes.position(|&byte| scan::find_byte(members, byte).is_some() == wanted)
                } else {
                    let mut is_member = [false; 256];
                    members.iter().for_each(|&byte| is_member[usize::from(byte)] = true);
                    bytes.position(|&byte| is_member[usize::from(byte)] == wanted)
                };
                Ok(skipped.map(|skipped| start + skipped))
            },
        )
    }

    /// Tells whether the string starts with `prefix`, which must not be empty.
    #[inline]
    pub fn starts_with(&self, prefix: &Self, case: Case) -> Result<bool, Error> {
        self.with_needle(
            prefix,
            case,
            #[inline(always)]
            move |matcher| matcher.needle.end() > 0 && matcher.match_at(0).is_some(),
        )
    }

    /// Tells whether the string ends with `suffix`, which must not be empty.
    pub fn ends_with(&self, suffix: &Self, case: Case) -> Result<bool, Error> {
        self.with_needle(
            suffix,
            case,
            #[inline(always)]
            move |matcher| {
                let (ruler, size) = (matcher.subject, matcher.needle.end());
                let start = match matcher.case {
                    Case::Exact => ruler.end().checked_sub(size).filter(|&start| ruler.is_seam(start)),
                    Case::Caseless => {
                        ruler.count().checked_sub(matcher.needle.count()).map(|position| ruler.offset(position))
                    }
                };
                let Some(start) = start.filter(|_| size > 0) else { return false };
                matcher.match_in_character(start, 0..size) == Some(ruler.end())
            },
        )
    }

    /// Tells whether `length` characters of `other`, from `start`, stand at `position`. There must
    /// be that many, and at least one.
    #[inline]
    pub fn matches_at(
        &self,
        position: usize,
        other: &Self,
        start: usize,
        length: Option<usize>,
        case: Case,
    ) -> Result<bool, Error> {
        self.with_needle(
            other,
            case,
            #[inline(always)]
            move |matcher| {
                let (part, missing) = matcher.needle.span(start, length);
                missing == 0
                    && !part.is_empty()
                    && matcher.match_in_character(matcher.subject.offset(position), part).is_some()
            },
        )
    }

    /// Tells whether there is a character at `position`, and it is in `set`.
    #[inline]
    pub fn match_char(&self, position: usize, set: &Self, case: Case) -> Result<bool, Error> {
        self.with_set(
            set,
            #[inline(always)]
            move |ruler, set| {
                Ok(match &ruler.bytes[ruler.span(position, Some(1)).0] {
                    [] => false,
                    &[byte] => set.offset_of(&[byte], case).is_some(),
                    pair @ b"\r\n" => pair.chunks(1).any(|half| set.offset_of(half, case).is_some()),
                    character => set.offset_of(character, case).is_some(),
                })
            },
        )
    }
}
