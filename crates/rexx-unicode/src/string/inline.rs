//! Short strings, kept in the value itself and built in registers.

use super::form::is_plain_word;
use crate::StringType;

#[derive(Clone, Copy)]
pub(super) struct Inline {
    /// The length, the type and whether the bytes are plain. The enum around this takes the only
    /// other byte there is.
    header: u8,
    /// Zero after the end of the string.
    bytes: [u8; Self::CAPACITY],
}

impl Inline {
    pub(super) const CAPACITY: usize = 14;

    const TYPE_MASK: u8 = 0b11;
    const PLAIN: u8 = 0b100;
    const LENGTH_SHIFT: u8 = 4;

    #[inline]
    pub(super) const fn empty(string_type: StringType) -> Self {
        Self {
            header: Self::PLAIN | string_type as u8,
            bytes: [0; _],
        }
    }

    #[inline]
    pub(super) fn new(bytes: &[u8], string_type: StringType) -> Option<Self> {
        (bytes.len() <= Self::CAPACITY)
            .then(|| Self::from_bits(load(bytes), bytes.len(), string_type))
    }

    /// Joins two strings, if the result fits.
    #[inline]
    pub(super) fn joined(&self, tail: &Self, blank: bool, string_type: StringType) -> Option<Self> {
        let seam = self.len() + usize::from(blank);
        let len = seam + tail.len();
        (len <= Self::CAPACITY).then(|| {
            let blank = u128::from(if blank { b' ' } else { 0 });
            let bits = self.bits() | blank << (8 * self.len()) | tail.bits() << (8 * seam);
            Self::from_bits(bits, len, string_type)
        })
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

    #[inline]
    fn from_bits(bits: u128, len: usize, string_type: StringType) -> Self {
        let is_plain = is_plain_word(bits as u64) & is_plain_word((bits >> 64) as u64);
        let plain = if is_plain { Self::PLAIN } else { 0 };
        let [bytes @ .., _, _] = bits.to_le_bytes();
        Self {
            header: (len as u8) << Self::LENGTH_SHIFT | plain | string_type as u8,
            bytes,
        }
    }
}

/// Reads up to 15 bytes as a little-endian number. Overlapping loads of a fixed size are several
/// times faster than a call to `memcpy`.
#[inline]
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
