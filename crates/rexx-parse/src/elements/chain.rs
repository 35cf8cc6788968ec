use rexx_lex::Span;

use super::{Category, CategorySet, Element, Subcategory};
use crate::exposure::{stem_length, tail_pieces};

/// The elements of a program. The neighbours of an element are its neighbours in the slice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Chain {
    pub(super) elements: Vec<Element>,
    /// The sorted offsets of the exposed variables in tails. Other facts about parts follow from
    /// the text.
    pub(super) exposed_parts: Vec<u32>,
}

impl Chain {
    /// Returns the elements, in source order.
    pub fn elements(&self) -> &[Element] {
        &self.elements
    }

    /// Returns the elements, so that a tool can mark some as ignorable or assigned.
    pub fn elements_mut(&mut self) -> &mut [Element] {
        &mut self.elements
    }

    /// Returns the prolog, then each directive with its code body, and last the markers that end
    /// the source.
    pub fn sections(&self) -> impl Iterator<Item = &[Element]> {
        self.elements.split_inclusive(|element| element.category == Category::ImplicitExit)
    }

    /// Returns the names that `::ROUTINE` directives define.
    pub fn routines(&self) -> impl Iterator<Item = Element> {
        // The name in `::ANNOTATE ROUTINE` comes a word later.
        self.sections().filter_map(|section| {
            let mut words = section.iter().filter(|element| !element.is_ignorable());
            words.nth(3).copied().filter(|name| name.subcategory == Some(Subcategory::Routine))
        })
    }

    /// Returns the names that the labels of one of the [`sections`](Self::sections) define.
    pub fn labels(section: &[Element]) -> impl Iterator<Item = Element> {
        // The target of a SIGNAL has the same subcategory, but does not start its clause.
        let mut starts_clause = false;
        section.iter().copied().filter(|element| !element.is_ignorable()).filter(move |element| {
            let is_first = std::mem::replace(&mut starts_clause, element.category == Category::EndOfClause);
            is_first && element.subcategory == Some(Subcategory::Label)
        })
    }

    /// Returns the stem of a compound variable, and then the pieces and periods of its tail. Any
    /// other element has no parts.
    ///
    /// ```
    /// let source = b"say row.i.2";
    /// let chain = rexx_parse::parse_chain(source, rexx_parse::Options::new())?;
    /// let parts = chain.parts(chain.elements()[3], source);
    /// let texts: Vec<_> = parts.iter().map(|part| part.text(source)).collect();
    /// assert_eq!(texts, [&b"row."[..], b"i", b".", b"2"]);
    /// # Ok::<(), rexx_parse::SyntaxError>(())
    /// ```
    pub fn parts(&self, element: Element, source: &[u8]) -> Vec<Element> {
        if !element.is_in(CategorySet::COMPOUND_VARIABLES) {
            return Vec::new();
        }
        let text = element.text(source);
        let span = |offset: usize, length: usize| {
            let start = element.span.start + offset as u32;
            Span::new(start, start + length as u32)
        };
        let is_exposed = element.is_in(CategorySet::EXPOSED_VARIABLES);
        let stem = if is_exposed { Category::ExposedStemVariable } else { Category::StemVariable };
        let mut parts = vec![Element::new(stem, span(0, stem_length(text)))];
        for (offset, piece) in tail_pieces(text) {
            if !piece.is_empty() {
                let span = span(offset, piece.len());
                parts.push(Element::new(self.piece_category(piece, span), span));
            }
            if offset + piece.len() < text.len() {
                parts.push(Element::new(Category::TailSeparator, span(offset + piece.len(), 1)));
            }
        }
        parts
    }

    pub(crate) fn empty() -> Self {
        Self { elements: Vec::new(), exposed_parts: Vec::new() }
    }

    fn piece_category(&self, piece: &[u8], span: Span) -> Category {
        match piece {
            _ if piece.iter().all(u8::is_ascii_digit) => Category::IntegerNumber,
            [b'0'..=b'9', ..] => Category::SymbolLiteral,
            _ if self.exposed_parts.binary_search(&span.start).is_ok() => Category::ExposedSimpleVariable,
            _ => Category::SimpleVariable,
        }
    }
}
