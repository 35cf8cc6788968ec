//! The output that a program has written but the system has not seen yet.

use std::cell::{Cell, RefCell};
use std::fs::{File, Metadata};
use std::io::{self, IsTerminal, Seek, SeekFrom, Write};
use std::mem;
use std::path::{Path, PathBuf};
use std::rc::{Rc, Weak};

/// The most that is read or held back at a time.
pub const CAPACITY: usize = 64 * 1024;

/// Holds back the output of all streams, so that any of them can have it flushed.
pub struct Buffers {
    stdout: RefCell<StandardOutput>,
    stderr: RefCell<Box<dyn Write>>,
    files: RefCell<Vec<Weak<SharedFile>>>,
    loss: Rc<Loss>,
    is_output_closed: Cell<bool>,
}

struct StandardOutput {
    sink: Box<dyn Write>,
    pending: Vec<u8>,
    is_terminal: bool,
}

/// The first write that failed after the program had been told that it succeeded.
#[derive(Default)]
struct Loss(RefCell<Option<String>>);

impl Loss {
    fn record(&self, path: &Path, error: &io::Error) {
        self.0.borrow_mut().get_or_insert_with(|| format!("cannot write to {}: {}", path.display(), reason(error)));
    }
}

impl Buffers {
    /// `None` stands for the stream of the process.
    pub fn new(stdout: Option<Box<dyn Write>>, stderr: Option<Box<dyn Write>>) -> Self {
        let is_terminal = stdout.is_none() && io::stdout().is_terminal();
        Self {
            stdout: StandardOutput {
                sink: stdout.unwrap_or_else(|| Box::new(io::stdout())),
                pending: Vec::new(),
                is_terminal,
            }
            .into(),
            stderr: stderr.unwrap_or_else(|| Box::new(io::stderr())).into(),
            files: RefCell::default(),
            loss: Rc::default(),
            is_output_closed: Cell::new(false),
        }
    }

    /// Returns whether the standard output is a pipe that has lost its reader.
    pub fn is_output_closed(&self) -> bool {
        self.is_output_closed.get()
    }

    #[inline]
    pub(super) fn write_stdout(&self, bytes: &[u8], ending: &[u8]) -> io::Result<()> {
        let mut stdout = self.stdout.borrow_mut();
        if bytes.len() >= CAPACITY {
            self.send_stdout(&mut stdout, bytes)?;
        } else {
            stdout.pending.extend_from_slice(bytes);
        }
        stdout.pending.extend_from_slice(ending);
        // A terminal gets part of a line too, since that is how prompts and progress are shown.
        if stdout.pending.len() >= CAPACITY || stdout.is_terminal || self.is_output_closed() {
            self.send_stdout(&mut stdout, b"")?;
        }
        Ok(())
    }

    pub(super) fn flush_stdout(&self) -> io::Result<()> {
        self.send_stdout(&mut self.stdout.borrow_mut(), b"")
    }

    /// Writes what is pending, and then `more`.
    fn send_stdout(&self, stdout: &mut StandardOutput, more: &[u8]) -> io::Result<()> {
        let StandardOutput { sink, pending, .. } = stdout;
        if pending.is_empty() && more.is_empty() {
            return Ok(());
        }
        let sent = sink.write_all(pending).and_then(|()| sink.write_all(more)).and_then(|()| sink.flush());
        pending.clear();
        sent.inspect_err(|error| match error.kind() {
            io::ErrorKind::BrokenPipe => self.is_output_closed.set(true),
            _ => self.loss.record("the standard output".as_ref(), error),
        })
    }

    pub(super) fn write_stderr(&self, bytes: &[u8]) -> io::Result<()> {
        self.flush();
        let mut stderr = self.stderr.borrow_mut();
        stderr.write_all(bytes).and_then(|()| stderr.flush())
    }

    /// Hands all output to the system. A failure is kept for its stream and for [`Self::take_loss`].
    pub fn flush(&self) {
        self.flush_files();
        let _recorded = self.flush_stdout();
    }

    pub(super) fn flush_files(&self) {
        self.for_each_file(SharedFile::flush_for_others);
    }

    /// Like [`Self::flush`], but also forgets what was read ahead, since files are about to change.
    pub fn release(&self) {
        self.flush();
        self.for_each_file(SharedFile::note_change);
    }

    fn for_each_file(&self, action: fn(&SharedFile)) {
        self.files.borrow().iter().filter_map(Weak::upgrade).for_each(|file| action(&file));
    }

    /// Describes the first output that was accepted and then could not be written.
    pub fn take_loss(&self) -> Option<String> {
        self.loss.0.take()
    }

