//! Short strings, kept in the value itself and built in registers.

use super::form::{Form, flaws};
use super::results::Part;
use crate::StringType;
use crate::scan::load;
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
    const INERT: u8 = 0b1000;
    /// Includes the bit of the weaker form, so that the form of two strings is their common bits.
    const PLAIN: u8 = 0b100 | Self::INERT;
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
    #[inline(always)]
    pub(super) fn joined(&self, tail: &Self, blank: bool, string_type: StringType) -> Option<Self> {
        let len = self.len() + usize::from(blank) + tail.len();
        if len > Self::CAPACITY {
            return None;
        }
        let bits = self.bits() | after_blank(blank, tail.bits()) << (8 * self.len());
        Some(Self::from_fields(bits, len, self.header & tail.header & Self::PLAIN | string_type as u8))
    }

    /// Appends pieces for which there is [room](Self::room), unless a seam would need checking.
    #[inline(always)]
    pub(super) fn push_all(&mut self, pieces: &[(bool, &[u8])], additional: usize) -> bool {
        let mut tail = 0;
        for &(blank, piece) in pieces.iter().rev() {
            tail = after_blank(blank, tail << (8 * piece.len()) | load(piece));
        }
        let kept = match are_plain(tail) {
            true => Self::PLAIN | Self::TYPE_MASK,
            false if self.string_type().is_unicode() => return false,
            false => Self::TYPE_MASK,
        };
        *self = Self::from_fields(self.bits() | tail << (8 * self.len()), self.len() + additional, self.header & kept);
        true
    }

    /// Returns how many more bytes would fit.
    #[inline]
    pub(super) fn room(&self) -> usize {
        Self::CAPACITY - self.len()
    }

    /// Joins parts that have `len` bytes in all, if that many fit.
    #[inline(always)]
    pub(super) fn of_parts(parts: &[Part<'_>], len: usize, string_type: StringType) -> Option<Self> {
        if len > Self::CAPACITY {
            return None;
        }
        let mut bits = 0_u128;
        for part in parts.iter().rev() {
            bits = match *part {
                Part::Once(bytes) => bits << (8 * bytes.len()) | load(bytes),
                Part::Copies(_, 0) | Part::Copies([], _) => bits,
                Part::Copies(&[byte], count) => {
                    bits << (8 * count) | u128::from_ne_bytes([byte; 16]) >> (128 - 8 * count)
                }
                Part::Copies(bytes, count) => (0..count).fold(bits, |bits, _| bits << (8 * bytes.len()) | load(bytes)),
            };
        }
        Some(Self::from_bits(bits, len, string_type))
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

    /// Changes the case of ASCII letters.
    #[inline]
    pub(super) fn map_ascii_case(&self, mapping: Mapping) -> Self {
        let half = |shift: u32| u128::from(mapping.apply_to_lanes((self.bits() >> shift) as u64)) << shift;
        Self::from_fields(half(0) | half(64), self.len(), self.header & (Self::PLAIN | Self::TYPE_MASK))
    }

    /// Reverses the bytes, which must each be a character.
    #[inline]
    pub(super) fn reversed(&self) -> Self {
        let bits = self.bits().swap_bytes() >> 8 >> (8 * (15 - self.len()));
        Self::from_fields(bits, self.len(), if self.is_plain() { Self::PLAIN } else { 0 } | self.string_type() as u8)
    }

    #[inline]
    pub(super) fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len().min(Self::CAPACITY)]
    }

    #[inline]
    pub(super) fn is_plain(&self) -> bool {
        self.header & (Self::PLAIN & !Self::INERT) != 0
    }

    #[inline]
    pub(super) fn string_type(&self) -> StringType {
        // A `match` here turns the caller's tests of the type into an indirect jump.
        StringType::ALL[usize::from(self.header & Self::TYPE_MASK)]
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
        Self::from_fields(bits, len, if are_plain(bits) { Self::PLAIN } else { 0 } | string_type as u8)
    }

    #[inline(always)]
    fn from_fields(bits: u128, len: usize, form_and_type: u8) -> Self {
        let [bytes @ .., _, _] = bits.to_le_bytes();
        Self { header: (len as u8) << Self::LENGTH_SHIFT | form_and_type, bytes }
    }
}

#[inline(always)]
fn after_blank(blank: bool, bits: u128) -> u128 {
    if blank { bits << 8 | u128::from(b' ') } else { bits }
}

#[inline(always)]
fn are_plain(bits: u128) -> bool {
    flaws(bits as u64) | flaws((bits >> 64) as u64) == 0
}
