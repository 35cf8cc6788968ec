//! The standard traits of [`Number`].

use std::fmt;
use std::str::FromStr;

use super::decimal::Decimal;
use super::{Number, ParseNumberError, Settings};

impl Default for Number {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<i64> for Number {
    #[inline]
    fn from(value: i64) -> Self {
        Self::pack(Decimal::<u64>::small(value, 0))
    }
}

/// Reads a number as [`Number::parse`] does.
impl FromStr for Number {
    type Err = ParseNumberError;

    fn from_str(text: &str) -> Result<Self, ParseNumberError> {
        Self::parse(text.as_bytes()).ok_or(ParseNumberError)
    }
}

/// Shows every digit, as Rexx would at 9 digits or, for a longer number, at as many as it has.
///
/// Width, fill and sign apply as for an integer. For other settings there is [`Number::write`],
/// and for a number of places [`Number::format`].
///
/// ```
/// # use rexx_number::Number;
/// assert_eq!(format!("{:7}", "-1.50".parse::<Number>()?), "  -1.50");
/// assert_eq!("12345678901.5".parse::<Number>()?.to_string(), "12345678901.5");
/// assert_eq!("25e20".parse::<Number>()?.to_string(), "2.5E+21");
/// # Ok::<(), rexx_number::ParseNumberError>(())
/// ```
impl fmt::Display for Number {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = u32::try_from(self.digit_count()).unwrap_or(u32::MAX).max(Settings::DEFAULT.digits);
        let mut text = Vec::new();
        self.write(Settings { digits, ..Settings::DEFAULT }, &mut text);
        formatter.pad_integral(self.sign() >= 0, "", String::from_utf8_lossy(&text).trim_start_matches('-'))
    }
}
