//! Makes elements of what lies between the parser's tokens.

use rexx_lex::{ClauseEnd, Kind, Span, Token};

use super::{Builder, Category, Element, Subcategory};

impl Builder<'_> {
    #[inline]
    pub(super) fn add_trivia(&mut self, Token { kind, span }: Token) {
        match kind {
            Kind::Blank => self.push(Element::ignorable(Category::Whitespace, span)),
            Kind::EndOfClause(ClauseEnd::Semicolon) => self.push(Element::new(Category::EndOfClause, span)),
            Kind::EndOfClause(ClauseEnd::BeginOfSource) => {
                self.push(Element::new(Category::EndOfClause, Span::empty(span.end)))
            }
            Kind::EndOfClause(_) if self.is_continuing => self.is_continuing = false,
            Kind::EndOfClause(_) => self.push(Element::new(Category::EndOfClause, Span::empty(span.start))),
            Kind::Comma | Kind::Operator(_) => {
                self.is_continuing = true;
                self.push(Element::ignorable(Category::Continuation, span));
            }
            Kind::LineComment => self.add_line_comment(span),
            Kind::ClassicComment => self.add_classic_comment(span),
            _ => self.add_resource_piece(kind, span),
        }
    }

    /// Ends a last line that has a continuation character, since it has no line to continue on.
    pub(super) fn end_last_line(&mut self, line_end: u32) {
        let elements = &mut self.chain.elements;
        let Some(last) =
            elements.iter_mut().rfind(|element| !element.is_ignorable() || element.category == Category::Continuation)
        else {
            return;
        };
        if last.category == Category::Continuation {
            let category = if last.text(self.source) == b"," { Category::Comma } else { Category::Minus };
            *last = Element::new(category, last.span);
            self.push(Element::new(Category::EndOfClause, Span::empty(line_end)));
        }
    }

    fn add_line_comment(&mut self, span: Span) {
        let text = span.text(self.source);
        if text.starts_with(b"---")
            && !text.starts_with(b"----")
            && let Some(line_start) = self.start_of_blank_line(span.start)
        {
            return self.add_markdown_line(Span::new(line_start, span.end));
        }
        let category = if text.starts_with(b"#!") { Category::Shebang } else { Category::LineComment };
        self.push(Element::ignorable(category, span));
    }

    fn add_markdown_line(&mut self, line: Span) {
        let elements = &mut self.chain.elements;
        elements.pop_if(|indent| indent.category == Category::Whitespace && indent.span.start == line.start);
        match &mut elements[..] {
            [.., comment, _line_end] if comment.category == Category::DocCommentMarkdown => {
                comment.span.end = line.end;
                elements.pop();
            }
            _ => elements.push(Element::ignorable(Category::DocCommentMarkdown, line)),
        }
    }

    fn add_classic_comment(&mut self, span: Span) {
        let text = span.text(self.source);
        let ends_line = || {
            let next = self.source[span.end as usize..].iter().find(|byte| !is_blank(byte));
            next.is_none_or(is_line_end)
        };
        let is_doc = text.starts_with(b"/**")
            && !text.starts_with(b"/***")
            && !text.ends_with(b"**/")
            && self.start_of_blank_line(span.start).is_some()
            && ends_line();
        self.push(Element::ignorable(if is_doc { Category::DocComment } else { Category::StandardComment }, span));
    }

    /// Returns where the line starts, if it has only blanks before `offset`.
    fn start_of_blank_line(&self, offset: u32) -> Option<u32> {
        let first_line = self.chain.elements.first()?.span.start;
        let before = Span::new(first_line, offset).text(self.source);
        match before.iter().rposition(|byte| !is_blank(byte)) {
            Some(last) => is_line_end(&before[last]).then_some(first_line + last as u32 + 1),
            None => Some(first_line),
        }
    }

    fn add_resource_piece(&mut self, kind: Kind, span: Span) {
        let terminator = match span.text(self.source) {
            [.., b'\r', b'\n'] => 2,
            [.., b'\r' | b'\n'] => 1,
            _ => 0,
        };
        let text = Span::new(span.start, span.end - terminator);
        match kind {
            Kind::Resource => self.push(Element::new(Category::ResourceData, text)),
            Kind::ResourceDelimiter => {
                let mut delimiter = Element::new(Category::TakenConstant, text);
                delimiter.subcategory = Some(Subcategory::ResourceDelimiter);
                self.push(delimiter);
            }
            _ => {
                if !text.is_empty() {
                    self.push(Element::ignorable(Category::ResourceIgnoredData, text));
                }
                if terminator > 0 {
                    self.mark(Category::EndOfClause);
                }
            }
        }
    }
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}
