//! The line of advice that follows an untrapped error about bytes that are not UTF-8.

use crate::{Error, ErrorKind};

/// The bytes beyond ASCII that streams without an encoding have given to a Unicode package.
///
/// ```
/// use rexx_unicode::{RexxString, StringType, Undecoded};
///
/// let mut undecoded = Undecoded::default();
/// undecoded.note("größe".as_bytes());
/// let error = RexxString::new(b"gr\xC3", StringType::Text).unwrap_err();
/// assert!(undecoded.advice(&error).unwrap().contains("DefaultEncoding"));
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Undecoded {
    set: u128,
    examined: usize,
}

impl Undecoded {
    /// Adds what a stream has given.
    #[inline]
    pub fn note(&mut self, bytes: &[u8]) {
        // Beyond this much, any byte may as well have come from a stream, and reading costs nothing more.
        const MOST_EXAMINED: usize = 64 << 10;
        if self.examined < MOST_EXAMINED && !bytes.is_ascii() {
            self.examined += bytes.len();
            let bits = bytes.iter().filter_map(|byte| byte.checked_sub(0x80));
            self.set |= if self.examined < MOST_EXAMINED { bits.fold(0, |set, bit| set | 1 << bit) } else { u128::MAX };
        }
    }

    /// Names the likely cause of `error`, and its cure.
    pub fn advice(self, error: &Error) -> Option<&'static str> {
        let ErrorKind::IllFormed { bytes, .. } = error.kind() else { return None };
        let was_read =
            bytes.first().and_then(|byte| byte.checked_sub(0x80)).is_some_and(|bit| self.set >> bit & 1 == 1);
        Some(if was_read {
            "A stream was read without an encoding, so it gave BYTES. To read text, start the program with \
             \"Options DefaultEncoding UTF-8\" (or the file's encoding), or open the stream with ENCODING."
        } else if error.is_cut_character() {
            "A BYTES string seems to have been cut inside a character. Convert it with Text() before cutting it."
        } else {
            "Binary data cannot be joined to text. Make the other strings BYTES too, with Bytes(), a Y suffix or \
             \"Options DefaultString Bytes\"; or, if it is text in another encoding, use Decode()."
        })
    }
}
