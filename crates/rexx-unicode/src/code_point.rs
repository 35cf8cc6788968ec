//! Code points, with their names, aliases and labels.

use std::collections::HashMap;
use std::fmt;
use std::sync::LazyLock;

use crate::tables::{ADDED_NAMES, NUMBERED_NAMES};

/// Any value from U+0000 to U+10FFFF. Unlike a `char`, it may be a surrogate.
///
/// It displays as at least four upper-case hexadecimal digits.
///
/// ```
/// use rexx_unicode::CodePoint;
///
/// let bell = CodePoint::from_name(b"bell").unwrap();
/// assert_eq!(bell.to_string(), "1F514");
/// assert_eq!(CodePoint::from('\n').name(), "<control-000A>");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CodePoint(u32);

impl CodePoint {
    /// Returns the code point with this value, unless it is above 10FFFF.
    pub fn new(value: u32) -> Option<Self> {
        (value <= u32::from(char::MAX)).then_some(Self(value))
    }

    /// Reads a hexadecimal number of any length and case, with no prefix.
    pub fn from_hex(digits: &[u8]) -> Option<Self> {
        if digits.is_empty() {
            return None;
        }
        digits.iter().try_fold(Self(0), |code, &digit| Self::new(code.0 * 16 + char::from(digit).to_digit(16)?))
    }

    /// Reads what Rexx takes for a code: a hexadecimal number, or four bytes of big-endian UTF-32.
    pub fn from_code(code: &[u8]) -> Option<Self> {
        match code {
            &[0, plane, high, low] => Self::new(u32::from_be_bytes([0, plane, high, low])),
            digits => Self::from_hex(digits),
        }
    }

    /// Looks up a name, an alias, or a label such as `<control-000A>`.
    ///
    /// Matching is loose (UAX44-LM2): case, blanks, underscores and medial hyphens are ignored.
    pub fn from_name(name: &[u8]) -> Option<Self> {
        let key = loose_key(name);
        if let [b'<', label @ .., b'>'] = key.as_slice() {
            return Self::from_label(label);
        }
        // `unicode_names2` overflows on a leading hyphen, which no name has.
        if !key.first()?.is_ascii_alphabetic() {
            return None;
        }
        let known = unicode_names2::character(str::from_utf8(name).ok()?).filter(|&found| !is_false_match(&key, found));
        known.map(Self::from).or_else(|| Self::from_numbered_name(&key)).or_else(|| Self::from_added_name(&key))
    }

    /// Returns the name, or the label if there is none. It is never an alias.
    pub fn name(self) -> String {
        self.proper_name().unwrap_or_else(|| format!("<{}-{self}>", self.label_kind()))
    }

    /// Returns the numeric value.
    pub fn to_u32(self) -> u32 {
        self.0
    }

    /// Returns the `char`, unless this is a surrogate.
    pub fn to_char(self) -> Option<char> {
        char::from_u32(self.0)
    }

    /// Finds the row that covers this code point, in a table of sorted, inclusive ranges.
    pub(crate) fn find_in<T>(self, rows: &[T], range: impl Fn(&T) -> (u32, u32)) -> Option<&T> {
        rows.get(rows.partition_point(|row| range(row).1 < self.0)).filter(|row| range(row).0 <= self.0)
    }

    fn from_label(key: &[u8]) -> Option<Self> {
        // Some kinds end in a hexadecimal digit, so every place to split is tried.
        (4..=6).find_map(|width| {
            let (kind, digits) = key.split_at(key.len().checked_sub(width)?);
            let kind = if kind == b"UNASSIGNED" { b"RESERVED" } else { kind };
            let code = Self::from_hex(digits)?;
            (code.proper_name().is_none() && kind == loose_key(code.label_kind().as_bytes())).then_some(code)
        })
    }

    /// Reads a name such as `TANGUT IDEOGRAPH-17000`. Those that `unicode_names2` lacks have five digits.
    fn from_numbered_name(key: &[u8]) -> Option<Self> {
        let code = Self::from_hex(key.last_chunk::<5>()?)?;
        (loose_key(code.numbered_name()?.as_bytes()) == key).then_some(code)
    }

    fn from_added_name(key: &[u8]) -> Option<Self> {
        static BY_KEY: LazyLock<HashMap<Vec<u8>, u32>> =
            LazyLock::new(|| ADDED_NAMES.iter().map(|&(code, name)| (loose_key(name.as_bytes()), code)).collect());
        BY_KEY.get(key).copied().map(Self)
    }

    /// `unicode_names2` is a version behind, and our tables have the rest.
    fn proper_name(self) -> Option<String> {
        let known = self.to_char().and_then(unicode_names2::name).map(|name| name.to_string());
        let added = || self.find_in(ADDED_NAMES, |&(code, _)| (code, code)).map(|&(_, name)| name.to_owned());
        known.or_else(|| self.numbered_name()).or_else(added)
    }

    fn numbered_name(self) -> Option<String> {
        let (_, _, prefix) = self.find_in(NUMBERED_NAMES, |&(first, last, _)| (first, last))?;
        Some(format!("{prefix}-{self}"))
    }

    fn label_kind(self) -> &'static str {
        match self.0 {
            0..=0x1F | 0x7F..=0x9F => "control",
            0xD800..=0xDFFF => "surrogate",
            0xFDD0..=0xFDEF => "noncharacter",
            value if value & 0xFFFE == 0xFFFE => "noncharacter",
            0xE000..=0xF8FF | 0xF0000.. => "private-use",
            _ => "reserved",
        }
    }
}

impl From<char> for CodePoint {
    fn from(character: char) -> Self {
        Self(character.into())
    }
}

impl fmt::Display for CodePoint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:04X}", self.0)
    }
}

/// Reduces a name to what loose matching compares.
fn loose_key(name: &[u8]) -> Vec<u8> {
    let is_alphanumeric = |at: usize| name.get(at).is_some_and(u8::is_ascii_alphanumeric);
    let is_ignored = |at: usize| match name[at] {
        b'-' => at > 0 && is_alphanumeric(at - 1) && is_alphanumeric(at + 1),
        byte => byte == b'_' || byte.is_ascii_whitespace(),
    };
    (0..name.len()).filter(|&at| !is_ignored(at)).map(|at| name[at].to_ascii_uppercase()).collect()
}

/// `unicode_names2` only checks that the name it hashed to is a prefix of the key, so now and
/// then it accepts a name with something after it.
fn is_false_match(key: &[u8], found: char) -> bool {
    // The one alias that really is its character's name with something after it.
    if key == b"MENDEKIKAKUISYLLABLEM174MBOO" {
        return false;
    }
    unicode_names2::name(found).is_some_and(|name| {
        let name = loose_key(name.to_string().as_bytes());
        key.len() > name.len() && key.starts_with(&name)
    })
}
