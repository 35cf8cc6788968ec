//! The operators of [`Number`], each run with the narrowest coefficient that suffices.

use std::cmp::Ordering;

use super::coefficient::Coefficient;
use super::decimal::{Decimal, fitting};
use super::natural::Natural;
use super::operators::{Add, Divide, IntegerDivide, Multiply, Operator, Power, Remainder, Subtract};
use super::print::is_exponential;
use super::{ArithmeticError, MAX_LENGTH, Number, Settings};

type Outcome = Result<Number, ArithmeticError>;

impl Number {
    /// The `+` operator.
    pub fn add(&self, other: &Self, settings: Settings) -> Outcome {
        evaluate::<Add>(self, other, settings.digits.into())
    }

    /// The `-` operator.
    pub fn subtract(&self, other: &Self, settings: Settings) -> Outcome {
        evaluate::<Subtract>(self, other, settings.digits.into())
    }

    /// The `*` operator.
    pub fn multiply(&self, other: &Self, settings: Settings) -> Outcome {
        evaluate::<Multiply>(self, other, settings.digits.into())
    }

    /// The `/` operator.
    pub fn divide(&self, other: &Self, settings: Settings) -> Outcome {
        evaluate::<Divide>(self, other, settings.digits.into())
    }

    /// The `%` operator.
    pub fn integer_divide(&self, other: &Self, settings: Settings) -> Outcome {
        evaluate::<IntegerDivide>(self, other, settings.digits.into())
    }

    /// The `//` operator.
    pub fn remainder(&self, other: &Self, settings: Settings) -> Outcome {
        evaluate::<Remainder>(self, other, settings.digits.into())
    }

    /// The `**` operator.
    pub fn power(&self, other: &Self, settings: Settings) -> Outcome {
        let power = other.to_whole(settings.digits);
        let power = power.ok_or(ArithmeticError::PowerNotWhole)?;
        evaluate::<Power>(self, &power.into(), settings.digits.into())
    }

    /// The prefix `+` operator, which rounds to `NUMERIC DIGITS`.
    pub fn plus(&self, settings: Settings) -> Outcome {
        self.add(&Self::ZERO, settings)
    }

    /// The prefix `-` operator.
    pub fn negate(&self, settings: Settings) -> Outcome {
        Self::ZERO.subtract(self, settings)
    }

    /// The ABS function.
    pub fn abs(&self, settings: Settings) -> Outcome {
        if self.sign() < 0 { self.negate(settings) } else { self.plus(settings) }
    }

    /// Rounds as MAX and MIN round each argument before they compare it.
    ///
    /// Of arguments that then compare equal, they keep the first.
    pub fn round_to_digits(&self, settings: Settings) -> Outcome {
        self.plus(settings)
    }

    /// Compares by the sign of the difference at `NUMERIC DIGITS` less `NUMERIC FUZZ`.
    #[inline]
    pub fn compare(&self, other: &Self, settings: Settings) -> Ordering {
        let digits = settings.digits.saturating_sub(settings.fuzz).max(1);
        if let (&Self::Small { coefficient: left, .. }, &Self::Small { coefficient: right, .. }) = (self, other)
            && let gap = self.exponent() - other.exponent()
            && let Some((left, right)) = scaled(left, gap).zip(scaled(right, -gap))
            && left.unsigned_abs().max(right.unsigned_abs()).fits(digits.into())
        {
            return left.cmp(&right);
        }
        self.compare_by_difference(other, digits.into())
    }

    fn compare_by_difference(&self, other: &Self, digits: i64) -> Ordering {
        let by_sign = self.sign().cmp(&other.sign());
        if by_sign.is_ne() {
            return by_sign;
        }
        let gap = self.magnitude() - other.magnitude();
        if gap.abs() > 1 {
            return (gap * self.sign()).cmp(&0);
        }
        let digits = digits.min(MAX_LENGTH);
        difference_sign::<u64>(self, other, digits)
            .or_else(|| difference_sign::<u128>(self, other, digits))
            .or_else(|| difference_sign::<Natural>(self, other, digits))
            .expect("aligning appends at most MAX_LENGTH zeros")
    }

    /// The place of the first digit.
    #[inline]
    pub(super) fn magnitude(&self) -> i64 {
        self.exponent() + self.digit_count() as i64 - 1
    }
}

/// Appends `zeros` to a coefficient, if there are any and the result fits.
#[inline(always)]
fn scaled(coefficient: i64, zeros: i64) -> Option<i64> {
    if zeros <= 0 { Some(coefficient) } else { coefficient.checked_mul(10_i64.checked_pow(zeros.try_into().ok()?)?) }
}

#[inline]
fn difference_sign<C: Coefficient>(left: &Number, right: &Number, digits: i64) -> Option<Ordering> {
    let difference = Subtract::apply::<C>(left.narrow()?, right.narrow()?, digits).ok()?;
    Some(match (difference.is_zero(), difference.negative) {
        (true, _) => Ordering::Equal,
        (false, true) => Ordering::Less,
        (false, false) => Ordering::Greater,
    })
}

#[inline(always)]
fn evaluate<O: Operator>(left: &Number, right: &Number, digits: i64) -> Outcome {
    if let (Number::Small { .. }, Number::Small { .. }) = (left, right) {
        match evaluate_with::<O, u64>(left, right, digits) {
            Err(ArithmeticError::TooLarge) => {}
            outcome => return outcome,
        }
    }
    evaluate_wide::<O>(left, right, digits)
}

// Out of line, so that the common case keeps a small frame.
#[inline(never)]
fn evaluate_wide<O: Operator>(left: &Number, right: &Number, digits: i64) -> Outcome {
    match evaluate_with::<O, u128>(left, right, digits) {
        Err(ArithmeticError::TooLarge) => evaluate_with::<O, Natural>(left, right, digits),
        outcome => outcome,
    }
}

/// Runs an operator with one type of coefficient.
#[inline(always)]
pub(super) fn evaluate_with<O: Operator, C: Coefficient>(left: &Number, right: &Number, digits: i64) -> Outcome {
    let result = O::apply::<C>(fitting(left.narrow())?, fitting(right.narrow())?, digits)?;
    if result.exponent.abs() > MAX_LENGTH {
        return pack_extreme(result, digits);
    }
    Ok(Number::pack(result))
}

/// Stores a result that may be out of range, or may print with too many zeros.
#[cold]
fn pack_extreme<C: Coefficient>(result: Decimal<C>, digits: i64) -> Outcome {
    let result = result.in_range()?;
    if result.is_zero() || is_exponential(result.magnitude(), result.exponent, digits) {
        Ok(Number::pack(result))
    } else {
        Err(ArithmeticError::TooLarge)
    }
}
