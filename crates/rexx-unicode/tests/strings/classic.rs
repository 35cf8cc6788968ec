//! Edge cases of BYTES strings, with the answers that ooRexx 5 gives.

use rexx_unicode::Case::{Caseless, Exact};
use rexx_unicode::{Ends, Error, RexxString, Verify};

fn bytes(text: &str) -> RexxString {
    RexxString::bytes(text.as_bytes())
}

#[test]
fn the_empty_string_is_never_found_but_abbreviates_anything() -> Result<(), Error> {
    let (abc, empty) = (bytes("abc"), bytes(""));
    assert!(!abc.starts_with(&empty, Exact)? && !abc.ends_with(&empty, Exact)?);
    assert!(!abc.matches_at(0, &abc, 0, Some(0), Exact)?);
    assert!(!abc.matches_at(0, &bytes("a"), 0, Some(2), Exact)?);
    assert!(abc.abbrev(&empty, None, Exact)? && !abc.abbrev(&empty, Some(1), Exact)?);
    assert_eq!(bytes(" a ").strip(Ends::Both, Some(&empty))?, " a ");
    Ok(())
}

#[test]
fn verify_ignores_the_length_when_the_set_is_empty() -> Result<(), Error> {
    let (abc, empty) = (bytes("abc"), bytes(""));
    assert_eq!(abc.verify(&empty, Verify::NoMatch, 1, Some(0))?, Some(1));
    assert_eq!(abc.verify(&empty, Verify::NoMatch, 3, None)?, None);
    assert_eq!(abc.verify(&empty, Verify::Match, 0, None)?, None);
    Ok(())
}

#[test]
fn compare_to_favours_the_string_that_reaches_the_start() -> Result<(), Error> {
    assert!(bytes("abc").compare_to(&bytes("a"), 1, Some(0), Exact)?.is_gt());
    assert!(bytes("ab").compare_to(&bytes("abc"), 2, Some(0), Exact)?.is_lt());
    assert!(bytes("abc").compare_to(&bytes("abd"), 4, None, Exact)?.is_eq());
    assert!(bytes("a").compare_to(&bytes("_"), 0, None, Caseless)?.is_lt());
    Ok(())
}

#[test]
fn loose_comparison_pads_with_blanks() {
    assert!(bytes("\t a \t").compare_loosely(&bytes("a")).is_eq());
    assert!(bytes("a \0").compare_loosely(&bytes("a")).is_lt());
    assert!(bytes("a").compare_loosely(&bytes("a !")).is_lt());
}

#[test]
fn a_cr_ends_a_line_only_before_an_lf() {
    assert!(bytes("a\r\nb\r").lines().eq(["a", "b\r"]));
    assert!(bytes("\n\n").lines().eq(["", ""]));
}
