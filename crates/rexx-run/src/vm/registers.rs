//! Reading the operands of an instruction, and writing its result.

use std::cell::{OnceCell, Ref};
use std::mem::{self, ManuallyDrop};
use std::ops::Range;

use rexx_unicode::RexxString;

use super::activity::Activity;
use super::{Library, Machine};
use crate::heap::{Carrier, Content, Int, Result, Value, vacant};
use crate::ir::{Operand, Place, SELF, Slot, Temporary};

/// The variables of the running method's object, once an operand has been borrowed from them.
pub(super) type Fields<'a> = OnceCell<Ref<'a, Vec<Content>>>;

impl Activity {
    /// Returns a value that is simply lying there, as all are but those of unset or shared variables.
    #[inline(always)]
    pub fn peek(&self, operand: Operand) -> Option<&Value> {
        match operand {
            Operand::Variable(slot) => self.variables.value(slot),
            Operand::Temporary(temporary) => self.stack.get(self.base + temporary as usize)?.as_ref(),
            Operand::Constant { index, .. } => self.body.constant(index, self.ambient),
        }
    }

    /// Returns an ambient whole number that needs no rounding. Its temporary need not be released.
    #[inline(always)]
    pub fn whole(&self, operand: Operand) -> Option<i64> {
        match operand {
            Operand::Variable(slot) => self.wholes.of(self.variables.value(slot)?),
            Operand::Temporary(temporary) => {
                self.wholes.of(self.stack.get(self.base + temporary as usize)?.as_ref()?)
            }
            Operand::Constant { index, whole } => match whole {
                Some(higher) => self.wholes.exact(i64::from(higher.get()) - 1),
                None => self.wholes.of(self.body.constant(index, self.ambient)?),
            },
        }
    }

    /// Like [`Self::peek`], but also sees SELF and the variables of its object, whose `fields` it borrows.
    #[inline(always)]
    pub fn peek_far<'a: 'near, 'near>(&'a self, operand: Operand, fields: &'near Fields<'a>) -> Option<&'near Value> {
        match (self.peek(operand), operand) {
            (None, Operand::Variable(slot)) => self.peek_field(slot, fields),
            (found, _) => found,
        }
    }

    #[inline(never)]
    fn peek_field<'a: 'near, 'near>(&'a self, slot: Slot, fields: &'near Fields<'a>) -> Option<&'near Value> {
        let activation = self.activation();
        let Some(index) = self.field_of(slot) else {
            return (slot == SELF && self.is_self_untouched()).then_some(&activation.receiver);
        };
        let state = activation.state()?;
        if let Content::Value(value) = fields.get_or_init(|| state.fields.borrow()).get(index as usize)? {
            Some(value)
        } else {
            None
        }
    }

    #[inline(always)]
    pub fn temporary(&mut self, temporary: Temporary) -> &mut Option<Value> {
        &mut self.stack[self.base + temporary as usize]
    }

    /// Consumes an operand that was peeked at.
    #[inline(always)]
    pub fn release(&mut self, operand: Operand) {
        if let Operand::Temporary(temporary) = operand {
            self.temporary(temporary).as_mut().map(Value::clear);
        }
    }

    /// Copies a variable or a constant to a vacant place in the stack, if it is simply lying there.
    #[inline(always)]
    pub fn load(&mut self, index: usize, operand: Operand) -> bool {
        let source = match operand {
            Operand::Variable(slot) => self.variables.value(slot),
            Operand::Constant { index, .. } => self.body.constant(index, self.ambient),
            Operand::Temporary(_) => None,
        };
        source.map(|source| vacant(&mut self.stack[index]).copy_from(source)).is_some()
    }

    /// Like [`Self::load`], for SELF or a variable that stands for a field.
    #[inline(always)]
    fn load_field(&mut self, index: usize, operand: Operand) -> bool {
        let Operand::Variable(slot) = operand else { return false };
        let (field, is_self) = (self.field_of(slot), slot == SELF && self.is_self_untouched());
        let (Some(activation), Some(place)) = (self.activations.last(), self.stack.get_mut(index)) else {
            return false;
        };
        if is_self {
            vacant(place).copy_from(&activation.receiver);
        }
        is_self || field.zip(activation.state()).is_some_and(|(field, state)| state.copy_field(field, vacant(place)))
    }

    /// Empties a place for writing, unless it is a variable that holds no value of its own.
    #[inline(always)]
    fn vacate(&mut self, to: Place) -> std::result::Result<&mut Value, Slot> {
        match to {
            Place::Temporary(temporary) => Ok(vacant(self.temporary(temporary))),
            Place::Variable(slot) => self.variables.value_mut(slot).map(Value::clear).ok_or(slot),
        }
    }

    #[inline(always)]
    pub fn store_from(&mut self, to: Place, value: &mut Value) {
        match self.vacate(to) {
            Ok(place) => place.take_from(value),
            Err(slot) => self.assign_from(slot, value),
        }
    }

    #[inline(always)]
    pub fn store(&mut self, to: Place, value: Value) {
        self.store_from(to, &mut ManuallyDrop::new(value));
    }

    #[inline(always)]
    pub fn store_copy(&mut self, to: Place, value: &Value) {
        match self.vacate(to) {
            Ok(place) => place.copy_from(value),
            Err(slot) => self.set_variable(slot, value.clone()),
        }
    }

    #[inline(always)]
    pub fn store_int(&mut self, to: Place, int: Int) {
        match to {
            Place::Temporary(temporary) => mem::forget(self.temporary(temporary).replace(Value::Int(int))),
            Place::Variable(slot) => match self.variables.value_mut(slot) {
                Some(Value::Int(old)) => *old = int,
                _ => self.assign_int(slot, int),
            },
        }
    }

    #[inline(never)]
    fn assign_int(&mut self, slot: Slot, int: Int) {
        match self.variables.claim(slot) {
            Some(content) => mem::forget(mem::replace(content, Content::Value(Value::Int(int)))),
            None => self.assign_from(slot, &mut ManuallyDrop::new(Value::Int(int))),
        }
    }

    #[inline(always)]
    pub fn store_whole(&mut self, to: Place, number: i64) {
        self.store_int(to, Int::new(self.ambient, number));
    }

    /// Returns the first place in the stack that no frame uses.
    pub fn top(&self) -> usize {
        self.base + self.body.chunk.temporaries as usize
    }

    #[inline(always)]
    pub fn reserve(&mut self, end: usize) {
        if self.stack.len() < end {
            self.stack.resize(end, None);
        }
    }

    #[inline(always)]
    pub fn clear(&mut self, places: Range<usize>) {
        for place in &mut self.stack[places] {
            place.as_mut().map(Value::clear);
        }
    }
}

