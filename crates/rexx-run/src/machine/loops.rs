//! Repetitive DO and LOOP.

use std::cmp::Ordering;
use std::rc::Rc;

use rexx_parse::ast::{Limit, Operator, PrefixOperator};

use super::Machine;
use crate::classes::Builtin;
use crate::code::{Expr, Loop, Repetitor, Stepping, Target};
use crate::condition::{Result, error};
use crate::name::name;
use crate::object::Pair;
use crate::value::{Int, Value};
use crate::variables::{Content, Slot};

/// A loop that is running.
pub struct LoopState {
    /// The passes that FOR still allows.
    remaining: u64,
    passes: usize,
    progress: Progress,
}

enum Progress {
    Endless,
    /// A controlled loop with whole numbers for BY and TO. Without TO, the limit is out of reach.
    Whole {
        step: i64,
        limit: i64,
    },
    Decimal {
        step: Value,
        limit: Option<Value>,
        descends: bool,
    },
    Items(std::vec::IntoIter<Value>),
    Supplier(Value),
}

impl Machine {
    /// Returns whether there is a first pass.
    pub(super) fn start_loop(&mut self, control: &Loop) -> Result<bool> {
        let mut remaining = u64::MAX;
        let mut first = None;
        let progress = match &control.repetitor {
            Repetitor::Forever => Progress::Endless,
            Repetitor::Count(count) => {
                remaining = self.pass_count(Some(count), 2)?;
                Progress::Endless
            }
            Repetitor::Controlled { variable, start, limits, .. } => {
                let start = self.loop_number(start)?;
                let (mut step, mut limit) = (Value::int(self.ambient, 1), None);
                for (phrase, value) in limits {
                    match phrase {
                        Limit::To => limit = Some(self.loop_number(value)?),
                        Limit::By => step = self.loop_number(value)?,
                        Limit::For => remaining = self.pass_count(Some(value), 3)?,
                    }
                }
                self.assign(variable, start.clone())?;
                first = Some(start);
                controlled(step, limit)
            }
            Repetitor::Over { collection, count, .. } => {
                let collection = self.evaluate(collection)?;
                let items = self.items_of(&collection)?.ok_or_else(|| error!(98, 913, collection))?;
                remaining = self.pass_count(count.as_ref(), 3)?;
                Progress::Items(items.into_iter())
            }
            Repetitor::With { supplier, count, .. } => {
                let collection = self.evaluate(supplier)?;
                let supplier = self.ask(&collection, "SUPPLIER", &[])?;
                remaining = self.pass_count(count.as_ref(), 3)?;
                Progress::Supplier(supplier)
            }
        };
        if let (Stepping::Variable(_), None, &Progress::Whole { step, limit }, Some(Value::Int(first))) =
            (control.stepping, &control.while_test, &progress, &first)
        {
            let has_pass = remaining > 0 && if step < 0 { first.get() >= limit } else { first.get() <= limit };
            if has_pass {
                self.loops.push(LoopState { remaining: remaining - 1, passes: 1, progress });
            }
            return Ok(has_pass);
        }
        self.loops.push(LoopState { remaining, passes: 0, progress });
        if let Some(counter) = &control.counter {
            self.assign(counter, self.count(0))?;
        }
        self.begin_pass(control, first)
    }

    /// Evaluates a start, TO or BY value, rounded as by adding zero.
    #[inline]
    fn loop_number(&mut self, expression: &Expr) -> Result<Value> {
        if let Some(number) = self.whole(expression) {
            return Ok(Value::int(self.ambient, number));
        }
        match self.evaluate(expression)? {
            Value::Int(int) if self.settings.is_exact(int.get()) => Ok(Value::int(self.ambient, int.get())),
            other => self.prefix(PrefixOperator::Plus, &other).map(|number| number.with_number_type(self.ambient)),
        }
    }

    fn pass_count(&mut self, count: Option<&Expr>, minor: u16) -> Result<u64> {
        let Some(count) = self.evaluate_optional(count)? else { return Ok(u64::MAX) };
        let whole = match count {
            Value::Int(int) if self.settings.is_exact(int.get()) => Some(int.get()),
            _ => Value::String(self.string(count.clone())?)
                .to_number()
                .and_then(|number| number.to_whole(self.settings.numeric.digits)),
        };
        whole.and_then(|whole| u64::try_from(whole).ok()).ok_or_else(|| error!(26, minor, count))
    }

