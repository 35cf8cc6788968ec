//! Keeps Ctrl-Z out of a translation, since ooRexx takes it for the end of the file anywhere.

use std::borrow::Cow;

use rexx_parse::elements::{Category, CategorySet, Chain, Element};

const CTRL_Z: u8 = 0x1A;

/// Returns whether this is a string that has to be written in hexadecimal.
pub(super) fn is_in_string(element: Element, source: &[u8]) -> bool {
    element.string_kind().is_some() && element.text(source).contains(&CTRL_Z)
}

/// Returns the source with a blank for each Ctrl-Z in a comment.
pub(super) fn blank_in_comments<'src>(source: &'src [u8], chain: &Chain) -> Cow<'src, [u8]> {
    if memchr::memchr(CTRL_Z, source).is_none() {
        return source.into();
    }
    let is_comment = |element: &&Element| {
        element.is_in(CategorySet::COMMENTS)
            || matches!(element.category(), Category::Shebang | Category::ResourceIgnoredData)
    };
    let mut blanked = source.to_vec();
    for comment in chain.elements().iter().filter(is_comment) {
        blanked[comment.span().range()].iter_mut().filter(|byte| **byte == CTRL_Z).for_each(|byte| *byte = b' ');
    }
    blanked.into()
}
