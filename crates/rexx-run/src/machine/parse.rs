//! The PARSE instruction.

use std::ops::Range;

use rexx_parse::ast::{self, PositionKind};
use rexx_unicode::{Case, RexxString};

use super::Machine;
use super::parse_subject::{Narrow, Subject, Wide};
use crate::code::{Expr, Parse, ParseSource, Section, Target, Trigger};
use crate::condition::{Result, error};
use crate::value::Value;
use crate::variables::{Content, Slot};

/// What PARSE VERSION gives. Programs look at its first word to learn which language they have.
pub const VERSION: &str = concat!("REXX-ooRexx_5.3.0(RXU-", env!("CARGO_PKG_VERSION"), ")_64-bit 6.06 20 Dec 2026");

/// The first word of PARSE SOURCE.
pub const SYSTEM: &str = if cfg!(windows) {
    "WindowsNT"
} else if cfg!(target_os = "macos") {
    "DARWIN"
} else {
    "LINUX"
};

impl Machine {
    #[inline(never)]
    pub(super) fn parse(&mut self, parse: &Parse) -> Result<()> {
        if let (ParseSource::Value(source), [template], None, false) =
            (&parse.source, &*parse.templates, parse.case, parse.caseless)
            && let Some(Value::String(string)) = self.peek(source)
            && !self.typing().hides(string)
            && let string = string.clone()
            && let Some(bytes) = string.as_narrow(string.string_type())
        {
            return self.parse_sections(Narrow { string: &string, bytes }, template);
        }
        let mut first = self.parse_source(&parse.source)?;
        for (index, template) in parse.templates.iter().enumerate() {
            if let (ParseSource::Arguments, Some(slot)) = (&parse.source, only_variable(template))
                && let Some(&Some(Value::Int(int))) = self.current_arguments().get(index)
            {
                self.set_variable(slot, Value::Int(int));
                continue;
            }
            if let (ParseSource::Arguments, None, [Section { targets, trigger: Trigger::End }]) =
                (&parse.source, parse.case, &**template)
                && let [Some(Target::Variable(slot))] = **targets
                && let Some(Some(string @ Value::String(_))) = self.current_arguments().get(index)
            {
                self.set_variable(slot, string.clone());
                continue;
            }
            let data = match parse.source {
                ParseSource::Arguments => self.current_arguments().get(index).cloned().flatten(),
                _ => first.take(),
            };
            let data = data.unwrap_or_else(|| RexxString::empty(self.ambient).into());
            match only_variable(template) {
                Some(slot) if matches!(data, Value::Int(_)) => self.set_variable(slot, data),
                _ => self.parse_template(parse, template, data)?,
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn parse_source(&mut self, source: &ParseSource) -> Result<Option<Value>> {
        let (keyword, data) = match source {
            ParseSource::Arguments => return Ok(None),
            ParseSource::Value(value) => return self.evaluate(value).map(Some),
            ParseSource::LineIn => ("LINEIN", self.read_input_line()?.into()),
            ParseSource::Pull => ("PULL", self.pull_line()?.into()),
            ParseSource::Source => ("SOURCE", self.source_string()),
            ParseSource::Version => ("VERSION", self.text(VERSION)),
        };
        self.trace_tagged(&crate::code::TraceTag::Keyword(keyword), &data)?;
        Ok(Some(data))
    }

    pub(super) fn source_string(&self) -> Value {
        let activation = self.activation();
        self.verbatim(
            [SYSTEM.as_bytes(), activation.call_type.word().as_bytes(), activation.code.package.name.as_bytes()]
                .join(&b' '),
        )
    }

    #[inline(never)]
    fn parse_template(&mut self, parse: &Parse, template: &[Section], data: Value) -> Result<()> {
        let data = self.string(data)?;
        let hidden = self.typing().hides(&data).then(|| data.string_type());
        let subject = match (self.typing().seen(&data).into_owned(), parse.case) {
            (subject, None) => subject,
            (subject, Some(ast::Case::Upper)) => subject.upper(0, None)?,
            (subject, Some(ast::Case::Lower)) => subject.lower(0, None)?,
        };
        if self.needs_attention {
            self.trace_result(&subject.clone().into())?;
        }
        match subject.as_narrow(subject.string_type()).filter(|_| !parse.caseless && hidden.is_none()) {
            Some(bytes) => self.parse_sections(Narrow { string: &subject, bytes }, template),
            None => {
                let case = if parse.caseless { Case::Caseless } else { Case::Exact };
                self.parse_sections(Wide { offsets: subject.offsets(), case, hidden }, template)
            }
        }
    }

    #[inline(never)]
    fn parse_sections(&mut self, subject: impl Subject, template: &[Section]) -> Result<()> {
        let mut cursor = Cursor { subject, end: subject.end(), matched: 0..0 };
        for section in template {
            let piece = match &section.trigger {
                Trigger::End => cursor.matched.end..cursor.end,
                Trigger::Pattern(pattern) if let Some(Value::String(pattern)) = self.peek(pattern) => {
                    cursor.search(pattern)?
                }
                Trigger::Pattern(pattern) => cursor.search(&self.evaluate_string(pattern)?)?,
                Trigger::Position(kind, count) => cursor.move_by(*kind, self.template_number(count)?),
            };
            self.assign_words(&subject, piece, &section.targets)?;
        }
        Ok(())
    }

    #[inline]
    fn template_number(&mut self, expression: &Expr) -> Result<usize> {
        if let Some(Ok(count)) = self.whole_or_digits(expression).map(usize::try_from) {
            return Ok(count);
        }
        let mut value = self.evaluate(expression)?;
        if !value.is_string() {
            value = self.string(value)?.into();
        }
        value.to_count().ok_or_else(|| error!(26, 4, value))
    }

    /// Gives each target a word of the piece, and the last one all that is left.
    #[inline(always)]
    fn assign_words(
        &mut self,
        subject: &impl Subject,
        mut piece: Range<usize>,
        targets: &[Option<Target>],
    ) -> Result<()> {
        for (index, target) in targets.iter().enumerate() {
            let part = if index + 1 == targets.len() {
                piece.clone()
            } else {
                subject.next_word(piece.clone()).unwrap_or(piece.end..piece.end)
            };
            piece.start = piece.end.min(part.end + 1);
            match target {
                Some(Target::Traced(traced)) => self.assign_parsed_traced(traced, subject.piece(part).into())?,
                Some(Target::Variable(slot))
                    if let Content::Value(Value::String(old)) = self.variables.get_mut(*slot) =>
                {
                    subject.piece_into(part, old)
                }
                Some(target) => self.assign(target, subject.piece(part).into())?,
                None if self.needs_attention => self.trace_intermediate(">.>", None, &subject.piece(part).into())?,
                None => {}
            }
        }
        Ok(())
    }

    #[cold]
    fn assign_parsed_traced(&mut self, (symbol, target): &(RexxString, Target), value: Value) -> Result<()> {
        self.assign(target, value.clone())?;
        if self.settings.trace.shows_intermediates() {
            self.trace_assignment(symbol, &value)
        } else {
            self.trace_result(&value)
        }
    }
}

/// Returns the variable that is all there is to a template. A number can go there unprinted.
#[inline(always)]
fn only_variable(template: &[Section]) -> Option<Slot> {
    match template {
        [Section { targets, trigger: Trigger::End }]
            if let [Some(Target::Variable(slot))] | [Some(Target::Variable(slot)), None] = **targets =>
        {
            Some(slot)
        }
        _ => None,
    }
}

/// A place in the string being parsed. All its offsets count bytes.
struct Cursor<S> {
    subject: S,
    end: usize,
    /// What the latest pattern matched. A position matches no bytes.
    matched: Range<usize>,
}

impl<S: Subject> Cursor<S> {
    /// Moves to the next match of `pattern`, and returns the piece before it.
    #[inline(always)]
    fn search(&mut self, pattern: &RexxString) -> Result<Range<usize>> {
        let start = self.matched.end;
        self.matched = self.subject.find(pattern, start)?.unwrap_or(self.end..self.end);
        Ok(start..self.matched.start)
    }

    /// Moves to a position, and returns the piece that this ends.
    #[inline(always)]
    fn move_by(&mut self, kind: PositionKind, count: usize) -> Range<usize> {
        let (subject, anchor) = (self.subject, self.matched.start);
        let target = match kind {
            PositionKind::Absolute => subject.offset_of(count.saturating_sub(1)),
            // The anchor may lie within CR LF.
            _ if count == 0 => anchor,
            PositionKind::Forward | PositionKind::ForwardLength => {
                subject.offset_of(subject.position_of(anchor).saturating_add(count))
            }
            PositionKind::Backward | PositionKind::BackwardLength => {
                subject.offset_of(subject.position_of(anchor).saturating_sub(count))
            }
        };
        let start = if kind == PositionKind::Absolute { self.matched.end } else { anchor };
        self.matched = target..target;
        match kind {
            PositionKind::BackwardLength => target..start,
            PositionKind::ForwardLength => start..target,
            _ if target > start => start..target,
            _ => start..self.end,
        }
    }
}
