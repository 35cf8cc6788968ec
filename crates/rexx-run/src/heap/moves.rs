//! Moving values from place to place.
//!
//! A value is written in pieces, its tag apart from the rest. A plain move reads all 16 bytes at once, and the
//! processor cannot serve that read until those writes are complete, which takes longer than most instructions
//! do. So the machine hands values on by reference, and moves each kind in the pieces that it was written in.

use std::mem::{self, ManuallyDrop};

use rexx_unicode::RexxString;

use super::{Result, Value};

impl Value {
    #[inline(always)]
    pub fn owns_nothing(&self) -> bool {
        matches!(self, Self::Int(_) | Self::Decimal(_) | Self::Nil)
    }

    /// Frees what it owns.
    #[inline(always)]
    pub fn clear(&mut self) -> &mut Self {
        if !self.owns_nothing() {
            self.free();
        }
        self
    }

    #[inline(never)]
    fn free(&mut self) {
        match self {
            Self::String(string) => *string = RexxString::default(),
            _ => *self = Self::Nil,
        }
        mem::forget(mem::replace(self, Self::Nil));
    }

    /// Replaces a value that owns nothing, as `take_from`, `copy_from` and `receive` do too.
    #[inline(always)]
    pub fn overwrite(&mut self, value: Self) {
        debug_assert!(self.owns_nothing());
        mem::forget(mem::replace(self, value));
    }

    /// Leaves `source` owning nothing.
    #[inline(always)]
    pub fn take_from(&mut self, source: &mut Self) {
        if let Self::Int(int) = *source {
            self.overwrite(Self::Int(int));
        } else if let Self::String(_) = source {
            self.overwrite(mem::replace(source, Self::Nil));
        } else {
            self.take_other(source);
        }
    }

    #[inline(never)]
    fn take_other(&mut self, source: &mut Self) {
        match *source {
            Self::Decimal(ref decimal) => self.overwrite(Self::Decimal(decimal.by_fields())),
            Self::Object(_) => match mem::replace(source, Self::Nil) {
                Self::Object(object) => self.overwrite(Self::Object(object)),
                other => mem::forget(other),
            },
            _ => self.overwrite(mem::replace(source, Self::Nil)),
        }
    }

    #[inline(always)]
    pub fn copy_from(&mut self, source: &Self) {
        if let Self::Int(int) = *source {
            self.overwrite(Self::Int(int));
        } else if let Self::String(string) = source {
            self.overwrite(Self::String(string.clone()));
        } else {
            self.copy_other(source);
        }
    }

    #[inline(never)]
    fn copy_other(&mut self, source: &Self) {
        match source {
            Self::Object(object) => self.overwrite(Self::Object(object.clone())),
            Self::Decimal(decimal) => self.overwrite(Self::Decimal(decimal.by_fields())),
            other => self.overwrite(other.clone()),
        }
    }

    /// Takes the result of `make`, from where that leaves it.
    #[inline(always)]
    pub fn receive(&mut self, make: impl FnOnce() -> Result<Self>) -> Result<()> {
        let mut result = make();
        let Ok(value) = &mut result else { return result.map(drop) };
        self.take_from(value);
        mem::forget(result);
        Ok(())
    }
}

/// Returns the value of a place that owns nothing, to be written over.
#[inline(always)]
pub fn vacant(place: &mut Option<Value>) -> &mut Value {
    debug_assert!(place.as_ref().is_none_or(Value::owns_nothing));
    mem::forget(place.replace(Value::Nil));
    place.get_or_insert_with(|| Value::Nil)
}

/// Holds a value on its way, if there is one. Dropping it takes no call once that has gone on.
#[derive(Default)]
pub struct Carrier(ManuallyDrop<Option<Value>>);

impl Carrier {
    #[inline(always)]
    pub fn vacant(&mut self) -> &mut Value {
        vacant(&mut self.0)
    }

    #[inline(always)]
    pub fn load(&mut self) -> Option<&mut Value> {
        self.0.as_mut()
    }

    /// Takes `value`, in place of any that it holds.
    #[inline(always)]
    pub fn replace(&mut self, value: &mut Value) {
        self.load().map(Value::clear);
        self.vacant().take_from(value);
    }

    /// Like [`Value::receive`], for what may have no result.
    #[inline(always)]
    pub fn receive(&mut self, make: impl FnOnce() -> Result<Option<Value>>) -> Result<()> {
        let mut result = make();
        match &mut result {
            Ok(Some(value)) => self.vacant().take_from(value),
            Ok(None) => {}
            Err(_) => return result.map(drop),
        }
        mem::forget(result);
        Ok(())
    }
}

impl Drop for Carrier {
    #[inline(always)]
    fn drop(&mut self) {
        self.load().map(Value::clear);
    }
}

/// Makes room first, so that the item is built where it will stay.
#[inline(always)]
pub fn push_with<T>(list: &mut Vec<T>, make: impl FnOnce() -> T) -> &mut T {
    while list.len() == list.capacity() {
        list.reserve(1);
    }
    list.push_mut(make())
}
