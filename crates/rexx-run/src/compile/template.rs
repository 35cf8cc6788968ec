//! Compiles PARSE.

use std::mem;

use rexx_parse::ast::{self, TemplateItem};
use rexx_unicode::StringType;

use super::{Compiler, literal};
use crate::code::{Expr, Parse, ParseSource, Section, Template, TraceTag, Trigger};

impl Compiler<'_> {
    pub(super) fn parse(&self, parse: &ast::Parse) -> Parse {
        let source = match &parse.source {
            ast::ParseSource::Arg => ParseSource::Arguments,
            ast::ParseSource::LineIn => ParseSource::LineIn,
            ast::ParseSource::Pull => ParseSource::Pull,
            ast::ParseSource::Source => ParseSource::Source,
            ast::ParseSource::Version => ParseSource::Version,
            ast::ParseSource::Var(variable) => {
                ParseSource::Value(self.traced(TraceTag::Keyword("VAR"), self.symbol(variable)))
            }
            ast::ParseSource::Value(Some(value)) => ParseSource::Value(self.keyword("VALUE", value)),
            ast::ParseSource::Value(None) => {
                ParseSource::Value(self.traced(TraceTag::Keyword("VALUE"), self.default_typed(b"")))
            }
            _ => ParseSource::Value(Expr::Unsupported),
        };
        let templates = parse.templates.iter().map(|items| self.template(items)).collect();
        Parse { source, case: parse.case, caseless: parse.caseless, templates }
    }

    fn template(&self, items: &[TemplateItem]) -> Template {
        let (mut sections, mut targets) = (Vec::new(), Vec::new());
        for item in items {
            let trigger = match item {
                TemplateItem::Target(target) => {
                    targets.push(Some(self.target(target)));
                    continue;
                }
                TemplateItem::Placeholder(_) => {
                    targets.push(None);
                    continue;
                }
                // A pattern takes the subject's type, so it must not be normalized before that.
                TemplateItem::Pattern(ast::Expr::String(pattern)) => {
                    let pattern = Expr::constant(literal(&pattern.value, StringType::Bytes));
                    Trigger::Pattern(
                        self.traced(TraceTag::Result, self.traced(TraceTag::Intermediate(">L>", None), pattern)),
                    )
                }
                TemplateItem::Pattern(pattern) => Trigger::Pattern(self.result(pattern)),
                TemplateItem::Position { kind, value, .. } => Trigger::Position(*kind, self.result(value)),
                _ => Trigger::Pattern(Expr::Unsupported),
            };
            sections.push(Section { targets: mem::take(&mut targets).into(), trigger });
        }
        if !targets.is_empty() {
            sections.push(Section { targets: targets.into(), trigger: Trigger::End });
        }
        sections.into()
    }
}
