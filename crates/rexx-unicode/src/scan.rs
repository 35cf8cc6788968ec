//! Searching and moving bytes eight at a time. On short strings, a call to `memchr`, `memcmp` or
//! `memcpy` costs more than the work does.
//!
//! A *lane* is one byte of a little-endian `u64`, and a *mark* is the top bit of a lane.

use std::ops::Range;

use memchr::memmem;

pub(crate) const ONES: u64 = u64::from_ne_bytes([1; 8]);
pub(crate) const MARKS: u64 = ONES << 7;

/// How many bytes are searched before a vector routine is set up.
const NEARBY: usize = 32;

/// Reads up to 15 bytes as a little-endian number.
#[inline(always)]
pub(crate) fn load(bytes: &[u8]) -> u128 {
    match (bytes.first_chunk(), bytes.last_chunk()) {
        (Some(&first), Some(&last)) => {
            let high = u64::from_le_bytes(last) >> 8 >> (8 * (15 - bytes.len()));
            u128::from(u64::from_le_bytes(first)) | u128::from(high) << 64
        }
        _ => load_few(bytes).into(),
    }
}

/// Reads up to eight bytes, with loads of a fixed size that may overlap.
#[inline(always)]
fn load_few(bytes: &[u8]) -> u64 {
    let len = bytes.len();
    if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        u64::from(u32::from_le_bytes(first)) | u64::from(u32::from_le_bytes(last)) << (8 * (len - 4))
    } else if len > 0 {
        let placed = |at: usize| u64::from(bytes[at]) << (8 * at);
        placed(0) | placed(len / 2) | placed(len - 1)
    } else {
        0
    }
}

/// Reads eight bytes from `offset`, which is before the end. Lanes beyond the end hold `filler`.
#[inline(always)]
pub(crate) fn lanes_at(bytes: &[u8], offset: usize, filler: u8) -> u64 {
    let rest = &bytes[offset..];
    if let Some(&lanes) = rest.first_chunk() {
        return u64::from_le_bytes(lanes);
    }
    let present = match bytes.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> (8 * (8 - rest.len())),
        None => load_few(rest),
    };
    present | (ONES * u64::from(filler)) << (8 * rest.len())
}

/// Marks the lanes that hold `byte`.
#[inline(always)]
pub(crate) fn mark(lanes: u64, byte: u8) -> u64 {
    let difference = lanes ^ (ONES * u64::from(byte));
    !(((difference & !MARKS) + !MARKS) | difference) & MARKS
}

/// Puts `byte` in the marked lanes.
#[inline(always)]
pub(crate) fn replace(lanes: u64, marks: u64, byte: u8) -> u64 {
    lanes ^ (lanes ^ (ONES * u64::from(byte))) & (marks | (marks - (marks >> 7)))
}

#[inline(always)]
fn mark_blanks(lanes: u64) -> u64 {
    let differs = |byte: u8| (lanes & !MARKS ^ (ONES * u64::from(byte))) + !MARKS;
    !(differs(b' ') & differs(b'\t') | lanes) & MARKS
}

#[inline(always)]
fn first_lane(bits: u64) -> usize {
    bits.trailing_zeros() as usize / 8
}

/// Gives each lane the number of marks up to and including its own.
#[inline(always)]
fn running_counts(marks: u64) -> u64 {
    (marks >> 7).wrapping_mul(ONES)
}

#[inline(always)]
fn count(marks: u64) -> usize {
    (running_counts(marks) >> 56) as usize
}

/// Copies between slices of the same length.
#[inline(always)]
pub(crate) fn copy(target: &mut [u8], source: &[u8]) {
    #[inline(always)]
    fn copy_ends<const N: usize>(target: &mut [u8], source: &[u8]) {
        let last = source.len() - N;
        target[..N].copy_from_slice(&source[..N]);
        target[last..][..N].copy_from_slice(&source[last..]);
    }
    match source.len() {
        0 => {}
        len @ 1..4 => [target[0], target[len / 2], target[len - 1]] = [source[0], source[len / 2], source[len - 1]],
        4..8 => copy_ends::<4>(target, source),
        8..=16 => copy_ends::<8>(target, source),
        _ => target.copy_from_slice(source),
    }
}

/// Copies backwards between slices of the same length.
#[inline]
pub(crate) fn copy_reversed(target: &mut [u8], source: &[u8]) {
    let ((targets, target_rest), (source_rest, sources)) = (target.as_chunks_mut(), source.as_rchunks());
    for (target, &source) in targets.iter_mut().zip(sources.iter().rev()) {
        *target = u64::from_le_bytes(source).to_be_bytes();
    }
    target_rest.iter_mut().zip(source_rest.iter().rev()).for_each(|(target, source)| *target = *source);
}

