//! Unsigned integers of any length.
//!
//! The base is a power of ten, so that printing, rounding and aligning take linear time.

mod divide;
mod limb;
mod multiply;

use std::cmp::Ordering;
use std::iter;

use smallvec::{SmallVec, smallvec};

use super::MAX_LENGTH;
use super::coefficient::{Coefficient, POWERS};
use limb::{BASE, LIMB_DIGITS};

/// The most products of limbs that one operation may take: some ten seconds of work.
const MAX_WORK: u64 = 4_000_000_000;

/// How many bytes always fit in a limb.
const LIMB_BYTES: usize = 7;

/// Six limbs hold the intermediate results of `NUMERIC DIGITS 50` without allocating.
type Limbs = SmallVec<[u64; 6]>;

/// An unsigned integer of any length.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Natural {
    /// Least significant first, and without leading zeros; so zero has none.
    limbs: Limbs,
}

impl Natural {
    fn new(mut limbs: Limbs) -> Self {
        limbs.truncate(limb::significant(&limbs).len());
        Self { limbs }
    }

    /// The same value as `value`.
    pub fn from_u128(value: u128) -> Self {
        const TWO_LIMBS: u128 = (BASE as u128).pow(2);
        let (top, rest) = if value < TWO_LIMBS { (0, value) } else { ((value / TWO_LIMBS) as u64, value % TWO_LIMBS) };
        let (high, low) = limb::split(rest);
        Self::new(Limbs::from_buf_and_len([low, high, top, 0, 0, 0], 3))
    }

    /// The value, if it has at most two limbs.
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        match *self.limbs {
            [] => Some(0),
            [low] => Some(low.into()),
            [low, high] => Some(limb::join(high, low)),
            _ => None,
        }
    }

    /// Reads ASCII decimal digits.
    pub fn from_digits(digits: &[u8]) -> Self {
        let read = |chunk: &[u8]| {
            let values = chunk.iter().map(|digit| u64::from(digit - b'0'));
            values.fold(0, |limb, value| limb * 10 + value)
        };
        Self::new(digits.rchunks(LIMB_DIGITS).map(read).collect())
    }

    /// Appends the value as ASCII decimal digits.
    pub fn write_digits(&self, out: &mut Vec<u8>) {
        let mut buffer = itoa::Buffer::new();
        let (first, rest) = self.limbs.split_last().unwrap_or((&0, &[]));
        out.reserve(self.digit_count() as usize);
        out.extend_from_slice(buffer.format(*first).as_bytes());
        for limb in rest.iter().rev() {
            // The extra leading 1 makes the limb's own leading zeros print.
            out.extend_from_slice(&buffer.format(BASE + limb).as_bytes()[1..]);
        }
    }

    /// Reads big-endian bytes, unless that would take too long.
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let length = bytes.len() / LIMB_BYTES;
        affordable(length, length)?;
        let mut limbs = Limbs::new();
        for chunk in bytes.chunks(LIMB_BYTES) {
            let value = chunk.iter().fold(0, |sum, &byte| sum << 8 | u64::from(byte));
            let carry = limb::multiply_add(&mut limbs, 1 << (8 * chunk.len()), value);
            limbs.extend((carry != 0).then_some(carry));
        }
        Some(Self { limbs })
    }

    /// The big-endian bytes, without leading zeros, unless that would take too long.
    pub fn into_bytes(mut self) -> Option<Vec<u8>> {
        affordable(self.limbs.len(), self.limbs.len())?;
        let mut bytes = Vec::new();
        while !self.is_zero() {
            let chunk = limb::divide(&mut self.limbs, 1 << (8 * LIMB_BYTES));
            bytes.extend_from_slice(&chunk.to_le_bytes()[..LIMB_BYTES]);
            self = Self::new(self.limbs);
        }
        while bytes.pop_if(|byte| *byte == 0).is_some() {}
        bytes.reverse();
        Some(bytes)
    }

    /// One more than the value.
    pub fn successor(mut self) -> Self {
        if self.is_zero() || limb::add(&mut self.limbs, &[1]) {
            self.limbs.push(1);
        }
        self
    }

    /// The digit that stands for `10**place`.
    fn digit(&self, place: i64) -> u64 {
        let (limbs, digits) = in_limbs(place);
        let limb = self.limbs.get(limbs);
        limb.map_or(0, |limb| limb / POWERS[digits] % 10)
    }
}

/// Splits a count of digits into whole limbs and the digits left over.
fn in_limbs(count: i64) -> (usize, usize) {
    (count as usize / LIMB_DIGITS, count as usize % LIMB_DIGITS)
}

