//! Evaluates expressions.

use rexx_parse::ast::Operator;
use rexx_unicode::RexxString;
use smallvec::SmallVec;

use super::Machine;
use crate::code::{Binary, Expr};
use crate::condition::{Result, Unwind, error};
use crate::value::Value;

/// The values of an argument list.
pub type Values = SmallVec<[Option<Value>; 4]>;

/// Like `let name = &result?`, but the value stays where it was made.
///
/// A value is written in pieces. Moving it just after that makes the processor wait for those
/// writes, which costs more than most operations on it do.
macro_rules! in_place {
    ($name:ident = $result:expr) => {
        let result = $result;
        let $name = match result {
            Ok(ref value) => value,
            Err(unwind) => return Err(unwind),
        };
    };
}
pub(super) use in_place;

impl Machine {
    /// Each arm is a single call, so that the result is written straight to where the caller wants it.
    #[inline(never)]
    pub fn evaluate(&mut self, expression: &Expr) -> Result<Value> {
        match expression {
            Expr::Variable(slot) => match self.variables.value(*slot) {
                Some(value) => Ok(value.clone()),
                _ => self.indirect_variable(*slot),
            },
            Expr::Integer(number) => Ok(Value::int(self.ambient, *number)),
            Expr::Literal(values) => Ok(values[self.ambient as usize].clone()),
            Expr::Compound(compound) => self.compound(compound),
            Expr::Binary(node) => self.binary_node(node),
            Expr::Concatenation(run) => self.concatenation(run),
            Expr::Call(call) if call.narrow.is_none() && call.quick.is_none() => self.function(call),
            Expr::Messages(messages) if !messages.is_narrow => self.message_term(messages),
            Expr::Call(_) | Expr::Messages(_) => self.quick_call(expression),
            _ => self.evaluate_rare(expression),
        }
    }

    /// Evaluates a call or a message that has a quick form.
    #[inline(never)]
    fn quick_call(&mut self, expression: &Expr) -> Result<Value> {
        let made = if expression.is_text() {
            self.made_text(expression)
        } else {
            self.whole(expression).map(|number| Value::int(self.ambient, number))
        };
        made.map_or_else(|| self.call_in_full(expression), Ok)
    }

    #[inline(always)]
    pub(super) fn call_in_full(&mut self, expression: &Expr) -> Result<Value> {
        match expression {
            Expr::Call(call) => self.function(call),
            Expr::Messages(messages) => self.message_term(messages),
            _ => self.evaluate(expression),
        }
    }

    /// Evaluates an expression that is known not to be [whole](Self::whole).
    #[inline(always)]
    pub(super) fn evaluate_tried(&mut self, expression: &Expr) -> Result<Value> {
        if let Expr::Binary(node) = expression { self.binary_in_full(node) } else { self.evaluate(expression) }
    }

    /// Hands the value of an expression to `consume`. A whole number goes there in a register.
    #[inline(always)]
    pub(super) fn evaluate_to(&mut self, expression: &Expr, consume: impl Fn(&mut Self, Value)) -> Result<()> {
        match self.whole(expression) {
            Some(number) => consume(self, Value::int(self.ambient, number)),
            None => match self.evaluate_tried(expression) {
                Ok(Value::Int(int)) => consume(self, Value::Int(int)),
                other => consume(self, other?),
            },
        }
        Ok(())
    }

    #[inline(never)]
    fn evaluate_rare(&mut self, expression: &Expr) -> Result<Value> {
        match expression {
            Expr::Stem(slot) => Ok(Value::Object(self.stem(*slot))),
            Expr::Chain(chain) => self.chain(&chain.0, &chain.1),
            Expr::Prefix(operator, operand) => {
                let operand = self.evaluate(operand)?;
                self.prefix(*operator, &operand)
            }
            Expr::All(_) => self.test(expression, 6).map(|truth| self.truth(truth)),
            Expr::Environment(symbol) => self.symbol_or_class(&symbol.0, symbol.1),
            Expr::Class(class) => self.namespace_class(&class.0, &class.1).map(Value::Class),
            Expr::Array(items) => {
                let mut values = Values::new();
                self.evaluate_onto(items, &mut values)?;
                Ok(self.new_sparse_array(values))
            }
            Expr::Reference(slot) => Ok(self.reference(*slot)),
            Expr::Traced(traced) => {
                let value = self.evaluate(&traced.1)?;
                self.trace_tagged(&traced.0, &value)?;
                Ok(value)
            }
            _ => Err(Unwind::unsupported("this expression")),
        }
    }

