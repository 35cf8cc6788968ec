//! What is known about a sequence of bytes.

use crate::StringType;
use crate::scan::{MARKS, ONES, lanes_at};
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
///
/// After an edit, `at_most` may still deny that they are inert or plain. That only costs speed.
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

    /// Returns what is known of well-formed bytes after an edit that leaves them with `form`.
    ///
    /// The edit may have removed the only code point that was not inert or plain, but looking for
    /// another would read the whole string after every edit.
    pub(crate) fn edited(self, form: Form) -> Self {
        Self { at_least: form, at_most: self.at_most.max(Form::Normalized) }
    }

    /// Tells whether nothing is known that appending could spoil.
    #[inline]
    pub(crate) fn are_vague(self) -> bool {
        self.at_least == Form::Arbitrary && self.at_most != Form::Arbitrary
    }
}

/// Returns zero if eight bytes are all ASCII and none is a CR.
#[inline(always)]
pub(super) fn flaws(lanes: u64) -> u64 {
    // Among ASCII bytes, only a CR becomes zero here, and then borrows into its top bit.
    let borrows = (lanes ^ (ONES * u64::from(b'\r'))).wrapping_sub(ONES);
    (lanes | borrows) & MARKS
}

#[inline(always)]
pub(super) fn is_plain(bytes: &[u8]) -> bool {
    match bytes.len() {
        0 => true,
        1..=8 => flaws(lanes_at(bytes, 0, 0)) == 0,
        len @ 9..=16 => flaws(lanes_at(bytes, 0, 0)) | flaws(lanes_at(bytes, len - 8, 0)) == 0,
        _ => is_long_and_plain(bytes),
    }
}

fn is_long_and_plain(bytes: &[u8]) -> bool {
    let is_plain = |block: &[u8; 16]| flaws(lanes_at(block, 0, 0)) | flaws(lanes_at(block, 8, 0)) == 0;
    bytes.as_chunks().0.iter().all(is_plain) && bytes.last_chunk().is_some_and(is_plain)
}
