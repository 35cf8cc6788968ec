//! Each function equals its plain definition over a list of characters, in all four types.

use std::ops::Range;

use icu_casemap::CaseMapper;
use proptest::prelude::*;
use rexx_unicode::{Case, Ends, Error, RexxString, StringType, Verify};

use crate::model::{self, Character, assert_is, characters, for_any, halves, is_blank, string_type, subject, text};

/// The arguments of a call, as strings and as lists of characters.
#[derive(Debug)]
struct Call {
    string_type: StringType,
    string: RexxString,
    list: Vec<Character>,
    /// Always BYTES, so that it has to be converted.
    other: RexxString,
    other_list: Vec<Character>,
    /// `list` and `other_list`, as a search sees them.
    haystack: Vec<Character>,
    needle: Vec<Character>,
    pad: RexxString,
    start: usize,
    length: Option<usize>,
    case: Case,
}

prop_compose! {
    fn call()(
        string_type in string_type(),
        bytes in subject(),
        skipped in 0..3_usize,
        unrelated in prop::option::of(text(4)),
        (from, count) in (0..8_usize, 0..4_usize),
        start in prop_oneof![0..6_usize, 0..200_usize],
        length in prop::option::of(prop_oneof![0..6_usize, 0..200_usize]),
        case in prop_oneof![Just(Case::Exact), Just(Case::Caseless)],
    ) -> Call {
        let list: Vec<_> = characters(&bytes, string_type).into_iter().skip(skipped).collect();
        let other = unrelated.unwrap_or_else(|| list[clamp(&list, from, Some(count))].concat());
        let pad = if string_type.is_unicode() && start % 2 == 0 { "·" } else { "*" };
        Call {
            string_type,
            string: RexxString::new(&bytes, string_type).unwrap().slice(skipped, None),
            haystack: halves(&list),
needle: halves(&characters(&other, string_type)),
list,
other_list: characters(&other, string_type),
            other: other.into(),
            pad: pad.parse().unwrap(),
            start,
            length,
            case,
        }
    }
}

fn clamp<T>(list: &[T], start: usize, length: Option<usize>) -> Range<usize> {
    start.min(list.len())..length.map_or(list.len(), |length| (start + length).min(list.len()))
}

impl Call {
    #[track_caller]
    fn check(&self, actual: Result<RexxString, Error>, parts: &[&[Character]]) {
        assert_is(&actual.unwrap(), &parts.concat().concat(), self.string_type);
    }

    fn pads(&self, count: usize) -> Vec<Character> {
        vec![self.pad.as_bytes().to_vec(); count]
    }

    fn padded(&self, list: &[Character], start: usize, length: Option<usize>) -> Vec<Character> {
        let taken = &list[clamp(list, start, length)];
        [taken, &self.pads(length.map_or(0, |length| length - taken.len()))].concat()
    }

    fn range(&self) -> Range<usize> {
        clamp(&self.list, self.start, self.length)
    }

    fn same(&self, left: &[Character], right: &[Character]) -> bool {
        let key = |character: &Character| match (self.case, self.string_type) {
            (Case::Exact, _) => character.clone(),
            (_, StringType::Bytes) => character.to_ascii_lowercase(),
            _ => CaseMapper::new().fold_string(str::from_utf8(character).unwrap()).as_bytes().to_vec(),
        };
        left.iter().map(key).eq(right.iter().map(key))
    }

    /// Returns the place in `haystack` of the character at `position`.
    fn place(&self, position: usize) -> usize {
        halves(&self.list[clamp(&self.list, 0, Some(position))]).len()
    }

    fn places(&self, positions: Range<usize>) -> Range<usize> {
        self.place(positions.start)..self.place(positions.end)
    }

    fn position(&self, place: usize) -> usize {
        (0..=self.list.len()).rfind(|&position| self.place(position) <= place).unwrap()
    }

    fn occurs_at(&self, place: usize, end: usize) -> bool {
        let found = self.haystack[..end].get(place..place + self.needle.len());
        found.is_some_and(|found| !found.is_empty() && self.same(found, &self.needle))
    }

    /// Returns what lies before, between and after the first `limit` occurrences of `other`.
    fn gaps(&self, limit: Option<usize>) -> Vec<&[Character]> {
        let (mut gaps, mut start, end) = (Vec::new(), 0, self.haystack.len());
        while limit != Some(gaps.len())
            && let Some(found) = (start..end).find(|&place| self.occurs_at(place, end))
        {
            gaps.push(&self.haystack[start..found]);
            start = found + self.needle.len();
        }
        gaps.push(&self.haystack[start..]);
        gaps
    }
}

