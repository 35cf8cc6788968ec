use std::borrow::Cow;
use std::fmt;

use rexx_lex::{LineIndex, Position, Span};

use super::{Chain, Element};
use crate::Options;

/// A chain together with its source, from which [`Cursor`]s are made.
///
/// ```
/// use rexx_parse::elements::{Category, Navigator};
/// use rexx_parse::{Options, parse_chain};
///
/// let (source, options) = (b"nop\nsay total", Options::new());
/// let chain = parse_chain(source, options)?;
/// let navigator = Navigator::new(&chain, source, options);
///
/// let total = navigator.iter().find(|cursor| cursor.source() == b"total").unwrap();
/// assert_eq!((total.from().line, total.from().column, total.to().column), (2, 5, 10));
/// assert_eq!(&*total.value(), b"TOTAL");
/// assert!(total.prev().unwrap().element().is_in(Category::Whitespace.into()));
/// assert_eq!(total.next().unwrap().element().category(), Category::EndOfClause);
/// # Ok::<(), rexx_parse::SyntaxError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Navigator<'a> {
    chain: &'a Chain,
    source: &'a [u8],
    lines: LineIndex,
}

impl<'a> Navigator<'a> {
    /// Joins a chain to the source and options that it was parsed from.
    pub fn new(chain: &'a Chain, source: &'a [u8], options: Options) -> Self {
        Self { chain, source, lines: LineIndex::with_options(source, options.lexer) }
    }

    /// Returns a cursor at an index of [`Chain::elements`].
    pub fn get(&self, index: usize) -> Option<Cursor<'_>> {
        (index < self.chain.elements.len()).then_some(Cursor { navigator: self, index })
    }

    /// Returns a cursor at each element in turn.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Cursor<'_>> + ExactSizeIterator {
        (0..self.chain.elements.len()).map(|index| Cursor { navigator: self, index })
    }
}

/// A place in a chain: an element that knows its neighbours, its text and its position.
#[derive(Clone, Copy)]
pub struct Cursor<'a> {
    navigator: &'a Navigator<'a>,
    index: usize,
}

impl<'a> Cursor<'a> {
    /// Returns the element, which has the category and the flags.
    pub fn element(self) -> Element {
        self.navigator.chain.elements[self.index]
    }

    /// Returns the index in [`Chain::elements`] and [`Chain::elements_mut`].
    pub fn index(self) -> usize {
        self.index
    }

    /// Returns the following element, unless this is the last.
    pub fn next(self) -> Option<Self> {
        self.navigator.get(self.index + 1)
    }

    /// Returns the element before, unless this is the first.
    pub fn prev(self) -> Option<Self> {
        self.navigator.get(self.index.checked_sub(1)?)
    }

    /// Returns the position of the first byte.
    pub fn from(self) -> Position {
        self.navigator.lines.position(self.element().span.start)
    }

    /// Returns the position after the last byte.
    pub fn to(self) -> Position {
        self.navigator.lines.position(self.element().span.end)
    }

    /// Returns the text as written.
    pub fn source(self) -> &'a [u8] {
        self.element().text(self.navigator.source)
    }

    /// Returns the text line by line, without terminators. An element of no width has one empty line.
    pub fn source_lines(self) -> impl Iterator<Item = &'a [u8]> {
        let (Navigator { source, lines, .. }, span) = (self.navigator, self.element().span);
        (self.from().line..=self.to().line).map(move |line| {
            let line = lines.line_span(line).unwrap_or(Span::new(span.end, span.end));
            Span::new(line.start.clamp(span.start, span.end), line.end.clamp(span.start, span.end)).text(source)
        })
    }

    /// Returns the [value](Element::value).
    pub fn value(self) -> Cow<'a, [u8]> {
        self.element().value(self.navigator.source)
    }

    /// Returns the [parts](Chain::parts) of a compound variable.
    pub fn parts(self) -> Vec<Element> {
        self.navigator.chain.parts(self.element(), self.navigator.source)
    }
}

impl fmt::Debug for Cursor<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Cursor").field(&self.index).field(&self.element()).finish()
    }
}
