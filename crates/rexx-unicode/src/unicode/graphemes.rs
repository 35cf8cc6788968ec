//! Extended grapheme cluster boundaries (UAX #29).
//!
//! A boundary depends only on the code point after it and on the text back to the previous
//! boundary. So a piece cut at boundaries divides as it did in the whole, and appending never moves
//! a boundary.

use unicode_segmentation::{GraphemeCursor, GraphemeIncomplete};

use super::{is_inert, utf8};

/// Returns the end of the cluster that starts at `start`.
#[inline]
pub(crate) fn cluster_end(text: &[u8], start: usize) -> usize {
    let text = &text[start..];
    let Some((mut before, mut offset)) = utf8::next(text, 0) else {
        return start;
    };
    while let Some((after, next)) = utf8::next(text, offset) {
        if breaks(text, offset, before, after) {
            break;
        }
        (before, offset) = (after, next);
    }
    start + offset
}

/// Tells whether `offset` lies between two clusters or at either end.
///
/// Within a run of flags this looks back to the start of the run, or of `text`.
#[inline]
pub(crate) fn is_boundary(text: &[u8], offset: usize) -> bool {
    utf8::is_boundary(text, offset)
        && neighbours(text, offset).is_none_or(|(before, after)| breaks(text, offset, before, after))
}

/// Returns a test for boundaries, to be given each offset from `start` on in turn. `previous` is the
/// last boundary before `start`, or 0, which keeps the look back short in a run of flags.
#[inline]
pub(crate) fn boundaries(text: &[u8], mut previous: usize, start: usize) -> impl FnMut(usize) -> bool {
    let mut latest = utf8::previous(text, start).map(|(character, _)| character);
    move |offset| {
        if !utf8::is_boundary(text, offset) {
            return false;
        }
        let after = utf8::next(text, offset).map(|(character, _)| character);
        let pair = std::mem::replace(&mut latest, after).zip(after);
        let is_boundary =
            pair.is_none_or(|(before, after)| breaks(&text[previous..], offset - previous, before, after));
        if is_boundary {
            previous = offset;
        }
        is_boundary
    }
}

/// Answers like [`is_boundary`], but only if that takes no table and no looking back.
#[inline]
pub(crate) fn is_boundary_quick(text: &[u8], offset: usize) -> Option<bool> {
    if !utf8::is_boundary(text, offset) {
        return Some(false);
    }
    neighbours(text, offset).map_or(Some(true), |(before, after)| breaks_quick(before, after))
}

#[inline]
fn neighbours(text: &[u8], offset: usize) -> Option<(char, char)> {
    Some((utf8::previous(text, offset)?.0, utf8::next(text, offset)?.0))
}

#[inline]
fn breaks(text: &[u8], offset: usize, before: char, after: char) -> bool {
    breaks_quick(before, after).unwrap_or_else(|| breaks_by_rules(text, offset, before, after))
}

#[inline]
fn breaks_quick(before: char, after: char) -> Option<bool> {
    (is_inert(before) && is_inert(after)).then_some((before, after) != ('\r', '\n'))
}

/// Shows the segmenter one pair, and then as many earlier code points as it asks for.
#[inline(never)]
fn breaks_by_rules(text: &[u8], offset: usize, before: char, after: char) -> bool {
    let mut pair = [0; 8];
    let middle = before.encode_utf8(&mut pair).len();
    let end = middle + after.encode_utf8(&mut pair[middle..]).len();
    let pair = str::from_utf8(&pair[..end]).unwrap_or_default();
    let pair_start = offset - middle;

    let mut cursor = GraphemeCursor::new(offset, text.len(), true);
    let mut context = utf8::chars_before(text, pair_start);
    loop {
        match cursor.is_boundary(pair, pair_start) {
            Err(GraphemeIncomplete::PreContext(_)) if let Some((start, earlier)) = context.next() => {
                cursor.provide_context(earlier.encode_utf8(&mut [0; 4]), start);
            }
            decision => return decision.unwrap_or(true),
        }
    }
}
