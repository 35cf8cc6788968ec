//! The unsigned integers that hold a number's digits, and the two that fit in registers.

use super::SMALL_DIGITS;
use super::natural::Natural;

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
    /// The product.
    fn times(&self, other: &Self) -> Option<Self>;
    /// The quotient and remainder by a `divisor` that is not zero.
    fn div_rem(self, divisor: &Self) -> Option<(Self, Self)>;
}

macro_rules! powers_of_ten {
    ($word:ty) => {{
        let mut powers: [$word; <$word>::MAX.ilog10() as usize + 1] = [1; _];
        let mut index = 1;
        while index < powers.len() {
            powers[index] = powers[index - 1] * 10;
            index += 1;
        }
        powers
    }};
}

/// Every power of ten that a `u64` holds.
pub const POWERS: [u64; 20] = powers_of_ten!(u64);
const WIDE_POWERS: [u128; 39] = powers_of_ten!(u128);

macro_rules! machine_coefficient {
    ($word:ty, $powers:ident) => {
        impl Coefficient for $word {
            #[inline]
            fn from_natural(natural: &Natural) -> Option<Self> {
                Self::try_from(natural.to_u128()?).ok()
            }

            fn into_natural(self) -> Natural {
                Natural::from_u128(self.into())
            }

            #[inline]
            fn to_small(&self) -> Option<i64> {
                (*self < $powers[SMALL_DIGITS as usize]).then_some(*self as i64)
            }

            #[inline]
            fn is_zero(&self) -> bool {
                *self == 0
            }

            #[inline]
            fn digit_count(&self) -> i64 {
                // 1233 / 4096 is so close to log10(2) that the estimate is at most one short.
                let value = self | 1;
                let estimate = ((value.ilog2() + 1) * 1233) >> 12;
                i64::from(estimate) + i64::from(value >= $powers[estimate as usize])
            }

            #[inline]
            fn fits(&self, digits: i64) -> bool {
                $powers.get(digits as usize).is_none_or(|limit| self < limit)
            }

            #[inline]
            fn trailing_zero_digits(&self) -> i64 {
                if *self == 0 || self % 10 != 0 {
                    return 0;
                }
                let (mut rest, mut count) = (*self, 0);
                while rest % 10_000 == 0 {
                    (rest, count) = (rest / 10_000, count + 4);
                }
                while rest % 10 == 0 {
                    (rest, count) = (rest / 10, count + 1);
                }
                count
            }

            #[inline]
            fn append_zeros(self, count: i64) -> Option<Self> {
                self.checked_mul(*$powers.get(count as usize)?)
            }

            #[inline]
            fn drop_digits(self, count: i64) -> Self {
                $powers.get(count as usize).map_or(0, |unit| self / unit)
            }

            #[inline]
            fn round_off_digits(self, count: i64) -> Self {
                $powers.get(count as usize).map_or(0, |unit| self / unit + Self::from(self % unit >= unit / 2))
            }

            #[inline]
            fn plus(self, other: &Self) -> Option<Self> {
                self.checked_add(*other)
            }

            #[inline]
            fn minus(self, other: &Self) -> Self {
                self - other
            }

            #[inline]
            fn times(&self, other: &Self) -> Option<Self> {
                self.checked_mul(*other)
            }

            #[inline]
            fn div_rem(self, divisor: &Self) -> Option<(Self, Self)> {
                Some((self / divisor, self % divisor))
            }
        }
    };
}

machine_coefficient!(u64, POWERS);
machine_coefficient!(u128, WIDE_POWERS);
