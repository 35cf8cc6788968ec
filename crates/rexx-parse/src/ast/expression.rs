use smol_str::SmolStr;

use super::Span;

/// A symbol, upper-cased.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Symbol {
    /// The whole symbol, periods included: `ROW.I`, `.NIL`, `1E+3`.
    pub name: SmolStr,
    /// What the spelling makes of it.
    pub kind: SymbolKind,
    /// Where it is written.
    pub span: Span,
}

impl Symbol {
    /// Splits a compound variable into its stem, with the period, and the pieces of its tail.
    ///
    /// A piece that is empty or starts with a digit is a constant; any other names a variable.
    /// Returns `None` for every other kind of symbol.
    pub fn stem_and_tail(&self) -> Option<(&str, impl Iterator<Item = &str>)> {
        if self.kind != SymbolKind::Compound {
            return None;
        }
        let (stem, tail) = self.name.split_at(self.name.find('.')? + 1);
        Some((stem, tail.split('.')))
    }
}

/// The kinds of [`Symbol`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    /// A variable with no period: `total`.
    Simple,
    /// A variable with one period, at the end: `row.`.
    Stem,
    /// Any other variable: `row.i`.
    Compound,
    /// An unsigned number: `12`, `.5`, `1e+3`.
    Number,
    /// A lone period, or a symbol that starts with a digit and is no number: `3rd`.
    Constant,
    /// A symbol that starts with a period and is no number: `.nil`.
    Environment,
}

impl SymbolKind {
    /// Returns whether such a symbol can be assigned to.
    pub const fn is_variable(self) -> bool {
        matches!(self, Self::Simple | Self::Stem | Self::Compound)
    }
}

pub use rexx_lex::StringKind;

/// A string literal.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StringLiteral {
    /// The bytes denoted: doubled quotes are collapsed, and X, B and U strings decoded.
    pub value: Box<[u8]>,
    /// The suffix.
    pub kind: StringKind,
    /// Where it is written, quotes and suffix included.
    pub span: Span,
}

/// A symbol or string taken as a constant: a label, or the name of a routine, method or class.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// A symbol upper-cased, or a string decoded with its case kept.
    pub value: Box<[u8]>,
    /// Whether it is written as a string. A call by such a name skips the internal labels.
    pub is_string: bool,
    /// Where it is written.
    pub span: Span,
}

/// A name that may come after a namespace and a colon.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct QualifiedName {
    /// The `lib` of `lib:name`.
    pub namespace: Option<Symbol>,
    /// The name proper.
    pub name: Name,
}

/// An argument list, in which `None` is an omitted argument.
///
/// Trailing omitted arguments are dropped, as in ooRexx: `f(1,)` has one argument.
pub type Arguments = Vec<Option<Expr>>;

/// An expression.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Expr {
    /// A variable, number, constant or environment symbol.
    Symbol(Symbol),
    /// A string literal.
    String(StringLiteral),
    /// `(e)`.
    Parenthesized(Box<Parenthesized>),
    /// `+e`, `-e` or `\e`.
    Prefix(Box<Prefix>),
    /// A run of binary operators.
    Operation(Box<Operation>),
    /// `name(arguments)`.
    Call(Box<FunctionCall>),
    /// A term and the messages sent to it.
    Messages(Box<MessageChain>),
    /// `a, b`: makes an array. Unlike an argument list, it keeps its trailing omitted items.
    Array(Box<ArrayTerm>),
    /// `a, b` as the condition of IF, WHEN, WHILE, UNTIL or GUARD.
    Logical(Box<LogicalList>),
    /// `>v` or `<v`.
    Reference(Box<Reference>),
    /// `namespace:class`.
    Class(Box<ClassReference>),
}

impl Expr {
    /// Returns the extent from the first token to the last.
    pub fn span(&self) -> Span {
        match self {
            Self::Symbol(symbol) => symbol.span,
            Self::String(string) => string.span,
            Self::Parenthesized(group) => group.span,
            Self::Prefix(prefix) => prefix.span,
            Self::Operation(operation) => operation.span,
            Self::Call(call) => call.span,
            Self::Messages(chain) => chain.span,
            Self::Array(array) => array.span,
            Self::Logical(list) => list.span,
            Self::Reference(reference) => reference.span,
            Self::Class(class) => class.span,
        }
    }
}

/// An expression in parentheses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Parenthesized {
    /// What they hold.
    pub inner: Expr,
    /// The extent, parentheses included.
    pub span: Span,
}

/// A prefix operator and its operand.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Prefix {
    /// The operator.
    pub operator: PrefixOperator,
    /// The operand.
    pub operand: Expr,
    /// The extent of both.
    pub span: Span,
}

