//! Evaluates everyday expressions without copying their operands, and whole numbers in registers.
//!
//! Nothing here has an effect or raises an error. An expression is simply tried this way first, and
//! evaluated in full if that gives `None`.

mod fractions;
mod functions;
mod messages;
mod operators;

use rexx_parse::ast::PrefixOperator;
use rexx_unicode::RexxString;

pub use functions::QuickFunction;
pub use operators::{QuickOperation, quick_operation};

use super::Machine;
use super::narrow::Line;
use crate::code::{Call, Compound, Expr, Messages};
use crate::value::{Value, canonical_int};
use crate::variables::{Content, Slot};

impl Machine {
    /// Returns a term that is simply lying there: a literal, or a variable that has a value.
    #[inline(always)]
    pub(super) fn peek<'a>(&'a self, expression: &'a Expr) -> Option<&'a Value> {
        match expression {
            Expr::Variable(slot) => self.variables.value(*slot),
            Expr::Literal(values) => Some(&values[self.ambient as usize]),
            _ => None,
        }
    }

    /// Returns the value of an expression, if that is an ambient whole number that needs no rounding.
    #[inline(always)]
    pub(super) fn whole(&self, expression: &Expr) -> Option<i64> {
        match expression {
            Expr::Binary(node) => (node.quick)(self, &node.operands),
            Expr::Variable(slot) => self.whole_variable(*slot),
            _ => self.whole_term(expression),
        }
    }

    #[inline(never)]
    fn whole_term(&self, expression: &Expr) -> Option<i64> {
        match expression {
            Expr::Integer(number) => self.exact_number(*number),
            Expr::Compound(compound) => self.whole_element(compound),
            Expr::Prefix(operator, operand) => self.whole_prefix(*operator, operand),
            Expr::Call(call) => self.whole_call(call),
            Expr::Messages(messages) => self.whole_sent(messages),
            _ => None,
        }
    }

    #[inline(never)]
    pub(super) fn whole_call(&self, call: &Call) -> Option<i64> {
        self.narrow_count(call).or_else(|| match call.quick? {
            QuickFunction::Whole(function) => function(self, &call.arguments),
            QuickFunction::Text(_) => None,
        })
    }

    #[inline(never)]
    fn whole_sent(&self, messages: &Messages) -> Option<i64> {
        if messages.is_narrow {
            return self.narrow_count_sent(&messages.receiver, &messages.sends);
        }
        self.with_fetched(messages, |value| self.exact(value))?
    }

    /// Like [`Self::whole`], but also reads a variable whose string spells such a number, as one from PARSE may.
    #[inline(always)]
    pub(super) fn whole_or_digits(&self, expression: &Expr) -> Option<i64> {
        match expression {
            Expr::Integer(number) => self.exact_number(*number),
            Expr::Variable(slot) => self.variable_or_digits(*slot),
            Expr::Compound(compound) => self.element_or_digits(compound),
            _ => self.whole(expression),
        }
    }

    #[inline(always)]
    fn variable_or_digits(&self, slot: Slot) -> Option<i64> {
        match self.variables.value(slot) {
            Some(value) => self.exact_or_digits(value),
            None => self.whole_field(slot),
        }
    }

    #[inline(never)]
    fn element_or_digits(&self, compound: &Compound) -> Option<i64> {
        self.with_element(compound, |value| self.exact_or_digits(value))?
    }

    #[inline(always)]
    fn exact_or_digits(&self, value: &Value) -> Option<i64> {
        match value {
            Value::Int(int) if int.has_type(self.ambient) => self.exact_number(int.get()),
            Value::String(string) => self.digits(string),
            _ => None,
        }
    }

    #[inline(never)]
    fn digits(&self, string: &RexxString) -> Option<i64> {
        self.exact_number(canonical_int(string.as_bytes()).filter(|_| string.string_type() == self.ambient)?)
    }

    #[inline(always)]
    fn whole_variable(&self, slot: Slot) -> Option<i64> {
        match self.variables.value(slot) {
            Some(value) => self.exact(value),
            None => self.whole_field(slot),
        }
    }

    #[inline(always)]
    fn exact(&self, value: &Value) -> Option<i64> {
        match value {
            Value::Int(int) if int.has_type(self.ambient) => self.exact_number(int.get()),
            _ => None,
        }
    }

    #[inline(always)]
    fn exact_number(&self, number: i64) -> Option<i64> {
        self.settings.is_exact(number).then_some(number)
    }

    #[inline(never)]
    fn whole_field(&self, slot: Slot) -> Option<i64> {
        let &Content::Field(index) = self.variables.get(slot) else { return None };
        match self.activation().state.as_ref()?.fields.borrow().get(index as usize)? {
            Content::Value(value) => self.exact(value),
            _ => None,
        }
    }

    #[inline(never)]
    fn whole_element(&self, compound: &Compound) -> Option<i64> {
        self.with_element(compound, |value| self.exact(value))?
    }

    #[inline(never)]
    fn whole_prefix(&self, operator: PrefixOperator, operand: &Expr) -> Option<i64> {
        match (operator, self.whole(operand)?) {
            (PrefixOperator::Not, truth @ (0 | 1)) => Some(1 - truth),
            (PrefixOperator::Not, _) => None,
            (PrefixOperator::Minus, number) => Some(-number),
            (_, number) => Some(number),
        }
    }

    /// Returns the value of an expression of any kind. One that has to be made is kept in `room`.
    #[inline(always)]
    pub(super) fn quick<'a>(&'a self, expression: &'a Expr, room: &'a mut Option<Value>) -> Option<&'a Value> {
        match self.peek(expression) {
            None => {
                // A caller that could use a narrow string has tried for one already.
                let has_wide_form =
                    matches!(expression, Expr::Call(call) if matches!(call.quick, Some(QuickFunction::Text(_))));
                *room = if has_wide_form { self.wide_text(expression) } else { self.made_quickly(expression) };
                room.as_ref()
            }
            lying => lying,
        }
    }

    #[inline(never)]
    fn made_quickly(&self, expression: &Expr) -> Option<Value> {
        match expression {
            Expr::Variable(slot) => self.variable(*slot),
            Expr::Literal(_) => self.peek(expression).cloned(),
            Expr::Compound(compound) => self.with_element(compound, Value::clone),
            Expr::Messages(messages) if !messages.is_narrow => self.with_fetched(messages, Value::clone),
            _ if expression.is_text() => self.made_text(expression),
            _ => self.whole(expression).map(|number| Value::int(self.ambient, number)),
        }
    }

    /// Returns the value of a call or a concatenation that makes text.
    #[inline(always)]
    pub(super) fn made_text(&self, expression: &Expr) -> Option<Value> {
        let mut line = Line::new();
        if self.write_made(expression, &mut line).is_some() {
            return Some(self.text(line.as_bytes()));
        }
        self.wide_text(expression)
    }

    #[inline(always)]
    pub(super) fn wide_text(&self, expression: &Expr) -> Option<Value> {
        match expression {
            Expr::Call(call) if let Some(QuickFunction::Text(function)) = call.quick => function(self, &call.arguments),
            _ => None,
        }
    }
}
