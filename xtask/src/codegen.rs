//! Makes the tables of Unicode data that no crate has.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

const OUTPUT: &str = "crates/rexx-unicode/src/tables.rs";

/// The properties of PropList.txt that ICU4X leaves out, since they only serve to derive others.
const CONTRIBUTORY: [&str; 8] = [
    "Other_Alphabetic",
    "Other_Default_Ignorable_Code_Point",
    "Other_Grapheme_Extend",
    "Other_ID_Continue",
    "Other_ID_Start",
    "Other_Lowercase",
    "Other_Math",
    "Other_Uppercase",
];

/// Tables that are one field of a file: the table, the file and the number of the field.
const COLUMNS: [(&str, &str, usize); 7] = [
    ("AGES", "DerivedAge.txt", 1),
    ("EQUIVALENT_IDEOGRAPHS", "EquivalentUnifiedIdeograph.txt", 1),
    ("INDIC_POSITIONS", "IndicPositionalCategory.txt", 1),
    ("JAMO_SHORT_NAMES", "Jamo.txt", 1),
    ("NAME_ALIASES", "NameAliases.txt", 1),
    ("NUMERIC_VALUES", "DerivedNumericValues.txt", 3),
    ("UNICODE_1_NAMES", "UnicodeData.txt", 10),
];

/// An inclusive range of code points.
type Range = (u32, u32);

/// Rewrites the tables or, with `check`, fails if they are stale.
pub fn run(check: bool) -> Result<()> {
    let folder = std::env::var_os("RXU_UCD_DIR").context("set RXU_UCD_DIR to a folder of Unicode data files")?;
    let tables = generate(&PathBuf::from(folder))?;
    let path = crate::root().join(OUTPUT);
    if check {
        ensure!(read(&path)?.lines().eq(tables.lines()), "{OUTPUT} is stale: run `cargo xtask codegen`");
        return Ok(());
    }
    fs::write(&path, tables).with_context(|| format!("cannot write {}", path.display()))
}

fn generate(folder: &Path) -> Result<String> {
    let prop_list = read(&folder.join("PropList.txt"))?;
    let unicode_data = read(&folder.join("UnicodeData.txt"))?;
    let characters: Vec<_> = records(&unicode_data).collect();
    ensure!(characters.iter().all(|fields| fields.len() == 15), "a line of UnicodeData.txt does not have 15 fields");
    let heading = prop_list.lines().next().unwrap_or_default();
    let version = heading.strip_prefix("# PropList-").and_then(|rest| rest.strip_suffix(".txt"));
    let version = version.context("PropList.txt does not start with its version")?;
    let short_version = version.rsplit_once('.').map_or(version, |(start, _)| start);

    let mut out = format!(
        "//! Data that no crate has. Made by `cargo xtask codegen` from the Unicode Character Database\n\
         //! {version}, © Unicode, Inc., under the Unicode License v3. Do not edit.\n\n\
         use crate::column::Column;\n\n\
         pub(crate) const VERSION: &str = {short_version:?};\n"
    );
    for property in CONTRIBUTORY {
        let rows = members(&prop_list, property)?.into_iter().map(|(range, ())| format!("({})", bounds(range)));
        table(&mut out, &property.to_uppercase(), "(u32, u32)", rows, 5)?;
    }
    let exclusions = read(&folder.join("CompositionExclusions.txt"))?;
    let exclusions = values(records(&exclusions).map(|fields| (fields[0], "excluded")))?;
    let rows = exclusions.into_iter().map(|(range, _)| format!("({})", bounds(range)));
    table(&mut out, "COMPOSITION_EXCLUSIONS", "(u32, u32)", rows, 5)?;
    for (name, file, field) in COLUMNS {
        let text = read(&folder.join(file))?;
        let entries: Option<Vec<_>> = records(&text).map(|fields| Some((fields[0], *fields.get(field)?))).collect();
        column(&mut out, name, &values(entries.with_context(|| format!("a line of {file} is too short"))?)?)?;
    }
    column(&mut out, "UNFINISHED_DECOMPOSITIONS", &values(unfinished_decompositions(&characters))?)?;
    let labelled = |(range, label): (Range, &str)| format!("({}, {label:?})", bounds(range));
    let types = compatibility_types(&characters)?.into_iter().map(labelled);
    table(&mut out, "COMPATIBILITY_TYPES", "(u32, u32, &str)", types, 3)?;
    table(&mut out, "NUMBERED_NAMES", "(u32, u32, &str)", numbered_names(&characters)?.into_iter().map(labelled), 2)?;
    let names = added_names(&characters)?.into_iter().map(|(code, name)| format!("({code:#06X}, {name:?})"));
    table(&mut out, "ADDED_NAMES", "(u32, &str)", names, 1)?;
    Ok(out)
}

