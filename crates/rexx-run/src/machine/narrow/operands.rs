//! The arguments of a narrow function, each evaluated when the function asks for it.

use super::{Line, NarrowFunction};
use crate::code::Expr;
use crate::machine::Machine;

/// The arguments other than the subject, numbered as a method has them.
pub(super) struct Operands<'a> {
    pub(super) machine: &'a Machine,
    list: &'a [Option<Expr>],
    subject: usize,
}

impl<'a> Operands<'a> {
    #[inline(always)]
    pub(super) fn of_function(machine: &'a Machine, function: &NarrowFunction, list: &'a [Option<Expr>]) -> Self {
        Self { machine, list, subject: function.subject }
    }

    #[inline(always)]
    pub(super) fn of_method(machine: &'a Machine, list: &'a [Option<Expr>]) -> Self {
        Self { machine, list, subject: usize::MAX }
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<&'a Expr> {
        self.list.get(index + usize::from(index >= self.subject))?.as_ref()
    }

    #[inline(always)]
    pub(super) fn text<'room>(&self, index: usize, room: &'room mut Line) -> Option<&'room [u8]>
    where
        'a: 'room,
    {
        self.machine.narrow(self.get(index)?, room)
    }

    /// Gives `Some(None)` for an operand that is omitted.
    #[inline(always)]
    pub(super) fn length(&self, index: usize) -> Option<Option<usize>> {
        let Some(operand) = self.get(index) else { return Some(None) };
        usize::try_from(self.machine.whole_or_digits(operand)?).ok().map(Some)
    }

    /// Reads a position, and counts it from 0.
    #[inline(always)]
    pub(super) fn position(&self, index: usize) -> Option<usize> {
        self.length(index)??.checked_sub(1)
    }

    /// Reads a position that is the first if it is omitted.
    #[inline(always)]
    pub(super) fn start(&self, index: usize) -> Option<usize> {
        self.length(index)?.unwrap_or(1).checked_sub(1)
    }

    pub(super) fn character(&self, operand: &Expr) -> Option<u8> {
        match operand {
            Expr::Integer(digit @ 0..=9) => Some(b'0' + *digit as u8),
            _ if let &[byte] = self.machine.narrow(operand, &mut Line::new())? => Some(byte),
            _ => None,
        }
    }

    #[inline(always)]
    pub(super) fn pad(&self, index: usize) -> Option<u8> {
        self.get(index).map_or(Some(b' '), |pad| self.character(pad))
    }
}
