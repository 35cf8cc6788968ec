//! Compiled instructions.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rexx_parse::ast::{Case, Limit, OutputMode, PositionKind};
use rexx_unicode::RexxString;

use super::{Arguments, Call, Concatenation, Expr, Messages, Pc, Target};
use crate::name::Name;
use crate::variables::Slot;

#[repr(u8)] // A tag of its own makes telling the variants apart a single load.
pub enum Op {
    /// A clause that does nothing but go on, such as THEN.
    Pass,
    Label,
    /// The commonest assignment.
    Set(Slot, Expr),
    /// Like `Set`, for an expression that is not likely to give a number.
    SetText(Slot, Expr),
    Assign(Target, Expr),
    /// `target = target || ...`, which can grow the string in place.
    Append(Target, Box<Concatenation>),
    /// IF or WHEN, with the minor number of error 34 for a value that is not logical.
    Test(Expr, u16),
    SelectCase(Box<SelectCase>),
    LoopStart(Rc<Loop>),
    LoopNext(Rc<Loop>),
    /// LEAVE or ITERATE, which ends this many loops.
    EndLoops(usize),
    Call(Box<Call>),
    Return(Option<Expr>),
    Message(Box<Messages>),
    Parse(Box<Parse>),
    UseArg(Box<UseArg>),
    Procedure(Box<Procedure>),
    Expose(Box<Expose>),
    Say(Option<Expr>),
    /// The end of the code.
    End,
    Rare(Box<RareOp>),
}

/// The instructions that are seldom in a hot loop, kept apart so that the main dispatch is small.
pub enum RareOp {
    Address(Address),
    CallValue(Expr, Arguments),
    Drop(Box<[Listed]>),
    Exit(Option<Expr>),
    /// An error that is certain, but counts only if the clause is reached.
    Fail(u8, u16, Option<Name>),
    Forward(Forward),
    Guard(Option<Expr>),
    Interpret(Expr),
    Digits(Option<Expr>),
    Fuzz(Option<Expr>),
    Form(Option<Expr>),
    Options(Expr),
    Push(Option<Expr>),
    Queue(Option<Expr>),
    Raise(Raise),
    Signal(Name),
    SignalValue(Expr),
    Trace(Expr),
    Trap {
        condition: Name,
        handler: Option<Name>,
        by_call: bool,
    },
    Upper(Box<[Listed]>),
    /// The variables that stay local.
    UseLocal(Box<[Slot]>),
    /// A feature that is left to a real ooRexx.
    Unsupported(&'static str),
}

pub struct SelectCase {
    pub value: Expr,
    /// Each WHEN clause, which goes on to its instruction, and the values that choose it.
    pub whens: Vec<(Pc, Vec<Expr>)>,
}

pub struct Loop {
    /// The DO clause, which TRACE shows again on each pass.
    pub start: Pc,
    pub repetitor: Repetitor,
    pub counter: Option<Target>,
    pub while_test: Option<Expr>,
    pub until_test: Option<Expr>,
    pub stepping: Stepping,
}

/// What a loop has to do between two passes, besides counting them and testing WHILE.
#[derive(Clone, Copy)]
pub enum Stepping {
    Nothing,
    Variable(Slot),
    More,
}

pub enum Repetitor {
    Forever,
    Count(Expr),
    Controlled { variable: Target, current: Expr, start: Expr, limits: Vec<(Limit, Expr)> },
    Over { variable: Target, collection: Expr, count: Option<Expr> },
    With { index: Option<Target>, item: Option<Target>, supplier: Expr, count: Option<Expr> },
}

pub struct Parse {
    pub source: ParseSource,
    pub case: Option<Case>,
    pub caseless: bool,
    pub templates: Box<[Template]>,
}

pub enum ParseSource {
    Arguments,
    LineIn,
    Pull,
    Source,
    Version,
    Value(Expr),
}

pub type Template = Box<[Section]>;

/// The targets that share a piece of the data, and what ends that piece.
pub struct Section {
    /// `None` is a period.
    pub targets: Box<[Option<Target>]>,
    pub trigger: Trigger,
}

pub enum Trigger {
    End,
    Pattern(Expr),
    Position(PositionKind, Expr),
}

pub struct UseArg {
    pub parameters: Box<[Option<Parameter>]>,
    pub strict: bool,
    /// How many arguments STRICT demands.
    pub required: usize,
    pub has_ellipsis: bool,
}

pub struct Parameter {
    pub target: Target,
    /// The variable that becomes an alias of the argument.
    pub alias: Option<Slot>,
    pub default: Option<Expr>,
}

/// An entry in the list of DROP, EXPOSE, PROCEDURE EXPOSE or UPPER.
pub struct Listed {
    pub target: Target,
    /// Whether its value lists more variables.
    pub is_indirect: bool,
}

pub struct Procedure {
    /// The first of the labels directly before it, which alone may be called to get here.
    pub first_label: Pc,
    /// The simple variables and stems that it exposes by name.
    pub slots: Box<[Slot]>,
    /// The compound variables and the lists in parentheses.
    pub others: Box<[Listed]>,
    /// The latest value of each list in parentheses, with the slots that it names.
    pub lists: RefCell<Vec<(RexxString, Rc<[Slot]>)>>,
}

pub struct Expose {
    pub variables: Box<[Listed]>,
    /// The class and scope for which `fields` holds.
    pub cached_for: Cell<(u64, u64)>,
    pub fields: RefCell<Vec<(Slot, u32)>>,
}

pub struct Address {
    /// `None` swaps the current and previous environments, unless there is a command.
    pub environment: Option<Expr>,
    pub command: Option<Expr>,
    pub redirections: Option<Rc<Redirections>>,
}

/// Input, output and error, in that order.
pub type Redirections = [Option<Redirection>; 3];

pub struct Redirection {
    pub mode: Option<OutputMode>,
    pub endpoint: Endpoint,
}

pub enum Endpoint {
    Normal,
    Stem(Name),
    Stream(Expr),
    Using(Expr),
}

pub struct Raise {
    /// `None` is PROPAGATE.
    pub condition: Option<Name>,
    pub code: Option<Expr>,
    pub description: Option<Expr>,
    pub additional: Option<Expr>,
    pub result: Option<Expr>,
    pub returns: bool,
}

pub struct Forward {
    pub to: Option<Expr>,
    pub message: Option<Expr>,
    pub class: Option<Expr>,
    pub arguments: Option<Expr>,
    pub continues: bool,
}
