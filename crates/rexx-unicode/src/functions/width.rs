//! Measuring text for a terminal.

use unicode_width::UnicodeWidthStr;

use crate::{Error, RexxString};

impl RexxString {
    /// Returns the number of terminal columns that the string takes (UAX #11).
    ///
    /// A character of ambiguous width takes one column, and so does a control character.
    ///
    /// ```
    /// let city: rexx_unicode::RexxString = "東京".parse()?;
    /// assert_eq!((city.len(), city.display_width()?), (2, 4));
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string must be well-formed, even if it is BYTES.
    pub fn display_width(&self) -> Result<usize, Error> {
        Ok(self.to_str()?.width())
    }
}
