//! The values that the data files list for a property, as Rexx spells them.

use std::collections::HashMap;

use rexx_unicode::Property;

use crate::database::{CODES, Database, Record, span};

/// A value for each code point. `None` stands for the code point itself.
pub type Listing = Vec<Option<&'static str>>;

/// Returns the values of a property, unless its caller has to get them from the flags or derive them.
pub fn of(database: &Database, property: Property) -> Option<Listing> {
    let enumerated = |file, alias| long_names(database, alias, with_defaults(database, file));
    let column = |file, field: usize, default| list(default, database.records(file), |fields| Some(fields[field]));
    let tagged =
        |file, tag, default| list(default, database.records(file), |fields| (fields[1] == tag).then(|| fields[2]));
    let folding = |kind| {
        list(None, database.records("CaseFolding.txt"), |fields| ["C", kind].contains(&fields[1]).then_some(fields[2]))
    };
    Some(match property {
        Property::Block => enumerated("Blocks.txt", "blk"),
        Property::EastAsianWidth => enumerated("DerivedEastAsianWidth.txt", "ea"),
        Property::GraphemeClusterBreak => enumerated("GraphemeBreakProperty.txt", "GCB"),
        Property::HangulSyllableType => enumerated("HangulSyllableType.txt", "hst"),
        Property::IndicPositionalCategory => enumerated("IndicPositionalCategory.txt", "InPC"),
        Property::IndicSyllabicCategory => enumerated("IndicSyllabicCategory.txt", "InSC"),
        Property::JoiningGroup => enumerated("DerivedJoiningGroup.txt", "jg"),
        Property::JoiningType => enumerated("DerivedJoiningType.txt", "jt"),
        Property::LineBreak => enumerated("DerivedLineBreak.txt", "lb"),
        Property::NumericType => enumerated("DerivedNumericType.txt", "nt"),
        Property::Script => enumerated("Scripts.txt", "sc"),
        Property::SentenceBreak => enumerated("SentenceBreakProperty.txt", "SB"),
        Property::VerticalOrientation => enumerated("VerticalOrientation.txt", "vo"),
        Property::WordBreak => enumerated("WordBreakProperty.txt", "WB"),
        Property::BidiPairedBracketType => long_names(database, "bpt", column("BidiBrackets.txt", 2, Some("n"))),
        Property::Age => column("DerivedAge.txt", 1, Some("NA")),
        Property::BidiMirroringGlyph => column("BidiMirroring.txt", 1, Some("")),
        Property::BidiPairedBracket => column("BidiBrackets.txt", 1, Some("")),
        Property::EquivalentUnifiedIdeograph => column("EquivalentUnifiedIdeograph.txt", 1, Some("")),
        Property::JamoShortName => column("Jamo.txt", 1, Some("")),
        Property::NumericValue => column("DerivedNumericValues.txt", 3, Some("NaN")),
        Property::IndicConjunctBreak => tagged("DerivedCoreProperties.txt", "InCB", Some("None")),
        Property::NfkcCasefold => tagged("DerivedNormalizationProps.txt", "NFKC_CF", None),
        Property::NfkcSimpleCasefold => tagged("DerivedNormalizationProps.txt", "NFKC_SCF", None),
        Property::CaseFolding => folding("F"),
        Property::SimpleCaseFolding => folding("S"),
        Property::LowercaseMapping => full_case(database, 1, |code| database.field(code, 13)),
        Property::TitlecaseMapping => {
            full_case(database, 2, |code| database.field(code, 14).or(database.field(code, 12)))
        }
        Property::UppercaseMapping => full_case(database, 3, |code| database.field(code, 12)),
        Property::CompositionExclusion => list(Some("0"), database.records("CompositionExclusions.txt"), |_| Some("1")),
        Property::NameAlias => name_aliases(database),
        Property::ScriptExtensions => script_extensions(database),
        _ => return None,
    })
}

fn list(
    default: Option<&'static str>,
    records: Vec<Record>,
    value: impl Fn(&Record) -> Option<&'static str>,
) -> Listing {
    overlay(vec![default; CODES.count()], records, value)
}

fn overlay(mut listing: Listing, records: Vec<Record>, value: impl Fn(&Record) -> Option<&'static str>) -> Listing {
    for fields in records {
        if let Some(value) = value(&fields) {
            listing[span(fields[0])].fill(Some(value));
        }
    }
    listing
}

/// Reads a file of one property, with the defaults that its `@missing` lines give.
fn with_defaults(database: &Database, file: &str) -> Listing {
    let defaults = database.read(file).lines().filter_map(|line| line.strip_prefix("# @missing:"));
    let defaults = defaults.map(|line| line.split(';').map(str::trim).collect());
    list(None, defaults.chain(database.records(file)).collect(), |fields| Some(fields[1]))
}

/// Returns what finds the long name of a value, from any loose spelling of any of its names.
fn long_name_finder(database: &Database, property: &str) -> impl Fn(&str) -> &'static str + use<> {
    let loose = |name: &str| name.replace([' ', '-', '_'], "").to_lowercase();
    let mut names = HashMap::new();
    for fields in database.records("PropertyValueAliases.txt").into_iter().filter(|fields| fields[0] == property) {
        names.extend(fields[1..].iter().map(|name| (loose(name), fields[2])));
    }
    move |name| names[&loose(name)]
}

fn long_names(database: &Database, property: &str, mut listing: Listing) -> Listing {
    let long_name = long_name_finder(database, property);
    for run in listing.chunk_by_mut(|left, right| left == right) {
        run.fill(run[0].map(&long_name));
    }
    listing
}

fn full_case(database: &Database, field: usize, simple: impl Fn(u32) -> Option<&'static str>) -> Listing {
    let unconditional = |fields: &Record| fields[4].is_empty().then_some(fields[field]);
    overlay(CODES.map(simple).collect(), database.records("SpecialCasing.txt"), unconditional)
}

fn name_aliases(database: &Database) -> Listing {
    let mut listing = vec![Some(""); CODES.count()];
    for aliases in database.records("NameAliases.txt").chunk_by(|left, right| left[0] == right[0]) {
        let names: Vec<_> = aliases.iter().map(|fields| fields[1]).collect();
        listing[span(aliases[0][0])].fill(Some(names.join(",").leak()));
    }
    listing
}

fn script_extensions(database: &Database) -> Listing {
    let long_name = long_name_finder(database, "sc");
    overlay(with_defaults(database, "Scripts.txt"), database.records("ScriptExtensions.txt"), |fields| {
        let mut names: Vec<_> = fields[1].split(' ').map(&long_name).collect();
        names.sort_by_key(|name| name.to_lowercase());
        Some(names.join(" ").leak())
    })
}
