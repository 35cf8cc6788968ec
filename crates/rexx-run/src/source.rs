//! Program text, and the way back from a translation to what the user wrote.

use std::convert::identity;

use rexx_parse::ast::Span;
use rexx_parse::{LineIndex, SyntaxError};

/// The text of a program or of an INTERPRET string.
///
/// It may be a line-for-line translation of another text. Errors, TRACE and SOURCELINE then show
/// that original.
///
/// ```
/// # use rexx_run::Source;
/// let plain = Source::new("Say 1 + 1");
/// let translated = Source::translated("Di 1 + 1", "Say 1 + 1", [(0, 0), (3, 2)]);
/// ```
#[derive(Clone, Debug)]
pub struct Source {
    original: Vec<u8>,
    form: Form,
    interpret_filter: fn(Vec<u8>) -> Vec<u8>,
}

#[derive(Clone, Debug)]
enum Form {
    Plain,
    Translated { text: Vec<u8>, anchors: Vec<(u32, u32)> },
    Faulty(Box<SyntaxError>),
}

impl Source {
    /// Takes text that runs as it is.
    pub fn new(text: impl Into<Vec<u8>>) -> Self {
        Self { original: text.into(), form: Form::Plain, interpret_filter: identity }
    }

    /// Takes the `text` that runs in place of `original`.
    ///
    /// Each of the sorted `anchors` pairs an offset in `text` with the offset in `original` that
    /// it came from. What follows an anchor is taken to be copied, up to the next one.
    pub fn translated(
        original: impl Into<Vec<u8>>,
        text: impl Into<Vec<u8>>,
        anchors: impl IntoIterator<Item = (u32, u32)>,
    ) -> Self {
        Self {
            original: original.into(),
            form: Form::Translated { text: text.into(), anchors: anchors.into_iter().collect() },
            interpret_filter: identity,
        }
    }

    /// Takes text that could not be translated. Running it raises `error`.
    pub fn faulty(original: impl Into<Vec<u8>>, error: SyntaxError) -> Self {
        Self { original: original.into(), form: Form::Faulty(Box::new(error)), interpret_filter: identity }
    }

    /// Passes each string that this program interprets through `filter`, ahead of any preprocessor.
    #[must_use]
    pub fn with_interpret_filter(self, filter: fn(Vec<u8>) -> Vec<u8>) -> Self {
        Self { interpret_filter: filter, ..self }
    }
}

/// A [`Source`] with its lines indexed.
pub struct Listing {
    source: Source,
    lines: LineIndex,
}

impl Listing {
    pub fn new(source: Source) -> Self {
        Self { lines: LineIndex::new(&source.original), source }
    }

    /// Returns the text to parse, or the error that translating it met.
    pub fn runnable(&self) -> Result<&[u8], &SyntaxError> {
        match &self.source.form {
            Form::Plain => Ok(&self.source.original),
            Form::Translated { text, .. } => Ok(text),
            Form::Faulty(error) => Err(error),
        }
    }

    /// Returns the text that this program means by an INTERPRET string.
    pub fn interpreted(&self, string: &[u8]) -> Vec<u8> {
        (self.source.interpret_filter)(string.to_vec())
    }

    fn original_offset(&self, offset: u32) -> usize {
        let length = self.source.original.len();
        let Form::Translated { anchors, .. } = &self.source.form else {
            return length.min(offset as usize);
        };
        let after = anchors.partition_point(|anchor| anchor.0 <= offset);
        let (output, input) = after.checked_sub(1).map_or((0, 0), |before| anchors[before]);
        let limit = anchors.get(after).map_or(length, |next| length.min(next.1 as usize));
        limit.min(input as usize + (offset - output) as usize)
    }

    /// Returns what the user wrote for a span of the text that runs.
    pub fn text_of(&self, span: Span) -> &[u8] {
        let range = self.original_offset(span.start)..self.original_offset(span.end);
        self.source.original.get(range).unwrap_or_default()
    }

    pub fn line_of(&self, offset: u32) -> u32 {
        self.lines.line(self.original_offset(offset) as u32)
    }

    pub fn line_count(&self) -> usize {
        self.lines.line_count() as usize
    }

    /// Returns a line, counting from 1.
    pub fn line(&self, number: usize) -> Option<&[u8]> {
        let span = self.lines.line_span(u32::try_from(number).ok()?)?;
        self.source.original.get(span.start as usize..span.end as usize)
    }
}
