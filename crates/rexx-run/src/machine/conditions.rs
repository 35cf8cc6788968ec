//! Raising and trapping conditions.

use std::cell::OnceCell;
use std::rc::Rc;

use super::{FrameKind, Machine};
use crate::code::{Code, Pc, Raise};
use crate::condition::{Cause, Condition, ErrorCode, Result, Trapped, Unwind, error, messages};
use crate::name::Name;
use crate::number::{self, Number};
use crate::value::Value;
use crate::variables::RC;

impl Machine {
    /// Returns where the current frame goes on after `unwind`, unless it has to end.
    #[cold]
    pub(super) fn recover(&mut self, code: &Code, mut unwind: Unwind) -> Result<Pc> {
        loop {
            let is_outermost = matches!(self.frame().kind, FrameKind::Activation);
            unwind = match *self.located(unwind).0 {
                Cause::Jump(label) => match code.names.labels.get_index_of(&label) {
                    Some(label) => {
                        self.set_sigl();
                        self.loops.truncate(self.frame().outer_loops);
                        return Ok(code.plain().entries[label]);
                    }
                    None => error!(16, 1, label),
                },
                Cause::Error(condition) if self.settings.trap_for(b"SYNTAX").is_some() => self.signal(condition),
                Cause::Error(condition) => return Err(Cause::Error(Condition { propagated: true, ..condition }).into()),
                Cause::Raise { condition, .. } if is_outermost && condition.code.is_some() && !condition.propagated => {
                    Cause::Error(condition).into()
                }
                other => return Err(other.into()),
            };
        }
    }

    /// Notes where an error happened, if that is not known yet.
    pub fn located(&mut self, mut unwind: Unwind) -> Unwind {
        if let Cause::Error(condition) = &mut *unwind.0 {
            self.locate(condition);
        }
        unwind
    }

    fn locate(&mut self, condition: &mut Condition) {
        if std::mem::replace(&mut condition.is_located, true) {
            return;
        }
        condition.frames.extend(self.places());
        condition.advice = condition.flaw.as_ref().and_then(|flaw| self.undecoded.advice(flaw));
        if let Some(code) = condition.code.filter(|code| code.minor != 0 && condition.message.is_none()) {
            let inserts: Vec<_> = condition
                .inserts
                .iter()
                .map(|insert| insert.as_ref().map(|insert| self.describe(insert)).unwrap_or_default())
                .collect();
            condition.message = messages::template(code).map(|template| messages::fill(template, &inserts));
        }
    }

    /// Like [`Self::shown`], whatever the object's methods do.
    pub fn describe(&mut self, value: &Value) -> Vec<u8> {
        self.shown(value).map_or_else(|_| self.default_name(value), |text| text.as_bytes().to_vec())
    }

    /// Takes the SIGNAL ON trap for a condition.
    fn signal(&mut self, condition: Condition) -> Unwind {
        let Some(trap) = self.settings.trap_for(condition.name.as_bytes()).cloned() else {
            return Cause::Error(condition).into();
        };
        if let Some(rc) = self.return_code_of(&condition) {
            self.set_variable(RC, rc);
        }
        let settings = self.settings_mut();
        settings.traps.retain(|other| other.condition != trap.condition);
        settings.watches_lost_digits = settings.heeds("LOSTDIGITS");
        settings.trapped = Some(Rc::new(Trapped { condition, by_call: false, object: OnceCell::new() }));
        Cause::Jump(trap.handler).into()
    }

    pub(super) fn return_code_of(&self, condition: &Condition) -> Option<Value> {
        condition.code.map(|code| self.count(code.major.into())).or_else(|| condition.rc.clone())
    }

    /// Raises a condition other than SYNTAX. It is ignored if nothing heeds it.
    #[cold]
    pub fn offer(&mut self, mut condition: Condition) -> Result<()> {
        let Some(trap) = self.settings.trap_for(condition.name.as_bytes()) else {
            return if self.settings.escalated.contains(&condition.name) { Err(escalate(&condition)) } else { Ok(()) };
        };
        if trap.is_delayed {
            return Ok(());
        }
        let by_call = trap.by_call;
        self.locate(&mut condition);
        if !by_call {
            return Err(self.signal(condition));
        }
        self.pending.push((self.depth, condition));
        self.needs_attention = true;
        Ok(())
    }