fn affordable(passes: usize, limbs: usize) -> Option<()> {
    ((passes as u64).saturating_mul(limbs as u64) <= MAX_WORK).then_some(())
}

impl Coefficient for Natural {
    fn from_natural(natural: &Natural) -> Option<Self> {
        Some(natural.clone())
    }

    fn into_natural(self) -> Natural {
        self
    }

    fn to_small(&self) -> Option<i64> {
        match *self.limbs {
            [] => Some(0),
            [only] => Some(only as i64),
            _ => None,
        }
    }

    fn is_zero(&self) -> bool {
        self.limbs.is_empty()
    }

    #[inline]
    fn digit_count(&self) -> i64 {
        let (first, rest) = self.limbs.split_last().unwrap_or((&0, &[]));
        (rest.len() * LIMB_DIGITS) as i64 + first.digit_count()
    }

    #[inline]
    fn fits(&self, digits: i64) -> bool {
        self.digit_count() <= digits
    }

    fn trailing_zero_digits(&self) -> i64 {
        let last = self.limbs.iter().position(|&limb| limb != 0);
        last.map_or(0, |index| (index * LIMB_DIGITS) as i64 + self.limbs[index].trailing_zero_digits())
    }

    fn append_zeros(mut self, count: i64) -> Option<Self> {
        if count == 0 || self.is_zero() {
            return Some(self);
        }
        if count > MAX_LENGTH {
            return None;
        }
        let (limbs, digits) = in_limbs(count);
        let carry = limb::multiply_add(&mut self.limbs, POWERS[digits], 0);
        if carry != 0 {
            self.limbs.push(carry);
        }
        if limbs > 0 {
            let length = self.limbs.len();
            self.limbs.extend(iter::repeat_n(0, limbs));
            self.limbs.copy_within(..length, limbs);
            self.limbs[..limbs].fill(0);
        }
        Some(self)
    }

    fn drop_digits(mut self, count: i64) -> Self {
        let (limbs, digits) = in_limbs(count);
        if limbs > 0 {
            self.limbs.drain(..limbs.min(self.limbs.len()));
        }
        if digits > 0 {
            limb::divide(&mut self.limbs, POWERS[digits]);
        }
        Self::new(self.limbs)
    }

    fn round_off_digits(self, count: i64) -> Self {
        let rounds_up = self.digit(count - 1) >= 5;
        let kept = self.drop_digits(count);
        if rounds_up { kept.successor() } else { kept }
    }

    fn plus(mut self, other: &Self) -> Option<Self> {
        if self.limbs.len() < other.limbs.len() {
            self.limbs.resize(other.limbs.len(), 0);
        }
        if limb::add(&mut self.limbs, &other.limbs) {
            self.limbs.push(1);
        }
        Some(self)
    }

    fn minus(mut self, other: &Self) -> Self {
        limb::subtract(&mut self.limbs, &other.limbs);
        Self::new(self.limbs)
    }

    fn times(&self, other: &Self) -> Option<Self> {
        let (left, right) = (self.limbs.len(), other.limbs.len());
        // Karatsuba's method takes about this many passes over the longer factor.
        affordable(40 * left.min(right).isqrt(), left.max(right))?;
        let mut limbs = smallvec![0; left + right];
        multiply::multiply(&mut limbs, &self.limbs, &other.limbs);
        Some(Self::new(limbs))
    }

    fn div_rem(mut self, divisor: &Self) -> Option<(Self, Self)> {
        if let [word] = *divisor.limbs {
            let rest = limb::divide(&mut self.limbs, word);
            return Some((Self::new(self.limbs), rest.into()));
        }
        if self < *divisor {
            return Some((Self::default(), self));
        }
        affordable(self.limbs.len() - divisor.limbs.len(), divisor.limbs.len())?;
        let quotient = divide::divide(&mut self.limbs, &divisor.limbs);
        Some((Self::new(quotient), Self::new(self.limbs)))
    }
}

impl From<u64> for Natural {
    #[inline]
    fn from(value: u64) -> Self {
        let length = usize::from(value > 0) + usize::from(value >= BASE);
        let limbs = Limbs::from_buf_and_len([value % BASE, value / BASE, 0, 0, 0, 0], length);
        Self { limbs }
    }
}

// The derived version would copy the limbs one at a time.
impl Clone for Natural {
    #[inline]
    fn clone(&self) -> Self {
        let limbs = Limbs::from_slice(&self.limbs);
        Self { limbs }
    }
}

impl Ord for Natural {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_length = self.limbs.len().cmp(&other.limbs.len());
        by_length.then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev()))
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
