//! The instructions that programs spend their time in.

use std::cmp::Ordering;

use rexx_parse::ast::{Case, Operator, PositionKind, PrefixOperator};
use rexx_unicode::StringType;

use super::{Arguments, Compound, Destination, Listed, Operand, Pc, Place, Rare, Slot, Temporary};
use crate::name::Name;

#[repr(u8)] // A tag of its own makes dispatch a single load.
pub enum Instruction {
    Move {
        to: Place,
        from: Operand,
    },
    Stem {
        to: Place,
        stem: Slot,
    },
    Element {
        to: Place,
        compound: Compound,
    },
    SetElement {
        from: Operand,
        compound: Compound,
    },
    /// An environment symbol, less its period.
    Symbol {
        to: Place,
        site: u32,
        symbol: Name,
    },

    Add(Binary),
    Subtract(Binary),
    Multiply(Binary),
    IntegerDivide(Binary),
    Remainder(Binary),
    And(Binary),
    Or(Binary),
    /// Any other operator of arithmetic or logic.
    Operate(Operator, Binary),
    Compare(Comparison, Binary),
    Prefix {
        operator: PrefixOperator,
        to: Place,
        from: Operand,
    },
    Join(Box<Join>),

    Jump(Pc),
    /// `minor` is that of error 34 for a condition that is not logical.
    JumpIf {
        truth: bool,
        minor: u16,
        condition: Operand,
        target: Pc,
    },
    /// Does the work of a comparison and of the `JumpIf` that follows it, if its operands are
    /// strings. Otherwise it is only the comparison.
    Branch {
        comparison: Comparison,
        truth: bool,
        target: Pc,
        operands: Binary,
    },
    /// Compares the value of SELECT CASE, without consuming it.
    Matches {
        to: Temporary,
        case: Temporary,
        value: Operand,
    },
    Discard(Temporary),

    /// Opens a loop that has no limits yet.
    OpenLoop,
    /// Does that too, and gives the first value of the control variable.
    OpenControlled {
        to: Temporary,
        start: Operand,
    },
    LoopTo(Operand),
    LoopBy(Operand),
    /// `minor` is that of error 26 for a count that is not whole.
    LoopFor {
        minor: u16,
        count: Operand,
    },
    /// Counts a pass, and leaves if FOR is used up or the control variable is beyond TO.
    TestLoop {
        current: Option<Operand>,
        exit: Pc,
    },
    /// Adds BY to the control variable.
    Step {
        to: Place,
        current: Operand,
    },
    /// Does the work of the `Step` and the `TestLoop` that follow it, if machine integers suffice.
    StepAndTest {
        variable: Slot,
        again: Pc,
        exit: Pc,
    },
    NextItem {
        to: Place,
        exit: Pc,
    },
    /// Jumps back to the start of a loop's body.
    Repeat(Pc),
    EndLoops(u32),

    CallLabel {
        label: u32,
        to: Destination,
        arguments: Arguments,
    },
    CallFunction {
        function: Function,
        to: Destination,
        arguments: Arguments,
    },
    CallRoutine(Box<RoutineCall>),
    Send(Box<Send>),
    Return(Option<Operand>),
    /// The end of the code.
    End,

    Procedure(Box<Procedure>),
    Expose(Box<[Listed]>),
    /// USE STRICT ARG's demands.
    CountArguments {
        least: u32,
        most: u32,
    },
    /// Copies an argument and jumps, unless it is omitted.
    UseArgument {
        index: u32,
        to: Place,
        target: Pc,
    },
    /// Makes an argument the subject of a template.
    Argument {
        case: Option<Case>,
        index: u32,
        to: Place,
    },
    /// Makes a value the subject of a template.
    Subject {
        case: Option<Case>,
        to: Place,
        from: Operand,
    },
    Parse(Box<Template>),
    Say(Operand),

    Rare(Box<Rare>),
}

const _: () = assert!(size_of::<Instruction>() <= 40);

#[derive(Clone, Copy)]
pub struct Binary {
    pub to: Place,
    pub left: Operand,
    pub right: Operand,
}

/// A comparison operator, with what is quick to test of it.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub operator: Operator,
    /// A bit for each order in which it holds: less, equal, greater.
    orders: u8,
    pub is_strict: bool,
    /// Whether whole numbers compare under it as their values do.
    pub is_numeric: bool,
}

impl Comparison {
    const EQUAL: u8 = 0b010;
    const UNEQUAL: u8 = 0b101;

    #[inline(always)]
    pub fn of(operator: Operator) -> Option<Self> {
        use Operator::*;
        let (orders, is_strict) = match operator {
            Equal => (Self::EQUAL, false),
            NotEqual | GreaterOrLess | LessOrGreater => (Self::UNEQUAL, false),
            Less => (0b001, false),
            Greater => (0b100, false),
            LessOrEqual | NotGreater => (0b011, false),
            GreaterOrEqual | NotLess => (0b110, false),
            StrictEqual => (Self::EQUAL, true),
            StrictNotEqual => (Self::UNEQUAL, true),
            StrictLess => (0b001, true),
            StrictGreater => (0b100, true),
            StrictLessOrEqual | StrictNotGreater => (0b011, true),
            StrictGreaterOrEqual | StrictNotLess => (0b110, true),
            _ => return None,
        };
        Some(Self {
            operator,
            orders,
            is_strict,
            is_numeric: !is_strict || matches!(orders, Self::EQUAL | Self::UNEQUAL),
        })
    }

