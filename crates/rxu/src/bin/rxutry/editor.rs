//! The terminal as a stream of lines, with editing and history.

use std::collections::VecDeque;
use std::io::{self, IsTerminal, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustyline::error::ReadlineError;
use rustyline::{Config, DefaultEditor};

pub struct Editor {
    terminal: DefaultEditor,
    unread: VecDeque<u8>,
    is_waiting: Arc<AtomicBool>,
}

impl Editor {
    /// Returns `None` unless both the input and the output are a terminal.
    pub fn on_terminal() -> Option<Self> {
        if !(io::stdin().is_terminal() && io::stdout().is_terminal()) {
            return None;
        }
        // Without the check, the editor would erase output that has no line end.
        let config = Config::builder().auto_add_history(true).check_cursor_position(true).build();
        let terminal = DefaultEditor::with_config(config).ok()?;
        // HALT cannot end the editor's wait. All output is written by then, so the signal may as well kill.
        let is_waiting = Arc::<AtomicBool>::default();
        for number in crate::signals::endings() {
            signal_hook::flag::register_conditional_default(number, is_waiting.clone()).ok()?;
        }
        Some(Self { terminal, unread: VecDeque::new(), is_waiting })
    }

    fn read_line(&mut self) -> Result<String, ReadlineError> {
        self.is_waiting.store(true, Ordering::Relaxed);
        let line = self.terminal.readline("");
        self.is_waiting.store(false, Ordering::Relaxed);
        line
    }
}

impl Read for Editor {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.unread.is_empty() {
            match self.read_line() {
                Ok(line) => self.unread.extend(line.bytes().chain(*b"\n")),
                Err(ReadlineError::Eof) => break,
                Err(ReadlineError::Interrupted) => {
                    // The editor takes Ctrl-C as a key, so the signal that raises HALT is still due.
                    signal_hook::low_level::raise(signal_hook::consts::SIGINT)?;
                    return Err(io::Error::other("halted"));
                }
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    io::Write::write_all(&mut io::stderr(), b"That line is not UTF-8.\n")?;
                }
                Err(error) => return Err(io::Error::other(error)),
            }
        }
        self.unread.read(buffer)
    }
}
