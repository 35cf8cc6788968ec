//! Translates and runs Unicode Rexx programs.

pub mod translate;
