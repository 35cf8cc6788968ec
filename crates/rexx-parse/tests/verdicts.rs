//! Verdicts on small programs, recorded from the compiler of ooRexx 5.3.

use rexx_parse::{Options, check};

/// Each line is a program, with `⏎` for a line end, then a tab and the verdict.
const RECORDED: &str = include_str!("verdicts.tsv");

#[test]
fn verdicts_match_the_recorded_ones() {
    assert!(!RECORDED.is_empty());
    for line in RECORDED.lines() {
        let (program, expected) = line.split_once('\t').unwrap();
        let source = program.replace('⏎', "\n") + "\n";
        let verdict = match check(source.as_bytes(), Options::new()) {
            Ok(()) => "ok".to_owned(),
            Err(error) => {
                assert!(!error.message().is_empty(), "{program}");
                format!("{} {} {}", error.line(), error.code(), String::from_utf8_lossy(&error.detail()))
            }
        };
        assert_eq!(verdict, expected, "{program}");
    }
}
