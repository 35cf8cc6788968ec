//! The words that encodings add to the commands of the STREAM function.

use super::super::options::words;
use super::super::{Encoding, Error, Handling};
use super::Channel;
use super::framing::Framing;
use crate::{RexxString, StringType};

/// A command of the STREAM function, as far as it concerns encodings.
#[derive(Clone, Debug)]
#[expect(clippy::large_enum_variant, reason = "the fields are public, and a command is never stored")]
pub enum StreamCommand {
    /// OPEN with ENCODING.
    Open {
        /// The command up to `ENCODING`, less any `RECLENGTH`, for the interpreter to carry out.
        classic: Vec<u8>,
        /// What the rest asks for. After an error, the stream must be left without an encoding.
        channel: Result<Channel, Error>,
    },
    /// QUERY ENCODING.
    Query(Result<ChannelQuery, Error>),
    /// Any other command.
    Classic,
}

/// What `QUERY ENCODING` asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChannelQuery {
    /// The name, the target and the handling.
    All,
    /// The official name of the encoding.
    Name,
    /// The type of the strings that are read.
    Target,
    /// `REPLACE` or `SYNTAX`.
    Handling,
    /// The data that made the latest read or write fail.
    LastError,
}

impl StreamCommand {
    /// Picks the encoding words out of `command`.
    pub fn parse(command: &[u8]) -> Self {
        let words: Vec<_> = words(command).collect();
        let place = words.iter().position(|word| is_encoding(word));
        match (words.first(), place) {
            (Some(verb), Some(1)) if abbreviates(verb, "QUERY", 1) => Self::Query(query(&words[2..], command)),
            (Some(verb), Some(place)) if abbreviates(verb, "OPEN", 1) => {
                let (mut classic, mut options) = (words[..place].to_vec(), words[place + 1..].to_vec());
                let lengths = [take_record_length(&mut classic), take_record_length(&mut options)];
                let channel = if classic.iter().any(|word| abbreviates(word, "BINARY", 2)) {
                    Err(Error::argument("Encoding cannot be specified for BINARY files"))
                } else {
                    channel(words[place], &options).and_then(|channel| with_records(channel, lengths))
                };
                Self::Open { classic: classic.join(&b' '), channel }
            }
            _ => Self::Classic,
        }
    }
}

fn abbreviates(word: &[u8], keyword: &str, shortest: usize) -> bool {
    word.len() >= shortest && keyword.as_bytes().get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
}

fn is_encoding(word: &[u8]) -> bool {
    abbreviates(word, "ENCODING", 3)
}

/// Removes `RECLENGTH n`, and returns the n.
fn take_record_length<'a>(words: &mut Vec<&'a [u8]>) -> Option<&'a [u8]> {
    let place = words.iter().position(|word| abbreviates(word, "RECLENGTH", 3))?;
    Some(words.drain(place..words.len().min(place + 2)).nth(1).unwrap_or_default())
}

fn with_records(channel: Channel, lengths: [Option<&[u8]>; 2]) -> Result<Channel, Error> {
    let word = match lengths {
        [None, None] => return Ok(channel),
        [Some(word), None] | [None, Some(word)] => word,
        [Some(_), Some(_)] => return Err(Error::quoting("Duplicate option", b"RECLENGTH")),
    };
    let width = channel.encoding.unit_width();
    match str::from_utf8(word).ok().and_then(|digits| digits.parse().ok()) {
        Some(length @ 1..=RexxString::MAX_BYTES) if length % width == 0 => {
            Ok(Channel { framing: Framing::Records(length), ..channel })
        }
        _ if width > 1 => {
            Err(Error::quoting(&format!("RECLENGTH must be a positive multiple of {width}; found"), word))
        }
        _ => Err(Error::quoting("RECLENGTH must be a positive number of bytes; found", word)),
    }
}

fn channel(keyword: &[u8], words: &[&[u8]]) -> Result<Channel, Error> {
    let (name, options) = words.split_first().ok_or_else(|| Error::quoting("Missing encoding name after", keyword))?;
    let encoding = Encoding::from_name(name)?;
    let (mut target, mut handling) = (None, None);
    for &word in options {
        if let Some(chosen) = StringType::from_name(word).filter(|chosen| chosen.is_unicode()) {
            if target.replace(chosen).is_some() {
                return Err(Error::argument("Multiple encoding targets specified"));
            }
        } else if let Ok(chosen @ (Handling::Replace | Handling::Syntax)) = Handling::from_name(word) {
            if handling.replace(chosen).is_some() {
                return Err(Error::argument("Multiple encoding error handling options specified"));
            }
        } else if abbreviates(word, "BINARY", 2) {
            return Err(Error::argument("Encoding cannot be specified for BINARY files"));
        } else {
            return Err(Error::quoting(if is_encoding(word) { "Duplicate option" } else { "Invalid option" }, word));
        }
    }
    Ok(Channel::new(encoding, target.unwrap_or(StringType::Text), handling.unwrap_or(Handling::Replace)))
}

fn query(words: &[&[u8]], command: &[u8]) -> Result<ChannelQuery, Error> {
    match words {
        [] => Ok(ChannelQuery::All),
        [word] if abbreviates(word, "NAME", 3) => Ok(ChannelQuery::Name),
        [word] if abbreviates(word, "TARGET", 3) => Ok(ChannelQuery::Target),
        [word] if abbreviates(word, "ERROR", 3) => Ok(ChannelQuery::Handling),
        [word] if abbreviates(word, "LASTERROR", 3) => Ok(ChannelQuery::LastError),
        _ => Err(Error::quoting("Invalid command", command)),
    }
}