/// Lists the code points that have a binary property.
fn members(prop_list: &str, property: &str) -> Result<Vec<(Range, ())>> {
    let mut ranges = Vec::new();
    for fields in records(prop_list).filter(|fields| fields.get(1) == Some(&property)) {
        extend(&mut ranges, range(fields[0])?, ());
    }
    ensure!(!ranges.is_empty(), "PropList.txt lacks {property}");
    Ok(ranges)
}

/// Sorts pairs of code points and a value, and drops the empty values. Commas join those of one range.
fn values<'a>(entries: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Vec<(Range, String)>> {
    let mut sorted = BTreeMap::<_, Vec<_>>::new();
    for (codes, value) in entries.into_iter().filter(|(_, value)| !value.is_empty()) {
        sorted.entry(range(codes)?).or_default().push(value);
    }
    let mut ranges = Vec::new();
    for (range, values) in sorted {
        extend(&mut ranges, range, values.join(","));
    }
    Ok(ranges)
}

/// Lists the compatibility mappings that decompose further. The others are the same as the full decomposition.
fn unfinished_decompositions<'a>(characters: &[Vec<&'a str>]) -> Vec<(&'a str, &'a str)> {
    let decomposable: HashSet<_> =
        characters.iter().filter(|fields| !fields[5].is_empty()).map(|fields| fields[0]).collect();
    let is_syllable = |code| matches!(hex(code), Ok(0xAC00..=0xD7A3));
    let mappings = characters.iter().filter_map(|fields| Some((fields[0], fields[5].split_once("> ")?.1)));
    mappings
        .filter(|(_, mapping)| mapping.split(' ').any(|code| decomposable.contains(code) || is_syllable(code)))
        .collect()
}

/// Lists the values of Decomposition_Type other than None and Canonical.
fn compatibility_types(characters: &[Vec<&str>]) -> Result<Vec<(Range, &'static str)>> {
    const TYPES: &str = "Circle Compat Final Font Fraction Initial Isolated Medial Narrow No_Break Small Square Sub Super Vertical Wide";
    let mut ranges = Vec::new();
    for fields in characters {
        let Some((tag, _)) = fields[5].strip_prefix('<').and_then(|rest| rest.split_once('>')) else { continue };
        let name = TYPES.split(' ').find(|name| name.replace('_', "").eq_ignore_ascii_case(tag));
        let code = hex(fields[0])?;
        extend(&mut ranges, (code, code), name.with_context(|| format!("unknown decomposition type <{tag}>"))?);
    }
    Ok(ranges)
}

/// Lists the ranges whose names are a prefix, a hyphen and the code point.
fn numbered_names(characters: &[Vec<&str>]) -> Result<Vec<(Range, &'static str)>> {
    let mut ranges = Vec::new();
    for pair in characters.windows(2).filter(|pair| pair[0][1].ends_with(", First>")) {
        // The prefixes come from the standard (rule NR2): UnicodeData.txt only labels the ranges.
        let prefix = match pair[0][1] {
            label if label.starts_with("<CJK Ideograph") => "CJK UNIFIED IDEOGRAPH",
            label if label.starts_with("<Tangut Ideograph") => "TANGUT IDEOGRAPH",
            label if label.starts_with("<Jurchen Character") => "JURCHEN CHARACTER",
            label if label.starts_with("<Seal Character") => "SMALL SEAL CHARACTER",
            label if label.starts_with("<Hangul Syllable") || matches!(pair[0][2], "Co" | "Cs") => continue,
            label => bail!("the prefix of the names in {label} is unknown"),
        };
        extend(&mut ranges, (hex(pair[0][0])?, hex(pair[1][0])?), prefix);
    }
    Ok(ranges)
}

