//! UTF-16 and UTF-32.

use std::convert::Infallible;
use std::ops::Range;

use super::Step;
use super::blocks::{self, BLOCK, Writer};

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

/// Decodes a well-formed start of UTF-32, and returns how many bytes that took.
pub(super) fn decode_run32(order: Order, bytes: &[u8], text: &mut String) -> usize {
    let characters = bytes.as_chunks().0.iter().map_while(|unit| char::from_u32(order.read32(*unit)));
    characters.fold(0, |length, character| {
        text.push(character);
        length + 4
    })
}

/// Decodes a well-formed start of UTF-16, and returns how many bytes that took.
pub(super) fn decode_run16(order: Order, bytes: &[u8], text: &mut String) -> usize {
    match order {
        Order::Big => decode_units(bytes.as_chunks().0, text, u16::from_be_bytes),
        Order::Little => decode_units(bytes.as_chunks().0, text, u16::from_le_bytes),
    }
}

fn decode_units(units: &[[u8; 2]], text: &mut String, read: impl Fn([u8; 2]) -> u16) -> usize {
    let (mut writer, mut done) = (Writer::new(), 0);
    while done < units.len() {
        let block = &units[done..units.len().min(done + BLOCK)];
        if block.iter().fold(false, |found, &unit| found | (read(unit) & 0xF800 == 0xD800)) {
            let before = done;
            for character in char::decode_utf16(block.iter().map(|&unit| read(unit))).map_while(Result::ok) {
                text.push(character);
                done += character.len_utf16();
            }
            // A pair that the block cuts in two starts the next block, so only a fault makes no progress.
            if done == before {
                break;
            }
        } else {
            text.push_str(writer.write(block, &read));
            done += block.len();
        }
    }
    2 * done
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
    match order {
        Order::Big => encode_units(text, u16::to_be_bytes),
        Order::Little => encode_units(text, u16::to_le_bytes),
    }
}

fn encode_units(text: &str, write: impl Fn(u16) -> [u8; 2]) -> Vec<u8> {
    let one_by_one = |range: Range<usize>, units: &mut Vec<_>| {
        units.extend(text[range].encode_utf16().map(&write));
        Ok::<_, Infallible>(())
    };
    let Ok(units) = blocks::encode(text, &write, |_| true, one_by_one);
    units.into_flattened()
}

pub(super) fn encode32(order: Order, text: &str) -> Vec<u8> {
    let mut units = Vec::with_capacity(text.chars().count());
    units.extend(text.chars().map(u32::from).map(|value| match order {
        Order::Big => value.to_be_bytes(),
        Order::Little => value.to_le_bytes(),
    }));
    units.into_flattened()
}
