//! The tokens of a clause, on which the parser notes what the element chain needs to know.

use std::borrow::Cow;

use rexx_full::Operator;
use rexx_lex::{self as lex, Span, StringKind, SymbolKind};
use smol_str::SmolStr;

use crate::elements::{Category, Subcategory};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    /// From the first character to the last. A line end is empty.
    pub(crate) span: Span,
    /// Whether a blank that could be a concatenation comes before it.
    pub(crate) follows_blank: bool,
    pub(crate) role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Symbol(SymbolKind),
    String(StringKind),
    Operator(Operator),
    Comma,
    Colon,
    DoubleColon,
    LeftParen,
    RightParen,
    LeftBracket,
    RightBracket,
    /// A semicolon, or the end of a line or of the source.
    End,
}

/// What the parser has made of a token.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Role {
    /// The category, unless it is the lexical one.
    pub(crate) category: Option<Category>,
    pub(crate) subcategory: Option<Subcategory>,
    pub(crate) is_assigned: bool,
    /// Whether it is a variable in an EXPOSE instruction.
    pub(crate) is_exposed: bool,
    /// Whether it is a symbol or string that is evaluated.
    pub(crate) is_term: bool,
    /// Whether a blank or an abuttal joins it to the term before.
    pub(crate) is_concatenated: bool,
    /// Whether it implies a semicolon: the colon of a label, THEN, ELSE or OTHERWISE.
    pub(crate) ends_clause: bool,
}

impl Kind {
    pub(crate) fn is_symbol(self) -> bool {
        matches!(self, Self::Symbol(_))
    }

    pub(crate) fn is_variable(self) -> bool {
        matches!(self, Self::Symbol(kind) if kind.is_variable())
    }

    pub(crate) fn is_symbol_or_string(self) -> bool {
        matches!(self, Self::Symbol(_) | Self::String(_))
    }
}

impl Token {
    /// Returns a symbol upper-cased, a string decoded, or the usual spelling of anything else.
    pub(crate) fn value(self, source: &[u8]) -> Cow<'_, [u8]> {
        match self.kind {
            Kind::Symbol(_) => lex::symbol::name(self.span.text(source)).into(),
            Kind::String(kind) => lex::Token { kind: lex::Kind::String(kind), span: self.span }.value(source),
            Kind::Operator(operator) => operator.as_str().as_bytes().into(),
            Kind::DoubleColon => b"::".into(),
            Kind::End => b";".into(),
            _ => self.span.text(source).into(),
        }
    }
}

/// Returns the name of a symbol. A short one in ASCII does not allocate.
#[inline]
pub(crate) fn upper_case(symbol: &[u8]) -> SmolStr {
    let mut buffer = [0; 23];
    let Some(short) = buffer.get_mut(..symbol.len()).filter(|_| symbol.is_ascii()) else {
        return String::from_utf8_lossy(&lex::symbol::name(symbol)).into();
    };
    for (upper, byte) in short.iter_mut().zip(symbol) {
        *upper = byte.to_ascii_uppercase();
    }
    SmolStr::new_inline(str::from_utf8(short).unwrap_or_default())
}
