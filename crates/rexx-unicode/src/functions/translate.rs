//! Replacing characters by table.

use std::ops::Range;

use super::set::Set;
use crate::string::{Ruler, Storage, Unit};
use crate::unicode::utf8;
use crate::{Error, RexxString};

impl RexxString {
    /// Replaces each of `length` characters from `start` that is in `input` with the character at
    /// the same position of `output`, or with the pad if `output` is too short.
    ///
    /// Without `input`, the position is the value of the byte or code point, and a character of
    /// several code points becomes the pad. Without tables and pad, this is [`upper`](Self::upper).
    ///
    /// ```
    /// let word: rexx_unicode::RexxString = "canción".parse()?;
    /// let (output, input) = ("ko".parse()?, "cón".parse()?);
    /// assert_eq!(word.translate(Some(&output), Some(&input), None, 0, None)?, "ka kio ");
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    pub fn translate(
        &self,
        output: Option<&Self>,
        input: Option<&Self>,
        pad: Option<&Self>,
        start: usize,
        length: Option<usize>,
    ) -> Result<Self, Error> {
        if output.is_none() && input.is_none() && pad.is_none() {
            return self.upper(start, length);
        }
        let output = output.map(|output| self.argument(output)).transpose()?;
        let input = input.map(|input| Set::new(self, input)).transpose()?;
        let pad = self.pad(pad)?;
        let tables = Tables {
            output: output.as_deref().map_or(Ruler::of_bytes(b""), Self::ruler),
            splits_output: input.as_ref().is_some_and(Set::has_pair),
            input,
            pad: pad.as_bytes(),
        };

        let ruler = self.ruler();
        let (part, _) = ruler.span(start, length);
        let mut result = Storage::with_capacity(ruler.end())?;
        if ruler.unit == Unit::Byte && tables.are_bytewise() {
            result.push(ruler.bytes)?;
            tables.apply_to_bytes(&mut result.as_mut_slice()[part]);
        } else {
            tables.apply(ruler, part, &mut result)?;
        }
        self.assemble(result)
    }
}

struct Tables<'a> {
    output: Ruler<'a>,
    input: Option<Set<'a>>,
    /// Whether CR LF is two entries of the output too, so that tables which both hold it stay in step.
    splits_output: bool,
    pad: &'a [u8],
}

impl Tables<'_> {
    fn are_bytewise(&self) -> bool {
        self.output.unit == Unit::Byte
            && self.input.as_ref().is_none_or(|input| input.bytes().is_some())
            && self.pad.len() == 1
    }

    fn apply_to_bytes(&self, bytes: &mut [u8]) {
        let output = |position: usize| *self.output.bytes.get(position).unwrap_or(&self.pad[0]);
        let Some(input) = self.input.as_ref().and_then(Set::bytes) else {
            return bytes.iter_mut().for_each(|byte| *byte = output(usize::from(*byte)));
        };
        let mut table: [u8; 256] = std::array::from_fn(|byte| byte as u8);
        // Backwards, because the first occurrence of a repeated character counts.
        for (position, &byte) in input.iter().enumerate().rev() {
            table[usize::from(byte)] = output(position);
        }
        bytes.iter_mut().for_each(|byte| *byte = table[usize::from(*byte)]);
    }

    fn apply(&self, subject: Ruler<'_>, part: Range<usize>, result: &mut Storage) -> Result<(), Error> {
        result.push(&subject.bytes[..part.start])?;
        for character in subject.members(part.clone()) {
            let character = &subject.bytes[character];
            result.push(self.replacement(character).unwrap_or(character))?;
        }
        result.push(&subject.bytes[part.end..])
    }

    fn replacement(&self, character: &[u8]) -> Option<&[u8]> {
        let position = match (&self.input, utf8::next(character, 0)) {
            (Some(input), _) => input.rank(character)?,
            (None, Some((code_point, end))) if end == character.len() => code_point as usize,
            (None, _) => return Some(self.pad),
        };
        let found = if self.splits_output {
            self.output.members(0..self.output.end()).nth(position)
        } else {
            Some(self.output.span(position, Some(1))).filter(|(_, missing)| *missing == 0).map(|(found, _)| found)
        };
        Some(found.map_or(self.pad, |found| &self.output.bytes[found]))
    }
}
