//! The operators.

use std::cmp::Ordering;

use rexx_parse::ast::{Operator, PrefixOperator};
use rexx_unicode::{RexxString, StringType};

use super::Machine;
use crate::condition::{Condition, Result, Unwind, error};
use crate::number::{ArithmeticError, Number};
use crate::value::{Int, Value};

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
        if let (Value::Int(left), Value::Int(right)) = (left, right)
            && let Some(result) = self.whole_binary(operator, *left, *right)
        {
            return Ok(Value::Int(result));
        }
        self.general_binary(operator, left, right)
    }

    /// Works with machine integers, wherever they give what decimal arithmetic would.
    #[inline(always)]
    pub(super) fn whole_binary(&self, operator: Operator, left: Int, right: Int) -> Option<Int> {
        use Operator::*;
        let (a, b) = (left.get(), right.get());
        if !self.settings.is_exact(a) || !self.settings.is_exact(b) {
            return None;
        }
        let truth = |truth: bool| Some(Int::new(self.ambient, truth.into()));
        let result = match operator {
            Add => a + b,
            Subtract => a - b,
            Multiply => a.checked_mul(b)?,
            IntegerDivide => a.checked_div(b)?,
            Remainder => a.checked_rem(b)?,
            Divide if a.checked_rem(b)? == 0 => a / b,
            Power => a.checked_pow(u32::try_from(b).ok()?)?,
            And if (a | b) & !1 == 0 => a & b,
            Or if (a | b) & !1 == 0 => a | b,
            Xor if (a | b) & !1 == 0 => a ^ b,
            Equal | StrictEqual => return truth(a == b),
            NotEqual | GreaterOrLess | LessOrGreater | StrictNotEqual => return truth(a != b),
            Greater => return truth(a > b),
            Less => return truth(a < b),
            GreaterOrEqual | NotLess => return truth(a >= b),
            LessOrEqual | NotGreater => return truth(a <= b),
            _ => return None,
        };
        (self.settings.is_exact(result) && left.ty() == right.ty()).then(|| Int::new(left.ty(), result))
    }

    #[inline(never)]
    fn general_binary(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        use Operator::*;
        if !left.is_string() || !right.is_string() {
            return self.object_binary(operator, left, right);
        }
        match operator {
            Add | Subtract | Multiply | Divide | IntegerDivide | Remainder | Power => {
                self.arithmetic(operator, left, right)
            }
            Concatenate | Blank | Abuttal => self.concatenate(left.clone(), operator, right),
            And | Or | Xor => {
                let (second, first) = (self.logical(right, 901)?, self.logical(left, 901)?);
                let truth = match operator {
                    And => first & second,
                    Or => first | second,
                    _ => first ^ second,
                };
                Ok(Value::int(self.result_type(operator, left, right)?, truth.into()))
            }
            _ => {
                let order = self.order(is_strict(operator), left, right)?;
                Ok(self.truth(holds(operator, order) == Some(true)))
            }
        }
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
        self.general_binary(operator, left, &right)
    }

    #[inline]
    fn order(&mut self, is_strict: bool, left: &Value, right: &Value) -> Result<Ordering> {
        if !is_strict
            && let Some(first) = left.to_number()
            && let Some(second) = right.to_number()
        {
            self.watch_digits([(left, &first), (right, &second)])?;
            return Ok(first.compare(&second, self.settings.numeric));
        }
        Ok(match (left.as_string(), right.as_string()) {
            (Some(left), Some(right)) if !is_strict => left.compare_loosely(&right),
            (left, right) => left.cmp(&right),
        })
    }

    fn arithmetic(&mut self, operator: Operator, left: &Value, right: &Value) -> Result<Value> {
        let first = left.to_number().ok_or_else(|| error!(41, 1, left))?;
        let second = right
            .to_number()
            .ok_or_else(|| if operator == Operator::Power { error!(26, 8, right) } else { error!(41, 1, right) })?;
        let ty = self.result_type(operator, left, right)?;
        self.watch_digits([(left, &first), (right, &second)])?;
        let settings = self.settings.numeric;
        let result = match operator {
            Operator::Add => first.add(&second, settings),
            Operator::Subtract => first.subtract(&second, settings),
            Operator::Multiply => first.multiply(&second, settings),
            Operator::Divide => first.divide(&second, settings),
            Operator::IntegerDivide => first.integer_divide(&second, settings),
            Operator::Remainder => first.remainder(&second, settings),
            _ => first.power(&second, settings),
        };
        match result {
            Ok(result) => Ok(Value::number(&result, settings, ty)),
            Err(ArithmeticError::PowerNotWhole) => Err(error!(26, 8, right)),
            Err(ArithmeticError::PowerOverflow) => Err(error!(42, 1, left, "**", right)),
            Err(error) => Err(error.into()),
        }
    }

    #[inline(always)]
    fn watch_digits<const N: usize>(&mut self, operands: [(&Value, &Number); N]) -> Result<()> {
        if !self.settings.watches_lost_digits {
            return Ok(());
        }
        let too_long = operands.iter().find(|(_, number)| number.digit_count() > self.settings.numeric.digits as usize);
        too_long.map_or(Ok(()), |(value, _)| self.offer(Condition::described("LOSTDIGITS", *value)))
    }

    #[inline(always)]
    fn result_type(&self, operator: Operator, left: &Value, right: &Value) -> Result<StringType> {
        let [left, right] = [left, right].map(|operand| operand.string_type().unwrap_or(self.ambient));
        self.coerced(operator, left, right)
    }

    #[inline(always)]
    pub fn coerced(&self, operator: Operator, left: StringType, right: StringType) -> Result<StringType> {
        self.coercion.apply(left, right).ok_or_else(|| mixed_types(operator, left, right))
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
        Ok(left.append(right, operator == Operator::Blank, ty)?)
    }

    pub fn prefix(&mut self, operator: PrefixOperator, operand: &Value) -> Result<Value> {
        let Some(ty) = operand.string_type() else { return self.ask(operand, operator.as_str(), &[]) };
        if operator == PrefixOperator::Not {
            return Ok(Value::int(ty, (!self.logical(operand, 901)?).into()));
        }
        let number = operand.to_number().ok_or_else(|| error!(41, 1, operand))?;
        self.watch_digits([(operand, &number)])?;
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