/// Copies between slices of the same length through a function that treats each lane alike.
#[inline(always)]
pub(crate) fn copy_mapped(target: &mut [u8], source: &[u8], map: impl Fn(u64) -> u64) {
    for (target, &source) in target.as_chunks_mut().0.iter_mut().zip(source.as_chunks().0) {
        *target = map(u64::from_le_bytes(source)).to_le_bytes();
    }
    match (target.last_chunk_mut(), source.last_chunk()) {
        (Some(target), Some(&source)) => *target = map(u64::from_le_bytes(source)).to_le_bytes(),
        _ => copy(target, &map(load_few(source)).to_le_bytes()[..source.len()]),
    }
}

/// How to drop some lanes, and move the others down into their places.
#[derive(Clone, Copy)]
struct Packing {
    kept: u64,
    /// The lanes that move by one place, and then by two, and then by four.
    moves: [u64; 3],
}

impl Packing {
    /// Returns the packing that keeps the marked lanes, and how many they are.
    #[inline(always)]
    fn keeping(marks: u64) -> (&'static Self, usize) {
        static PACKINGS: ([Packing; 256], [u8; 256]) = {
            let (mut packings, mut counts, mut choice) = ([Packing::of(0); 256], [0; 256], 0_usize);
            while choice < packings.len() {
                (packings[choice], counts[choice]) = (Packing::of(choice), choice.count_ones() as u8);
                choice += 1;
            }
            (packings, counts)
        };
        // The product gathers the eight marks in its top byte.
        let choice = (marks.wrapping_mul(0x0002_0408_1020_4081) >> 56) as usize;
        (&PACKINGS.0[choice], usize::from(PACKINGS.1[choice]))
    }

    #[inline(always)]
    fn apply(&self, lanes: u64) -> [u8; 8] {
        let step = |lanes: u64, round: usize| {
            let moved = lanes & self.moves[round];
            lanes ^ moved | moved >> (8 << round)
        };
        (0..3).fold(lanes & self.kept, step).to_le_bytes()
    }

    /// `choice` has a bit for each lane that is kept.
    const fn of(choice: usize) -> Self {
        let (mut packing, mut lane) = (Self { kept: 0, moves: [0; 3] }, 0);
        while lane < 8 {
            if choice >> lane & 1 != 0 {
                packing.kept |= 0xFF << (8 * lane);
                let (distance, mut round) = ((!choice & ((1 << lane) - 1)).count_ones(), 0);
                while round < 3 {
                    let place = lane - distance % (1 << round);
                    packing.moves[round] |= (0xFF * (distance as u64 >> round & 1)) << (8 * place);
                    round += 1;
                }
            }
            lane += 1;
        }
        packing
    }
}

/// Compares slices of the same length.
#[inline(always)]
pub(crate) fn same(left: &[u8], right: &[u8]) -> bool {
    match left.len() {
        1 => left[0] == right[0],
        len @ ..=8 => load_few(left) == load_few(&right[..len]),
        9..=16 => left.first_chunk::<8>() == right.first_chunk() && left.last_chunk::<8>() == right.last_chunk(),
        _ => left == right,
    }
}

/// Returns how many bytes the two have in common at their start.
#[inline(always)]
pub(crate) fn common_start(left: &[u8], right: &[u8]) -> usize {
    let len = left.len().min(right.len());
    let (left, right) = (&left[..len], &right[..len]);
    let blocks = left.as_chunks::<32>().0.iter().zip(right.as_chunks::<32>().0);
    let mut offset = 32 * blocks.take_while(|(left, right)| left == right).count();
    while offset < len {
        let difference = lanes_at(left, offset, 0) ^ lanes_at(right, offset, 0);
        if difference != 0 {
            return offset + first_lane(difference);
        }
        offset += 8;
    }
    len
}

/// Returns the offset of the first `byte`.
#[inline(always)]
pub(crate) fn find_byte(haystack: &[u8], byte: u8) -> Option<usize> {
    match *haystack {
        [only] => (only == byte).then_some(0),
        _ if haystack.len() > NEARBY => memchr::memchr(byte, haystack),
        _ => find(haystack, &[byte]),
    }
}

/// Returns the offset of the first `needle`. An empty one is never found.
#[inline(always)]
pub(crate) fn find(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    let (&first, rest) = needle.split_first()?;
    let mut offset = 0;
    while offset < haystack.len() {
        if offset == NEARBY {
            return Some(offset + find_far(&haystack[offset..], needle)?);
        }
        let mut marks = mark(lanes_at(haystack, offset, !first), first);
        while marks != 0 {
            let start = offset + first_lane(marks);
            if rest.is_empty() || same(haystack.get(start + 1..start + needle.len())?, rest) {
                return Some(start);
            }
            marks &= marks - 1;
        }
        offset += 8;
    }
    None
}

