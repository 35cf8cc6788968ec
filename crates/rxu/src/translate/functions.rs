//! The built-in functions that the translator cares about.

/// Those that have a twin in the library, named with a `!` in front.
#[rustfmt::skip]
const TYPED: &[&str] = &[
    "ABBREV", "C2X", "CENTER", "CENTRE", "CHANGESTR", "CHARIN", "CHAROUT", "CHARS", "COMPARE",
    "COPIES", "COUNTSTR", "DATATYPE", "DELSTR", "DELWORD", "INSERT", "LASTPOS", "LEFT", "LENGTH",
    "LINEIN", "LINEOUT", "LINES", "LOWER", "OVERLAY", "POS", "REVERSE", "RIGHT", "SPACE", "STREAM",
    "STRIP", "SUBSTR", "SUBWORD", "TRANSLATE", "UPPER", "VERIFY", "WORD", "WORDINDEX", "WORDLENGTH",
    "WORDPOS", "WORDS",
];

/// Those that work on characters and have no such twin.
const BYTES_ONLY: &[&str] = &["BITAND", "BITOR", "BITXOR", "C2D", "D2C", "X2C", "XRANGE"];

pub(super) fn has_typed_twin(name: &[u8]) -> bool {
    find(TYPED, name).is_some()
}

pub(super) fn bytes_only(name: &[u8]) -> Option<&'static str> {
    find(BYTES_ONLY, name)
}

fn find(functions: &[&'static str], name: &[u8]) -> Option<&'static str> {
    functions.iter().copied().find(|function| function.as_bytes() == name)
}
