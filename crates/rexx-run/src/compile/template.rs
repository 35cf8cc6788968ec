//! Compiles PARSE.

use rexx_parse::ast::{self, Expr, ParseSource, TemplateItem};
use rexx_unicode::StringType;

use super::Compiler;
use super::expression::{Interlude, Term, ambient};
use crate::ir::{Constant, Input, Instruction, Operand, Place, Rare, Section, Tag, Template, Trigger};
use crate::name::name;

/// What a template takes apart.
#[derive(Clone, Copy)]
enum Data {
    Argument(u32),
    Value(Operand),
}

/// The part of a template that is being put together.
struct Part {
    subject: Operand,
    has_earlier_part: bool,
    is_caseless: bool,
    sections: Vec<Section>,
}

fn is_trigger(item: &TemplateItem) -> bool {
    !matches!(item, TemplateItem::Target(_) | TemplateItem::Placeholder(_))
}

impl Compiler<'_> {
    pub(super) fn parse(&mut self, parse: &ast::Parse) {
        let mut first = self.parse_source(&parse.source);
        for (index, items) in (0..).zip(&parse.templates) {
            let data = match (&parse.source, first.take()) {
                (ParseSource::Arg, _) => Data::Argument(index),
                (_, value) => Data::Value(value.unwrap_or_else(|| self.constant(ambient(b"")))),
            };
            self.scoped(|this| this.template(parse, data, items));
        }
        if let Some(Operand::Temporary(unused)) = first {
            self.emit(Instruction::Discard(unused));
        }
    }

    fn parse_source(&mut self, source: &ParseSource) -> Option<Operand> {
        let mut read = |input| {
            let to = self.temporary();
            self.emit(Rare::Read { to, input });
            Operand::Temporary(to)
        };
        let (keyword, value) = match source {
            ParseSource::Arg => return None,
            ParseSource::LineIn => ("LINEIN", read(Input::LineIn)),
            ParseSource::Pull => ("PULL", read(Input::Pull)),
            ParseSource::Source => ("SOURCE", read(Input::Source)),
            ParseSource::Version => ("VERSION", read(Input::Version)),
            ParseSource::Var(variable) => ("VAR", self.operand(Term::Symbol(variable), Interlude::Nothing)),
            ParseSource::Value(Some(value)) => ("VALUE", self.operand(Term::Expr(value), Interlude::Nothing)),
            ParseSource::Value(None) => ("VALUE", self.constant(ambient(b""))),
            _ => {
                self.emit(Rare::Unsupported("this kind of PARSE"));
                return None;
            }
        };
        self.show(value, || Tag::Keyword(keyword));
        Some(value)
    }

    /// Returns whether the instruction that parses can deal with an item by itself.
    fn is_inline(&self, item: &TemplateItem) -> bool {
        match item {
            TemplateItem::Target(target) => self.direct_target(target).is_some(),
            TemplateItem::Pattern(value) | TemplateItem::Position { value, .. } => {
                self.simple(Term::Expr(value)).is_some()
            }
            _ => !self.is_traced,
        }
    }

    fn template(&mut self, parse: &ast::Parse, data: Data, items: &[TemplateItem]) {
        let subject = |to| match data {
            Data::Argument(index) => Instruction::Argument { case: parse.case, index, to },
            Data::Value(from) => Instruction::Subject { case: parse.case, to, from },
        };
        if let [TemplateItem::Target(target)] = items
            && let Some(to) = self.direct_target(target)
        {
            self.emit(subject(to));
            return;
        }
        let is_whole = !self.is_traced && items.iter().all(|item| self.is_inline(item));
        let subject = match data {
            Data::Value(value) if is_whole && parse.case.is_none() => value,
            _ => {
                let [to, _, _] = [(); 3].map(|()| Place::Temporary(self.temporary()));
                self.emit(subject(to));
                self.show(to, || Tag::Result);
                to.into()
            }
        };
        let mut part = Part { subject, has_earlier_part: false, is_caseless: parse.caseless, sections: Vec::new() };
        for section in items.split_inclusive(is_trigger) {
            self.scoped(|this| this.section(section, &mut part));
        }
        self.emit_part(&mut part, false);
    }

    fn section(&mut self, items: &[TemplateItem], part: &mut Part) {
        let (trigger, targets) = match items.split_last() {
            Some((last, targets)) if is_trigger(last) => (Some(last), targets),
            _ => (None, items),
        };
        let is_inline = items.iter().all(|item| self.is_inline(item));
        if !is_inline && !part.sections.is_empty() {
            self.emit_part(part, true);
        }
        let trigger = trigger.map_or(Trigger::End, |trigger| self.trigger(trigger));
        let has_detour = !targets.iter().all(|item| self.is_inline(item));
        let mut place = |item: &TemplateItem| match item {
            TemplateItem::Target(target) if !has_detour => self.direct_target(target),
            TemplateItem::Placeholder(_) if !self.is_traced => None,
            _ => Some(Place::Temporary(self.temporary())),
        };
        let places: Vec<_> = targets.iter().map(&mut place).collect();
        part.sections.push(Section { targets: places[..].into(), trigger });
        if !is_inline {
            self.emit_part(part, true);
        }
        for (item, place) in targets.iter().zip(places) {
            let Some(Place::Temporary(piece)) = place else { continue };
            if let TemplateItem::Target(target) = item {
                self.assign(target, Operand::Temporary(piece), Tag::Parsed);
            } else {
                self.show(Operand::Temporary(piece), || Tag::Intermediate(">.>", None));
                self.emit(Instruction::Discard(piece));
            }
        }
    }

    fn trigger(&mut self, item: &TemplateItem) -> Trigger {
        match item {
            // A pattern takes the subject's type, so it must not be normalized before that.
            TemplateItem::Pattern(Expr::String(pattern)) => {
                let pattern = self.constant(Constant::Typed(name(&pattern.value), StringType::Bytes));
                self.show(pattern, || Tag::Intermediate(">L>", None));
                self.show(pattern, || Tag::Result);
                Trigger::Pattern(pattern)
            }
            TemplateItem::Pattern(pattern) => Trigger::Pattern(self.result(pattern)),
            TemplateItem::Position { kind, value, .. } => Trigger::Position(*kind, self.result(value)),
            _ => {
                self.emit(Rare::Unsupported("this template"));
                Trigger::End
            }
        }
    }

    fn emit_part(&mut self, part: &mut Part, has_later_part: bool) {
        self.emit(Instruction::Parse(Box::new(Template {
            subject: part.subject,
            has_earlier_part: std::mem::replace(&mut part.has_earlier_part, true),
            has_later_part,
            is_caseless: part.is_caseless,
            sections: std::mem::take(&mut part.sections).into(),
        })));
    }
}
