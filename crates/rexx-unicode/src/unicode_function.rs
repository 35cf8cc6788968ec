//! The functions that Rexx selects by name in `UNICODE(string, function)`.

use crate::{Error, NormalForm, RexxString, StringType};

/// A Unicode algorithm on a whole string. Unlike the classic functions, it applies to BYTES too.
///
/// ```
/// use rexx_unicode::{Answer, RexxString, UnicodeFunction};
///
/// let upper = UnicodeFunction::from_name(b"toUppercase").unwrap();
/// let answer = upper.apply(&RexxString::bytes("é".as_bytes()))?;
/// assert!(matches!(answer, Answer::String(string) if string == "É"));
/// # Ok::<(), rexx_unicode::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UnicodeFunction {
    /// `isNFC`.
    IsNfc,
    /// `isNFD`.
    IsNfd,
    /// `toNFC`, `toNFD`, `toNFKC` or `toNFKD`.
    Normalize(NormalForm),
    /// `toUppercase`.
    ToUppercase,
    /// `toLowercase`.
    ToLowercase,
    /// `toCasefold`.
    ToCasefold,
    /// `displayWidth`.
    DisplayWidth,
    /// `sortKey`, in the root order. [`Collator`](crate::Collator) has the other orders.
    #[cfg(feature = "collation")]
    SortKey,
    /// `toTitlecase`.
    ToTitlecase,
    /// `stripMarks`: the string without the nonspacing marks of its NFD form, in NFC.
    StripMarks,
}

/// The result of a [`UnicodeFunction`].
#[derive(Clone, Debug)]
pub enum Answer {
    /// A count, or a truth value as 0 or 1.
    Number(usize),
    /// A string, with its type.
    String(RexxString),
}

impl UnicodeFunction {
    const NAMES: &[(&str, Self)] = &[
        ("isNFC", Self::IsNfc),
        ("isNFD", Self::IsNfd),
        ("toNFC", Self::Normalize(NormalForm::Nfc)),
        ("toNFD", Self::Normalize(NormalForm::Nfd)),
        ("toNFKC", Self::Normalize(NormalForm::Nfkc)),
        ("toNFKD", Self::Normalize(NormalForm::Nfkd)),
        ("toUppercase", Self::ToUppercase),
        ("toLowercase", Self::ToLowercase),
        ("toCasefold", Self::ToCasefold),
        ("toTitlecase", Self::ToTitlecase),
        ("stripMarks", Self::StripMarks),
        ("displayWidth", Self::DisplayWidth),
        #[cfg(feature = "collation")]
        ("sortKey", Self::SortKey),
    ];

    /// Finds a function by its name, in any case.
    pub fn from_name(name: &[u8]) -> Option<Self> {
        Self::NAMES.iter().find(|(known, _)| known.as_bytes().eq_ignore_ascii_case(name)).map(|&(_, function)| function)
    }

    /// Runs the function.
    ///
    /// # Errors
    ///
    /// The string must be well-formed.
    pub fn apply(self, string: &RexxString) -> Result<Answer, Error> {
        let own_type = string.string_type();
        let unicode = string.convert(if own_type.is_unicode() { own_type } else { StringType::Codepoints })?;
        Ok(match self {
            Self::IsNfc => Answer::Number(unicode.is_nfc().into()),
            Self::IsNfd => Answer::Number(unicode.is_nfd().into()),
            Self::Normalize(form) => Answer::String(string.normalize(form)?),
            Self::ToUppercase => Answer::String(unicode.upper(0, None)?.into_type(own_type)?),
            Self::ToLowercase => Answer::String(unicode.lower(0, None)?.into_type(own_type)?),
            Self::ToCasefold => Answer::String(unicode.fold_case()?.into_type(own_type)?),
            Self::ToTitlecase => Answer::String(string.to_titlecase()?),
            Self::StripMarks => Answer::String(string.strip_marks()?),
            Self::DisplayWidth => Answer::Number(unicode.display_width()?),
            #[cfg(feature = "collation")]
            Self::SortKey => Answer::String(crate::Collator::default().sort_key(&unicode)?),
        })
    }
}
