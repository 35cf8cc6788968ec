//! Runs the built programs from outside, as a user would.

mod cases;
mod command_line;
mod examples;
mod inspect_tokens;
mod rxtool;
mod sandbox;
