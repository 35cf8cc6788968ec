//! Tokens as a table, in the layout of TUTOR's InspectTokens.
//!
//! ```
//! use rexx_lex::{Options, listing::Listing};
//!
//! let listing = Listing::simple(b"nop", Options::new());
//! assert_eq!(
//!     String::from_utf8_lossy(&listing.text),
//!     "    1 [1 1 1 1] END_OF_CLAUSE (BEGIN_OF_SOURCE): ''
//!     2 [1 1 1 4] VAR_SYMBOL (SIMPLE_VAR): 'nop'
//!     3 [1 4 1 4] END_OF_CLAUSE (END_OF_LINE): ''
//! "
//! );
//! ```

use std::borrow::Cow;

use crate::{Error, Lexer, LineIndex, Location, Options, Tag, Token};

/// A formatted table of tokens.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// A line for each row, and then the report of any error. Values are raw bytes.
    pub text: Vec<u8>,
    /// The error that cut the table short.
    pub error: Option<Error>,
}

/// One token of a [`Listing`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row<'src> {
    /// Where the token is.
    pub location: Location,
    /// Its class.
    pub class: Tag,
    /// Its subclass.
    pub subclass: Tag,
    /// Its value.
    pub value: Cow<'src, [u8]>,
    /// The simple tokens that a detailed full token is made of.
    pub absorbed: Vec<Row<'src>>,
    /// Whether this absorbed token is the one that did the absorbing.
    pub is_absorber: bool,
}

impl<'src> Row<'src> {
    /// Makes a row that has absorbed nothing.
    pub fn new(location: Location, class: Tag, subclass: Tag, value: Cow<'src, [u8]>) -> Self {
        Self { location, class, subclass, value, absorbed: Vec::new(), is_absorber: false }
    }

    /// Makes the row of a simple token.
    pub fn simple(token: Token, source: &'src [u8], lines: &LineIndex) -> Self {
        Self::new(token.location(lines), token.kind.class(), token.kind.subclass(), token.value(source))
    }

    fn numbers(&self) -> [u32; 4] {
        let Location { start, end } = self.location;
        [start.line, start.column, end.line, end.column]
    }

    fn write(&self, text: &mut Vec<u8>, widths: [usize; 4]) {
        let numbers = self.numbers();
        let numbers: [_; 4] = std::array::from_fn(|index| format!("{:1$}", numbers[index], widths[index]));
        text.extend(format!(" [{}] {}", numbers.join(" "), self.class).bytes());
        if self.subclass != self.class {
            text.extend(format!(" ({})", self.subclass).bytes());
        }
        text.extend([b": '", &*self.value, b"'"].concat());
    }
}

impl Listing {
    /// Lists the simple tokens of a source.
    pub fn simple(source: &[u8], options: Options) -> Self {
        let lines = LineIndex::with_options(source, options);
        Self::new(Lexer::new(source, options).map(|token| Ok(Row::simple(token?, source, &lines))))
    }

    /// Lists rows up to the first error, leaving out the end of the source.
    pub fn new<'src>(rows: impl IntoIterator<Item = Result<Row<'src>, Error>>) -> Self {
        let mut error = None;
        let rows: Vec<_> = rows
            .into_iter()
            .map_while(|row| row.map_err(|found| error = Some(found)).ok())
            .filter(|row| row.class != Tag::EndOfSource)
            .collect();

        let mut text = Vec::new();
        let widths = column_widths(&rows);
        for (count, row) in (1_usize..).zip(&rows) {
            text.extend(format!("{count:5}").bytes());
            row.write(&mut text, widths);
            text.push(b'\n');
            if !row.absorbed.is_empty() {
                write_absorbed(&mut text, &row.absorbed);
            }
        }
        if let Some(error) = &error {
            let (code, line, message) = (error.code(), error.line(), error.message());
            text.extend(format!("\nSyntax error {code} on line {line}: {message}\n").bytes());
            text.extend(error.detail());
            text.push(b'\n');
        }
        Self { text, error }
    }
}

fn write_absorbed(text: &mut Vec<u8>, rows: &[Row<'_>]) {
    text.extend(b"        ---> Absorbed:\n");
    let widths = column_widths(rows);
    let count_width = rows.len().to_string().len();
    for (count, row) in (1_usize..).zip(rows) {
        text.extend(format!("        {count:count_width$}").bytes());
        row.write(text, widths);
        text.extend(if row.is_absorber { " <==\n" } else { " \n" }.bytes());
    }
}

fn column_widths(rows: &[Row<'_>]) -> [usize; 4] {
    std::array::from_fn(|index| {
        let widest = rows.iter().map(|row| row.numbers()[index]).max();
        widest.unwrap_or(0).to_string().len()
    })
}
