//! How names beyond ASCII are written in plain ooRexx.

use rexx_parse::elements::{CategorySet, Element, Subcategory};
use rexx_parse::{StringKind, symbol};

use super::site::Site;

/// Returns what stands for a symbol that is not all ASCII.
pub(super) fn spelling(element: Element, source: &[u8]) -> Option<Vec<u8>> {
    let text = element.text(source);
    if !CategorySet::SYMBOLS.contains(element.lexical_category()) || text.is_ascii() {
        return None;
    }
    // The line that closes a resource is data, and stays as it is.
    if element.subcategory() == Some(Subcategory::ResourceDelimiter) {
        return Some([b"\"", &*element.value(source), b"\""].concat());
    }
    symbol::ascii_spelling(text).map(String::into_bytes)
}

/// Respells a string that names a variable to SYMBOL, VAR or VALUE, so that ooRexx finds the
/// variable. The comment after it gives the embedded engine the string as it was written.
pub(super) fn quoted_spelling(site: Site<'_>, source: &[u8]) -> Option<Vec<u8>> {
    use StringKind::{Character, Codepoints, Graphemes, Text};

    let Site { element, .. } = site;
    if element.text(source).is_ascii() || !matches!(element.string_kind()?, Character | Codepoints | Graphemes | Text) {
        return None;
    }
    let callee = site.as_first_of_at_most_two_arguments()?;
    if !matches!(&*callee.value(source), b"SYMBOL" | b"VAR" | b"VALUE") {
        return None;
    }
    let name = element.value(source);
    let is_part = |byte: u8| byte.is_ascii_alphanumeric() || b".!?_".contains(&byte);
    let spelling = symbol::ascii_spelling(&name).filter(|spelling| spelling.bytes().all(is_part))?;
    Some([b"\"", spelling.as_bytes(), b"\"/*", &name, b"*/"].concat())
}
