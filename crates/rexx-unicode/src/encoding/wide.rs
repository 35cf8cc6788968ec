//! UTF-16 and UTF-32.

use super::Step;

#[derive(Clone, Copy)]
pub(super) enum Order {
    Big,
    Little,
}

impl Order {
    #[inline]
    pub fn read16(self, unit: [u8; 2]) -> u16 {
        match self {
            Self::Big => u16::from_be_bytes(unit),
            Self::Little => u16::from_le_bytes(unit),
        }
    }

    #[inline]
    pub fn read32(self, unit: [u8; 4]) -> u32 {
        match self {
            Self::Big => u32::from_be_bytes(unit),
            Self::Little => u32::from_le_bytes(unit),
        }
    }
}

/// Decodes units for as long as each is a character, and returns how many bytes that took.
#[inline]
pub(super) fn decode_run<const N: usize>(bytes: &[u8], text: &mut String, read: impl Fn([u8; N]) -> u32) -> usize {
    let characters = bytes.as_chunks().0.iter().map_while(|unit| char::from_u32(read(*unit)));
    characters.fold(0, |length, character| {
        text.push(character);
        length + N
    })
}

pub(super) fn step16(order: Order, bytes: &[u8]) -> Step {
    let units = bytes.as_chunks().0;
    match char::decode_utf16(units.iter().map(|unit| order.read16(*unit))).next() {
        Some(Ok(character)) => Step::Char(character, 2 * character.len_utf16()),
        Some(Err(error)) if units.len() > 1 || error.unpaired_surrogate() >= 0xDC00 => Step::IllFormed(2),
        _ => Step::Incomplete,
    }
}

pub(super) fn step32(order: Order, bytes: &[u8]) -> Step {
    bytes.first_chunk().map_or(Step::Incomplete, |unit| {
        char::from_u32(order.read32(*unit)).map_or(Step::IllFormed(4), |character| Step::Char(character, 4))
    })
}

pub(super) fn encode16(order: Order, text: &str) -> Vec<u8> {
    let mut units = vec![0; text.len()];
    let length = encoding_rs::mem::convert_str_to_utf16(text, &mut units);
    let units = units[..length].iter();
    let pairs: Vec<_> = match order {
        Order::Big => units.map(|unit| unit.to_be_bytes()).collect(),
        Order::Little => units.map(|unit| unit.to_le_bytes()).collect(),
    };
    pairs.into_flattened()
}

pub(super) fn encode32(order: Order, text: &str) -> Vec<u8> {
    let mut units = Vec::with_capacity(text.chars().count());
    units.extend(text.chars().map(u32::from).map(|value| match order {
        Order::Big => value.to_be_bytes(),
        Order::Little => value.to_le_bytes(),
    }));
    units.into_flattened()
}
