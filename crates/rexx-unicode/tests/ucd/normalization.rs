//! NormalizationTest.txt.

use rexx_unicode::{NormalForm, StringType};

use crate::database::{Database, concatenations, string, text};

const FORMS: [NormalForm; 4] = [NormalForm::Nfc, NormalForm::Nfd, NormalForm::Nfkc, NormalForm::Nfkd];

/// Too long to be held inline, and ends in something that composes with nothing.
const LONG: &str = "a string that lives on the heap, 1";

/// Lists each string of the file with its four normal forms.
fn cases(database: &Database) -> Vec<(String, [String; 4])> {
    let mut cases = Vec::new();
    for fields in database.records("NormalizationTest.txt").iter().filter(|fields| !fields[0].starts_with('@')) {
        for column in (0..5).filter(|&column| !fields[..column].contains(&fields[column])) {
            let forms = if column < 3 { [1, 2, 3, 4] } else { [3, 4, 3, 4] };
            cases.push((text(fields[column]), forms.map(|form| text(fields[form]))));
        }
    }
    assert!(cases.len() > 20_000);
    cases
}

#[test]
fn every_line_normalizes_in_every_type() {
    let Some(database) = Database::open() else { return };
    for (source, forms) in cases(database) {
        assert_eq!(string(&source, StringType::Text), forms[0].as_str(), "{source:?}");
        for string_type in StringType::ALL {
            let subject = string(&source, string_type);
            assert_eq!(subject.is_nfc(), subject == forms[0].as_str(), "{source:?}");
            assert_eq!(subject.is_nfd(), subject == forms[1].as_str(), "{source:?}");
            for (form, expected) in FORMS.into_iter().zip(&forms) {
                assert_eq!(subject.normalize(form).unwrap(), expected.as_str(), "{form:?} of {source:?}");
            }
        }
    }
}

#[test]
fn every_line_normalizes_across_every_seam() {
    let Some(database) = Database::open() else { return };
    for (source, [nfc, ..]) in cases(database) {
        for prefix in ["", LONG] {
            let (source, nfc) = (format!("{prefix}{source}"), format!("{prefix}{nfc}"));
            let length = string(&nfc, StringType::Graphemes).len();
            for joined in concatenations(&source, StringType::Text) {
                assert_eq!((joined.to_str().unwrap(), joined.len()), (nfc.as_str(), length), "{source:?}");
            }
            for joined in concatenations(&source, StringType::Codepoints) {
                assert_eq!(joined.is_nfc(), source == nfc, "{source:?}");
            }
        }
    }
}

#[test]
fn unlisted_code_points_are_in_every_form() {
    let Some(database) = Database::open() else { return };
    let [listed, ..] = database.normal_forms();
    for character in ('\0'..=char::MAX).filter(|&character| !listed.contains_key(&character.into())) {
        let subject = string(character.encode_utf8(&mut [0; 4]), StringType::Codepoints);
        assert!(subject.is_nfc() && subject.is_nfd(), "{character:?}");
        for form in FORMS {
            assert_eq!(subject.normalize(form).unwrap().as_bytes(), subject.as_bytes(), "{form:?}");
        }
    }
}
