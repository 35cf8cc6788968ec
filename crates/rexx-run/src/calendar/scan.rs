//! A cursor over the fields of a written date or time.

/// The part of an input that is still to be read.
pub struct Scanner<'a>(pub &'a [u8]);

impl Scanner<'_> {
    /// Reads exactly `width` digits.
    pub fn digits(&mut self, width: usize) -> Option<i32> {
        let (value, found) = self.leading_digits(width);
        (found == width).then_some(value)
    }

    /// Reads one or two digits.
    pub fn short_number(&mut self) -> Option<i32> {
        let (value, found) = self.leading_digits(2);
        (found > 0).then_some(value)
    }

    /// Reads the digits of a fraction of a second, as microseconds.
    pub fn microseconds(&mut self) -> Option<i32> {
        let (value, found) = self.leading_digits(6);
        (found > 0).then(|| value * 10i32.pow(6 - found as u32))
    }

    /// Reads `text`.
    pub fn literal(&mut self, text: &[u8]) -> Option<&mut Self> {
        // The texts are too short to be worth the call of `memcmp` in `strip_prefix`.
        let (found, rest) = self.0.split_at_checked(text.len())?;
        self.0 = found.iter().eq(text).then_some(rest)?;
        Some(self)
    }

    /// Checks that nothing is left.
    pub fn end(&self) -> Option<()> {
        self.0.is_empty().then_some(())
    }

    /// Reads up to `limit` digits, and gives their value and how many there were.
    fn leading_digits(&mut self, limit: usize) -> (i32, usize) {
        let digits = self.0.iter().take(limit).take_while(|byte| byte.is_ascii_digit());
        let (value, found) =
            digits.fold((0, 0), |(value, found), digit| (value * 10 + i32::from(digit - b'0'), found + 1));
        self.0 = &self.0[found..];
        (value, found)
    }
}
