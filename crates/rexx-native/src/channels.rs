//! The encodings of open streams, by the streams' full names. `Unicode.cls` moves the bytes.

use std::collections::BTreeMap;
use std::io;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rexx_unicode::RexxString;
use rexx_unicode::encoding::{self, Channel, ChannelQuery, Lookahead, StreamCommand};

use crate::args::{Args, Function, function};
use crate::reply::{Fault, Reply, Result};

pub static FUNCTIONS: &[Function] = &[
    function("COMMAND", [2, 2], command),
    function("CLOSE", [1, 1], |s, _| Reply::truth(streams().remove(s.as_bytes()).is_some())),
    function("FEED", [2, 2], |s, a| with(s, |open| Reply::ambient(open.feed(a.word(0))))),
    function("START", [2, 2], |s, a| with(s, |open| Reply::truth(open.note_start(a.word(0))))),
    function("READ", [1, 2], |s, a| with(s, |open| open.read(a.count(0)?))),
    function("WRITE", [2, 3], |s, a| with(s, |open| open.write(a.word(0), a.get(1).is_some()))),
    function("ASK", [2, 2], |s, a| with(s, |open| open.ask(a.word(0)))),
];

/// ooRexx may call from any of its threads.
fn streams() -> MutexGuard<'static, BTreeMap<Vec<u8>, Open>> {
    static STREAMS: Mutex<BTreeMap<Vec<u8>, Open>> = Mutex::new(BTreeMap::new());
    STREAMS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn with(name: &RexxString, action: impl FnOnce(&mut Open) -> Result<Reply>) -> Result<Reply> {
    action(streams().get_mut(name.as_bytes()).ok_or_else(|| Fault::saying("93.900", "The stream has no encoding"))?)
}

/// Answers `O` and the classic options for an OPEN, `Q` or, if it is raw, `R` and the answer for a
/// query, and `C` for a command that has nothing to do with encodings.
fn command(name: &RexxString, args: &Args<'_>) -> Result<Reply> {
    let (kind, text) = match StreamCommand::parse(args.word(0)) {
        StreamCommand::Open { classic, channel } => {
            streams().remove(name.as_bytes());
            streams().insert(name.as_bytes().to_vec(), Open { channel: channel?, ahead: Ahead::default() });
            (b'O', classic)
        }
        StreamCommand::Query(query) => {
            let query = query?;
            let answer = streams().get(name.as_bytes()).map(|open| open.channel.answer(query));
            (if query == ChannelQuery::LastError { b'R' } else { b'Q' }, answer.unwrap_or_default())
        }
        StreamCommand::Classic => (b'C', Vec::new()),
    };
    Ok(Reply::Ambient([vec![kind], text].concat()))
}

struct Open {
    channel: Channel,
    ahead: Ahead,
}

/// What has been read from the stream but not yet given to the program.
#[derive(Default)]
struct Ahead {
    bytes: Vec<u8>,
    taken: usize,
    is_complete: bool,
}

impl Lookahead for Ahead {
    fn look(&mut self, least: usize) -> io::Result<&[u8]> {
        let rest = &self.bytes[self.taken..];
        if rest.len() >= least || self.is_complete { Ok(rest) } else { Err(io::ErrorKind::WouldBlock.into()) }
    }

    fn advance(&mut self, count: usize) {
        self.taken += count;
    }
}

impl Open {
    /// Looks for a byte order mark, which writing obeys too. Returns whether there is one.
    fn note_start(&mut self, start: &[u8]) -> bool {
        self.channel.note_start(start);
        self.channel.mark_length().is_some_and(|length| length > 0)
    }

    /// Adds bytes, where none means that the data has ended. Returns how many are waiting.
    fn feed(&mut self, bytes: &[u8]) -> usize {
        let ahead = &mut self.ahead;
        ahead.bytes.drain(..std::mem::take(&mut ahead.taken));
        ahead.bytes.extend(bytes);
        ahead.is_complete = bytes.is_empty();
        ahead.bytes.len()
    }

    /// Reads `count` characters, or else a line. An ambient reply says `MORE` or `END`.
    fn read(&mut self, count: Option<usize>) -> Result<Reply> {
        let before = (self.channel.clone(), self.ahead.taken);
        let read = self.channel.skip_mark(&mut self.ahead).and_then(|()| match count {
            Some(count) => self.channel.read_chars(&mut self.ahead, count as u64).map(Some),
            None => self.channel.read_line(&mut self.ahead),
        });
        // More may be written to a stream that has ended.
        self.ahead.is_complete = false;
        match read.map_err(io::Error::downcast::<encoding::Error>) {
            Ok(Some(text)) => Ok(Reply::Typed(text)),
            Ok(None) => Reply::ambient("END"),
            Err(Ok(error)) => Err(error.into()),
            Err(Err(error)) if error.kind() == io::ErrorKind::WouldBlock => {
                (self.channel, self.ahead.taken) = before;
                Reply::ambient("MORE")
            }
            Err(Err(_)) => Err(Fault("5", Vec::new())),
        }
    }

    fn write(&mut self, text: &[u8], ends_line: bool) -> Result<Reply> {
        let mut bytes = self.channel.encode(text)?;
        bytes.extend(if ends_line { self.channel.encoding().native_line_end() } else { &[] });
        Ok(Reply::Ambient(bytes))
    }

    fn ask(&mut self, question: &[u8]) -> Result<Reply> {
        let channel = &mut self.channel;
        match question {
            b"WIDTH" => Reply::ambient(channel.char_width()?),
            b"ANYWIDTH" => Reply::ambient(channel.char_width().unwrap_or(0)),
            b"MARK" => Reply::ambient(channel.mark_length().unwrap_or(0)),
            b"TARGET" => Reply::ambient(channel.target()),
            b"LINE" => Reply::truth(channel.check_line_positioning().map(|()| true)?),
            b"COUNT" => Reply::truth(channel.check_line_counting().map(|()| true)?),
            b"SEEKLINE" => Reply::truth(channel.check_line_seek().map(|()| true)?),
            b"WAITING" => Reply::ambient(self.ahead.bytes.len() - self.ahead.taken),
            // The stream is about to be moved, so what was read ahead is given up.
            _ => {
                channel.note_seek();
                let ahead = std::mem::take(&mut self.ahead);
                Reply::ambient(ahead.bytes.len() - ahead.taken)
            }
        }
    }
}
