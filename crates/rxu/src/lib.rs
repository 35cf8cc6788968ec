#![doc = include_str!("../README.md")]

pub mod source;
pub mod translate;
