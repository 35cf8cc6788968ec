//! Changing case.

use crate::string::{Form, Storage};
use crate::unicode::case::Mapping;
use crate::{Error, RexxString, scan};

impl RexxString {
    /// Puts `length` characters from `start` in upper case.
    ///
    /// In BYTES only ASCII letters change. The Unicode types use the full, language-neutral
    /// mappings, which can change the length.
    ///
    /// ```
    /// let street: rexx_unicode::RexxString = "straße".parse()?;
    /// assert_eq!(street.upper(0, None)?, "STRASSE");
    /// assert_eq!(street.upper(0, Some(1))?, "Straße");
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    #[inline]
    pub fn upper(&self, start: usize, length: Option<usize>) -> Result<Self, Error> {
        self.map_case(Mapping::Upper, start, length)
    }

    /// Puts `length` characters from `start` in lower case. Whether a sigma is final is judged on
    /// the whole string.
    #[inline]
    pub fn lower(&self, start: usize, length: Option<usize>) -> Result<Self, Error> {
        self.map_case(Mapping::Lower, start, length)
    }

    /// Returns the full default case folding. In BYTES only ASCII letters change.
    pub fn fold_case(&self) -> Result<Self, Error> {
        self.map_case(Mapping::Fold, 0, None)
    }

    #[inline]
    fn map_case(&self, mapping: Mapping, start: usize, length: Option<usize>) -> Result<Self, Error> {
        if (start, length) == (0, None)
            && let Some(short) = self.map_case_short(mapping)
        {
            return Ok(short);
        }
        self.map_case_of_part(mapping, start, length)
    }

    fn map_case_of_part(&self, mapping: Mapping, start: usize, length: Option<usize>) -> Result<Self, Error> {
        let bytes = self.as_bytes();
        let (part, _) = self.ruler().span(start, length);
        let mut result = Storage::new();
        result.reserve(bytes.len())?;
        if !self.string_type().is_unicode() || self.is_ascii() {
            result.push_reserved(bytes);
            scan::copy_mapped(&mut result.as_mut_slice()[part.clone()], &bytes[part], |lanes| {
                mapping.apply_to_lanes(lanes)
            });
            return self.assemble(&mut result, self.form_of_pieces());
        }
        result.push(&bytes[..part.start])?;
        mapping.apply(bytes, part.clone(), |character| result.push_char(character))?;
        result.push(&bytes[part.end..])?;
        self.assemble(&mut result, Form::WellFormed)
    }
}
