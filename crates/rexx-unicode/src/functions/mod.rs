//! The Rexx string functions, as methods of [`RexxString`].

mod case;
mod code_points;
mod compare;
mod edit;
mod extract;
mod matching;
mod normalize;
mod offsets;
mod search;
mod set;
mod translate;
mod width;
mod words;

use std::borrow::Cow;

pub use self::code_points::CodePointFormat;
pub use self::extract::Ends;
pub use self::matching::Case;
pub use self::normalize::NormalForm;
pub use self::offsets::Offsets;
pub use self::search::Verify;
use crate::{Error, ErrorKind, RexxString};

impl RexxString {
    /// Converts a string argument to the type of the subject, unless that would make no difference
    /// to its bytes or to its characters.
    #[inline]
    fn argument<'a>(&self, other: &'a Self) -> Result<Cow<'a, Self>, Error> {
        if other.string_type() == self.string_type() || other.is_known_plain() {
            Ok(Cow::Borrowed(other))
        } else {
            other.convert(self.string_type()).map(Cow::Owned)
        }
    }

    /// Converts something that is only looked for. `None` if it is ill-formed, and so cannot be there.
    #[inline]
    fn needle<'a>(&self, needle: &'a Self) -> Result<Option<Cow<'a, Self>>, Error> {
        match self.argument(needle) {
            Err(error) if matches!(error.kind(), ErrorKind::IllFormed { .. }) => Ok(None),
            converted => converted.map(Some),
        }
    }

    #[inline]
    fn pad<'a>(&self, pad: Option<&'a Self>) -> Result<Pad<'a>, Error> {
        match pad.map(|pad| self.argument(pad)).transpose()? {
            Some(pad) if pad.len() != 1 => Err(Error::bad_pad(&pad)),
            pad => Ok(Pad(pad)),
        }
    }
}

/// One character of the subject's type, by default a blank.
struct Pad<'a>(Option<Cow<'a, RexxString>>);

impl Pad<'_> {
    #[inline]
    fn as_bytes(&self) -> &[u8] {
        self.0.as_deref().map_or(b" ", RexxString::as_bytes)
    }
}
