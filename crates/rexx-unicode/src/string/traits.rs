//! The standard traits of [`RexxString`].

use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::str::FromStr;

use super::{Form, Repr, RexxString, Storage};
use crate::{Error, StringType};

/// The empty BYTES string.
impl Default for RexxString {
    #[inline]
    fn default() -> Self {
        Self::empty(StringType::Bytes)
    }
}

/// Makes a BYTES string, keeping the allocation.
impl From<Vec<u8>> for RexxString {
    #[inline]
    fn from(bytes: Vec<u8>) -> Self {
        Self::from_storage(&mut Storage::Large(bytes), StringType::Bytes, Form::Arbitrary)
    }
}

/// Makes a TEXT string.
impl FromStr for RexxString {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::new(text.as_bytes(), StringType::Text)
    }
}

impl AsRef<[u8]> for RexxString {
    #[inline]
    fn as_ref(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl std::borrow::Borrow<[u8]> for RexxString {
    #[inline]
    fn borrow(&self) -> &[u8] {
        self.as_bytes()
    }
}

impl PartialEq for RexxString {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Repr::Inline(left), Repr::Inline(right)) => left.has_same_bytes(right),
            _ => self.as_bytes() == other.as_bytes(),
        }
    }
}

impl Eq for RexxString {}

impl PartialEq<str> for RexxString {
    #[inline]
    fn eq(&self, other: &str) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl PartialEq<&str> for RexxString {
    #[inline]
    fn eq(&self, other: &&str) -> bool {
        self.as_bytes() == other.as_bytes()
    }
}

impl Ord for RexxString {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_bytes().cmp(other.as_bytes())
    }
}

impl PartialOrd for RexxString {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Hash for RexxString {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_bytes().hash(state);
    }
}

/// Shows ill-formed bytes as U+FFFD.
impl fmt::Display for RexxString {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&String::from_utf8_lossy(self.as_bytes()))
    }
}

impl fmt::Debug for RexxString {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}(\"", self.string_type())?;
        for chunk in self.as_bytes().utf8_chunks() {
            write!(formatter, "{}{}", chunk.valid().escape_debug(), chunk.invalid().escape_ascii())?;
        }
        write!(formatter, "\")")
    }
}
