//! Compiled code: instructions over registers, with their constants and their clauses.
//!
//! A register is a variable or a temporary. A temporary is written once and then *consumed* by the
//! one instruction that reads it, so nothing is kept alive, or shared, by an expression that is over.

mod instruction;
mod names;
mod operand;
mod rare;

use rexx_parse::ast::Span;
use rexx_unicode::StringType;

pub use instruction::*;
pub use names::*;
pub use operand::*;
pub use rare::*;

use crate::name::Name;

/// The place of an instruction in its chunk.
pub type Pc = u32;

/// The result of compiling a code body or an INTERPRET string.
#[derive(Default)]
pub struct Chunk {
    pub instructions: Vec<Instruction>,
    pub constants: Vec<Constant>,
    /// The same clauses, in the same order, whether or not the chunk is traced.
    pub clauses: Vec<Clause>,
    /// The number of each instruction's clause.
    pub clause_numbers: Vec<u32>,
    /// Where each label leads.
    pub entries: Vec<Pc>,
    pub temporaries: u32,
    pub sites: Sites,
    /// Whether it has the instructions that TRACE needs.
    pub is_traced: bool,
}

/// How many instructions of each kind remember what they looked up. Each has its own number.
#[derive(Default)]
pub struct Sites {
    pub sends: u32,
    pub routines: u32,
    pub symbols: u32,
    pub lists: u32,
}

#[derive(Clone, Copy)]
pub struct Clause {
    /// Its first instruction. One that has none starts where the next does.
    pub start: Pc,
    pub span: Span,
    pub line: u32,
    /// How far TRACE indents it.
    pub depth: u16,
}

#[derive(Clone)]
pub enum Constant {
    Nil,
    /// A whole number of the default type.
    Whole(i64),
    /// A string of the default type that is in force when it is evaluated.
    Ambient(Name),
    Typed(Name, StringType),
}

impl Chunk {
    #[inline]
    pub fn clause_number(&self, pc: Pc) -> usize {
        self.clause_numbers[pc as usize] as usize
    }

    #[inline]
    pub fn clause(&self, pc: Pc) -> &Clause {
        &self.clauses[self.clause_number(pc)]
    }
}
