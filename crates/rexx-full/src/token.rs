use std::borrow::Cow;

use rexx_lex::{self as lex, ClauseEnd, LineIndex, Location, Span, SymbolKind, Tag};

use crate::{Directive, Keyword, Operator};

/// A full token: a simple token, and the neighbours that it has absorbed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    /// What it is.
    pub kind: Kind,
    /// Everything that it covers.
    pub span: Span,
    /// The token that did the absorbing; for an operator, from its first character to its last.
    pub core: Span,
    /// How many of the lexer's tokens it covers.
    pub(crate) pieces: u32,
    pub(crate) semicolon: Semicolon,
}

const _: () = assert!(size_of::<Token>() <= 28);

/// Where an inserted semicolon lies among the pieces of a token.
///
/// A `Result` keeps its tag here. As one byte it would leave an odd number to copy, which stalls the processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u32)]
pub(crate) enum Semicolon {
    None,
    First,
    Last,
}

/// The kinds of full token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// A token that is what the lexer made of it. It is never a comment or an operator.
    Simple(lex::Kind),
    /// An operator or an extended assignment.
    Operator(Operator),
    /// The `=` of an assignment to a variable.
    AssignmentOperator,
    /// A symbol or string of this kind, and its colon.
    Label(lex::Kind),
    /// `::` and the word after it.
    Directive(Directive),
    /// The keyword that starts an instruction, other than the five forms below.
    Keyword(Keyword),
    /// CALL ON.
    CallOn,
    /// CALL OFF.
    CallOff,
    /// SIGNAL ON.
    SignalOn,
    /// SIGNAL OFF.
    SignalOff,
    /// PARSE and its options.
    Parse(ParseAttributes),
    /// The variable that starts an assignment.
    Assignment(SymbolKind),
    /// A marker of no width before a command or a message instruction.
    CommandOrMessage,
}

/// The options that a PARSE token has absorbed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ParseAttributes(u8);

impl ParseAttributes {
    const UPPER: u8 = 1;
    const LOWER: u8 = 2;
    const CASELESS: u8 = 4;

    /// Returns whether UPPER was written.
    pub const fn upper(self) -> bool {
        self.0 & Self::UPPER != 0
    }

    /// Returns whether LOWER was written.
    pub const fn lower(self) -> bool {
        self.0 & Self::LOWER != 0
    }

    /// Returns whether CASELESS was written.
    pub const fn caseless(self) -> bool {
        self.0 & Self::CASELESS != 0
    }

    pub(crate) fn from_word(word: &[u8]) -> Option<Self> {
        [("UPPER", Self::UPPER), ("LOWER", Self::LOWER), ("CASELESS", Self::CASELESS)]
            .into_iter()
            .find(|(name, _)| word.eq_ignore_ascii_case(name.as_bytes()))
            .map(|(_, bit)| Self(bit))
    }

    /// Returns both sets together, unless they repeat or contradict each other.
    pub(crate) fn combine(self, other: Self) -> Option<Self> {
        let both = Self(self.0 | other.0);
        (self.0 & other.0 == 0 && !(both.upper() && both.lower())).then_some(both)
    }
}

impl Kind {
    /// Returns the class.
    pub const fn class(self) -> Tag {
        match self {
            Self::Simple(kind) => kind.class(),
            Self::Operator(_) | Self::AssignmentOperator => Tag::Operator,
            Self::Label(_) => Tag::Label,
            Self::Directive(_) => Tag::Directive,
            Self::Keyword(_) | Self::CallOn | Self::CallOff | Self::SignalOn | Self::SignalOff | Self::Parse(_) => {
                Tag::KeywordInstruction
            }
            Self::Assignment(_) => Tag::AssignmentInstruction,
            Self::CommandOrMessage => Tag::CommandOrMessageInstruction,
        }
    }

    /// Returns the subclass, which is the class if that has none.
    pub const fn subclass(self) -> Tag {
        match self {
            Self::Simple(kind) | Self::Label(kind) => kind.subclass(),
            Self::Operator(operator) => operator.subclass(),
            Self::AssignmentOperator => Tag::AssignmentOperator,
            Self::Directive(directive) => directive.subclass(),
            Self::Keyword(keyword) => keyword.subclass(),
            Self::CallOn => Tag::CallOnInstruction,
            Self::CallOff => Tag::CallOffInstruction,
            Self::SignalOn => Tag::SignalOnInstruction,
            Self::SignalOff => Tag::SignalOffInstruction,
            Self::Parse(_) => Tag::ParseInstruction,
            Self::Assignment(kind) => lex::Kind::Symbol(kind).subclass(),
            Self::CommandOrMessage => Tag::CommandOrMessageInstruction,
        }
    }
}

impl Token {
    /// Returns the value of the token that did the absorbing, or the whole of an operator.
    pub fn value(self, source: &[u8]) -> Cow<'_, [u8]> {
        let text = self.core.text(source);
        Cow::Borrowed(match self.kind {
            Kind::Simple(lex::Kind::Blank) if matches!(text, b"," | b"-") => b" ",
            Kind::Simple(kind) | Kind::Label(kind) => {
                return lex::Token { kind, span: self.core }.value(source);
            }
            Kind::Operator(operator) => operator.as_str().as_bytes(),
            _ => text,
        })
    }

    /// Returns the lines and columns of everything that the token covers.
    pub fn location(self, lines: &LineIndex) -> Location {
        match self.kind {
            Kind::Simple(kind) => lex::Token { kind, span: self.span }.location(lines),
            _ => lines.location(lines.without_terminator(self.span)),
        }
    }

    #[inline]
    pub(crate) fn from_simple(token: lex::Token) -> Self {
        let operator = match token.kind {
            lex::Kind::Operator(character) => Operator::from_character(character),
            _ => None,
        };
        let kind = operator.map_or(Kind::Simple(token.kind), Kind::Operator);
        Self { kind, span: token.span, core: token.span, pieces: 1, semicolon: Semicolon::None }
    }

    pub(crate) fn marker(kind: Kind, offset: u32) -> Self {
        let span = Span::empty(offset);
        Self { kind, span, core: span, pieces: 0, semicolon: Semicolon::None }
    }

    pub(crate) fn inserted_semicolon(offset: u32, semicolon: Semicolon) -> Self {
        let kind = Kind::Simple(lex::Kind::EndOfClause(ClauseEnd::Inserted));
        Self { semicolon, ..Self::marker(kind, offset) }
    }

    #[inline(always)]
    pub(crate) fn is(self, kind: lex::Kind) -> bool {
        matches!(self.kind, Kind::Simple(own) if own == kind)
    }

    #[inline]
    pub(crate) fn ends_clause(self) -> bool {
        matches!(self.kind, Kind::Simple(lex::Kind::EndOfClause(_)))
    }

    #[inline]
    pub(crate) fn absorb_next(&mut self, next: Self) {
        self.span.end = next.span.end;
        self.pieces += next.pieces;
    }

    #[inline]
    pub(crate) fn absorb_previous(&mut self, previous: Self) {
        self.span.start = previous.span.start;
        self.pieces += previous.pieces;
    }
}
