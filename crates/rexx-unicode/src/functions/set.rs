//! The sets of VERIFY and STRIP, and the input table of TRANSLATE.

use std::borrow::Cow;

use memchr::memmem;

use super::matching::{Case, Matcher, find_byte};
use crate::string::{Ruler, Unit};
use crate::{Error, RexxString};

/// The characters of a string, taken as those of some subject. CR and LF are always two members.
pub(super) struct Set<'a> {
    string: Cow<'a, RexxString>,
    /// An ill-formed set holds each character all of whose bytes it holds.
    is_ill_formed: bool,
}

impl<'a> Set<'a> {
    #[inline]
    pub(super) fn new(subject: &RexxString, set: &'a RexxString) -> Result<Self, Error> {
        Ok(match subject.needle(set)? {
            Some(string) => Self { string, is_ill_formed: false },
            None => Self { string: Cow::Borrowed(set), is_ill_formed: true },
        })
    }

    #[inline]
    fn ruler(&self) -> Ruler<'_> {
        if self.is_ill_formed { Ruler::of_bytes(self.string.as_bytes()) } else { self.string.ruler() }
    }

    /// Returns the members, if each is one byte.
    #[inline]
    pub(super) fn bytes(&self) -> Option<&[u8]> {
        Some(self.ruler()).filter(|ruler| ruler.unit == Unit::Byte).map(|ruler| ruler.bytes)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.string.is_empty()
    }

    pub(super) fn has_pair(&self) -> bool {
        memmem::find(self.string.as_bytes(), b"\r\n").is_some()
    }

    #[inline]
    pub(super) fn contains(&self, character: &[u8]) -> bool {
        self.offset_of(character, Case::Exact).is_some()
    }

    /// Returns how many members come before `character`.
    pub(super) fn rank(&self, character: &[u8]) -> Option<usize> {
        let (ruler, offset) = (self.ruler(), self.offset_of(character, Case::Exact)?);
        let pairs =
            if ruler.unit == Unit::Grapheme { memmem::find_iter(&ruler.bytes[..offset], b"\r\n").count() } else { 0 };
        Some(ruler.position(offset) + pairs)
    }

    #[inline]
    pub(super) fn offset_of(&self, character: &[u8], case: Case) -> Option<usize> {
        let ruler = self.ruler();
        match (ruler.unit, character, case) {
            (Unit::Byte, &[byte], Case::Exact) => find_byte(ruler.bytes, byte),
            (Unit::Byte, &[byte], _) => ruler.bytes.iter().position(|member| member.eq_ignore_ascii_case(&byte)),
            _ if self.is_ill_formed => {
                let mut offsets = character.iter().map(|&byte| find_byte(ruler.bytes, byte));
                offsets.next()?.filter(|_| offsets.all(|offset| offset.is_some()))
            }
            _ => {
                let matcher = Matcher { subject: ruler, needle: Ruler::of_character(character), case };
                matcher.find(0..ruler.end()).map(|found| found.start)
            }
        }
    }
}