    /// Offers a condition that came from RAISE or from outside. Some are errors unless trapped.
    #[cold]
    pub(super) fn offer_raised(&mut self, condition: Condition) -> Result<()> {
        let is_trapped = !self.frames.is_empty() && self.settings.trap_for(condition.name.as_bytes()).is_some();
        match condition.name.as_bytes() {
            b"SYNTAX" => Err(Cause::Error(condition).into()),
            b"HALT" if !is_trapped => Err(error!(4, 1, "HALT")),
            b"NOMETHOD" if !is_trapped => Err(error!(97, 5)),
            b"FAILURE" if !is_trapped => self.offer_raised(Condition { name: crate::name::name("ERROR"), ..condition }),
            _ if is_trapped => self.offer(condition),
            _ => Ok(()),
        }
    }

    /// Calls the CALL ON handlers for the conditions of the clause that has just ended.
    pub(super) fn call_pending_handlers(&mut self) -> Result<()> {
        while let Some(index) = self.pending.iter().position(|(depth, _)| *depth >= self.depth) {
            let (_, condition) = self.pending.remove(index);
            let Some(trap) = self.settings.trap_for(condition.name.as_bytes()).filter(|trap| trap.by_call).cloned()
            else {
                continue;
            };
            let label = self
                .activation()
                .code
                .names
                .labels
                .get_index_of(&trap.handler)
                .ok_or_else(|| error!(16, 1, &trap.handler))?;
            if let Some(rc) = &condition.rc {
                self.set_variable(RC, rc.clone());
            }
            let trapped = Rc::new(Trapped { condition, by_call: true, object: OnceCell::new() });
            let object = self.condition_object(&trapped);
            self.arguments.push(Some(object));
            self.call_label(label, self.arguments.len() - 1, |machine| {
                let settings = machine.settings_mut();
                settings.trapped = Some(trapped);
                settings.traps.iter_mut().for_each(|other| other.is_delayed |= other.condition == trap.condition);
            })?;
        }
        Ok(())
    }

    /// Runs the RAISE instruction, which never goes on to the next one.
    pub(super) fn raise(&mut self, raise: &Raise) -> Result<Unwind> {
        let mut condition = match &raise.condition {
            Some(condition) => self.new_condition(condition, raise)?,
            None => Condition {
                propagated: true,
                ..self.settings.trapped.as_ref().ok_or_else(|| error!(98, 918))?.condition.clone()
            },
        };
        condition.description = self.evaluate_optional(raise.description.as_ref())?.or(condition.description);
        if let Some(additional) = self.evaluate_optional(raise.additional.as_ref())? {
            if condition.code.is_some() {
                condition.inserts = self.slots_of(&additional)?.ok_or_else(|| error!(98, 939))?;
            } else {
                condition.additional = Some(additional);
            }
        }
        let result = self.evaluate_optional(raise.result.as_ref())?;
        self.locate(&mut condition);
        if condition.code.is_some() && raise.returns && !condition.propagated {
            return Ok(Cause::Error(condition).into());
        }
        Ok(Cause::Raise { condition, result, exits: !raise.returns }.into())
    }

    fn new_condition(&mut self, name: &Name, raise: &Raise) -> Result<Condition> {
        let mut condition = Condition::new(name.as_bytes());
        match self.evaluate_optional(raise.code.as_ref())? {
            Some(code) if condition.is("SYNTAX") => condition.code = Some(error_code(&code)?),
            rc => condition.rc = rc,
        }
        Ok(condition)
    }
}

/// Reads the number after RAISE SYNTAX. Its decimals count as a whole number: 40.1 is not 40.10.
fn error_code(code: &Value) -> Result<ErrorCode> {
    let text = code.as_string().ok_or_else(|| error!(33, 904))?;
    let whole =
        |digits: &[u8]| Number::parse(digits).and_then(|number| number.to_whole(number::Settings::DEFAULT.digits));
    let mut parts = text.as_bytes().splitn(2, |byte| *byte == b'.').map(whole);
    let (Some(major @ 1..100), Some(minor @ 0..1000)) = (parts.next().flatten(), parts.next().unwrap_or(Some(0)))
    else {
        return Err(error!(33, 904));
    };
    let code = ErrorCode { major: major as u8, minor: minor as u16 };
    messages::template(code).map(|_| code).ok_or_else(|| error!(98, 941, major * 1000 + minor))
}

/// Makes the error that `::OPTIONS` asks for in place of a condition.
fn escalate(condition: &Condition) -> Unwind {
    let minor = match condition.name.as_bytes() {
        b"ERROR" => 970,
        b"FAILURE" => 971,
        b"LOSTDIGITS" => 972,
        b"NOSTRING" => 973,
        b"NOTREADY" => 974,
        _ => 986,
    };
    Unwind::error(98, minor, condition.description.iter().chain(&condition.rc).cloned().collect())
}
