//! Whole numbers. What counts as one depends on who asks.

use super::coefficient::Coefficient;
use super::decimal::Decimal;
use super::{ModuloError, Number, SMALL_DIGITS, Settings};

impl Number {
    /// The value if, rounded to `digits`, it is whole and has no more than `digits` or 18 digits.
    ///
    /// ooRexx reads the arguments of built-in functions with 18 digits, whatever the settings.
    ///
    /// ```
    /// # use rexx_number::Number;
    /// assert_eq!("2.9999999999".parse::<Number>()?.to_whole(9), Some(3));
    /// assert_eq!("2.5".parse::<Number>()?.to_whole(9), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn to_whole(&self, digits: u32) -> Option<i64> {
        match *self {
            Self::Small { coefficient, exponent: 0 } => {
                let limit = i64::from(digits).min(SMALL_DIGITS);
                coefficient.unsigned_abs().fits(limit).then_some(coefficient)
            }
            _ => match self.narrow::<u64>() {
                Some(decimal) => small_whole(decimal, digits),
                None => small_whole(self.widen(), digits),
            },
        }
    }

    /// Whether, rounded to `digits`, it is whole and has no more than `digits`: `DATATYPE(n, 'W')`.
    pub fn is_whole(&self, digits: u32) -> bool {
        match self.narrow::<u64>() {
            Some(decimal) => rounded_whole(decimal, digits).is_some(),
            None => rounded_whole(self.widen(), digits).is_some(),
        }
    }

    /// The MODULO method: a remainder that is never negative.
    ///
    /// ```
    /// # use rexx_number::{Number, Settings};
    /// assert_eq!(Number::from(-7).modulo(&3.into(), Settings::DEFAULT)?, 2.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn modulo(&self, divisor: &Self, settings: Settings) -> Result<Self, ModuloError> {
        if !self.is_modulo_operand(settings.digits) {
            return Err(ModuloError::TargetNotWhole);
        }
        if divisor.sign() <= 0 || !divisor.is_modulo_operand(settings.digits) {
            return Err(ModuloError::DivisorNotPositiveWhole);
        }
        let rest = self.remainder(divisor, settings)?;
        if rest.sign() < 0 {
            return Ok(rest.add(divisor, settings)?);
        }
        Ok(rest)
    }

    /// MODULO does not round, and takes a bare run of digits however long it is.
    fn is_modulo_operand(&self, digits: u32) -> bool {
        self.exponent() == 0 || (self.magnitude() < digits.into() && self.widen().is_integer())
    }
}

fn rounded_whole<C: Coefficient>(decimal: Decimal<C>, digits: u32) -> Option<Decimal<C>> {
    let rounded = decimal.rounded(digits.into());
    (rounded.magnitude() < digits.into() && rounded.is_integer()).then_some(rounded)
}

fn small_whole<C: Coefficient>(decimal: Decimal<C>, digits: u32) -> Option<i64> {
    // ooRexx forgets the sign of a fraction that rounds up to 1.
    let sign = if decimal.negative && decimal.magnitude() >= 0 { -1 } else { 1 };
    let whole = rounded_whole(decimal, digits).filter(|whole| whole.magnitude() < SMALL_DIGITS)?;
    Some(sign * whole.aligned(0).ok()?.to_small()?)
}
