//! Writes the fields of a date or time, at a fraction of the cost of `format!`.

/// A result, as far as it is written.
pub struct Printer(pub Vec<u8>);

impl Printer {
    /// Makes room for the longest result, which is `TIME('O')` or `DATE('F')`.
    pub fn new() -> Self {
        Self(Vec::with_capacity(20))
    }

    /// Writes the last `WIDTH` digits of a `value` that is not negative.
    pub fn digits<const WIDTH: usize>(&mut self, value: impl Into<i32>) -> &mut Self {
        let mut rest = value.into().unsigned_abs();
        let mut digits = [b'0'; WIDTH];
        for digit in digits.iter_mut().rev() {
            *digit += (rest % 10) as u8;
            rest /= 10;
        }
        self.literal(digits)
    }

    /// Writes a number without leading zeros.
    pub fn number(&mut self, value: impl Into<i64>) -> &mut Self {
        self.literal(itoa::Buffer::new().format(value.into()))
    }

    /// Writes `text`.
    pub fn literal(&mut self, text: impl AsRef<[u8]>) -> &mut Self {
        self.0.extend_from_slice(text.as_ref());
        self
    }
}