    /// Ends one pass, and returns whether there is another.
    #[inline(always)]
    pub(super) fn continue_loop(&mut self, control: &Loop) -> Result<bool> {
        let Some(mut again) = self.step_plainly(control.stepping) else { return self.step_loop(control) };
        if again && let Some(test) = &control.while_test {
            again = self.test_while(test)?;
        }
        if !again {
            self.loops.truncate(self.loops.len().saturating_sub(1));
        }
        Ok(again)
    }

    #[inline(never)]
    fn test_while(&mut self, test: &Expr) -> Result<bool> {
        self.test(test, 3)
    }

    /// Counts a pass and steps the control variable, if that takes only machine integers.
    #[inline(always)]
    fn step_plainly(&mut self, stepping: Stepping) -> Option<bool> {
        let state = self.loops.last_mut()?;
        let is_within = match (stepping, &state.progress) {
            (Stepping::Variable(slot), &Progress::Whole { step, limit }) => {
                let Content::Value(Value::Int(variable)) = self.variables.get_mut(slot) else { return None };
                if variable.get().unsigned_abs() + step.unsigned_abs() >= self.settings.int_limit {
                    return None;
                }
                let current = variable.get() + step;
                *variable = Int::new(self.ambient, current);
                if step < 0 { current >= limit } else { current <= limit }
            }
            (Stepping::Nothing, _) => true,
            _ => return None,
        };
        let has_pass = state.remaining > 0;
        state.remaining = state.remaining.wrapping_sub(1);
        Some(is_within && has_pass)
    }

    fn step_loop(&mut self, control: &Loop) -> Result<bool> {
        if self.loops.len() <= self.frame().outer_loops {
            return Err(error!(10, 1));
        }
        if let (Repetitor::Forever, None, Some(test), false) =
            (&control.repetitor, &control.counter, &control.until_test, self.needs_attention)
        {
            let is_over = self.test(test, 4)?;
            self.loops.truncate(self.loops.len() - usize::from(is_over));
            return Ok(!is_over);
        }
        if let (Repetitor::Over { variable: Target::Variable(slot), count: None, .. }, None, None, None) =
            (&control.repetitor, &control.counter, &control.while_test, &control.until_test)
            && let Some(LoopState { progress: Progress::Items(items), .. }) = self.loops.last_mut()
            && let Some(item) = items.next()
        {
            self.set_variable(*slot, item);
            return Ok(true);
        }
        if let (Stepping::Variable(slot), None) = (control.stepping, &control.while_test)
            && self.step_fraction(slot).is_some()
        {
            return Ok(true);
        }
        if !self.needs_attention {
            return self.advance_loop(control);
        }
        let end = std::mem::replace(&mut self.pc, control.start);
        if self.settings.trace.shows_all() {
            self.trace_clause();
        }
        let again = self.advance_loop(control);
        self.pc = end;
        again
    }

    /// Steps a control variable by a number that is not whole, if nothing comes of that but another pass.
    fn step_fraction(&mut self, slot: Slot) -> Option<()> {
        let (state, settings) = (self.loops.last_mut()?, self.settings.numeric);
        let Progress::Decimal { step, limit: Some(limit), descends } = &state.progress else { return None };
        let next = self.variables.value(slot)?.to_number()?.add(&step.to_number()?, settings).ok()?;
        let beyond = if *descends { Ordering::Less } else { Ordering::Greater };
        let is_plain = next.is_plain(settings) && !self.settings.watches_lost_digits && !self.needs_attention;
        if !is_plain || state.remaining == 0 || next.compare(&limit.to_number()?, settings) == beyond {
            return None;
        }
        state.remaining -= 1;
        self.set_variable(slot, Value::plain_number(&next, self.ambient));
        Some(())
    }

    fn advance_loop(&mut self, control: &Loop) -> Result<bool> {
        if let Some(test) = &control.until_test
            && self.within_loop(|machine| machine.test(test, 4))?
        {
            self.loops.pop();
            return Ok(false);
        }
        let mut next = None;
        if let Repetitor::Controlled { variable, current, .. } = &control.repetitor {
            next = Some(self.within_loop(|machine| machine.step_variable(variable, current))?);
        }
        self.begin_pass(control, next)
    }

    fn step_variable(&mut self, variable: &Target, current: &Expr) -> Result<Value> {
        let current = self.evaluate(current)?.with_number_type(self.ambient);
        let step = match self.loops.last().map(|state| &state.progress) {
            Some(Progress::Whole { step, .. }) => Value::int(self.ambient, *step),
            Some(Progress::Decimal { step, .. }) => step.clone().with_number_type(self.ambient),
            _ => return Err(error!(10, 1)),
        };
        let next = self.binary(Operator::Add, &current, &step)?;
        if self.needs_attention {
            self.trace_result(&next)?;
        }
        self.assign(variable, next.clone())?;
        Ok(next)
    }