#[test]
fn extracting() {
    for_any(call(), |call| {
        let Call { string, list, start, length, .. } = &call;
        let (start, length, pad, count) = (*start, *length, Some(&call.pad), list.len());
        call.check(Ok(string.slice(start, length)), &[&list[call.range()]]);
        call.check(string.substr(start, length, pad), &[&call.padded(list, start, length)]);
        call.check(string.left(start, pad), &[&call.padded(list, 0, Some(start))]);
        let (short, excess) = (start.saturating_sub(count), count.saturating_sub(start));
        call.check(string.right(start, pad), &[&call.pads(short), &list[excess..]]);
        call.check(
            string.center(start, pad),
            &[&call.pads(short / 2), &call.padded(list, excess / 2, Some(start - short / 2))],
        );

        let blanks = vec![b" ".to_vec(), b"\t".to_vec()];
        let (list, count) = (&call.haystack, call.haystack.len());
        for (set, members) in [(None, &blanks), (Some(&call.other), &call.needle)] {
            let first = list.iter().position(|item| !members.contains(item)).unwrap_or(count);
            let end = list.iter().rposition(|item| !members.contains(item)).map_or(0, |last| last + 1);
            call.check(string.strip(Ends::Leading, set), &[&list[first..]]);
            call.check(string.strip(Ends::Trailing, set), &[&list[..end]]);
            call.check(string.strip(Ends::Both, set), &[&list[first.min(end)..end]]);
        }
    });
}

#[test]
fn editing() {
    for_any(call(), |call| {
        let Call { string, list, other, other_list, .. } = &call;
        let (start, length, pad) = (call.start, call.length, Some(&call.pad));
        let (head, new) = (call.padded(list, 0, Some(start)), call.padded(other_list, 0, length));
        let tail = |skipped| &list[clamp(list, start + skipped, None)];
        call.check(string.insert(other, start, length, pad), &[&head, &new, tail(0)]);
        call.check(string.overlay(other, start, length, pad), &[&head, &new, tail(new.len())]);
        call.check(string.replace_at(other, start, length, pad), &[&head, other_list, tail(new.len())]);
        call.check(string.del_str(start, length), &[&list[..call.range().start], &list[call.range().end..]]);
        call.check(string.copies(start % 4), &vec![&list[..]; start % 4]);
        call.check(string.reverse(), &[&list.iter().rev().cloned().collect::<Vec<_>>()]);
        call.check(
            string.change_str(other, &call.pad, length, call.case),
            &[&call.gaps(length).join(&call.pads(1)[..])],
        );
    });
}

#[test]
fn translating() {
    for_any((call(), text(120), any::<bool>()), |(call, output, has_input)| {
        let mut outputs = characters(&output, call.string_type);
        if has_input && call.needle != call.other_list {
            outputs = halves(&outputs);
        }
        let position_of = |character: &Character| match (has_input, str::from_utf8(character)) {
            (true, _) => call.needle.iter().position(|input| input == character),
            (false, Ok(text)) => Some(text.parse::<char>().map_or(usize::MAX, |only| only as usize)),
            (false, Err(_)) => Some(usize::from(character[0])),
        };
        let mut expected = call.haystack.clone();
        for character in &mut expected[call.places(call.range())] {
            if let Some(position) = position_of(character) {
                *character = outputs.get(position).map_or(call.pad.as_bytes(), Vec::as_slice).to_vec();
            }
        }
        let input = has_input.then_some(&call.other);
        call.check(
            call.string.translate(Some(&output.into()), input, Some(&call.pad), call.start, call.length),
            &[&expected],
        );
    });
}

#[test]
fn changing_case() {
    for_any(call(), |call| {
        let (bytes, range) = (call.string.as_bytes(), call.range());
        let part = call.list[range.clone()].concat();
        let (upper, lower, folded) = if call.string_type.is_unicode() {
            let whole = str::from_utf8(bytes).unwrap();
            let folded = CaseMapper::new().fold_string(whole).into_owned();
            (str::from_utf8(&part).unwrap().to_uppercase().into(), whole.to_lowercase().into(), folded.into())
        } else {
            (part.to_ascii_uppercase(), bytes.to_ascii_lowercase(), bytes.to_ascii_lowercase())
        };
        call.check(
            call.string.upper(call.start, call.length),
            &[&call.list[..range.start], &[upper], &call.list[range.end..]],
        );
        call.check(call.string.lower(0, None), &[&[lower]]);
        call.check(call.string.fold_case(), &[&[folded]]);
    });
}

