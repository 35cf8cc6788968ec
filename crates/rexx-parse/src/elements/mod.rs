//! The element chain: every portion of the source, with its syntactic category.
//!
//! An [`Element`] is a portion of the source, or a marker of no width that the parser inserts.
//! Elements come in source order, and nothing lies between two of them but a line terminator. Every
//! clause stands between two [`Category::EndOfClause`] elements, and every code body ends with a
//! [`Category::ImplicitExit`].
//!
//! ```
//! use rexx_parse::elements::{CategorySet, Subcategory};
//! use rexx_parse::{Options, parse_chain};
//!
//! let source = b"size = length(word) -- in bytes";
//! let chain = parse_chain(source, Options::new())?;
//!
//! let variables = chain.elements().iter().filter(|element| element.is_in(CategorySet::VAR_SYMBOLS));
//! let names: Vec<_> = variables.map(|element| element.value(source)).collect();
//! assert_eq!(names, [&b"SIZE"[..], b"WORD"]);
//! assert_eq!(chain.elements()[5].subcategory(), Some(Subcategory::BuiltinFunction));
//! # Ok::<(), rexx_parse::SyntaxError>(())
//! ```

mod builder;
mod category;
mod chain;
mod cursor;
mod element;
mod lexical;
mod listing;
mod routines;
mod sets;
mod trivia;

pub(crate) use builder::Builder;
pub use category::{Category, Subcategory};
pub use chain::Chain;
pub use cursor::{Cursor, Navigator};
pub use element::Element;
pub use listing::Listing;
pub use sets::{CategorySet, SubcategorySet};
