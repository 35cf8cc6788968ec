//! Reading a string as a number.

use super::decimal::Decimal;
use super::natural::Natural;
use super::{MAX_EXPONENT, Number, SMALL_DIGITS, ascii};

impl Number {
    /// The exact value of `text`, if that is a Rexx number.
    ///
    /// ```
    /// # use rexx_number::Number;
    /// assert_eq!(Number::parse(b" - 1.50e1 "), Some(Number::Small { coefficient: -150, exponent: -1 }));
    /// assert_eq!(Number::parse(b"1,000"), None);
    /// ```
    pub fn parse(text: &[u8]) -> Option<Self> {
        let (negative, text) = match skip_blanks(text) {
            [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', skip_blanks(rest)),
            text => (false, text),
        };
        let mut value = 0;
        let (whole, text) = take_digits(text, &mut value);
        let (fraction, text) = match text {
            [b'.', rest @ ..] => take_digits(rest, &mut value),
            _ => (&[][..], text),
        };
        let length = whole.len() + fraction.len();
        if length == 0 {
            return None;
        }
        let (exponent, text) = match text {
            [b'E' | b'e', rest @ ..] => take_exponent(rest)?,
            _ => (0, text),
        };
        if !skip_blanks(text).is_empty() {
            return None;
        }

        let exponent = exponent - fraction.len() as i64;
        if length <= SMALL_DIGITS as usize {
            let decimal = Decimal { negative, coefficient: value, exponent };
            decimal.in_range().ok().map(Self::pack)
        } else {
            parse_long(negative, whole, fraction, exponent)
        }
    }
}

#[inline(never)]
fn parse_long(negative: bool, whole: &[u8], fraction: &[u8], exponent: i64) -> Option<Number> {
    let coefficient = if fraction.is_empty() {
        Natural::from_digits(whole)
    } else {
        let mut digits = smallvec::SmallVec::<[u8; 128]>::from_slice(whole);
        digits.extend_from_slice(fraction);
        Natural::from_digits(&digits)
    };
    let decimal = Decimal { negative, coefficient, exponent };
    decimal.in_range().ok().map(Number::pack)
}

fn skip_blanks(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] = text {
        text = rest;
    }
    text
}

/// Splits off the leading digits and appends them to `value`, which is of no use if they are too many.
#[inline(always)]
fn take_digits<'a>(text: &'a [u8], value: &mut u64) -> (&'a [u8], &'a [u8]) {
    if text.len() > SMALL_DIGITS as usize
        && let length = ascii::count(text)
        && length > SMALL_DIGITS as usize
    {
        return text.split_at(length);
    }
    let mut length = 0;
    while let Some(digit @ b'0'..=b'9') = text.get(length) {
        *value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        length += 1;
    }
    text.split_at(length)
}

fn take_exponent(text: &[u8]) -> Option<(i64, &[u8])> {
    let (sign, text) = match text {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] => (1, rest),
        _ => (1, text),
    };
    let (digits, rest) = take_digits(text, &mut 0);
    let size = digits
        .iter()
        .try_fold(0, |size, digit| Some(size * 10 + i64::from(digit - b'0')).filter(|&size| size <= MAX_EXPONENT));
    // Zero may have any exponent. For other numbers, no digits can bring this one back in range.
    let size = size.unwrap_or(i64::MAX / 2);
    (!digits.is_empty()).then_some((sign * size, rest))
}
