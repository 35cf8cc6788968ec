//! The words of the OPTIONS instruction.

use crate::encoding::{self, Encoding};
use crate::{Coercion, StringType};

/// One thing that an OPTIONS instruction asks for.
///
/// ```
/// use rexx_unicode::encoding::Encoding;
/// use rexx_unicode::{Setting, StringType};
///
/// let settings: Vec<_> = Setting::parse(b"DefaultString None Fast DefaultEncoding utf8").collect::<Result<_, _>>()?;
/// assert_eq!(settings, [Setting::DefaultString(StringType::Bytes), Setting::DefaultEncoding(Some(Encoding::UTF_8))]);
/// # Ok::<(), rexx_unicode::encoding::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Setting {
    /// The type of literals.
    DefaultString(StringType),
    /// The type of the result when two types meet.
    Coercions(Coercion),
    /// The encoding of the files that are opened without one.
    DefaultEncoding(Option<Encoding>),
    /// A word that is no setting of its option. This is the warning to show.
    Ignored(String),
}

const COERCIONS: [(&[u8], Coercion); 5] = [
    (b"PROMOTE", Coercion::Promote),
    (b"DEMOTE", Coercion::Demote),
    (b"LEFT", Coercion::Left),
    (b"RIGHT", Coercion::Right),
    (b"NONE", Coercion::None),
];

impl Setting {
    /// Reads the value of an OPTIONS instruction, and passes over words meant for other interpreters.
    /// An unknown encoding is an error.
    pub fn parse(text: &[u8]) -> impl Iterator<Item = Result<Self, encoding::Error>> {
        let words = || text.split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
        words().zip(words().skip(1).chain([&b""[..]])).filter_map(|(option, word)| Self::of(option, word))
    }

    fn of(option: &[u8], word: &[u8]) -> Option<Result<Self, encoding::Error>> {
        let is_none = word.eq_ignore_ascii_case(b"NONE");
        let ignored = |option: &str, choices: &str| {
            let word = String::from_utf8_lossy(word);
            Self::Ignored(format!("WARNING: Options {option} takes {choices}; '{word}' is ignored."))
        };
        Some(Ok(match &*option.to_ascii_uppercase() {
            b"DEFAULTSTRING" if is_none => Self::DefaultString(StringType::Bytes),
            b"DEFAULTSTRING" => StringType::from_name(word).map_or_else(
                || ignored("DefaultString", "Bytes, Codepoints, Graphemes, Text or None"),
                Self::DefaultString,
            ),
            b"COERCIONS" => match COERCIONS.iter().find(|(name, _)| word.eq_ignore_ascii_case(name)) {
                Some(&(_, coercion)) => Self::Coercions(coercion),
                None => ignored("Coercions", "Promote, Demote, Left, Right or None"),
            },
            b"DEFAULTENCODING" if is_none => Self::DefaultEncoding(None),
            b"DEFAULTENCODING" => return Some(Encoding::from_name(word).map(Some).map(Self::DefaultEncoding)),
            _ => return None,
        }))
    }
}
