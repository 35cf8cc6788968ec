//! Rexx strings of bytes, code points, graphemes or normalized text.
//!
//! A [`RexxString`] is a sequence of bytes plus a [`StringType`], and the type says what one
//! character is. The classic Rexx string functions are its methods, and they count, cut and search
//! in whole characters of that type.
//!
//! ```
//! use rexx_unicode::{RexxString, StringType};
//!
//! let noel = RexxString::bytes("noe\u{308}l".as_bytes());
//! assert_eq!(noel.len(), 6);
//! assert_eq!(noel.convert(StringType::Codepoints)?.len(), 5);
//!
//! let text = noel.convert(StringType::Text)?;
//! assert_eq!(text.len(), 4);
//! assert_eq!(text.reverse()?.upper(0, None)?.center(8, Some(&"·".parse()?))?, "··LËON··");
//! # Ok::<(), rexx_unicode::Error>(())
//! ```
//!
//! # Conventions
//!
//! - *Positions* and lengths count characters, and positions and word numbers start at 0. *Offsets*
//!   count bytes. Any value is allowed, however large.
//! - A length of `None` stands for an omitted argument, which usually means "all the rest".
//! - Other string arguments are first converted to the type of the receiver, and string results
//!   have that type. A pad must be one character, and `None` is a blank.
//! - Edge cases follow ooRexx 5. For example, the empty string is never found by a search.
//! - A result of more than [`RexxString::MAX_BYTES`] is an [`Error`].
//!
//! The crate knows nothing of Rexx syntax or of its error numbers.
//!
//! # Credit
//!
//! The four string types, their coercions and U strings are the design of Josep Maria Blasco's
//! TUTOR, The Unicode Tools Of Rexx.

mod code_point;
pub mod encoding;
mod error;
mod functions;
mod string;
mod string_type;
mod u_string;
mod unicode;
mod versions;

pub use code_point::CodePoint;
pub use error::{Error, ErrorKind};
pub use functions::{Case, CodePointFormat, Ends, Verify};
pub use string::RexxString;
pub use string_type::{Coercion, StringType};
pub use u_string::{UStringError, decode_u_string};
pub use versions::data_versions;
