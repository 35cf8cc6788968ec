//! Reading and writing UTF-8 a block at a time, with no branch that depends on a character.
//!
//! Every position of a block gets a value, which the compiler works out on vectors. Each value is
//! then stored, and the place of the next moves on only by as much as that one counts.

use std::ops::Range;

use super::utf8::valid_start;
use crate::unicode::utf8::is_continuation;

const BLOCK: usize = 64;

/// A block, and the two bytes that may finish its last code point.
type Window = [u8; BLOCK + 2];

/// Encodes `text` as at most one `T` for each of its bytes.
///
/// `unit` maps a code point below U+10000. A block that has others, or whose units `are_good`
/// rejects, goes to `one_by_one`. That is given the block's range and room for its units, and
/// returns their number.
#[inline(always)]
pub(super) fn encode<T: Copy + Default, E>(
    text: &str,
    unit: impl Fn(u16) -> T,
    are_good: impl Fn(&[T; BLOCK], usize) -> bool,
    one_by_one: impl Fn(Range<usize>, &mut [T]) -> Result<usize, E>,
) -> Result<Vec<T>, E> {
    let (mut units, mut len) = (vec![T::default(); text.len() + BLOCK], 0);
    for start in (0..text.len()).step_by(BLOCK) {
        let rest = &text.as_bytes()[start..];
        let mut last: Window;
        let window = match rest.first_chunk() {
            Some(window) => window,
            None => {
                // No code point starts with this padding.
                last = [0x80; _];
                last[..rest.len()].copy_from_slice(rest);
                &last
            }
        };
        let room = units[len..].first_chunk_mut().expect("there is a block to spare");
        let count = match window[..BLOCK].iter().fold(0, |highest, &byte| byte.max(highest)) {
            ..0x80 => {
                room.iter_mut().zip(window).for_each(|(slot, &byte)| *slot = unit(byte.into()));
                Some(BLOCK)
            }
            ..0xE0 => Some(map_code_points::<2, T>(window, room, &unit)),
            ..0xF0 => Some(map_code_points::<3, T>(window, room, &unit)),
            _ => None,
        };
        len += match count.filter(|&count| are_good(room, count)) {
            Some(count) => count,
            None => {
                one_by_one(text.ceil_char_boundary(start)..text.ceil_char_boundary(start + BLOCK), &mut units[len..])?
            }
        };
    }
    units.truncate(len);
    Ok(units)
}

/// Maps the code points that start in a block and have at most `WIDTH` bytes, and counts them.
#[inline(always)]
fn map_code_points<const WIDTH: usize, T>(window: &Window, room: &mut [T; BLOCK], unit: impl Fn(u16) -> T) -> usize {
    let (mut values, mut counts) = ([0; BLOCK], [0; BLOCK]);
    decode_everywhere::<WIDTH>(window, &mut values, &mut counts);
    let mut len = 0;
    for (&value, &count) in values.iter().zip(&counts) {
        room[len % BLOCK] = unit(value);
        len += usize::from(count);
    }
    len
}

// In line, this would be merged with the loop that follows it, and lose its vectors.
#[inline(never)]
fn decode_everywhere<const WIDTH: usize>(window: &Window, values: &mut [u16; BLOCK], counts: &mut [u8; BLOCK]) {
    for at in 0..BLOCK {
        let [lead, second, third] = [window[at], window[at + 1], window[at + 2]].map(u16::from);
        let of_two = (lead & 0x1F) << 6 | second & 0x3F;
        let wide = if WIDTH == 3 && lead >= 0xE0 { of_two << 6 | third & 0x3F } else { of_two };
        values[at] = if lead < 0xC0 { lead } else { wide };
        counts[at] = u8::from(!is_continuation(window[at]));
    }
}

/// Up to three bytes of UTF-8, from the lowest on, and in the highest their number.
pub(super) type Sequence = u32;

/// Returns the UTF-8 of a code point that is no surrogate.
#[inline(always)]
pub(super) fn sequence(code_point: u16) -> Sequence {
    let code = u32::from(code_point);
    let of_two = 0x0200_80C0 | code >> 6 | (code & 0x3F) << 8;
    let of_three = 0x0380_80E0 | code >> 12 | (code >> 6 & 0x3F) << 8 | (code & 0x3F) << 16;
    let wide = if code < 0x800 { of_two } else { of_three };
    if code < 0x80 { 0x0100_0000 | code } else { wide }
}

/// Room in which up to [`Self::CAPACITY`] code points become a `str`.
pub(super) struct Writer([u8; 4 * Self::CAPACITY + 3]);

impl Writer {
    pub(super) const CAPACITY: usize = 256;

    pub(super) fn new() -> Self {
        Self([0; _])
    }

    #[inline(always)]
    pub(super) fn write<T: Copy>(&mut self, items: &[T], sequence: impl Fn(T) -> Sequence) -> &str {
        let mut len = 0;
        let mut push = |&item: &T| {
            let sequence = sequence(item);
            // The remainder lets the compiler see that every store is in bounds.
            self.0[len % (4 * Self::CAPACITY)..][..4].copy_from_slice(&sequence.to_le_bytes());
            len += (sequence >> 24) as usize;
        };
        let (groups, rest) = items.as_chunks::<8>();
        groups.iter().for_each(|group| group.iter().for_each(&mut push));
        rest.iter().for_each(push);
        valid_start(&self.0[..len])
    }
}