    #[inline(always)]
    pub fn holds(self, order: Ordering) -> bool {
        self.orders >> (order as i8 + 1) & 1 == 1
    }

    /// Returns what it gives for equal operands, if it asks only whether they are equal.
    #[inline(always)]
    pub fn equality(self) -> Option<bool> {
        matches!(self.orders, Self::EQUAL | Self::UNEQUAL).then_some(self.orders == Self::EQUAL)
    }
}

/// A run of concatenations. Only its first two operands can need working out, since an operand must
/// become a string before the next is evaluated.
pub struct Join {
    pub to: Place,
    pub first: Operand,
    pub rest: Box<[(Operator, Operand)]>,
}

impl Join {
    pub const MOST_PIECES: usize = 7;
}

/// A built-in function: a number that means something to the library, and what the compiler may assume.
#[derive(Clone, Copy)]
pub struct Function {
    pub id: u16,
    pub kind: FunctionKind,
    /// The fewest and the most arguments, if it only looks at the program.
    pub pure_counts: Option<(u8, u8)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FunctionKind {
    /// Given strings, it needs nothing else and changes nothing.
    Pure,
    /// Like `Pure`, and only gives a string this type, or else the default type.
    Conversion(Option<StringType>),
    /// It can reach any variable by name.
    Reflective,
    General,
}

/// A call of anything but a label or a built-in function.
pub struct RoutineCall {
    pub name: Name,
    pub namespace: Option<Name>,
    pub site: u32,
    pub to: Destination,
    pub arguments: Arguments,
}

pub struct Send {
    pub message: Name,
    pub site: u32,
    pub to: Destination,
    /// The receiver, then the scope if there is one, then the arguments.
    pub operands: Arguments,
    pub has_scope: bool,
}

pub struct Procedure {
    /// The labels directly before it, which alone may be called to get here.
    pub labels: Box<[u32]>,
    /// The simple variables and stems that it exposes by name.
    pub slots: Box<[Slot]>,
    /// The compound variables and the lists in parentheses, each with its site.
    pub others: Box<[(Listed, u32)]>,
}

/// A PARSE template, or as much of one as needs no other instruction in between.
pub struct Template {
    /// If the template is in parts, this is a temporary, and the next two hold the latest match.
    pub subject: Operand,
    pub has_earlier_part: bool,
    pub has_later_part: bool,
    pub is_caseless: bool,
    pub sections: Box<[Section]>,
}

/// The targets that share a piece of the data, and what ends that piece.
pub struct Section {
    /// `None` is a period.
    pub targets: Box<[Option<Place>]>,
    pub trigger: Trigger,
}

pub enum Trigger {
    End,
    Pattern(Operand),
    Position(PositionKind, Operand),
}

impl Procedure {
    #[inline(always)]
    pub fn follows(&self, label: u32) -> bool {
        self.labels.last() == Some(&label) || self.labels.contains(&label)
    }
}

impl Instruction {
    /// Returns the operator that it applies, as the name of a message.
    pub fn operator(&self) -> Option<&'static str> {
        let operator = match self {
            Self::Prefix { operator, .. } => return Some(operator.as_str()),
            Self::Add(_) => Operator::Add,
            Self::Subtract(_) => Operator::Subtract,
            Self::Multiply(_) => Operator::Multiply,
            Self::IntegerDivide(_) => Operator::IntegerDivide,
            Self::Remainder(_) => Operator::Remainder,
            Self::And(_) => Operator::And,
            Self::Or(_) => Operator::Or,
            Self::Operate(operator, _) => *operator,
            Self::Compare(comparison, _) | Self::Branch { comparison, .. } => comparison.operator,
            _ => return None,
        };
        Some(operator.as_str())
    }
    /// Returns where it may jump to, for filling in once that is known.
    pub fn target_mut(&mut self) -> Option<&mut Pc> {
        match self {
            Self::Jump(target)
            | Self::JumpIf { target, .. }
            | Self::Branch { target, .. }
            | Self::UseArgument { target, .. }
            | Self::TestLoop { exit: target, .. }
            | Self::StepAndTest { exit: target, .. }
            | Self::NextItem { exit: target, .. } => Some(target),
            Self::Rare(rare) => match &mut **rare {
                Rare::NextPair { exit, .. } => Some(exit),
                _ => None,
            },
            _ => None,
        }
    }
}

impl From<Rare> for Instruction {
    fn from(rare: Rare) -> Self {
        Self::Rare(Box::new(rare))
    }
}