/// The prefix operators, which bind tighter than any binary operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PrefixOperator {
    /// `+`
    Plus,
    /// `-`
    Minus,
    /// `\`
    Not,
}

impl PrefixOperator {
    /// Returns the spelling, which is also the name of the message that the operator sends.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Not => "\\",
        }
    }
}

/// A run of binary operators, applied strictly from left to right.
///
/// Precedence is already settled: `a * b + c * d` is `a`, then `* b`, then `+` a nested `c * d`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Operation {
    /// The leftmost operand.
    pub first: Expr,
    /// Each operator with its right operand; never empty.
    pub rest: Vec<(Operator, Expr)>,
    /// The extent of the run.
    pub span: Span,
}

macro_rules! operators {
    ($($precedence:literal { $($name:ident $text:literal,)* })*) => {
        /// The binary operators.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Operator {
            $($(#[doc = concat!("`\"", $text, "\"`")] $name,)*)*
        }

        impl Operator {
            /// Returns the spelling, which is also the name of the message that the operator sends.
            pub const fn as_str(self) -> &'static str {
                match self {
                    $($(Self::$name => $text,)*)*
                }
            }

            /// Returns how tightly the operator binds, from 1 for `|` to 7 for `**`.
            pub const fn precedence(self) -> u8 {
                match self {
                    $($(Self::$name)|* => $precedence,)*
                }
            }
        }
    };
}

operators! {
    1 { Or "|", Xor "&&", }
    2 { And "&", }
    3 {
        Equal "=", NotEqual "\\=", GreaterOrLess "><", LessOrGreater "<>",
        Greater ">", Less "<", GreaterOrEqual ">=", LessOrEqual "<=",
        NotGreater "\\>", NotLess "\\<",
        StrictEqual "==", StrictNotEqual "\\==",
        StrictGreater ">>", StrictLess "<<", StrictGreaterOrEqual ">>=", StrictLessOrEqual "<<=",
        StrictNotGreater "\\>>", StrictNotLess "\\<<",
    }
    4 { Concatenate "||", Blank " ", Abuttal "", }
    5 { Add "+", Subtract "-", }
    6 { Multiply "*", Divide "/", IntegerDivide "%", Remainder "//", }
    7 { Power "**", }
}

/// A function call.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct FunctionCall {
    /// The routine called.
    pub routine: QualifiedName,
    /// Its arguments.
    pub arguments: Arguments,
    /// The extent, up to the closing parenthesis.
    pub span: Span,
}

/// A term and the messages sent to it, each to the result of the one before: `a~b[1]~~c`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MessageChain {
    /// The receiver of the first message.
    pub receiver: Expr,
    /// The messages; never empty.
    pub messages: Vec<Message>,
    /// The extent of the chain.
    pub span: Span,
}

/// One message of a [`MessageChain`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Message {
    /// The message name, upper-cased even if it is a string; `[]` for brackets.
    pub name: Name,
    /// Whether it is sent with `~~`, and so yields its receiver.
    pub cascades: bool,
    /// The `super` of `~name:super`: a variable or an environment symbol.
    pub scope: Option<Symbol>,
    /// The arguments.
    pub arguments: Arguments,
    /// From the `~`, `~~` or `[` to the end of the message.
    pub span: Span,
}

/// Expressions between commas that make an array.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ArrayTerm {
    /// Two or more items, any of which may be omitted.
    pub items: Vec<Option<Expr>>,
    /// The extent of the list.
    pub span: Span,
}

/// Conditions between commas, tested from the left until one is false.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LogicalList {
    /// Two or more conditions.
    pub conditions: Vec<Expr>,
    /// The extent of the list.
    pub span: Span,
}

/// A reference to a variable. `>` and `<` mean the same.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reference {
    /// A simple variable or a stem.
    pub variable: Symbol,
    /// The extent, operator included.
    pub span: Span,
}

/// A class looked up in a namespace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ClassReference {
    /// The namespace.
    pub namespace: Symbol,
    /// The class.
    pub class: Symbol,
    /// The extent of both.
    pub span: Span,
}

/// Something that can be given a value.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    /// A simple, stem or compound variable.
    Variable(Symbol),
    /// A message term. Its last message is sent with `=` added to the name and the value put
    /// before the arguments.
    Message(Box<MessageChain>),
}

impl Target {
    /// Returns the extent from the first token to the last.
    pub fn span(&self) -> Span {
        match self {
            Self::Variable(variable) => variable.span,
            Self::Message(chain) => chain.span,
        }
    }
}
