//! The instructions that are seldom in a hot loop.

use super::Machine;
use crate::code::{Expr, RareOp, Target};
use crate::condition::{Cause, Result, Unwind, error};
use crate::number::{Form, Settings};
use crate::value::Value;

/// What follows an instruction.
pub enum Flow {
    Next,
    Return(Option<Value>),
}

impl Machine {
    #[inline(never)]
    pub(super) fn rare_instruction(&mut self, op: &RareOp) -> Result<Flow> {
        match op {
            RareOp::Address(address) => self.address(address)?,
            RareOp::CallValue(routine, arguments) => self.call_value(routine, arguments)?,
            RareOp::Drop(variables) => self.for_each_listed(variables, Self::drop_target)?,
            RareOp::Exit(result) => return Err(Cause::Exit(self.evaluate_optional(result.as_ref())?).into()),
            RareOp::Fail(major, minor, insert) => {
                return Err(Unwind::error(*major, *minor, insert.iter().map(Value::from).collect()));
            }
            RareOp::Forward(forward) => return self.forward(forward),
            RareOp::Guard(condition) => self.guard(condition.as_ref())?,
            RareOp::Interpret(text) => {
                let text = self.evaluate_string(text)?;
                return self.interpret(&text);
            }
            RareOp::Digits(digits) => {
                let digits = self.precision(digits.as_ref(), 1, 5)?.unwrap_or(self.package_numeric().digits);
                self.set_numeric(Settings { digits, ..self.settings.numeric })?;
            }
            RareOp::Fuzz(fuzz) => {
                let fuzz = self.precision(fuzz.as_ref(), 0, 6)?.unwrap_or(self.package_numeric().fuzz);
                self.set_numeric(Settings { fuzz, ..self.settings.numeric })?;
            }
            RareOp::Form(form) => {
                let form = self.form(form.as_ref())?;
                self.set_numeric(Settings { form, ..self.settings.numeric })?;
            }
            RareOp::Options(words) => drop(self.evaluate_string(words)?),
            RareOp::Push(line) => self.evaluate_line(line.as_ref()).map(|line| self.push_line(line))?,
            RareOp::Queue(line) => self.evaluate_line(line.as_ref()).map(|line| self.queue_line(line))?,
            RareOp::Raise(raise) => return Err(self.raise(raise)?),
            RareOp::Signal(label) => return Err(Cause::Jump(label.clone()).into()),
            RareOp::SignalValue(label) => return Err(Cause::Jump(self.evaluate_string(label)?).into()),
            RareOp::Trace(option) => self.trace_instruction(option)?,
            RareOp::Trap { condition, handler, by_call } => {
                self.settings_mut().set_trap(condition, handler.as_ref(), *by_call)
            }
            RareOp::Upper(variables) => self.for_each_listed(variables, Self::upper_variable)?,
            RareOp::UseLocal(locals) => self.use_local(locals)?,
            RareOp::Unsupported(feature) => return Err(Unwind::unsupported(feature)),
        }
        Ok(Flow::Next)
    }

    /// With one thread, a condition that does not hold yet never will.
    fn guard(&mut self, condition: Option<&Expr>) -> Result<()> {
        if self.activation().method.is_none() {
            return Err(error!(99, 911));
        }
        match condition {
            Some(condition) if !self.test(condition, 902)? => {
                Err(Unwind::unsupported("concurrency (a GUARD that must wait)"))
            }
            _ => Ok(()),
        }
    }

    fn upper_variable(&mut self, variable: &Target) -> Result<()> {
        let value = self.list_text(variable)?;
        let upper = self.typing().edit(&value, |subject| subject.upper(0, None))?;
        self.assign(variable, upper.into())
    }

    fn package_numeric(&self) -> Settings {
        self.activation().code.package.options.numeric
    }

    /// Evaluates DIGITS or FUZZ. `minor` is that of error 26 for a value below `least`.
    fn precision(&mut self, expression: Option<&Expr>, least: u32, minor: u16) -> Result<Option<u32>> {
        let Some(expression) = expression else { return Ok(None) };
        let value = Value::String(self.evaluate_string(expression)?);
        let whole = value.to_number().and_then(|number| number.to_whole(self.settings.numeric.digits));
        // No result can have anything like this many digits, so more would make no difference.
        let capped = whole.and_then(|whole| u32::try_from(whole.min(i32::MAX.into())).ok());
        capped.filter(|whole| *whole >= least).map(Some).ok_or_else(|| error!(26, minor, value))
    }

    fn form(&mut self, expression: Option<&Expr>) -> Result<Form> {
        let Some(expression) = expression else { return Ok(self.package_numeric().form) };
        let word = self.evaluate_string(expression)?;
        [Form::Scientific, Form::Engineering]
            .into_iter()
            .find(|form| word == form.name())
            .ok_or_else(|| error!(25, 11, word))
    }

    fn set_numeric(&mut self, numeric: Settings) -> Result<()> {
        if numeric.fuzz >= numeric.digits {
            return Err(error!(33, 1, numeric.digits, numeric.fuzz));
        }
        if numeric != self.settings.numeric {
            self.settings_mut().set_numeric(numeric);
        }
        Ok(())
    }
}
