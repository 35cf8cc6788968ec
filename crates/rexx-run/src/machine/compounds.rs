//! Reading and writing stems and compound variables.

use std::cell::RefCell;
use std::rc::Rc;

use rexx_unicode::{RexxString, StringType};
use smallvec::SmallVec;

use super::Machine;
use super::narrow::Line;
use crate::classes::Builtin;
use crate::code::{Compound, TailPart};
use crate::condition::Result;
use crate::name::{Name, name};
use crate::object::{Data, Object};
use crate::stem::{Stem, Tail, TailRef};
use crate::value::Value;
use crate::variables::{Content, Slot};

impl Machine {
    /// Returns the stem that a stem variable holds, making one if need be.
    pub fn stem(&mut self, slot: Slot) -> Rc<Object> {
        if let Some(Value::Object(stem)) = self.variable(slot) {
            return stem;
        }
        let stem = self.new_stem(self.variable_name(slot), None);
        self.store(slot, Some(Value::Object(stem.clone())));
        stem
    }

    pub fn new_stem(&mut self, stem: Name, default: Option<Value>) -> Rc<Object> {
        self.allocate(&self.classes.get(Builtin::Stem), Data::Stem(Box::new(Stem::new(stem, default).into())))
    }

    /// Returns what a stem variable holds once `value` is assigned to it.
    pub fn stem_for(&mut self, stem: Name, value: Value) -> Value {
        match value {
            Value::Object(ref object) if object.as_stem().is_some() => value,
            default => Value::Object(self.new_stem(stem, Some(default))),
        }
    }

    #[inline(always)]
    pub(super) fn with_stem<T: Default>(&mut self, slot: Slot, action: impl FnOnce(&mut Stem) -> T) -> T {
        if let Content::Value(Value::Object(object)) = self.variables.get(slot)
            && let Some(stem) = object.as_stem()
        {
            return action(&mut stem.borrow_mut());
        }
        self.stem(slot).as_stem().map(|stem| action(&mut stem.borrow_mut())).unwrap_or_default()
    }

