//! The programs of `docs/examples` print what `tests/examples` holds.

use std::fs;

use crate::sandbox::{Sandbox, workspace};

#[test]
fn each_example_prints_its_expected_output() {
    let mut count = 0;
    for entry in fs::read_dir(workspace().join("docs/examples")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "rxu") {
            let expected = workspace().join("tests/examples").join(path.file_name().unwrap()).with_extension("out");
            let run = Sandbox::new().rxu(&[path.to_str().unwrap()]);
            assert_eq!(run.stdout, fs::read_to_string(expected).unwrap(), "{path:?}: {}", run.stderr);
            count += 1;
        }
    }
    assert!(count > 0);
}

#[test]
fn the_ebcdic_converter_reads_lines_or_records_and_overwrites_nothing() {
    let program = workspace().join("docs/examples/ebcdic-to-utf8.rxu");
    let sandbox =
        Sandbox::new().with("lines", b"\xD6\x93\x51\x15\xAD\xBD\x15").with("records", b"\xF5\x9F\x40\xC1\x40\x40");
    let convert = |arguments: &[&str]| sandbox.rxu(&[&[program.to_str().unwrap()], arguments].concat());
    let lines_of = |name| sandbox.read(name).lines().collect::<Vec<_>>().join("|");

    assert_eq!(convert(&["lines", "a"]).stdout.trim_end(), "2 lines converted.");
    assert_eq!(convert(&["records", "b", "IBM1140", "3"]).status, Some(0));
    assert_eq!(convert(&["records", "a"]).status, Some(1));
    assert_eq!(convert(&["missing", "c"]).status, Some(1));
    assert_eq!([lines_of("a"), lines_of("b")], ["Olé|[]", "5€|A"]);
}
