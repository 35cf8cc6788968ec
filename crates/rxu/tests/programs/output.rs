//! Output is not lost: not to a signal, a busy program, a stuck reader or a stream that does not block.
//!
//! No test depends on speed. Each waits for what must happen, and fails only after a minute.

use std::fs;
use std::io::{self, Read, Write};
use std::os::fd::OwnedFd;
use std::os::unix::net::UnixStream;
use std::process::{Child, Command};
use std::thread::sleep;
use std::time::{Duration, Instant};

use rustix::process::{Pid, Signal, kill_process};

use crate::rxutry::RXUTRY;
use crate::sandbox::{RXU, Sandbox};

/// More writes than a program makes before it starts to buffer them.
const LOG: &str = "Do 100; Call LineOut 'log', 'x'; End";
const LOG_SIZE: u64 = 200;
const HALTED: i32 = 256 - 4;

fn wait_until(what: &str, mut has_happened: impl FnMut() -> bool) {
    let start = Instant::now();
    while !has_happened() {
        assert!(start.elapsed() < Duration::from_secs(60), "waited in vain for {what}");
        sleep(Duration::from_millis(10));
    }
}

/// A program that is killed if the test ends first.
struct Running(Child);

impl Running {
    /// Starts a program, and waits until it has written its log.
    fn logged(sandbox: &Sandbox, mut command: Command) -> Self {
        let running = Self(command.spawn().unwrap());
        wait_until("the log", || fs::metadata(sandbox.path("log")).is_ok_and(|log| log.len() >= LOG_SIZE));
        running
    }

    fn signal(&self, signal: Signal) {
        kill_process(Pid::from_child(&self.0), signal).unwrap();
    }

