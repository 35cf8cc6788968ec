#![doc = include_str!("../README.md")]

mod builtins;
mod calendar;
mod capture;
mod classes;
mod code;
mod compile;
mod condition;
mod engine;
mod error;
mod files;
mod host;
mod machine;
mod name;
mod object;
mod package;
mod plan;
mod source;
mod stem;
mod typing;
mod value;
mod variables;

use rexx_number as number;
use rexx_stream as stream;
use rexx_stream::os;

pub use capture::Capture;
pub use engine::{Engine, Outcome};
pub use error::Error;
pub use host::{Preprocessor, Scope};
pub use rexx_parse::{Code, Dialect};
pub use rexx_unicode::{RexxString, StringType};
pub use source::Source;
