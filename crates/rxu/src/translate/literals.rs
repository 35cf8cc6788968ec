//! How numbers and strings are written in plain ooRexx.

use std::borrow::Cow;

use rexx_parse::StringKind;
use rexx_parse::elements::Element;

use super::ctrl_z;

/// The function that gives a literal its type.
#[derive(Clone, Copy)]
pub(super) enum Wrapper {
    DefaultString,
    Bytes,
    Codepoints,
    Graphemes,
    Text,
}

impl Wrapper {
    pub(super) const ALL: [Self; 5] = [Self::DefaultString, Self::Bytes, Self::Codepoints, Self::Graphemes, Self::Text];

    pub(super) fn of(literal: Element) -> Self {
        match literal.string_kind() {
            None | Some(StringKind::Character) => Self::DefaultString,
            Some(StringKind::Hexadecimal | StringKind::Binary | StringKind::Bytes | StringKind::Unicode) => Self::Bytes,
            Some(StringKind::Codepoints) => Self::Codepoints,
            Some(StringKind::Graphemes) => Self::Graphemes,
            Some(StringKind::Text) => Self::Text,
        }
    }

    pub(super) fn name(self) -> &'static [u8] {
        match self {
            Self::DefaultString => b"!DS",
            Self::Bytes => b"Bytes",
            Self::Codepoints => b"Codepoints",
            Self::Graphemes => b"Graphemes",
            Self::Text => b"Text",
        }
    }
}

/// Which wrappers a label or routine would capture, so that they need their other name.
#[derive(Clone, Copy, Default)]
pub(super) struct Shadowed([bool; Wrapper::ALL.len()]);

impl Shadowed {
    /// Adds the wrappers whose upper-cased names are taken. `!DS` has no other name.
    pub(super) fn add(&mut self, is_taken: impl Fn(&[u8]) -> bool) {
        for &wrapper in &Wrapper::ALL[1..] {
            let mut buffer = [0; "CODEPOINTS".len()];
            let name = &mut buffer[..wrapper.name().len()];
            name.copy_from_slice(wrapper.name());
            name.make_ascii_uppercase();
            self.0[wrapper as usize] |= is_taken(name);
        }
    }

    pub(super) fn contains(self, wrapper: Wrapper) -> bool {
        self.0[wrapper as usize]
    }
}

pub(super) fn has_unicode_suffix(element: Element) -> bool {
    !matches!(element.string_kind(), None | Some(StringKind::Character | StringKind::Hexadecimal | StringKind::Binary))
}

/// Returns a literal that ooRexx reads as the same bytes.
pub(super) fn plain_spelling(literal: Element, source: &[u8]) -> Cow<'_, [u8]> {
    match literal.text(source) {
        _ if literal.string_kind() == Some(StringKind::Unicode) || ctrl_z::is_in_string(literal, source) => {
            quote(&literal.value(source)).into()
        }
        [quoted @ .., _suffix] if has_unicode_suffix(literal) => quoted.into(),
        text => text.into(),
    }
}

fn quote(value: &[u8]) -> Vec<u8> {
    if value.iter().any(u8::is_ascii_control) {
        let digits: String = value.iter().map(|byte| format!("{byte:02X}")).collect();
        return format!("\"{digits}\"X").into();
    }
    let pieces: Vec<_> = value.split(|&byte| byte == b'"').collect();
    [b"\"", &pieces.join(&b"\"\""[..])[..], b"\""].concat()
}
