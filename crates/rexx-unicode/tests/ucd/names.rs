//! Names, labels and aliases.

use std::collections::HashMap;

use rexx_unicode::{CodePoint, Property};

use crate::database::{CODES, Database, hex};

#[test]
fn every_code_point_has_its_name_and_is_found_by_it() {
    let Some(database) = Database::open() else { return };
    let noncharacters = &database.flags()["Noncharacter_Code_Point"];
    let prefixes = range_prefixes(database);
    for code in CODES {
        let expected = match (database.field(code, 1), database.field(code, 2)) {
            (None, _) if noncharacters[code as usize] => format!("<noncharacter-{code:04X}>"),
            (None, _) => format!("<reserved-{code:04X}>"),
            (_, Some("Cc")) => format!("<control-{code:04X}>"),
            (_, Some("Cs")) => format!("<surrogate-{code:04X}>"),
            (_, Some("Co")) => format!("<private-use-{code:04X}>"),
            (Some("<Hangul Syllable, Last>"), _) => hangul_name(code),
            (Some(label), _) if label.starts_with('<') => format!("{}-{code:04X}", prefixes[label]),
            (Some(name), _) => name.to_owned(),
        };
        let code = CodePoint::new(code).unwrap();
        assert_eq!(code.property(Property::Name), expected);
        assert_eq!(CodePoint::from_name(expected.as_bytes()), Some(code), "{expected}");
        if !expected.starts_with('<') {
            let loose = expected.to_lowercase().replace(' ', "_");
            assert_eq!(CodePoint::from_name(loose.as_bytes()), Some(code), "{loose}");
            assert_eq!(CodePoint::from_name(format!("<reserved-{code}>").as_bytes()), None, "{expected}");
        }
    }
}

#[test]
fn every_alias_is_found() {
    let Some(database) = Database::open() else { return };
    for fields in database.records("NameAliases.txt") {
        for alias in [fields[1].to_owned(), fields[1].to_lowercase().replace(' ', "_")] {
            assert_eq!(CodePoint::from_name(alias.as_bytes()), CodePoint::new(hex(fields[0])), "{alias}");
        }
    }
}

/// Maps the label of each range to the prefix of its names, which only comments spell out.
fn range_prefixes(database: &Database) -> HashMap<&'static str, &'static str> {
    let lines = database.read("DerivedCoreProperties.txt").lines().filter(|line| line.contains("; Alphabetic #"));
    let prefix = |line: &'static str| {
        let (prefix, digits) = line.rsplit_once("..")?.1.rsplit_once('-')?;
        let code = u32::from_str_radix(digits, 16).ok()?;
        let first_name = line.split_once("] ")?.1.split_once("..")?.0;
        let first = u32::from_str_radix(first_name.strip_prefix(prefix)?.strip_prefix('-')?, 16).unwrap_or(code);
        Some([first, code].into_iter().filter_map(|code| database.field(code, 1)).map(move |label| (label, prefix)))
    };
    let mut prefixes: HashMap<_, _> = lines.filter_map(prefix).flatten().collect();
    // These ranges share a line with their neighbours.
    for fields in database.records("UnicodeData.txt").iter().filter(|fields| fields[1].ends_with("Last>")) {
        if fields[1].starts_with("<CJK") {
            prefixes.entry(fields[1]).or_insert("CJK UNIFIED IDEOGRAPH");
        } else if fields[1].starts_with("<Tangut") {
            prefixes.entry(fields[1]).or_insert("TANGUT IDEOGRAPH");
        }
    }
    prefixes
}

fn hangul_name(code: u32) -> String {
    let jamo = |names: &'static str, index: u32| names.split(',').nth(index as usize).unwrap();
    let index = code - 0xAC00;
    format!(
        "HANGUL SYLLABLE {}{}{}",
        jamo("G,GG,N,D,DD,R,M,B,BB,S,SS,,J,JJ,C,K,T,P,H", index / 588),
        jamo("A,AE,YA,YAE,EO,E,YEO,YE,O,WA,WAE,OE,YO,U,WEO,WE,WI,YU,EU,YI,I", index / 28 % 21),
        jamo(",G,GG,GS,N,NJ,NH,D,L,LG,LM,LB,LS,LT,LP,LH,M,B,BS,S,SS,NG,J,C,K,T,P,H", index % 28),
    )
}
