//! Assignment, to each kind of target.

use super::Machine;
use super::narrow::Line;
use crate::code::{Compound, Expr, Target};
use crate::condition::Result;
use crate::value::Value;
use crate::variables::{Content, Slot};

impl Machine {
    #[inline(never)]
    pub(super) fn set_in_full(&mut self, slot: Slot, expression: &Expr) -> Result<()> {
        match self.evaluate_tried(expression) {
            Ok(Value::Int(int)) => self.set_variable(slot, Value::Int(int)),
            other => self.set_variable(slot, other?),
        }
        Ok(())
    }

    /// Assigns to a variable. A narrow string goes straight into the room that the old value had.
    #[inline(never)]
    pub(super) fn set_text(&mut self, slot: Slot, expression: &Expr) -> Result<()> {
        let mut line = Line::new();
        let value = match expression {
            Expr::Concatenation(run) => self.join(run, &mut line)?,
            Expr::Literal(values) => Some(values[self.ambient as usize].clone()),
            _ if self.write_made(expression, &mut line).is_some() => None,
            _ if let Some(text) = self.wide_text(expression) => {
                self.set_variable(slot, text);
                return Ok(());
            }
            _ => Some(self.call_in_full(expression)?),
        };
        if let Some(value) = value {
            self.set_variable(slot, value);
        } else if let Content::Value(Value::String(old)) = self.variables.get_mut(slot)
            && old.assign_in_place(line.as_bytes(), self.ambient)
        {
            return Ok(());
        } else {
            self.set_variable(slot, self.text(line.as_bytes()));
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn set_to_element(&mut self, slot: Slot, compound: &Compound) -> Result<()> {
        match self.with_element(compound, Value::clone) {
            Some(Value::Int(int)) => self.set_variable(slot, Value::Int(int)),
            Some(value) => self.set_variable(slot, value),
            None => self.compound(compound).map(|value| self.set_variable(slot, value))?,
        }
        Ok(())
    }

    /// Runs an assignment instruction. A message's receiver is evaluated before the value.
    pub(super) fn assignment(&mut self, target: &Target, value: &Expr) -> Result<()> {
        if let Target::Compound(compound) = target
            && !matches!(value, Expr::Compound(_))
            && let Some(number) = self.whole(value)
        {
            return self.assign_compound(compound, Value::int(self.ambient, number));
        }
        if let Target::Message(messages) = target {
            if self.replace_item(messages, value).is_some() {
                return Ok(());
            }
            return self.assign_message(messages, |machine| machine.evaluate(value));
        }
        let value = self.evaluate(value)?;
        self.assign(target, value)
    }

    #[inline(always)]
    pub fn assign(&mut self, target: &Target, value: Value) -> Result<()> {
        match target {
            Target::Variable(slot) => {
                self.set_variable(*slot, value);
                Ok(())
            }
            _ => self.assign_other(target, value),
        }
    }

    fn assign_other(&mut self, target: &Target, value: Value) -> Result<()> {
        match target {
            Target::Variable(slot) => self.set_variable(*slot, value),
            Target::Compound(compound) => self.assign_compound(compound, value)?,
            Target::Stem(slot) => {
                let stem = self.stem_for(self.variable_name(*slot), value);
                self.store(*slot, Some(stem));
            }
            Target::Message(messages) => self.assign_message(messages, |_| Ok(value))?,
            Target::Traced(traced) => {
                self.assign_other(&traced.1, value.clone())?;
                self.trace_assignment(&traced.0, &value)?;
            }
        }
        Ok(())
    }
}
