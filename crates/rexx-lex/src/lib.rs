//! Splits Rexx source into simple tokens, blanks and comments included.
//!
//! The token classes follow Josep Maria Blasco's design for the Rexx tokenizer of TUTOR. Keywords
//! depend on their place in a clause, so `rexx-full` recognises them.
//!
//! Source is bytes, since strings and comments may hold anything. A [`Token`] is only a kind and a
//! [`Span`]; its value and location are worked out on demand. Any bytes are scanned in linear
//! time, and the spans tile the source up to the first error.
//!
//! ```
//! use rexx_lex::{Kind, Lexer, LineIndex, Options, StringKind};
//!
//! let source = b"say 'it''s'";
//! let tokens: Vec<_> = Lexer::new(source, Options::new()).collect::<Result<_, _>>()?;
//!
//! let string = tokens[3];
//! assert_eq!(string.kind, Kind::String(StringKind::Character));
//! assert_eq!(&*string.value(source), b"it's");
//! assert_eq!(string.location(&LineIndex::new(source)).to_string(), "1 5 1 12");
//! # Ok::<(), rexx_lex::Error>(())
//! ```
//!
//! The default feature `unicode` adds the string suffixes of Unicode Rexx.

mod byte_class;
mod error;
mod lexer;
mod lines;
pub mod listing;
mod options;
mod resource;
mod scanner;
mod span;
mod string;
mod tag;
mod token;

pub use error::{Code, Error, fill_template, message_template};
pub use lexer::{Lexer, MAX_SOURCE_LEN};
pub use lines::{LineIndex, Location, Position};
pub use options::{Dialect, Options};
pub use span::Span;
pub use tag::Tag;
pub use token::{ClauseEnd, Kind, StringKind, SymbolKind, Token};