/// Lists the names that `unicode_names2` lacks.
fn added_names<'a>(characters: &[Vec<&'a str>]) -> Result<Vec<(u32, &'a str)>> {
    let mut names = Vec::new();
    for fields in characters.iter().filter(|fields| !fields[1].starts_with('<')) {
        let code = hex(fields[0])?;
        if char::from_u32(code).and_then(unicode_names2::name).is_none() {
            names.push((code, fields[1]));
        }
    }
    Ok(names)
}

/// Adds a range, as part of the last one if they touch and agree.
fn extend<T: PartialEq>(ranges: &mut Vec<(Range, T)>, range: Range, value: T) {
    match ranges.last_mut() {
        Some(((_, end), previous)) if *end + 1 == range.0 && *previous == value => *end = range.1,
        _ => ranges.push((range, value)),
    }
}

fn table(out: &mut String, name: &str, row: &str, rows: impl Iterator<Item = String>, per_line: usize) -> Result<()> {
    writeln!(out, "\n#[rustfmt::skip]\npub(crate) static {name}: &[{row}] = &[")?;
    write_rows(out, &rows.collect::<Vec<_>>(), per_line)?;
    Ok(writeln!(out, "];")?)
}

/// Writes a `Column`, whose text has each distinct value once.
fn column(out: &mut String, name: &str, values: &[(Range, String)]) -> Result<()> {
    const LINE_WIDTH: usize = 110;
    let mut starts = HashMap::new();
    let mut lines = Vec::<String>::new();
    let mut length = 0;
    let mut rows = Vec::new();
    for (range, value) in values {
        let start = *starts.entry(value).or_insert(length);
        if start == length {
            match lines.last_mut() {
                Some(line) if line.len() + value.len() <= LINE_WIDTH => line.push_str(value),
                _ => lines.push(value.clone()),
            }
            length += value.len();
        }
        rows.push(format!("({}, {start}, {})", bounds(*range), start + value.len()));
    }
    ensure!(u16::try_from(length).is_ok(), "the values of {name} are too long for 16-bit offsets");
    writeln!(out, "\n#[rustfmt::skip]\npub(crate) static {name}: Column = Column::new(\"\\")?;
    writeln!(out, "    {}\", &[", lines.join("\\\n    "))?;
    write_rows(out, &rows, 4)?;
    Ok(writeln!(out, "]);")?)
}

fn write_rows(out: &mut String, rows: &[String], per_line: usize) -> Result<()> {
    Ok(rows.chunks(per_line).try_for_each(|line| writeln!(out, "    {},", line.join(", ")))?)
}

fn bounds((first, last): Range) -> String {
    format!("{first:#06X}, {last:#06X}")
}

fn records(file: &str) -> impl Iterator<Item = Vec<&str>> {
    let lines = file.lines().map(|line| line.split_once('#').map_or(line, |(data, _)| data).trim());
    lines.filter(|line| !line.is_empty()).map(|line| line.split(';').map(str::trim).collect())
}

fn range(codes: &str) -> Result<Range> {
    let (first, last) = codes.split_once("..").unwrap_or((codes, codes));
    Ok((hex(first)?, hex(last)?))
}

fn hex(digits: &str) -> Result<u32> {
    u32::from_str_radix(digits, 16).with_context(|| format!("`{digits}` is not a code point"))
}

fn read(path: &Path) -> Result<String> {
    fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))
}
