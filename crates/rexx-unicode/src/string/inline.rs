//! Short strings, kept in the value itself and built in registers.

use super::form::{Form, is_plain_word};
use crate::StringType;
use crate::unicode::case::Mapping;

#[derive(Clone, Copy)]
pub(super) struct Inline {
    /// The length, the type and what is known of the form. The enum around this takes the only
    /// other byte there is.
    header: u8,
    /// Zero after the end of the string.
    bytes: [u8; Self::CAPACITY],
}

impl Inline {
    pub(super) const CAPACITY: usize = 14;

    const TYPE_MASK: u8 = 0b11;
    const PLAIN: u8 = 0b100;
    const INERT: u8 = 0b1000;
    const LENGTH_SHIFT: u8 = 4;

    #[inline]
    pub(super) const fn empty(string_type: StringType) -> Self {
        Self { header: Self::PLAIN | string_type as u8, bytes: [0; _] }
    }

    #[inline(always)]
    pub(super) fn new(bytes: &[u8], string_type: StringType) -> Option<Self> {
        match *bytes {
            // Loops over a string make many of these, and with a known length most of the work folds away.
            [byte] => Some(Self::from_bits(byte.into(), 1, string_type)),
            _ if bytes.len() <= Self::CAPACITY => Some(Self::from_bits(load(bytes), bytes.len(), string_type)),
            _ => None,
        }
    }

    /// Joins two strings, if the result fits.
    #[inline]
    pub(super) fn joined(&self, tail: &Self, blank: bool, string_type: StringType) -> Option<Self> {
        let seam = self.len() + usize::from(blank);
        let len = seam + tail.len();
        (len <= Self::CAPACITY).then(|| {
            let blank = u128::from(if blank { b' ' } else { 0 });
            let bits = self.bits() | blank << (8 * self.len()) | tail.bits() << (8 * seam);
            Self::from_bits(bits, len, string_type).knowing(self.known_form().min(tail.known_form()))
        })
    }

    /// Appends pieces for which there is [room](Self::room), unless a seam would need checking.
    #[inline]
    pub(super) fn push_all(&mut self, pieces: &[(bool, &[u8])]) -> bool {
        let (mut bits, mut len) = (0, 0);
        for &(blank, piece) in pieces.iter().rev() {
            bits = bits << (8 * piece.len()) | load(piece);
            bits = if blank { bits << 8 | u128::from(b' ') } else { bits };
            len += usize::from(blank) + piece.len();
        }
        let tail = Self::from_bits(bits, len, StringType::Bytes);
        let is_seamless = tail.is_plain() || !self.string_type().is_unicode();
        if is_seamless && let Some(joined) = self.joined(&tail, false, self.string_type()) {
            *self = joined;
        }
        is_seamless
    }

    /// Returns how many more bytes would fit.
    #[inline]
    pub(super) fn room(&self) -> usize {
        Self::CAPACITY - self.len()
    }

    /// Puts copies of `pad` on either side of `middle`, if the result fits.
    #[inline]
    pub(super) fn padded(before: usize, middle: &[u8], after: usize, pad: u8, string_type: StringType) -> Option<Self> {
        let len = before.saturating_add(middle.len()).saturating_add(after);
        (len <= Self::CAPACITY).then(|| {
            let pads = |count: usize| u128::from_ne_bytes([pad; 16]) & ((1 << (8 * count)) - 1);
            let bits = pads(before) | load(middle) << (8 * before) | pads(after) << (8 * (len - after));
            Self::from_bits(bits, len, string_type)
        })
    }

    /// Records that the bytes have `form`.
    #[inline]
    pub(super) fn knowing(mut self, form: Form) -> Self {
        self.header |= if form >= Form::Inert { Self::INERT } else { 0 };
        self
    }

    #[inline]
    pub(super) fn known_form(&self) -> Form {
        if self.is_plain() {
            Form::Plain
        } else if self.header & Self::INERT != 0 {
            Form::Inert
        } else {
            Form::required_by(self.string_type())
        }
    }

    /// Changes the case of ASCII letters. Having a fixed size, this is a few vector instructions.
    #[inline]
    pub(super) fn map_ascii_case(mut self, mapping: Mapping) -> Self {
        let mut bytes = self.bits().to_le_bytes();
        mapping.apply_to_ascii(&mut bytes);
        self.bytes.copy_from_slice(&bytes[..Self::CAPACITY]);
        self
    }

    #[inline]
    pub(super) fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len().min(Self::CAPACITY)]
    }

    #[inline]
    pub(super) fn is_plain(&self) -> bool {
        self.header & Self::PLAIN != 0
    }

    #[inline]
    pub(super) fn string_type(&self) -> StringType {
        match self.header & Self::TYPE_MASK {
            0 => StringType::Bytes,
            1 => StringType::Codepoints,
            2 => StringType::Graphemes,
            _ => StringType::Text,
        }
    }

    #[inline]
    pub(super) fn set_type(&mut self, string_type: StringType) {
        self.header = self.header & !Self::TYPE_MASK | string_type as u8;
    }

    #[inline]
    pub(super) fn has_same_bytes(&self, other: &Self) -> bool {
        self.len() == other.len() && self.bytes == other.bytes
    }

    #[inline]
    fn len(&self) -> usize {
        usize::from(self.header >> Self::LENGTH_SHIFT)
    }

    #[inline]
    fn bits(&self) -> u128 {
        load(&self.bytes)
    }

    #[inline(always)]
    fn from_bits(bits: u128, len: usize, string_type: StringType) -> Self {
        let is_plain = is_plain_word(bits as u64) & is_plain_word((bits >> 64) as u64);
        let plain = if is_plain { Self::PLAIN } else { 0 };
        let [bytes @ .., _, _] = bits.to_le_bytes();
        Self { header: (len as u8) << Self::LENGTH_SHIFT | plain | string_type as u8, bytes }
    }
}

/// Reads up to 15 bytes as a little-endian number. Overlapping loads of a fixed size are several
/// times faster than a call to `memcpy`.
#[inline(always)]
fn load(bytes: &[u8]) -> u128 {
    let len = bytes.len();
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let high = u64::from_le_bytes(last) >> 8 >> (8 * (15 - len));
        u128::from(u64::from_le_bytes(first)) | u128::from(high) << 64
    } else if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(half)));
        u128::from(first | last << (8 * (len - 4)))
    } else if len > 0 {
        let placed = |at: usize| u32::from(bytes[at]) << (8 * at);
        u128::from(placed(0) | placed(len / 2) | placed(len - 1))
    } else {
        0
    }
}
