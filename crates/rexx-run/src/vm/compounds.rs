//! Reading and writing stems and compound variables.

use std::cell::RefCell;
use std::rc::Rc;

use rexx_unicode::{RexxString, StringType};
use smallvec::SmallVec;

use super::activity::Activity;
use super::{Library, Machine, Role};
use crate::heap::{Data, Object, Result, Stem, Tail, TailRef, Value};
use crate::ir::{Compound, Operand, Place, Slot, TailPart};
use crate::name::{Name, name};

type Spelling = SmallVec<[u8; 64]>;

impl Activity {
    /// Returns a tail of small whole numbers, or of one string, that is simply lying there.
    #[inline(always)]
    fn peek_tail(&self, parts: &[TailPart]) -> Option<TailRef<'_>> {
        let number = |part: &TailPart| match *part {
            TailPart::Variable(slot) if let Value::Int(int) = self.variables.value(slot)? => Some(int.get()),
            TailPart::Whole(number) => Some(number),
            _ => None,
        };
        match parts {
            [TailPart::Variable(slot)] => TailRef::of_value(self.variables.value(*slot)?),
            [only] => Tail::pack(&[number(only)?]).map(TailRef::Packed),
            [first, second] => Tail::pack(&[number(first)?, number(second)?]).map(TailRef::Packed),
            [first, second, third] => {
                Tail::pack(&[number(first)?, number(second)?, number(third)?]).map(TailRef::Packed)
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn peek_compound(&self, compound: &Compound) -> Option<(&RefCell<Stem>, TailRef<'_>)> {
        Some((self.variables.value(compound.stem)?.as_object()?.as_stem()?, self.peek_tail(&compound.parts)?))
    }
}

impl<L: Library> Machine<L> {
    /// Returns the stem that a stem variable holds, making one if need be.
    pub fn stem(&mut self, slot: Slot) -> Rc<Object> {
        if let Some(Value::Object(stem)) = self.activity.variable(slot) {
            return stem;
        }
        let stem = self.new_stem(self.activity.variable_name(slot), None);
        self.activity.set_variable(slot, Value::Object(stem.clone()));
        stem
    }

    pub(super) fn new_stem(&mut self, stem: Name, default: Option<Value>) -> Rc<Object> {
        self.allocate(&self.library.class(Role::Stem), Data::Stem(Box::new(Stem::new(stem, default).into())))
    }

    /// Returns what a stem variable holds once `value` is assigned to it.
    pub fn stem_for(&mut self, stem: Name, value: Value) -> Value {
        match value {
            Value::Object(ref object) if object.as_stem().is_some() => value,
            default => Value::Object(self.new_stem(stem, Some(default))),
        }
    }

    #[inline(never)]
    pub(super) fn load_stem(&mut self, to: Place, stem: Slot) {
        let stem = self.stem(stem);
        self.activity.store(to, Value::Object(stem));
    }

    #[inline(never)]
    pub(super) fn load_element(&mut self, to: Place, compound: &Compound) -> Result<()> {
        let found =
            self.activity.peek_compound(compound).and_then(|(stem, tail)| stem.borrow().peek(tail).map(Value::copied));
        let value = match found {
            Some(value) => value,
            None => self.element(compound)?,
        };
        self.activity.store_fresh(to, value);
        Ok(())
    }

    #[inline(never)]
    fn element(&mut self, compound: &Compound) -> Result<Value> {
        match self.find_element(compound)? {
            Ok(value) => Ok(value),
            Err(variable) => self.no_value(variable),
        }
    }

    /// Returns the value of a compound variable, or else its name.
    pub(super) fn find_element(&mut self, compound: &Compound) -> Result<std::result::Result<Value, Name>> {
        self.with_tail(compound, |stem, tail| stem.get(tail).ok_or_else(|| stem.name_of(tail)))
    }

    #[inline(never)]
    pub(super) fn store_element(&mut self, compound: &Compound, from: Operand) -> Result<()> {
        let value = self.take(from)?;
        match self.activity.peek_compound(compound) {
            Some((stem, tail)) => stem.borrow_mut().assign(tail, value),
            None => self.assign_element(compound, value)?,
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn assign_element(&mut self, compound: &Compound, value: Value) -> Result<()> {
        self.with_tail(compound, |stem, tail| stem.assign(tail, value))
    }

    /// Works out any tail, and acts on it and its stem, wherever that is kept.
    #[inline(always)]
    pub(super) fn with_tail<T>(
        &mut self,
        compound: &Compound,
        act: impl FnOnce(&mut Stem, TailRef<'_>) -> T,
    ) -> Result<T> {
        let mut spelling = Spelling::new();
        let is_lying = self.activity.peek_tail(&compound.parts).is_some();
        if !is_lying {
            self.spell(&compound.parts, &mut spelling)?;
        }
        let object = self.stem(compound.stem);
        let tail = is_lying
            .then(|| self.activity.peek_tail(&compound.parts))
            .flatten()
            .unwrap_or_else(|| TailRef::of(&spelling));
        Ok(match object.as_stem() {
            Some(stem) => act(&mut stem.borrow_mut(), tail),
            None => act(&mut Stem::new(name(""), None), tail),
        })
    }

    fn spell(&mut self, parts: &[TailPart], spelling: &mut Spelling) -> Result<()> {
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                spelling.push(b'.');
            }
            let value = match *part {
                TailPart::Text(ref text) => text.into(),
                TailPart::Whole(number) => Value::int(StringType::Bytes, number),
                TailPart::Variable(slot) => {
                    self.activity.variable(slot).unwrap_or_else(|| self.activity.variable_name(slot).into())
                }
                TailPart::Temporary(temporary) => self.read(Operand::Temporary(temporary))?,
            };
            match value {
                Value::Int(int) => spelling.extend_from_slice(itoa::Buffer::new().format(int.get()).as_bytes()),
                other => spelling.extend_from_slice(self.string(other)?.as_bytes()),
            }
        }
        if spelling.len() > RexxString::MAX_BYTES { Err(crate::heap::error!(5, 0)) } else { Ok(()) }
    }
}
