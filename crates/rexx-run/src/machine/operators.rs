//! The operators.

use std::cmp::Ordering;

use rexx_parse::ast::{Operator, PrefixOperator};
use rexx_unicode::{RexxString, StringType};

use super::Machine;
use crate::condition::{Condition, Result, Unwind, error};
use crate::number::{self, ArithmeticError, Number};
use crate::value::{Value, canonical_int};

/// Returns whether a comparison holds of operands in this order, or `None` for any other operator.
#[inline(always)]
fn holds(operator: Operator, order: Ordering) -> Option<bool> {
    use Operator::*;
    Some(match operator {
        Equal | StrictEqual => order.is_eq(),
        NotEqual | GreaterOrLess | LessOrGreater | StrictNotEqual => order.is_ne(),
        Greater | StrictGreater => order.is_gt(),
        Less | StrictLess => order.is_lt(),
        GreaterOrEqual | NotLess | StrictGreaterOrEqual | StrictNotLess => order.is_ge(),
        LessOrEqual | NotGreater | StrictLessOrEqual | StrictNotGreater => order.is_le(),
        _ => return None,
    })
}

#[inline(always)]
pub(super) fn is_comparison(operator: Operator) -> bool {
    holds(operator, Ordering::Equal).is_some()
}

#[inline(always)]
fn is_strict(operator: Operator) -> bool {
    use Operator::*;
    matches!(
        operator,
        StrictEqual
            | StrictNotEqual
            | StrictGreater
            | StrictLess
            | StrictGreaterOrEqual
            | StrictLessOrEqual
            | StrictNotGreater
            | StrictNotLess
    )
}

impl Machine {
    #[inline(always)]
    pub fn binary(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        if self.is_quiet(left, right) {
            self.quiet_binary(operator, left, right)
        } else {
            self.eventful_binary(operator, left, right)
        }
    }

    /// Returns whether an operation on these can run no Rexx code and raise nothing but an error.
    #[inline(always)]
    pub(super) fn is_quiet(&self, left: &Value, right: &Value) -> bool {
        left.is_string() && right.is_string() && !self.settings.watches_lost_digits
    }

    #[inline(never)]
    fn eventful_binary(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        if !left.is_string() || !right.is_string() {
            return self.object_binary(operator, left, right);
        }
        if !is_strict(operator) && operator.precedence() != Operator::Concatenate.precedence() {
            self.watch_digits(&[left, right])?;
        }
        self.quiet_binary(operator, left, right)
    }

    /// Applies an operator to two strings.
    #[inline(never)]
    pub(super) fn quiet_binary(&self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        use Operator::*;
        let is_comparison = is_comparison(operator);
        // In ooRexx a quotient or a power of strings drops its zeros, unlike one of integers.
        let whole = |operand: &Value| match operand {
            Value::Int(int) => Some(int.get()),
            Value::String(string) if !matches!(operator, Divide | Power) => canonical_int(string.as_bytes()),
            _ => None,
        };
        if let Some(a) = whole(left).filter(|a| self.settings.is_exact(*a))
            && let Some(b) = whole(right).filter(|b| self.settings.is_exact(*b))
            && let Some(result) = self.apply_to_wholes(operator, a, b)
        {
            return Ok(Value::int(
                if is_comparison { self.ambient } else { self.result_type(operator, left, right)? },
                result,
            ));
        }
        match operator {
            _ if is_comparison => Ok(self.truth(self.compare(operator, left, right))),
            Concatenate | Blank | Abuttal => {
                let [mut joined, right] = [left, right].map(|operand| operand.underlying_string().unwrap_or_default());
                self.append_string(&mut joined, operator, &right).map(|()| joined.into())
            }
            And | Or | Xor => {
                let logical =
                    |operand: &Value| operand.to_logical().map(i64::from).ok_or_else(|| error!(34, 901, operand));
                let (second, first) = (logical(right)?, logical(left)?);
                Ok(Value::int(
                    self.result_type(operator, left, right)?,
                    self.apply_to_wholes(operator, first, second).unwrap_or(0),
                ))
            }
            _ => self.arithmetic(operator, left, right),
        }
    }

    #[inline(always)]
    pub(super) fn compare(&self, operator: Operator, left: &Value, right: &Value) -> bool {
        let is_strict = is_strict(operator);
        let order = match (left, right) {
            (Value::String(left), Value::String(right))
                if matches!(operator, Operator::StrictEqual | Operator::StrictNotEqual) =>
            {
                return (left == right) == (operator == Operator::StrictEqual);
            }
            _ if !is_strict
                && right.may_be_number()
                && left.may_be_number()
                && let (Some(left), Some(right)) = (left.to_number(), right.to_number()) =>
            {
                left.compare(&right, self.settings.numeric)
            }
            _ => match (left.as_string(), right.as_string()) {
                (Some(left), Some(right)) if !is_strict => self.typing().compare_loosely(&left, &right),
                (left, right) => left.cmp(&right),
            },
        };
        holds(operator, order) == Some(true)
    }

