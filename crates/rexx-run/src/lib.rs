//! An embeddable Rexx engine with Unicode strings.
