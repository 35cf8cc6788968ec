//! Runs of concatenations, and assignments that add to a variable.

use rexx_parse::ast::Operator;
use rexx_unicode::{Coercion, RexxString, StringType};
use smallvec::SmallVec;

use super::Machine;
use super::evaluate::in_place;
use super::narrow::Line;
use crate::code::{Concatenation, Expr, Target};
use crate::condition::Result;
use crate::value::Value;
use crate::variables::{Content, Slot};

impl Machine {
    #[inline(never)]
    pub(super) fn concatenation(&mut self, run: &Concatenation) -> Result<Value> {
        let mut line = Line::new();
        match self.join(run, &mut line)? {
            Some(joined) => Ok(joined),
            None => Ok(self.text(line.as_bytes())),
        }
    }

    /// Leaves the result in `line`, which must be empty, if it is short and narrow. Any other is returned.
    #[inline(always)]
    pub(super) fn join(&mut self, run: &Concatenation, line: &mut Line) -> Result<Option<Value>> {
        if self.write(&run.first, line).is_none() {
            line.truncate(0);
            let first = self.evaluate(&run.first)?;
            if self.write_value(&first, line).is_none() {
                return self.concatenate_each(first, &run.rest).map(Some);
            }
        }
        for (place, (operator, operand)) in run.rest.iter().enumerate() {
            let length = line.as_bytes().len();
            if self.write_next(*operator, operand, line).is_some() {
                continue;
            }
            line.truncate(length);
            let ambient = self.ambient;
            in_place!(operand = self.evaluate(operand));
            let has_room = *operator != Operator::Blank || line.push_byte(b' ').is_some();
            if !has_room || self.ambient != ambient || self.write_value(operand, line).is_none() {
                let joined = self.concatenate(Value::text(&line.as_bytes()[..length], ambient), *operator, operand)?;
                return self.concatenate_each(joined, &run.rest[place + 1..]).map(Some);
            }
        }
        Ok(None)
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
        let typing = self.typing();
        if let (Content::Value(Value::String(left)), Some(right)) = (self.variables.get_mut(slot), operand.as_string())
            && let Some(ty) = typing.combined(left.string_type(), right.string_type())
        {
            return Ok(typing.append(left, &right, operator == Operator::Blank, ty)?);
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
