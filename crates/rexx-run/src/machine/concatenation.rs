//! Runs of concatenations, and assignments that add to a variable.

use rexx_parse::ast::Operator;
use rexx_unicode::{Coercion, RexxString, StringType};
use smallvec::SmallVec;

use super::Machine;
use super::evaluate::in_place;
use crate::code::{Concatenation, Expr, Target};
use crate::condition::Result;
use crate::value::Value;
use crate::variables::{Content, Slot};

/// Gathers short strings of one type that cannot merge or need normalizing, to allocate only once.
struct Line {
    bytes: [u8; 128],
    length: usize,
    ty: StringType,
}

impl Line {
    #[inline(always)]
    fn new(ty: StringType) -> Self {
        Self { bytes: [b' '; _], length: 0, ty }
    }

    /// Adds a value, or returns `None` and stays as it was.
    #[inline(always)]
    fn push(&mut self, value: &Value, after_blank: bool) -> Option<()> {
        let mut digits = itoa::Buffer::new();
        let bytes = match value {
            Value::Int(int) if int.has_type(self.ty) => digits.format(int.get()).as_bytes(),
            Value::String(string) if string.string_type() == self.ty => string.as_bytes(),
            _ => return None,
        };
        let start = self.length + usize::from(after_blank);
        if self.ty.is_unicode() && !bytes.is_ascii() {
            return None;
        }
        let room = self.bytes.get_mut(start..start + bytes.len())?;
        // The buffer starts out blank.
        room.copy_from_slice(bytes);
        self.length = start + bytes.len();
        Some(())
    }

    #[inline(always)]
    fn finish(&self) -> Value {
        Value::text(&self.bytes[..self.length], self.ty)
    }
}

impl Machine {
    #[inline(never)]
    pub(super) fn concatenation(&mut self, run: &Concatenation) -> Result<Value> {
        let mut line = Line::new(self.ambient);
        if self.peek(&run.first).is_none_or(|first| line.push(first, false).is_none()) {
            let first = self.evaluate(&run.first);
            if first.as_ref().map_or(true, |first| line.push(first, false).is_none()) {
                return self.concatenate_each(first?, &run.rest);
            }
        }
        for (place, (operator, operand)) in run.rest.iter().enumerate() {
            let after_blank = *operator == Operator::Blank;
            if self.peek(operand).is_some_and(|operand| line.push(operand, after_blank).is_some()) {
                continue;
            }
            in_place!(operand = self.evaluate(operand));
            if line.push(operand, after_blank).is_none() {
                let joined = self.concatenate(line.finish(), *operator, operand)?;
                return self.concatenate_each(joined, &run.rest[place + 1..]);
            }
        }
        Ok(line.finish())
    }

    /// Joins short strings without any effect, or gives up.
    pub(super) fn quick_concatenation(&self, run: &Concatenation) -> Option<Value> {
        let mut line = Line::new(self.ambient);
        self.push_quickly(&mut line, &run.first, false)?;
        run.rest
            .iter()
            .try_for_each(|(operator, operand)| self.push_quickly(&mut line, operand, *operator == Operator::Blank))?;
        Some(line.finish())
    }

    #[inline(never)]
    fn push_quickly(&self, line: &mut Line, operand: &Expr, after_blank: bool) -> Option<()> {
        line.push(self.quick(operand, &mut None)?, after_blank)
    }

    fn concatenate_each(&mut self, mut value: Value, rest: &[(Operator, Expr)]) -> Result<Value> {
        for (operator, operand) in rest {
            in_place!(operand = self.evaluate(operand));
            match (&mut value, operand.as_string()) {
                (Value::String(left), Some(right)) => self.append_string(left, *operator, &right)?,
                _ => value = self.concatenate(value, *operator, operand)?,
            }
        }
        Ok(value)
    }

    /// Runs `target = target || ...`, so that a long string grows in place.
    pub(super) fn append(&mut self, target: &Target, run: &Concatenation) -> Result<()> {
        if let (Target::Variable(slot), [(operator, operand)]) = (target, &run.rest[..])
            && run.is_harmless
            && matches!(self.variables.get(*slot), Content::Value(Value::String(_)))
        {
            in_place!(operand = self.evaluate(operand));
            return self.append_to_variable(*slot, *operator, operand);
        }

        const WORTH_SHARING: usize = 64;
        let value = self.evaluate(&run.first)?;
        let mut operands = SmallVec::<[Value; 4]>::new();
        for (_, operand) in &run.rest {
            operands.push(self.evaluate(operand)?);
        }
        // The variable lets go of its string just before that is extended.
        if matches!(&value, Value::String(string) if string.as_bytes().len() > WORTH_SHARING && self.joins_safely(string, &operands))
        {
            self.assign(target, Value::Nil)?;
        }
        let joined = run
            .rest
            .iter()
            .zip(&operands)
            .try_fold(value, |value, ((operator, _), operand)| self.concatenate(value, *operator, operand))?;
        self.assign(target, joined)
    }

    #[inline(always)]
    fn append_to_variable(&mut self, slot: Slot, operator: Operator, operand: &Value) -> Result<()> {
        let coercion = self.coercion;
        if let (Content::Value(Value::String(left)), Some(right)) = (self.variables.get_mut(slot), operand.as_string())
            && let Some(ty) = coercion.apply(left.string_type(), right.string_type())
        {
            return Ok(left.append(&right, operator == Operator::Blank, ty)?);
        }
        let left = self.indirect_variable(slot)?;
        self.concatenate(left, operator, operand).map(|joined| self.set_variable(slot, joined))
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
}
