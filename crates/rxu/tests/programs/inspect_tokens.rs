//! The `inspect-tokens` program.

use serde_json::{Value, json};

use crate::cases::check;
use crate::sandbox::Sandbox;

const INSPECT_TOKENS: &str = env!("CARGO_BIN_EXE_inspect-tokens");

#[test]
fn cases() {
    check("tokens", None, |case| {
        let flags =
            case.name().split_once('.').unwrap().1.split('_').map(|flag| format!("-{flag}")).collect::<Vec<_>>();
        case.printed(&case.run(INSPECT_TOKENS, &flags.iter().map(String::as_str).collect::<Vec<_>>()))
    });
}

#[test]
fn the_later_of_two_opposites_wins() {
    let list =
        |options: &[&str]| Sandbox::new().run(INSPECT_TOKENS, &[options, &["-"]].concat(), b"say $a 'a'y").stdout;
    assert_eq!(list(&["-S", "-nu", "-a", "-ND", "-Full", "--unicode", "-r", "-detail"]), list(&["-r"]));
    assert_eq!(list(&["-r", "-o"]), list(&[]));
    assert_ne!(list(&["-r"]), list(&[]));
}

#[test]
fn json_keeps_any_bytes_and_ends_with_the_error() {
    let run = Sandbox::new().run(INSPECT_TOKENS, &["-json", "-"], b"parse upper arg '\xFF'\n'");
    let items: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(
        (&items[1]["upper"], &items[1]["cloneIndex"], &items[1]["absorbed"][2]["value"]),
        (&json!(true), &json!(1), &json!("upper"))
    );
    assert_eq!((&items[4]["valueHex"], &items[4]["location"]), (&json!("FF"), &json!([1, 17, 1, 20])));
    assert_eq!((&items.last().unwrap()["number"], run.status), (&json!("6.2"), Some(250)));
}

#[test]
fn a_wrong_call_is_explained() {
    for (argument, message) in [("-x", "Invalid option '-x'.\n"), ("none", "File 'none' not found.\n")] {
        let run = Sandbox::new().run(INSPECT_TOKENS, &[argument], b"");
        assert_eq!((run.status, &*run.stderr), (Some(1), message));
    }
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let sandbox = Sandbox::new().with("long.rex", "say 1\n".repeat(50_000));
    let mut child = sandbox.command(INSPECT_TOKENS, &["long.rex"]).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}
