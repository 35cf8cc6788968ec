//! An engine for ooRexx 5 with the string types of Unicode Rexx, whose design is Josep Maria
//! Blasco's.
//!
//! A program that requires `Unicode.cls` gets the built-in Unicode library. The engine knows
//! nothing of `.rxu` files; a [`Preprocessor`] translates those. It never exits the process.
//!
//! ```
//! use rexx_run::{Engine, Source};
//!
//! let outcome = Engine::new().run("demo", Source::new("Numeric Digits 30; Return 2 ** 70"))?;
//! assert_eq!(outcome.result().unwrap(), "1180591620717411303424");
//! # Ok::<(), rexx_run::Error>(())
//! ```

mod builtins;
mod calendar;
mod classes;
mod code;
mod compile;
mod condition;
mod engine;
mod error;
mod host;
mod machine;
mod name;
mod number;
mod object;
mod os;
mod package;
mod plan;
mod source;
mod stem;
mod stream;
mod value;
mod variables;

pub use engine::{Engine, Outcome};
pub use error::Error;
pub use host::{Preprocessor, Scope};
pub use rexx_parse::{Code, Dialect};
pub use rexx_unicode::{RexxString, StringType};
pub use source::Source;
