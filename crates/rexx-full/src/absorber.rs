//! The first step: absorption.

use rexx_lex::{self as lex, ClauseEnd, Dialect, Error, Lexer, Options};

use crate::{Kind, Operator, Token};

/// Tokens after absorption, before any clause is classified.
///
/// Every token is a [`Kind::Simple`] or a [`Kind::Operator`]. Comments and continuations are gone,
/// and a blank is left only where it could be a concatenation. That is the input a parser wants,
/// since it decides for itself which words are keywords.
///
/// ```
/// use rexx_full::{Absorber, Options};
///
/// let source = b"a , -- more\n * * 2";
/// let mut tokens = Absorber::new(source, Options::new());
/// let values: [_; 4] = std::array::from_fn(|_| tokens.next_token().value(source));
/// assert_eq!(values, [&b""[..], b"a", b"**", b"2"]);
/// ```
#[derive(Clone, Debug)]
pub struct Absorber<'src> {
    lexer: Lexer<'src>,
    dialect: Dialect,
    keeps_null_clauses: bool,
    /// The token to return next, once it has absorbed all it can.
    pending: Token,
    /// A token read while looking for the line end after a continuation character.
    unread: Option<lex::Token>,
}

/// What happens when two tokens meet.
enum Action {
    KeepBoth,
    LeftAbsorbs,
    RightAbsorbs,
    Join(Operator),
}

impl<'src> Absorber<'src> {
    /// Starts at the beginning of `source`.
    pub fn new(source: &'src [u8], options: Options) -> Self {
        let mut lexer = Lexer::new(source, options);
        let pending = Token::from_simple(lexer.next_token());
        Self { lexer, dialect: options.dialect(), keeps_null_clauses: false, pending, unread: None }
    }

    /// Stops clause ends from absorbing each other, so that each shows where its own clause ends.
    #[must_use]
    pub fn keeping_null_clauses(self) -> Self {
        Self { keeps_null_clauses: true, ..self }
    }

    /// Returns the error behind a token of the kind [`lex::Kind::SyntaxError`].
    pub fn error(&self) -> Option<&Error> {
        self.lexer.error()
    }

    /// Returns the next token. The last one, an end of source or an error, repeats for ever.
    #[inline(always)]
    pub fn next_token(&mut self) -> Token {
        let mut left = self.pending;
        loop {
            let mut right = self.next_neighbour();
            match self.action(left.kind, right.kind) {
                Action::KeepBoth => {
                    self.pending = right;
                    return left;
                }
                Action::LeftAbsorbs => left.absorb_next(right),
                Action::RightAbsorbs => {
                    right.absorb_previous(left);
                    left = right;
                }
                Action::Join(operator) => {
                    left.absorb_next(right);
                    left.core.end = right.core.end;
                    left.kind = Kind::Operator(operator);
                }
            }
        }
    }

    pub(crate) fn is_before_colon(&self) -> bool {
        self.pending.is(lex::Kind::Colon)
    }

    #[inline(always)]
    fn action(&self, left: Kind, right: Kind) -> Action {
        use Kind::{Operator, Simple};
        use lex::Kind::{
            Blank, ClassicComment, Colon, Comma, EndOfClause, LeftBracket, LeftParen, LineComment, RightBracket,
            RightParen,
        };

        match (left, right) {
            (_, Simple(LineComment | ClassicComment))
            | (Operator(_) | Simple(EndOfClause(_) | Comma | Colon | LeftParen | LeftBracket), Simple(Blank)) => {
                Action::LeftAbsorbs
            }
            (
                Simple(Blank),
                Operator(_) | Simple(Blank | EndOfClause(_) | Comma | Colon | RightParen | RightBracket),
            ) => Action::RightAbsorbs,
            (Simple(EndOfClause(_)), Simple(EndOfClause(_))) if !self.keeps_null_clauses => Action::RightAbsorbs,
            (Operator(left), Operator(right)) => left.join(right, self.dialect).map_or(Action::KeepBoth, Action::Join),
            _ => Action::KeepBoth,
        }
    }

    /// Reads a simple token, or a whole continuation as one blank.
    #[inline(always)]
    fn next_neighbour(&mut self) -> Token {
        let simple = match self.unread.take() {
            Some(token) => token,
            None => self.lexer.next_token(),
        };
        let token = Token::from_simple(simple);
        let may_continue = match simple.kind {
            lex::Kind::Comma => true,
            lex::Kind::Operator(character) => self.dialect.continues_with(character),
            _ => false,
        };
        if may_continue { self.continuation(token) } else { token }
    }

    /// Absorbs the blanks and comments after a continuation character, which it would do in any
    /// case, and makes it a blank if the line then ends.
    #[inline(always)]
    fn continuation(&mut self, mut character: Token) -> Token {
        loop {
            let next = self.lexer.next_token();
            let ends_line = next.kind == lex::Kind::EndOfClause(ClauseEnd::EndOfLine);
            if !ends_line && next.kind != lex::Kind::Blank && !next.kind.is_comment() {
                self.unread = Some(next);
                return character;
            }
            character.absorb_next(Token::from_simple(next));
            if ends_line {
                character.kind = Kind::Simple(lex::Kind::Blank);
                return character;
            }
        }
    }
}
