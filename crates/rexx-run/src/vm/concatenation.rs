//! Concatenation, which grows a string in place wherever it can.

use std::mem;

use arrayvec::ArrayVec;
use rexx_parse::ast::Operator;
use rexx_unicode::{RexxString, StringType};

use super::activity::Activity;
use super::registers::Fields;
use super::{Library, Machine};
use crate::heap::{Carrier, Deferred, Result, Value};
use crate::ir::{Join, Operand, Place};

impl Activity {
    /// Appends all the pieces at once, if they have the type of `head` and no seam needs a look.
    #[inline(always)]
    fn append_pieces<const MOST: usize>(&self, head: &mut RexxString, pieces: &[(Operator, Operand)]) -> Option<()> {
        let fields = Fields::new();
        let (ty, mut digits) = (head.string_type(), [itoa::Buffer::new(); MOST]);
        let mut list = ArrayVec::<(bool, &[u8]), MOST>::new();
        for (&(operator, operand), digits) in pieces.iter().zip(&mut digits) {
            let bytes = match self.peek_far(operand, &fields)? {
                Value::String(string) if string.string_type() == ty => string.as_bytes(),
                Value::Int(int) if int.ty() == ty => digits.format(int.get()).as_bytes(),
                _ => return None,
            };
            list.push((operator == Operator::Blank, bytes));
        }
        head.append_all(&list).then_some(())
    }

    /// Returns the variable that is about to be replaced, if it shares the bytes of `head`.
    #[inline(always)]
    fn sharer(&mut self, to: Place, head: &RexxString) -> Option<&mut Value> {
        let Place::Variable(slot) = to else { return None };
        let is_sharer = |old: &&mut Value| matches!(old, Value::String(old) if head.is_shared() && std::ptr::eq(old.as_bytes(), head.as_bytes()));
        self.variables.value_mut(slot).filter(is_sharer)
    }
}

impl<L: Library> Machine<L> {
    #[inline(always)]
    pub(super) fn join(&mut self, join: &Join) -> Result<()> {
        // Most have one piece, for which the loops fold away.
        if join.rest.len() == 1 { self.join_up_to::<1>(join) } else { self.join_up_to::<{ Join::MOST_PIECES }>(join) }
    }

    #[inline(never)]
    fn join_up_to<const MOST: usize>(&mut self, join: &Join) -> Result<()> {
        let mut carrier = Carrier::default();
        let value = carrier.vacant();
        self.fetch(join.first, value)?;
        if let Value::Int(int) = *value {
            value.overwrite(int.printed().into());
        }
        let Value::String(head) = value else { return self.join_each(value, join) };
        // In `s = s || x` the variable lets go first, so that the string has a single owner.
        let is_lent = self.activity.sharer(join.to, head).map(Value::clear).is_some();
        if Deferred::would_copy(head) || self.activity.append_pieces::<MOST>(head, &join.rest).is_none() {
            if is_lent {
                self.activity.store(join.to, value.clone());
            }
            return self.join_each(value, join);
        }
        join.rest.first().into_iter().for_each(|&(_, operand)| self.activity.release(operand));
        self.activity.store_from(join.to, value);
        Ok(())
    }

    #[inline(never)]
    fn join_each(&mut self, head: &mut Value, join: &Join) -> Result<()> {
        let mut value = mem::replace(head, Value::Nil);
        for &(operator, operand) in &join.rest {
            let operand = self.read(operand)?;
            value = self.concatenate(value, operator, &operand)?;
        }
        self.activity.store(join.to, value);
        Ok(())
    }

    /// Takes `left` by value, so that a string which nothing else holds grows in place.
    pub(super) fn concatenate(&mut self, mut left: Value, operator: Operator, right: &Value) -> Result<Value> {
        let Some(left_type) = left.string_type() else { return self.ask(&left, operator.as_str(), &[Some(right)]) };
        let requested;
        let right = match right.as_string() {
            Some(string) => string,
            None => {
                requested = self.string(right.clone())?;
                std::borrow::Cow::Borrowed(&requested)
            }
        };
        let (ty, blank) = (self.coerced(operator, left_type, right.string_type())?, operator == Operator::Blank);
        // The type of plain code's result depends on its bytes.
        if ty == left_type
            && (self.activity.is_unicode || ty == StringType::Bytes)
            && Deferred::append(&mut left, blank, &right)
        {
            return Ok(left);
        }
        let mut left = left.into_string().unwrap_or_default();
        self.typing().append(&mut left, &right, blank, ty)?;
        Ok(left.into())
    }

    pub fn append_string(&self, left: &mut RexxString, right: &RexxString) -> Result<()> {
        let ty = self.coerced(Operator::Concatenate, left.string_type(), right.string_type())?;
        Ok(self.typing().append(left, right, false, ty)?)
    }
}
