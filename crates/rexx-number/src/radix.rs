//! Whole numbers as bytes and as hexadecimal digits: D2C, D2X, C2D and X2D.
//!
//! With a length, the bytes or digits are a two's complement field of that size.

use super::decimal::Decimal;
use super::natural::Natural;
use super::{MAX_LENGTH, Number, RadixError};

impl Number {
    /// The D2C function.
    pub fn to_bytes(&self, length: Option<usize>, digits: u32) -> Result<Vec<u8>, RadixError> {
        let negative = self.sign() < 0;
        let size = self.whole_size(digits)?;
        if negative && length.is_none() {
            return Err(RadixError::NegativeWithoutLength);
        }
        let bytes = size.into_bytes().ok_or(RadixError::TooLarge)?;
        let length = length.unwrap_or(bytes.len().max(1));
        if length > MAX_LENGTH as usize {
            return Err(RadixError::TooLarge);
        }
        let kept = last(&bytes, length);
        let mut field = vec![0; length];
        field[length - kept.len()..].copy_from_slice(kept);
        if negative {
            negate(&mut field);
        }
        Ok(field)
    }

    /// The D2X function.
    pub fn to_hex(&self, length: Option<usize>, digits: u32) -> Result<Vec<u8>, RadixError> {
        let bytes = self.to_bytes(length.map(|length| length.div_ceil(2)), digits)?;
        let starts_mid_byte = length.map_or_else(|| bytes[0] < 0x10, |length| length % 2 == 1);
        let nibbles = bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xF]);
        Ok(nibbles.skip(starts_mid_byte.into()).map(|nibble| b"0123456789ABCDEF"[usize::from(nibble)]).collect())
    }

    /// The C2D function.
    pub fn from_bytes(bytes: &[u8], length: Option<usize>, digits: u32) -> Result<Self, RadixError> {
        let field = last(bytes, length.unwrap_or(usize::MAX));
        if length == Some(field.len()) && field.first().is_some_and(|&first| first >= 0x80) {
            let mut size = field.to_vec();
            negate(&mut size);
            Self::from_size(true, &size, digits)
        } else {
            Self::from_size(false, field, digits)
        }
    }

    /// The X2D function, for ASCII hexadecimal digits that are checked and have no blanks.
    pub fn from_hex(hex: &[u8], length: Option<usize>, digits: u32) -> Result<Self, RadixError> {
        let nibble = |digit: &u8| char::from(*digit).to_digit(16).unwrap_or(0) as u8;
        let field = last(hex, length.unwrap_or(usize::MAX));
        let negative = length == Some(field.len()) && field.first().map(nibble) >= Some(8);
        // Starting from the sign extends it into a first byte that has only one digit.
        let sign = if negative { 0xF } else { 0 };
        let pack = |pair: &[u8]| pair.iter().fold(sign, |byte, digit| byte << 4 | nibble(digit));
        let mut bytes: Vec<u8> = field.rchunks(2).rev().map(pack).collect();
        if negative {
            negate(&mut bytes);
        }
        Self::from_size(negative, &bytes, digits)
    }

    /// The absolute value. Digits beyond `digits` are forgiven only if they round down.
    fn whole_size(&self, digits: u32) -> Result<Natural, RadixError> {
        let digits = i64::from(digits);
        let rounded = self.widen().rounded(digits);
        if rounded.magnitude() >= digits || !rounded.is_integer() || rounded != self.widen().truncated(digits) {
            return Err(RadixError::NotWhole);
        }
        rounded.aligned(0).map_err(|_| RadixError::TooLarge)
    }

    fn from_size(negative: bool, bytes: &[u8], digits: u32) -> Result<Self, RadixError> {
        let zeros = bytes.iter().take_while(|&&byte| byte == 0).count();
        let bytes = &bytes[zeros..];
        // Each byte after the first is worth more than two digits, so a long input fails at once.
        if bytes.len() > digits as usize / 2 + 1 {
            return Err(RadixError::TooManyDigits);
        }
        let number = Self::pack(Decimal {
            negative,
            coefficient: Natural::from_bytes(bytes).ok_or(RadixError::TooLarge)?,
            exponent: 0,
        });
        if number.digit_count() > digits as usize {
            return Err(RadixError::TooManyDigits);
        }
        Ok(number)
    }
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
