//! Runs the built programs from outside, as a user would.

mod cases;
mod command_line;
mod examples;
#[cfg(unix)]
mod halt;
mod inspect_tokens;
mod oorexx;
mod regina;
mod rxtool;
mod rxutry;
mod sandbox;
