//! The plain definition of a typed string, and generators of awkward ones.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{RngSeed, TestRunner};
use rexx_unicode::{RexxString, StringType};
use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

pub type Character = Vec<u8>;

const ASCII: &[&str] = &["a", "b", "A", "k", "s", "ab", " ", " ", "  ", "\t", "\0", "\r", "\n"];

/// Code points that compose, reorder, join into clusters or change size with their case.
const AWKWARD: &[&str] = &[
    "a",
    "e",
    "K",
    "s",
    " ",
    " ",
    "\t",
    "\r",
    "\n",
    "é",
    "É",
    "ß",
    "ſ",
    "\u{212A}",
    "Σ",
    "σ",
    "İ",
    "中",
    "\u{301}",
    "\u{302}",
    "\u{323}",
    "\u{316}",
    "\u{305}",
    "\u{344}",
    "\u{600}",
    "🇪",
    "🇸",
    "👩",
    "\u{200D}",
    "🏽",
    "\u{1100}",
    "\u{1161}",
    "\u{11A8}",
    "가",
    "क",
    "\u{94D}",
    "\u{93F}",
    "\u{9C7}",
    "\u{9BE}",
    "\u{1138B}",
    "\u{113C2}",
    "\u{113C5}",
    "\u{F73}",
];

/// Runs a property on the same generated values every time. `PROPTEST_CASES` sets how many.
pub fn for_any<S: Strategy>(values: S, property: impl Fn(S::Value)) {
    let config =
        ProptestConfig { rng_seed: RngSeed::Fixed(1979), failure_persistence: None, ..ProptestConfig::default() };
    let outcome = TestRunner::new(config).run(&values, |value| {
        property(value);
        Ok(())
    });
    outcome.unwrap();
}

pub fn string_type() -> impl Strategy<Value = StringType> {
    select(&StringType::ALL[..])
}

/// Well-formed text of up to `pieces` pieces. Small alphabets make runs and repeats likely.
pub fn text(pieces: usize) -> impl Strategy<Value = Vec<u8>> {
    let alphabet = prop_oneof![
        Just(ASCII[..11].to_vec()),
        Just(ASCII.to_vec()),
        Just(AWKWARD.to_vec()),
        Just(vec!["a", "É", "\r\n", "\r\n", "\r", "\n"]),
        Just(vec!["a", "s", " ", "é", "ſ", "Σ", "σ", "ж", "中", "가", "👩"]),
        prop::collection::vec(select(AWKWARD), 2..6),
    ];
    alphabet
        .prop_flat_map(move |alphabet| prop::collection::vec(select(alphabet), 0..=pieces))
        .prop_map(|pieces| pieces.concat().into_bytes())
}

/// Text that is inline, walked or indexed, with equal chances.
pub fn subject() -> impl Strategy<Value = Vec<u8>> {
    prop_oneof![text(6), text(30), text(260)]
}

pub fn converted(bytes: &[u8], string_type: StringType) -> Option<Vec<u8>> {
    match (string_type, str::from_utf8(bytes)) {
        (StringType::Bytes, _) => Some(bytes.to_vec()),
        (StringType::Text, Ok(text)) => Some(text.nfc().collect::<String>().into_bytes()),
        (_, text) => text.ok().map(Vec::from),
    }
}

pub fn characters(bytes: &[u8], string_type: StringType) -> Vec<Character> {
    let bytes = converted(bytes, string_type).unwrap();
    let text = || str::from_utf8(&bytes).unwrap();
    match string_type {
        StringType::Bytes => bytes.iter().map(|&byte| vec![byte]).collect(),
        StringType::Codepoints => text().chars().map(|character| character.to_string().into()).collect(),
        StringType::Graphemes | StringType::Text => text().graphemes(true).map(Vec::from).collect(),
    }
}

/// Returns the characters with the halves of CR LF apart, as a search sees them.
pub fn halves(characters: &[Character]) -> Vec<Character> {
    let split = |whole: &Character| if whole == b"\r\n" { vec![vec![b'\r'], vec![b'\n']] } else { vec![whole.clone()] };
    characters.iter().flat_map(split).collect()
}

pub fn is_blank(character: &Character) -> bool {
    character == b" " || character == b"\t"
}

/// Returns the positions that each word covers.
pub fn words(characters: &[Character]) -> Vec<std::ops::Range<usize>> {
    let mut end = 0;
    let runs = characters.chunk_by(|left, right| is_blank(left) == is_blank(right));
    runs.filter_map(|run| {
        end += run.len();
        (!is_blank(&run[0])).then(|| end - run.len()..end)
    })
    .collect()
}

/// Asserts that `actual` is in every way a fresh conversion of `bytes`.
#[track_caller]
pub fn assert_is(actual: &RexxString, bytes: &[u8], string_type: StringType) {
    let expected = characters(bytes, string_type);
    let bytes = expected.concat();
    assert_eq!(actual.string_type(), string_type);
    assert_eq!(actual, &RexxString::bytes(&bytes));
    assert_eq!(actual.len(), expected.len());
    assert_eq!(actual.characters().collect::<Vec<_>>(), expected);
    for (position, character) in expected.iter().enumerate() {
        assert_eq!(actual.slice(position, Some(1)).as_bytes(), character);
    }
    let words = words(&expected);
    assert_eq!(actual.word_count(), words.len());
    for (number, word) in words.into_iter().enumerate() {
        assert_eq!(actual.word(number).as_bytes(), expected[word].concat());
    }
    assert_eq!(actual.is_ascii(), bytes.is_ascii());
    assert_eq!(actual.is_well_formed(), str::from_utf8(&bytes).is_ok());
    assert_eq!(actual.is_nfc(), converted(&bytes, StringType::Text) == Some(bytes));
}
