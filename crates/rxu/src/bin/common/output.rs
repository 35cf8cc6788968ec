//! Writing to the standard streams without a panic, whatever has become of them.

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

/// Runs `write` on the standard output. If nobody reads that any more, it ends quietly.
pub fn with_stdout(write: impl FnOnce(&mut dyn Write) -> io::Result<ExitCode>) -> Result<ExitCode, String> {
    let mut stdout = BufWriter::new(io::stdout().lock());
    match write(&mut stdout).and_then(|status| stdout.flush().map(|()| status)) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(ExitCode::SUCCESS),
        outcome => outcome.map_err(|error| format!("Cannot write to the standard output: {error}.")),
    }
}

pub fn print(text: &[u8]) -> Result<ExitCode, String> {
    with_stdout(|out| out.write_all(text).map(|()| ExitCode::SUCCESS))
}

/// If even this fails, there is nowhere left to say so.
pub fn complain(message: &[u8]) {
    let _ = io::stderr().write_all(message);
}

/// Reports why a program gives up, and returns its exit status.
pub fn fail(message: &str, status: u8) -> ExitCode {
    complain(format!("{message}\n").as_bytes());
    status.into()
}
