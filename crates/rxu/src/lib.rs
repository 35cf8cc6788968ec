//! Translates and runs Unicode Rexx programs.
