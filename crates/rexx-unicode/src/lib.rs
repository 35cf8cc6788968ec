//! Rexx strings of bytes, code points, graphemes or normalized text.

mod code_point;
mod u_string;

pub use code_point::CodePoint;
pub use u_string::{UStringError, decode_u_string};
