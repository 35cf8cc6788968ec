#![doc = include_str!("../README.md")]

mod advice;
mod code_point;
#[cfg(feature = "collation")]
mod collator;
mod column;
pub mod encoding;
mod error;
pub mod file_name;
mod functions;
mod property;
#[cfg(feature = "regex")]
mod regex;
mod scan;
mod setting;
mod string;
mod string_type;
mod tables;
mod u_string;
mod unicode;
mod unicode_function;
mod versions;

pub use advice::Undecoded;
pub use code_point::CodePoint;
#[cfg(feature = "collation")]
pub use collator::Collator;
pub use error::{Error, ErrorKind};
pub use functions::{Alignment, Case, CodePointFormat, Ends, NormalForm, Offsets, Verify};
pub use property::Property;
#[cfg(feature = "regex")]
pub use regex::{PatternError, Regex, RegexMatch};
pub use setting::Setting;
pub use string::RexxString;
pub use string_type::{Coercion, StringType};
pub use u_string::{UStringError, decode_u_string};
pub use unicode_function::{Answer, UnicodeFunction};
pub use versions::data_versions;
