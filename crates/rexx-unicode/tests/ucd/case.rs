//! The full case mappings.

use rexx_unicode::StringType;

use crate::database::{Database, Mapping, apply, hex, string, text};

#[test]
fn every_code_point_changes_case_as_listed() {
    let Some(database) = Database::open() else { return };
    let special = database.records("SpecialCasing.txt");
    let full = |simple_field: usize, special_field: usize| -> Mapping {
        let simple = (0..=0x10_FFFF).filter_map(|code| Some((code, text(database.field(code, simple_field)?))));
        let unconditional = special.iter().filter(|fields| fields[4].is_empty());
        simple.chain(unconditional.map(|fields| (hex(fields[0]), text(fields[special_field])))).collect()
    };
    let (upper, lower, folding) = (full(12, 3), full(13, 1), database.case_folding());
    for character in '\0'..=char::MAX {
        let subject = string(character.encode_utf8(&mut [0; 4]), StringType::Codepoints);
        assert_eq!(subject.upper(0, None).unwrap(), apply(&upper, character).as_str(), "upper {character:?}");
        assert_eq!(subject.lower(0, None).unwrap(), apply(&lower, character).as_str(), "lower {character:?}");
        assert_eq!(subject.fold_case().unwrap(), apply(&folding, character).as_str(), "fold {character:?}");
    }
}
