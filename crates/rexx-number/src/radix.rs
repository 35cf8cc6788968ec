//! Whole numbers as bytes and as hexadecimal digits: D2C, D2X, C2D and X2D.
//!
//! With a length, the bytes or digits are a two's complement field of that size.

use smallvec::SmallVec;

use super::coefficient::Coefficient;
use super::decimal::Decimal;
use super::natural::Natural;
use super::{MAX_LENGTH, Number, RadixError};

type Bytes = SmallVec<[u8; 16]>;

impl Number {
    /// The D2C function.
    ///
    /// With a `length`, the bytes are a two's complement field of that size. Here and in the three
    /// below, `digits` is `NUMERIC DIGITS`.
    ///
    /// ```
    /// # use rexx_number::Number;
    /// assert_eq!(Number::from(258).to_bytes(None, 9)?, [1, 2]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_bytes(&self, length: Option<usize>, digits: u32) -> Result<Vec<u8>, RadixError> {
        self.with_field(length, digits, <[u8]>::to_vec)
    }

    /// The D2X function.
    ///
    /// ```
    /// # use rexx_number::Number;
    /// assert_eq!(Number::from(-129).to_hex(Some(4), 9)?, b"FF7F");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_hex(&self, length: Option<usize>, digits: u32) -> Result<Vec<u8>, RadixError> {
        self.with_field(length.map(|length| length.div_ceil(2)), digits, |field| {
            let starts_mid_byte = length.map_or_else(|| field[0] < 0x10, |length| length % 2 == 1);
            let digit = |place: usize| b"0123456789ABCDEF"[usize::from(field[place / 2] >> (4 - place % 2 * 4) & 0xF)];
            (starts_mid_byte.into()..2 * field.len()).map(digit).collect()
        })
    }

    /// The C2D function.
    ///
    /// ```
    /// # use rexx_number::Number;
    /// assert_eq!(Number::from_bytes(&[0xFF], None, 9)?, 255.into());
    /// assert_eq!(Number::from_bytes(&[0xFF], Some(1), 9)?, (-1).into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_bytes(bytes: &[u8], length: Option<usize>, digits: u32) -> Result<Self, RadixError> {
        let field = last(bytes, length.unwrap_or(usize::MAX));
        if length == Some(field.len()) && field.first().is_some_and(|&first| first >= 0x80) {
            let mut size = Bytes::from_slice(field);
            negate(&mut size);
            Self::from_size(true, &size, digits)
        } else {
            Self::from_size(false, field, digits)
        }
    }

    /// The X2D function, for ASCII hexadecimal digits that are checked and have no blanks.
    ///
    /// Any other byte counts as the digit 0.
    ///
    /// ```
    /// # use rexx_number::Number;
    /// assert_eq!(Number::from_hex(b"ff7f", Some(4), 9)?, (-129).into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn from_hex(hex: &[u8], length: Option<usize>, digits: u32) -> Result<Self, RadixError> {
        let nibble = |digit: &u8| char::from(*digit).to_digit(16).unwrap_or(0) as u8;
        let field = last(hex, length.unwrap_or(usize::MAX));
        let negative = length == Some(field.len()) && field.first().map(nibble) >= Some(8);
        // Starting from the sign extends it into a first byte that has only one digit.
        let sign = if negative { 0xF } else { 0 };
        let pack = |pair: &[u8]| pair.iter().fold(sign, |byte, digit| byte << 4 | nibble(digit));
        let mut bytes: Bytes = field.rchunks(2).rev().map(pack).collect();
        if negative {
            negate(&mut bytes);
        }
        Self::from_size(negative, &bytes, digits)
    }

    /// Calls `finish` with the bytes that D2C gives.
    #[inline(always)]
    fn with_field(
        &self,
        length: Option<usize>,
        digits: u32,
        finish: impl FnOnce(&[u8]) -> Vec<u8>,
    ) -> Result<Vec<u8>, RadixError> {
        let word = self.narrow::<u64>().map(|decimal| whole_size(decimal, digits));
        let negative = self.sign() < 0;
        let field_length = |significant: usize| match length {
            None if negative => Err(RadixError::NegativeWithoutLength),
            Some(length) if length > MAX_LENGTH as usize => Err(RadixError::TooLarge),
            _ => Ok(length.unwrap_or(significant.max(1))),
        };
        if let Some(Ok(size)) = word
            && let length @ ..=8 = field_length(8 - size.leading_zeros() as usize / 8)?
        {
            return Ok(finish(last(&if negative { size.wrapping_neg() } else { size }.to_be_bytes(), length)));
        }

        let size = whole_size(self.widen(), digits)?;
        // A missing length is reported even if the number is too long to convert.
        field_length(0)?;
        let bytes = size.into_bytes().ok_or(RadixError::TooLarge)?;
        let length = field_length(bytes.len())?;
        let kept = last(&bytes, length);
        let mut field = vec![0; length];
        field[length - kept.len()..].copy_from_slice(kept);
        if negative {
            negate(&mut field);
        }
        Ok(finish(&field))
    }

    #[inline]
    fn from_size(negative: bool, bytes: &[u8], digits: u32) -> Result<Self, RadixError> {
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        let bytes = &bytes[zeros..];
        // Each byte after the first is worth more than two digits, so a long input fails at once.
        if bytes.len() > digits as usize / 2 + 1 {
            return Err(RadixError::TooManyDigits);
        }
        let number = if bytes.len() <= size_of::<u64>() {
            let coefficient = bytes.iter().fold(0, |size, &byte| size << 8 | u64::from(byte));
            Self::pack(Decimal { negative, coefficient, exponent: 0 })
        } else {
            let coefficient = Natural::from_bytes(bytes).ok_or(RadixError::TooLarge)?;
            Self::pack(Decimal { negative, coefficient, exponent: 0 })
        };
        if number.digit_count() > digits as usize {
            return Err(RadixError::TooManyDigits);
        }
        Ok(number)
    }
}

/// The absolute value. Digits beyond `digits` are forgiven only if they round down.
#[inline(always)]
fn whole_size<C: Coefficient>(number: Decimal<C>, digits: u32) -> Result<C, RadixError> {
    let digits = i64::from(digits);
    let rounded = number.clone().rounded(digits);
    if rounded.magnitude() >= digits || !rounded.is_integer() || rounded != number.truncated(digits) {
        return Err(RadixError::NotWhole);
    }
    rounded.aligned(0).map_err(|_| RadixError::TooLarge)
}

/// The last `count` items, or all of them if there are fewer.
fn last(items: &[u8], count: usize) -> &[u8] {
    &items[items.len().saturating_sub(count)..]
}

/// Replaces big-endian bytes with their two's complement.
fn negate(bytes: &mut [u8]) {
    let mut carry = true;
    for byte in bytes.iter_mut().rev() {
        (*byte, carry) = (!*byte).overflowing_add(carry.into());
    }
}
