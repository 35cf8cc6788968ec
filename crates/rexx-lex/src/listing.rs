//! Tokens as a table, in the layout of TUTOR's InspectTokens.
//!
//! ```
//! use rexx_lex::{Options, listing};
//!
//! let mut table = Vec::new();
//! listing::simple(&mut table, b"nop", Options::new())?;
//! assert_eq!(
//!     String::from_utf8_lossy(&table),
//!     "    1 [1 1 1 1] END_OF_CLAUSE (BEGIN_OF_SOURCE): ''
//!     2 [1 1 1 4] VAR_SYMBOL (SIMPLE_VAR): 'nop'
//!     3 [1 4 1 4] END_OF_CLAUSE (END_OF_LINE): ''
//! "
//! );
//! # Ok::<(), std::io::Error>(())
//! ```

use std::borrow::Cow;
use std::io::{self, Write};

use crate::{Error, Lexer, LineIndex, Location, Options, Tag, Token};

/// Writes the table of a source's simple tokens, and returns the error that cut it short.
pub fn simple(out: &mut dyn Write, source: &[u8], options: Options) -> io::Result<Option<Error>> {
    let lines = LineIndex::with_options(source, options);
    write(out, Lexer::new(source, options).map(|token| Ok(Row::simple(token?, source, &lines))))
}

/// Writes a table of any rows, and then a report of the error that ends them, which it returns.
///
/// The rows are gone through twice, since the columns are as wide as their widest number.
pub fn write<'src>(
    out: &mut dyn Write,
    rows: impl Iterator<Item = Result<Row<'src>, Error>> + Clone,
) -> io::Result<Option<Error>> {
    let rows = rows.filter(|row| !row.as_ref().is_ok_and(|row| row.class == Tag::EndOfSource));
    let widths = column_widths(rows.clone().flatten().map(|row| row.numbers()));
    for (count, row) in (1_usize..).zip(rows) {
        match row {
            Ok(row) => {
                write!(out, "{count:5}")?;
                row.write(out, widths, "\n")?;
                write_absorbed(out, &row.absorbed)?;
            }
            Err(error) => {
                writeln!(out, "\nSyntax error {} on line {}: {}", error.code(), error.line(), error.message())?;
                out.write_all(&error.detail())?;
                return writeln!(out).map(|()| Some(error));
            }
        }
    }
    Ok(None)
}

/// One token of a table.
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

    fn write(&self, out: &mut dyn Write, widths: [usize; 4], end: &str) -> io::Result<()> {
        for ((number, width), separator) in self.numbers().into_iter().zip(widths).zip([" [", " ", " ", " "]) {
            write!(out, "{separator}{number:width$}")?;
        }
        write!(out, "] {}", self.class)?;
        if self.subclass != self.class {
            write!(out, " ({})", self.subclass)?;
        }
        [b": '", &*self.value, b"'", end.as_bytes()].into_iter().try_for_each(|part| out.write_all(part))
    }
}

fn write_absorbed(out: &mut dyn Write, rows: &[Row<'_>]) -> io::Result<()> {
    if rows.is_empty() {
        return Ok(());
    }
    writeln!(out, "        ---> Absorbed:")?;
    let widths = column_widths(rows.iter().map(Row::numbers));
    let count_width = rows.len().to_string().len();
    for (count, row) in (1_usize..).zip(rows) {
        write!(out, "        {count:count_width$}")?;
        row.write(out, widths, if row.is_absorber { " <==\n" } else { " \n" })?;
    }
    Ok(())
}

fn column_widths(rows: impl Iterator<Item = [u32; 4]>) -> [usize; 4] {
    let widest = rows.fold([0; 4], |widest, row| std::array::from_fn(|index| row[index].max(widest[index])));
    widest.map(|number| number.to_string().len())
}
