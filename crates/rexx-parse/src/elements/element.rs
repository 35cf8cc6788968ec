use std::borrow::Cow;

use rexx_lex::{self as lex, Span, StringKind};

use super::{Category, CategorySet, Subcategory, SubcategorySet};

/// A portion of the source, or a marker. It holds no text, so some methods take the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Element {
    pub(super) span: Span,
    pub(super) category: Category,
    pub(super) lexical_category: Category,
    pub(super) subcategory: Option<Subcategory>,
    flags: u8,
}

const _: () = assert!(size_of::<Element>() <= 12);

const IGNORABLE: u8 = 1;
const ASSIGNED: u8 = 2;
const TERM: u8 = 4;
/// A character of an operator other than its first.
const LATER: u8 = 8;

impl Element {
    /// Returns the bytes covered. [`LineIndex`](crate::LineIndex) makes lines and columns of them.
    pub const fn span(self) -> Span {
        self.span
    }

    /// Returns the category.
    pub const fn category(self) -> Category {
        self.category
    }

    /// Returns the category that the spelling alone gives: for a taken constant, the kind of symbol
    /// or string that it is written as.
    pub const fn lexical_category(self) -> Category {
        self.lexical_category
    }

    /// Returns what a taken constant names.
    pub const fn subcategory(self) -> Option<Subcategory> {
        self.subcategory
    }

    /// Returns the suffix of a string, even one that is a taken constant.
    pub fn string_kind(self) -> Option<StringKind> {
        self.lexical_category.string_kind()
    }

    /// Returns whether the category is in a set.
    #[inline]
    pub const fn is_in(self, set: CategorySet) -> bool {
        set.contains(self.category)
    }

    /// Returns whether this is a taken constant whose subcategory is in a set.
    pub const fn is_constant_in(self, set: SubcategorySet) -> bool {
        matches!(self.subcategory, Some(subcategory) if set.contains(subcategory))
    }

    /// Returns whether this is a marker, which has no width.
    pub const fn is_inserted(self) -> bool {
        self.span.is_empty()
    }

    /// Returns whether this is a comment or the like, or a later character of an operator.
    pub const fn is_ignorable(self) -> bool {
        self.flags & IGNORABLE != 0
    }

    /// Returns whether this is a variable that its instruction assigns, drops or exposes.
    pub const fn is_assigned(self) -> bool {
        self.flags & ASSIGNED != 0
    }

    /// Returns whether this is a symbol or string that is evaluated as a term of an expression.
    /// A pattern or position in a template is not, nor is a TRACE setting.
    pub const fn is_term(self) -> bool {
        self.flags & TERM != 0
    }

    /// Marks the element as ignorable, and changes nothing else.
    ///
    /// ```
    /// let source = b"say a>=b";
    /// let mut operator = rexx_parse::parse_chain(source, rexx_parse::Options::new())?.elements()[4];
    /// operator.make_ignorable();
    /// assert_eq!(*operator.value(source), *b">=");
    /// # Ok::<(), rexx_parse::SyntaxError>(())
    /// ```
    pub const fn make_ignorable(&mut self) {
        self.flags |= IGNORABLE;
    }

    /// Marks the element as assigned.
    pub const fn set_assigned(&mut self) {
        self.flags |= ASSIGNED;
    }

    /// Returns the text as written.
    pub fn text(self, source: &[u8]) -> &[u8] {
        self.span.text(source)
    }

    /// Returns a symbol upper-cased, a string decoded, the whole of an operator for its first
    /// character, a placeholder for a `/* */` comment, and for most others the text as written.
    pub fn value(self, source: &[u8]) -> Cow<'_, [u8]> {
        let text = self.text(source);
        if let Some(kind) = self.string_kind() {
            return lex::Token { kind: lex::Kind::String(kind), span: self.span }.value(source);
        }
        if let Some(operator) = self.lexical_category.operator().filter(|_| self.flags & LATER == 0) {
            return operator.as_str().as_bytes().into();
        }
        match self.category {
            Category::EndOfClause => b";".into(),
            Category::StandardComment => b"/* A COMMENT */".into(),
            Category::DocComment => b"/* A DOC-COMMENT */".into(),
            Category::DocCommentMarkdown if text.contains(&b'\r') => {
                let lines = text.split(|byte| b"\r\n".contains(byte)).filter(|line| !line.is_empty());
                lines.collect::<Vec<_>>().join(&b'\n').into()
            }
            Category::Blank if self.lexical_category == Category::Continuation => b" ".into(),
            Category::ResourceIgnoredData => b"".into(),
            _ if CategorySet::SYMBOLS.contains(self.lexical_category)
                && text.iter().any(|byte| byte.is_ascii_lowercase() || !byte.is_ascii()) =>
            {
                lex::symbol::name(text).into()
            }
            _ => text.into(),
        }
    }

    pub(super) const fn new(category: Category, span: Span) -> Self {
        Self { span, category, lexical_category: category, subcategory: None, flags: 0 }
    }

    pub(super) const fn ignorable(category: Category, span: Span) -> Self {
        Self { flags: IGNORABLE, ..Self::new(category, span) }
    }

    /// Makes a concatenation of whitespace or of a continuation.
    pub(super) const fn make_blank(&mut self) {
        self.category = Category::Blank;
        self.flags = 0;
    }

    pub(super) const fn make_later_character(&mut self) {
        self.flags |= IGNORABLE | LATER;
    }

    pub(super) const fn set_term(&mut self) {
        self.flags |= TERM;
    }
}
