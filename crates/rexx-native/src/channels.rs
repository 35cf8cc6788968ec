//! The encodings of open streams, by the keys that `Unicode.cls` gives them. It moves the bytes.

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use rexx_unicode::RexxString;
use rexx_unicode::encoding::{Channel, ChannelQuery, Encoding, StreamCommand};

use crate::args::{Args, Function, function};
use crate::open_stream::{OpenStream, Unit};
use crate::reply::{Fault, Reply, Result};

pub static FUNCTIONS: &[Function] = &[
    function("COMMAND", [2, 2], classify),
    function("CHOOSE", [2, 2], |s, a| match StreamCommand::parse(a.word(0)) {
        StreamCommand::Open { channel, .. } => open(s, channel?),
        _ => Reply::truth(false),
    }),
    function("DEFAULT", [4, 4], |s, a| {
        let name = String::from_utf8_lossy(a.word(2));
        open(s, Channel::by_default(Encoding::from_name(a.word(0))?, a.string_type(1)?, &name))
    }),
    function("CLOSE", [1, 1], |s, _| Reply::truth(streams().remove(s.as_bytes()).is_some())),
    function("START", [2, 2], |s, a| tell(s, |open| open.note_start(a.word(0)))),
    function("LOCATE", [2, 2], |s, a| a.position(0).and_then(|offset| tell(s, |open| open.locate(offset as u64)))),
    function("FEED", [2, 2], |s, a| tell(s, |open| open.feed(a.word(0)))),
    function("READ", [1, 2], |s, a| with(s, |open| open.read(a.count(0)?))),
    function("WRITE", [3, 3], |s, a| with(s, |open| open.write(a.word(0), a.word(1) == b"1"))),
    function("COUNT", [3, 3], |s, a| {
        with(s, |open| open.count(if a.word(0) == b"LINES" { Unit::Line } else { Unit::Char }, a.word(1)))
    }),
    function("ASK", [2, 2], |s, a| with(s, |open| open.ask(a.word(0)))),
];

/// ooRexx may call from any of its threads.
fn streams() -> MutexGuard<'static, BTreeMap<Vec<u8>, OpenStream>> {
    static STREAMS: Mutex<BTreeMap<Vec<u8>, OpenStream>> = Mutex::new(BTreeMap::new());
    STREAMS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn open(key: &RexxString, channel: Channel) -> Result<Reply> {
    streams().insert(key.as_bytes().to_vec(), OpenStream::new(channel));
    Reply::truth(true)
}

fn with(key: &RexxString, action: impl FnOnce(&mut OpenStream) -> Result<Reply>) -> Result<Reply> {
    action(streams().get_mut(key.as_bytes()).ok_or_else(|| Fault::saying("93.900", "The stream has no encoding"))?)
}

fn tell(key: &RexxString, action: impl FnOnce(&mut OpenStream)) -> Result<Reply> {
    with(key, |open| {
        action(open);
        Reply::ambient("")
    })
}

/// Answers `O` and the classic options for an OPEN with ENCODING, `Q` or, if it is raw, `R` and the
/// answer for a query, `B` for a command that says BINARY, and `C` for any other.
fn classify(key: &RexxString, args: &Args<'_>) -> Result<Reply> {
    let is_binary = |word: &[u8]| word.len() >= 2 && b"BINARY".starts_with(&word.to_ascii_uppercase());
    let (kind, text) = match StreamCommand::parse(args.word(0)) {
        StreamCommand::Open { classic, .. } => (b'O', classic),
        StreamCommand::Query(query) => {
            let query = query?;
            let answer = streams().get(key.as_bytes()).map(|open| open.answer(query));
            (if query == ChannelQuery::LastError { b'R' } else { b'Q' }, answer.unwrap_or_default())
        }
        StreamCommand::Classic if args.word(0).split(u8::is_ascii_whitespace).any(is_binary) => (b'B', Vec::new()),
        StreamCommand::Classic => (b'C', Vec::new()),
    };
    Ok(Reply::Ambient([vec![kind], text].concat()))
}