    /// Returns what all the streams on one file have in common.
    pub(super) fn share(&self, path: &Path, metadata: &Metadata) -> Rc<SharedFile> {
        let identity = identity(path, metadata);
        let mut files = self.files.borrow_mut();
        files.retain(|file| file.strong_count() > 0);
        if let Some(file) = files.iter().filter_map(Weak::upgrade).find(|file| file.identity == identity) {
            return file;
        }
        let file = Rc::new(SharedFile {
            identity,
            path: path.into(),
            pending: RefCell::default(),
            failure: Cell::new(None),
            loss: self.loss.clone(),
            version: Cell::new(0),
            furthest_read: Cell::new(0),
        });
        files.push(Rc::downgrade(&file));
        file
    }
}

#[cfg(unix)]
type Identity = (u64, u64);

#[cfg(unix)]
fn identity(_: &Path, metadata: &Metadata) -> Identity {
    use std::os::unix::fs::MetadataExt;
    (metadata.dev(), metadata.ino())
}

#[cfg(not(unix))]
type Identity = PathBuf;

#[cfg(not(unix))]
fn identity(path: &Path, _: &Metadata) -> Identity {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

/// The one write buffer of a file, however many streams have it open.
pub(super) struct SharedFile {
    identity: Identity,
    path: PathBuf,
    pending: RefCell<Pending>,
    /// A failure that the writer has yet to hear of.
    failure: Cell<Option<io::Error>>,
    loss: Rc<Loss>,
    /// Grows whenever bytes that some stream has read may have changed.
    version: Cell<u64>,
    /// Writing at this offset or later changes nothing that was read, which keeps appending cheap.
    furthest_read: Cell<u64>,
}

/// Bytes that belong at `offset`, to be written through `handle`.
#[derive(Default)]
struct Pending {
    handle: Option<Rc<File>>,
    offset: u64,
    bytes: Vec<u8>,
}

impl SharedFile {
    #[inline]
    pub fn version(&self) -> u64 {
        self.version.get()
    }

    pub fn note_change(&self) {
        self.version.set(self.version.get() + 1);
    }

    pub fn note_read(&self, end: u64) {
        self.furthest_read.set(self.furthest_read.get().max(end));
    }

    #[inline]
    pub fn write(&self, handle: &Rc<File>, offset: u64, bytes: &[u8], ending: &[u8]) -> io::Result<()> {
        if offset < self.furthest_read.get() {
            self.note_change();
        }
        let mut pending = self.pending.borrow_mut();
        let continues = pending.handle.as_ref().is_some_and(|held| Rc::ptr_eq(held, handle))
            && pending.offset + pending.bytes.len() as u64 == offset;
        if !continues {
            self.failure.take().map_or(Ok(()), Err)?;
            self.send(&mut pending, b"")?;
            (pending.handle, pending.offset) = (Some(handle.clone()), offset);
        }
        if bytes.len() >= CAPACITY {
            self.send(&mut pending, bytes)?;
            (pending.handle, pending.offset) = (Some(handle.clone()), offset + bytes.len() as u64);
        } else {
            pending.bytes.extend_from_slice(bytes);
        }
        pending.bytes.extend_from_slice(ending);
        if pending.bytes.len() >= CAPACITY { self.send(&mut pending, b"") } else { Ok(()) }
    }

    /// Writes what is pending, and reports any failure that has not been reported yet.
    pub fn flush(&self) -> io::Result<()> {
        self.flush_for_others();
        self.failure.take().map_or(Ok(()), Err)
    }

    /// Writes what is pending, and keeps a failure for the next write or flush.
    pub fn flush_for_others(&self) {
        if let Err(error) = self.send(&mut self.pending.borrow_mut(), b"") {
            self.failure.set(Some(error));
        }
    }

    /// Writes what is pending, and then `more`.
    fn send(&self, pending: &mut Pending, more: &[u8]) -> io::Result<()> {
        let Some(handle) = mem::take(&mut pending.handle) else {
            return Ok(());
        };
        let mut file = &*handle;
        let sent = file
            .seek(SeekFrom::Start(pending.offset))
            .and_then(|_| file.write_all(&pending.bytes))
            .and_then(|()| file.write_all(more));
        pending.bytes.clear();
        sent.inspect_err(|error| self.loss.record(&self.path, error))
    }
}

impl Drop for SharedFile {
    fn drop(&mut self) {
        self.flush_for_others();
    }
}

/// Returns the system's number for an error, or the usual `errno` for one of our own.
pub(super) fn error_number(error: &io::Error) -> i32 {
    error.raw_os_error().unwrap_or_else(|| own_error(error).0)
}

/// Returns the message for an error, without its number.
pub(super) fn reason(error: &io::Error) -> String {
    match error.raw_os_error() {
        Some(number) => error.to_string().trim_end_matches(&format!(" (os error {number})")).into(),
        None if error.get_ref().is_some() => error.to_string(),
        None => own_error(error).1.into(),
    }
}

fn own_error(error: &io::Error) -> (i32, &'static str) {
    match error.kind() {
        io::ErrorKind::PermissionDenied => (13, "Permission denied"),
        io::ErrorKind::IsADirectory => (21, "Is a directory"),
        io::ErrorKind::InvalidInput => (22, "Invalid argument"),
        _ => (5, "Input/output error"),
    }
}
