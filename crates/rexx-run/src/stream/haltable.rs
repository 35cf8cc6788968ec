//! The standard input of the process, read so that HALT ends a wait for it.

use std::fs::File;
use std::io::{self, Read};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::Errno;

/// A signal ends the wait at once, but a flag that another thread sets has to be looked at.
const PATIENCE: Timespec = Timespec { tv_sec: 0, tv_nsec: 100_000_000 };

pub struct Haltable {
    pub input: File,
    pub halt: Arc<AtomicBool>,
}

impl Read for Haltable {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            match poll(&mut [PollFd::new(&self.input, PollFlags::IN)], Some(&PATIENCE)) {
                // Not `Interrupted`, which readers take as a request to try again.
                Ok(0) | Err(Errno::INTR) if self.halt.load(Ordering::Relaxed) => {
                    return Err(io::Error::other("halted"));
                }
                Ok(0) | Err(Errno::INTR) => {}
                _ => return self.input.read(buffer),
            }
        }
    }
}
