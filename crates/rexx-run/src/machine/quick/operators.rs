//! A function of its own for each operator and each common shape of its operands.

use rexx_parse::ast::Operator;

use crate::code::Expr;
use crate::machine::Machine;
use crate::machine::narrow::{Line, are_loosely_equal};
use crate::machine::operators::is_comparison;

/// Gives the result of an operation, if that is a whole number or a truth value.
pub type QuickOperation = fn(&Machine, &[Expr; 2]) -> Option<i64>;

// The shapes of an operand.
const VARIABLE: u8 = 0;
const INTEGER: u8 = 1;
const ANY: u8 = 2;

/// Chooses the function for an operation, when it is compiled.
pub fn quick_operation(operator: Operator, operands: &[Expr; 2]) -> QuickOperation {
    let has_text = operands.iter().any(Expr::is_text);
    let may_be_narrow = operands.iter().all(Expr::may_be_narrow);
    macro_rules! choose {
        ($($operator:ident)*) => {
            match (operator, operands) {
                $(
                    (Operator::$operator, _) if has_text && !is_comparison(operator) => |_, _| None,
                    (Operator::$operator, _) if has_text && may_be_narrow => |m, operands| m.compare_text(Operator::$operator, operands),
                    (Operator::$operator, _) if has_text => |m, operands| m.compare_quickly(Operator::$operator, operands),
                    (Operator::$operator, [Expr::Variable(_), Expr::Variable(_)]) => |m, operands| m.operate::<VARIABLE, VARIABLE>(Operator::$operator, operands),
                    (Operator::$operator, [Expr::Variable(_), Expr::Integer(_)]) => |m, operands| m.operate::<VARIABLE, INTEGER>(Operator::$operator, operands),
                    (Operator::$operator, [_, Expr::Integer(_)]) => |m, operands| m.operate::<ANY, INTEGER>(Operator::$operator, operands),
                    (Operator::$operator, _) => |m, operands| m.operate::<ANY, ANY>(Operator::$operator, operands),
                )*
                _ => |_, _| None,
            }
        };
    }
    choose! {
        Add Subtract Multiply Divide IntegerDivide Remainder Power And Or Xor
        Equal NotEqual LessOrGreater Less Greater LessOrEqual GreaterOrEqual StrictEqual StrictNotEqual StrictLess StrictGreater
    }
}

impl Machine {
    #[inline(always)]
    fn operate<const LEFT: u8, const RIGHT: u8>(&self, operator: Operator, operands: &[Expr; 2]) -> Option<i64> {
        if let Some(left) = self.operand::<LEFT>(operator, &operands[0])
            && let Some(right) = self.operand::<RIGHT>(operator, &operands[1])
            && let Some(result) = self.apply_to_wholes(operator, left, right)
        {
            return Some(result);
        }
        if is_comparison(operator) { self.compare_otherwise(operator, operands) } else { None }
    }

    #[inline(always)]
    fn operand<const SHAPE: u8>(&self, operator: Operator, operand: &Expr) -> Option<i64> {
        // In ooRexx a quotient or a power of strings drops its zeros, unlike one of integers.
        let reads_digits = !matches!(operator, Operator::Divide | Operator::Power);
        match (SHAPE, operand) {
            (VARIABLE, Expr::Variable(slot)) if reads_digits => self.variable_or_digits(*slot),
            (ANY, _) if reads_digits => self.whole_or_digits(operand),
            (VARIABLE, Expr::Variable(slot)) => self.whole_variable(*slot),
            (INTEGER, Expr::Integer(number)) => self.exact_number(*number),
            (ANY, _) => self.whole(operand),
            _ => None,
        }
    }

    #[inline(never)]
    fn compare_otherwise(&self, operator: Operator, operands: &[Expr; 2]) -> Option<i64> {
        // Trying a nested operation a second time would double the work at each level.
        let is_nested =
            |operand: &Expr| matches!(operand, Expr::Binary(_) | Expr::Prefix(..) | Expr::Call(_) | Expr::Messages(_));
        if operands.iter().any(is_nested) { None } else { self.compare_quickly(operator, operands) }
    }

    #[inline(always)]
    fn compare_text(&self, operator: Operator, operands: &[Expr; 2]) -> Option<i64> {
        use Operator::*;
        let (mut left_room, mut right_room) = (Line::new(), Line::new());
        if matches!(operator, Equal | NotEqual | LessOrGreater | StrictEqual | StrictNotEqual)
            && !self.settings.watches_lost_digits
            && let Some(left) = self.narrow(&operands[0], &mut left_room)
            && let Some(right) = self.narrow(&operands[1], &mut right_room)
            && let Some(is_equal) = match operator {
                StrictEqual | StrictNotEqual => Some(
                    left.len() == right.len() && left.first() == right.first() && (left.len() < 2 || left == right),
                ),
                _ => are_loosely_equal(left, right),
            }
        {
            return Some((is_equal == matches!(operator, Equal | StrictEqual)).into());
        }
        self.compare_quickly(operator, operands)
    }

    #[inline(always)]
    fn compare_quickly(&self, operator: Operator, [left, right]: &[Expr; 2]) -> Option<i64> {
        let (mut made_left, mut made_right) = (None, None);
        let (left, right) = (self.quick(left, &mut made_left)?, self.quick(right, &mut made_right)?);
        if self.is_quiet(left, right) {
            return Some(self.compare(operator, left, right).into());
        }
        let wants_same = match operator {
            Operator::Equal | Operator::StrictEqual => true,
            Operator::NotEqual | Operator::StrictNotEqual => false,
            _ => return None,
        };
        let is_by_identity = left.is_nil() || left.as_object()?.behaviour.borrow().compares_by_identity;
        is_by_identity.then(|| (left.is_same(right) == wants_same).into())
    }

    /// Works with machine integers that need no rounding, wherever decimal arithmetic would agree.
    #[inline(always)]
    pub(in crate::machine) fn apply_to_wholes(&self, operator: Operator, a: i64, b: i64) -> Option<i64> {
        use Operator::*;
        let truth = |truth: bool| Some(truth.into());
        match operator {
            Add => self.exact_number(a + b),
            Subtract => self.exact_number(a - b),
            Multiply => self.exact_number(a.checked_mul(b)?),
            IntegerDivide => a.checked_div(b),
            Remainder => a.checked_rem(b),
            Divide if a.checked_rem(b)? == 0 => Some(a / b),
            Power => self.exact_number(a.checked_pow(u32::try_from(b).ok()?)?),
            And if (a | b) & !1 == 0 => Some(a & b),
            Or if (a | b) & !1 == 0 => Some(a | b),
            Xor if (a | b) & !1 == 0 => Some(a ^ b),
            Equal | StrictEqual => truth(a == b),
            NotEqual | GreaterOrLess | LessOrGreater | StrictNotEqual => truth(a != b),
            Greater => truth(a > b),
            Less => truth(a < b),
            GreaterOrEqual | NotLess => truth(a >= b),
            LessOrEqual | NotGreater => truth(a <= b),
            _ => None,
        }
    }
}
