#![doc = include_str!("../README.md")]

mod absorber;
mod detailed;
pub mod listing;
mod operator;
mod token;
mod tokenizer;
mod words;

pub use absorber::Absorber;
pub use detailed::{Detailed, DetailedToken};
pub use operator::Operator;
pub use rexx_lex::{self, Dialect, Error, LineIndex, Options, Span, Tag};
pub use token::{Kind, ParseAttributes, Token};
pub use tokenizer::Tokenizer;
pub use words::{Directive, Keyword};
