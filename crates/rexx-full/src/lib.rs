//! Merges simple Rexx tokens into full tokens, and classifies clauses.
//!
//! This is the full mode of Josep Maria Blasco's design for the Rexx tokenizer of TUTOR. It works
//! in two steps over the tokens of [`rexx_lex`]:
//!
//! 1. [`Absorber`] folds comments, continuations and meaningless blanks into their neighbours, and
//!    joins operator characters. The spans still tile the source.
//! 2. [`Tokenizer`] finds the keyword, label, directive or assignment that starts each clause, and
//!    inserts the semicolons that the language implies.
//!
//! [`Detailed`] also gives the simple tokens that each full token is made of. None of this is a
//! parser: `say 1 +` passes.
//!
//! ```
//! use rexx_full::{Keyword, Kind, Operator, Options, Tokenizer};
//!
//! let source = b"if a > /* or */ = b then nop";
//! let tokens: Vec<_> = Tokenizer::new(source, Options::new()).collect::<Result<_, _>>()?;
//!
//! assert_eq!(tokens[1].kind, Kind::Keyword(Keyword::If));
//! assert_eq!(tokens[3].kind, Kind::Operator(Operator::GreaterOrEqual));
//! assert_eq!(tokens[3].span.text(source), b" > /* or */ = ");
//! # Ok::<(), rexx_full::Error>(())
//! ```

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
