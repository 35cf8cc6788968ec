//! Unsigned integers of any length.
//!
//! The base is a power of ten, so that printing, rounding and aligning take linear time.

mod divide;
mod limb;
mod multiply;

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::coefficient::Coefficient;
use super::word::Word;
use super::{MAX_LENGTH, ascii};
use limb::{BASE, LIMB_DIGITS};

/// The most products of limbs that one operation may take: some ten seconds of work.
const MAX_WORK: u64 = 4_000_000_000;

/// How many bytes always fit in a limb.
const LIMB_BYTES: usize = 7;

/// Six limbs hold the intermediate results of `NUMERIC DIGITS 40` without allocating.
const INLINE_LIMBS: usize = 6;

type Limbs = SmallVec<[u64; INLINE_LIMBS]>;

#[inline(always)]
fn zeroed(length: usize) -> Limbs {
    if length <= INLINE_LIMBS {
        return Limbs::from_buf_and_len([0; _], length);
    }
    // Not `vec![0; length]`: glibc's calloc passes over its cache of small blocks.
    let mut limbs = Vec::with_capacity(length + 1);
    limbs.resize(length, 0);
    Limbs::from_vec(limbs)
}

/// Copies a few limbs without calling `memcpy`.
#[inline(always)]
fn copied(limbs: &[u64]) -> Limbs {
    if limbs.len() <= INLINE_LIMBS {
        Limbs::from_buf_and_len(std::array::from_fn(|index| limbs.get(index).copied().unwrap_or(0)), limbs.len())
    } else {
        Limbs::from_slice(limbs)
    }
}

/// An unsigned integer of any length.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Natural {
    /// Least significant first, and without leading zeros; so zero has none.
    limbs: Limbs,
    /// How many digits they hold, which every operation asks several times. Zero has none.
    digits: i64,
}

impl Natural {
    #[inline(always)]
    fn new(mut limbs: Limbs) -> Self {
        let significant = limb::significant(&limbs);
        let digits =
            significant.split_last().map_or(0, |(first, rest)| (rest.len() * LIMB_DIGITS) as i64 + first.digit_count());
        limbs.truncate(significant.len());
        Self { limbs, digits }
    }

    /// The same value as `value`.
    #[inline(always)]
    pub fn from_u128(value: u128) -> Self {
        const TWO_LIMBS: u128 = (BASE as u128).pow(2);
        let (top, rest) = if value < TWO_LIMBS { (0, value) } else { ((value / TWO_LIMBS) as u64, value % TWO_LIMBS) };
        let (high, low) = limb::split(rest);
        let (length, first) = if top > 0 {
            (3, top)
        } else if high > 0 {
            (2, high)
        } else {
            (usize::from(low > 0), low)
        };
        let digits = if length == 0 { 0 } else { ((length - 1) * LIMB_DIGITS) as i64 + first.digit_count() };
        Self { limbs: Limbs::from_buf_and_len([low, high, top, 0, 0, 0], length), digits }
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
        let (first, rest) = digits.as_rchunks::<LIMB_DIGITS>();
        let mut limbs = zeroed(rest.len() + 1);
        for (limb, digits) in limbs.iter_mut().zip(rest.iter().rev()) {
            *limb = ascii::read(digits);
        }
        limbs[rest.len()] = ascii::read(first);
        Self::new(limbs)
    }