#[test]
fn searching() {
    for_any(call(), |call| {
        let Call { string, list, other, haystack, needle, .. } = &call;
        let (start, length, case, count) = (call.start, call.length, call.case, list.len());
        let position = |place: Option<usize>| Ok(place.map(|place| call.position(place)));
        let places = call.places(call.range());
        let first = places.clone().find(|&place| call.occurs_at(place, places.end));
        assert_eq!(string.pos(other, start, length, case), position(first));
        for (last, end) in [(None, count), (Some(start), count.min(start + 1))] {
            let places = call.places(length.map_or(0, |length| end.saturating_sub(length))..end);
            let found = places.clone().rfind(|&place| call.occurs_at(place, places.end));
            assert_eq!(string.last_pos(other, last, length, case), position(found));
        }
        assert_eq!(string.count_str(other, case), Ok(call.gaps(None).len() - 1));
        for (option, wanted) in [(Verify::Match, true), (Verify::NoMatch, false)] {
            let range = if other.is_empty() { clamp(list, start, None) } else { call.range() };
            let found = call.places(range).find(|&place| needle.contains(&haystack[place]) == wanted);
            assert_eq!(string.verify(other, option, start, length), position(found));
        }
        let end = haystack.len();
        assert_eq!(string.starts_with(other, case), Ok(call.occurs_at(0, end)));
        assert_eq!(string.ends_with(other, case), Ok(call.occurs_at(end.saturating_sub(needle.len()), end)));
        let character = call.places(start..start + 1);
        let is_there = character.clone().any(|place| call.occurs_at(place, end));
        assert_eq!(string.matches_at(start, other, 0, None, case), Ok(is_there));
        let is_member = |half| needle.chunks(1).any(|member| call.same(member, half));
        assert_eq!(string.match_char(start, other, case), Ok(haystack[character].chunks(1).any(is_member)));
    });
}

#[test]
fn comparing() {
    for_any(call(), |call| {
        let Call { string, list, other, other_list, .. } = &call;
        let (start, length, case) = (call.start, call.length, call.case);
        assert_eq!(string.equals(other, case), Ok(call.same(list, other_list)));
        let is_prefix = other_list.is_empty() || call.occurs_at(0, call.haystack.len());
        assert_eq!(string.abbrev(other, length, case), Ok(is_prefix && other_list.len() >= length.unwrap_or(0)));
        let longest = list.len().max(other_list.len());
        let at = |list, position| call.padded(list, position, Some(1));
        let difference = (0..longest).find(|&position| !call.same(&at(list, position), &at(other_list, position)));
        assert_eq!(string.compare(other, Some(&call.pad), case), Ok(difference));

        let compared = length.filter(|_| start < list.len().min(other_list.len()));
        let [left, right] = [list, other_list].map(|list| &list[clamp(list, start, compared)]);
        assert_eq!(string.compare_to(other, start, length, Case::Exact), Ok(left.concat().cmp(&right.concat())));
        assert_eq!(string.compare_to(other, start, length, case).unwrap().is_eq(), call.same(left, right));

        let normal_type = if call.string_type.is_unicode() { StringType::Text } else { StringType::Bytes };
        let normal = |string: &RexxString| RexxString::from(model::converted(string.as_bytes(), normal_type).unwrap());
        assert_eq!(string.compare_loosely(other), normal(string).compare_loosely(&normal(other)));
    });
}

#[test]
fn words() {
    for_any(call(), |call| {
        let Call { string, list, other_list, .. } = &call;
        let (number, count, end) = (call.start % 12, call.length, list.len());
        let ranges = model::words(list);
        let words: Vec<_> = ranges.iter().map(|word| &list[word.clone()]).collect();
        assert!(string.words().map(|word| word.as_bytes().to_vec()).eq(words.iter().map(|word| word.concat())));
        assert_eq!(string.word_index(number), ranges.get(number).map(|word| word.start));
        assert_eq!(string.word_length(number), words.get(number).map_or(0, |word| word.len()));
        call.check(string.space(number % 3, Some(&call.pad)), &[&words.join(&call.pads(number % 3)[..])]);
        call.check(string.space(1, None), &[&words.join(&b" ".to_vec())]);

        let chosen = clamp(&ranges, number, count);
        let covered = ranges[chosen.clone()].iter().cloned().reduce(|first, last| first.start..last.end);
        call.check(Ok(string.sub_word(number, count)), &[&list[covered.unwrap_or_default()]]);
        let start_of = |number: usize| ranges.get(number).map_or(end, |word| word.start);
        call.check(string.del_word(number, count), &[&list[..start_of(chosen.start)], &list[start_of(chosen.end)..]]);

        let phrase: Vec<_> = other_list.split(is_blank).filter(|word| !word.is_empty()).collect();
        let found = (number % 3..words.len()).find(|&first| {
            !phrase.is_empty()
                && phrase.len() <= words.len() - first
                && phrase.iter().zip(&words[first..]).all(|(wanted, word)| call.same(wanted, word))
        });
        assert_eq!(string.word_pos(&call.other, number % 3, call.case), Ok(found));
    });
}

