//! Whatever a string has been through, it equals a fresh conversion of its bytes.

use proptest::prelude::*;
use rexx_unicode::{RexxString, StringType};

use crate::model::{assert_is, characters, converted, for_any, string_type, subject, text};

#[derive(Clone, Debug)]
enum Step {
    Append { tail: Vec<u8>, tail_type: StringType, blank: bool, result: Option<StringType> },
    AppendAll(Vec<(bool, Vec<u8>)>),
    Overlay { new: Vec<u8>, start: usize, in_place: bool },
    Delete(usize, usize),
    Refill { source: Vec<u8>, start: usize, end: usize },
    Drop(usize),
    Keep(usize),
    Convert(StringType),
    Reserve(usize),
    Share,
}

fn step() -> impl Strategy<Value = Step> {
    let fragment = prop::sample::select(vec![vec![0xC3], vec![0xA9], vec![0xCC], vec![0x81, b'a']]);
    let tail = prop_oneof![12 => text(2), 3 => text(20), 1 => fragment];
    let result = prop::option::weighted(0.2, string_type());
    prop_oneof![
        5 => prop::collection::vec((any::<bool>(), tail.clone()), 0..4).prop_map(Step::AppendAll),
        10 => (prop_oneof![4 => tail.clone(), 1 => text(90)], 0..300_usize, any::<bool>())
            .prop_map(|(new, start, in_place)| Step::Overlay { new, start, in_place }),
        2 => (0..200_usize, 0..90_usize).prop_map(|(start, count)| Step::Delete(start, count)),
        1 => (subject(), 0..9_usize, 0..400_usize).prop_map(|(source, start, end)| Step::Refill { source, start, end }),
        10 => (tail, string_type(), prop::bool::weighted(0.2), result)
            .prop_map(|(tail, tail_type, blank, result)| Step::Append { tail, tail_type, blank, result }),
        3 => (0..12_usize).prop_map(Step::Drop),
        1 => (0..300_usize).prop_map(Step::Keep),
        2 => string_type().prop_map(Step::Convert),
        1 => (0..100_usize).prop_map(Step::Reserve),
        1 => Just(Step::Share),
    ]
}

#[test]
fn any_history_equals_a_fresh_conversion() {
    let steps = prop::collection::vec((step(), any::<bool>()), 1..16);
    for_any((subject(), string_type(), steps), |(start, mut current, steps)| {
        let mut string = RexxString::new(&start, current).unwrap();
        let mut bytes = converted(&start, current).unwrap();
        let mut shared = Vec::new();
        for (step, inspect) in steps {
            match step {
                Step::Append { tail, tail_type, blank, result } => {
                    let (tail, result) = (RexxString::ambient(&tail, tail_type), result.unwrap_or(current));
                    let joined = [&bytes, &b" "[..usize::from(blank)], tail.as_bytes()].concat();
                    let expected = converted(&joined, result);
                    assert_eq!(string.append(&tail, blank, result).is_ok(), expected.is_some());
                    if let Some(expected) = expected {
                        (bytes, current) = (expected, result);
                    }
                }
                Step::AppendAll(pieces) => {
                    let pieces: Vec<_> = pieces.iter().map(|(blank, piece)| (*blank, &piece[..])).collect();
                    let is_seamless = !current.is_unicode()
                        || pieces.iter().all(|(_, piece)| piece.is_ascii() && !piece.contains(&b'\r'));
                    assert_eq!(string.append_all(&pieces), is_seamless);
                    for (blank, piece) in pieces.into_iter().filter(|_| is_seamless) {
                        bytes.extend([&b" "[..usize::from(blank)], piece].concat());
                    }
                }
                Step::Overlay { new, start, in_place } if converted(&new, current).is_some() => {
                    let (mut list, new_list) = (characters(&bytes, current), characters(&new, current));
                    let (new, start) = (RexxString::from(new), start % (list.len() + 1));
                    list.splice(start..list.len().min(start + new_list.len()), new_list);
                    bytes = converted(&list.concat(), current).unwrap();
                    if !(in_place && string.overwrite_in_place(start, &new)) {
                        string = string.overlay(&new, start, None, None).unwrap();
                    }
                }
                Step::Overlay { new, start, .. } => assert!(!string.overwrite_in_place(start, &new.into())),
                Step::Delete(start, count) => {
                    let mut list = characters(&bytes, current);
                    list.drain(start.min(list.len())..(start + count).min(list.len()));
                    bytes = converted(&list.concat(), current).unwrap();
                    string = string.del_str(start, Some(count)).unwrap();
                }
                Step::Refill { source, start, end } => {
                    let source = RexxString::new(&source, current).unwrap();
                    source.offsets().piece_into(start..end, &mut string);
                    bytes = source.offsets().piece(start..end).as_bytes().to_vec();
                }
                Step::Drop(count) => {
                    string = string.slice(count, None);
                    bytes = characters(&bytes, current).into_iter().skip(count).flatten().collect();
                }
                Step::Keep(count) => {
                    string = string.slice(0, Some(count));
                    bytes = characters(&bytes, current).into_iter().take(count).flatten().collect();
                }
                Step::Convert(target) => {
                    string = string.into_ambient(target);
                    if let Some(expected) = converted(&bytes, target) {
                        (bytes, current) = (expected, target);
                    }
                }
                Step::Reserve(additional) => string.reserve(additional).unwrap(),
                Step::Share => {
                    shared.push((string.clone(), bytes.clone(), current));
                    assert!(string.is_shared() || bytes.len() <= 14);
                }
            }
            // Looking teaches the buffer things, so both what it knows and what it does not get used.
            if inspect {
                assert_is(&string, &bytes, current);
            }
        }
        shared.push((string, bytes, current));
        for (string, bytes, string_type) in shared {
            assert_is(&string, &bytes, string_type);
        }
    });
}

