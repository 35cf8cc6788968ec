//! The form of the generated tables that give code points a string.

use crate::CodePoint;

/// Strings for ranges of code points.
///
/// Rows hold offsets into one text, since a `&str` in each would have to be relocated at every start-up.
pub(crate) struct Column {
    text: &'static str,
    /// The first and last code point, then the start and end of their value. Sorted.
    rows: &'static [(u32, u32, u16, u16)],
}

impl Column {
    pub(crate) const fn new(text: &'static str, rows: &'static [(u32, u32, u16, u16)]) -> Self {
        Self { text, rows }
    }

    pub(crate) fn get(&self, code: CodePoint) -> Option<&'static str> {
        let &(_, _, start, end) = code.find_in(self.rows, |&(first, last, _, _)| (first, last))?;
        Some(&self.text[start.into()..end.into()])
    }
}
