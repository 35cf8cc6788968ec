//! The recorded element listings and syntax errors.

use std::fs;
use std::path::Path;

use rexx_parse::elements::Listing;
use rexx_parse::{Options, check, parse};

fn run_suite(suite: &str, output_of: impl Fn(&[u8], Options) -> Vec<u8>) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases").join(suite);
    let (mut checked, mut failed) = (0, 0);
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let options = match path.extension().and_then(|extension| extension.to_str()) {
            Some("rex") => Options::new(),
            Some("rxu") => Options::new().with_unicode(true),
            _ => continue,
        };
        let actual = output_of(&fs::read(&path).unwrap(), options);
        checked += 1;
        if actual != fs::read(path.with_extension("out")).unwrap() {
            failed += 1;
            println!("{} differs:\n{}", path.display(), String::from_utf8_lossy(&actual));
        }
    }
    assert!(checked > 0 && failed == 0, "{failed} of {checked} cases differ");
}

#[test]
fn element_listings_match_the_recorded_ones() {
    run_suite("elements", |source, options| {
        let mut listing = Vec::new();
        match parse(source, options) {
            Ok(program) => Listing::new(&program.chain, source).write_to(&mut listing).unwrap(),
            Err(error) => listing.extend(error.to_string().bytes()),
        }
        listing
    });
}

#[test]
fn errors_match_the_recorded_ones() {
    run_suite("errors", |source, options| match check(source, options) {
        Ok(()) => b"no error".to_vec(),
        Err(error) => [format!("{} {} ", error.line(), error.code()).as_bytes(), &error.detail(), b"\n"].concat(),
    });
}
