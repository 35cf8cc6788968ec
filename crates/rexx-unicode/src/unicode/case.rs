//! Full, language-neutral case mapping and folding.

use std::ops::Range;

use icu_casemap::CaseMapperBorrowed;
use icu_properties::CodePointSetData;
use icu_properties::props::{CaseIgnorable, Cased};
use unicode_normalization::char::is_combining_mark;

use super::utf8;
use crate::scan::{MARKS, ONES};

const MAPPER: CaseMapperBorrowed<'static> = CaseMapperBorrowed::new();
const YPOGEGRAMMENI: char = '\u{345}';

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mapping {
    Upper,
    Lower,
    Fold,
}

impl Mapping {
    /// Changes the case of the ASCII letters among eight bytes.
    #[inline(always)]
    pub(crate) fn apply_to_lanes(self, lanes: u64) -> u64 {
        let first = if self == Self::Upper { b'a' } else { b'A' };
        let at_least = |byte: u8| (lanes & !MARKS) + ONES * u64::from(0x80 - byte);
        lanes ^ (at_least(first) & !at_least(first + 26) & !lanes & MARKS) >> 2
    }

    /// Hands the mapping of `text[part]` to `emit`. The rest of `text` serves as context.
    pub(crate) fn apply<E>(
        self,
        text: &[u8],
        part: Range<usize>,
        mut emit: impl FnMut(char) -> Result<(), E>,
    ) -> Result<(), E> {
        // U+0345 is a mark whose capital is a letter, which must not take over the marks after it.
        let mut pending_iotas = 0;
        for (offset, character) in utf8::char_indices(&text[part.clone()]) {
            if pending_iotas > 0 && !is_combining_mark(character) {
                (0..std::mem::take(&mut pending_iotas)).try_for_each(|_| emit('Ι'))?;
            }
            match (self, character) {
                (Self::Upper, YPOGEGRAMMENI) => pending_iotas += 1_usize,
                (Self::Lower, 'Σ') if is_final_sigma(text, part.start + offset) => emit('ς')?,
                _ => match self.quick(character) {
                    Some(mapped) => emit(mapped)?,
                    None => self.full(character).chars().try_for_each(&mut emit)?,
                },
            }
        }
        (0..pending_iotas).try_for_each(|_| emit('Ι'))
    }

    /// Maps a code point that is known to give exactly one.
    #[inline]
    fn quick(self, character: char) -> Option<char> {
        match character {
            '\0'..='\x7F' if self == Self::Upper => Some(character.to_ascii_uppercase()),
            '\0'..='\x7F' => Some(character.to_ascii_lowercase()),
            '\u{2E00}'..='\u{A63F}' | '\u{AC00}'..='\u{D7FF}' => Some(character),
            'ß' | 'İ' | 'ŉ' | 'ǰ' | 'ΐ' | 'ΰ' | 'և' => None,
            '\u{1E96}'..='\u{1E9E}' | '\u{1F50}'..='\u{1FFF}' | '\u{FB00}'..='\u{FB17}' => None,
            '\u{10000}'..'\u{1F000}' => None,
            _ => Some(match self {
                Self::Upper => MAPPER.simple_uppercase(character),
                Self::Lower => MAPPER.simple_lowercase(character),
                Self::Fold => MAPPER.simple_fold(character),
            }),
        }
    }

    #[cold]
    fn full(self, character: char) -> String {
        let root = "und".parse().expect("`und` is the root language");
        let mut buffer = [0; 4];
        let text = character.encode_utf8(&mut buffer);
        match self {
            Self::Upper => MAPPER.uppercase_to_string(text, &root),
            Self::Lower => MAPPER.lowercase_to_string(text, &root),
            Self::Fold => MAPPER.fold_string(text),
        }
        .into_owned()
    }
}

/// Tells whether two well-formed strings have the same full case folding.
pub(crate) fn fold_alike(left: &[u8], right: &[u8]) -> bool {
    left == right || folded(left).eq(folded(right))
}

fn folded(text: &[u8]) -> impl Iterator<Item = char> {
    utf8::chars(text).flat_map(|character| {
        let quick = Mapping::Fold.quick(character);
        let full: Vec<char> = match quick {
            Some(_) => Vec::new(),
            None => Mapping::Fold.full(character).chars().collect(),
        };
        quick.into_iter().chain(full)
    })
}

/// The standard's Final_Sigma condition, for the capital sigma at `offset`.
fn is_final_sigma(text: &[u8], offset: usize) -> bool {
    let before = utf8::chars_before(text, offset).map(|(_, character)| character);
    leads_to_cased(before) && !leads_to_cased(utf8::chars(&text[offset..]).skip(1))
}

fn leads_to_cased(mut chars: impl Iterator<Item = char>) -> bool {
    chars
        .find(|&character| !CodePointSetData::new::<CaseIgnorable>().contains(character))
        .is_some_and(|character| CodePointSetData::new::<Cased>().contains(character))
}

#[cfg(test)]
mod tests {
    use super::Mapping;

    #[test]
    fn quick_mappings_are_the_full_ones() {
        for mapping in [Mapping::Upper, Mapping::Lower, Mapping::Fold] {
            for character in '\0'..=char::MAX {
                if let Some(quick) = mapping.quick(character) {
                    assert!(mapping.full(character).chars().eq([quick]), "{mapping:?} {character:?}");
                }
            }
        }
    }
}