impl<L: Library> Machine<L> {
    /// Consumes any operand, and puts its value `into` one that owns nothing.
    #[inline(always)]
    pub(super) fn fetch(&mut self, operand: Operand, into: &mut Value) -> Result<()> {
        match (operand, self.activity.peek(operand)) {
            (Operand::Temporary(temporary), _) => {
                self.activity.temporary(temporary).iter_mut().for_each(|value| into.take_from(value));
            }
            (_, Some(value)) => into.copy_from(value),
            (Operand::Variable(slot), None) => return self.fetch_indirect(slot, into),
            (_, None) => {}
        }
        Ok(())
    }

    /// Like [`Self::fetch`], for instructions that are not worth the room of its short paths.
    #[inline(never)]
    pub(super) fn read(&mut self, operand: Operand) -> Result<Value> {
        let mut value = Value::Nil;
        self.fetch(operand, &mut value).map(|()| value)
    }

    pub(super) fn read_optional(&mut self, operand: Option<Operand>) -> Result<Option<Value>> {
        operand.map(|operand| self.read(operand)).transpose()
    }

    pub(super) fn read_string(&mut self, operand: Operand) -> Result<RexxString> {
        let value = self.read(operand)?;
        self.string(value)
    }

    #[inline(never)]
    pub(super) fn transfer(&mut self, to: Place, from: Operand) -> Result<()> {
        if let Place::Temporary(to) = to
            && let index = self.activity.base + to as usize
            && (self.activity.load(index, from) || self.activity.load_field(index, from))
        {
            return Ok(());
        }
        self.transfer_any(to, from)
    }

    #[inline(never)]
    fn transfer_any(&mut self, to: Place, from: Operand) -> Result<()> {
        let mut carrier = Carrier::default();
        let value = carrier.vacant();
        self.fetch(from, value)?;
        self.activity.store_from(to, value);
        Ok(())
    }
}
