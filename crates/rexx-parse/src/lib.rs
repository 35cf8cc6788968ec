//! Parses ooRexx into a syntax tree and an element chain.
