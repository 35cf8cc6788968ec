//! Reading and writing UTF-8 a block at a time, with no branch that depends on a character.

use std::ops::Range;

use crate::scan::{MARKS, Packing};

const BLOCK: usize = 256;

/// A byte for each position of a block.
type Plane = [u8; BLOCK];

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
    let (mut units, mut reader) = (Vec::with_capacity(text.len()), Reader::new());
    for (start, block) in (0..).step_by(BLOCK).zip(text.as_bytes().chunks(BLOCK)) {
        let (before, rest) = (units.len(), &text.as_bytes()[start..]);
        let highest = block.iter().fold(0, |highest, &byte| byte.max(highest));
        match highest {
            ..0x80 => units.extend(block.iter().map(|&byte| unit(byte.into()))),
            // All of Latin-1.
            ..0xC4 => units.extend(reader.read::<false>(rest).0.iter().map(|&low| unit(low.into()))),
            ..0xF0 => {
                let (low, high) = reader.read::<true>(rest);
                units.extend(low.iter().zip(high).map(|(&low, &high)| unit(u16::from(high) << 8 | u16::from(low))));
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

/// Room in which UTF-8 becomes the low and the high bytes of its code points.
struct Reader {
    everywhere: [Plane; 2],
    packed: [[u8; BLOCK + 8]; 2],
}

impl Reader {
    fn new() -> Self {
        Self { everywhere: [[0; _]; 2], packed: [[0; _]; 2] }
    }

    /// Reads the code points that start in the first block of `text`: decodes one at every
    /// position, which takes a few vector instructions, and drops those at continuation bytes.
    #[inline(always)]
    fn read<const WIDE: bool>(&mut self, text: &[u8]) -> (&[u8], &[u8]) {
        let mut last: [u8; BLOCK + 2];
        let window = match text.first_chunk() {
            Some(window) => window,
            None => {
                // No code point starts with this padding.
                last = [0x80; _];
                last[..text.len()].copy_from_slice(text);
                &last
            }
        };
        let size = text.len().next_multiple_of(32).min(BLOCK);
        let [first, second, third] = [0, 1, 2].map(|skipped| &window[skipped..][..size]);
        decode_everywhere::<WIDE>(first, second, third, &mut self.everywhere);

        let lanes = |plane: &[u8], group: usize| u64::from_le_bytes(plane.as_chunks().0[group]);
        let mut len = 0;
        for group in 0..text.len().min(BLOCK).div_ceil(8) {
            let leads = lanes(&window[..BLOCK], group);
            let (packing, count) = Packing::keeping((!leads | leads << 1) & MARKS);
            for (packed, plane) in self.packed.iter_mut().zip(&self.everywhere).take(1 + usize::from(WIDE)) {
                packed[len % BLOCK..][..8].copy_from_slice(&packing.apply(lanes(plane, group)));
            }
            len += count;
        }
        (&self.packed[0][..len], &self.packed[1][..len])
    }
}

// In line, the compiler would see that the three overlap, and shuffle bytes rather than load them.
#[inline(never)]
fn decode_everywhere<const WIDE: bool>(first: &[u8], second: &[u8], third: &[u8], [low, high]: &mut [Plane; 2]) {
    for (((&lead, &second), &third), (low, high)) in first.iter().zip(second).zip(third).zip(low.iter_mut().zip(high)) {
        let of_two = (lead << 6 | second & 0x3F, lead >> 2 & 7);
        let of_three = (second << 6 | third & 0x3F, lead << 4 | second >> 2 & 0xF);
        let wide = if WIDE && lead >= 0xE0 { of_three } else { of_two };
        // Written as a choice, this can become a branch.
        let not_ascii = (lead.cast_signed() >> 7).cast_unsigned();
        *low = lead & !not_ascii | wide.0 & not_ascii;
        if WIDE {
            *high = wide.1 & not_ascii;
        }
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
pub(super) struct Writer([u8; 3 * Self::CAPACITY + Self::WINDOW]);

impl Writer {
    pub(super) const CAPACITY: usize = 512;
    /// Within this much, a place that is counted in one byte needs no check.
    const WINDOW: usize = 256 + 3;

    pub(super) fn new() -> Self {
        Self([0; _])
    }

    /// Stores each sequence whole, and lets the next overwrite what is not part of it.
    #[inline(always)]
    pub(super) fn write<T: Copy>(&mut self, items: &[T], sequence: impl Fn(T) -> Sequence) -> &str {
        let mut len = 0;
        let (groups, rest) = items.as_chunks::<16>();
        for group in groups {
            len += Self::write_group(&mut self.0[len..], group, &sequence);
        }
        len += Self::write_group(&mut self.0[len..], rest, &sequence);
        simdutf8::basic::from_utf8(&self.0[..len]).expect("whole sequences are well-formed")
    }

    #[inline(always)]
    fn write_group<T: Copy>(room: &mut [u8], group: &[T], sequence: impl Fn(T) -> Sequence) -> usize {
        let (window, mut len) = (&mut room[..Self::WINDOW], 0_u8);
        for &item in group {
            let sequence = sequence(item);
            window[usize::from(len)..][..4].copy_from_slice(&sequence.to_le_bytes());
            len += (sequence >> 24) as u8;
        }
        len.into()
    }
}
