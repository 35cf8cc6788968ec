//! The ways in which an operation on numbers fails, each with its ooRexx error number.

use std::error::Error;
use std::fmt;

/// The text is not a Rexx number, which in arithmetic is error 41.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseNumberError;

/// Why an operator has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ArithmeticError {
    /// Error 42.3.
    DivisionByZero,
    /// Error 42.901, whose inserts are `exponent` and 9.
    Overflow {
        /// The place of the result's first digit.
        exponent: i32,
    },
    /// Error 42.902, whose inserts are `exponent` and 9.
    Underflow {
        /// The place of the result's last digit.
        exponent: i32,
    },
    /// Error 42.1, whose inserts are the left operand, `**` and the right operand.
    PowerOverflow,
    /// Error 42.903.
    ZeroToNegativePower,
    /// Error 26.8, whose insert is the right operand.
    PowerNotWhole,
    /// Error 26.11: the result of `%` needs more than `NUMERIC DIGITS` digits.
    QuotientTooLong,
    /// Error 26.12: the quotient behind `//` needs more than `NUMERIC DIGITS` digits.
    RemainderQuotientTooLong,
    /// Error 5: the result would take unreasonable time or memory.
    TooLarge,
}

impl ArithmeticError {
    /// The major and minor error numbers.
    pub fn code(self) -> (u8, u16) {
        match self {
            Self::DivisionByZero => (42, 3),
            Self::Overflow { .. } => (42, 901),
            Self::Underflow { .. } => (42, 902),
            Self::PowerOverflow => (42, 1),
            Self::ZeroToNegativePower => (42, 903),
            Self::PowerNotWhole => (26, 8),
            Self::QuotientTooLong => (26, 11),
            Self::RemainderQuotientTooLong => (26, 12),
            Self::TooLarge => (5, 0),
        }
    }
}

/// Why FORMAT has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FormatError {
    /// Error 93.942, whose inserts are `number` and the `before` argument.
    IntegerPartTooWide {
        /// The rounded number or, in exponential notation, its mantissa.
        number: Vec<u8>,
    },
    /// Error 93.941, whose inserts are `number` and the `expp` argument.
    ExponentTooWide {
        /// The mantissa.
        number: Vec<u8>,
    },
    /// Rounding overflowed, or the result would be too large.
    Arithmetic(ArithmeticError),
}

impl From<ArithmeticError> for FormatError {
    fn from(error: ArithmeticError) -> Self {
        Self::Arithmetic(error)
    }
}

/// Why the MODULO method has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ModuloError {
    /// Error 93.940, whose inserts are `MODULO` and the target.
    TargetNotWhole,
    /// Error 93.907, whose inserts are 1 and the divisor.
    DivisorNotPositiveWhole,
    /// The division failed.
    Arithmetic(ArithmeticError),
}

impl From<ArithmeticError> for ModuloError {
    fn from(error: ArithmeticError) -> Self {
        Self::Arithmetic(error)
    }
}

/// Why D2X, D2C, X2D or C2D has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum RadixError {
    /// Error 93.928 for D2X and 93.929 for D2C, whose insert is the number.
    NotWhole,
    /// Error 93.927.
    NegativeWithoutLength,
    /// Error 93.935 for X2D and 93.936 for C2D, whose insert is `NUMERIC DIGITS`.
    TooManyDigits,
    /// Error 5: the result would take unreasonable time or memory.
    TooLarge,
}

impl fmt::Display for ParseNumberError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("not a Rexx number")
    }
}

impl fmt::Display for ArithmeticError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::DivisionByZero => "division by zero",
            Self::Overflow { .. } | Self::PowerOverflow => "the exponent of the result is out of range",
            Self::Underflow { .. } => "the result is too close to zero",
            Self::ZeroToNegativePower => "zero has no negative powers",
            Self::PowerNotWhole => "the power is not a whole number",
            Self::QuotientTooLong | Self::RemainderQuotientTooLong => {
                "the whole quotient needs more digits than NUMERIC DIGITS"
            }
            Self::TooLarge => "the result would take too much time or memory",
        })
    }
}

impl fmt::Display for FormatError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (part, number) = match self {
            Self::IntegerPartTooWide { number } => ("integer part of", number),
            Self::ExponentTooWide { number } => ("exponent after", number),
            Self::Arithmetic(error) => return error.fmt(formatter),
        };
        write!(formatter, "the {part} {} needs more places", number.escape_ascii())
    }
}

impl fmt::Display for ModuloError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TargetNotWhole => formatter.write_str("the dividend is not a whole number"),
            Self::DivisorNotPositiveWhole => formatter.write_str("the divisor is not a positive whole number"),
            Self::Arithmetic(error) => error.fmt(formatter),
        }
    }
}

impl fmt::Display for RadixError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotWhole => formatter.write_str("not a whole number within NUMERIC DIGITS"),
            Self::NegativeWithoutLength => formatter.write_str("a negative number needs a length"),
            Self::TooManyDigits => formatter.write_str("the result needs more digits than NUMERIC DIGITS"),
            Self::TooLarge => ArithmeticError::TooLarge.fmt(formatter),
        }
    }
}

impl Error for ParseNumberError {}
impl Error for ArithmeticError {}
impl Error for FormatError {}
impl Error for ModuloError {}
impl Error for RadixError {}
