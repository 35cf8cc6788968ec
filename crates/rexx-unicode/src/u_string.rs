//! U strings, which spell text as a list of code points.

use std::fmt;

use crate::CodePoint;

/// Returns the UTF-8 that the contents of a U string stand for.
///
/// The items are hexadecimal numbers, optionally after `U+`, and names, aliases or labels in
/// parentheses. Blanks separate them, but none is needed next to a parenthesis.
///
/// ```
/// use rexx_unicode::decode_u_string;
///
/// assert_eq!(decode_u_string(b"41 U+e9(Bell)").unwrap(), "Aé🔔".as_bytes());
/// assert_eq!(decode_u_string(b"41 U+D800").unwrap_err().item(), b"D800");
/// ```
pub fn decode_u_string(contents: &[u8]) -> Result<Vec<u8>, UStringError> {
    let mut decoded = String::new();
    let mut rest = contents;
    while let Some(start) = rest.iter().position(|byte| !is_blank(byte)) {
        let character;
        (character, rest) = match &rest[start..] {
            named @ [b'(', ..] => read_name(named)?,
            numbered => read_number(numbered)?,
        };
        decoded.push(character);
    }
    Ok(decoded.into_bytes())
}

/// The first invalid item of a U string.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UStringError {
    problem: Problem,
    item: Box<[u8]>,
}

impl UStringError {
    /// Returns the item as written, less its `U+` or its pair of parentheses.
    pub fn item(&self) -> &[u8] {
        &self.item
    }
}

impl fmt::Display for UStringError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let item = String::from_utf8_lossy(&self.item);
        match self.problem {
            Problem::Unclosed => write!(formatter, "Unmatched parenthesis in Unicode name."),
            Problem::Name => write!(formatter, "Invalid Unicode name '{item}'."),
            Problem::Number => write!(formatter, "Invalid Unicode codepoint '{item}'."),
        }
    }
}

impl std::error::Error for UStringError {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Problem {
    Unclosed,
    Name,
    Number,
}

impl Problem {
    fn with(self, item: &[u8]) -> UStringError {
        UStringError { problem: self, item: item.into() }
    }
}

fn read_name(list: &[u8]) -> Result<(char, &[u8]), UStringError> {
    let close = memchr::memchr(b')', list).ok_or_else(|| Problem::Unclosed.with(list))?;
    let name = &list[1..close];
    let character = CodePoint::from_name(name).and_then(CodePoint::to_char);
    Ok((character.ok_or_else(|| Problem::Name.with(name))?, &list[close + 1..]))
}

fn read_number(list: &[u8]) -> Result<(char, &[u8]), UStringError> {
    let end = list.iter().position(|byte| is_blank(byte) || *byte == b'(');
    let (item, rest) = list.split_at(end.unwrap_or(list.len()));
    let digits = match item {
        [b'U' | b'u', b'+', digits @ ..] => digits,
        digits => digits,
    };
    let character = CodePoint::from_hex(digits).and_then(CodePoint::to_char);
    Ok((character.ok_or_else(|| Problem::Number.with(digits))?, rest))
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}
