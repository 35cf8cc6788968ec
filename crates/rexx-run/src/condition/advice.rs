//! The line of advice that follows an untrapped error about bytes that are not UTF-8.

use rexx_unicode::{Error, ErrorKind};

/// The bytes beyond ASCII that streams without an encoding have given to a Unicode package.
#[derive(Clone, Copy, Default)]
pub struct Undecoded(u128);

impl Undecoded {
    #[inline]
    pub fn note(&mut self, bytes: &[u8]) {
        if !bytes.is_ascii() {
            self.0 |= bytes.iter().filter_map(|byte| byte.checked_sub(0x80)).fold(0, |set, bit| set | 1 << bit);
        }
    }

    /// Names the likely cause of `error`, and its cure.
    pub fn advice(self, error: &Error) -> Option<&'static str> {
        let ErrorKind::IllFormed { bytes, .. } = error.kind() else { return None };
        let was_read = bytes.first().and_then(|byte| byte.checked_sub(0x80)).is_some_and(|bit| self.0 >> bit & 1 == 1);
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
