//! The `rxtool` program.

use std::fs;

use serde_json::{Value, json};

use crate::cases::{Case, check};
use crate::sandbox::{Run, Sandbox};

pub const RXTOOL: &str = env!("CARGO_BIN_EXE_rxtool");

fn on_text(arguments: &[&str], program: impl AsRef<[u8]>) -> Run {
    Sandbox::new().run(RXTOOL, &[arguments, &["-"]].concat(), program.as_ref())
}

fn objects(run: &Run) -> Vec<Value> {
    run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn element_cases() {
    check("elements", None, |case| case.printed(&case.run(RXTOOL, &["elements"])));
}

#[test]
fn error_cases() {
    check("errors", None, |case| {
        let error = &objects(&case.run(RXTOOL, &["check", "--json"]))[0];
        let printed =
            format!("{} {} {}\n", error["line"], error["code"].as_str().unwrap(), error["detail"].as_str().unwrap());
        printed == fs::read_to_string(&case.expected).unwrap() && case.run(RXTOOL, &["check"]).stdout.contains('^')
    });
}

#[test]
fn elements_as_json_have_parts() {
    let element = &objects(&on_text(&["elements", "--json"], "row.i = 1"))[1];
    assert_eq!(
        (&element["assigned"], &element["to"], &element["parts"][1]["value"]),
        (&json!(true), &json!([1, 6]), &json!("I"))
    );
}

#[test]
fn check_underlines_the_fault_and_suggests_a_name() {
    let run = on_text(&["check", "-u"], "Nop\nSay '(Lobstre)'U");
    assert_eq!(run.status, Some(1));
    for expected in ["error[22.903]", "2 | Say '(Lobstre)'U\n  |     ^^^^^^^^^^^^ Invalid", "did you mean (LOBSTER)?"] {
        assert!(run.stdout.contains(expected), "{}", run.stdout);
    }
}

#[test]
fn check_goes_through_folders_in_order_and_past_what_it_cannot_read() {
    let sandbox = Sandbox::new()
        .with("d/z.REX", "(")
        .with("d/a/b.cls", "'")
        .with("d/ok.rxu", "Say 'a'T")
        .with("d/notes.txt", "(");
    let run = sandbox.run(RXTOOL, &["check", "--json", "missing", "d"], b"");
    let codes: Vec<_> = objects(&run).iter().map(|error| error["code"].clone()).collect();
    assert_eq!((run.status, codes), (Some(2), vec![json!("6.2"), json!("35.1")]));
    assert!(run.stderr.starts_with("Cannot read 'missing'"));
    assert_eq!(sandbox.run(RXTOOL, &["check", "d"], b"").status, Some(1));
    assert_eq!(sandbox.run(RXTOOL, &["check", "d/ok.rxu"], b"").status, Some(0));
    assert_eq!(sandbox.run(RXTOOL, &["check"], b"").status, Some(2));
}

#[test]
fn xref_tells_variables_from_keywords() {
    let program = "Do while = 1 To 3 While (while < 4); Say while; End while\nCall a\na: s.k += lib:f(Left(1, 1))\n::Routine r\nx = 1";
    let expected = "\
prolog (line 1)
  variable  K      used 3
  variable  S.     assigned 3; used 3
  variable  WHILE  assigned 1; used 1
  label     A      defined 3; used 2
  routine   LIB:F  used 3
  built-in  LEFT   used 3

::ROUTINE r (line 4)
  variable  X  assigned 5
  routine   R  defined 4

";
    assert_eq!(on_text(&["xref"], program).stdout, expected);
    let name = &objects(&on_text(&["xref", "--json"], program))[3];
    assert_eq!((&name["name"], &name["assigned"], &name["used"]), (&json!("A"), &json!([3]), &json!([2])));
}

#[test]
fn highlighting_without_colour_is_the_source() {
    for case in Case::all("objects") {
        assert_eq!(
            on_text(&["highlight"], fs::read(&case.source).unwrap()).bytes,
            fs::read(&case.source).unwrap(),
            "{}",
            case.name()
        );
    }
}

#[test]
fn highlighted_text_stays_text() {
    let program = b"Say '</pre>&\\end{alltt}\x1B[2J\xFF\xE2\x80\xAE'";
    let shown = |options: &[&str]| on_text(&[&["highlight"], options].concat(), program).stdout;
    assert_eq!(
        shown(&["--color", "always"]),
        "\x1B[1;35mSay\x1B[0m \x1B[32m'</pre>&\\end{alltt}␛[2J<FF><U+202E>'\x1B[0m"
    );
    assert!(shown(&["--html"]).contains("'&lt;/pre&gt;&amp;\\end{alltt}␛[2J&lt;FF&gt;"));
    assert!(shown(&["--latex"]).contains("&\\symbol{92}end\\symbol{123}alltt\\symbol{125}␛"));
}

#[test]
fn completions_name_the_tools() {
    assert!(Sandbox::new().run(RXTOOL, &["completions", "bash"], b"").stdout.contains("xref"));
}
