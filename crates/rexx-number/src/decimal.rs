//! The working form of a number, and the ways to shorten it.

use super::coefficient::Coefficient;
use super::{ArithmeticError, MAX_EXPONENT};

/// `coefficient * 10**exponent`, with a sign and with no limit on the exponent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decimal<C> {
    /// The sign, which means nothing when the coefficient is zero.
    pub negative: bool,
    /// The digits.
    pub coefficient: C,
    /// The place of the last digit.
    pub exponent: i64,
}

impl<C: Coefficient> Decimal<C> {
    /// `coefficient * 10**exponent`.
    #[inline(always)]
    pub fn small(coefficient: i64, exponent: i32) -> Self {
        Self { negative: coefficient < 0, coefficient: coefficient.unsigned_abs().into(), exponent: exponent.into() }
    }

    /// Whether the value is 0.
    #[inline(always)]
    pub fn is_zero(&self) -> bool {
        self.coefficient.is_zero()
    }

    /// Whether every digit after the point is a zero.
    #[inline]
    pub fn is_integer(&self) -> bool {
        self.exponent >= 0 || self.is_zero() || self.coefficient.trailing_zero_digits() >= -self.exponent
    }

    /// The place of the first digit, which is the exponent in scientific notation.
    #[inline(always)]
    pub fn magnitude(&self) -> i64 {
        self.exponent + self.coefficient.digit_count() - 1
    }

    /// The same digits with the other sign.
    #[inline(always)]
    pub fn negated(mut self) -> Self {
        self.negative = !self.negative;
        self
    }

    /// Drops any digits below the place `exponent`.
    #[inline(always)]
    pub fn truncated_at(mut self, exponent: i64) -> Self {
        if exponent > self.exponent {
            self.coefficient = self.coefficient.drop_digits(exponent - self.exponent);
            self.exponent = exponent;
        }
        self
    }

    /// Rounds off, half up, any digits below the place `exponent`.
    #[inline(always)]
    pub fn rounded_at(mut self, exponent: i64) -> Self {
        if exponent > self.exponent {
            self.coefficient = self.coefficient.round_off_digits(exponent - self.exponent);
            self.exponent = exponent;
        }
        self
    }

    /// Keeps the first `digits` digits.
    #[inline(always)]
    pub fn truncated(self, digits: i64) -> Self {
        if self.coefficient.fits(digits) {
            return self;
        }
        let last = self.magnitude() + 1 - digits;
        self.truncated_at(last)
    }

    /// Rounds half up to `digits` digits.
    #[inline(always)]
    pub fn rounded(self, digits: i64) -> Self {
        if self.coefficient.fits(digits) {
            return self;
        }
        let excess = self.coefficient.digit_count() - digits;
        self.rounded_by(excess, digits)
    }

    /// Rounds off a guard digit, and one more if `digits` are not enough for those before it.
    #[inline(always)]
    pub fn without_guard(self, digits: i64) -> Self {
        let excess = 2 - i64::from(self.coefficient.fits(digits + 1));
        self.rounded_by(excess, digits)
    }

    /// Rounds off `excess` digits, at least one, which leaves at most `digits`.
    #[inline(always)]
    fn rounded_by(mut self, excess: i64, digits: i64) -> Self {
        self.coefficient = self.coefficient.round_off_digits(excess);
        self.exponent += excess;
        if !self.coefficient.fits(digits) {
            // A carry out of the first digit leaves one zero too many.
            std::hint::cold_path();
            self.coefficient = self.coefficient.drop_digits(1);
            self.exponent += 1;
        }
        self
    }

    /// Drops the trailing zeros.
    #[inline(always)]
    pub fn stripped(self) -> Self {
        let (coefficient, zeros) = self.coefficient.strip_zeros();
        Self { negative: self.negative, coefficient, exponent: self.exponent + zeros }
    }

    /// The coefficient, padded or cut so that its last digit is in the place `exponent`.
    #[inline(always)]
    pub fn aligned(self, exponent: i64) -> Result<C, ArithmeticError> {
        if self.exponent > exponent {
            fitting(self.coefficient.append_zeros(self.exponent - exponent))
        } else {
            Ok(self.truncated_at(exponent).coefficient)
        }
    }

    /// Checks the exponent. ooRexx holds the first digit to one limit and the last to the other.
    #[inline(always)]
    pub fn in_range(self) -> Result<Self, ArithmeticError> {
        if (-MAX_EXPONENT..=0).contains(&self.exponent) && self.coefficient.fits(MAX_EXPONENT) {
            return Ok(self);
        }
        let saturate = |exponent: i64| exponent.clamp(i32::MIN.into(), i32::MAX.into()) as i32;
        if self.magnitude() > MAX_EXPONENT && !self.is_zero() {
            let exponent = saturate(self.magnitude());
            Err(ArithmeticError::Overflow { exponent })
        } else if self.exponent < -MAX_EXPONENT && !self.is_zero() {
            let exponent = saturate(self.exponent);
            Err(ArithmeticError::Underflow { exponent })
        } else {
            Ok(self)
        }
    }
}

/// Turns a result that outgrew its coefficient into an error.
#[inline(always)]
pub fn fitting<T>(result: Option<T>) -> Result<T, ArithmeticError> {
    result.ok_or(ArithmeticError::TooLarge)
}
