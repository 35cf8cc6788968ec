//! Parses ooRexx into a syntax tree and an element chain.
//!
//! The [tree](ast) says what a program means, and the [chain](elements) what each of its bytes is.
//! The chain follows Josep Maria Blasco's design for the Rexx Parser.
//!
//! | Function | Gives |
//! |---|---|
//! | [`parse`] | the tree and the chain |
//! | [`parse_tree`] | the tree |
//! | [`parse_chain`] | the chain |
//! | [`check`] | neither, so it holds only one instruction in memory at a time |
//!
//! All four stop at the first error, which has the number, line and wording of ooRexx 5.3.
//!
//! ```
//! use rexx_parse::ast::InstructionKind;
//! use rexx_parse::elements::Category;
//! use rexx_parse::{Options, parse};
//!
//! let program = parse(b"say say", Options::new())?;
//! assert!(matches!(program.tree.prolog.instructions[0].kind, InstructionKind::Say(Some(_))));
//!
//! let elements = program.chain.elements();
//! assert_eq!(elements[1].category(), Category::Keyword);
//! assert_eq!(elements[3].category(), Category::SimpleVariable);
//! # Ok::<(), rexx_parse::SyntaxError>(())
//! ```

pub mod ast;
pub mod elements;
mod error;
mod exposure;
mod messages;
mod options;
mod parser;
mod stack;
mod token;

pub use error::SyntaxError;
pub use messages::message_template;
pub use options::Options;
pub use rexx_lex::{Code, Dialect, LineIndex, Location, Position, Span, StringKind};

use ast::Tree;
use elements::Chain;
use parser::Views;

/// How deep blocks, parentheses, brackets and prefix operators may nest; deeper is error 11.1.
///
/// Runs of binary operators, of messages and of `ELSE IF` are not nesting, and have no limit.
pub const MAX_NESTING: usize = 1000;

/// Both views of a program.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Program {
    /// The syntax tree.
    pub tree: Tree,
    /// The element chain.
    pub chain: Chain,
}

/// Parses a program into its syntax tree and its element chain.
pub fn parse(source: &[u8], options: Options) -> Result<Program, SyntaxError> {
    parser::run(source, options, Views { tree: true, chain: true })
}

/// Parses a program into its syntax tree.
pub fn parse_tree(source: &[u8], options: Options) -> Result<Tree, SyntaxError> {
    Ok(parser::run(source, options, Views { tree: true, chain: false })?.tree)
}

/// Parses a program into its element chain.
pub fn parse_chain(source: &[u8], options: Options) -> Result<Chain, SyntaxError> {
    Ok(parser::run(source, options, Views { tree: false, chain: true })?.chain)
}

/// Looks for a syntax error.
///
/// ```
/// use rexx_parse::{Options, check};
///
/// assert!(check(b"do 3; end", Options::new()).is_ok());
/// assert!(check(b"do 3", Options::new()).is_err());
/// ```
pub fn check(source: &[u8], options: Options) -> Result<(), SyntaxError> {
    parser::run(source, options, Views { tree: false, chain: false }).map(drop)
}
