//! Lines and columns.

use std::fmt;

use crate::{Options, Span};

/// A place in the source. Both numbers count from 1, and columns count bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: u32,
    /// The column.
    pub column: u32,
}

/// A stretch of the source. It is displayed as its four numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location {
    /// The first byte.
    pub start: Position,
    /// The place after the last byte.
    pub end: Position,
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { start, end } = self;
        write!(formatter, "{} {} {} {}", start.line, start.column, end.line, end.column)
    }
}

/// Turns byte offsets into lines and columns, and lines into spans.
///
/// A line ends at LF, CR LF or a lone CR, and a final terminator starts no further line. A leading
/// byte order mark belongs to no line.
///
/// ```
/// use rexx_lex::{LineIndex, Position, Span};
///
/// let lines = LineIndex::new(b"nop\r\nsay 1\r\n");
/// assert_eq!(lines.line_count(), 2);
/// assert_eq!(lines.position(9), Position { line: 2, column: 5 });
/// assert_eq!(lines.line_span(2), Some(Span::new(5, 10)));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct LineIndex {
    lines: Vec<Span>,
}

impl LineIndex {
    /// Indexes the lines of a file.
    pub fn new(source: &[u8]) -> Self {
        Self::with_options(source, Options::new())
    }

    /// Indexes the lines that a lexer with these options sees.
    pub fn with_options(source: &[u8], options: Options) -> Self {
        let source = &source[..source.len().min(crate::MAX_SOURCE_LEN)];
        let mut lines = Vec::new();
        let mut start = first_line_start(source, options);
        while start < source.len() {
            let end = line_end(source, start, options);
            lines.push(Span::between(start, end));
            start = next_line_start(source, end);
        }
        Self { lines }
    }

    /// Returns the number of lines.
    pub fn line_count(&self) -> u32 {
        self.lines.len() as u32
    }

    /// Returns the span of a line, counted from 1, without its terminator.
    pub fn line_span(&self, line: u32) -> Option<Span> {
        self.lines.get(line.checked_sub(1)? as usize).copied()
    }

    /// Returns the line that holds an offset.
    pub fn line(&self, offset: u32) -> u32 {
        self.position(offset).line
    }

    /// Returns the place of an offset. Within a terminator, that is the end of the line.
    pub fn position(&self, offset: u32) -> Position {
        let line = self.lines.partition_point(|line| line.start <= offset) as u32;
        match self.line_span(line) {
            Some(span) => Position { line, column: offset.min(span.end) - span.start + 1 },
            None => Position { line: 1, column: 1 },
        }
    }

    /// Returns the places of both ends of a span.
    pub fn location(&self, span: Span) -> Location {
        Location { start: self.position(span.start), end: self.position(span.end) }
    }

    /// Shortens a span whose last byte is part of a line terminator to the end of that line.
    pub fn without_terminator(&self, span: Span) -> Span {
        if span.is_empty() {
            return span;
        }
        match self.line_span(self.position(span.end - 1).line) {
            Some(line) => Span::new(span.start, span.end.min(line.end).max(span.start)),
            None => span,
        }
    }
}

pub(crate) fn first_line_start(source: &[u8], options: Options) -> usize {
    const BYTE_ORDER_MARK: &[u8] = b"\xEF\xBB\xBF";
    if source.starts_with(BYTE_ORDER_MARK) && !options.single_line() { BYTE_ORDER_MARK.len() } else { 0 }
}

/// Returns where the line that holds `offset` ends, before its terminator.
pub(crate) fn line_end(source: &[u8], offset: usize, options: Options) -> usize {
    if options.single_line() {
        return source.len();
    }
    memchr::memchr2(b'\n', b'\r', &source[offset..]).map_or(source.len(), |length| offset + length)
}

#[inline]
pub(crate) fn next_line_start(source: &[u8], line_end: usize) -> usize {
    match source[line_end..] {
        [] => line_end,
        [b'\r', b'\n', ..] => line_end + 2,
        _ => line_end + 1,
    }
}

pub(crate) fn strip_terminator(line: &[u8]) -> &[u8] {
    match line {
        [text @ .., b'\r', b'\n'] | [text @ .., b'\r' | b'\n'] => text,
        text => text,
    }
}
