//! Replacing characters by table.

use std::ops::Range;

use super::operands::Operands;
use super::set::Set;
use crate::string::{Ruler, Storage, Unit};
use crate::unicode::utf8;
use crate::{Error, RexxString, scan};

/// Every byte in order.
const IDENTITY: [u8; 256] = {
    let (mut table, mut byte) = ([0; 256], 0);
    while byte < table.len() {
        table[byte] = byte as u8;
        byte += 1;
    }
    table
};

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
        self.with_operands(
            output,
            pad,
            #[inline(always)]
            move |operands| match input {
                Some(input) => self.with_set(
                    input,
                    #[inline(always)]
                    |_, input| self.translate_by(&operands, Some(input), start, length),
                ),
                None => self.translate_by(&operands, None, start, length),
            },
        )
    }

    #[inline(always)]
    fn translate_by(
        &self,
        operands: &Operands<'_>,
        input: Option<Set<'_>>,
        start: usize,
        length: Option<usize>,
    ) -> Result<Self, Error> {
        let Operands { subject, other: output, pad, form } = *operands;
        let (part, _) = subject.span(start, length);
        let mut result = Storage::new();
        result.reserve(subject.end())?;
        if let (Unit::Byte, Unit::Byte, &[pad]) = (subject.unit, output.unit, pad)
            && let Some(input) = input.map_or(Some(&IDENTITY[..]), |input| input.bytes())
        {
            result.push_reserved(subject.bytes);
            translate_bytes(&mut result.as_mut_slice()[part.clone()], &subject.bytes[part], output.bytes, input, pad);
        } else {
            let splits_output = input.as_ref().is_some_and(Set::has_pair);
            Tables { output, input, splits_output, pad }.apply(subject, part, &mut result)?;
        }
        self.assemble(&mut result, form)
    }
}

fn translate_bytes(target: &mut [u8], source: &[u8], output: &[u8], input: &[u8], pad: u8) {
    /// About how many entries can be put in a table in the time that one search of the input takes.
    const SEARCH_COST: usize = 12;

    let entry = |position: usize| output.get(position).copied().unwrap_or(pad);
    if let (&[old], new) = (input, entry(0)) {
        return scan::copy_mapped(target, source, |lanes| scan::replace(lanes, scan::mark(lanes, old), new));
    }
    let pairs = target.iter_mut().zip(source);
    if input == IDENTITY {
        pairs.for_each(|(slot, &byte)| *slot = entry(usize::from(byte)));
    } else if source.len() <= 2 + input.len() / SEARCH_COST {
        pairs.for_each(|(slot, &byte)| *slot = scan::find_byte(input, byte).map_or(byte, entry));
    } else {
        let mut table = IDENTITY;
        // Backwards, because the first occurrence of a repeated character counts.
        input.iter().skip(output.len()).for_each(|&old| table[usize::from(old)] = pad);
        input.iter().zip(output).rev().for_each(|(&old, &new)| table[usize::from(old)] = new);
        pairs.for_each(|(slot, &byte)| *slot = table[usize::from(byte)]);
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
