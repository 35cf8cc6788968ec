//! `rxu -engine oorexx`, on the installed ooRexx and on a mock of it.

use std::env::{self, consts};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use crate::cases::{check, skip};
use crate::plain_code::check_plain_routine;
use crate::sandbox::{RXU, Sandbox, workspace};

/// Returns the ooRexx that `rxu` would run.
pub fn oorexx() -> Option<PathBuf> {
    let candidates: Vec<PathBuf> = match env::var_os("RXU_OOREXX").filter(|value| !value.is_empty()) {
        Some(chosen) => vec![chosen.into()],
        None => env::split_paths(&env::var_os("PATH")?).map(|folder| folder.join("rexx")).collect(),
    };
    candidates.into_iter().find(|program| {
        Command::new(program).arg("-v").output().is_ok_and(|output| output.stdout.starts_with(b"Open Object Rexx"))
    })
}

fn library_name() -> String {
    format!("{}rxunicode{}", consts::DLL_PREFIX, consts::DLL_SUFFIX)
}

/// Builds the native library beside `rxu`, and returns that folder.
pub fn library_folder() -> &'static Path {
    static FOLDER: OnceLock<&Path> = OnceLock::new();
    FOLDER.get_or_init(|| {
        let folder = Path::new(RXU).parent().unwrap();
        let profile = folder.file_name().filter(|&name| name != "debug").unwrap_or("dev".as_ref());
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(workspace()).args(["build", "--quiet", "-p", "rexx-native", "--profile"]).arg(profile);
        assert!(cargo.arg("--target-dir").arg(folder.parent().unwrap()).status().unwrap().success());
        assert!(folder.join(library_name()).is_file());
        folder
    })
}

fn is_ready(test: &str) -> bool {
    let ready = oorexx().map(|_| library_folder()).is_some();
    if !ready {
        skip(&format!("{test}: no ooRexx on PATH or in RXU_OOREXX"));
    }
    ready
}

#[test]
fn unicode_cases() {
    if is_ready("the unicode cases on ooRexx") {
        check("unicode", Some("oorexx-exceptions.txt"), |case| case.passed(&case.run(RXU, &["-engine", "oorexx"])));
    }
}

#[test]
fn boundaries_cases() {
    if is_ready("the boundaries cases on ooRexx") {
        check("boundaries", Some("oorexx-exceptions.txt"), |case| {
            case.passed(&case.run(RXU, &[&["-engine", "oorexx"], case.plain_option()].concat()))
        });
    }
}

/// Runs each program of `tests/oorexx`. They check what the conformance cases cannot on ooRexx.
#[test]
fn programs_for_oorexx() {
    if is_ready("the programs of tests/oorexx") {
        check("../oorexx", None, |case| case.passed(&case.run(RXU, &["-engine", "oorexx"])));
    }
}

#[test]
fn a_plain_routine_sees_the_bytes_of_any_typed_string() {
    if is_ready("plain code on ooRexx") {
        check_plain_routine("oorexx");
    }
}

#[test]
fn warnings_and_advice_reach_the_standard_error() {
    if is_ready("messages on ooRexx") {
        let messages = [
            ("Options DefaultString Txet", "'TXET' is ignored"),
            ("Say '<'Left(LineIn('data.txt'), 3)'>'", "read without an encoding"),
            ("Say '<'Left('größe'Y, 3)'>'", "cut inside a character"),
            ("Say 'magic' 'FFD8FF'X", "Binary data"),
            ("Options DefaultEncoding ASCII; Say LineIn('data.txt')", "in line 1 of"),
        ];
        for (program, message) in messages {
            let run =
                Sandbox::new().with("data.txt", "größe\n").with("p.rxu", program).rxu(&["-engine", "oorexx", "p"]);
            assert!(run.stderr.lines().last().is_some_and(|line| line.contains(message)), "{program}: {run:?}");
        }
    }
}

#[test]
fn a_plain_source_is_decoded() {
    if is_ready("a plain source in UTF-16 on ooRexx") {
        let source: Vec<u8> = "\u{FEFF}Say 'ñ' (1 ¬= 2)".encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(Sandbox::new().with("p.rex", source).rxu(&["-engine", "oorexx", "-plain", "p"]).stdout, "ñ 1\n");
    }
}

