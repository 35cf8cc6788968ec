//! Words, which the characters blank and tab separate.

use std::ops::Range;

use super::matching::{Case, Matcher};
use super::operands::Operands;
use crate::string::{Storage, Unit};
use crate::{Error, RexxString, scan};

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
        self.measure(
            #[inline(always)]
            move |ruler| ruler.word_count(),
        )
    }

    /// Returns a word, or the empty string if there are not that many.
    #[inline]
    pub fn word(&self, number: usize) -> Self {
        self.measure(
            #[inline(always)]
            move |ruler| self.cut_from(ruler.bytes, ruler.word(number).unwrap_or_default()),
        )
    }

    /// Returns the position of a word's first character.
    pub fn word_index(&self, number: usize) -> Option<usize> {
        self.measure(
            #[inline(always)]
            move |ruler| Some(ruler.position(ruler.word(number)?.start)),
        )
    }

    /// Returns the length of a word, or 0 if there are not that many.
    pub fn word_length(&self, number: usize) -> usize {
        self.measure(
            #[inline(always)]
            move |ruler| {
                let word = ruler.word(number).unwrap_or_default();
                ruler.position(word.end) - ruler.position(word.start)
            },
        )
    }

    /// Returns `count` words from word `first`, with the blanks between them but none around.
    pub fn sub_word(&self, first: usize, count: Option<usize>) -> Self {
        self.measure(
            #[inline(always)]
            move |ruler| {
                let Some(mut words) = ruler.word(first).filter(|_| count != Some(0)) else {
                    return Self::empty(self.string_type());
                };
                if let Some(count) = count
                    && let Some(last) = ruler.word(first.saturating_add(count - 1))
                {
                    words.end = last.end;
                } else if let Some(last) = (words.end..ruler.end()).rfind(
                    #[inline(always)]
                    move |&offset| !ruler.is_separator(offset),
                ) {
                    words.end = last + 1;
                }
                self.cut_from(ruler.bytes, words)
            },
        )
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
        self.with_operands(
            None,
            pad,
            #[inline(always)]
            move |Operands { subject, pad, form, .. }| {
                let mut result = Storage::new();
                if subject.unit != Unit::Grapheme
                    && pad.len().saturating_mul(count) <= 1
                    && let Ok(room) = result.extend_with(0, scan::room_to_join(subject.bytes, count > 0))
                {
                    let len = match count {
                        0 => scan::join_words(room, subject.bytes, None),
                        _ => scan::join_words(room, subject.bytes, Some(pad[0])),
                    };
                    result.truncate(len);
                } else {
                    for (number, word) in subject.words(0).enumerate() {
                        result.push_repeated(pad, if number > 0 { count } else { 0 })?;
                        result.push(&subject.bytes[word])?;
                    }
                }
                self.assemble(&mut result, form)
            },
        )
    }

    /// Returns the number of the first word, from word `first` on, that starts the words of
    /// `phrase`.
    pub fn word_pos(&self, phrase: &Self, first: usize, case: Case) -> Result<Option<usize>, Error> {
        self.with_needle(
            phrase,
            case,
            #[inline(always)]
            move |matcher| {
                let (ruler, phrase) = (matcher.subject, matcher.needle);
                let (start, wanted) = (ruler.word(first)?.start, phrase.word(0)?);
                let mut from = start;
                loop {
                    // Searching for the bytes skips most words, which are counted only after a match.
                    if matcher.case == Case::Exact {
                        from += scan::find(&ruler.bytes[from..], &phrase.bytes[wanted.clone()])?;
                    }
                    let word = ruler.next_word(from..ruler.end())?;
                    from = word.end;
                    if (word.start == 0 || ruler.is_separator(word.start - 1))
                        && starts_phrase(matcher, word.clone(), wanted.clone())
                    {
                        return Some(first + ruler.count_words(start..word.start));
                    }
                }
            },
        )
    }
}

/// Tells whether the words of the subject from `word` on are those of the needle from `wanted` on.
#[inline(always)]
fn starts_phrase(matcher: Matcher<'_>, mut word: Range<usize>, mut wanted: Range<usize>) -> bool {
    let Matcher { subject, needle, case } = matcher;
    while (case == Case::Caseless || word.len() == wanted.len())
        && matcher.match_part_at(word.start, wanted.clone()) == Some(word.end)
    {
        let Some(next_wanted) = needle.next_word(wanted.end..needle.end()) else { return true };
        let Some(next) = subject.next_word(word.end..subject.end()) else { return false };
        (word, wanted) = (next, next_wanted);
    }
    false
}
