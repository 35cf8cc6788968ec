//! Evaluates everyday expressions without copying their operands, and whole numbers in registers.
//!
//! Nothing here has an effect or raises an error. An expression is simply tried this way first, and
//! evaluated in full if that gives `None`.

mod functions;
mod operators;

use rexx_parse::ast::PrefixOperator;

pub use functions::QuickFunction;
pub use operators::{QuickOperation, quick_operation};

use super::Machine;
use crate::code::{Compound, Expr};
use crate::value::Value;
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
            Expr::Call(call) if let Some(QuickFunction::Whole(function)) = call.quick => {
                function(self, &call.arguments)
            }
            _ => None,
        }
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
                *room = self.made_quickly(expression);
                room.as_ref()
            }
            lying => lying,
        }
    }

    #[inline(never)]
    fn made_quickly(&self, expression: &Expr) -> Option<Value> {
        match expression {
            Expr::Call(call) if let Some(QuickFunction::Text(function)) = call.quick => function(self, &call.arguments),
            Expr::Variable(slot) => self.variable(*slot),
            Expr::Literal(_) => self.peek(expression).cloned(),
            Expr::Compound(compound) => self.with_element(compound, Value::clone),
            Expr::Concatenation(run) => self.quick_concatenation(run),
            _ => self.whole(expression).map(|number| Value::int(self.ambient, number)),
        }
    }
}
