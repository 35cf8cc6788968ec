//! A write buffer that the program fills without a lock, and that the timer can empty meanwhile.

use std::io;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use rtrb::{Consumer, Producer, RingBuffer};

use super::buffers::CAPACITY;
use super::timer::{Chore, Timer, lock};

/// How long to wait for a reader that takes nothing.
#[derive(Clone, Copy)]
#[cfg_attr(not(unix), expect(dead_code))]
pub enum Patience<'a> {
    None,
    /// A second from the last byte that it took.
    Brief,
    /// Until this flag is set.
    Until(&'a AtomicBool),
}

/// Where the bytes of a spool go.
pub trait Sink: Send + 'static {
    /// Returns how many bytes were written, which is all of them unless patience ran out.
    fn send(&mut self, bytes: &[u8], patience: Patience<'_>) -> io::Result<usize>;
}

pub struct Spool<S> {
    ring: Producer<u8>,
    drain: Arc<Mutex<Drain<S>>>,
}

/// The end of a spool that either thread may work.
struct Drain<S> {
    ring: Consumer<u8>,
    /// What has left the ring, and the sink has yet to take.
    backlog: Vec<u8>,
    sink: S,
    /// What the timer met. The ring then fills up, so the program soon hears of it.
    failure: Option<io::Error>,
}

impl<S: Sink> Spool<S> {
    pub fn new(sink: S, timer: &Timer) -> Self {
        let (producer, consumer) = RingBuffer::new(CAPACITY);
        let drain = Arc::new(Mutex::new(Drain { ring: consumer, backlog: Vec::new(), sink, failure: None }));
        timer.add(&drain);
        Self { ring: producer, drain }
    }

    /// Holds back both parts, if there is room. The timer never finds a line without its end.
    #[inline]
    pub fn hold(&mut self, bytes: &[u8], ending: &[u8]) -> bool {
        let Ok(mut room) = self.ring.write_chunk(bytes.len() + ending.len()) else { return false };
        match room.as_mut_slices() {
            (whole, []) => {
                let (start, end) = whole.split_at_mut(bytes.len());
                start.copy_from_slice(bytes);
                match (end, ending) {
                    // The usual line end is not worth a call.
                    ([slot], [byte]) => *slot = *byte,
                    (end, _) => end.copy_from_slice(ending),
                }
            }
            (first, second) => {
                first.iter_mut().chain(second).zip(bytes.iter().chain(ending)).for_each(|(slot, byte)| *slot = *byte);
            }
        }
        room.commit_all();
        true
    }

    /// Writes what is held, and then both parts. Returns how many bytes are still held, for lack of patience.
    pub fn send(&mut self, bytes: &[u8], ending: &[u8], patience: Patience<'_>) -> io::Result<usize> {
        let mut drain = lock(&self.drain);
        drain.empty_ring();
        if let Some(error) = drain.failure.take() {
            drain.backlog.clear();
            return Err(error);
        }
        for (index, piece) in bytes.chunks(CAPACITY).enumerate() {
            if index > 0 {
                drain.send_backlog(patience)?;
            }
            drain.backlog.extend_from_slice(piece);
        }
        drain.backlog.extend_from_slice(ending);
        drain.send_backlog(patience).map(|()| drain.backlog.len())
    }

    pub fn with_sink<T>(&self, action: impl FnOnce(&mut S) -> T) -> T {
        action(&mut lock(&self.drain).sink)
    }
}

impl<S: Sink> Drain<S> {
    fn empty_ring(&mut self) {
        if let Ok(held) = self.ring.read_chunk(self.ring.slots()) {
            let (first, second) = held.as_slices();
            self.backlog.extend_from_slice(first);
            self.backlog.extend_from_slice(second);
            held.commit_all();
        }
    }

    fn send_backlog(&mut self, patience: Patience<'_>) -> io::Result<()> {
        if !self.backlog.is_empty() {
            let sent = self.sink.send(&self.backlog, patience).inspect_err(|_| self.backlog.clear())?;
            self.backlog.drain(..sent);
        }
        Ok(())
    }
}

impl<S: Sink> Chore for Mutex<Drain<S>> {
    fn tick(&self) {
        // If the lock is taken, the program is writing already, and may be at it for long.
        if let Ok(mut drain) = self.try_lock()
            && drain.failure.is_none()
        {
            // Behind a slow reader, the ring must fill up and make the program wait.
            if drain.backlog.len() < CAPACITY {
                drain.empty_ring();
            }
            drain.failure = drain.send_backlog(Patience::None).err();
        }
    }
}
