//! Words, which the characters blank and tab separate.

use std::ops::Range;

use super::matching::{Case, Matcher};
use crate::string::Storage;
use crate::{Error, RexxString};

impl RexxString {
    /// Returns the words. Only blank and tab separate them, and only as whole characters.
    ///
    /// ```
    /// let menu: rexx_unicode::RexxString = " à  la\tcarte".parse()?;
    /// assert!(menu.words().eq(["à", "la", "carte"]));
    /// assert_eq!(menu.word(1), "la");
    /// assert_eq!(menu.word_index(1), Some(4));
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    #[inline]
    pub fn words(&self) -> impl Iterator<Item = Self> + Clone {
        self.ruler().words(0).map(|word| self.cut(word))
    }

    /// Returns the number of words.
    #[inline]
    pub fn word_count(&self) -> usize {
        self.ruler().word_count()
    }

    /// Returns a word, or the empty string if there are not that many.
    #[inline]
    pub fn word(&self, number: usize) -> Self {
        self.cut(self.ruler().word(number).unwrap_or_default())
    }

    /// Returns the position of a word's first character.
    pub fn word_index(&self, number: usize) -> Option<usize> {
        let ruler = self.ruler();
        ruler.word(number).map(|word| ruler.position(word.start))
    }

    /// Returns the length of a word, or 0 if there are not that many.
    pub fn word_length(&self, number: usize) -> usize {
        let ruler = self.ruler();
        ruler.word(number).map_or(0, |word| ruler.position(word.end) - ruler.position(word.start))
    }

    /// Returns `count` words from word `first`, with the blanks between them but none around.
    pub fn sub_word(&self, first: usize, count: Option<usize>) -> Self {
        let ruler = self.ruler();
        let Some(word) = ruler.word(first).filter(|_| count != Some(0)) else {
            return Self::empty(self.string_type());
        };
        let last = count.and_then(|count| ruler.word(first.saturating_add(count - 1)));
        let end = last
            .map(|last| last.end)
            .or_else(|| (word.end..ruler.end()).rfind(|&offset| !ruler.is_separator(offset)).map(|offset| offset + 1));
        self.cut(word.start..end.unwrap_or(word.end))
    }

    /// Deletes `count` words from word `first`, each with the blanks after it.
    pub fn del_word(&self, first: usize, count: Option<usize>) -> Result<Self, Error> {
        let ruler = self.ruler();
        let start_of = |number| ruler.word(number).map_or(ruler.end(), |word| word.start);
        let end = count.map_or(ruler.end(), |count| start_of(first.saturating_add(count)));
        self.without(start_of(first)..end)
    }

    /// Returns the words with `count` pads between every two.
    pub fn space(&self, count: usize, pad: Option<&Self>) -> Result<Self, Error> {
        let pad = self.pad(pad)?;
        let ruler = self.ruler();
        let mut result = Storage::new();
        for (number, word) in ruler.words(0).enumerate() {
            if number > 0 {
                result.push_repeated(pad.as_bytes(), count)?;
            }
            result.push(&ruler.bytes[word])?;
        }
        self.assemble(result)
    }

    /// Returns the number of the first word, from word `first` on, that starts the words of
    /// `phrase`.
    pub fn word_pos(&self, phrase: &Self, first: usize, case: Case) -> Result<Option<usize>, Error> {
        let Some(phrase) = self.needle(phrase)? else { return Ok(None) };
        let matcher = Matcher::new(self, &phrase, case);
        let (ruler, mut wanted) = (matcher.subject, matcher.needle.words(0));
        let (Some(start), Some(first_wanted)) = (ruler.word(first), wanted.next()) else {
            return Ok(None);
        };
        let is_same = |word: Range<usize>, wanted: Range<usize>| {
            (case == Case::Caseless || word.len() == wanted.len())
                && matcher.match_part_at(word.start, wanted) == Some(word.end)
        };
        let skipped = ruler.words(start.start).position(|word| {
            let mut following = ruler.words(word.end);
            is_same(word, first_wanted.clone())
                && wanted.clone().all(|wanted| following.next().is_some_and(|word| is_same(word, wanted)))
        });
        Ok(skipped.map(|skipped| first + skipped))
    }
}