#[cfg(unix)]
#[test]
fn a_signal_halts_a_blocked_read() {
    use std::io::{BufRead, BufReader};

    if is_ready("HALT on ooRexx") {
        let program = "Signal On Halt; Say 'ready'; Call LineIn; Exit 1; Halt: Say 'halted'";
        let sandbox = Sandbox::new().with("p.rxu", program);
        let mut child = sandbox.command(RXU, &["-engine", "oorexx", "p"]).spawn().unwrap();
        let (_input, mut lines) = (child.stdin.take(), BufReader::new(child.stdout.take().unwrap()).lines());
        assert_eq!(lines.next().unwrap().unwrap(), "ready");
        // Nothing shows that the read has begun.
        std::thread::sleep(std::time::Duration::from_millis(500));
        assert!(Command::new("kill").args(["-TERM", &child.id().to_string()]).status().unwrap().success());
        assert_eq!(lines.next().unwrap().unwrap(), "halted");
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn routines_beside_the_program_are_found_and_translated() {
    if is_ready("external routines on ooRexx") {
        let sandbox = Sandbox::new()
            .with("app/p.rxu", "Say Plain() Size() Deep()\nCall Faulty\n::Requires 'lib/deep.rxu'")
            .with("app/plain.rex", "Return 'plain'")
            .with("app/size.rxu", "Return Length('añb')")
            .with("app/faulty.rxu", "\nSay (1")
            .with("app/lib/deep.rxu", "::Routine Deep Public\nReturn Reverse('añb')");
        let run = sandbox.rxu(&["-engine", "oorexx", "app/p"]);
        assert_eq!((run.stdout.as_str(), run.status), ("plain 3 bña\n", Some(256 - 36)), "{run:?}");
    }
}

#[test]
fn the_engine_is_one_of_two() {
    let sandbox = Sandbox::new().with("p.rxu", "Say 1");
    assert_eq!(sandbox.rxu(&["-engine", "Embedded", "p"]).stdout, "1\n");
    let run = sandbox.rxu(&["-engine", "regina", "p"]);
    assert!(run.status == Some(1) && run.stderr.contains("'embedded' or 'oorexx'"), "{run:?}");
}

#[cfg(unix)]
mod mock {
    use std::fs;
    use std::io::{BufRead, BufReader, Write};
    use std::os::unix::fs::PermissionsExt;

    use super::*;

    /// Lays out an unpacked archive, with Regina ahead of an ooRexx that runs the shell's `script`.
    fn installation(script: &str) -> Sandbox {
        let oorexx =
            format!("#!/bin/sh\n[ \"$1\" = -v ] && echo Open Object Rexx && exit\nPATH=/usr/bin:/bin\n{script}");
        let sandbox = Sandbox::near_programs()
            .with("p.rxu", "Say 1")
            .with(format!("lib/{}", library_name()), "")
            .with("regina/rexx", "#!/bin/sh\necho REXX-Regina_3.6 >&2")
            .with("oorexx/rexx", oorexx);
        for script in ["regina/rexx", "oorexx/rexx"] {
            fs::set_permissions(sandbox.path(script), fs::Permissions::from_mode(0o755)).unwrap();
        }
        for folder in ["bin", "tmp"] {
            fs::create_dir(sandbox.path(folder)).unwrap();
        }
        fs::hard_link(RXU, sandbox.path("bin/rxu")).unwrap();
        sandbox
    }

    fn rxu(sandbox: &Sandbox, path: &str, arguments: &[&str]) -> Command {
        let mut command = sandbox.command(sandbox.path("bin/rxu").to_str().unwrap(), &["-engine", "oorexx"]);
        command.args(arguments).env("PATH", path).env("TMPDIR", sandbox.path("tmp")).env_remove("RXU_OOREXX");
        command
    }

    fn leftovers(sandbox: &Sandbox) -> usize {
        fs::read_dir(sandbox.path("tmp")).unwrap().count()
    }

    #[test]
    fn arguments_input_and_status_pass_through() {
        let sandbox = installation("head -1 \"$1\"; ls \"${REXX_PATH%%:*}\"; shift; printf '[%s]' \"$@\"; cat; exit 7");
        let mut child = rxu(&sandbox, "regina:oorexx", &["p", "a  b", "$HOME;*"]).spawn().unwrap();
        child.stdin.take().unwrap().write_all(b"input").unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(String::from_utf8_lossy(&output.stdout), "Say (!DS(1))\nUnicode.cls\np.rxu\n[a  b][$HOME;*]input");
        assert_eq!((output.status.code(), leftovers(&sandbox)), (Some(7), 0));
    }

    #[test]
    fn kept_and_plain_files_run_where_they_are() {
        let sandbox = installation("[ \"$1\" -ef p.rex ]");
        for option in ["-keep", "-plain"] {
            assert!(rxu(&sandbox, "oorexx", &[option, "p"]).status().unwrap().success(), "{option}");
        }
    }

    #[test]
    fn what_is_missing_is_named() {
        let sandbox = installation("");
        fs::remove_file(sandbox.path("lib").join(library_name())).unwrap();
        for (path, cause) in [("tmp", "no 'rexx' on PATH"), ("regina", "is Regina"), ("oorexx", "rxunicode")] {
            let output = rxu(&sandbox, path, &["p"]).output().unwrap();
            let message = String::from_utf8_lossy(&output.stderr);
            assert!(
                output.status.code() == Some(1) && message.contains(cause) && message.contains("Install"),
                "{message}"
            );
        }
    }

    #[test]
    fn signals_leave_no_file() {
        use std::os::unix::process::CommandExt;

        let sandbox = installation("echo ready; exec sleep 60");
        for (kill, status) in [("kill -INT -", 130), ("kill -TERM ", 143), ("kill -HUP ", 129)] {
            let mut child = rxu(&sandbox, "oorexx", &["p"]).process_group(0).spawn().unwrap();
            BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
            assert_eq!(leftovers(&sandbox), 1);
            assert!(Command::new("sh").arg("-c").arg(format!("{kill}{}", child.id())).status().unwrap().success());
            assert_eq!((child.wait().unwrap().code(), leftovers(&sandbox)), (Some(status), 0), "{kill}");
        }
    }
}
