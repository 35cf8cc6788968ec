//! Searching short runs of bytes, eight at a time. For these, setting up `memchr` costs more than it saves.

use std::ops::Range;

const ONES: u64 = u64::from_ne_bytes([1; 8]);

#[inline(always)]
pub(super) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

#[inline(always)]
pub(super) fn skip_blanks(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] = text {
        text = rest;
    }
    text
}

/// Sets the top bit of the first byte of `word` that is `byte`, and of none before it.
#[inline(always)]
fn mark(word: u64, byte: u8) -> u64 {
    let difference = word ^ (ONES * u64::from(byte));
    difference.wrapping_sub(ONES) & !difference & (ONES << 7)
}

/// Returns the offset of the first byte from `from` on that is one of `wanted`.
#[inline(always)]
pub(super) fn find_any<const N: usize>(text: &[u8], mut from: usize, wanted: [u8; N]) -> Option<usize> {
    while let Some(word) = text.get(from..)?.first_chunk() {
        let marks = wanted.iter().fold(0, |marks, byte| marks | mark(u64::from_le_bytes(*word), *byte));
        if marks != 0 {
            return Some(from + marks.trailing_zeros() as usize / 8);
        }
        from += 8;
    }
    (from..text.len()).find(|offset| wanted.iter().any(|byte| *byte == text[*offset]))
}

/// Returns the offset of the first `needle` from `from` on. An empty one is never found.
#[inline(always)]
pub fn find(text: &[u8], mut from: usize, needle: &[u8]) -> Option<usize> {
    const NEARBY: usize = 64;
    let (&first, rest) = needle.split_first()?;
    let near = &text[..text.len().min(from.saturating_add(NEARBY))];
    while let Some(start) = find_any(near, from, [first]) {
        from = start + 1;
        if text.get(from..from + rest.len())?.iter().zip(rest).all(|(found, wanted)| found == wanted) {
            return Some(start);
        }
    }
    if near.len() == text.len() { None } else { find_far(text, near.len(), needle) }
}

#[inline(never)]
fn find_far(text: &[u8], from: usize, needle: &[u8]) -> Option<usize> {
    let rest = &text[from..];
    Some(from + if let [byte] = needle { memchr::memchr(*byte, rest) } else { memchr::memmem::find(rest, needle) }?)
}

/// Returns the first word from `from` on.
#[inline(always)]
pub fn next_word(text: &[u8], mut from: usize) -> Option<Range<usize>> {
    while is_blank(*text.get(from)?) {
        from += 1;
    }
    Some(from..find_any(text, from + 1, [b' ', b'\t']).unwrap_or(text.len()))
}

#[inline(always)]
pub(super) fn words(text: &[u8]) -> impl Iterator<Item = Range<usize>> {
    let mut from = 0;
    std::iter::from_fn(
        #[inline(always)]
        move || next_word(text, from).inspect(|word| from = word.end + 1),
    )
}
