//! Walking bytes that are already known to be well-formed UTF-8.
//!
//! Getting a `&str` from them would take either `unsafe` or a second validation.

use crate::Error;

pub(crate) fn validate(bytes: &[u8]) -> Result<&str, Error> {
    simdutf8::compat::from_utf8(bytes).map_err(|error| Error::ill_formed(bytes, error.valid_up_to()))
}

#[inline]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// Tells whether `offset` lies between two code points or at either end.
#[inline]
pub(crate) fn is_boundary(text: &[u8], offset: usize) -> bool {
    text.get(offset).is_none_or(|&byte| !is_continuation(byte))
}

/// Returns the code point that starts at `offset`, and the offset after it.
#[inline]
pub(crate) fn next(text: &[u8], offset: usize) -> Option<(char, usize)> {
    let tail = |byte: u8| u32::from(byte & 0x3F);
    let (value, width) = match *text.get(offset..)? {
        [a @ ..0x80, ..] => return Some((char::from(a), offset + 1)),
        [a @ ..0xE0, b, ..] => (u32::from(a & 0x1F) << 6 | tail(b), 2),
        [a @ ..0xF0, b, c, ..] => (u32::from(a & 0x0F) << 12 | tail(b) << 6 | tail(c), 3),
        [a, b, c, d, ..] => (u32::from(a & 0x07) << 18 | tail(b) << 12 | tail(c) << 6 | tail(d), 4),
        _ => return None,
    };
    Some((char::from_u32(value)?, offset + width))
}

/// Returns the code point that ends at `offset`, and the offset before it.
#[inline]
pub(crate) fn previous(text: &[u8], offset: usize) -> Option<(char, usize)> {
    let start = text.get(..offset)?.iter().rposition(|&byte| !is_continuation(byte))?;
    Some((next(text, start)?.0, start))
}

/// Returns each code point with the offset at which it starts.
#[inline]
pub(crate) fn char_indices(text: &[u8]) -> impl Iterator<Item = (usize, char)> + Clone {
    let mut offset = 0;
    std::iter::from_fn(move || {
        let (character, end) = next(text, offset)?;
        Some((std::mem::replace(&mut offset, end), character))
    })
}

#[inline]
pub(crate) fn chars(text: &[u8]) -> impl Iterator<Item = char> + Clone {
    char_indices(text).map(|(_, character)| character)
}

/// Returns the code points before `offset`, nearest first, each with its starting offset.
#[inline]
pub(crate) fn chars_before(text: &[u8], offset: usize) -> impl Iterator<Item = (usize, char)> {
    let mut offset = offset;
    std::iter::from_fn(move || {
        let character;
        (character, offset) = previous(text, offset)?;
        Some((offset, character))
    })
}
