//! The sets of VERIFY and STRIP, and the input table of TRANSLATE.

use memchr::memmem;

use super::matching::{Case, Matcher};
use crate::scan::find_byte;
use crate::string::{Ruler, Unit};

/// The characters of a string, taken as those of some subject. CR and LF are always two members.
#[derive(Clone, Copy)]
pub(super) struct Set<'a> {
    ruler: Ruler<'a>,
    is_ill_formed: bool,
}

impl<'a> Set<'a> {
    #[inline(always)]
    pub(super) fn new(ruler: Ruler<'a>) -> Self {
        Self { ruler, is_ill_formed: false }
    }

    /// An ill-formed set holds each character all of whose bytes it holds.
    pub(super) fn ill_formed(bytes: &'a [u8]) -> Self {
        Self { ruler: Ruler::of_bytes(bytes), is_ill_formed: true }
    }

    /// Returns the members, if each is one byte.
    #[inline(always)]
    pub(super) fn bytes(&self) -> Option<&'a [u8]> {
        (self.ruler.unit == Unit::Byte).then_some(self.ruler.bytes)
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.ruler.bytes.is_empty()
    }

    pub(super) fn has_pair(&self) -> bool {
        memmem::find(self.ruler.bytes, b"\r\n").is_some()
    }

    #[inline(always)]
    pub(super) fn contains(&self, character: &[u8]) -> bool {
        self.offset_of(character, Case::Exact).is_some()
    }

    /// Returns how many members come before `character`.
    pub(super) fn rank(&self, character: &[u8]) -> Option<usize> {
        let (ruler, offset) = (self.ruler, self.offset_of(character, Case::Exact)?);
        let pairs =
            if ruler.unit == Unit::Grapheme { memmem::find_iter(&ruler.bytes[..offset], b"\r\n").count() } else { 0 };
        Some(ruler.position(offset) + pairs)
    }

    #[inline(always)]
    pub(super) fn offset_of(&self, character: &[u8], case: Case) -> Option<usize> {
        match (self.ruler.unit, character, case) {
            (Unit::Byte, &[byte], Case::Exact) => find_byte(self.ruler.bytes, byte),
            _ => self.search(character, case),
        }
    }

    fn search(self, character: &[u8], case: Case) -> Option<usize> {
        let ruler = self.ruler;
        match (ruler.unit, character) {
            (Unit::Byte, [byte]) => ruler.bytes.iter().position(|member| member.eq_ignore_ascii_case(byte)),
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
