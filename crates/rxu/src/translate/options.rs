//! The name after `Options DefaultEncoding`, which Rexx would take for a subtraction.

use rexx_parse::Span;
use rexx_parse::elements::{Category, Element};
use rexx_unicode::encoding::Encoding;

/// Finds the bare names of encodings in the expression of an OPTIONS instruction, last first.
///
/// A symbol that names no encoding stays a variable.
pub(super) fn bare_encodings(rest_of_section: &[Element], source: &[u8]) -> Vec<Span> {
    let clause = rest_of_section.iter().take_while(|element| element.category() != Category::EndOfClause);
    let is_token = |element: &&Element| {
        !element.is_ignorable() && !matches!(element.category(), Category::Blank | Category::Abuttal)
    };
    let tokens = clause.filter(is_token);
    let is_option = |element: &Element| {
        let value = element.value(source);
        let last_word = value.trim_ascii_end().rsplit(u8::is_ascii_whitespace).next();
        last_word.is_some_and(|word| word.eq_ignore_ascii_case(b"DEFAULTENCODING"))
    };
    let pairs = tokens.clone().zip(tokens.skip(1)).filter(|(option, _)| is_option(option));
    let mut names: Vec<_> = pairs.filter_map(|(_, first)| bare_name(first.span().start, source)).collect();
    names.reverse();
    names
}

fn bare_name(start: u32, source: &[u8]) -> Option<Span> {
    let text = &source[start as usize..];
    let is_part = |at: usize| match text[at..] {
        [b'-', next, ..] => at > 0 && next.is_ascii_alphanumeric(),
        [byte, ..] => byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.'),
        [] => false,
    };
    let (name, rest) = text.split_at((0..).find(|at| !is_part(*at))?);
    let stands_alone = matches!(rest, [] | [..=b' ' | b';' | b',' | b'-', ..] | [b'/', b'*', ..]);
    let is_name = name.contains(&b'-') || name.eq_ignore_ascii_case(b"NONE") || Encoding::from_name(name).is_ok();
    (stands_alone && is_name).then(|| Span { start, end: start + name.len() as u32 })
}
