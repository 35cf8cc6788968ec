//! The option words of ENCODE, DECODE and UTF8.

use super::{Error, Utf8Format, utf8};
use crate::StringType;

/// What becomes of ill-formed input, and of a code point that an encoding lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Handling {
    /// The whole result is empty.
    #[default]
    Null,
    /// U+FFFD takes its place, or `?` in an encoding that lacks that too.
    Replace,
    /// It is an error.
    Syntax,
}

impl Handling {
    /// Returns `NULL`, `REPLACE` or `SYNTAX`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Null => "NULL",
            Self::Replace => "REPLACE",
            Self::Syntax => "SYNTAX",
        }
    }

    /// Reads a name in any case. An empty one means `NULL`.
    ///
    /// # Errors
    ///
    /// For any other word.
    pub fn from_name(name: impl AsRef<[u8]>) -> Result<Self, Error> {
        let name = name.as_ref().trim_ascii();
        [Self::Null, Self::Replace, Self::Syntax]
            .into_iter()
            .find(|handling| name.is_empty() || name.eq_ignore_ascii_case(handling.name().as_bytes()))
            .ok_or_else(|| Error::quoting("Invalid error handling", name))
    }

    pub(super) fn settle<T: Default>(self, outcome: Result<T, Error>) -> Result<T, Error> {
        if self == Self::Null { Ok(outcome.unwrap_or_default()) } else { outcome }
    }
}

/// A form in which decoded code points are given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// UTF-8.
    Utf8,
    /// Big-endian UTF-32.
    Utf32,
    /// UTF-8 that may hold lone surrogates.
    Wtf8,
    /// Big-endian UTF-32 that may hold lone surrogates.
    Wtf32,
}

impl Target {
    const ALL: [Self; 4] = [Self::Utf8, Self::Utf32, Self::Wtf8, Self::Wtf32];

    /// Returns the name, such as `UTF-8`.
    pub fn name(self) -> &'static str {
        ["UTF-8", "UTF-32", "WTF-8", "WTF-32"][self as usize]
    }

    /// Puts `text` in this form.
    pub fn render(self, text: String) -> Vec<u8> {
        if self.is_wide() { utf8::widen(text.as_bytes()) } else { text.into() }
    }

    pub(super) fn is_wide(self) -> bool {
        matches!(self, Self::Utf32 | Self::Wtf32)
    }

    pub(super) fn holds_surrogates(self) -> bool {
        matches!(self, Self::Wtf8 | Self::Wtf32)
    }
}

/// The targets that a list of words asks for: none, one, the two of a family, or a string type.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Targets {
    forms: [bool; Target::ALL.len()],
    string_type: Option<StringType>,
}

impl Targets {
    /// Reads the `formats` of DECODE, which are `UTF-8` and `UTF-32`, or else one Unicode string type.
    ///
    /// # Errors
    ///
    /// For any other word, and for a string type together with another format.
    pub fn for_decode(list: &[u8]) -> Result<Self, Error> {
        let Some(string_type) = words(list).filter_map(StringType::from_name).find(|it| it.is_unicode()) else {
            return Self::parse(list, &[Target::Utf8, Target::Utf32], "Invalid format");
        };
        if words(list).any(|word| StringType::from_name(word) != Some(string_type)) {
            return Err(Error::quoting("Invalid format", list.trim_ascii()));
        }
        Ok(Self { string_type: Some(string_type), ..Self::default() })
    }

    /// Reads the `targets` of UTF8.
    ///
    /// # Errors
    ///
    /// For an unknown word, a target that `format` does not allow, or UTF and WTF together.
    pub fn for_utf8(list: &[u8], format: Utf8Format) -> Result<Self, Error> {
        let targets = Self::parse(list, &Target::ALL, "Invalid target")?;
        targets.iter().try_for_each(|target| format.check(target))?;
        let family = |surrogates| targets.iter().find(|target| target.holds_surrogates() == surrogates);
        match family(false).zip(family(true)) {
            Some((utf, wtf)) => {
                Err(Error::argument(format!("Conflicting targets '{}' and '{}'", utf.name(), wtf.name())))
            }
            None => Ok(targets),
        }
    }

    fn parse(list: &[u8], known: &[Target], complaint: &str) -> Result<Self, Error> {
        let mut targets = Self::default();
        for word in words(list) {
            let target = known.iter().find(|target| spells(word, target.name()));
            targets.forms[*target.ok_or_else(|| Error::quoting(complaint, word))? as usize] = true;
        }
        Ok(targets)
    }

    /// Reads the `errors` argument that goes with these targets.
    ///
    /// # Errors
    ///
    /// For an unknown word, and for any word if there is nothing to decode to.
    pub fn handling(self, name: &[u8]) -> Result<Handling, Error> {
        if self.is_empty() && !name.trim_ascii().is_empty() {
            return Err(Error::quoting("Invalid option", name));
        }
        Handling::from_name(name)
    }

    /// Tells whether there are none, which asks only for validation.
    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    /// Returns the string type to give to [`Encoding::decode_as`](super::Encoding::decode_as), if one was asked for.
    pub fn string_type(self) -> Option<StringType> {
        self.string_type
    }

    /// Returns the targets other than a string type, the narrow one first.
    pub fn iter(self) -> impl Iterator<Item = Target> {
        Target::ALL.into_iter().filter(move |target| self.forms[*target as usize])
    }
}

pub(super) fn words(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty())
}

/// Tells whether `word` is `name`, in any case and with or without its hyphen.
pub(super) fn spells(word: &[u8], name: &str) -> bool {
    word.eq_ignore_ascii_case(name.as_bytes())
        || word.iter().map(u8::to_ascii_uppercase).eq(name.bytes().filter(|byte| *byte != b'-'))
}
