use super::{Expr, Span, Symbol, Target};

/// A PARSE instruction. ARG and PULL are `PARSE UPPER ARG` and `PARSE UPPER PULL`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parse {
    /// The case that the data is put in first.
    pub case: Option<Case>,
    /// Whether patterns match regardless of case.
    pub caseless: bool,
    /// Where the data comes from.
    pub source: ParseSource,
    /// The templates between commas; at least one, though any may be empty.
    pub templates: Vec<Vec<TemplateItem>>,
}

/// A letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Case {
    /// UPPER.
    Upper,
    /// LOWER.
    Lower,
}

/// What a PARSE instruction parses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ParseSource {
    /// The arguments.
    Arg,
    /// A line of the default input stream.
    LineIn,
    /// A line of the queue, or else of the default input stream.
    Pull,
    /// How the program was called.
    Source,
    /// The interpreter's version.
    Version,
    /// A variable.
    Var(Symbol),
    /// An expression, or the null string.
    Value(Option<Expr>),
}

/// One item of a template.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum TemplateItem {
    /// Receives a piece of the data.
    Target(Target),
    /// A period, which discards one.
    Placeholder(Span),
    /// A string or `(e)` to search for.
    Pattern(Expr),
    /// A position.
    Position {
        /// How to read the value.
        kind: PositionKind,
        /// A constant symbol or `(e)`.
        value: Expr,
    },
}

/// The ways to give a position in a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PositionKind {
    /// `5` or `=5`.
    Absolute,
    /// `+5`.
    Forward,
    /// `-5`.
    Backward,
    /// `>5`.
    ForwardLength,
    /// `<5`.
    BackwardLength,
}
