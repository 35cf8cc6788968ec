//! What is known about a sequence of bytes.

use crate::StringType;
use crate::unicode::{is_inert_text, nfc, utf8};

/// A property of bytes. Each implies those before it, and holds for any piece cut between code
/// points.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Form {
    Arbitrary,
    WellFormed,
    Normalized,
    /// Only code points that neither compose nor cluster, so that each is a grapheme and any such
    /// strings can be joined without a look at the seam. That rules out CR, because of CR LF.
    Inert,
    /// Inert ASCII: one byte a character in every type.
    Plain,
}

impl Form {
    #[inline]
    pub(crate) fn required_by(string_type: StringType) -> Self {
        match string_type {
            StringType::Bytes => Self::Arbitrary,
            StringType::Codepoints | StringType::Graphemes => Self::WellFormed,
            StringType::Text => Self::Normalized,
        }
    }

    fn weaker(self) -> Self {
        match self {
            Self::Arbitrary | Self::WellFormed => Self::Arbitrary,
            Self::Normalized => Self::WellFormed,
            Self::Inert => Self::Normalized,
            Self::Plain => Self::Inert,
        }
    }
}

/// The bounds within which the strongest [`Form`] of some bytes is known to lie.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub(crate) at_least: Form,
    pub(crate) at_most: Form,
}

impl Facts {
    #[inline]
    pub(crate) fn at_least(form: Form) -> Self {
        Self { at_least: form, at_most: Form::Plain }
    }

    /// Examines `bytes` until the bounds say whether they have the form `wanted`.
    pub(crate) fn settle(&mut self, bytes: &[u8], wanted: Form) {
        // The strong forms are the cheaper ones to check, and the likelier.
        for form in [Form::Plain, Form::WellFormed, Form::Inert, Form::Normalized] {
            if self.at_least >= wanted || self.at_most < wanted {
                return;
            }
            if self.at_least >= form || self.at_most < form {
                continue;
            }
            let holds = match form {
                Form::Arbitrary => true,
                Form::WellFormed => simdutf8::basic::from_utf8(bytes).is_ok(),
                Form::Normalized => nfc::is_normalized(bytes),
                Form::Inert => is_inert_text(bytes),
                Form::Plain => is_plain(bytes),
            };
            if holds {
                self.at_least = form;
            } else {
                self.at_most = form.weaker();
            }
        }
    }

    /// Returns what is known of `head`, which these facts describe, once `tail` follows it.
    #[inline]
    pub(crate) fn joined(self, head: &[u8], tail: &[u8], tail_form: Form) -> Self {
        let mut at_least = self.at_least.min(tail_form);
        if at_least == Form::Normalized && !nfc::joins_cleanly(head, tail) {
            at_least = Form::WellFormed;
        }
        // Nothing that is appended repairs a string, except the rest of its last code point.
        let at_most = if utf8::is_boundary(tail, 0) { self.at_most } else { Form::Inert };
        Self { at_least, at_most }
    }
}

/// Tells whether eight bytes are all ASCII and none is a CR.
#[inline]
pub(crate) fn is_plain_word(word: u64) -> bool {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    // Among ASCII bytes, only a CR becomes zero here, and then borrows into its top bit.
    let borrows = (word ^ (ONES * u64::from(b'\r'))).wrapping_sub(ONES);
    (word | borrows) & (ONES * 0x80) == 0
}

#[inline]
pub(super) fn is_plain(bytes: &[u8]) -> bool {
    let (words, rest) = bytes.as_chunks();
    words.iter().all(|&word| is_plain_word(u64::from_ne_bytes(word)))
        && rest.iter().all(|&byte| byte.is_ascii() && byte != b'\r')
}
