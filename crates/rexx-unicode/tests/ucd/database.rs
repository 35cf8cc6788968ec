//! Reads the data files, with no help from the code under test.

use std::collections::HashMap;
use std::io::Write;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::sync::LazyLock;

use rexx_unicode::{RexxString, StringType};

pub const CODES: RangeInclusive<u32> = 0..=0x10_FFFF;

pub type Record = Vec<&'static str>;
pub type Mapping = HashMap<u32, String>;

pub struct Database {
    folder: PathBuf,
    characters: Vec<Record>,
    /// For each code point, its place in `characters`.
    places: Vec<Option<usize>>,
}

impl Database {
    /// Returns the data, or says that the calling test is skipped.
    pub fn open() -> Option<&'static Self> {
        static DATABASE: LazyLock<Option<Database>> = LazyLock::new(|| {
            std::env::var_os("RXU_UCD_DIR")
                .filter(|folder| !folder.is_empty())
                .map(|folder| Database::load(folder.into()))
        });
        if DATABASE.is_none() {
            // The test harness would swallow `eprintln!`.
            let test = std::thread::current().name().unwrap_or("a test").to_owned();
            writeln!(std::io::stderr().lock(), "skipped: {test}, because RXU_UCD_DIR is not set").unwrap();
        }
        DATABASE.as_ref()
    }

    fn load(folder: PathBuf) -> Self {
        let mut database = Self { folder, characters: Vec::new(), places: vec![None; CODES.count()] };
        database.characters = database.records("UnicodeData.txt");
        let mut previous = 0;
        for (place, fields) in database.characters.iter().enumerate() {
            let code = hex(fields[0]) as usize;
            let first = if fields[1].ends_with("Last>") { previous } else { code };
            database.places[first..=code].fill(Some(place));
            previous = code;
        }
        database
    }

    pub fn read(&self, file: &str) -> &'static str {
        let path = self.folder.join(file);
        std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display())).leak()
    }

    pub fn records(&self, file: &str) -> Vec<Record> {
        let lines = self.read(file).lines().map(|line| line.split('#').next().unwrap().trim());
        let records: Vec<_> =
            lines.filter(|line| !line.is_empty()).map(|line| line.split(';').map(str::trim).collect()).collect();
        assert!(!records.is_empty(), "{file} has no data");
        records
    }

    /// Returns a field of UnicodeData.txt, unless it is empty or the code point is unassigned.
    pub fn field(&self, code: u32, number: usize) -> Option<&'static str> {
        Some(self.characters[self.places[code as usize]?][number]).filter(|field| !field.is_empty())
    }

    /// Returns, for each binary property, whether each code point has it.
    pub fn flags(&self) -> HashMap<&'static str, Vec<bool>> {
        let mut flags = HashMap::new();
        for fields in
            ["PropList.txt", "DerivedCoreProperties.txt", "emoji-data.txt"].map(|file| self.records(file)).concat()
        {
            let members = flags.entry(fields[1]).or_insert_with(|| vec![false; self.places.len()]);
            members[span(fields[0])].fill(true);
        }
        flags
    }

    /// Returns the NFC, NFD, NFKC and NFKD of each code point that any of them changes.
    pub fn normal_forms(&self) -> [Mapping; 4] {
        let records = self.records("NormalizationTest.txt");
        let part = records.split(|fields| fields[0].starts_with('@')).nth(2).unwrap();
        [1, 2, 3, 4].map(|column| part.iter().map(|fields| (hex(fields[0]), text(fields[column]))).collect())
    }

    pub fn case_folding(&self) -> Mapping {
        let full = self.records("CaseFolding.txt").into_iter().filter(|fields| matches!(fields[1], "C" | "F"));
        full.map(|fields| (hex(fields[0]), text(fields[2]))).collect()
    }
}

pub fn hex(digits: &str) -> u32 {
    u32::from_str_radix(digits, 16).unwrap()
}

/// Reads `0041` or `0041..005A`.
pub fn span(codes: &str) -> RangeInclusive<usize> {
    let (first, last) = codes.split_once("..").unwrap_or((codes, codes));
    hex(first) as usize..=hex(last) as usize
}

pub fn text(codes: &str) -> String {
    codes.split_whitespace().map(|code| char::from_u32(hex(code)).unwrap()).collect()
}

pub fn apply(mapping: &Mapping, character: char) -> String {
    mapping.get(&character.into()).cloned().unwrap_or_else(|| character.into())
}

pub fn string(text: &str, string_type: StringType) -> RexxString {
    RexxString::new(text.as_bytes(), string_type).unwrap()
}

/// Builds `text` by concatenation: from two pieces at every split point, and a code point at a time.
pub fn concatenations(text: &str, string_type: StringType) -> Vec<RexxString> {
    let join = |mut head: RexxString, tail: &str| {
        // Fills in whatever a string remembers, so that appending has to keep it right.
        std::hint::black_box((head.len(), head.is_nfc()));
        head.append(&string(tail, string_type), false, string_type).unwrap();
        head
    };
    let splits = (0..=text.len()).filter_map(|offset| text.split_at_checked(offset));
    let piecemeal = text.split_inclusive(|_| true).fold(string("", string_type), join);
    splits.map(|(head, tail)| join(string(head, string_type), tail)).chain([piecemeal]).collect()
}
