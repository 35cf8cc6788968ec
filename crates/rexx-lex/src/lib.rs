//! Splits Rexx source into simple tokens.
