//! Comparing two strings.

use std::cmp::Ordering;

use super::matching::Case;
use super::operands::Operands;
use crate::{Error, RexxString, StringType, scan};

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
        let needs_no_normalizing = |string: &Self| string.string_type() == StringType::Text || string.is_known_plain();
        if (self.string_type().is_unicode() || other.string_type().is_unicode())
            && !(needs_no_normalizing(self) && needs_no_normalizing(other))
        {
            return self.compare_normalized(other);
        }
        compare_padded(self.as_bytes(), other.as_bytes())
    }

    /// Tells whether the two strings are the same characters.
    pub fn equals(&self, other: &Self, case: Case) -> Result<bool, Error> {
        self.with_needle(
            other,
            case,
            #[inline(always)]
            move |matcher| matcher.match_at(0) == Some(matcher.subject.end()),
        )
    }

    /// Tells whether `short` is the start of this string and has at least `minimum` characters.
    #[inline]
    pub fn abbrev(&self, short: &Self, minimum: Option<usize>, case: Case) -> Result<bool, Error> {
        self.with_needle(
            short,
            case,
            #[inline(always)]
            move |matcher| {
                minimum.is_none_or(
                    #[inline(always)]
                    move |minimum| matcher.needle.count() >= minimum,
                ) && matcher.match_at(0).is_some()
            },
        )
    }

    /// Returns the first position at which the strings differ, once the shorter one is padded.
    pub fn compare(&self, other: &Self, pad: Option<&Self>, case: Case) -> Result<Option<usize>, Error> {
        self.with_operands(
            Some(other),
            pad,
            #[inline(always)]
            move |Operands { subject, other, pad, .. }| {
                let common = scan::common_start(subject.bytes, other.bytes);
                let start = subject.floor(common).min(other.floor(common));
                let (mut left, mut right) =
                    (subject.characters(start..subject.end()), other.characters(start..other.end()));
                let mut skipped = 0;
                loop {
                    let (left, right) = match (left.next(), right.next()) {
                        (None, None) => return Ok(None),
                        (left, right) => {
                            (left.map_or(pad, |at| &subject.bytes[at]), right.map_or(pad, |at| &other.bytes[at]))
                        }
                    };
                    if !case.same_character(self, left, right) {
                        return Ok(Some(subject.position(start) + skipped));
                    }
                    skipped += 1;
                }
            },
        )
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
        // Normalizing never makes or removes a blank, so it cannot matter against nothing.
        let is_settled = self.is_empty() || other.is_empty() || (self.is_nfc() && other.is_nfc());
        if !is_settled
            && self.is_well_formed()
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
    // Most comparisons are decided by the first byte.
    if let (Some(left), Some(right)) = (left.first(), right.first())
        && left != right
    {
        return left.cmp(right);
    }
    let common = scan::common_start(left, right);
    let excess = |bytes: &[u8]| skip_blanks(&bytes[common..]).first().copied().unwrap_or(b' ');
    match (left.get(common), right.get(common)) {
        (Some(left), Some(right)) => left.cmp(right),
        _ => excess(left).cmp(&excess(right)),
    }
}

#[inline]
fn skip_blanks(mut bytes: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes
}
