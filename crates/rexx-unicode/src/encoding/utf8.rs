//! UTF-8 and its variants.

use super::options::spells;
use super::{Encoding, Error, Handling, Step, Target};

/// UTF-8, or a variant that writes U+0000 or surrogates differently.
///
/// ```
/// use rexx_unicode::encoding::{Handling, Target, Utf8Format};
///
/// let java = b"\xC0\x80\xED\xA0\xBD\xED\xB8\x80";
/// assert_eq!(Utf8Format::Mutf8.decode(java, Target::Wtf8, Handling::Syntax)?, "\0😀".as_bytes());
/// # Ok::<(), rexx_unicode::encoding::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Utf8Format {
    /// The standard form.
    #[default]
    Utf8,
    /// U+0000 is `C0 80`.
    Utf8Z,
    /// Lone surrogates are allowed.
    Wtf8,
    /// Lone surrogates are allowed, and a code point above U+FFFF is a pair of them.
    Cesu8,
    /// Java's form: CESU-8 in which U+0000 is `C0 80`.
    Mutf8,
}

impl Utf8Format {
    /// Returns the name, such as `CESU-8`.
    pub fn name(self) -> &'static str {
        ["UTF-8", "UTF-8Z", "WTF-8", "CESU-8", "MUTF-8"][self as usize]
    }

    /// Reads a name in any case, with or without its hyphen. An empty one means UTF-8.
    ///
    /// # Errors
    ///
    /// For any other word.
    pub fn from_name(name: impl AsRef<[u8]>) -> Result<Self, Error> {
        let name = name.as_ref().trim_ascii();
        [Self::Utf8, Self::Utf8Z, Self::Wtf8, Self::Cesu8, Self::Mutf8]
            .into_iter()
            .find(|format| name.is_empty() || spells(name, format.name()))
            .ok_or_else(|| Error::quoting("Invalid format", name))
    }

    /// Tells whether `bytes` are well-formed in this format.
    pub fn is_valid(self, bytes: &[u8]) -> bool {
        match self {
            Self::Utf8 => Encoding::UTF_8.is_valid(bytes),
            _ => self.to_wtf8(bytes, Handling::Syntax).is_ok(),
        }
    }

    /// Decodes `bytes` to `target`.
    ///
    /// # Errors
    ///
    /// If the format allows surrogates and the target does not. With [`Handling::Syntax`], also
    /// the first ill-formed sequence.
    pub fn decode(self, bytes: &[u8], target: Target, handling: Handling) -> Result<Vec<u8>, Error> {
        self.check(target)?;
        let narrow = match self {
            Self::Utf8 => Encoding::UTF_8.decode(bytes, handling)?.into(),
            _ => handling.settle(self.to_wtf8(bytes, handling))?,
        };
        Ok(if target.is_wide() { widen(&narrow) } else { narrow })
    }

    pub(super) fn check(self, target: Target) -> Result<(), Error> {
        if self.has_surrogates() && !target.holds_surrogates() {
            return Err(Error::argument(format!(
                "Conflicting target '{}' and format '{}'",
                target.name(),
                self.name()
            )));
        }
        Ok(())
    }

    fn has_surrogates(self) -> bool {
        matches!(self, Self::Wtf8 | Self::Cesu8 | Self::Mutf8)
    }

    fn to_wtf8(self, bytes: &[u8], handling: Handling) -> Result<Vec<u8>, Error> {
        let (hides_zero, pairs) =
            (matches!(self, Self::Utf8Z | Self::Mutf8), matches!(self, Self::Cesu8 | Self::Mutf8));
        let (mut decoded, mut offset) = (Vec::with_capacity(bytes.len()), 0);
        let mut buffer = [0; 4];
        while let rest @ [_, ..] = &bytes[offset..] {
            // What the next bytes stand for if they are valid, and how many they are.
            let (piece, length): (Option<&[u8]>, _) = match *rest {
                [0, ..] if hides_zero => (None, 1),
                [0xC0, 0x80, ..] if hides_zero => (Some(b"\0"), 2),
                [0xF0..=0xFF, ..] if pairs => (None, 1),
                [0xED, 0xA0..=0xAF, 0x80..=0xBF, 0xED, 0xB0..=0xBF, 0x80..=0xBF, ..] if self.has_surrogates() => {
                    let units = [&rest[..3], &rest[3..6]].map(|half| value(half) as u16);
                    match char::decode_utf16(units).next() {
                        Some(Ok(character)) if pairs => (Some(character.encode_utf8(&mut buffer).as_bytes()), 6),
                        _ if handling == Handling::Replace => (Some("\u{FFFD}\u{FFFD}".as_bytes()), 6),
                        _ => (None, 6),
                    }
                }
                [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..] if self.has_surrogates() => (Some(&rest[..3]), 3),
                [0xED, 0xA0..=0xBF, ..] if self.has_surrogates() => (None, 2),
                _ => match step(rest) {
                    Step::Char(_, length) => (Some(&rest[..length]), length),
                    Step::IllFormed(length) => (None, length),
                    _ => (None, rest.len()),
                },
            };
            if piece.is_none() && handling != Handling::Replace {
                return Err(Error::ill_formed(self.name(), bytes, offset, length));
            }
            decoded.extend_from_slice(piece.unwrap_or("\u{FFFD}".as_bytes()));
            offset += length;
        }
        Ok(decoded)
    }
}

/// Returns the code point of one whole sequence, which may be a surrogate.
fn value(sequence: &[u8]) -> u32 {
    let lead = sequence[0] & (0x7F >> sequence[0].leading_ones());
    sequence[1..].iter().fold(lead.into(), |value, byte| value << 6 | u32::from(byte & 0x3F))
}

/// Turns well-formed WTF-8 into four bytes per code point.
pub(super) fn widen(narrow: &[u8]) -> Vec<u8> {
    let sequences = narrow.chunk_by(|_, next| crate::unicode::utf8::is_continuation(*next));
    sequences.flat_map(|sequence| value(sequence).to_be_bytes()).collect()
}

/// Returns the longest start of `bytes` that is well-formed.
#[inline]
pub(super) fn valid_start(bytes: &[u8]) -> &str {
    simdutf8::compat::from_utf8(bytes)
        .or_else(|error| simdutf8::basic::from_utf8(&bytes[..error.valid_up_to()]))
        .unwrap_or_default()
}

#[inline]
pub(super) fn step(bytes: &[u8]) -> Step {
    let width = match bytes.first() {
        Some(&byte @ ..0x80) => return Step::Char(byte.into(), 1),
        Some(lead) => lead.leading_ones() as usize,
        None => 0,
    };
    match str::from_utf8(&bytes[..width.min(bytes.len())]) {
        Ok(text) => text.chars().next().map_or(Step::Incomplete, |character| Step::Char(character, width)),
        Err(error) => error.error_len().map_or(Step::Incomplete, Step::IllFormed),
    }
}
