//! Keeps what a program writes.

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

/// A buffer that an [`Engine`](crate::Engine) can write to while its host keeps a handle.
///
/// ```
/// use rexx_run::{Capture, Engine, Source};
///
/// let output = Capture::new();
/// Engine::new().with_stdout(output.clone()).run("demo", Source::new("Say 6 * 7"))?;
/// assert_eq!(output.take().trim_ascii_end(), b"42");
/// # Ok::<(), rexx_run::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Capture(Rc<RefCell<Vec<u8>>>);

impl Capture {
    /// Makes an empty buffer. Its clones share it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Returns what has been written, and empties the buffer.
    pub fn take(&self) -> Vec<u8> {
        self.0.take()
    }
}

impl Write for Capture {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
