//! The errors of DATE and TIME, and the checks that the two share.

/// A Rexx error raised by DATE or TIME.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CalendarError {
    /// The error number.
    pub major: u8,
    /// The subcode.
    pub minor: u16,
    /// What goes into the message, in order.
    pub inserts: Vec<Vec<u8>>,
}

/// An argument that names a format by its first letter.
pub(super) struct FormatArgument {
    pub function: &'static str,
    pub position: u8,
    /// The valid letters, as the error message lists them.
    pub letters: &'static str,
}

impl FormatArgument {
    /// The letter in upper case, or `N` for an omitted argument. It may still be invalid: ooRexx
    /// finds that out last, which decides the error when there are several.
    pub fn letter(&self, argument: Option<&[u8]>) -> Result<u8, CalendarError> {
        match argument {
            None => Ok(b'N'),
            Some([first, ..]) => Ok(first.to_ascii_uppercase()),
            Some([]) => Err(self.unknown(b"")),
        }
    }

    /// Error 40.904: the argument is none of the valid letters.
    pub fn unknown(&self, found: &[u8]) -> CalendarError {
        self.error(904, &[&[b'0' + self.position], self.letters.as_bytes(), found])
    }

    /// Error 40.5: this argument describes an input, but there is none.
    pub fn missing_input(&self) -> CalendarError {
        self.error(5, &[b"2"])
    }

    /// Error 40.19: the input is not in the format `letter`.
    pub fn mismatch(&self, input: &[u8], letter: u8) -> CalendarError {
        self.error(19, &[input, &[letter]])
    }

    /// Error 40.44: the input is not a date with the given separator.
    pub fn separated_mismatch(&self, input: &[u8]) -> CalendarError {
        self.error(44, &[b"2", input, b"5"])
    }

    /// Error 40.29: nothing converts to the format `letter`.
    pub fn inconvertible(&self, letter: u8) -> CalendarError {
        self.error(29, &[&[letter]])
    }

    /// Error 40.43: the argument at `position` is not a valid separator.
    pub fn bad_separator(&self, position: u8, separator: &[u8]) -> CalendarError {
        self.error(43, &[&[b'0' + position], separator])
    }

    /// Error 40.44: the format `letter` has no use for the separator at `position`.
    pub fn needless_separator(&self, letter: u8, position: u8) -> CalendarError {
        self.error(44, &[&[b'0' + self.position], &[letter], &[b'0' + position]])
    }

    fn error(&self, minor: u16, details: &[&[u8]]) -> CalendarError {
        let mut inserts = vec![self.function.as_bytes().to_vec()];
        inserts.extend(details.iter().map(|detail| detail.to_vec()));
        CalendarError { major: 40, minor, inserts }
    }
}
