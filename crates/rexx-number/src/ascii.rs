//! Runs of ASCII decimal digits, read and written several at a time.

/// A word with 1 in each byte.
const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);

const ZEROS: u64 = EACH_BYTE * b'0' as u64;

/// The three digits of each number below 1000.
static TRIPLES: [[u8; 3]; 1000] = {
    let mut triples = [[0; _]; _];
    let mut value = 0;
    while value < triples.len() {
        triples[value] = [b'0' + (value / 100) as u8, b'0' + (value / 10 % 10) as u8, b'0' + (value % 10) as u8];
        value += 1;
    }
    triples
};

/// How many digits `text` starts with.
pub fn count(text: &[u8]) -> usize {
    let all_digits = |block: &&[u8; 16]| block.iter().fold(true, |all, byte| all & byte.is_ascii_digit());
    let start = 16 * text.as_chunks().0.iter().take_while(all_digits).count();
    start + text[start..].iter().take_while(|byte| byte.is_ascii_digit()).count()
}

/// The value of at most 19 digits.
#[inline(always)]
pub fn read(digits: &[u8]) -> u64 {
    let (first, blocks) = digits.as_rchunks();
    let first = first.iter().fold(0, |value, digit| value * 10 + u64::from(digit - b'0'));
    blocks.iter().fold(first, |value, block| value * 100_000_000 + read_eight(*block))
}

/// Joins neighbouring digits into pairs, the pairs into fours, and the fours into one.
#[inline(always)]
fn read_eight(digits: [u8; 8]) -> u64 {
    let ones = u64::from_le_bytes(digits) - ZEROS;
    let pairs = (ones * 10 + (ones >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(10_000 << 32 | 1)) >> 32
}

/// Fills `out` with the digits of a `value` that fits in it, and with leading zeros.
#[inline(always)]
pub fn write(mut value: u64, out: &mut [u8]) {
    let (first, blocks) = out.as_rchunks_mut::<9>();
    for block in blocks.iter_mut().rev() {
        write_short((value % 1_000_000_000) as u32, block);
        value /= 1_000_000_000;
    }
    write_short(value as u32, first);
}

#[inline(always)]
fn write_short(mut value: u32, out: &mut [u8]) {
    let (first, triples) = out.as_rchunks_mut();
    for triple in triples.iter_mut().rev() {
        *triple = TRIPLES[(value % 1000) as usize];
        value /= 1000;
    }
    let [_, tens, ones] = TRIPLES[(value % 1000) as usize];
    match first {
        [only] => *only = ones,
        [left, right] => (*left, *right) = (tens, ones),
        _ => {}
    }
}