    fn status(&mut self) -> Option<i32> {
        wait_until("the end of the program", || self.0.try_wait().unwrap().is_some());
        self.0.wait().unwrap().code()
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

/// Gives a program the time to block. If it is slower, the test is weaker but still passes.
fn let_it_block() {
    sleep(Duration::from_millis(200));
}

#[test]
fn each_signal_raises_halt_and_keeps_what_was_written() {
    for signal in [Signal::INT, Signal::TERM, Signal::HUP] {
        let program = format!("Signal On Halt; {LOG}; Do Forever; End; Halt: Call LineOut 'log', 'halted'; Exit 7");
        let sandbox = Sandbox::new().with("p.rxu", program);
        let mut running = Running::logged(&sandbox, sandbox.command(RXU, &["p"]));
        running.signal(signal);
        assert_eq!(running.status(), Some(7), "{signal:?}");
        assert_eq!(sandbox.read("log"), "x\n".repeat(100) + "halted\n");
    }
}

#[test]
fn nohup_still_protects_a_program() {
    let sandbox = Sandbox::new().with("p.rxu", format!("{LOG}; Pull line; Exit 7"));
    let mut running = Running::logged(&sandbox, sandbox.command("nohup", &[RXU, "p"]));
    running.signal(Signal::HUP);
    drop(running.0.stdin.take());
    assert_eq!(running.status(), Some(7));
}

#[test]
fn a_signal_ends_a_wait_for_any_stream() {
    for wait in [
        "Pull line",
        "Call LineIn 'pipe'",
        "Call LineOut 'pipe', 'nobody has it open'",
        ".Stream~new('pipe')~charIn",
        "idle = .Stream~new('pipe')~~open('Read'); Do Forever; Call LineOut 'pipe', 'nobody reads'; End",
        "Do Forever; Say 'nobody reads'; End",
        "Call CharOut , Copies('x', 5000000)",
        "Do Forever; Call LineOut 'STDERR', 'nobody reads'; End",
    ] {
        let program = format!(
            "Signal On Halt; Signal On NotReady; {LOG}; {wait}; Exit 1; NotReady: Exit 2\n\
             Halt: Call LineOut 'log', 'halted'; Exit"
        );
        let sandbox = Sandbox::new().with("p.rxu", program);
        assert!(sandbox.command("mkfifo", &["pipe"]).status().unwrap().success());
        let mut running = Running::logged(&sandbox, sandbox.command(RXU, &["p"]));
        let_it_block();
        running.signal(Signal::TERM);
        running.status();
        assert!(sandbox.read("log").ends_with("x\nhalted\n"), "{wait}");
    }
}

#[test]
fn a_halted_program_ends_though_nobody_reads_its_error_message() {
    let sandbox = Sandbox::new().with("p.rxu", format!("{LOG}; Do Forever; Say 'nobody reads'; End"));
    let (_reader, writer) = io::pipe().unwrap();
    let mut command = sandbox.command(RXU, &["p"]);
    command.stdout(writer.try_clone().unwrap()).stderr(writer);
    let mut running = Running::logged(&sandbox, command);
    let_it_block();
    running.signal(Signal::TERM);
    assert_eq!(running.status(), Some(HALTED));
}

#[test]
fn a_write_that_halt_cut_short_is_finished_later() {
    let program =
        format!("Call On Halt; {LOG}; Do i = 1 To 100000; Say i; End; Pull line; Exit; Halt: Return LineOut('seen')");
    let sandbox = Sandbox::new().with("p.rxu", program);
    let mut running = Running::logged(&sandbox, sandbox.command(RXU, &["p"]));
    let_it_block();
    running.signal(Signal::TERM);
    wait_until("the handler", || sandbox.path("seen").exists());
    let expected: String = (1..=100_000).map(|number| format!("{number}\n")).collect();
    let mut output = vec![0; expected.len()];
    running.0.stdout.as_mut().unwrap().read_exact(&mut output).unwrap();
    assert!(output == expected.as_bytes());
}

#[test]
fn output_shows_whatever_the_program_is_busy_with() {
    let one_long_operation = "Numeric Digits 99999999; x = 7 ** 99999999";
    for work in ["Do Forever; End", one_long_operation, "Call SysSleep 600", "'read line'"] {
        let sandbox = Sandbox::new().with("p.rxu", format!("Do 100; Say 'x'; End; {LOG}; {work}"));
        let (mut reader, writer) = UnixStream::pair().unwrap();
        reader.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        let mut command = sandbox.command(RXU, &["p"]);
        command.stdout(OwnedFd::from(writer));
        let mut running = Running::logged(&sandbox, command);
        reader.read_exact(&mut [0; 200]).expect(work);
        assert_eq!(running.0.try_wait().unwrap(), None, "{work}");
    }
}

#[test]
fn standard_streams_that_do_not_block_are_waited_for() {
    let sandbox = Sandbox::new().with("p.rxu", format!("{LOG}; Parse Pull line; Do 200000; Say line; End"));
    let (mut ours, theirs) = UnixStream::pair().unwrap();
    theirs.set_nonblocking(true).unwrap();
    let mut command = sandbox.command(RXU, &["p"]);
    command.stdin(OwnedFd::from(theirs.try_clone().unwrap())).stdout(OwnedFd::from(theirs));
    let mut running = Running::logged(&sandbox, command);
    let_it_block();
    ours.write_all(b"late\n").unwrap();
    let_it_block();
    let mut output = String::new();
    ours.read_to_string(&mut output).unwrap();
    assert!(output == "late\n".repeat(200_000));
    assert_eq!(running.status(), Some(0));
}

#[test]
fn rxutry_does_not_outlive_a_request_to_end() {
    let sandbox = Sandbox::new();
    let (reader, mut writer) = io::pipe().unwrap();
    writeln!(writer, "{LOG}; Do Forever; End").unwrap();
    let mut command = sandbox.command(RXUTRY, &[]);
    command.stdin(reader);
    let mut running = Running::logged(&sandbox, command);
    running.signal(Signal::TERM);
    assert_eq!(running.status(), Some(HALTED));
}