#[test]
fn composing_at_every_seam_is_linear() {
    let [letter, accent] = ["e", "\u{301}"].map(|piece| RexxString::bytes(piece.as_bytes()));
    let mut string = RexxString::empty(StringType::Text);
    for length in 1..200_000 {
        string.append(&letter, false, StringType::Text).unwrap();
        string.append(&accent, false, StringType::Text).unwrap();
        assert_eq!((string.len(), string.as_bytes().len()), (length, 2 * length));
    }
}

#[test]
fn marks_that_come_one_at_a_time_find_their_place() {
    let pieces = "aoαか\u{301}\u{302}\u{308}\u{313}\u{31B}\u{323}\u{327}\u{334}\u{344}\u{345}\u{F73}\u{3099}";
    let piece = prop::sample::select(pieces.chars().map(String::from).collect::<Vec<_>>());
    for_any(prop::collection::vec(piece, 0..60), |pieces| {
        let mut bytes = b"too long to be inline".to_vec();
        let mut string = RexxString::new(&bytes, StringType::Text).unwrap();
        for piece in pieces {
            string.append(&piece.parse().unwrap(), false, StringType::Text).unwrap();
            bytes.extend(piece.bytes());
            assert_is(&string, &converted(&bytes, StringType::Text).unwrap(), StringType::Text);
        }
    });
}

#[test]
fn suffixes_and_conversions_do_not_copy() {
    for string_type in StringType::ALL {
        let whole = RexxString::new("año 🇪🇸 ".repeat(100).as_bytes(), string_type).unwrap();
        let suffix = whole.slice(1, None).convert(StringType::Text).unwrap();
        assert_eq!(suffix.as_bytes().as_ptr_range().end, whole.as_bytes().as_ptr_range().end);
    }
}

/// Each of these loops would take minutes if it were quadratic.
#[test]
fn long_loops_are_linear() {
    const ROUNDS: usize = 100_000;
    for (piece, length) in [("\u{301}", 1), ("🇪", 1 + ROUNDS / 2), (" é", 1 + 2 * ROUNDS), ("\r\n", 1 + ROUNDS)] {
        let piece: RexxString = piece.parse().unwrap();
        let mut string: RexxString = "e".parse().unwrap();
        let mut sizes = (0, 0);
        for _ in 0..ROUNDS {
            string.append(&piece, false, StringType::Text).unwrap();
            sizes = (string.len(), string.word_count());
        }
        assert_eq!(sizes, (length, string.words().count()));
        assert!((0..length).all(|position| string.slice(position, Some(1)).len() == 1));
        assert!((0..sizes.1).rev().all(|number| !string.word(number).is_empty()));
        for left in (0..length).rev() {
            string = string.slice(1, None);
            assert_eq!(string.len(), left);
        }
    }
}

/// This would take minutes if each edit read the string again.
#[test]
fn overwriting_costs_what_it_changes() {
    const ROUNDS: usize = 30_000;
    for string_type in [StringType::Codepoints, StringType::Graphemes, StringType::Text] {
        let typed = |text: &str| RexxString::new(text.as_bytes(), string_type).unwrap();
        let (mut string, step) = (typed(&"é🇪🇸 ".repeat(ROUNDS)), typed("é🇪🇸 ").len());
        let letters = ["ж", "中", "x"].map(typed);
        for round in 0..ROUNDS {
            let new = &letters[if round % 100 == 0 { round % 3 } else { 0 }];
            assert!(string.overwrite_in_place(round * step, new));
            assert_eq!((&string.slice(round * step, Some(1)), string.len()), (new, ROUNDS * step));
            assert_eq!(string.word_count(), ROUNDS);
        }
    }
}
