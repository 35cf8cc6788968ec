//! Compiled expressions, and the things that can be assigned to.

use std::cell::{Cell, RefCell};
use std::rc::Weak;

use rexx_parse::ast::{Operator, PrefixOperator};
use rexx_unicode::RexxString;

use crate::builtins::Callable;
use crate::classes::Builtin;
use crate::machine::{NarrowFunction, QuickFunction, QuickOperation, quick_operation};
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
    /// A constant, ready for each default type.
    Literal(Box<[Value; 4]>),
    Stem(Slot),
    Compound(Box<Compound>),
    Binary(Box<Binary>),
    Concatenation(Box<Concatenation>),
    /// A run of operators that is too long to nest, or is being traced.
    Chain(Box<(Expr, Vec<(Operator, Expr)>)>),
    Prefix(PrefixOperator, Box<Expr>),
    /// Conditions between commas.
    All(Box<[Expr]>),
    Call(Box<Call>),
    Messages(Box<Messages>),
    /// An environment symbol less its period, and the built-in class that has that name.
    Environment(Box<(Name, Option<Builtin>)>),
    /// A class after a namespace.
    Class(Box<(Name, Name)>),
    Array(Arguments),
    Reference(Slot),
    Traced(Box<(TraceTag, Expr)>),
    /// Syntax from a later version of the parser.
    Unsupported,
}

pub struct Binary {
    pub operator: Operator,
    pub operands: [Expr; 2],
    pub quick: QuickOperation,
    /// Whether it has only arithmetic operators, variables and literals, however deep.
    pub is_arithmetic: bool,
    is_harmless: bool,
}

impl Expr {
    /// Makes a constant whose type is its own.
    pub fn constant(value: Value) -> Self {
        Self::Literal(Box::new(std::array::from_fn(|_| value.clone())))
    }

    pub fn binary(operator: Operator, operands: [Self; 2]) -> Self {
        let (quick, is_harmless) = (quick_operation(operator, &operands), operands.iter().all(Self::is_harmless));
        let is_numeric = |operand: &Self| match operand {
            Self::Binary(node) => node.is_arithmetic,
            other => matches!(other, Self::Variable(_) | Self::Integer(_) | Self::Literal(_) | Self::Compound(_)),
        };
        let is_arithmetic = operator.precedence() >= Operator::Add.precedence() && operands.iter().all(is_numeric);
        Self::Binary(Box::new(Binary { operator, operands, quick, is_arithmetic, is_harmless }))
    }

    /// Returns whether it is sure not to give a whole number in the form that is quick to work with.
    pub fn is_text(&self) -> bool {
        match self {
            Self::Literal(values) => !matches!(values[0], Value::Decimal(_)),
            Self::Concatenation(_) => true,
            Self::Call(call) => matches!(call.quick, Some(QuickFunction::Text(_))) || self.is_narrow_text(),
            Self::Messages(_) => self.is_narrow_text(),
            _ => false,
        }
    }

    /// Returns whether it is a call or a message with a narrow form that makes text.
    #[inline(always)]
    pub fn is_narrow_text(&self) -> bool {
        match self {
            Self::Call(call) => call.narrow,
            Self::Messages(messages) if messages.is_narrow => messages.sends.last().and_then(|send| send.narrow),
            _ => None,
        }
        .is_some_and(NarrowFunction::is_text)
    }

    /// Returns whether it is shallow, and has only parts that may be narrow.
    ///
    /// Trying a level as narrow before trying it otherwise doubles the work, so depth is costly.
    pub fn may_be_narrow(&self) -> bool {
        self.may_be_narrow_within(4)
    }

    fn may_be_narrow_within(&self, levels: usize) -> bool {
        let inner = |part: &Self| levels > 0 && part.may_be_narrow_within(levels - 1);
        match self {
            Self::Variable(_) | Self::Integer(_) | Self::Literal(_) | Self::Compound(_) => true,
            Self::Binary(node) => node.operands.iter().all(inner),
            Self::Prefix(_, operand) => inner(operand),
            Self::Concatenation(run) => inner(&run.first) && run.rest.iter().all(|(_, operand)| inner(operand)),
            Self::Call(call) => {
                (call.narrow.is_some() || call.quick.is_some()) && call.arguments.iter().flatten().all(inner)
            }
            Self::Messages(messages) => {
                let mut arguments = messages.sends.iter().flat_map(|send| send.arguments.iter().flatten());
                messages.is_narrow && inner(&messages.receiver) && arguments.all(inner)
            }
            _ => false,
        }
    }

    /// Returns whether evaluating it runs no routine or method that it names, and so leaves the
    /// variables as they are.
    pub fn is_harmless(&self) -> bool {
        match self {
            Self::Variable(_) | Self::Integer(_) | Self::Literal(_) | Self::Compound(_) => true,
            Self::Binary(node) => node.is_harmless,
            Self::Prefix(_, operand) => operand.is_harmless(),
            Self::Concatenation(run) => run.is_harmless,
            Self::Call(call) => call.is_harmless,
            _ => false,
        }
    }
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
    /// The name stands in for a value that is missing.
    Variable(Slot, Name),
    Constant(Value),
}

pub struct Concatenation {
    pub first: Expr,
    /// Each operand with its operator.
    pub rest: Vec<(Operator, Expr)>,
    /// Whether all its operands [are](Expr::is_harmless).
    pub is_harmless: bool,
}

/// A function call or a CALL.
pub struct Call {
    pub name: Name,
    pub callee: Callee,
    pub narrow: Option<&'static NarrowFunction>,
    pub quick: Option<QuickFunction>,
    /// Whether it is a function of its arguments alone, and they are [harmless](Expr::is_harmless).
    pub is_harmless: bool,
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
    /// Whether every message has a narrow form, should the receiver be a string.
    pub is_narrow: bool,
}

pub struct Send {
    pub message: Name,
    pub cascades: bool,
    pub scope: Option<Expr>,
    pub arguments: Arguments,
    pub narrow: Option<&'static NarrowFunction>,
    pub cache: MethodCache,
}

/// The method that a message last found, and the behaviour that it found it in.
#[derive(Default)]
pub struct MethodCache {
    pub behaviour: Cell<u64>,
    pub method: RefCell<Weak<Method>>,
    pub shortcut: Cell<Shortcut>,
}

/// What a message does, where that is simple enough to be done without running its method.
#[derive(Clone, Copy, Default)]
pub enum Shortcut {
    #[default]
    None,
    /// Reads this field.
    Attribute(u32),
    /// Reads an item of a built-in collection.
    Item,
    /// Stores an item in a built-in collection.
    NewItem,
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
