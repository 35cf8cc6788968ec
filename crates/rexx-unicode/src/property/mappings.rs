//! The properties that map a code point to others: case mappings, foldings and decompositions.

use icu_casemap::options::TitlecaseOptions;
use icu_normalizer::properties::{CanonicalDecompositionBorrowed, Decomposed};
use icu_properties::CodePointSetData;
use icu_properties::props::DefaultIgnorableCodePoint;
use unicode_normalization::UnicodeNormalization;

use super::{MAPPER, Value};
use crate::{CodePoint, tables};

pub(super) fn lowercase(code: CodePoint) -> Value {
    full(code, |text| MAPPER.lowercase_to_string(text, &root_language()).into_owned())
}

pub(super) fn uppercase(code: CodePoint) -> Value {
    full(code, |text| MAPPER.uppercase_to_string(text, &root_language()).into_owned())
}

pub(super) fn titlecase(code: CodePoint) -> Value {
    let options = TitlecaseOptions::default();
    full(code, |text| {
        MAPPER.titlecase_segment_with_only_case_data_to_string(text, &root_language(), options).into_owned()
    })
}

/// Generic because the type belongs to a crate that only the `collation` feature brings in by name.
fn root_language<Language: std::str::FromStr<Err: std::fmt::Debug>>() -> Language {
    "und".parse().expect("`und` is the root language")
}

pub(super) fn folding(code: CodePoint) -> Value {
    full(code, |text| MAPPER.fold_string(text).into_owned())
}

pub(super) fn nfkc_folding(code: CodePoint) -> Value {
    full(code, |text| fold_until_stable(text, |text| MAPPER.fold_string(text).into_owned()))
}

pub(super) fn nfkc_simple_folding(code: CodePoint) -> Value {
    full(code, |text| fold_until_stable(text, |text| text.chars().map(|c| MAPPER.simple_fold(c)).collect()))
}

/// Folds, drops default ignorables and normalizes to NFKC, until that changes nothing.
fn fold_until_stable(text: &str, fold: fn(&str) -> String) -> String {
    let ignorables = CodePointSetData::new::<DefaultIgnorableCodePoint>();
    let mut text = text.to_owned();
    loop {
        let next: String = fold(&text).chars().filter(|&c| !ignorables.contains(c)).nfkc().collect();
        if next == text {
            return text;
        }
        text = next;
    }
}

/// Applies a mapping that may give any number of code points. A surrogate maps to itself.
fn full(code: CodePoint, mapping: impl Fn(&str) -> String) -> Value {
    let Some(character) = code.to_char() else { return code.to_string().into() };
    let mapped = mapping(character.encode_utf8(&mut [0; 4]));
    mapped.chars().map(|c| CodePoint::from(c).to_string()).collect::<Vec<_>>().join(" ").into()
}

pub(super) fn simple(code: CodePoint, mapping: fn(char) -> char) -> Value {
    code.to_char().map_or(code, |character| mapping(character).into()).to_string().into()
}

pub(super) fn decomposition_type(code: CodePoint) -> Value {
    match code.find_in(tables::COMPATIBILITY_TYPES, |&(first, last, _)| (first, last)) {
        Some(&(_, _, name)) => name.into(),
        None if decompose(code) == Decomposed::Default => "None".into(),
        None => "Canonical".into(),
    }
}

/// Gives one step of decomposition, of either kind.
pub(super) fn decomposition(code: CodePoint) -> Value {
    match tables::UNFINISHED_DECOMPOSITIONS.get(code) {
        Some(step) => step.into(),
        None if decompose(code) == Decomposed::Default => full(code, |text| text.nfkd().collect()),
        None => canonical_decomposition(code),
    }
}

pub(super) fn canonical_decomposition(code: CodePoint) -> Value {
    match decompose(code) {
        Decomposed::Default => code.to_string(),
        Decomposed::Singleton(only) => CodePoint::from(only).to_string(),
        Decomposed::Expansion(first, second) => format!("{} {}", CodePoint::from(first), CodePoint::from(second)),
    }
    .into()
}

fn decompose(code: CodePoint) -> Decomposed {
    code.to_char().map_or(Decomposed::Default, |character| CanonicalDecompositionBorrowed::new().decompose(character))
}
