//! ooRexx's `::RESOURCE`, the one directive that changes how the lines after it are read.

use crate::error::Fault;
use crate::scanner::Scanner;
use crate::{ClauseEnd, Error, Kind, Span, SymbolKind, Token};

/// A resource header, found by looking ahead from its first colon.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Header {
    start: u32,
    name: Token,
    delimiter: Option<Token>,
    /// The clause end, or the token that wrongly stands in its place.
    pub(crate) last: Token,
}

impl Header {
    /// Reads the rest of a header, given a scanner just after a colon that starts a clause.
    pub(crate) fn read(mut scanner: Scanner<'_>) -> Option<Self> {
        let source = scanner.source;
        let is_word = |token: Token, word: &[u8]| {
            token.kind == Kind::Symbol(SymbolKind::Simple) && token.span.text(source).eq_ignore_ascii_case(word)
        };
        let as_name = |token: Token| matches!(token.kind, Kind::Symbol(_) | Kind::String(_)).then_some(token);

        let start = scanner.offset as u32 - 1;
        let mut next = || next_significant(&mut scanner);
        if next().kind != Kind::Colon || !is_word(next(), b"RESOURCE") {
            return None;
        }
        let name = as_name(next())?;
        let (delimiter, last) = match next() {
            last if matches!(last.kind, Kind::EndOfClause(_)) => (None, last),
            word if is_word(word, b"END") => (Some(as_name(next())?), next()),
            _ => return None,
        };
        (last.kind != Kind::SyntaxError).then_some(Self { start, name, delimiter, last })
    }

    /// Reads from the header's last token to the end of the line that closes the resource.
    pub(crate) fn read_resource(&self, scanner: &mut Scanner<'_>, mut emit: impl FnMut(Token)) -> Result<(), Error> {
        let source = scanner.source;
        let header = Span::new(self.start, self.last.span.start);
        let Kind::EndOfClause(clause_end) = self.last.kind else {
            let fault = Fault::new(21, 914).with(constant(self.last, source));
            return Err(scanner.locate(fault, header.through(self.last.span)));
        };
        emit(scanner.scan());
        if clause_end == ClauseEnd::Semicolon {
            emit(scanner.take(Kind::ResourceIgnored, scanner.next_line_start()));
        }

        let delimiter = self.delimiter.map_or_else(|| b"::END".to_vec(), |token| constant(token, source));
        let Some(closing_line) = find_line_starting_with(&delimiter, *scanner) else {
            let fault = Fault::new(99, 943).with(delimiter).with(constant(self.name, source));
            return Err(scanner.locate(fault, header));
        };
        emit(scanner.take(Kind::Resource, closing_line));
        emit(scanner.take(Kind::ResourceDelimiter, closing_line + delimiter.len()));
        emit(scanner.take(Kind::ResourceIgnored, scanner.line_end()));
        emit(scanner.take(Kind::EndOfClause(ClauseEnd::Inserted), scanner.next_line_start()));
        Ok(())
    }
}

fn find_line_starting_with(prefix: &[u8], mut scanner: Scanner<'_>) -> Option<usize> {
    while !scanner.is_at_end() {
        if scanner.source[scanner.offset..scanner.line_end()].starts_with(prefix) {
            return Some(scanner.offset);
        }
        scanner.offset = scanner.next_line_start();
    }
    None
}

/// Returns a string's value, or any other token upper-cased.
fn constant(token: Token, source: &[u8]) -> Vec<u8> {
    match token.kind {
        Kind::String(_) => token.value(source).into_owned(),
        #[cfg(feature = "unicode")]
        Kind::Symbol(_) => crate::symbol::name(token.span.text(source)),
        _ => token.value(source).to_ascii_uppercase(),
    }
}

/// Skips blanks, comments and continuations.
fn next_significant(scanner: &mut Scanner<'_>) -> Token {
    loop {
        let token = next_visible(scanner);
        if !matches!(token.kind, Kind::Comma | Kind::Operator(b'-')) {
            return token;
        }
        let mut ahead = *scanner;
        if next_visible(&mut ahead).kind != Kind::EndOfClause(ClauseEnd::EndOfLine) {
            return token;
        }
        *scanner = ahead;
    }
}

fn next_visible(scanner: &mut Scanner<'_>) -> Token {
    loop {
        let token = scanner.scan();
        if token.kind != Kind::Blank && !token.kind.is_comment() {
            return token;
        }
    }
}
