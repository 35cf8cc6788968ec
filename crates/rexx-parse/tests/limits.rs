//! Nesting is limited, length is not, and neither can overflow the stack.

use std::thread;

use rexx_parse::ast::Visitor;
use rexx_parse::{Code, MAX_NESTING, Options, parse};

struct Everything;

impl Visitor<'_> for Everything {}

/// Parses, walks and drops a program on a thread whose stack is far too small to recurse over it.
fn outcome(source: String) -> Result<(), Code> {
    let work = move || {
        parse(source.as_bytes(), Options::new())
            .map(|program| program.tree.walk(&mut Everything))
            .map_err(|error| error.code())
    };
    thread::Builder::new().stack_size(256 * 1024).spawn(work).unwrap().join().unwrap()
}

#[test]
fn nesting_is_accepted_up_to_the_limit() {
    for (start, opening, closing) in [
        ("x = ", "(", ")"),
        ("x = ", "f(", ")"),
        ("x = ", "a[", "]"),
        ("x = ", "\\", ""),
        ("x = ", "a | b & c = d e + f * g ** h~i(1, ", ")"),
        ("", "do;", ";end"),
        ("", "if a then ", ""),
        ("", "select; when a then ", ";end"),
    ] {
        let nest = |depth| [start, &opening.repeat(depth), "z", &closing.repeat(depth)].concat();
        assert_eq!(outcome(nest(MAX_NESTING)), Ok(()), "{opening}");
        assert_eq!(outcome(nest(MAX_NESTING) + "; )"), Err(Code::new(37, 2)), "{opening}");
        assert_eq!(outcome(nest(MAX_NESTING + 1)), Err(Code::new(11, 1)), "{opening}");
        assert_eq!(outcome(nest(100_000)), Err(Code::new(11, 1)), "{opening}");
    }
}

#[test]
fn runs_are_not_nesting() {
    for (start, link) in [
        ("x = a", " + a * a"),
        ("x = a", "'b'a"),
        ("x = a", "~b[1]"),
        ("x = a", ", a"),
        ("if a then nop", "; else if a then nop"),
        ("parse arg", " a(b)"),
        ("", "l: "),
        ("", "--- a\n"),
        ("", "/** a */ "),
    ] {
        assert_eq!(outcome([start, &link.repeat(100_000)].concat()), Ok(()), "{link}");
    }
}
