//! Every property of every code point. `names` covers Name.

use std::collections::HashSet;

use rexx_unicode::{CodePoint, NormalForm, Property, StringType, data_versions};

use crate::database::{CODES, Database, Mapping, apply, hex, string};
use crate::listings;

#[test]
fn the_stated_versions_are_that_of_the_data() {
    let Some(database) = Database::open() else { return };
    let heading = database.read("PropList.txt").lines().next().unwrap();
    for (kind, version) in data_versions() {
        assert!(heading.starts_with(&format!("# PropList-{version}.")), "{kind} is {version}, against {heading}");
    }
}

#[test]
fn properties_answer_to_their_standard_names() {
    let Some(database) = Database::open() else { return };
    let aliases = database.records("PropertyAliases.txt");
    let deprecated = ["Grapheme_Link", "Hyphen", "ISO_Comment", "FC_NFKC_Closure"];
    for names in aliases {
        let is_left_out =
            names[1].starts_with('k') || names[1].starts_with("Expands_On_") || deprecated.contains(&names[1]);
        for name in &names {
            let found = Property::from_name(name.as_bytes()).map(Property::name);
            assert_eq!(found, (!is_left_out).then_some(names[1]), "{name}");
        }
    }
}

#[test]
fn every_code_point_has_the_listed_properties() {
    let Some(database) = Database::open() else { return };
    let flags = database.flags();
    let [nfc, nfd, nfkc, nfkd] = database.normal_forms();
    let folding = database.case_folding();
    let changes =
        |mapping: &Mapping, code: u32| mapping.get(&code).is_some_and(|to| !to.chars().map(u32::from).eq([code]));

    // A code point is a Maybe if it, or the start of its decomposition, can compose with what precedes it.
    let composites = CODES.filter(|&code| !changes(&nfc, code)).filter_map(|code| canonical_mapping(database, code));
    let seconds: HashSet<_> = composites.map(|pair| hex(pair.split_once(' ').unwrap().1)).collect();
    let quick_check = |composed: &Mapping, code: u32| match nfd.get(&code) {
        _ if changes(composed, code) => "N",
        _ if seconds.contains(&code) => "M",
        Some(decomposed) if seconds.contains(&decomposed.chars().next().unwrap().into()) => "M",
        _ => "Y",
    };
    let changes_when_nfkc_casefolded = |code: u32| {
        let is_ignorable = flags["Default_Ignorable_Code_Point"][code as usize];
        let folds_back = || {
            let character = char::from_u32(code).unwrap();
            let folded: String = apply(&nfd, character).chars().map(|part| apply(&folding, part)).collect();
            string(&folded, StringType::Codepoints).normalize(NormalForm::Nfkc).unwrap()
                == character.to_string().as_str()
        };
        let may_change = folding.contains_key(&code) || nfkd.contains_key(&code);
        is_ignorable || (may_change && !folds_back())
    };
    let itself: Vec<_> = CODES.map(|code| format!("{code:04X}")).collect();
    let truth = |truth: bool| if truth { "1" } else { "0" };

    let mut faults = Vec::new();
    for &property in Property::ALL.iter().filter(|&&property| property != Property::Name) {
        let members = flags.get(property.name());
        let listing = listings::of(database, property);
        for code in CODES {
            let field = |number: usize| database.field(code, number);
            let or_itself = |mapping: Option<&str>| mapping.unwrap_or(&itself[code as usize]).to_owned();
            let expected: &str = match property {
                Property::GeneralCategory => field(2).unwrap_or("Cn"),
                Property::CanonicalCombiningClass => field(3).unwrap_or("0"),
                Property::BidiClass => match field(4) {
                    Some(class) => class,
                    // The defaults for unassigned code points are in a file that is not required.
                    None => continue,
                },
                Property::DecompositionType => &decomposition_type(database, code),
                Property::CanonicalDecompositionMapping => &or_itself(canonical_mapping(database, code).as_deref()),
                Property::SimpleUppercaseMapping => &or_itself(field(12)),
                Property::SimpleLowercaseMapping => &or_itself(field(13)),
                Property::SimpleTitlecaseMapping => &or_itself(field(14).or(field(12))),
                Property::NfcQuickCheck => quick_check(&nfc, code),
                Property::NfkcQuickCheck => quick_check(&nfkc, code),
                Property::NfdQuickCheck => ["Y", "N"][usize::from(changes(&nfd, code))],
                Property::NfkdQuickCheck => ["Y", "N"][usize::from(changes(&nfkd, code))],
                Property::FullCompositionExclusion => truth(changes(&nfc, code)),
                Property::ChangesWhenNfkcCasefolded => truth(changes_when_nfkc_casefolded(code)),
                Property::BidiMirrored => truth(field(9) == Some("Y")),
                Property::DecompositionMapping => match field(5).and_then(|mapping| mapping.split_once("> ")) {
                    Some((_, mapping)) => mapping,
                    None => &or_itself(canonical_mapping(database, code).as_deref()),
                },
                Property::Unicode1Name => field(10).unwrap_or(""),
                _ => match &listing {
                    Some(values) => values[code as usize].unwrap_or_else(|| itself[code as usize].as_str()),
                    None => truth(members.unwrap()[code as usize]),
                },
            };
            let found = CodePoint::new(code).unwrap().property(property);
            if found != expected {
                faults.push(format!("{property:?} of {code:04X} is {found:?}, not {expected:?}"));
                break;
            }
        }
    }
    assert!(faults.is_empty(), "the first fault of each property: {faults:#?}");
}

fn canonical_mapping(database: &Database, code: u32) -> Option<String> {
    if !(0xAC00..=0xD7A3).contains(&code) {
        return database.field(code, 5).filter(|mapping| !mapping.starts_with('<')).map(str::to_owned);
    }
    let index = code - 0xAC00;
    Some(match index % 28 {
        0 => format!("{:04X} {:04X}", 0x1100 + index / 588, 0x1161 + index / 28 % 21),
        last => format!("{:04X} {:04X}", code - last, 0x11A7 + last),
    })
}

fn decomposition_type(database: &Database, code: u32) -> String {
    match database.field(code, 5).and_then(|mapping| mapping.strip_prefix('<')?.split_once('>')) {
        Some(("noBreak", _)) => "No_Break".to_owned(),
        Some((tag, _)) => tag[..1].to_uppercase() + &tag[1..],
        None if canonical_mapping(database, code).is_some() => "Canonical".to_owned(),
        None => "None".to_owned(),
    }
}
