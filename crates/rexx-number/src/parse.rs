//! Reading a string as a number.

use super::decimal::Decimal;
use super::natural::Natural;
use super::word::POWERS;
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
        if text.len() > SMALL_DIGITS as usize {
            return parse_long(text);
        }
        let mut coefficient = 0;
        let Parts { negative, exponent, .. } = Parts::of(text, |text| take_digits(text, &mut coefficient))?;
        Decimal { negative, coefficient, exponent }.in_range().ok().map(Self::pack)
    }
}

#[inline(never)]
fn parse_long(text: &[u8]) -> Option<Number> {
    let Parts { negative, whole, fraction, exponent } = Parts::of(text, |text| text.split_at(ascii::count(text)))?;
    if whole.len() + fraction.len() <= SMALL_DIGITS as usize {
        let coefficient = ascii::read(whole) * POWERS[fraction.len()] + ascii::read(fraction);
        return Decimal { negative, coefficient, exponent }.in_range().ok().map(Number::pack);
    }
    let coefficient = if fraction.is_empty() {
        Natural::from_digits(whole)
    } else {
        let mut digits = smallvec::SmallVec::<[u8; 128]>::from_slice(whole);
        digits.extend_from_slice(fraction);
        Natural::from_digits(&digits)
    };
    Decimal { negative, coefficient, exponent }.in_range().ok().map(Number::pack)
}

/// A number as it is spelled.
struct Parts<'a> {
    negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
    /// The place of the last digit.
    exponent: i64,
}

impl<'a> Parts<'a> {
    /// Splits `text`, with `take_digits` for the digits on each side of the point.
    #[inline(always)]
    fn of(text: &'a [u8], mut take_digits: impl FnMut(&[u8]) -> (&[u8], &[u8])) -> Option<Self> {
        let (negative, text) = match skip_blanks(text) {
            [sign @ (b'+' | b'-'), rest @ ..] => (*sign == b'-', skip_blanks(rest)),
            text => (false, text),
        };
        let (whole, text) = take_digits(text);
        let (fraction, text) = match text {
            [b'.', rest @ ..] => take_digits(rest),
            _ => (&[][..], text),
        };
        if whole.is_empty() && fraction.is_empty() {
            return None;
        }
        let (exponent, text) = match text {
            [b'E' | b'e', rest @ ..] => take_exponent(rest)?,
            _ => (0, text),
        };
        let exponent = exponent - fraction.len() as i64;
        skip_blanks(text).is_empty().then_some(Self { negative, whole, fraction, exponent })
    }
}

fn skip_blanks(mut text: &[u8]) -> &[u8] {
    while let [b' ' | b'\t', rest @ ..] = text {
        text = rest;
    }
    text
}

/// Splits off the leading digits and appends them to `value`, which wraps if they are too many.
#[inline(always)]
fn take_digits<'a>(text: &'a [u8], value: &mut u64) -> (&'a [u8], &'a [u8]) {
    let mut length = 0;
    while let Some(digit @ b'0'..=b'9') = text.get(length) {
        *value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
        length += 1;
    }
    text.split_at(length)
}

#[inline(always)]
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
