//! Writing a result as a string.

use std::iter;

use super::{Form, MAX_LENGTH, Number, Settings};

impl Number {
    /// Appends the number as the result of an operation prints. It does not round.
    pub fn write(&self, settings: Settings, out: &mut Vec<u8>) {
        let shown = if self.is_plain(settings) { 0 } else { settings.form.exponent_for(self.magnitude()) };
        self.write_scaled(self.exponent() - shown, out);
        if shown != 0 {
            write_exponent(shown, 0, out);
        }
    }

    /// Appends a number for which [`Self::is_plain`] holds.
    pub fn write_plain(&self, out: &mut Vec<u8>) {
        self.write_scaled(self.exponent(), out);
    }

    /// Whether the number prints without an exponent.
    ///
    /// ooRexx computes on with such a result as it is, not as it prints: `1e2 + 0` prints as `100`
    /// but still has one digit, so `(1e2 + 0) * 1.5` is `150` where `100 * 1.5` is `150.0`.
    #[inline]
    pub fn is_plain(&self, settings: Settings) -> bool {
        // No result has this many zeros, but a number that was only parsed might.
        self.exponent().abs() <= MAX_LENGTH
            && !is_exponential(self.magnitude(), self.exponent(), settings.digits.into())
    }

    /// Appends the sign and the digits, with the last of them in the place `exponent`.
    fn write_scaled(&self, exponent: i64, out: &mut Vec<u8>) {
        if self.sign() < 0 {
            out.push(b'-');
        }
        let length = self.digit_count();
        let places = exponent.min(0).unsigned_abs() as usize;
        if places >= length {
            out.extend_from_slice(b"0.");
            out.extend(iter::repeat_n(b'0', places - length));
        }
        match self {
            Self::Small { coefficient, .. } => {
                let mut buffer = itoa::Buffer::new();
                out.extend_from_slice(buffer.format(coefficient.unsigned_abs()).as_bytes());
            }
            Self::Big(big) => big.0.coefficient.write_digits(out),
        }
        if exponent > 0 {
            out.extend(iter::repeat_n(b'0', exponent as usize));
        } else if (1..length).contains(&places) {
            out.insert(out.len() - places, b'.');
        }
    }
}

impl Form {
    /// The exponent to show for a number whose first digit is in the place `magnitude`.
    pub(super) fn exponent_for(self, magnitude: i64) -> i64 {
        match self {
            Self::Scientific => magnitude,
            Self::Engineering => magnitude - magnitude.rem_euclid(3),
        }
    }
}

/// Whether a number needs more than `trigger` places before the point, or is below 1 and needs
/// more than twice as many after it. Its digits run from the place `magnitude` to `exponent`.
#[inline]
pub(super) fn is_exponential(magnitude: i64, exponent: i64, trigger: i64) -> bool {
    magnitude >= trigger || (magnitude < 0 && -exponent > 2 * trigger)
}

/// Appends `E`, a sign, and the exponent padded with zeros to `width` digits.
pub(super) fn write_exponent(exponent: i64, width: usize, out: &mut Vec<u8>) {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(exponent.unsigned_abs());
    out.extend_from_slice(if exponent < 0 { b"E-" } else { b"E+" });
    out.extend(iter::repeat_n(b'0', width.saturating_sub(digits.len())));
    out.extend_from_slice(digits.as_bytes());
}
