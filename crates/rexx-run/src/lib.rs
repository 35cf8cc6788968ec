#![doc = include_str!("../README.md")]

mod calendar;
mod capture;
mod compile;
mod engine;
mod error;
mod heap;
mod ir;
mod library;
mod name;
mod source;
mod typing;
mod vm;

pub use capture::Capture;
pub use engine::{Engine, Outcome};
pub use error::Error;
pub use library::host::{Preprocessor, Scope};
pub use rexx_parse::{Code, Dialect};
pub use rexx_unicode::{RexxString, StringType};
pub use source::Source;