    /// Makes the tests that come before a pass. `current` is the control variable's value.
    fn begin_pass(&mut self, control: &Loop, current: Option<Value>) -> Result<bool> {
        let goes_on = self.within_loop(|machine| -> Result<bool> {
            Ok(machine.next_item(control, current)?
                && control.while_test.as_ref().map_or(Ok(true), |test| machine.test(test, 3))?)
        })?;
        let Some(state) = self.loops.last_mut().filter(|_| goes_on) else {
            self.loops.pop();
            return Ok(false);
        };
        state.passes += 1;
        if let Some(counter) = &control.counter {
            let passes = state.passes;
            self.assign(counter, self.count(passes))?;
        }
        Ok(true)
    }

    fn next_item(&mut self, control: &Loop, current: Option<Value>) -> Result<bool> {
        let Some(state) = self.loops.last_mut() else { return Ok(false) };
        let is_first = state.passes == 0;
        let has_pass = state.remaining > 0;
        state.remaining = state.remaining.saturating_sub(1);
        let (limit, descends) = match (&mut state.progress, &control.repetitor) {
            // As in ooRexx, the variables get the next item even if FOR allows no more passes.
            (Progress::Items(items), Repetitor::Over { variable, .. }) => {
                let Some(item) = items.next() else { return Ok(false) };
                return self.assign(variable, item).map(|()| has_pass);
            }
            (Progress::Supplier(supplier), Repetitor::With { index, item, .. }) => {
                let supplier = supplier.clone();
                return Ok(self.next_supplied(&supplier, is_first, [("INDEX", index), ("ITEM", item)])? && has_pass);
            }
            _ if !has_pass => return Ok(false),
            (Progress::Whole { limit: i64::MAX | i64::MIN, .. }, _) => return Ok(true),
            (Progress::Whole { step, limit }, _) => (Value::int(self.ambient, *limit), *step < 0),
            (Progress::Decimal { limit: Some(limit), descends, .. }, _) => (limit.clone(), *descends),
            _ => return Ok(true),
        };
        let beyond = if descends { Operator::Less } else { Operator::Greater };
        let is_beyond = self.binary(beyond, &current.unwrap_or(Value::Nil), &limit)?;
        Ok(!self.logical(&is_beyond, 901)?)
    }

    fn next_supplied(
        &mut self,
        supplier: &Value,
        is_first: bool,
        targets: [(&str, &Option<Target>); 2],
    ) -> Result<bool> {
        if let Some(pair) = self.next_pair(supplier, is_first) {
            let Some(Pair { index, item }) = pair else { return Ok(false) };
            for ((_, target), value) in targets.into_iter().zip([index, item]) {
                target.iter().try_for_each(|target| self.assign(target, value.clone()))?;
            }
            return Ok(true);
        }
        if !is_first {
            self.send(supplier, &name("NEXT"), &[])?;
        }
        let available = self.ask(supplier, "AVAILABLE", &[])?;
        if !self.logical(&available, 906)? {
            return Ok(false);
        }
        for (message, target) in targets {
            if let Some(target) = target {
                let value = self.ask(supplier, message, &[])?;
                self.assign(target, value)?;
            }
        }
        Ok(true)
    }

    /// Advances a supplier without sending it messages, if it is a plain one that is not used up.
    /// Its next pair is `None` at the end.
    fn next_pair(&self, supplier: &Value, is_first: bool) -> Option<Option<Pair>> {
        let supplier = supplier.as_object().filter(|it| Rc::ptr_eq(&it.class, &self.classes.get(Builtin::Supplier)))?;
        let mut pairs = supplier.as_supplier()?.borrow_mut();
        if !is_first {
            pairs.pop_front()?;
        }
        Some(pairs.front().cloned())
    }
}

fn controlled(step: Value, limit: Option<Value>) -> Progress {
    match (step, limit) {
        (Value::Int(step), Some(Value::Int(limit))) => Progress::Whole { step: step.get(), limit: limit.get() },
        (Value::Int(step), None) => {
            Progress::Whole { step: step.get(), limit: if step.get() < 0 { i64::MIN } else { i64::MAX } }
        }
        (step, limit) => {
            let descends = step.to_number().is_some_and(|step| step.sign() < 0);
            Progress::Decimal { step, limit, descends }
        }
    }
}
