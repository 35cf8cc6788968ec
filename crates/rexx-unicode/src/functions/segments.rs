//! Words and sentences (UAX #29), and the title case that depends on them.

use icu_casemap::CaseMapperBorrowed;
use icu_casemap::options::TitlecaseOptions;
use icu_properties::CodePointMapData;
use icu_properties::props::{GeneralCategory, GeneralCategoryGroup, SentenceBreak};
use unicode_segmentation::UnicodeSegmentation;

use crate::string::{Form, Storage};
use crate::{Error, RexxString};

impl RexxString {
    /// Cuts the string at every word boundary, so that blanks and punctuation are pieces too.
    ///
    /// # Errors
    ///
    /// The string must be well-formed, even if it is BYTES.
    pub fn word_segments(&self) -> Result<Vec<Self>, Error> {
        self.typed_pieces(self.to_str()?.split_word_bounds())
    }

    /// Returns the [segments](Self::word_segments) that hold a letter or a digit.
    ///
    /// ```
    /// let question: rexx_unicode::RexxString = "¿Qué? can't, 3.14".parse()?;
    /// assert_eq!(question.unicode_words()?, ["Qué", "can't", "3.14"]);
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string must be well-formed, even if it is BYTES.
    pub fn unicode_words(&self) -> Result<Vec<Self>, Error> {
        self.typed_pieces(self.to_str()?.split_word_bounds().filter(|word| word.chars().any(is_letter_or_digit)))
    }

    /// Cuts the string after each sentence, with the blanks that follow it.
    ///
    /// ```
    /// let greeting: rexx_unicode::RexxString = "Hola. ¿Qué tal?".parse()?;
    /// assert_eq!(greeting.sentences()?, ["Hola. ", "¿Qué tal?"]);
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string must be well-formed, even if it is BYTES.
    pub fn sentences(&self) -> Result<Vec<Self>, Error> {
        let text = self.to_str()?;
        let outline: String = deciding_characters(text).map(|(_, character)| character).collect();
        let mut offsets = deciding_characters(text).map(|(offset, _)| offset).skip(1);
        let mut start = 0;
        self.typed_pieces(outline.split_sentence_bounds().map(|sentence| {
            let end = offsets.nth(sentence.chars().count() - 1).unwrap_or(text.len());
            &text[std::mem::replace(&mut start, end)..end]
        }))
    }

    /// Puts the first cased letter of each word in title case, and the rest in lower case.
    pub(crate) fn to_titlecase(&self) -> Result<Self, Error> {
        let (mapper, root) = (CaseMapperBorrowed::new(), "und".parse().expect("`und` is the root language"));
        let text = self.to_str()?;
        let mut result = Storage::with_capacity(text.len())?;
        for word in text.split_word_bounds() {
            let word = mapper.titlecase_segment_with_only_case_data_to_string(word, &root, TitlecaseOptions::default());
            result.push(word.as_bytes())?;
        }
        self.assemble(&mut result, Form::WellFormed)
    }

    fn typed_pieces<'a>(&self, pieces: impl Iterator<Item = &'a str>) -> Result<Vec<Self>, Error> {
        pieces.map(|piece| Self::new(piece.as_bytes(), self.string_type())).collect()
    }
}

/// Leaves out all but the first of a run of blanks or of closing marks, which moves no sentence boundary.
/// After a full stop, the segmenter would look to the end of the run from each of them.
fn deciding_characters(text: &str) -> impl Iterator<Item = (usize, char)> {
    let mut run = None;
    text.char_indices().filter(move |&(_, character)| {
        let class = CodePointMapData::<SentenceBreak>::new().get(character);
        let continues = run.is_some_and(|run| [run, SentenceBreak::Extend, SentenceBreak::Format].contains(&class));
        if !continues {
            run = [SentenceBreak::Sp, SentenceBreak::Close].contains(&class).then_some(class);
        }
        !continues
    })
}

fn is_letter_or_digit(character: char) -> bool {
    let category = CodePointMapData::<GeneralCategory>::new().get(character);
    GeneralCategoryGroup::Letter.union(GeneralCategoryGroup::Number).contains(category)
}
