//! The category that a token has by its spelling alone.

use rexx_lex::{StringKind, SymbolKind};

use super::Category;
use crate::token::Kind;

impl Category {
    pub(super) fn of_token(kind: Kind) -> Self {
        match kind {
            Kind::Symbol(SymbolKind::Simple) => Self::SimpleVariable,
            Kind::Symbol(SymbolKind::Stem) => Self::StemVariable,
            Kind::Symbol(SymbolKind::Compound) => Self::CompoundVariable,
            Kind::Symbol(SymbolKind::Integer) => Self::IntegerNumber,
            Kind::Symbol(SymbolKind::Fractional) => Self::DecimalNumber,
            Kind::Symbol(SymbolKind::Exponential) => Self::ExponentialNumber,
            Kind::Symbol(SymbolKind::Period) => Self::Period,
            Kind::Symbol(SymbolKind::Literal) => Self::SymbolLiteral,
            Kind::Symbol(SymbolKind::Environment) => Self::EnvironmentSymbol,
            Kind::String(StringKind::Character) => Self::String,
            Kind::String(StringKind::Hexadecimal) => Self::HexString,
            Kind::String(StringKind::Binary) => Self::BinaryString,
            Kind::String(StringKind::Bytes) => Self::BytesString,
            Kind::String(StringKind::Codepoints) => Self::CodepointsString,
            Kind::String(StringKind::Graphemes) => Self::GraphemesString,
            Kind::String(StringKind::Text) => Self::TextString,
            Kind::String(StringKind::Unicode) => Self::UnicodeString,
            Kind::Operator(operator) => Self::of_operator(operator),
            Kind::Comma => Self::Comma,
            Kind::Colon => Self::Colon,
            Kind::DoubleColon => Self::DirectiveStart,
            Kind::LeftParen => Self::LeftParenthesis,
            Kind::RightParen => Self::RightParenthesis,
            Kind::LeftBracket => Self::LeftBracket,
            Kind::RightBracket => Self::RightBracket,
            Kind::End => Self::EndOfClause,
        }
    }

    pub(super) fn string_kind(self) -> Option<StringKind> {
        Some(match self {
            Self::String => StringKind::Character,
            Self::HexString => StringKind::Hexadecimal,
            Self::BinaryString => StringKind::Binary,
            Self::BytesString => StringKind::Bytes,
            Self::CodepointsString => StringKind::Codepoints,
            Self::GraphemesString => StringKind::Graphemes,
            Self::TextString => StringKind::Text,
            Self::UnicodeString => StringKind::Unicode,
            _ => return None,
        })
    }

    /// Returns the category of the same variable when it belongs to the object.
    pub(super) fn exposed(self) -> Self {
        match self {
            Self::SimpleVariable => Self::ExposedSimpleVariable,
            Self::StemVariable => Self::ExposedStemVariable,
            Self::CompoundVariable => Self::ExposedCompoundVariable,
            other => other,
        }
    }
}
