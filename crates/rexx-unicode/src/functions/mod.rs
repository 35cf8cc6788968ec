//! The Rexx string functions, as methods of [`RexxString`].

mod case;
mod code_points;
mod compare;
mod edit;
mod extract;
mod matching;
mod normalize;
mod offsets;
mod operands;
mod search;
mod segments;
mod set;
mod translate;
mod width;
mod words;

pub use self::code_points::CodePointFormat;
pub use self::extract::Ends;
pub use self::matching::Case;
pub use self::normalize::NormalForm;
pub use self::offsets::Offsets;
pub use self::search::Verify;
pub use self::width::Alignment;
