//! The operand lists of calls and messages: borrowed where they lie, or laid out in the stack.

use std::mem;
use std::ops::Range;

use super::activity::Activity;
use super::registers::Fields;
use super::{Library, Machine};
use crate::heap::{ArgumentList, Result, Value, Values, vacant};
use crate::ir::{Arguments, Operand, Place};

/// Room for borrowing the operands of a built-in. No function of strings takes more.
pub(super) type Borrowed<'a> = [Option<&'a Value>; 6];

impl Activity {
    /// Borrows all the operands of a list, if it can.
    #[inline(always)]
    pub fn peek_all<'a: 'near, 'near, 'room>(
        &'a self,
        list: &Arguments,
        fields: &'near Fields<'a>,
        room: &'room mut Borrowed<'near>,
    ) -> Option<&'room [Option<&'near Value>]> {
        let room = room.get_mut(..list.operands.len())?;
        for (place, operand) in room.iter_mut().zip(&list.operands) {
            if let Some(operand) = *operand {
                *place = Some(self.peek_far(operand, fields)?);
            }
        }
        Some(room)
    }

    /// Consumes a list that was peeked at.
    #[inline(always)]
    pub fn release_all(&mut self, list: &Arguments) {
        if list.has_temporaries {
            let start = self.base + list.first as usize;
            self.clear(start..start + list.operands.len());
        }
    }

    /// Lays out the receiver, if there is one, and the arguments of such a call.
    pub fn push_operands(&mut self, receiver: Option<&Value>, arguments: ArgumentList<'_>) -> Range<usize> {
        let mut places = self.top()..self.top();
        for operand in receiver.map(Some).iter().chain(arguments) {
            self.push_operand(&mut places, *operand);
        }
        places
    }

    /// Lays out an operand of a call that no instruction makes, after the `places` that are taken.
    #[inline(always)]
    fn push_operand(&mut self, places: &mut Range<usize>, operand: Option<&Value>) {
        self.reserve(places.end + 1);
        match operand {
            Some(value) => vacant(&mut self.stack[places.end]).copy_from(value),
            None => self.omit(places.end),
        }
        places.end += 1;
    }

    #[inline(always)]
    fn omit(&mut self, index: usize) {
        mem::forget(self.stack[index].take());
    }

    /// Moves operands out of the stack, to an empty list, for native code that may run more of the program.
    #[inline(always)]
    pub fn take_operands(&mut self, places: Range<usize>, values: &mut Values) {
        let fresh = Values::from_buf_and_len([const { None }; _], places.len().min(values.inline_size()));
        mem::forget(mem::replace(values, fresh));
        if places.len() > values.len() {
            values.resize(places.len(), None);
        }
        for (place, value) in self.stack[places].iter_mut().zip(values.iter_mut()) {
            place.iter_mut().for_each(|source| vacant(value).take_from(source));
        }
    }
}

impl<L: Library> Machine<L> {
    /// Puts each operand of a list in its own temporary, where a new frame will find it.
    #[inline(always)]
    pub(super) fn gather(&mut self, list: &Arguments) -> Result<Range<usize>> {
        let start = self.activity.base + list.first as usize;
        for (index, operand) in list.operands.iter().enumerate() {
            match *operand {
                Some(Operand::Temporary(_)) => {}
                Some(operand) => self.transfer(Place::Temporary(list.first + index as u32), operand)?,
                None => self.activity.omit(start + index),
            }
        }
        Ok(start..start + list.operands.len())
    }
}
