//! Symbols in any script: their names, and how those are spelled for an interpreter that reads only ASCII.
//!
//! ```
//! use rexx_lex::symbol::{ascii_spelling, from_ascii_spelling, name};
//!
//! assert_eq!(name("größe".as_bytes()), "GRÖSSE".as_bytes());
//! assert_eq!(ascii_spelling("größe".as_bytes()).unwrap(), "GR?!D6!?SSE");
//! assert_eq!(from_ascii_spelling(b"GR?!D6!?SSE").unwrap(), "GRÖSSE");
//! ```

use icu_properties::CodePointSetData;
use icu_properties::props::{XidContinue, XidStart};
use rexx_unicode::{CodePoint, RexxString, StringType};

const OPENING: &str = "?!";
const CLOSING: &str = "!?";

pub(crate) fn can_start(character: char) -> bool {
    CodePointSetData::new::<XidStart>().contains(character)
}

pub(crate) fn can_continue(character: char) -> bool {
    CodePointSetData::new::<XidContinue>().contains(character)
}

/// Returns the name of a symbol: its NFC form in upper case, by the full mapping.
pub fn name(symbol: &[u8]) -> Vec<u8> {
    if !symbol.is_ascii()
        && let Ok(upper) = RexxString::bytes(symbol).into_type(StringType::Text).and_then(|text| text.upper(0, None))
    {
        return upper.as_bytes().to_vec();
    }
    symbol.to_ascii_uppercase()
}

/// Spells the [`name`] of a symbol in ASCII. `None` if a character beyond ASCII cannot stand where it does.
///
/// Each run of such characters becomes `?!`, their code points in hexadecimal with `_` between
/// them, and `!?`. Translated programs are kept, so this can never change.
pub fn ascii_spelling(symbol: &[u8]) -> Option<String> {
    let is_allowed = |(offset, character): (usize, char)| {
        character.is_ascii() || if offset == 0 { can_start(character) } else { can_continue(character) }
    };
    if !str::from_utf8(symbol).ok()?.char_indices().all(is_allowed) {
        return None;
    }
    let characters: Vec<char> = str::from_utf8(&name(symbol)).ok()?.chars().collect();
    let spell = |run: &[char]| {
        if run.iter().all(char::is_ascii) {
            return String::from_iter(run);
        }
        let codes: Vec<_> = run.iter().map(|&character| format!("{:X}", u32::from(character))).collect();
        [OPENING, &codes.join("_"), CLOSING].concat()
    };
    Some(characters.chunk_by(|left, right| left.is_ascii() == right.is_ascii()).map(spell).collect())
}

/// Returns the name beyond ASCII whose [`ascii_spelling`] is exactly `spelling`, if there is one.
pub fn from_ascii_spelling(spelling: &[u8]) -> Option<String> {
    let mut rest = str::from_utf8(spelling).ok().filter(|text| text.contains(OPENING))?;
    let mut decoded = String::new();
    while let Some(first) = rest.chars().next() {
        let (text, after) = leading_run(rest).unwrap_or_else(|| (first.into(), &rest[first.len_utf8()..]));
        decoded += &text;
        rest = after;
    }
    (!decoded.is_ascii() && ascii_spelling(decoded.as_bytes())?.as_bytes() == spelling).then_some(decoded)
}

/// Decodes the run that `text` starts with, and returns what follows it too.
fn leading_run(text: &str) -> Option<(String, &str)> {
    let (codes, after) = text.strip_prefix(OPENING)?.split_once(CLOSING)?;
    let decode = |code| char::from_u32(u32::from_str_radix(code, 16).ok()?).filter(|character| !character.is_ascii());
    Some((codes.split('_').map(decode).collect::<Option<_>>()?, after))
}

/// Returns the sentence that identifies a character beyond ASCII, if `text` is one.
pub(crate) fn identify(text: &[u8]) -> Option<String> {
    let character = str::from_utf8(text).ok()?.parse::<char>().ok().filter(|character| !character.is_ascii())?;
    let code = format!("{:04X}", u32::from(character));
    let name = CodePoint::from_code(code.as_bytes())?.name();
    let place = if can_continue(character) { "start" } else { "be in" };
    Some(format!("U+{code} {name} cannot {place} a symbol."))
}

#[cfg(test)]
mod tests {
    use super::{ascii_spelling, can_continue, from_ascii_spelling, name};

    #[test]
    fn every_character_comes_back_from_its_spelling() {
        for character in ('\u{80}'..=char::MAX).filter(|&character| can_continue(character)) {
            let symbol = format!("a{character}");
            let spelling = ascii_spelling(symbol.as_bytes()).unwrap();
            let decoded = from_ascii_spelling(spelling.as_bytes()).unwrap_or(spelling);
            assert_eq!(decoded.as_bytes(), name(symbol.as_bytes()), "{character:?}");
        }
    }

    #[test]
    fn only_an_exact_spelling_is_decoded() {
        assert_eq!(from_ascii_spelling(b"?!5408_8A08!?.I").unwrap(), "合計.I");
        for other in ["?!", "?!!?", "?!41!?", "?!F1!?", "?!0D1!?", "?!20AC!?", "?!D1!??!D1!?"] {
            assert_eq!(from_ascii_spelling(other.as_bytes()), None, "{other}");
        }
    }
}
