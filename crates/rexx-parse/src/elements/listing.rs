use std::io::{self, Write};
use std::ops::RangeInclusive;

use rexx_lex::{LineIndex, Location};

use super::{Category, Chain, Element};

/// A chain as a table, in the layout of the Rexx Parser's `elements` program.
///
/// ```
/// use rexx_parse::elements::Listing;
///
/// let source = b"nop";
/// let chain = rexx_parse::parse_chain(source, rexx_parse::Options::new())?;
/// let mut table = Vec::new();
/// Listing::new(&chain, source).write_to(&mut table)?;
/// assert_eq!(
///     String::from_utf8(table)?.lines().nth(1),
///     Some("[    1   1:    1   4]     'NOP' (An EL.KEYWORD)")
/// );
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Listing<'a> {
    chain: &'a Chain,
    source: &'a [u8],
    index: LineIndex,
    lines: RangeInclusive<u32>,
    shows_spaces: bool,
}

impl<'a> Listing<'a> {
    /// Lists every element of the chain of `source`.
    pub fn new(chain: &'a Chain, source: &'a [u8]) -> Self {
        Self { chain, source, index: LineIndex::new(source), lines: 1..=u32::MAX, shows_spaces: true }
    }

    /// Lists only the elements that start on these lines.
    #[must_use]
    pub fn with_lines(self, lines: RangeInclusive<u32>) -> Self {
        Self { lines, ..self }
    }

    /// Chooses whether a space in a value shows as `␣`, which is the default.
    #[must_use]
    pub fn with_visible_spaces(self, shows_spaces: bool) -> Self {
        Self { shows_spaces, ..self }
    }

    /// Returns the elements that are listed.
    pub fn elements(&self) -> impl Iterator<Item = Element> {
        let elements = self.chain.elements.iter().copied();
        elements.filter(|element| self.lines.contains(&self.index.line(element.span.start)))
    }

    /// Writes a row for each element, and for each part of a compound variable.
    pub fn write_to(&self, mut output: impl Write) -> io::Result<()> {
        let flag = |is_set, letter| if is_set { letter } else { ' ' };
        for element in self.elements() {
            let inserted = flag(element.is_inserted(), '>');
            let ignorable = flag(element.is_ignorable(), 'X');
            let assigned = flag(element.is_assigned(), 'A');
            write!(output, "[{}] {inserted}{ignorable}{assigned} ", self.extent(element))?;
            self.write_value_and_name(&mut output, element)?;
            for part in self.chain.parts(element, self.source) {
                write!(output, " {}     -> ", self.extent(part))?;
                self.write_value_and_name(&mut output, part)?;
            }
        }
        Ok(())
    }

    fn extent(&self, element: Element) -> String {
        let Location { start, end } = self.index.location(element.span);
        format!("{:5} {:3}:{:5} {:3}", start.line, start.column, end.line, end.column)
    }

    fn write_value_and_name(&self, output: &mut impl Write, element: Element) -> io::Result<()> {
        let value = match element.category {
            Category::ResourceData => b"[... resource data ...]".into(),
            _ if self.shows_spaces => {
                let value = element.value(self.source);
                value.split(|&byte| byte == b' ').collect::<Vec<_>>().join("␣".as_bytes()).into()
            }
            _ => element.value(self.source),
        };
        let (name, suffix) = match element.subcategory {
            Some(subcategory) => (subcategory.name(), " taken_constant"),
            None => (element.category.name(), ""),
        };
        let article = if name.starts_with(['A', 'E', 'I', 'O', 'U']) { "An" } else { "A" };
        output.write_all(b"'")?;
        output.write_all(&value)?;
        writeln!(output, "' ({article} {name}{suffix})")
    }
}
