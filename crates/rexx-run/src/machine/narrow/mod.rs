//! Evaluates expressions of short strings as bare bytes, making a value only of the final result.
//!
//! A string is *narrow* if it has the ambient type and each of its characters is one byte, which
//! holds for nearly all strings of most programs. Whatever is cut from narrow strings or joined from
//! them is narrow too. As in [`quick`](super::quick), nothing here has an effect or raises an error.

mod functions;
mod line;
mod operands;
mod scan;

use rexx_parse::ast::Operator;

pub use functions::NarrowFunction;
pub(super) use line::Line;
pub(super) use scan::{find, next_word};

use self::functions::Body;
use self::operands::Operands;
use super::Machine;
use crate::code::{Call, Concatenation, Expr, Send};
use crate::value::Value;

impl Machine {
    /// Returns the bytes of a narrow expression. Those that have to be made are kept in `room`,
    /// which must be empty.
    #[inline(always)]
    pub(super) fn narrow<'a>(&'a self, expression: &'a Expr, room: &'a mut Line) -> Option<&'a [u8]> {
        match self.peek(expression) {
            Some(Value::String(string)) => string.as_narrow(self.ambient),
            _ => self.write_made(expression, room).map(|()| room.as_bytes()),
        }
    }

    /// Adds the bytes of a narrow expression to `line`. If it gives up, it may have added some.
    #[inline(always)]
    pub(super) fn write(&self, expression: &Expr, line: &mut Line) -> Option<()> {
        match self.peek(expression) {
            Some(Value::String(string)) => line.push(string.as_narrow(self.ambient)?),
            _ => self.write_made(expression, line),
        }
    }

    #[inline(never)]
    pub(super) fn write_made(&self, expression: &Expr, line: &mut Line) -> Option<()> {
        match expression {
            Expr::Call(call) if let Some(function) = call.narrow => self.write_call(function, call, line),
            Expr::Concatenation(run) => self.write_joined(run, line),
            Expr::Variable(slot) if let Some(value) = self.variables.value(*slot) => self.write_value(value, line),
            Expr::Variable(slot) => self.write_value(&self.variable(*slot)?, line),
            Expr::Literal(values) => self.write_value(&values[self.ambient as usize], line),
            Expr::Compound(compound) => self.with_element(compound, |value| self.write_value(value, line))?,
            Expr::Messages(messages) if messages.is_narrow => {
                self.write_sent(&messages.receiver, &messages.sends, line)
            }
            Expr::Messages(messages) => self.with_fetched(messages, |value| self.write_value(value, line))?,
            _ => line.push_whole(self.whole(expression)?),
        }
    }

    #[inline]
    pub(super) fn write_value(&self, value: &Value, line: &mut Line) -> Option<()> {
        match value {
            Value::String(string) => line.push(string.as_narrow(self.ambient)?),
            Value::Int(int) if int.has_type(self.ambient) => line.push_whole(int.get()),
            other => line.push(other.as_string()?.as_narrow(self.ambient)?),
        }
    }

    #[inline(always)]
    fn write_joined(&self, run: &Concatenation, line: &mut Line) -> Option<()> {
        self.write(&run.first, line)?;
        run.rest.iter().try_for_each(|(operator, operand)| self.write_next(*operator, operand, line))
    }

    #[inline(always)]
    pub(super) fn write_next(&self, operator: Operator, operand: &Expr, line: &mut Line) -> Option<()> {
        if operator == Operator::Blank {
            line.push_byte(b' ')?;
        }
        self.write(operand, line)
    }

    #[inline(always)]
    fn write_call(&self, function: &NarrowFunction, call: &Call, line: &mut Line) -> Option<()> {
        let mut room = Line::new();
        let subject = self.narrow(call.arguments.get(function.subject)?.as_ref()?, &mut room)?;
        self.write_result(function, subject, &Operands::of_function(self, function, &call.arguments), line)
    }

    fn write_sent(&self, receiver: &Expr, sends: &[Send], line: &mut Line) -> Option<()> {
        let ((last, earlier), mut room) = (sends.split_last()?, Line::new());
        let subject = self.narrow_receiver(receiver, earlier, &mut room)?;
        self.write_result(last.narrow?, subject, &Operands::of_method(self, &last.arguments), line)
    }

    #[inline(always)]
    fn narrow_receiver<'a>(&'a self, first: &'a Expr, sends: &[Send], room: &'a mut Line) -> Option<&'a [u8]> {
        if sends.is_empty() {
            return self.narrow(first, room);
        }
        self.write_sent(first, sends, room).map(|()| room.as_bytes())
    }

    #[inline(always)]
    fn write_result(
        &self,
        function: &NarrowFunction,
        subject: &[u8],
        operands: &Operands<'_>,
        line: &mut Line,
    ) -> Option<()> {
        match function.body {
            Body::Text(body) => body(function.admitted(subject)?, operands, line),
            Body::Count(_) => line.push_whole(self.count_of(function, subject, operands)?),
        }
    }

    /// Returns the result of a call that counts something in a narrow string.
    #[inline(always)]
    pub(super) fn narrow_count(&self, call: &Call) -> Option<i64> {
        let (function, mut room) = (call.narrow.filter(|function| !function.is_text())?, Line::new());
        let subject = self.narrow(call.arguments.get(function.subject)?.as_ref()?, &mut room)?;
        self.count_of(function, subject, &Operands::of_function(self, function, &call.arguments))
    }

    /// Like [`Self::narrow_count`], for messages.
    #[inline(always)]
    pub(super) fn narrow_count_sent(&self, receiver: &Expr, sends: &[Send]) -> Option<i64> {
        let ((last, earlier), mut room) = (sends.split_last()?, Line::new());
        let function = last.narrow.filter(|function| !function.is_text())?;
        let subject = self.narrow_receiver(receiver, earlier, &mut room)?;
        self.count_of(function, subject, &Operands::of_method(self, &last.arguments))
    }

    #[inline(always)]
    fn count_of(&self, function: &NarrowFunction, subject: &[u8], operands: &Operands<'_>) -> Option<i64> {
        let Body::Count(body) = function.body else { return None };
        let count = i64::try_from(body(function.admitted(subject)?, operands)?).ok()?;
        self.settings.is_exact(count).then_some(count)
    }
}

/// Tells whether `=` holds of two narrow strings, unless that takes arithmetic or padding.
#[inline(always)]
pub(super) fn are_loosely_equal(left: &[u8], right: &[u8]) -> Option<bool> {
    let (left, right) = (scan::skip_blanks(left), scan::skip_blanks(right));
    let is_text = |bytes: &[u8]| bytes.first().is_none_or(|first| *first > b'9');
    let is_padded = |bytes: &[u8]| bytes.last().copied().is_some_and(scan::is_blank);
    if left.first() != right.first() {
        return (is_text(left) || is_text(right)).then_some(false);
    }
    if left == right { Some(true) } else { (is_text(left) && !is_padded(left) && !is_padded(right)).then_some(false) }
}
