//! The recorded token listings, in every mode and dialect.

use std::fs;
use std::path::Path;

use rexx_full::listing::{self, Listing};
use rexx_full::{Dialect, Options};

/// Lists `source` as the flags in a case's file name ask.
fn list(source: &[u8], flags: &str) -> Listing {
    let mut options = Options::new().with_unicode(true);
    let mut mode: fn(&[u8], Options) -> Listing = listing::detailed;
    for flag in flags.split('_') {
        match flag {
            "a" => options = options.with_dialect(Dialect::Ansi),
            "r" => options = options.with_dialect(Dialect::Regina),
            "nu" => options = options.with_unicode(false),
            "s" => mode = Listing::simple,
            "nd" => mode = listing::undetailed,
            "d" => mode = listing::detailed,
            _ => panic!("unknown flag {flag}"),
        }
    }
    mode(source, options)
}

#[test]
fn listings_match_the_recorded_ones() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases/tokens");
    let (mut checked, mut failed) = (0, 0);
    for entry in fs::read_dir(&folder).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let [name, flags, "out"] = file.split('.').collect::<Vec<_>>()[..] else {
            continue;
        };
        let source = fs::read(folder.join(name).with_extension("rex")).unwrap();
        let actual = list(&source, flags).text;
        checked += 1;
        if actual != fs::read(folder.join(&file)).unwrap() {
            failed += 1;
            println!("{file} differs:\n{}", String::from_utf8_lossy(&actual));
        }
    }
    assert!(checked > 0 && failed == 0, "{failed} of {checked} cases differ");
}
