//! Evaluates expressions.

use rexx_parse::ast::Operator;
use rexx_unicode::{Coercion, RexxString, StringType};
use smallvec::SmallVec;

use super::Machine;
use crate::code::{Concatenation, Expr, Target};
use crate::condition::{Result, Unwind, error};
use crate::value::Value;
use crate::variables::Content;

/// The values of an argument list.
pub type Values = SmallVec<[Option<Value>; 4]>;

impl Machine {
    /// The commonest terms are dealt with here, in the caller's own code.
    #[inline(always)]
    pub fn evaluate(&mut self, expression: &Expr) -> Result<Value> {
        match expression {
            Expr::Variable(slot) => match self.variables.get(*slot) {
                Content::Value(value) => Ok(value.clone()),
                _ => self.indirect_variable(*slot),
            },
            Expr::Integer(number) => Ok(Value::int(self.ambient, *number)),
            _ => self.evaluate_node(expression),
        }
    }

    /// Each arm is a single call, so that this function needs no frame of its own.
    fn evaluate_node(&mut self, expression: &Expr) -> Result<Value> {
        match expression {
            Expr::Variable(slot) => self.indirect_variable(*slot),
            Expr::Integer(number) => Ok(Value::int(self.ambient, *number)),
            Expr::Constant(value) => Ok(value.clone()),
            Expr::Literal(values) => Ok(values[self.ambient as usize].clone()),
            Expr::Compound(compound) => self.compound(compound),
            Expr::Binary(operator, operands) => self.binary_node(*operator, operands),
            Expr::Concatenation(run) => self.concatenation(run),
            Expr::Call(call) => self.function(call),
            Expr::Messages(messages) => self.message_term(messages),
            _ => self.evaluate_rare(expression),
        }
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
            Expr::Environment(symbol) => self.environment_symbol(symbol),
            Expr::Class(class) => self.namespace_class(&class.0, &class.1).map(Value::Class),
            Expr::Array(items) => {
                let items = self.evaluate_all(items)?;
                Ok(self.new_sparse_array(items))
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
    pub fn evaluate_argument(&mut self, argument: &Option<Expr>) -> Result<Option<Value>> {
        match argument {
            Some(argument) => self.evaluate(argument).map(Some),
            None => self.trace_omitted().map(|()| None),
        }
    }

    #[inline]
    pub fn evaluate_all(&mut self, arguments: &[Option<Expr>]) -> Result<Values> {
        let mut values = Values::new();
        for argument in arguments {
            values.push(self.evaluate_argument(argument)?);
        }
        Ok(values)
    }

    #[inline(never)]
    fn binary_node(&mut self, operator: Operator, [left, right]: &[Expr; 2]) -> Result<Value> {
        let left = self.evaluate(left)?;
        let right = self.evaluate(right)?;
        self.binary(operator, &left, &right)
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

    #[inline(never)]
    fn concatenation(&mut self, run: &Concatenation) -> Result<Value> {
        let mut value = self.evaluate(&run.first)?;
        for (operator, operand) in &run.rest {
            let operand = self.evaluate(operand)?;
            value = self.concatenate(value, *operator, &operand)?;
        }
        Ok(value)
    }

    /// Runs `target = target || ...`. The variable lets go of its string just before that is
    /// extended, so that a long string grows in place.
    pub(super) fn append(&mut self, target: &Target, run: &Concatenation) -> Result<()> {
        const WORTH_SHARING: usize = 64;
        let mut value = self.evaluate(&run.first)?;
        let mut operands = SmallVec::<[Value; 4]>::new();
        for (_, operand) in &run.rest {
            operands.push(self.evaluate(operand)?);
        }
        if matches!(&value, Value::String(string) if string.as_bytes().len() > WORTH_SHARING && self.joins_safely(string, &operands))
        {
            self.assign(target, Value::Nil)?;
        }
        for ((operator, _), operand) in run.rest.iter().zip(&operands) {
            value = self.concatenate(value, *operator, operand)?;
        }
        self.assign(target, value)
    }

    /// Returns whether concatenating is sure to succeed, so that no error can find the variable emptied.
    fn joins_safely(&self, first: &RexxString, operands: &[Value]) -> bool {
        let ty = first.string_type();
        let mut size = first.as_bytes().len();
        let fits = operands.iter().all(|operand| {
            let Some(other) = operand.as_string() else { return false };
            size += other.as_bytes().len() + 1;
            other.string_type() == ty
                || self.coercion != Coercion::None
                    && other.is_well_formed()
                    && (ty != StringType::Bytes || first.is_well_formed())
        });
        // Normalizing can triple the size.
        fits && size < RexxString::MAX_BYTES / 3
    }

    /// Evaluates a condition. `minor` is that of error 34 for a value that is not logical.
    #[inline]
    pub(super) fn test(&mut self, condition: &Expr, minor: u16) -> Result<bool> {
        if let Expr::All(conditions) = condition {
            return self.test_all(conditions);
        }
        let value = self.evaluate(condition)?;
        self.logical(&value, minor)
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
