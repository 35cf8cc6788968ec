//! The syntax tree.
//!
//! The tree is owned data that borrows nothing from the source; every node says where it came
//! from with a [`Span`] of byte offsets.
//!
//! What a program can repeat without nesting is flat: runs of operators ([`Operation`]), of
//! messages ([`MessageChain`]) and of `ELSE IF` ([`If`]). Real nesting is limited to
//! [`MAX_NESTING`](crate::MAX_NESTING) levels.

mod block;
mod directive;
mod expression;
mod instruction;
mod template;
mod visitor;

pub use block::*;
pub use directive::*;
pub use expression::*;
pub use instruction::*;
pub use template::*;
pub use visitor::Visitor;

pub use rexx_lex::Span;

/// A whole program.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Tree {
    /// The code before the first directive.
    pub prolog: Body,
    /// The directives, in source order.
    pub directives: Vec<Directive>,
    /// The deepest nesting, which says how much stack it takes to drop the tree.
    pub(crate) depth: usize,
}

impl Drop for Tree {
    fn drop(&mut self) {
        crate::stack::with_room_to_drop(self.depth, || {
            self.prolog.instructions.clear();
            self.directives.clear();
        });
    }
}

/// A code body: the prolog, or the code of a routine, method or attribute.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Body {
    /// The instructions and labels, in source order.
    pub instructions: Vec<Instruction>,
    /// From the end of the directive's clause to the next directive or the end of the source.
    pub span: Span,
}
