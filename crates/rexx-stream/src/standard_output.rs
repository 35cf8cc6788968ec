//! The standard output or the standard error, of the process or of the host's choosing.

use std::io::{self, Write};

use super::buffers::CAPACITY;
use super::haltable::Outlet;
use super::spool::{Patience, Spool};

pub enum StandardOutput {
    Process(Spool<Outlet>),
    /// The host's writer cannot leave the program's thread, so the timer cannot write to it.
    Supplied {
        sink: Box<dyn Write>,
        pending: Vec<u8>,
    },
}

impl StandardOutput {
    pub fn supplied(sink: Box<dyn Write>) -> Self {
        Self::Supplied { sink, pending: Vec::new() }
    }

    /// Holds back both parts, if there is room.
    #[inline]
    pub fn hold(&mut self, bytes: &[u8], ending: &[u8]) -> bool {
        match self {
            Self::Process(spool) => spool.hold(bytes, ending),
            Self::Supplied { pending, .. } if pending.len() + bytes.len() >= CAPACITY => false,
            Self::Supplied { pending, .. } => {
                pending.extend_from_slice(bytes);
                pending.extend_from_slice(ending);
                true
            }
        }
    }

    /// Writes what is held, and then both parts. Returns how many bytes are still held, for lack of patience.
    pub fn send(&mut self, bytes: &[u8], ending: &[u8], patience: Patience<'_>) -> io::Result<usize> {
        match self {
            Self::Process(spool) => spool.send(bytes, ending, patience),
            Self::Supplied { pending, .. } if pending.is_empty() && bytes.is_empty() && ending.is_empty() => Ok(0),
            Self::Supplied { sink, pending } => {
                let sent = [pending, bytes, ending].into_iter().try_for_each(|part| sink.write_all(part));
                pending.clear();
                sent.and_then(|()| sink.flush()).map(|()| 0)
            }
        }
    }
}