    /// Fills `out`, which has a byte for each digit, with ASCII decimal digits.
    pub fn write_digits(&self, out: &mut [u8]) {
        let (first, rest) = out.as_rchunks_mut::<LIMB_DIGITS>();
        ascii::write(self.limbs.get(rest.len()).copied().unwrap_or(0), first);
        for (digits, &limb) in rest.iter_mut().rev().zip(&self.limbs) {
            ascii::write(limb, digits);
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
        Some(Self::new(limbs))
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

    /// Drops the last `count` digits, and adds one if it `rounds_up`.
    #[inline(always)]
    fn shortened(mut self, count: i64, rounds_up: bool) -> Self {
        let (limbs, digits) = in_limbs(count);
        let Some(length @ 1..) = self.limbs.len().checked_sub(limbs) else {
            return u64::from(rounds_up).into();
        };
        let all = &mut *self.limbs;
        limb::drop_digits(all, limbs, digits);
        let carry = limb::add(&mut all[..length], &[rounds_up.into()]);
        self.limbs.truncate(length);
        if carry {
            self.limbs.push(1);
        }
        Self::new(self.limbs)
    }

    /// The product, unless that would take too long.
    #[inline]
    pub fn times(&self, other: &Self) -> Option<Self> {
        let (left, right) = (self.limbs.len(), other.limbs.len());
        // Karatsuba's method takes about this many passes over the longer factor.
        affordable(left, right).or_else(|| affordable(40 * left.min(right).isqrt(), left.max(right)))?;
        let mut limbs = zeroed(left + right);
        multiply::multiply(&mut limbs, &self.limbs, &other.limbs);
        Some(Self::new(limbs))
    }

    /// The quotient, a multiple of the remainder, and which multiple that is.
    #[inline(always)]
    fn divide(mut self, divisor: &Self) -> Option<(Self, Self, u64)> {
        if let [word] = *divisor.limbs {
            let rest = limb::divide(&mut self.limbs, word);
            return Some((Self::new(self.limbs), rest.into(), 1));
        }
        if self < *divisor {
            return Some((Self::default(), self, 1));
        }
        affordable(self.limbs.len() - divisor.limbs.len(), divisor.limbs.len())?;
        let (quotient, scale) = divide::divide(&mut self.limbs, &divisor.limbs);
        Some((Self::new(quotient), Self::new(self.limbs), scale))
    }

    /// The digit that stands for `10**place`.
    fn digit(&self, place: i64) -> u64 {
        let (limbs, digits) = in_limbs(place);
        let limb = self.limbs.get(limbs);
        limb.map_or(0, |limb| limb.shifted(digits) % 10)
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
    #[inline(always)]
    fn from_natural(natural: &Natural) -> Option<Self> {
        Some(natural.clone())
    }

    #[inline(always)]
    fn into_natural(self) -> Natural {
        self
    }

    #[inline(always)]
    fn to_small(&self) -> Option<i64> {
        match *self.limbs {
            [] => Some(0),
            [only] => Some(only as i64),
            _ => None,
        }
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.digits == 0
    }

    #[inline(always)]
    fn digit_count(&self) -> i64 {
        self.digits.max(1)
    }

    #[inline(always)]
    fn fits(&self, digits: i64) -> bool {
        self.digit_count() <= digits
    }

    #[inline(always)]
    fn trailing_zero_digits(&self) -> i64 {
        let last = self.limbs.iter().position(|&limb| limb != 0);
        last.map_or(0, |index| (index * LIMB_DIGITS) as i64 + self.limbs[index].trailing_zero_digits())
    }

    #[inline(always)]
    fn strip_zeros(self) -> (Self, i64) {
        let zeros = self.trailing_zero_digits();
        (if zeros > 0 { self.drop_digits(zeros) } else { self }, zeros)
    }

    #[inline(always)]
    fn append_zeros(self, count: i64) -> Option<Self> {
        if count == 0 || self.is_zero() {
            return Some(self);
        }
        if count > MAX_LENGTH {
            return None;
        }
        let (zero_limbs, digits) = in_limbs(count);
        let top = zero_limbs + self.limbs.len();
        let mut limbs = zeroed(top + 1);
        limbs[top] = limb::append_zeros(&mut limbs[zero_limbs..top], &self.limbs, digits);
        Some(Self::new(limbs))
    }

    #[inline(always)]
    fn drop_digits(self, count: i64) -> Self {
        self.shortened(count, false)
    }

    #[inline(always)]
    fn round_off_digits(self, count: i64) -> Self {
        let rounds_up = self.digit(count - 1) >= 5;
        self.shortened(count, rounds_up)
    }

    #[inline(always)]
    fn plus(mut self, other: &Self) -> Option<Self> {
        if self.limbs.len() < other.limbs.len() {
            self.limbs.resize(other.limbs.len(), 0);
        }
        if limb::add(&mut self.limbs, &other.limbs) {
            self.limbs.push(1);
        }
        Some(Self::new(self.limbs))
    }

    #[inline(always)]
    fn minus(mut self, other: &Self) -> Self {
        limb::subtract(&mut self.limbs, &other.limbs);
        Self::new(self.limbs)
    }

    #[inline(always)]
    fn leading_product(&self, other: &Self, _: i64) -> Option<(Self, i64)> {
        Some((self.times(other)?, 0))
    }

    #[inline(always)]
    fn scaled_quotient(self, zeros: i64, divisor: &Self) -> Option<(Self, bool)> {
        let (quotient, rest, _) = self.append_zeros(zeros)?.divide(divisor)?;
        Some((quotient, rest.is_zero()))
    }

    #[inline(always)]
    fn div_rem(self, divisor: &Self) -> Option<(Self, Self)> {
        let (quotient, mut rest, scale) = self.divide(divisor)?;
        if scale > 1 {
            limb::divide(&mut rest.limbs, scale);
        }
        Some((quotient, Self::new(rest.limbs)))
    }
}

impl From<u64> for Natural {
    #[inline]
    fn from(value: u64) -> Self {
        Self::from_u128(value.into())
    }
}

// The derived version would copy the limbs one at a time.
impl Clone for Natural {
    #[inline]
    fn clone(&self) -> Self {
        Self { limbs: copied(&self.limbs), digits: self.digits }
    }
}

impl Ord for Natural {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_length = self.digits.cmp(&other.digits);
        by_length.then_with(|| self.limbs.iter().rev().cmp(other.limbs.iter().rev()))
    }
}

impl PartialOrd for Natural {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
