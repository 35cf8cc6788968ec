//! Comparing two strings.

use std::cmp::Ordering;

use super::matching::{Case, Matcher};
use crate::{Error, RexxString, StringType};

impl RexxString {
    /// Compares as the Rexx operators `=`, `<` and `>` do when an operand is not a number.
    ///
    /// Outer blanks and tabs are ignored. If both strings are well-formed and either has a Unicode
    /// type, their normal forms are compared.
    ///
    /// ```
    /// use rexx_unicode::RexxString;
    ///
    /// let decomposed = RexxString::bytes("  e\u{301}".as_bytes());
    /// assert!(decomposed.compare_loosely(&"é ".parse()?).is_eq());
    /// assert!(decomposed.compare_loosely(&RexxString::bytes("é".as_bytes())).is_ne());
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    #[inline]
    pub fn compare_loosely(&self, other: &Self) -> Ordering {
        let is_unicode = self.string_type().is_unicode() || other.string_type().is_unicode();
        // Normalizing never makes or removes a blank, so it cannot matter against nothing.
        let is_settled = || self.is_empty() || other.is_empty() || (self.is_nfc() && other.is_nfc());
        if is_unicode && !is_settled() {
            return self.compare_normalized(other);
        }
        compare_padded(self.as_bytes(), other.as_bytes())
    }

    /// Tells whether the two strings are the same characters.
    pub fn equals(&self, other: &Self, case: Case) -> Result<bool, Error> {
        let Some(other) = self.needle(other)? else { return Ok(false) };
        Ok(Matcher::new(self, &other, case).match_at(0) == Some(self.as_bytes().len()))
    }

    /// Tells whether `short` is the start of this string and has at least `minimum` characters.
    pub fn abbrev(&self, short: &Self, minimum: Option<usize>, case: Case) -> Result<bool, Error> {
        let Some(short) = self.needle(short)? else { return Ok(false) };
        Ok(minimum.is_none_or(|minimum| short.len() >= minimum)
            && Matcher::new(self, &short, case).match_at(0).is_some())
    }

    /// Returns the first position at which the strings differ, once the shorter one is padded.
    pub fn compare(&self, other: &Self, pad: Option<&Self>, case: Case) -> Result<Option<usize>, Error> {
        let (other, pad) = (self.argument(other)?, self.pad(pad)?);
        let (mut left, mut right) = (self.characters(), other.characters());
        let mut pairs = std::iter::from_fn(|| match (left.next(), right.next()) {
            (None, None) => None,
            (left, right) => Some((left.unwrap_or(pad.as_bytes()), right.unwrap_or(pad.as_bytes()))),
        });
        Ok(pairs.position(|(left, right)| !case.same_character(self, left, right)))
    }

    /// Orders the `length` characters from `start` of both strings by their bytes, or by those of
    /// their case foldings. Like ooRexx, it puts caseless ASCII letters where the capitals are.
    /// Unlike ooRexx, it orders bytes as unsigned numbers in a caseless comparison too.
    pub fn compare_to(&self, other: &Self, start: usize, length: Option<usize>, case: Case) -> Result<Ordering, Error> {
        let other = other.convert(self.string_type())?;
        // In ooRexx, a string that reaches `start` is the greater even if nothing is compared.
        let length = if start < self.len() && start < other.len() { length } else { Some(1) };
        let [left, right] = [self, &other].map(|string| string.slice(start, length));
        if case == Case::Exact {
            return Ok(left.cmp(&right));
        }
        let mut pairs = left.characters().zip(right.characters());
        let Some((first, second)) = pairs.find(|(left, right)| !case.same_character(self, left, right)) else {
            return Ok(left.len().cmp(&right.len()));
        };
        let key = |character| -> Result<_, Error> {
            let character = Self::new(character, self.string_type().min(StringType::Codepoints))?;
            Ok(character.fold_case()?.as_bytes().to_ascii_uppercase())
        };
        Ok(key(first)?.cmp(&key(second)?))
    }

    fn compare_normalized(&self, other: &Self) -> Ordering {
        if self.is_well_formed()
            && other.is_well_formed()
            && let (Ok(left), Ok(right)) = (self.convert(StringType::Text), other.convert(StringType::Text))
        {
            return compare_padded(left.as_bytes(), right.as_bytes());
        }
        compare_padded(self.as_bytes(), other.as_bytes())
    }
}

#[inline]
fn compare_padded(left: &[u8], right: &[u8]) -> Ordering {
    let (left, right) = (skip_blanks(left), skip_blanks(right));
    // Most comparisons are decided by the first byte, which is not worth a call to `memcmp`.
    if let (Some(left), Some(right)) = (left.first(), right.first())
        && left != right
    {
        return left.cmp(right);
    }
    let common = left.len().min(right.len());
    let excess = |bytes: &[u8]| skip_blanks(&bytes[common..]).first().copied().unwrap_or(b' ');
    left[..common].cmp(&right[..common]).then_with(|| excess(left).cmp(&excess(right)))
}

#[inline]
fn skip_blanks(mut bytes: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes
}
