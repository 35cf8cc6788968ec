//! Arithmetic on numbers that fit a machine word, with no value made for the steps between.

use rexx_parse::ast::Operator;

use crate::code::{Binary, Expr};
use crate::machine::Machine;
use crate::machine::operators::operate;
use crate::number::Number;
use crate::value::{ARGUMENT_DIGITS, Value};

/// The coefficient and the exponent of an ambient number that prints without an exponent.
#[derive(Clone, Copy)]
struct Fraction(i64, i32);

impl Fraction {
    #[inline(always)]
    fn of(number: &Number) -> Option<Self> {
        if let Number::Small { coefficient, exponent } = *number { Some(Self(coefficient, exponent)) } else { None }
    }

    #[inline(always)]
    fn number(self) -> Number {
        Number::Small { coefficient: self.0, exponent: self.1 }
    }
}

impl Machine {
    /// Returns the result of an operation that is [all arithmetic](Binary::is_arithmetic).
    #[inline(always)]
    pub(in crate::machine) fn quick_arithmetic(&self, node: &Binary) -> Option<Value> {
        // With more digits, results would often be worked out only to prove too long.
        let settings = &self.settings;
        if !node.is_arithmetic || settings.numeric.digits > ARGUMENT_DIGITS || settings.watches_lost_digits {
            return None;
        }
        Some(Value::plain_number(&self.calculate(node)?.number(), self.ambient))
    }

    fn calculate(&self, &Binary { operator, operands: [ref left, ref right], .. }: &Binary) -> Option<Fraction> {
        // In ooRexx a quotient or a power of strings drops its zeros, unlike one of integers.
        let reads_strings = !matches!(operator, Operator::Divide | Operator::Power);
        let (left, right) = (self.fraction(left, reads_strings)?, self.fraction(right, reads_strings)?);
        if let (Fraction(a, 0), Fraction(b, 0)) = (left, right)
            && self.settings.is_exact(a)
            && self.settings.is_exact(b)
            && let Some(whole) = self.apply_to_wholes(operator, a, b)
        {
            return Some(Fraction(whole, 0));
        }
        let settings = self.settings.numeric;
        match operate(operator, &left.number(), &right.number(), settings) {
            Ok(ref result) if result.is_plain(settings) => Fraction::of(result),
            _ => None,
        }
    }

    #[inline(always)]
    fn fraction(&self, operand: &Expr, reads_strings: bool) -> Option<Fraction> {
        match operand {
            Expr::Integer(number) => Some(Fraction(*number, 0)),
            Expr::Binary(node) => self.calculate(node),
            _ if let Some(value) = self.peek(operand) => self.fraction_in(value, reads_strings),
            _ => self.fraction_in(&self.made_quickly(operand)?, reads_strings),
        }
    }

    #[inline(always)]
    fn fraction_in(&self, value: &Value, reads_strings: bool) -> Option<Fraction> {
        let is_readable = value.string_type()? == self.ambient && (reads_strings || !matches!(value, Value::String(_)));
        if is_readable { Fraction::of(&value.to_number()?) } else { None }
    }
}
