//! Programs as editors and other systems really save them.

use rxu::source::Encoding;

use crate::rxtool::RXTOOL;
use crate::sandbox::{RXU, Sandbox};

const INSPECT_TOKENS: &str = env!("CARGO_BIN_EXE_inspect-tokens");
const CLEAN: &str = "/* é */ word = 'café¬'\nIf word \\= '' Then Say word,\n  Length(word) SourceLine()\n";

fn encoded(text: &str, encoding: &str) -> Vec<u8> {
    Encoding::from_name(encoding).unwrap().encode(text, rexx_unicode::encoding::Handling::Syntax).unwrap()
}

/// Returns what each program prints for a file.
fn results(name: &str, bytes: &[u8], options: &[&str]) -> Vec<String> {
    let sandbox = Sandbox::new().with(name, bytes);
    let commands: [(&str, &[&str]); 5] =
        [(RXU, &[]), (RXU, &["-t"]), (INSPECT_TOKENS, &[]), (RXTOOL, &["elements"]), (RXTOOL, &["check"])];
    let result = |(program, first): (&str, &[&str])| {
        let run = sandbox.run(program, &[first, options, &[name]].concat(), b"");
        assert_eq!(run.status, Some(0), "{run:?}");
        run.stdout
    };
    commands.map(result).into()
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let clean = results("a.rxu", CLEAN.as_bytes(), &[]);
    assert_eq!(clean[0], "café¬ 5 3\n");
    let marked = format!("\u{FEFF}{}", CLEAN.replace('\n', "\r\n"));
    let variants = [
        marked.clone().into_bytes(),
        encoded(&marked, "UTF-16LE"),
        encoded(&marked, "UTF-16BE"),
        CLEAN.replace('\n', "\r").into(),
        CLEAN.trim_end().into(),
        format!("{CLEAN}\x1A").into(),
        format!("{}\x1A\x1A\r\n", CLEAN.trim_end()).into(),
    ];
    for variant in variants {
        assert_eq!(results("a.rxu", &variant, &[]), clean, "{}", variant.escape_ascii());
    }
    assert_eq!(results("my año/A B.RXU", CLEAN.as_bytes(), &[]), clean);
    for encoding in ["Windows-1252", "IBM850", "IBM1047", "UTF-16LE"] {
        let text = CLEAN.replace('\\', "¬").replace('\n', if encoding == "IBM1047" { "\u{85}" } else { "\n" });
        assert_eq!(results("a.rxu", &encoded(&text, encoding), &["-encoding", encoding]), clean, "{encoding}");
    }
}

#[test]
fn called_files_are_decoded_too() {
    let sandbox = Sandbox::new()
        .with("a.rxu", "Say b() c()")
        .with("b.rxu", encoded("\u{FEFF}Return 'é'", "UTF-16LE"))
        .with("c.rex", "Return 1\r\n\x1A");
    assert_eq!(sandbox.rxu(&["a"]).stdout, "é 1\n");
}

#[test]
fn the_not_sign_is_an_operator_where_the_encoding_is_known() {
    let program = "Say 1 ¬= 2\nInterpret 'Say (¬1) \"¬\"; Interpret \"Say 1 ¬== 1\"'\n";
    let printed = "1\n0 ¬\n0\n";
    for name in ["a.rxu", "a.rex"] {
        let plain: &[&str] = if name == "a.rex" { &["-plain"] } else { &[] };
        for encoding in ["UTF-8", "UTF-16LE", "IBM273"] {
            let sandbox = Sandbox::new().with(name, encoded(program, encoding));
            assert_eq!(sandbox.rxu(&[plain, &["-encoding", encoding, name]].concat()).stdout, printed, "{encoding}");
        }
        for encoding in ["UTF-8", "UTF-16BE", "UTF-32LE"] {
            let sandbox = Sandbox::new()
                .with(name, encoded(&format!("\u{FEFF}{program}"), encoding))
                .with("caller.rxu", format!("Call '{name}'; Interpret 'Say ¬1'"));
            assert_eq!(sandbox.rxu(&[plain, &[name]].concat()).stdout, printed, "{encoding}");
            let unmarked = sandbox.rxu(&["caller.rxu"]);
            assert!(unmarked.stdout == printed && unmarked.stderr.contains("-encoding UTF-8"), "{unmarked:?}");
        }
    }
    let sandbox = Sandbox::new().with("a.rex", encoded("a$ = 1; Say a$ ^= 1; Say ¬a$", "latin1"));
    assert_eq!(sandbox.rxu(&["-plain", "-regina", "-encoding", "latin1", "a.rex"]).stdout, "0\n0\n");
}

