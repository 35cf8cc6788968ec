//! Laying a number out with a given number of places: FORMAT, TRUNC, FLOOR, CEILING and ROUND.

use std::iter;

use super::coefficient::Coefficient;
use super::decimal::{Decimal, fitting};
use super::natural::Natural;
use super::print::{is_exponential, write_exponent};
use super::{ArithmeticError, FormatError, MAX_LENGTH, Number, Settings};

impl Number {
    /// The FORMAT function.
    ///
    /// `before` and `after` are the places on each side of the point, `expp` is the places for the
    /// exponent (0 forbids one), and `expt` stands for `NUMERIC DIGITS` in choosing the notation.
    pub fn format(
        &self,
        before: Option<usize>,
        after: Option<usize>,
        expp: Option<usize>,
        expt: Option<usize>,
        settings: Settings,
    ) -> Result<Vec<u8>, FormatError> {
        let trigger = expt.map_or(settings.digits.into(), saturated);
        let notation = Notation { trigger: (expp != Some(0)).then_some(trigger), exponent_width: expp, settings };
        let places = after.map(saturated);
        let (mantissa, exponent) = notation.split_rounded(self.operand(settings)?, places)?;

        let mut out = Vec::new();
        if let Some(before) = before {
            let sign_width = i64::from(mantissa.negative && !mantissa.is_zero());
            let spare = saturated(before) - sign_width - mantissa.magnitude().max(0) - 1;
            if spare < 0 {
                let number = printed(mantissa, settings);
                return Err(FormatError::IntegerPartTooWide { number });
            }
            out.resize(affordable(spare)?, b' ');
        }
        write_fixed(mantissa, places, &mut out)?;
        match (exponent, expp.map(saturated)) {
            (None, _) | (Some(0), None) => {}
            (Some(0), Some(width)) => out.extend(iter::repeat_n(b' ', affordable(width + 2)?)),
            (Some(exponent), width) => {
                write_exponent(exponent, affordable(width.unwrap_or(0))?, &mut out);
            }
        }
        Ok(out)
    }

    /// The TRUNC function. Like the three below, it gives text: there is never an exponent.
    pub fn trunc(&self, places: usize, settings: Settings) -> Result<Vec<u8>, ArithmeticError> {
        fixed(self.operand(settings)?, saturated(places))
    }

    /// The FLOOR method.
    pub fn floor(&self, settings: Settings) -> Result<Vec<u8>, ArithmeticError> {
        fixed(ceiling(self.operand(settings)?.negated()).negated(), 0)
    }

    /// The CEILING method.
    pub fn ceiling(&self, settings: Settings) -> Result<Vec<u8>, ArithmeticError> {
        fixed(ceiling(self.operand(settings)?), 0)
    }

    /// The ROUND method, which rounds halves away from zero.
    pub fn round(&self, settings: Settings) -> Result<Vec<u8>, ArithmeticError> {
        fixed(self.operand(settings)?.rounded_at(0), 0)
    }

    fn operand(&self, settings: Settings) -> Result<Decimal<Natural>, ArithmeticError> {
        self.widen().rounded(settings.digits.into()).in_range()
    }
}

/// How FORMAT chooses an exponent.
struct Notation {
    /// The places that plain notation may take, or `None` if it may take any number.
    trigger: Option<i64>,
    exponent_width: Option<usize>,
    settings: Settings,
}

/// A mantissa and, in exponential notation, its exponent.
type Split = (Decimal<Natural>, Option<i64>);

impl Notation {
    /// Splits `number`, and rounds the mantissa to `places` after the point.
    fn split_rounded(&self, number: Decimal<Natural>, places: Option<i64>) -> Result<Split, FormatError> {
        let (mantissa, exponent) = self.split(number, false)?;
        let Some(places) = places.filter(|places| mantissa.exponent < -places) else {
            return Ok((mantissa, exponent));
        };
        let kept_digits = mantissa.magnitude() + 1 + places;
        let mut rounded = mantissa.rounded_at(-places).truncated(kept_digits.max(1));
        if rounded.is_zero() {
            return Ok((Decimal::small(0, 0), exponent));
        }
        // A carry may call for another exponent, or for the first.
        rounded.exponent += exponent.unwrap_or(0);
        self.split(rounded, exponent.is_some())
    }

    fn split(&self, mut number: Decimal<Natural>, forced: bool) -> Result<Split, FormatError> {
        let magnitude = number.magnitude();
        let triggers = |trigger| is_exponential(magnitude, number.exponent, trigger);
        if !forced && !self.trigger.is_some_and(triggers) {
            return Ok((number, None));
        }
        let exponent = self.settings.form.exponent_for(magnitude);
        number.exponent -= exponent;
        let needed = exponent.unsigned_abs().digit_count() as usize;
        if self.exponent_width.is_some_and(|width| width < needed) {
            let number = printed(number, self.settings);
            return Err(FormatError::ExponentTooWide { number });
        }
        Ok((number, Some(exponent)))
    }
}

fn ceiling(number: Decimal<Natural>) -> Decimal<Natural> {
    let rounds_up = !number.negative && !number.is_integer();
    let mut whole = number.truncated_at(0);
    if rounds_up {
        whole.coefficient = whole.coefficient.successor();
    }
    whole
}

fn printed(number: Decimal<Natural>, settings: Settings) -> Vec<u8> {
    let mut out = Vec::new();
    Number::pack(number).write(settings, &mut out);
    out
}

fn fixed(number: Decimal<Natural>, places: i64) -> Result<Vec<u8>, ArithmeticError> {
    let mut out = Vec::new();
    write_fixed(number, Some(places), &mut out)?;
    Ok(out)
}

/// Appends `number` in plain notation, cut or padded with zeros to `places` after the point.
fn write_fixed(number: Decimal<Natural>, places: Option<i64>, out: &mut Vec<u8>) -> Result<(), ArithmeticError> {
    let last = places.map_or(number.exponent, |places| -places);
    let number = Number::pack(number.truncated_at(last));
    affordable(number.exponent().abs())?;
    number.write_plain(out);
    let written = (-number.exponent()).max(0);
    if let Some(places) = places.filter(|&places| places > written) {
        out.extend((written == 0).then_some(b'.'));
        out.extend(iter::repeat_n(b'0', affordable(places - written)?));
    }
    Ok(())
}

/// A width that is safe to compute with, and still beyond every exponent if it was before.
fn saturated(width: usize) -> i64 {
    (width as u64).min(1 << 40) as i64
}

fn affordable(padding: i64) -> Result<usize, ArithmeticError> {
    fitting((padding <= MAX_LENGTH).then_some(padding as usize))
}
