//! Reading and writing UTF-8 a block at a time, with no branch that depends on a character.
//!
//! Both ways, every position gets a value, and those that do not count are then squeezed out. The
//! vector instructions for that are chosen when the program runs.

use std::ops::Range;

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, mask8x64, u8x64};

const LANES: usize = 64;

/// How many bytes, or code points, are converted at a time.
pub(super) const BLOCK: usize = 8 * LANES;

/// Encodes `text` as at most one `T` for each of its bytes.
///
/// `unit` maps a code point below U+10000. A block that has others, or whose units `are_good`
/// rejects, goes to `one_by_one`, which is given its range.
#[inline(always)]
pub(super) fn encode<T, E>(
    text: &str,
    unit: impl Fn(u16) -> T,
    are_good: impl Fn(&[T]) -> bool,
    one_by_one: impl Fn(Range<usize>, &mut Vec<T>) -> Result<(), E>,
) -> Result<Vec<T>, E> {
    let (mut units, mut planes) = (Vec::with_capacity(text.len()), [[0; _]; 2]);
    for (start, block) in (0..).step_by(BLOCK).zip(text.as_bytes().chunks(BLOCK)) {
        let (before, rest) = (units.len(), &text.as_bytes()[start..]);
        let highest = block.iter().fold(0, |highest, &byte| byte.max(highest));
        match highest {
            ..0x80 => units.extend(block.iter().map(|&byte| unit(byte.into()))),
            // All of Latin-1.
            0x80..0xC4 => {
                let len = read(rest, false, &mut planes);
                units.extend(planes[0][..len].iter().map(|&low| unit(low.into())));
            }
            0xC4..0xF0 => {
                let len = read(rest, true, &mut planes);
                let halves = planes[0][..len].iter().zip(&planes[1]);
                units.extend(halves.map(|(&low, &high)| unit(u16::from(high) << 8 | u16::from(low))));
            }
            _ => {}
        }
        if highest >= 0xF0 || !are_good(&units[before..]) {
            units.truncate(before);
            one_by_one(text.ceil_char_boundary(start)..text.ceil_char_boundary(start + BLOCK), &mut units)?;
        }
    }
    Ok(units)
}

/// The low and the high bytes of some code points.
type Planes = [[u8; BLOCK]; 2];

/// Decodes the code points that start in the first block of `text`, and counts them. Unless they
/// are `wide`, they have no high bytes.
fn read(text: &[u8], wide: bool, planes: &mut Planes) -> usize {
    dispatch!(Level::new(), simd => read_with(simd, text, wide, planes))
}

#[inline(always)]
fn read_with<S: Simd>(simd: S, text: &[u8], wide: bool, [low, high]: &mut Planes) -> usize {
    let mut len = 0;
    for start in (0..text.len().min(BLOCK)).step_by(LANES) {
        let rest = &text[start..];
        let mut last: [u8; LANES + 2];
        let window = match rest.first_chunk() {
            Some(window) => window,
            None => {
                // No code point starts with this padding.
                last = [0x80; _];
                last[..rest.len()].copy_from_slice(rest);
                &last
            }
        };
        let lead = u8x64::from_slice(simd, &window[..LANES]);
        let second = u8x64::from_slice(simd, &window[1..=LANES]);
        let is_ascii = lead.simd_lt(0x80);
        let is_start = is_ascii | lead.simd_ge(0xC0);
        let mut lows = lead << 6 | second & 0x3F;
        if wide {
            let (third, has_three) = (u8x64::from_slice(simd, &window[2..]), lead.simd_ge(0xE0));
            let highs = has_three.select(lead << 4 | second >> 2 & 0xF, lead >> 2 & 7);
            lows = has_three.select(second << 6 | third & 0x3F, lows);
            pack(is_ascii.select(u8x64::splat(simd, 0), highs), is_start, &mut high[len..]);
        }
        len += pack(is_ascii.select(lead, lows), is_start, &mut low[len..]);
    }
    len
}

/// Writes the bytes that are `kept` to the start of `room`, and counts them.
#[inline(always)]
fn pack<S: Simd>(bytes: u8x64<S>, kept: mask8x64<S>, room: &mut [u8]) -> usize {
    bytes.compress(kept).store_slice(&mut room[..LANES]);
    kept.to_bitmask().count_ones() as usize
}

/// Room in which code points become a `str`.
pub(super) struct Writer {
    code_points: [u16; BLOCK],
    utf8: [u8; 3 * BLOCK + LANES],
}

impl Writer {
    pub(super) fn new() -> Self {
        Self { code_points: [0; _], utf8: [0; _] }
    }

    /// Converts up to a [`BLOCK`] of items, none of which stands for a surrogate.
    #[inline(always)]
    pub(super) fn write<T: Copy>(&mut self, items: &[T], code_point: impl Fn(T) -> u16) -> &str {
        self.code_points.iter_mut().zip(items).for_each(|(slot, &item)| *slot = code_point(item));
        self.convert(items.len())
    }

    fn convert(&mut self, count: usize) -> &str {
        // Each zero that fills up the last vector makes one byte.
        let filled = count.next_multiple_of(LANES / 2);
        self.code_points[count..filled].fill(0);
        let len = dispatch!(Level::new(), simd => write_with(simd, &self.code_points[..filled], &mut self.utf8));
        simdutf8::basic::from_utf8(&self.utf8[..len - (filled - count)]).expect("whole sequences are well-formed")
    }
}

#[inline(always)]
fn write_with<S: Simd>(simd: S, code_points: &[u16], room: &mut [u8]) -> usize {
    match code_points.iter().fold(0, |bits, code_point| bits | code_point) {
        ..0x80 => {
            room.iter_mut().zip(code_points).for_each(|(byte, &code_point)| *byte = code_point as u8);
            code_points.len()
        }
        0x80..0x800 => write_sequences(
            simd,
            code_points,
            room,
            #[inline(always)]
            |code| short_sequence(code).to_le_bytes(),
        ),
        _ => write_sequences(
            simd,
            code_points,
            room,
            #[inline(always)]
            |code| sequence(code).to_le_bytes(),
        ),
    }
}

/// Gives each code point `WIDTH` bytes, and drops the zeros that fill up a shorter sequence.
#[inline(always)]
fn write_sequences<S: Simd, const WIDTH: usize>(
    simd: S,
    code_points: &[u16],
    room: &mut [u8],
    sequence: impl Fn(u16) -> [u8; WIDTH],
) -> usize {
    let leads: [u8; LANES] = std::array::from_fn(|lane| u8::from(lane % WIDTH == 0));
    let (leads, mut len) = (u8x64::from_slice(simd, &leads), 0);
    for group in code_points.chunks_exact(LANES / WIDTH) {
        let mut bytes = [0; LANES];
        for (slot, &code_point) in bytes.as_chunks_mut().0.iter_mut().zip(group) {
            *slot = sequence(code_point);
        }
        let bytes = u8x64::from_slice(simd, &bytes);
        len += pack(bytes, (bytes | leads).simd_gt(0), &mut room[len..]);
    }
    len
}

/// Returns the UTF-8 of a code point below U+0800, from the lowest byte on.
#[inline(always)]
fn short_sequence(code: u16) -> u16 {
    if code < 0x80 { code } else { 0x80C0 | code >> 6 | (code & 0x3F) << 8 }
}

#[inline(always)]
fn sequence(code_point: u16) -> u32 {
    let code = u32::from(code_point);
    let of_three = 0x80_80E0 | code >> 12 | (code >> 6 & 0x3F) << 8 | (code & 0x3F) << 16;
    if code < 0x800 { short_sequence(code_point).into() } else { of_three }
}
