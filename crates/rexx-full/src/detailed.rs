use std::iter::FusedIterator;

use rexx_lex::{self as lex, ClauseEnd, Error, Lexer, Options, Span};

use crate::token::Semicolon;
use crate::{Token, Tokenizer};

/// A full token and the simple tokens that it is made of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DetailedToken {
    /// The full token.
    pub token: Token,
    /// Its simple tokens in source order, its own included; empty if it absorbed nothing.
    pub absorbed: Vec<lex::Token>,
}

impl DetailedToken {
    /// Returns the index in `absorbed` of the token that did the absorbing.
    pub fn absorber_index(&self) -> Option<usize> {
        let core = self.token.core;
        // Where two tokens of no width meet, the later absorbs the earlier.
        self.absorbed
            .iter()
            .rposition(|piece| piece.span.start == core.start && piece.span.is_empty() == core.is_empty())
    }
}

/// The full tokens of a source, each with what it absorbed.
///
/// ```
/// use rexx_full::{Detailed, Options};
///
/// let source = b"a = /* one */ 1";
/// let equals = Detailed::new(source, Options::new()).nth(2).unwrap()?;
/// assert_eq!(equals.absorbed[3].span.text(source), b"/* one */");
/// assert_eq!(equals.absorber_index(), Some(1));
/// # Ok::<(), rexx_full::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Detailed<'src> {
    tokenizer: Tokenizer<'src>,
    /// Trails the tokenizer, which only counts pieces so that undetailed mode pays for no list.
    pieces: Lexer<'src>,
}

impl<'src> Detailed<'src> {
    /// Starts at the beginning of `source`.
    pub fn new(source: &'src [u8], options: Options) -> Self {
        Self { tokenizer: Tokenizer::new(source, options), pieces: Lexer::new(source, options) }
    }

    fn detail(&mut self, token: Token) -> DetailedToken {
        let semicolon_at = |place, offset| {
            let kind = lex::Kind::EndOfClause(ClauseEnd::Inserted);
            (token.semicolon == place).then_some(lex::Token { kind, span: Span::empty(offset) })
        };
        let pieces = semicolon_at(Semicolon::First, token.span.start)
            .into_iter()
            .chain((0..token.pieces).map(|_| self.pieces.next_token()))
            .chain(semicolon_at(Semicolon::Last, token.span.end));
        let absorbed = if pieces.size_hint().0 > 1 {
            pieces.collect()
        } else {
            pieces.for_each(drop);
            Vec::new()
        };
        DetailedToken { token, absorbed }
    }
}

impl Iterator for Detailed<'_> {
    type Item = Result<DetailedToken, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.tokenizer.next()?.map(|token| self.detail(token)))
    }
}

impl FusedIterator for Detailed<'_> {}
