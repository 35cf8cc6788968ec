//! Rexx strings of bytes, code points, graphemes or normalized text.
