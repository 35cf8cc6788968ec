//! Unicode algorithms on UTF-8 bytes, with fast paths in front of the crates that have the data.

pub(crate) mod case;
pub(crate) mod graphemes;
pub(crate) mod nfc;
pub(crate) mod stable;
pub(crate) mod utf8;

/// Tells whether a code point is known to leave others of its kind alone.
///
/// Any sequence of these is in NFC and, CR LF aside, has a grapheme boundary between every two.
/// The ranges cover most text in Latin, Greek, Cyrillic and CJK scripts, and need no table.
#[inline]
fn is_inert(character: char) -> bool {
    character < '\u{300}'
        || matches!(
            u32::from(character),
            0x388..=0x482 | 0x386 | 0x48A..=0x590 // Greek, Cyrillic, Armenian
            | 0x1E00..=0x1F70 // More Latin and Greek
            | 0x2010..=0x20CF // Punctuation, currencies
            | 0x2190..=0x2328 | 0x2500..=0x2ADB // Arrows, mathematics, boxes, symbols
            | 0x3000..=0x3029 | 0x3041..=0x3096 | 0x30A0..=0x30FF // CJK punctuation, kana
            | 0x3400..=0x9FFF | 0xAC00..=0xD7A3 | 0xFF01..=0xFF9D // Han, Hangul, full width
            | 0x1F300..=0x1F3FA | 0x1F400..=0x1FAFF // Emoji, less the skin tones
        )
}

/// Tells whether well-formed text has only inert code points, and no CR.
#[inline]
pub(crate) fn is_inert_text(text: &[u8]) -> bool {
    // Continuation bytes, and the lead bytes of Latin, of basic Cyrillic and of most Han.
    let is_harmless = |byte| byte != b'\r' && matches!(byte, ..0xCC | 0xD0 | 0xD1 | 0xE5..=0xE9);
    text.iter()
        .position(|&byte| !is_harmless(byte))
        .is_none_or(|doubtful| utf8::chars(&text[doubtful..]).all(|character| is_inert(character) && character != '\r'))
}

#[cfg(test)]
mod tests {
    use unicode_normalization::char::canonical_combining_class;
    use unicode_normalization::{IsNormalized, is_nfc_quick};
    use unicode_segmentation::UnicodeSegmentation;

    use super::{is_inert, is_inert_text};

    #[test]
    fn the_test_on_bytes_agrees_with_the_test_on_code_points() {
        for character in '\0'..=char::MAX {
            let is_inert_alone = is_inert_text(character.encode_utf8(&mut [0; 4]).as_bytes());
            assert_eq!(is_inert_alone, is_inert(character) && character != '\r', "{character:?}");
        }
    }

    #[test]
    fn inert_code_points_neither_join_nor_compose() {
        for inert in ('\0'..=char::MAX).filter(|&character| is_inert(character)) {
            assert_eq!(is_nfc_quick([inert].into_iter()), IsNormalized::Yes, "{inert:?}");
            assert_eq!(canonical_combining_class(inert), 0, "{inert:?}");
            // One of each grapheme category that is inert, and a consonant to expose linkers.
            for other in [inert, 'a', '\t', '©', '가', '각', 'क'] {
                let text = String::from_iter([other, inert, other]);
                assert_eq!(text.graphemes(true).count(), 3, "{text:?}");
            }
        }
    }
}
