//! The main loop.

use std::sync::atomic::Ordering;

use super::instructions::Flow;
use super::{FrameKind, Machine};
use crate::code::{Code, Expr, Op, Pc, SelectCase, Step};
use crate::condition::{Cause, Condition, Result};
use crate::name::name;
use crate::value::Value;

impl Machine {
    /// Runs the current frame from `pc` until it returns, taking the jumps and traps that are its own.
    /// Its result is left in [`Machine::returned`].
    #[inline]
    pub(super) fn run(&mut self, code: &Code, mut pc: Pc) -> Result<()> {
        loop {
            match self.run_steps(code, pc) {
                Err(unwind) => pc = self.recover(code, unwind)?,
                returned => return returned,
            }
        }
    }

    pub(super) fn run_steps(&mut self, code: &Code, mut pc: Pc) -> Result<()> {
        let steps = &code.plain().steps[..];
        self.pc = pc;
        loop {
            let mut step = &steps[pc as usize];
            if self.needs_attention | self.is_flag_raised() {
                (pc, step) = self.attend(code, pc)?;
            }
            self.pc = pc;
            pc = step.next;
            match &step.op {
                Op::Pass | Op::Label => {}
                Op::Set(slot, Expr::Compound(compound)) => self.set_to_element(*slot, compound)?,
                Op::Set(slot, value) => match self.whole(value) {
                    Some(number) => self.set_variable(*slot, Value::int(self.ambient, number)),
                    None => self.set_in_full(*slot, value)?,
                },
                Op::SetText(slot, value) => self.set_text(*slot, value)?,
                Op::Assign(target, value) => self.assignment(target, value)?,
                Op::Append(target, run) => self.append(target, run)?,
                Op::Test(condition, minor) => {
                    if !self.test(condition, *minor)? {
                        pc = step.other;
                    }
                }
                Op::SelectCase(select) => pc = self.select_case(select)?.unwrap_or(step.other),
                Op::LoopStart(control) => {
                    if !self.start_loop(control)? {
                        pc = step.other;
                    }
                }
                Op::LoopNext(control) => {
                    if !self.continue_loop(control)? {
                        pc = step.other;
                    }
                }
                Op::EndLoops(count) => {
                    self.loops.truncate(self.loops.len().saturating_sub(*count).max(self.frame().outer_loops))
                }
                Op::Call(call) => self.call_instruction(call)?,
                Op::Return(Some(value)) => {
                    return self.evaluate_to(value, |machine, value| machine.returned = Some(value));
                }
                Op::Message(messages) => self.message_instruction(messages)?,
                Op::Parse(parse) => self.parse(parse)?,
                Op::UseArg(arguments) => self.use_arg(arguments)?,
                Op::Procedure(procedure) => self.procedure(procedure)?,
                Op::Expose(expose) => self.expose(expose)?,
                Op::Say(line) => self.say(line.as_ref())?,
                Op::End if matches!(self.frame().kind, FrameKind::Internal(_)) => return Err(Cause::Exit(None).into()),
                Op::End | Op::Return(None) => {
                    self.returned = None;
                    return Ok(());
                }
                Op::Rare(op) => {
                    if let Flow::Return(result) = self.rare_instruction(op)? {
                        self.returned = result;
                        return Ok(());
                    }
                }
            }
        }
    }

    /// Returns whether a signal or another thread asks for attention.
    #[inline(always)]
    fn is_flag_raised(&self) -> bool {
        self.halt.load(Ordering::Relaxed) | self.io.is_overdue.load(Ordering::Relaxed)
    }

    /// Sees to everything that waits for the gap between two clauses, and returns the step to run.
    #[cold]
    fn attend<'code>(&mut self, code: &'code Code, mut pc: Pc) -> Result<(Pc, &'code Step)> {
        self.process.clause_time = None;
        pc = self.pause()?.unwrap_or(pc);
        if self.is_flag_raised() {
            self.io.catch_up();
            if self.halt.swap(false, Ordering::Relaxed) {
                self.offer_raised(Condition::new("HALT"))?;
            }
        }
        self.call_pending_handlers()?;
        if self.collector.is_due() {
            self.collect_garbage(false)?;
        }
        let is_tracing = self.settings.trace.shows_clauses();
        self.needs_attention = is_tracing || !self.pending.is_empty();
        if !is_tracing {
            return Ok((pc, &code.plain().steps[pc as usize]));
        }
        let step = &code.traced().steps[pc as usize];
        self.pc = pc;
        self.trace_step(&step.op);
        Ok((pc, step))
    }

    /// Does what the last clause of a program, routine or method left waiting.
    #[cold]
    pub(super) fn finish_attended(&mut self, result: Result<()>) -> Result<()> {
        let returned = self.returned.take();
        let handled = if result.is_ok() { self.call_pending_handlers() } else { Ok(()) };
        let depth = self.depth;
        self.pending.retain(|(raised_at, _)| *raised_at < depth);
        self.trace_departure();
        self.returned = returned;
        handled.and(result)
    }

    /// Frees unreachable objects, after running the UNINIT methods of those that have one.
    pub fn collect_garbage(&mut self, is_forced: bool) -> Result<()> {
        for object in self.collector.collect(is_forced) {
            self.uninit(object)?;
        }
        Ok(())
    }

    /// As in ooRexx, an error in UNINIT ends only that method.
    pub fn uninit(&mut self, object: std::rc::Rc<crate::object::Object>) -> Result<()> {
        match self.send(&Value::Object(object), &name("UNINIT"), &[]) {
            Err(unwind) if !matches!(*unwind.0, Cause::Error(_)) => Err(unwind),
            _ => Ok(()),
        }
    }

    /// Returns the first step of the WHEN that matches.
    fn select_case(&mut self, select: &SelectCase) -> Result<Option<Pc>> {
        let case = self.evaluate(&select.value)?;
        for (pc, values) in &select.whens {
            self.pc = *pc;
            let is_tracing = self.settings.trace.shows_results();
            if self.settings.trace.shows_all() {
                self.trace_clause();
            }
            for value in values {
                let value = self.evaluate(value)?;
                let is_match = self.is_equal(&case, &value, 905)?;
                if is_tracing {
                    self.trace_result(&self.truth(is_match))?;
                }
                if is_match {
                    return Ok(Some(*pc + 1));
                }
            }
        }
        Ok(None)
    }
}