#[test]
fn an_ambiguous_file_is_explained() {
    let files = [
        (encoded("Say 'café'T", "Windows-1252"), "not UTF-8"),
        (encoded("Say 'cafe'", "IBM1047"), "-encoding"),
        (encoded("Say 1", "UTF-16LE"), "UTF-16 without"),
        (encoded("Say 1", "UTF-16BE"), "UTF-16 without"),
        ("Say\u{A0}1".into(), "no-break space"),
        ("Say “a”".into(), "typographic quotes"),
        ("Say 'a’".into(), "typographic quotes"),
        ("a$ = 1".into(), "-regina"),
    ];
    for (bytes, cause) in files {
        let sandbox = Sandbox::new().with("a.rxu", bytes);
        assert!(sandbox.rxu(&["a.rxu"]).stderr.contains(cause), "{cause}");
        assert!(sandbox.run(INSPECT_TOKENS, &["a.rxu"], b"").stderr.contains(cause), "{cause}");
        assert!(sandbox.run(RXTOOL, &["check", "a.rxu"], b"").stdout.contains(cause), "{cause}");
    }
    let sandbox = Sandbox::new().with("a.rxu", encoded("Say \"café\"", "Windows-1252"));
    let check = sandbox.run(RXTOOL, &["check", "a.rxu"], b"");
    assert!(check.status == Some(0) && check.stderr.contains("a.rxu:1: This file is not UTF-8"), "{check:?}");
    let run = sandbox.rxu(&["a.rxu"]);
    assert!(run.stdout.is_empty() && run.stderr.contains("not UTF-8") && run.stderr.contains("-encoding"), "{run:?}");
}

#[test]
fn a_closed_pipe_ends_a_program_quietly() {
    let sandbox = Sandbox::new().with("a.rxu", "Do Forever; Say 'y'; End");
    let mut child = sandbox.command(RXU, &["a"]).spawn().unwrap();
    drop(child.stdout.take());
    assert_eq!(child.wait_with_output().unwrap().stderr, b"");
}

#[test]
fn keep_says_when_it_cannot_write() {
    let run = Sandbox::new().with("a.rxu", "Say 1").with("a.rex/taken", "").rxu(&["-keep", "a"]);
    assert!(
        run.status == Some(1) && run.stdout.is_empty() && run.stderr.starts_with("Cannot write 'a.rex'"),
        "{run:?}"
    );
}

#[cfg(unix)]
#[test]
fn scripts_run_by_their_first_line() {
    for name in ["script", "script.rxu"] {
        let sandbox = Sandbox::new().with("text", "#!/usr/bin/env rxu\nSay Length(Arg(1))");
        let folder = std::path::Path::new(RXU).parent().unwrap().display();
        // The shell makes the file, since one that this process has open for writing cannot be run.
        let script = format!("cat text >{name}; chmod +x {name}; PATH='{folder}':$PATH ./{name} año");
        assert_eq!(sandbox.run("sh", &["-c", &script], b"").stdout, "3\n");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn names_and_arguments_need_not_be_utf8() {
    use std::os::unix::ffi::OsStrExt;
    let name = std::ffi::OsStr::from_bytes(b"caf\xE9.rxu");
    let sandbox = Sandbox::new().with(name, "Say C2X(Arg(1)) StringType(Arg(1)) CharIn(Arg(1), 1, 3)");
    let output = sandbox.command(RXU, &["-keep"]).args([name, name]).output().unwrap();
    assert_eq!(output.stdout, b"636166E92E727875 BYTES Say\n", "{output:?}");
    assert!(sandbox.path(std::path::Path::new(name).with_extension("rex")).exists());
    assert!(sandbox.command(RXTOOL, &["check"]).arg(name).status().unwrap().success());
}
