//! Commands and stream functions use the standard streams that a host supplies.
#![cfg(unix)]

use std::fs;

use rexx_run::{Engine, Source};
use tempfile::NamedTempFile;

#[test]
fn the_output_of_commands_reaches_the_host_in_order() {
    let [stdout, stderr] = [(); 2].map(|()| NamedTempFile::new().unwrap());
    let program = "Say LineIn(); 'echo two; echo fault >&2'; Say 'three'; Call LineOut 'STDERR', 'last'";
    let engine = Engine::new()
        .with_stdin(&b"one\n"[..])
        .with_stdout(stdout.reopen().unwrap())
        .with_stderr(stderr.reopen().unwrap());
    engine.run("test", Source::new(program)).unwrap();
    assert_eq!(fs::read_to_string(stdout).unwrap(), "one\ntwo\nthree\n");
    assert_eq!(fs::read_to_string(stderr).unwrap(), "fault\nlast\n");
}

#[test]
fn output_that_does_not_fit_fails_the_run() {
    let outcome = Engine::new().with_stdout(std::io::Cursor::new([0; 4])).run("test", Source::new("Say 'too long'"));
    assert!(outcome.is_err_and(|error| error.to_string().contains("cannot write to the standard output")));
}

#[test]
fn output_reaches_the_host_while_the_program_computes() {
    let stdout = NamedTempFile::new().unwrap();
    let path = stdout.path().to_owned();
    let size = move |_: &[_]| Ok(fs::metadata(&path).unwrap().len().to_string().parse().unwrap());
    let program = "Do 100; Say 'x'; End; Do Until Size() = 200 | Time('E') > 60; End; Return Size()";
    let engine = Engine::new().with_stdout(stdout.reopen().unwrap()).with_function("Size", size);
    assert_eq!(engine.run("test", Source::new(program)).unwrap().result().unwrap(), "200");
}
