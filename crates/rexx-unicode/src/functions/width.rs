//! Measuring text for a terminal.

use unicode_segmentation::UnicodeSegmentation;
use unicode_width::UnicodeWidthStr;

use crate::string::{Form, Storage};
use crate::{Error, RexxString};

/// Where [`RexxString::fit`] puts a string among its blanks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Alignment {
    /// The blanks follow.
    Left,
    /// The blanks come first.
    Right,
    /// An odd blank goes to the right.
    Center,
}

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

    /// Pads the string with blanks, or cuts whole graphemes from its end, to a [display
    /// width](Self::display_width). A wide character that does not fit leaves a blank.
    ///
    /// ```
    /// use rexx_unicode::{Alignment, RexxString};
    ///
    /// let city: RexxString = "東京".parse()?;
    /// assert_eq!(city.fit(5, Alignment::Right)?, " 東京");
    /// assert_eq!(city.fit(3, Alignment::Left)?, "東 ");
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string must be well-formed, even if it is BYTES, and the result not too large.
    pub fn fit(&self, columns: usize, alignment: Alignment) -> Result<Self, Error> {
        let mut text = self.to_str()?;
        if text.width() > columns {
            let mut used = 0;
            let first_left_out = text.grapheme_indices(true).find(|(_, grapheme)| {
                used += grapheme.width();
                used > columns
            });
            text = first_left_out.map_or(text, |(offset, _)| &text[..offset]);
        }
        let blanks = columns.saturating_sub(text.width());
        let before = match alignment {
            Alignment::Left => 0,
            Alignment::Right => blanks,
            Alignment::Center => blanks / 2,
        };
        let mut result = Storage::with_capacity(text.len().saturating_add(blanks))?;
        result.extend_with(b' ', before)?;
        result.push(text.as_bytes())?;
        result.extend_with(b' ', blanks - before)?;
        self.assemble(&mut result, Form::WellFormed)
    }
}
