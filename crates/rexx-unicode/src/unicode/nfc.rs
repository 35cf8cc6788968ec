//! Normalization Form C. Only the stretches around code points that are not inert get looked at.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::OnceLock;

use unicode_normalization::char::{canonical_combining_class as combining_class, compose};
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::{is_inert, utf8};

/// Returns a start of `text` that is certainly normalized. This is the standard's quick check, from
/// tables of its own.
pub(crate) fn normalized_start(text: &str) -> &str {
    let (mut previous, mut previous_class) = (' ', 0);
    for (offset, character) in text.char_indices() {
        let class = match quick_class(character) {
            // Most vowel signs of this kind follow a letter that they do not compose with.
            UNSURE if is_lone_vowel_sign(previous, character) => 0,
            class if class == UNSURE || (class != 0 && class < previous_class) => return &text[..offset],
            class => class,
        };
        (previous, previous_class) = (character, class);
    }
    text
}

/// No combining class has this number.
const UNSURE: u8 = u8::MAX;

/// Returns the combining class of a code point that passes the quick check, and otherwise [`UNSURE`].
#[inline]
fn quick_class(character: char) -> u8 {
    static BLOCKS: [OnceLock<Box<[u8; 256]>>; 256] = [const { OnceLock::new() }; 256];
    let look_up = |character: char| match is_nfc_quick([character].into_iter()) {
        IsNormalized::Yes => combining_class(character),
        _ => UNSURE,
    };
    let code = character as usize;
    let Some(block) = BLOCKS.get(code >> 8) else { return look_up(character) };
    let class_at = |low| char::from_u32((code & !0xFF | low) as u32).map_or(UNSURE, look_up);
    block.get_or_init(|| Box::new(std::array::from_fn(class_at)))[code & 0xFF]
}

#[cold]
fn is_lone_vowel_sign(previous: char, character: char) -> bool {
    matches!(character, '\u{9BE}' | '\u{B3E}' | '\u{BBE}' | '\u{CC2}' | '\u{D3E}' | '\u{DCF}' | '\u{102E}')
        && compose(previous, character).is_none()
}

pub(crate) fn is_normalized(text: &[u8]) -> bool {
    doubtful_stretches(text).all(|stretch| {
        let chars = utf8::chars(&text[stretch]);
        match is_nfc_quick(chars.clone()) {
            IsNormalized::Yes => true,
            IsNormalized::No => false,
            IsNormalized::Maybe => chars.clone().nfc().eq(chars),
        }
    })
}

/// Hands the normal form of `text` to `emit`, piece by piece.
pub(crate) fn normalize<E>(text: &[u8], mut emit: impl FnMut(&[u8]) -> Result<(), E>) -> Result<(), E> {
    let mut done = 0;
    for stretch in doubtful_stretches(text) {
        emit(&text[done..stretch.start])?;
        done = stretch.end;
        for character in utf8::chars(&text[stretch]).nfc() {
            emit(character.encode_utf8(&mut [0; 4]).as_bytes())?;
        }
    }
    emit(&text[done..])
}

/// Tells whether two normalized strings are certain to stay normalized when joined.
#[inline]
pub(crate) fn joins_cleanly(head: &[u8], tail: &[u8]) -> bool {
    match utf8::next(tail, 0) {
        Some((first, _)) if !is_inert(first) => {
            utf8::previous(head, head.len()).is_none_or(|(last, _)| can_follow(last, tail))
        }
        _ => true,
    }
}

/// Returns the offset from which appending to normalized text can change it.
pub(crate) fn last_starter(text: &[u8]) -> usize {
    utf8::chars_before(text, text.len())
        .find(|&(_, character)| combining_class(character) == 0)
        .map_or(0, |(offset, _)| offset)
}

/// Returns where a single mark belongs in normalized text, if that is right after one of its own
/// class. There it is blocked from the starter, and so changes nothing else.
pub(crate) fn place_of_mark(text: &[u8], mark: &[u8]) -> Option<usize> {
    let (character, _) = utf8::next(mark, 0).filter(|&(_, end)| end == mark.len())?;
    let class = Some(combining_class(character)).filter(|&class| class != 0 && is_normalized(mark))?;
    let mut place = text.len();
    loop {
        let (previous, start) = utf8::previous(text, place)?;
        match combining_class(previous).cmp(&class) {
            Ordering::Less => return None,
            Ordering::Equal => return Some(place),
            Ordering::Greater => place = start,
        }
    }
}

/// Decides from the last code point alone, so that a long run of marks is not read again.
fn can_follow(last: char, tail: &[u8]) -> bool {
    let never_composes = |character| is_nfc_quick([character].into_iter()) == IsNormalized::Yes;
    let last_class = combining_class(last);
    let mut previous_class = last_class;
    for character in utf8::chars(tail) {
        let class = combining_class(character);
        if class == 0 {
            return previous_class != 0 || never_composes(character);
        }
        // A mark is blocked from the starter by an earlier one of its own class.
        if class < last_class || (class > last_class && !never_composes(character)) {
            return false;
        }
        previous_class = class;
    }
    true
}

/// Finds each run of code points that are not inert, along with the code point before it.
fn doubtful_stretches(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut chars = utf8::char_indices(text);
    std::iter::from_fn(move || {
        let (first, _) = chars.find(|&(_, character)| !is_inert(character))?;
        let start = utf8::previous(text, first).map_or(0, |(_, offset)| offset);
        let end = chars.find(|&(_, character)| is_inert(character));
        Some(start..end.map_or(text.len(), |(offset, _)| offset))
    })
}

#[cfg(test)]
mod tests {
    use unicode_normalization::is_nfc;

    use super::*;

    #[test]
    fn a_start_that_passes_is_normalized() {
        let letters = "aé\u{301}\u{323}\u{212A}क\u{93C}\u{94D}ক\u{9C7}\u{9BE}ก\u{E38}\u{E48}\u{1100}\u{1161}\u{110BA}";
        for first in letters.chars() {
            for (second, third) in letters.chars().flat_map(|second| letters.chars().map(move |third| (second, third)))
            {
                let text = String::from_iter([first, second, third]);
                assert!(is_nfc(normalized_start(&text)), "{text:?}");
            }
        }
        let everyday = "नमस्ते दुनिया สวัสดีชาวโลก বাংলা தமிழ்நாடு";
        assert_eq!(normalized_start(everyday), everyday);
    }
}
