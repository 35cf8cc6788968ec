//! The unsigned integers that hold a number's digits, and the two that fit in registers.

use super::SMALL_DIGITS;
use super::natural::Natural;
use super::word::{POWERS, WIDE_POWERS, Word};

/// An unsigned integer seen as decimal digits.
///
/// A method gives `None` when its result is too large for the type. Counts of digits are `i64`
/// because they mix with exponents; they are never negative.
pub trait Coefficient: Clone + Ord + From<u64> {
    /// The same value as `natural`.
    fn from_natural(natural: &Natural) -> Option<Self>;
    /// The same value in the type that has room for any.
    fn into_natural(self) -> Natural;
    /// The value, if it has at most [`SMALL_DIGITS`] digits.
    fn to_small(&self) -> Option<i64>;
    /// Whether the value is 0.
    fn is_zero(&self) -> bool;
    /// How many digits the value has; zero has one.
    fn digit_count(&self) -> i64;
    /// Whether the value has at most `digits` digits, which is quicker to tell than how many.
    fn fits(&self, digits: i64) -> bool;
    /// How many zeros end the digits; none for zero itself.
    fn trailing_zero_digits(&self) -> i64;
    /// Drops the trailing zeros, and tells how many they were.
    fn strip_zeros(self) -> (Self, i64);
    /// Appends `count` zeros.
    fn append_zeros(self, count: i64) -> Option<Self>;
    /// Drops the last `count` digits.
    fn drop_digits(self, count: i64) -> Self;
    /// Drops the last `count` digits, at least one, and rounds half up.
    fn round_off_digits(self, count: i64) -> Self;
    /// The sum.
    fn plus(self, other: &Self) -> Option<Self>;
    /// The difference from an `other` that is no greater.
    fn minus(self, other: &Self) -> Self;
    /// At least the first `digits` digits of the product, and how many more it has.
    fn leading_product(&self, other: &Self, digits: i64) -> Option<(Self, i64)>;
    /// Appends `zeros` and divides by a `divisor` that is not zero. Tells whether that was exact.
    fn scaled_quotient(self, zeros: i64, divisor: &Self) -> Option<(Self, bool)>;
    /// The quotient and remainder by a `divisor` that is not zero.
    fn div_rem(self, divisor: &Self) -> Option<(Self, Self)>;
}

macro_rules! machine_coefficient {
    ($word:ty, $powers:ident) => {
        impl Coefficient for $word {
            #[inline(always)]
            fn from_natural(natural: &Natural) -> Option<Self> {
                Self::try_from(natural.to_u128()?).ok()
            }

            #[inline(always)]
            fn into_natural(self) -> Natural {
                Natural::from_u128(self.into())
            }

            #[inline(always)]
            fn to_small(&self) -> Option<i64> {
                (*self < $powers[SMALL_DIGITS as usize]).then_some(*self as i64)
            }

            #[inline(always)]
            fn is_zero(&self) -> bool {
                *self == 0
            }

            #[inline(always)]
            fn digit_count(&self) -> i64 {
                // 1233 / 4096 is so close to log10(2) that the estimate is at most one short.
                let value = self | 1;
                let estimate = ((value.ilog2() + 1) * 1233) >> 12;
                i64::from(estimate) + i64::from(value >= $powers[estimate as usize])
            }

            #[inline(always)]
            fn fits(&self, digits: i64) -> bool {
                $powers.get(digits as usize).is_none_or(|limit| self < limit)
            }

            #[inline(always)]
            fn trailing_zero_digits(&self) -> i64 {
                self.strip_zeros().1
            }

            #[inline(always)]
            fn strip_zeros(mut self) -> (Self, i64) {
                // Times the inverse of 5**count and rotated, a multiple of 10**count gives its
                // quotient, and any other value gives something larger than a quotient can be.
                const FIFTH: $word = <$word>::MAX / 5 * 4 + 1;
                let exactly = |value: Self, count: u32| {
                    let quotient = value.wrapping_mul(FIFTH.wrapping_pow(count)).rotate_right(count);
                    (quotient <= Self::MAX / $powers[count as usize]).then_some(quotient)
                };
                if exactly(self, 1).is_none() || self == 0 {
                    return (self, 0);
                }
                let mut zeros = 0;
                while let Some(quotient) = exactly(self, 8) {
                    (self, zeros) = (quotient, zeros + 8);
                }
                for count in [4, 2, 1] {
                    if let Some(quotient) = exactly(self, count) {
                        (self, zeros) = (quotient, zeros + i64::from(count));
                    }
                }
                (self, zeros)
            }

            #[inline(always)]
            fn append_zeros(self, count: i64) -> Option<Self> {
                self.checked_mul(*$powers.get(count as usize)?)
            }

            #[inline(always)]
            fn drop_digits(self, count: i64) -> Self {
                self.shifted(count as usize)
            }

            #[inline(always)]
            fn round_off_digits(self, count: i64) -> Self {
                let Some(unit) = $powers.get(count as usize) else { return 0 };
                match self.checked_add(unit / 2) {
                    Some(raised) => raised.shifted(count as usize),
                    None => (self - unit / 2).shifted(count as usize) + 1,
                }
            }

            #[inline(always)]
            fn plus(self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }

            #[inline(always)]
            fn minus(self, other: &Self) -> Self {
                self - other
            }

            #[inline(always)]
            fn leading_product(&self, other: &Self, digits: i64) -> Option<(Self, i64)> {
                let (low, high) = self.carrying_mul(*other, 0);
                if high == 0 {
                    return Some((low, 0));
                }
                let dropped = self.digit_count() + other.digit_count() - 1 - digits;
                Some((Self::shift_pair((low, high), dropped.try_into().ok()?)?, dropped))
            }

            #[inline(always)]
            fn scaled_quotient(self, zeros: i64, divisor: &Self) -> Option<(Self, bool)> {
                const MOST: usize = $powers.len() - 1;
                let dividend = match $powers.get(zeros as usize) {
                    Some(&unit) => self.carrying_mul(unit, 0),
                    None => self.append_zeros(zeros - MOST as i64)?.carrying_mul($powers[MOST], 0),
                };
                Self::divide_pair(dividend, *divisor).map(|(quotient, rest)| (quotient, rest == 0))
            }

            #[inline(always)]
            fn div_rem(self, divisor: &Self) -> Option<(Self, Self)> {
                Self::divide_pair((self, 0), *divisor)
            }
        }
    };
}

machine_coefficient!(u64, POWERS);
machine_coefficient!(u128, WIDE_POWERS);