/// Searches by the first byte, which wins until false starts have paid for setting up `memmem`.
#[inline(never)]
fn find_far(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    const FALSE_STARTS: usize = 6;

    let mut from = 0;
    for _ in 0..FALSE_STARTS {
        let start = from + memchr::memchr(needle[0], &haystack[from..])?;
        if same(haystack.get(start..start + needle.len())?, needle) {
            return Some(start);
        }
        from = start + 1;
    }
    Some(from + memmem::find(&haystack[from..], needle)?)
}

/// Returns the offset of the last `needle`. An empty one is never found.
#[inline(always)]
pub(crate) fn find_last(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    let (&first, rest) = needle.split_first()?;
    let mut starts = haystack.get(..haystack.len().checked_sub(rest.len())?)?;
    for _ in 0..NEARBY / 8 {
        if starts.is_empty() {
            return None;
        }
        let offset = starts.len().saturating_sub(8);
        let mut marks = mark(lanes_at(starts, offset, !first), first);
        while marks != 0 {
            let start = offset + marks.ilog2() as usize / 8;
            if same(&haystack[start + 1..start + needle.len()], rest) {
                return Some(start);
            }
            marks ^= 1 << marks.ilog2();
        }
        starts = &starts[..offset];
    }
    let far = &haystack[..starts.len() + rest.len()];
    if rest.is_empty() { memchr::memrchr(first, far) } else { memmem::rfind(far, needle) }
}

/// Tells whether a byte separates words.
#[inline(always)]
pub(crate) fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

/// Returns the first word from `offset` on.
#[inline(always)]
pub(crate) fn next_word(text: &[u8], mut offset: usize) -> Option<Range<usize>> {
    while is_blank(*text.get(offset)?) {
        offset += 1;
    }
    let start = offset;
    while offset < text.len() {
        let blanks = mark_blanks(lanes_at(text, offset, b' '));
        if blanks != 0 {
            return Some(start..offset + first_lane(blanks));
        }
        offset += 8;
    }
    Some(start..text.len())
}

/// Eight bytes of a text, which is taken to have blanks on either side.
struct Group {
    offset: usize,
    lanes: u64,
    blanks: u64,
    /// Marks the lanes that follow a blank.
    after_blanks: u64,
}

impl Group {
    #[inline(always)]
    fn word_starts(&self) -> u64 {
        self.after_blanks & !self.blanks
    }
}

#[inline(always)]
fn groups(text: &[u8]) -> impl Iterator<Item = Group> {
    let (mut next, mut previous) = (0, MARKS);
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let offset = Some(next).filter(|&offset| offset < text.len())?;
            let lanes = lanes_at(text, offset, b' ');
            let blanks = mark_blanks(lanes);
            let after_blanks = blanks << 8 | previous >> 56;
            (next, previous) = (offset + 8, blanks);
            Some(Group { offset, lanes, blanks, after_blanks })
        },
    )
}

#[inline]
pub(crate) fn word_count(text: &[u8]) -> usize {
    groups(text).map(|group| count(group.word_starts())).sum()
}

/// Returns the word that has `number` others before it.
#[inline]
pub(crate) fn word(text: &[u8], mut number: usize) -> Option<Range<usize>> {
    for group in groups(text) {
        let starts = group.word_starts();
        if number < count(starts) {
            let lane = first_lane(mark(running_counts(starts), number as u8 + 1));
            return next_word(text, group.offset + lane);
        }
        number -= count(starts);
    }
    None
}

/// Returns enough room for [`join_words`], which stores eight bytes at a time.
#[inline]
pub(crate) fn room_to_join(text: &[u8], has_gaps: bool) -> usize {
    /// From this length on, the memory that the blanks would take is worth counting them.
    const LONG: usize = 1024;

    if text.len() < LONG {
        return text.len().next_multiple_of(8);
    }
    let others = text.len() - memchr::memchr_iter(b' ', text).count();
    8 + if has_gaps { text.len().min(2 * others) } else { others }
}

/// Writes the words of `text` with `gap` between them, and returns how many bytes that makes.
/// `target` must have the size that [`room_to_join`] gives.
#[inline(always)]
pub(crate) fn join_words(target: &mut [u8], text: &[u8], gap: Option<u8>) -> usize {
    let mut len = 0;
    for Group { lanes, blanks, after_blanks, .. } in groups(text) {
        let (lanes, dropped) = match gap {
            Some(gap) => (replace(lanes, blanks, gap), blanks & after_blanks),
            None => (lanes, blanks),
        };
        let (packing, count) = Packing::keeping(dropped ^ MARKS);
        target[len..len + 8].copy_from_slice(&packing.apply(lanes));
        len += count;
    }
    let ends_in_gap = !text.len().is_multiple_of(8) || text.last().is_some_and(|&last| is_blank(last));
    len.saturating_sub(usize::from(gap.is_some() && ends_in_gap))
}
