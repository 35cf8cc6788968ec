//! Bad arguments are errors, and huge ones are harmless.

use rexx_unicode::{Case, Error, ErrorKind, RexxString, StringType, Verify};

const MAX: usize = usize::MAX;

fn samples() -> impl Iterator<Item = RexxString> {
    let texts = ["ab c".to_owned(), "añ b".to_owned(), "añ b ".repeat(80)];
    let typed = |text: String| StringType::ALL.map(|string_type| RexxString::ambient(text.as_bytes(), string_type));
    texts.into_iter().flat_map(typed)
}

#[test]
fn values_stay_small() {
    assert_eq!(size_of::<Result<RexxString, Error>>(), 16);
    assert_eq!(size_of::<Option<RexxString>>(), 16);
    assert_eq!(size_of::<Error>(), size_of::<usize>());
}

#[test]
fn huge_results_are_errors() {
    for string in samples() {
        for size in [RexxString::MAX_BYTES + 1, MAX / 2, MAX] {
            for result in [
                string.copies(size),
                string.left(size, None),
                string.right(size, None),
                string.center(size, None),
                string.substr(size, Some(size), None),
                string.space(size, None),
                string.insert(&string, size, Some(size), None),
                string.overlay(&string, size, Some(size), None),
                string.replace_at(&string, size, Some(size), None),
                string.clone().reserve(size).map(|()| RexxString::default()),
            ] {
                assert_eq!(result.unwrap_err().kind(), &ErrorKind::TooLarge);
            }
        }
    }
    assert_eq!(RexxString::default().copies(MAX).unwrap(), "");
}

#[test]
fn huge_positions_lie_beyond_the_end() -> Result<(), Error> {
    for string in samples() {
        assert_eq!(string.slice(MAX, Some(MAX)), "");
        assert_eq!(string.slice(1, Some(MAX)), string.slice(1, None));
        assert_eq!(string.del_str(MAX, Some(MAX))?, string);
        assert_eq!(string.upper(MAX, Some(MAX))?, string);
        assert_eq!(string.pos(&string, MAX, Some(MAX), Case::Exact)?, None);
        assert_eq!(string.last_pos(&string, Some(MAX), Some(MAX), Case::Exact)?, Some(0));
        assert_eq!(string.verify(&string, Verify::Match, MAX, Some(MAX))?, None);
        assert!(!string.matches_at(MAX, &string, MAX, Some(MAX), Case::Caseless)?);
        assert_eq!(string.word(MAX), "");
        assert_eq!(string.sub_word(1, Some(MAX)), string.sub_word(1, None));
        assert_eq!(string.del_word(MAX, Some(MAX))?, string);
        assert_eq!(string.word_pos(&string, MAX, Case::Exact)?, None);
        assert_eq!(string.offsets().find(&string, MAX, Case::Exact)?, None);
        assert_eq!(string.offsets().position_of(MAX), string.len());
    }
    Ok(())
}

#[test]
fn a_pad_is_one_character_of_the_subjects_type() {
    let pad = RexxString::bytes("e\u{301}".as_bytes());
    let padded = |string_type| RexxString::empty(string_type).left(1, Some(&pad));
    assert_eq!(padded(StringType::Text).unwrap(), "é");
    assert!(matches!(padded(StringType::Codepoints).unwrap_err().kind(), ErrorKind::PadNotOneCharacter { .. }));
}

#[test]
fn an_ill_formed_sequence_runs_through_the_byte_that_cannot_belong() {
    let cases: [(&[u8], usize, &[u8]); 5] = [
        (b"ab\xFFc", 2, b"\xFF"),
        (b"\xC0\x80", 0, b"\xC0"),
        (b"\xE2\x82", 0, b"\xE2\x82"),
        (b"\xE2\x82AB", 0, b"\xE2\x82A"),
        (b"\xC3\xA9\xED\xA0\x80", 2, b"\xED\xA0"),
    ];
    for (text, offset, bytes) in cases {
        let error = RexxString::new(text, StringType::Codepoints).unwrap_err();
        assert_eq!(error.kind(), &ErrorKind::IllFormed { offset, bytes: bytes.to_vec() });
    }
}
