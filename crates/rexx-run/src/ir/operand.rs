//! What instructions read and write.

use std::num::NonZeroU16;

use crate::name::Name;

/// The number of a simple variable or a stem within its code body.
pub type Slot = u32;

/// The number of an intermediate result within its frame.
pub type Temporary = u32;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operand {
    Variable(Slot),
    Temporary(Temporary),
    /// A `whole` number that is small and not negative is also kept here, one higher, for arithmetic to read.
    Constant {
        index: u32,
        whole: Option<NonZeroU16>,
    },
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Variable(Slot),
    Temporary(Temporary),
}

impl From<Place> for Operand {
    fn from(place: Place) -> Self {
        match place {
            Place::Variable(slot) => Self::Variable(slot),
            Place::Temporary(temporary) => Self::Temporary(temporary),
        }
    }
}

/// Where the result of a call or a message goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    /// There must be one.
    Place(Place),
    /// To RESULT, which is dropped if there is none.
    Result,
    /// To a temporary, which is left empty if there is none.
    Optional(Temporary),
    Nowhere,
    /// To the native code that made the call.
    Native,
}

/// An argument list, in which `None` is omitted.
///
/// Argument `n` owns the temporary `first + n`. One that has to be worked out is left there, which is
/// also where a routine or a method that is written in Rexx finds its arguments.
pub struct Arguments {
    pub first: Temporary,
    /// Whether any of them is worked out.
    pub has_temporaries: bool,
    pub operands: Box<[Option<Operand>]>,
}

/// A variable of any kind.
pub enum Variable {
    Simple(Slot),
    Stem(Slot),
    Compound(Compound),
}

pub struct Compound {
    pub stem: Slot,
    pub parts: Box<[TailPart]>,
}

pub enum TailPart {
    Variable(Slot),
    Whole(i64),
    Text(Name),
    /// A whole tail that TRACE has worked out already.
    Temporary(Temporary),
}

/// An entry in the list of DROP, EXPOSE, PROCEDURE EXPOSE or UPPER.
pub struct Listed {
    pub variable: Variable,
    /// Whether its value lists more variables.
    pub is_indirect: bool,
}