    /// Works out a tail that is made of small whole numbers only.
    #[inline(always)]
    fn packed_tail(&self, parts: &[TailPart]) -> Option<u64> {
        let number = |part: &TailPart| match part {
            TailPart::Variable(slot, _) => match self.variables.value(*slot) {
                Some(Value::Int(int)) => Some(int.get()),
                _ => None,
            },
            TailPart::Constant(Value::Int(int)) => Some(int.get()),
            TailPart::Constant(_) => None,
        };
        match parts {
            [only] => Tail::pack(&[number(only)?]),
            [first, second] => Tail::pack(&[number(first)?, number(second)?]),
            [first, second, third] => Tail::pack(&[number(first)?, number(second)?, number(third)?]),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn tail(&mut self, compound: &Compound) -> Result<Tail> {
        match self.packed_tail(&compound.parts) {
            Some(packed) if compound.traced_as.is_none() => Ok(Tail::Packed(packed)),
            _ => self.spelled_tail(compound),
        }
    }

    fn spelled_tail(&mut self, compound: &Compound) -> Result<Tail> {
        let mut piece = |part: &TailPart| match part {
            TailPart::Constant(value) => self.string(value.clone()),
            TailPart::Variable(slot, name) => match self.variable(*slot) {
                Some(value) => self.string(value),
                None => Ok(name.clone()),
            },
        };
        let text = if let [only] = &*compound.parts {
            piece(only)?
        } else {
            let mut text = SmallVec::<[u8; 64]>::new();
            for part in &compound.parts {
                text.extend_from_slice(piece(part)?.as_bytes());
                text.push(b'.');
            }
            RexxString::new(&text[..text.len() - 1], StringType::Bytes)?
        };
        let tail = Tail::from_string(text);
        if let Some(symbol) = &compound.traced_as {
            let resolved = self.compound_name(compound.stem, &tail);
            self.trace_intermediate(">C>", Some(symbol.as_bytes()), &resolved.into())?;
        }
        Ok(tail)
    }

    pub(super) fn compound_name(&mut self, stem: Slot, tail: &Tail) -> Name {
        name([&self.with_stem(stem, |stem| stem.name.as_bytes().to_vec()), tail.to_string().as_bytes()].concat())
    }

    /// Returns a stem and a tail, if both are there to be read without any conversion.
    #[inline(always)]
    fn ready_compound(&self, compound: &Compound) -> Option<(&RefCell<Stem>, TailRef<'_>)> {
        let Some(Value::Object(object)) = self.variables.value(compound.stem) else { return None };
        let tail = match (self.packed_tail(&compound.parts), &*compound.parts) {
            (Some(packed), _) => TailRef::Packed(packed),
            (None, [TailPart::Variable(slot, _)]) if let Some(Value::String(text)) = self.variables.value(*slot) => {
                TailRef::of(text.as_bytes())
            }
            _ => return None,
        };
        Some((object.as_stem().filter(|_| compound.traced_as.is_none())?, tail))
    }

    /// Looks at the value of a compound variable, if that is quick to find.
    #[inline(always)]
    pub(super) fn with_element<T>(&self, compound: &Compound, look: impl FnOnce(&Value) -> T) -> Option<T> {
        match self.ready_compound(compound) {
            Some((stem, tail)) => stem.borrow().peek(tail).map(look),
            None => self.spelled_element(compound).as_ref().map(look),
        }
    }

    #[inline(never)]
    fn spelled_element(&self, compound: &Compound) -> Option<Value> {
        self.with_spelled(compound, |stem, tail| stem.borrow().peek(tail).cloned())?
    }

    /// Acts on a stem that exists, wherever it is kept, and on a tail that is short and made of strings.
    #[inline(always)]
    fn with_spelled<T>(&self, compound: &Compound, act: impl FnOnce(&RefCell<Stem>, TailRef<'_>) -> T) -> Option<T> {
        let mut line = Line::new();
        let tail = match self.packed_tail(&compound.parts) {
            Some(packed) => TailRef::Packed(packed),
            None => self.spell(&compound.parts, &mut line).map(|()| TailRef::of(line.as_bytes()))?,
        };
        let stem = self.variable(compound.stem).filter(|_| compound.traced_as.is_none())?;
        Some(act(stem.as_object()?.as_stem()?, tail))
    }

    fn spell(&self, parts: &[TailPart], line: &mut Line) -> Option<()> {
        let write = |value: &Value, line: &mut Line| match value {
            Value::String(string) => line.push(string.as_bytes()),
            Value::Int(int) => line.push_whole(int.get()),
            other => line.push(other.as_string()?.as_bytes()),
        };
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                line.push_byte(b'.')?;
            }
            match part {
                TailPart::Constant(value) => write(value, line),
                TailPart::Variable(slot, name) => match self.variables.get(*slot) {
                    Content::Value(value) => write(value, line),
                    Content::Unset => line.push(name.as_bytes()),
                    _ => write(&self.variable(*slot)?, line),
                },
            }?;
        }
        Some(())
    }

    #[inline(always)]
    pub(super) fn assign_compound(&mut self, compound: &Compound, value: Value) -> Result<()> {
        let Some((stem, tail)) = self.ready_compound(compound) else { return self.assign_spelled(compound, value) };
        stem.borrow_mut().assign(tail, value);
        Ok(())
    }

    #[inline(never)]
    fn assign_spelled(&mut self, compound: &Compound, value: Value) -> Result<()> {
        if self.with_spelled(compound, |stem, tail| stem.borrow_mut().assign(tail, value.clone())).is_none() {
            let tail = self.tail(compound)?;
            self.with_stem(compound.stem, |stem| stem.set(tail, value));
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn compound(&mut self, compound: &Compound) -> Result<Value> {
        if let Some(value) = self.with_element(compound, Value::clone) {
            return Ok(value);
        }
        let tail = self.tail(compound)?;
        match self.with_stem(compound.stem, |stem| stem.get(&tail)) {
            Some(value) => Ok(value),
            None => {
                let variable = self.compound_name(compound.stem, &tail);
                self.no_value(variable)
            }
        }
    }
}
