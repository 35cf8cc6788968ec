//! Results and errors, and their form as one string.

use rexx_unicode::encoding;
use rexx_unicode::{ErrorKind, RexxString};

use crate::advice;

pub type Result<T> = std::result::Result<T, Fault>;

/// The letter of each string type, in the order of `StringType::ALL`.
pub const TYPE_LETTERS: [u8; 4] = *b"YPGT";

pub enum Reply {
    Typed(RexxString),
    Ambient(Vec<u8>),
    /// What `Unicode.cls` makes an Array of.
    List(Vec<Reply>),
    Nil,
}

impl Reply {
    pub fn ambient(value: impl ToString) -> Result<Self> {
        Ok(Self::Ambient(value.to_string().into()))
    }

    pub fn truth(truth: bool) -> Result<Self> {
        Self::ambient(u8::from(truth))
    }

    /// Makes a position that counts from 1, and is 0 for nothing found.
    pub fn found(position: Option<usize>) -> Result<Self> {
        Self::ambient(position.map_or(0, |position| position + 1))
    }

    pub fn bytes(bytes: impl AsRef<[u8]>) -> Result<Self> {
        Ok(Self::Typed(RexxString::bytes(bytes.as_ref())))
    }

    pub fn typed(string: std::result::Result<RexxString, rexx_unicode::Error>) -> Result<Self> {
        Ok(Self::Typed(string?))
    }

    pub fn pieces(pieces: Vec<RexxString>) -> Self {
        Self::List(pieces.into_iter().map(Self::Typed).collect())
    }

    /// Returns `None` for what is not a string.
    pub fn into_bytes(self) -> Option<Vec<u8>> {
        match self {
            Self::Typed(string) => Some(string.as_bytes().to_vec()),
            Self::Ambient(bytes) => Some(bytes),
            Self::List(_) | Self::Nil => None,
        }
    }
}

/// An error number such as `40.12`, and the inserts of its message.
pub struct Fault(pub &'static str, pub Vec<Vec<u8>>);

impl Fault {
    /// Makes an error whose message is all in its one insert.
    pub fn saying(code: &'static str, message: impl ToString) -> Self {
        Self(code, vec![message.to_string().trim_end_matches('.').into()])
    }
}

impl From<rexx_unicode::Error> for Fault {
    fn from(error: rexx_unicode::Error) -> Self {
        advice::leave(Some(&error));
        if *error.kind() == ErrorKind::TooLarge { Self("5", Vec::new()) } else { Self::saying("23.900", error) }
    }
}

impl From<encoding::Error> for Fault {
    fn from(error: encoding::Error) -> Self {
        advice::leave(None);
        let code = match error.kind() {
            encoding::ErrorKind::IllFormed | encoding::ErrorKind::Unmappable => "23.900",
            encoding::ErrorKind::NotLineAddressable => "40.900",
            _ => "93.900",
        };
        Self::saying(code, error)
    }
}

pub fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect()
}

/// Puts the letter of its type, or `A` for ambient, in front of a result. An error is `E`, its
/// number and, after a comma each, its inserts in hexadecimal. `N` is `.nil`, and a list is `L` and
/// then, for each item, its size, a blank and its own tagged form.
pub fn tagged(outcome: Result<Reply>) -> Vec<u8> {
    match outcome {
        Ok(Reply::Typed(string)) => [&[TYPE_LETTERS[string.string_type() as usize]], string.as_bytes()].concat(),
        Ok(Reply::Ambient(bytes)) => [b"A", &bytes[..]].concat(),
        Ok(Reply::Nil) => b"N".into(),
        Ok(Reply::List(items)) => {
            let mut list = b"L".to_vec();
            for item in items.into_iter().map(Ok).map(tagged) {
                list.extend(format!("{} ", item.len()).bytes().chain(item));
            }
            list
        }
        Err(Fault(code, inserts)) => {
            inserts.iter().fold(format!("E{code}"), |text, insert| text + "," + &hex(insert)).into()
        }
    }
}
