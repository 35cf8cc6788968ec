//! The four normal forms (UAX #15).

use icu_properties::CodePointMapData;
use icu_properties::props::GeneralCategory;
use unicode_normalization::{UnicodeNormalization, is_nfd};

use crate::string::{Form, Storage};
use crate::{Error, RexxString, StringType};

/// A Unicode normalization form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NormalForm {
    /// Canonical composition.
    Nfc,
    /// Canonical decomposition.
    Nfd,
    /// Compatibility decomposition, then canonical composition.
    Nfkc,
    /// Compatibility decomposition.
    Nfkd,
}

impl RexxString {
    /// Returns the string in a normal form. It keeps its type, except that TEXT, which is always
    /// composed, decomposes to GRAPHEMES.
    ///
    /// ```
    /// use rexx_unicode::{NormalForm, RexxString};
    ///
    /// let word: RexxString = "ﬁancé".parse()?;
    /// assert_eq!(word.normalize(NormalForm::Nfkd)?, "fiance\u{301}");
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string must be well-formed, even if it is BYTES.
    pub fn normalize(&self, form: NormalForm) -> Result<Self, Error> {
        let string_type = match (self.string_type(), form) {
            (StringType::Text, NormalForm::Nfd | NormalForm::Nfkd) => StringType::Graphemes,
            (same, _) => same,
        };
        let text = self.to_str()?;
        let collect = |characters: &mut dyn Iterator<Item = char>| {
            let mut storage = Storage::with_capacity(text.len())?;
            for character in characters {
                storage.push_char(character)?;
            }
            Self::new(b"", string_type)?.assemble(&mut storage, Form::WellFormed)
        };
        match form {
            _ if self.is_ascii() => self.convert(string_type),
            NormalForm::Nfc => self.convert(StringType::Text)?.into_type(string_type),
            NormalForm::Nfd => collect(&mut text.nfd()),
            NormalForm::Nfkc => collect(&mut text.nfkc()),
            NormalForm::Nfkd => collect(&mut text.nfkd()),
        }
    }

    /// Drops the nonspacing marks of the decomposed string, and composes the rest.
    pub(crate) fn strip_marks(&self) -> Result<Self, Error> {
        let (text, categories) = (self.to_str()?, CodePointMapData::<GeneralCategory>::new());
        let mut result = Storage::with_capacity(text.len())?;
        let kept = text.nfd().filter(|&character| categories.get(character) != GeneralCategory::NonspacingMark);
        kept.nfc().try_for_each(|character| result.push_char(character))?;
        self.assemble(&mut result, Form::WellFormed)
    }

    /// Tells whether the bytes are well-formed and in Normalization Form D.
    pub fn is_nfd(&self) -> bool {
        self.is_ascii() || self.to_str().is_ok_and(is_nfd)
    }
}
