//! WordBreakTest.txt and SentenceBreakTest.txt.

use rexx_unicode::{Error, RexxString, StringType};

use crate::database::{Database, string, text};

fn check(file: &str, split: fn(&RexxString) -> Result<Vec<RexxString>, Error>) {
    let Some(database) = Database::open() else { return };
    for fields in database.records(file) {
        let line = fields[0].replace('×', "");
        let expected: Vec<_> = line.split('÷').map(text).filter(|segment| !segment.is_empty()).collect();
        for string_type in [StringType::Bytes, StringType::Codepoints, StringType::Graphemes] {
            let segments = split(&string(&expected.concat(), string_type)).unwrap();
            assert!(segments.iter().all(|segment| segment.string_type() == string_type), "{}", fields[0]);
            let segments: Vec<_> = segments.iter().map(|segment| segment.to_str().unwrap()).collect();
            assert_eq!(segments, expected, "{}", fields[0]);
        }
    }
}

#[test]
fn every_line_breaks_into_its_words() {
    check("WordBreakTest.txt", RexxString::word_segments);
}

#[test]
fn every_line_breaks_into_its_sentences() {
    check("SentenceBreakTest.txt", RexxString::sentences);
}
