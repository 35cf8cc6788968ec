//! GraphemeBreakTest.txt.

use rexx_unicode::{RexxString, StringType};

use crate::database::{Database, concatenations, string, text};

#[test]
fn every_line_breaks_alike_however_it_is_built() {
    let Some(database) = Database::open() else { return };
    for fields in database.records("GraphemeBreakTest.txt") {
        let line = fields[0].replace('×', "");
        let clusters: Vec<_> = line.split('÷').map(text).filter(|cluster| !cluster.is_empty()).collect();
        // A tab joins with nothing. The prefixes make strings inline, shared and indexed.
        for (filler, count) in [("", 0), ("a", 40), ("é", 70)] {
            let mut expected = vec![filler.to_owned(); count];
            expected.extend((count > 0).then(|| "\t".to_owned()));
            expected.extend(clusters.iter().cloned());
            for string_type in [StringType::Graphemes, StringType::Text] {
                let characters: Vec<_> = expected.iter().map(|cluster| string(cluster, string_type)).collect();
                check(&string(&expected.concat(), string_type), &characters, fields[0]);
                for joined in concatenations(&expected.concat(), string_type) {
                    check(&joined, &characters, fields[0]);
                }
            }
        }
    }
}

fn check(subject: &RexxString, characters: &[RexxString], line: &str) {
    assert_eq!(subject.len(), characters.len(), "{line}");
    assert!(subject.characters().eq(characters.iter().map(RexxString::as_bytes)), "{line}");
    // Backwards, so that no position follows from the one before.
    for (position, character) in characters.iter().enumerate().rev().take(8) {
        assert_eq!(subject.slice(position, Some(1)).as_bytes(), character.as_bytes(), "{line}");
        assert_eq!(subject.slice(position, None).len(), characters.len() - position, "{line}");
    }
}
