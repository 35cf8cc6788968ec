//! Works out which kind of routine each call names.

use foldhash::HashSet;

use super::{Category, Chain, Subcategory};

/// Sorted, for a binary search.
#[rustfmt::skip]
const BUILTINS: &[&str] = &[
    "ABBREV", "ABS", "ADDRESS", "ARG", "B2X", "BEEP", "BITAND", "BITOR", "BITXOR", "C2D", "C2X",
    "CENTER", "CENTRE", "CHANGESTR", "CHARIN", "CHAROUT", "CHARS", "COMPARE", "CONDITION",
    "COPIES", "COUNTSTR", "D2C", "D2X", "DATATYPE", "DATE", "DELSTR", "DELWORD", "DIGITS",
    "DIRECTORY", "ENDLOCAL", "ERRORTEXT", "FILESPEC", "FORM", "FORMAT", "FUZZ", "GC", "INSERT",
    "LASTPOS", "LEFT", "LENGTH", "LINEIN", "LINEOUT", "LINES", "LOWER", "MAX", "MIN", "OVERLAY",
    "POS", "QUALIFY", "QUEUED", "RANDOM", "REVERSE", "RIGHT", "RXFUNCADD", "RXFUNCDROP",
    "RXFUNCQUERY", "RXQUEUE", "SETLOCAL", "SIGN", "SOURCELINE", "SPACE", "STREAM", "STRIP",
    "SUBSTR", "SUBWORD", "SYMBOL", "TIME", "TRACE", "TRANSLATE", "TRUNC", "UPPER", "USERID",
    "VALUE", "VAR", "VERIFY", "WORD", "WORDINDEX", "WORDLENGTH", "WORDPOS", "WORDS", "X2B", "X2C",
    "X2D", "XRANGE",
];

/// Refines the calls that the parser left as external, now that every label and routine is known.
pub(super) fn classify(chain: &mut Chain, source: &[u8]) {
    use Subcategory::*;

    let routines: HashSet<_> = chain.routines().map(|name| name.value(source).to_ascii_uppercase()).collect();
    for section in chain.elements.split_mut(|element| element.category == Category::ImplicitExit) {
        let labels: HashSet<_> = Chain::labels(section).map(|label| label.value(source)).collect();
        for call in section {
            let [internal, builtin, package] = match call.subcategory {
                Some(ExternalFunction) => [InternalFunction, BuiltinFunction, PackageFunction],
                Some(ExternalSubroutine) => [InternalSubroutine, BuiltinSubroutine, PackageSubroutine],
                _ => continue,
            };
            let name = call.value(source);
            if call.string_kind().is_none() && labels.contains(&name) {
                call.subcategory = Some(internal);
            } else if BUILTINS.binary_search_by(|builtin| builtin.as_bytes().cmp(&name)).is_ok() {
                call.subcategory = Some(builtin);
            } else if routines.contains(&name.to_ascii_uppercase()) {
                call.subcategory = Some(package);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn builtins_are_sorted() {
        assert!(super::BUILTINS.is_sorted());
    }
}
