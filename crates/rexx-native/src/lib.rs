#![doc = include_str!("../README.md")]

mod advice;
mod args;
mod channels;
mod classic;
mod entry;
mod functions;
mod open_stream;
mod regex;
mod reply;
#[allow(unsafe_code, reason = "this is the interface to C")]
mod saa;
