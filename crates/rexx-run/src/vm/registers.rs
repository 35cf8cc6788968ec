//! Reading the operands of an instruction, and writing its result.

use std::mem;
use std::ops::Range;

use rexx_unicode::RexxString;

use super::activity::Activity;
use super::{Library, Machine};
use crate::heap::{Result, Value, Values};
use crate::ir::{Operand, Place, Temporary};

/// Room for borrowing the arguments of a built-in. No function of strings takes more.
pub(super) type Borrowed<'a> = [Option<&'a Value>; 6];

impl Activity {
    /// Returns a value that is simply lying there, as all are but those of unset or shared variables.
    #[inline(always)]
    pub fn peek(&self, operand: Operand) -> Option<&Value> {
        match operand {
            Operand::Variable(slot) => self.variables.value(slot),
            Operand::Temporary(temporary) => self.stack.get(self.base + temporary as usize)?.as_ref(),
            Operand::Constant(number) => Some(&self.body.constants.get(number as usize)?[self.ambient as usize]),
        }
    }

    /// Returns an ambient whole number that needs no rounding. Its temporary need not be released.
    #[inline(always)]
    pub fn whole(&self, operand: Operand) -> Option<i64> {
        self.wholes.of(self.peek(operand)?)
    }

    #[inline(always)]
    pub fn peek_all<'a, 'room>(
        &'a self,
        operands: &[Option<Operand>],
        room: &'room mut Borrowed<'a>,
    ) -> Option<&'room [Option<&'a Value>]> {
        let room = room.get_mut(..operands.len())?;
        for (place, operand) in room.iter_mut().zip(operands) {
            if let Some(operand) = operand {
                *place = Some(self.peek(*operand)?);
            }
        }
        Some(room)
    }

    #[inline(always)]
    pub fn temporary(&mut self, temporary: Temporary) -> &mut Option<Value> {
        &mut self.stack[self.base + temporary as usize]
    }

    /// Consumes an operand that was peeked at.
    #[inline(always)]
    pub fn release(&mut self, operand: Operand) {
        if let Operand::Temporary(temporary) = operand {
            Value::release(self.temporary(temporary));
        }
    }

    #[inline(always)]
    pub fn release_all(&mut self, operands: &[Option<Operand>]) {
        operands.iter().flatten().for_each(|operand| self.release(*operand));
    }

    /// Writes to a place in the stack that is not in use, and so has nothing to free.
    #[inline(always)]
    pub fn put(&mut self, index: usize, value: Option<Value>) {
        let old = mem::replace(&mut self.stack[index], value);
        debug_assert!(old.as_ref().is_none_or(Value::owns_nothing));
        mem::forget(old);
    }

    #[inline(always)]
    pub fn store(&mut self, to: Place, value: Value) {
        match to {
            Place::Temporary(temporary) => self.put(self.base + temporary as usize, Some(value)),
            Place::Variable(slot) => match self.variables.value_mut(slot) {
                Some(old) => mem::replace(old, value).discard(),
                None => self.set_variable(slot, value),
            },
        }
    }

    #[inline(always)]
    pub fn store_whole(&mut self, to: Place, number: i64) {
        self.store(to, Value::int(self.ambient, number));
    }

    /// Stores a value that has just been made. A number is written in pieces, and copying it whole would
    /// have to wait for those.
    #[inline(always)]
    pub fn store_fresh(&mut self, to: Place, value: Value) {
        match value {
            Value::Int(int) => self.store(to, Value::Int(int)),
            other => self.store(to, other),
        }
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

    /// Lays out the arguments of a call that no instruction makes.
    pub fn push_arguments(&mut self, arguments: impl ExactSizeIterator<Item = Option<Value>>) -> Range<usize> {
        let places = self.top()..self.top() + arguments.len();
        self.reserve(places.end);
        places.clone().zip(arguments).for_each(|(index, argument)| self.put(index, argument));
        places
    }

    pub fn take_arguments(&mut self, places: Range<usize>) -> Values {
        self.stack[places].iter_mut().map(Option::take).collect()
    }

    #[inline(always)]
    pub fn clear(&mut self, places: Range<usize>) {
        self.stack[places].iter_mut().for_each(Value::release);
    }
}

impl<L: Library> Machine<L> {
    /// Consumes any operand.
    #[inline(always)]
    pub(super) fn take(&mut self, operand: Operand) -> Result<Value> {
        match (operand, self.activity.peek(operand)) {
            (_, Some(&Value::Int(int))) => Ok(Value::Int(int)),
            (Operand::Temporary(temporary), _) => Ok(self.activity.temporary(temporary).take().unwrap_or(Value::Nil)),
            (_, Some(value)) => Ok(value.clone()),
            (Operand::Variable(slot), None) => self.indirect_variable(slot),
            (Operand::Constant(_), None) => Ok(Value::Nil),
        }
    }

    /// Like [`Self::take`], for instructions that are not worth the room of its short paths.
    #[inline(never)]
    pub(super) fn read(&mut self, operand: Operand) -> Result<Value> {
        self.take(operand)
    }

    pub(super) fn read_optional(&mut self, operand: Option<Operand>) -> Result<Option<Value>> {
        operand.map(|operand| self.read(operand)).transpose()
    }

    pub(super) fn read_string(&mut self, operand: Operand) -> Result<RexxString> {
        let value = self.read(operand)?;
        self.string(value)
    }

    #[inline(always)]
    pub(super) fn take_all(&mut self, operands: &[Option<Operand>], values: &mut Values) -> Result<()> {
        for operand in operands {
            match *operand {
                Some(operand) => values.push(Some(self.take(operand)?)),
                None => values.push(None),
            }
        }
        Ok(())
    }

    /// Puts each of `operands` in its own temporary, from `first` on, where a new frame will find them.
    #[inline(always)]
    pub(super) fn gather(&mut self, first: Temporary, operands: &[Option<Operand>]) -> Result<Range<usize>> {
        let start = self.activity.base + first as usize;
        for (index, operand) in (start..).zip(operands) {
            match *operand {
                Some(Operand::Temporary(_)) => {}
                Some(operand) => match self.take(operand)? {
                    Value::Int(int) => self.activity.put(index, Some(Value::Int(int))),
                    other => self.activity.put(index, Some(other)),
                },
                None => self.activity.put(index, None),
            }
        }
        Ok(start..start + operands.len())
    }
}