#[test]
fn splitting() {
    for_any(call(), |call| {
        let call = Call { case: Case::Exact, ..call };
        let mut expected = if call.other.is_empty() { call.list.chunks(1).collect() } else { call.gaps(None) };
        expected.pop_if(|last| last.is_empty());
        let pieces = call.string.split(&call.other).unwrap();
        assert_eq!(pieces.len(), expected.len());
        for (piece, expected) in pieces.into_iter().zip(expected) {
            call.check(Ok(piece), &[expected]);
        }
        if let Ok(text) = call.string.to_str() {
            assert!(call.string.lines().eq(text.lines()));
        }
    });
}

#[test]
fn byte_offsets() {
    for_any(call(), |call| {
        let Call { string, haystack: list, .. } = &call;
        let offset_of = |place: usize| list.iter().take(place).map(Vec::len).sum::<usize>();
        let place_of = |offset| (0..=list.len()).rfind(|&place| offset_of(place) <= offset).unwrap();
        let bytes = call.start..call.length.unwrap_or(usize::MAX);
        let (first, end) = (place_of(bytes.start), place_of(bytes.end));
        let within = &list[first.min(end)..end];

        assert_eq!(string.offsets().offset_of(call.start), offset_of(call.place(call.start)));
        assert_eq!(string.offsets().position_of(bytes.start), call.position(first));
        call.check(Ok(string.offsets().piece(bytes.clone())), &[within]);
        let mut target = call.pad.copies(call.start).unwrap();
        string.offsets().piece_into(bytes.clone(), &mut target);
        call.check(Ok(target), &[within]);
        let word = model::words(within).first().map(|word| offset_of(first + word.start)..offset_of(first + word.end));
        assert_eq!(string.offsets().next_word(bytes.clone()), word);
        let found = (first..list.len()).find(|&position| call.occurs_at(position, list.len()));
        let found = found.map(|position| offset_of(position)..offset_of(position + call.needle.len()));
        assert_eq!(string.offsets().find(&call.other, bytes.start, call.case), Ok(found));
    });
}

#[test]
fn what_is_ill_formed_is_not_found() -> Result<(), Error> {
    let (text, high): (RexxString, _) = ("größe".parse()?, RexxString::from(Vec::from_iter(0x80..=0xFF)));
    let lead = RexxString::bytes(b"\xC3");
    assert_eq!(text.pos(&lead, 0, None, Case::Exact)?, None);
    assert_eq!(text.change_str(&lead, &text, None, Case::Exact)?, text);
    assert_eq!(text.verify(&lead, Verify::Match, 0, None)?, None);
    assert_eq!(text.verify(&high, Verify::Match, 0, None)?, Some(2));
    assert_eq!(text.translate(None, Some(&high), Some(&"?".parse()?), 0, None)?, "gr??e");
    assert!(text.change_str(&text, &lead, None, Case::Exact).is_err());
    Ok(())
}

#[test]
fn case_mapping_minds_its_context() -> Result<(), Error> {
    let code_points = |text: &str| RexxString::new(text.as_bytes(), StringType::Codepoints);
    assert_eq!(code_points("Σ")?.lower(0, None)?, "σ");
    assert_eq!(code_points("ΑΣΑ")?.lower(1, Some(1))?, "ΑσΑ");
    assert_eq!(code_points("ΑΣ.")?.lower(1, Some(1))?, "Ας.");
    assert_eq!(code_points("α\u{345}\u{301}β\u{345}")?.upper(0, None)?, "Α\u{301}ΙΒΙ");
    Ok(())
}

#[test]
fn translating_bytes_by_tables_of_every_size() {
    let bytes = |most| prop::collection::vec(any::<u8>(), 0..most);
    let input = prop_oneof![bytes(3), bytes(300), Just(Vec::from_iter(0..=u8::MAX))];
    for_any((bytes(60), bytes(300), input), |(subject, output, input)| {
        let expected = Vec::from_iter(subject.iter().map(|byte| match input.iter().position(|entry| entry == byte) {
            Some(position) => *output.get(position).unwrap_or(&b' '),
            None => *byte,
        }));
        let actual = RexxString::from(subject).translate(Some(&output.into()), Some(&input.into()), None, 0, None);
        assert_is(&actual.unwrap(), &expected, StringType::Bytes);
    });
}

#[test]
fn long_strings_differ_where_they_are_changed() {
    for_any((subject(), text(2), string_type(), 0..260_usize), |(bytes, new, string_type, position)| {
        let string = RexxString::new(&bytes, string_type).unwrap();
        let changed = string.insert(&new.into(), position.min(string.len()), None, None).unwrap();
        let [left, right] = [&string, &changed].map(|string| characters(string.as_bytes(), string_type));
        let at = |list: &[Character], position: usize| list.get(position).map_or(b" ".to_vec(), Clone::clone);
        let difference = (0..left.len().max(right.len())).find(|&position| at(&left, position) != at(&right, position));
        assert_eq!(string.compare(&changed, None, Case::Exact), Ok(difference));
    });
}