    #[inline]
    pub fn evaluate_string(&mut self, expression: &Expr) -> Result<RexxString> {
        let value = self.evaluate(expression)?;
        self.string(value)
    }

    pub fn evaluate_optional(&mut self, expression: Option<&Expr>) -> Result<Option<Value>> {
        expression.map(|expression| self.evaluate(expression)).transpose()
    }

    #[inline(always)]
    pub(super) fn evaluate_onto(&mut self, arguments: &[Option<Expr>], values: &mut Values) -> Result<()> {
        for argument in arguments {
            values.push(None);
            match (argument, values.last_mut()) {
                (Some(argument), Some(place)) => match self.peek(argument) {
                    Some(Value::Int(int)) => *place = Some(Value::Int(*int)),
                    Some(value) => *place = Some(value.clone()),
                    _ if let Expr::Integer(number) = argument => *place = Some(Value::int(self.ambient, *number)),
                    _ if let Some(number) = self.whole(argument) => *place = Some(Value::int(self.ambient, number)),
                    _ => *place = Some(self.evaluate_tried(argument)?),
                },
                _ => self.trace_omitted()?,
            }
        }
        Ok(())
    }

    #[inline(never)]
    fn binary_node(&mut self, node: &Binary) -> Result<Value> {
        match (node.quick)(self, &node.operands) {
            Some(number) => Ok(Value::int(self.ambient, number)),
            None => self.binary_in_full(node),
        }
    }

    #[inline(never)]
    fn binary_in_full(&mut self, node: &Binary) -> Result<Value> {
        if let Some(number) = self.quick_arithmetic(node) {
            return Ok(number);
        }
        let &Binary { operator, operands: [ref left, ref right], .. } = node;
        if let (Some(left), Some(right)) = (self.peek(left), self.peek(right))
            && self.is_quiet(left, right)
        {
            return self.quiet_binary(operator, left, right);
        }
        in_place!(left = self.evaluate(left));
        if let Some(right) = self.peek(right).filter(|right| self.is_quiet(left, right)) {
            return self.quiet_binary(operator, left, right);
        }
        in_place!(right = self.evaluate(right));
        self.binary(operator, left, right)
    }

    fn chain(&mut self, first: &Expr, rest: &[(Operator, Expr)]) -> Result<Value> {
        let mut value = self.evaluate(first)?;
        for (operator, operand) in rest {
            let operand = self.evaluate(operand)?;
            value = match operator {
                Operator::Concatenate | Operator::Blank | Operator::Abuttal => {
                    self.concatenate(value, *operator, &operand)?
                }
                _ => self.binary(*operator, &value, &operand)?,
            };
            if self.settings.trace.shows_intermediates() {
                self.trace_intermediate(">O>", Some(format!("\"{}\"", operator.as_str()).as_bytes()), &value)?;
            }
        }
        Ok(value)
    }

    /// Evaluates a condition. `minor` is that of error 34 for a value that is not logical.
    #[inline(always)]
    pub(super) fn test(&mut self, condition: &Expr, minor: u16) -> Result<bool> {
        match self.whole(condition) {
            Some(truth @ (0 | 1)) => Ok(truth == 1),
            _ => self.test_in_full(condition, minor),
        }
    }

    #[inline(never)]
    fn test_in_full(&mut self, condition: &Expr, minor: u16) -> Result<bool> {
        if let Expr::All(conditions) = condition {
            return self.test_all(conditions);
        }
        in_place!(value = self.evaluate_tried(condition));
        self.logical(value, minor)
    }

    fn test_all(&mut self, conditions: &[Expr]) -> Result<bool> {
        for condition in conditions {
            if !self.test(condition, 6)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    #[inline]
    pub fn logical(&mut self, value: &Value, minor: u16) -> Result<bool> {
        match value.to_logical() {
            Some(truth) => Ok(truth),
            None => self.logical_object(value, minor),
        }
    }

    #[cold]
    fn logical_object(&mut self, value: &Value, minor: u16) -> Result<bool> {
        let text = Value::String(self.string(value.clone())?);
        text.to_logical().ok_or_else(|| error!(34, minor, text))
    }
}
