//! Listing the code points of a string.

use crate::string::{Form, Storage};
use crate::{CodePoint, Error, RexxString, StringType};

/// How [`RexxString::code_point_list`] writes a code point.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CodePointFormat {
    /// At least four hexadecimal digits: `0061`.
    #[default]
    Codes,
    /// The same with a prefix: `U+0061`.
    UPlus,
    /// The name or label in parentheses: `(LATIN SMALL LETTER A)`.
    Names,
    /// Four bytes, big-endian, with no blanks in between.
    Utf32,
}

impl CodePointFormat {
    /// Reads, in any case: nothing or `CODES`; `U+`; two or more letters of `NAMES`; `UTF-32` or
    /// `UTF32`.
    pub fn from_name(name: &[u8]) -> Option<Self> {
        match name.to_ascii_uppercase().as_slice() {
            b"" | b"CODES" => Some(Self::Codes),
            b"U+" => Some(Self::UPlus),
            b"NA" | b"NAM" | b"NAME" | b"NAMES" => Some(Self::Names),
            b"UTF-32" | b"UTF32" => Some(Self::Utf32),
            _ => None,
        }
    }
}

impl RexxString {
    /// Lists the code points in a BYTES string, as the function C2U does.
    ///
    /// ```
    /// use rexx_unicode::{CodePointFormat, RexxString};
    ///
    /// let text: RexxString = "ñ\t".parse()?;
    /// assert_eq!(text.code_point_list(CodePointFormat::UPlus)?, "U+00F1 U+0009");
    /// assert_eq!(
    ///     text.code_point_list(CodePointFormat::Names)?,
    ///     "(LATIN SMALL LETTER N WITH TILDE) (<control-0009>)",
    /// );
    /// # Ok::<(), rexx_unicode::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The string may be ill-formed, or the list too large.
    pub fn code_point_list(&self, format: CodePointFormat) -> Result<Self, Error> {
        let mut list = Storage::new();
        for (offset, character) in self.to_str()?.char_indices() {
            if offset > 0 && format != CodePointFormat::Utf32 {
                list.push(b" ")?;
            }
            let code = CodePoint::from(character);
            match format {
                CodePointFormat::Codes => list.push(code.to_string().as_bytes()),
                CodePointFormat::UPlus => list.push(format!("U+{code}").as_bytes()),
                CodePointFormat::Names => list.push(format!("({})", code.name()).as_bytes()),
                CodePointFormat::Utf32 => list.push(&code.to_u32().to_be_bytes()),
            }?;
        }
        Self::empty(StringType::Bytes).assemble(&mut list, Form::Arbitrary)
    }
}