    /// Applies an operator where an operand is not a string.
    fn object_binary(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        if !left.is_string() {
            return self.ask(left, operator.as_str(), &[Some(right.clone())]);
        }
        if let (Value::Nil, Some(if_less)) = (right, holds(operator, Ordering::Less)) {
            let is_inequality = if_less && holds(operator, Ordering::Greater) == Some(true);
            return Ok(self.truth(is_inequality));
        }
        let right = self.string(right.clone())?.into();
        self.binary(operator, left, &right)
    }

    #[inline(never)]
    fn arithmetic(&self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        let first = left.to_number().ok_or_else(|| error!(41, 1, left))?;
        let second = right
            .to_number()
            .ok_or_else(|| if operator == Operator::Power { error!(26, 8, right) } else { error!(41, 1, right) })?;
        let ty = self.result_type(operator, left, right)?;
        let settings = self.settings.numeric;
        match operate(operator, &first, &second, settings) {
            Ok(ref result) => Ok(Value::number(result, settings, ty)),
            Err(ArithmeticError::PowerNotWhole) => Err(error!(26, 8, right)),
            Err(ArithmeticError::PowerOverflow) => Err(error!(42, 1, left, "**", right)),
            Err(error) => Err(error.into()),
        }
    }

    #[cold]
    fn watch_digits(&mut self, operands: &[&Value]) -> Result<()> {
        let numbers: Option<Vec<_>> = operands.iter().map(|operand| operand.to_number()).collect();
        let too_long = numbers
            .into_iter()
            .flatten()
            .position(|number| number.digit_count() > self.settings.numeric.digits as usize);
        too_long.map_or(Ok(()), |place| self.offer(Condition::described("LOSTDIGITS", operands[place])))
    }

    #[inline(always)]
    fn result_type(&self, operator: Operator, left: &Value, right: &Value) -> Result<StringType> {
        let [left, right] = [left, right].map(|operand| operand.string_type().unwrap_or(self.ambient));
        self.coerced(operator, left, right)
    }

    #[inline(always)]
    pub fn coerced(&self, operator: Operator, left: StringType, right: StringType) -> Result<StringType> {
        self.typing().combined(left, right).ok_or_else(|| mixed_types(operator, left, right))
    }

    /// Takes `left` by value, so that a string which nothing else holds grows in place.
    #[inline]
    pub(super) fn concatenate(&mut self, left: Value, operator: Operator, right: &Value) -> Result<Value> {
        match (left.into_string(), right.as_string()) {
            (Ok(mut left), Some(right)) => self.append_string(&mut left, operator, &right).map(|()| left.into()),
            (left, _) => self.object_binary(operator, &left.map_or_else(|object| object, Value::String), right),
        }
    }

    #[inline(always)]
    pub fn append_string(&self, left: &mut RexxString, operator: Operator, right: &RexxString) -> Result<()> {
        let ty = self.coerced(operator, left.string_type(), right.string_type())?;
        Ok(self.typing().append(left, right, operator == Operator::Blank, ty)?)
    }

    pub fn prefix(&mut self, operator: PrefixOperator, operand: &Value) -> Result<Value> {
        let Some(ty) = operand.string_type() else { return self.ask(operand, operator.as_str(), &[]) };
        if operator == PrefixOperator::Not {
            return Ok(Value::int(ty, (!self.logical(operand, 901)?).into()));
        }
        let number = operand.to_number().ok_or_else(|| error!(41, 1, operand))?;
        if self.settings.watches_lost_digits {
            self.watch_digits(&[operand])?;
        }
        let settings = self.settings.numeric;
        let result = if operator == PrefixOperator::Minus { number.negate(settings) } else { number.plus(settings) };
        Ok(Value::number(&result?, settings, ty))
    }

    /// Compares as `==` does. `minor` is that of error 34 for an object whose answer is not logical.
    #[inline]
    pub fn is_equal(&mut self, left: &Value, right: &Value, minor: u16) -> Result<bool> {
        if left.is_string() && right.is_string() {
            return Ok(left.is_same(right));
        }
        let answer = self.object_binary(Operator::StrictEqual, left, right)?;
        self.logical(&answer, minor)
    }
}

#[cold]
fn mixed_types(operator: Operator, left: StringType, right: StringType) -> Unwind {
    let kind = match operator {
        Operator::Add => "an addition",
        Operator::Subtract => "a subtraction",
        Operator::Multiply => "a multiplication",
        Operator::Divide | Operator::IntegerDivide => "a division",
        Operator::Remainder => "a remainder",
        Operator::Power => "a power",
        Operator::And => "a logical AND",
        Operator::Or => "an inclusive OR",
        Operator::Xor => "an exclusive OR",
        _ => "a concatenation",
    };
    error!(88, 900, format!("Cannot combine a {left} string and a {right} string in {kind} operation"))
}

/// Applies an arithmetic operator.
#[inline(always)]
pub(super) fn operate(
    operator: Operator,
    left: &Number,
    right: &Number,
    settings: number::Settings,
) -> std::result::Result<Number, ArithmeticError> {
    match operator {
        Operator::Add => left.add(right, settings),
        Operator::Subtract => left.subtract(right, settings),
        Operator::Multiply => left.multiply(right, settings),
        Operator::Divide => left.divide(right, settings),
        Operator::IntegerDivide => left.integer_divide(right, settings),
        Operator::Remainder => left.remainder(right, settings),
        _ => left.power(right, settings),
    }
}
