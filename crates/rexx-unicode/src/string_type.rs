//! The four string types, and how an operation on two of them picks one.

use std::fmt;

/// What one character of a string is. The types are ordered from lowest to highest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
pub enum StringType {
    /// Any bytes. A character is a byte.
    Bytes,
    /// Well-formed UTF-8. A character is a code point.
    Codepoints,
    /// Well-formed UTF-8. A character is an extended grapheme cluster.
    Graphemes,
    /// Like `Graphemes`, and always in Normalization Form C.
    Text,
}

impl StringType {
    /// Every type, from lowest to highest.
    pub const ALL: [Self; 4] = [Self::Bytes, Self::Codepoints, Self::Graphemes, Self::Text];

    /// Returns the name, in upper case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Bytes => "BYTES",
            Self::Codepoints => "CODEPOINTS",
            Self::Graphemes => "GRAPHEMES",
            Self::Text => "TEXT",
        }
    }

    /// Returns the type with this name, in any case.
    pub fn from_name(name: &[u8]) -> Option<Self> {
        Self::ALL.into_iter().find(|candidate| name.eq_ignore_ascii_case(candidate.name().as_bytes()))
    }

    /// Tells whether strings of this type are always well-formed UTF-8.
    #[inline]
    pub const fn is_unicode(self) -> bool {
        !matches!(self, Self::Bytes)
    }
}

impl fmt::Display for StringType {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

/// The rule that gives the type of an operation on strings of two types.
///
/// ```
/// use rexx_unicode::{Coercion, StringType::{Bytes, Text}};
///
/// assert_eq!(Coercion::Promote.apply(Bytes, Text), Some(Text));
/// assert_eq!(Coercion::None.apply(Bytes, Text), None);
/// assert_eq!(Coercion::None.apply(Text, Text), Some(Text));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Coercion {
    /// The higher type.
    #[default]
    Promote,
    /// The lower type.
    Demote,
    /// The type of the left operand.
    Left,
    /// The type of the right operand.
    Right,
    /// Different types cannot be combined.
    None,
}

impl Coercion {
    /// Returns the type of the result, or `None` if the operands cannot be combined.
    #[inline]
    pub fn apply(self, left: StringType, right: StringType) -> Option<StringType> {
        if left == right {
            return Some(left);
        }
        match self {
            Self::Promote => Some(left.max(right)),
            Self::Demote => Some(left.min(right)),
            Self::Left => Some(left),
            Self::Right => Some(right),
            Self::None => None,
        }
    }
}
