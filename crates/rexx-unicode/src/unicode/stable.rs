//! Recognizes most normalized text without decoding it.
//!
//! A code point is *stable* if no normalization to NFC changes, moves or joins it. The tests here
//! have no branches, so that the compiler makes them on many bytes at once.

const CHUNK: usize = 64;

/// A chunk, and the two bytes that may finish its last code point.
type Window = [u8; CHUNK + 2];

/// Returns a start of `bytes` in which every well-formed sequence is a stable code point. It may
/// stop early, and inside a sequence.
pub(crate) fn stable_start(bytes: &[u8]) -> &[u8] {
    let mut length = 0;
    while bytes[length..].first_chunk().is_some_and(is_stable) {
        length += CHUNK;
    }
    &bytes[..length]
}

#[inline]
fn is_stable(window: &Window) -> bool {
    // Few scripts meet in one chunk, so a cheap look at its lead bytes spares most of the tests.
    let has = |first, last| any(window, |a, _, _| within(a, first, last));
    let has_short_fault = || {
        has(0xCC, 0xCE) && any(window, |a, b, _| within(a, 0xCC, 0xCD) | (a == 0xCE) & (b == 0x87))
            || has(0xD2, 0xDF) && any(window, is_doubtful_short)
    };
    let has_long_fault = || {
        has(0xE2, 0xE2) && any(window, is_doubtful_symbol)
            || has(0xE3, 0xE3) && any(window, is_doubtful_kana)
            || any(window, |a, _, _| within(a, 0xE0, 0xE1) | (a == 0xEA) | within(a, 0xEF, 0xF0))
                && any(window, is_doubtful_long)
    };
    !has(0xCC, 0xF0) || !(has_short_fault() || has_long_fault())
}

#[inline(always)]
fn any(window: &Window, test: impl Fn(u8, u8, u8) -> bool) -> bool {
    (0..CHUNK).fold(0, |found, at| found | u8::from(test(window[at], window[at + 1], window[at + 2]))) != 0
}

#[inline(always)]
fn within(byte: u8, first: u8, last: u8) -> bool {
    byte.wrapping_sub(first) <= last - first
}

/// Tells whether a code point from U+0480 to U+07FF may be unstable.
#[inline(always)]
fn is_doubtful_short(a: u8, b: u8, _: u8) -> bool {
    let cyrillic = (a == 0xD2) & within(b, 0x83, 0x87);
    let hebrew = (a == 0xD6) & (b >= 0x91) | (a == 0xD7) & (b <= 0x8F);
    let arabic = (a == 0xD8) & within(b, 0x90, 0x9A)
        | (a == 0xD9) & (within(b, 0x8B, 0x9F) | (b == 0xB0))
        | (a == 0xDB) & within(b, 0x96, 0xAD);
    cyrillic | hebrew | arabic | within(a, 0xDC, 0xDF)
}

/// The same from U+2000 to U+2FFF.
#[inline(always)]
fn is_doubtful_symbol(a: u8, b: u8, c: u8) -> bool {
    let singletons = (b == 0x80) & (c <= 0x81) | (b == 0x84) & (c >= 0xA6) | (b == 0x8C) | (b == 0xAB);
    (a == 0xE2) & (singletons | (b == 0x83) | (b >= 0xB3))
}

/// The same from U+3000 to U+3FFF.
#[inline(always)]
fn is_doubtful_kana(a: u8, b: u8, c: u8) -> bool {
    (a == 0xE3) & ((b == 0x80) & within(c, 0xAA, 0xAF) | (b == 0x82) & within(c, 0x99, 0x9A))
}

/// The same for the other sequences of three or four bytes.
#[inline(always)]
fn is_doubtful_long(a: u8, b: u8, c: u8) -> bool {
    let scripts = (a == 0xE0) | (a == 0xE1) & !within(b, 0xB8, 0xBC) | (a == 0xEA) & (b < 0xB0);
    let compatibility = (a == 0xEF) & (within(b, 0xA4, 0xAD) | (b == 0xB8) & (c >= 0xA0));
    let beyond_emoji = (a == 0xF0) & (b != 0x9F);
    scripts | compatibility | beyond_emoji
}

#[cfg(test)]
mod tests {
    use unicode_normalization::char::canonical_combining_class;
    use unicode_normalization::{IsNormalized, is_nfc_quick};

    use super::*;

    #[test]
    fn no_unstable_code_point_passes() {
        let is_unstable = |character: &char| {
            canonical_combining_class(*character) != 0 || is_nfc_quick([*character].into_iter()) != IsNormalized::Yes
        };
        let passes = |character: &char| {
            [0, CHUNK - 1].into_iter().any(|place| {
                let text = format!("{}{character}{}", " ".repeat(place), " ".repeat(2 * CHUNK));
                !stable_start(text.as_bytes()).is_empty()
            })
        };
        assert_eq!(('\0'..=char::MAX).filter(is_unstable).filter(passes).collect::<String>(), "");
    }

    #[test]
    fn everyday_text_passes() {
        let text = "größe – 5 € Việt Ελλάδα Київ שלום مرحبا 東京です。한국어 ❤️🇪🇸".repeat(8);
        assert!(stable_start(text.as_bytes()).len() + size_of::<Window>() > text.len());
    }
}
