//! Compiled expressions, and the things that can be assigned to.

use std::cell::{Cell, RefCell};
use std::rc::Weak;

use rexx_parse::ast::{Operator, PrefixOperator};
use rexx_unicode::RexxString;

use crate::builtins::Callable;
use crate::name::Name;
use crate::object::Method;
use crate::package::Routine;
use crate::value::Value;
use crate::variables::Slot;

/// An argument list, in which `None` is an omitted argument.
pub type Arguments = Box<[Option<Expr>]>;

#[repr(u8)] // A tag of its own makes telling the variants apart a single load.
pub enum Expr {
    Variable(Slot),
    /// A whole number of the default type.
    Integer(i64),
    Constant(Value),
    /// A literal of the default type, ready in each of the four.
    Literal(Box<[Value; 4]>),
    Stem(Slot),
    Compound(Box<Compound>),
    Binary(Operator, Box<[Expr; 2]>),
    Concatenation(Box<Concatenation>),
    /// A run of operators that is too long to nest, or is being traced.
    Chain(Box<(Expr, Vec<(Operator, Expr)>)>),
    Prefix(PrefixOperator, Box<Expr>),
    /// Conditions between commas.
    All(Box<[Expr]>),
    Call(Box<Call>),
    Messages(Box<Messages>),
    /// An environment symbol, less its period.
    Environment(Name),
    /// A class after a namespace.
    Class(Box<(Name, Name)>),
    Array(Arguments),
    Reference(Slot),
    Traced(Box<(TraceTag, Expr)>),
    /// Syntax from a later version of the parser.
    Unsupported,
}

/// How TRACE shows the value of an expression.
#[derive(Clone)]
pub enum TraceTag {
    /// `>>>`, also under TRACE RESULTS.
    Result,
    /// `>K>`, also under TRACE RESULTS.
    Keyword(&'static str),
    /// A prefix such as `>V>`, and the name to show before the value.
    Intermediate(&'static str, Option<Name>),
}

pub struct Compound {
    pub stem: Slot,
    pub parts: Box<[TailPart]>,
    /// The symbol as written, only while tracing.
    pub traced_as: Option<Name>,
}

pub enum TailPart {
    Variable(Slot),
    Constant(Value),
}

pub struct Concatenation {
    pub first: Expr,
    /// Each operand with its operator.
    pub rest: Vec<(Operator, Expr)>,
}

/// A function call or a CALL.
pub struct Call {
    pub name: Name,
    pub callee: Callee,
    pub arguments: Arguments,
}

pub enum Callee {
    /// The label with this number.
    Label(usize),
    Function(Callable),
    /// Anything else is searched for at run time, and remembered if it is a `::ROUTINE`.
    External {
        namespace: Option<Name>,
        found: RefCell<Weak<Routine>>,
    },
}

pub struct Messages {
    pub receiver: Expr,
    pub sends: Box<[Send]>,
}

pub struct Send {
    pub message: Name,
    pub cascades: bool,
    pub scope: Option<Expr>,
    pub arguments: Arguments,
    pub cache: MethodCache,
}

/// The method that a message last found, and the behaviour that it found it in.
#[derive(Default)]
pub struct MethodCache {
    pub behaviour: Cell<u64>,
    pub method: RefCell<Weak<Method>>,
}

/// Something that can be given a value.
pub enum Target {
    Variable(Slot),
    Stem(Slot),
    Compound(Box<Compound>),
    /// The last message already has `=` added to its name.
    Message(Box<Messages>),
    /// The symbol as written, for TRACE.
    Traced(Box<(RexxString, Target)>),
}
