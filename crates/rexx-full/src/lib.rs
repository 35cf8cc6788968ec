//! Merges simple Rexx tokens into full tokens and classifies clauses.
