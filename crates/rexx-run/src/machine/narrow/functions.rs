//! The everyday string functions, on narrow strings.
//!
//! Each gives up on anything unusual, errors included, and leaves that to the real function.

use rexx_unicode::StringType;

use self::Body::{Count, Text};
use super::Line;
use super::operands::Operands;
use super::scan::{find, find_any, is_blank, words};
use crate::number::Number;
use crate::value::canonical_int;

/// A function that can also be sent to its subject as a method.
pub struct NarrowFunction {
    name: &'static str,
    /// The place of the subject among the arguments of the function.
    pub(super) subject: usize,
    /// How many other arguments it understands.
    most_operands: usize,
    /// Longer subjects go to the real function, which has an index of their words and shares their bytes.
    longest_subject: usize,
    pub(super) body: Body,
}

#[derive(Clone, Copy)]
pub(super) enum Body {
    Text(fn(&[u8], &Operands<'_>, &mut Line) -> Option<()>),
    Count(fn(&[u8], &Operands<'_>) -> Option<usize>),
}

const SHORT: usize = Line::CAPACITY;
const ANY: usize = usize::MAX;

const fn row(
    name: &'static str,
    subject: usize,
    most_operands: usize,
    longest_subject: usize,
    body: Body,
) -> NarrowFunction {
    NarrowFunction { name, subject, most_operands, longest_subject, body }
}

#[rustfmt::skip]
static FUNCTIONS: &[NarrowFunction] = &[
    row("ABBREV", 0, 2, ANY, Count(abbrev)),
    row("C2D", 0, 0, 4, Count(|s, _| Some(s.iter().fold(0, |sum, byte| sum << 8 | usize::from(*byte))))),
    row("CENTER", 0, 2, SHORT, Text(center)),
    row("CENTRE", 0, 2, SHORT, Text(center)),
    row("CHANGESTR", 1, 2, SHORT, Text(change_str)),
    row("COPIES", 0, 1, 1, Text(|s, a, line| line.pad(*s.first()?, a.length(0)??))),
    row("COUNTSTR", 1, 1, SHORT, Count(|s, a| a.character(a.get(0)?).map(|wanted| s.iter().filter(|byte| **byte == wanted).count()))),
    row("D2C", 0, 0, 3, Text(d2c)),
    row("D2X", 0, 1, SHORT, Text(d2x)),
    row("DATATYPE", 0, 0, SHORT, Text(|s, _, line| line.push(if Number::parse(s).is_some() { b"NUM" } else { b"CHAR" }))),
    row("DATATYPE", 0, 1, SHORT, Count(datatype)),
    row("DELSTR", 0, 2, SHORT, Text(del_str)),
    row("LASTPOS", 1, 1, SHORT, Count(|s, a| a.character(a.get(0)?).map(|wanted| place(s.iter().rposition(|byte| *byte == wanted))))),
    row("LEFT", 0, 2, ANY, Text(|s, a, line| fit(s, a.length(0)??, a.pad(1)?, line))),
    row("LENGTH", 0, 0, ANY, Count(|s, _| Some(s.len()))),
    row("LOWER", 0, 0, SHORT, Text(|s, _, line| line.push_mut(s).map(<[u8]>::make_ascii_lowercase))),
    row("OVERLAY", 1, 2, SHORT, Text(overlay)),
    row("POS", 1, 2, ANY, Count(|s, a| Some(place(find(s, a.start(1)?, a.text(0, &mut Line::new())?))))),
    row("REVERSE", 0, 0, SHORT, Text(|s, _, line| line.push_mut(s).map(<[u8]>::reverse))),
    row("RIGHT", 0, 2, ANY, Text(right)),
    row("SPACE", 0, 2, SHORT, Text(space)),
    row("STRIP", 0, 2, SHORT, Text(strip)),
    row("SUBSTR", 0, 3, ANY, Text(substr)),
    row("SUBWORD", 0, 2, SHORT, Text(sub_word)),
    row("TRANSLATE", 0, 0, SHORT, Text(upper)),
    row("UPPER", 0, 0, SHORT, Text(upper)),
    row("VERIFY", 0, 1, 32, Count(verify)),
    row("WORD", 0, 1, 100, Text(|s, a, line| line.push(&s[words(s).nth(a.position(0)?).unwrap_or_default()]))),
    row("WORDPOS", 1, 1, ANY, Count(word_pos)),
    row("WORDS", 0, 0, 100, Count(|s, _| Some(words(s).count()))),
    row("X2D", 0, 0, 7, Count(|s, _| s.iter().try_fold(0, |sum, digit| Some(sum << 4 | char::from(*digit).to_digit(16)? as usize)))),
];

impl NarrowFunction {
    /// Finds the function, or the method, that takes this many operands beside its subject.
    pub fn named(name: &[u8], operands: usize) -> Option<&'static Self> {
        FUNCTIONS.iter().find(|function| function.name.as_bytes() == name && operands <= function.most_operands)
    }

    /// Returns whether its result is other than a count.
    #[inline(always)]
    pub fn is_text(&self) -> bool {
        matches!(self.body, Text(_))
    }

    #[inline(always)]
    pub(super) fn admitted<'a>(&self, subject: &'a [u8]) -> Option<&'a [u8]> {
        (subject.len() <= self.longest_subject).then_some(subject)
    }
}

/// Counts an offset from 1, and nothing as 0.
#[inline(always)]
fn place(offset: Option<usize>) -> usize {
    offset.map_or(0, |offset| offset + 1)
}

/// Cuts `text` at an offset that may lie beyond it.
#[inline(always)]
fn split(text: &[u8], offset: usize) -> (&[u8], &[u8]) {
    text.split_at(offset.min(text.len()))
}

/// Writes `text`, cut or padded on the right.
#[inline(always)]
fn fit(text: &[u8], length: usize, pad: u8, line: &mut Line) -> Option<()> {
    line.push(split(text, length).0)?;
    line.pad(pad, length.saturating_sub(text.len()))
}

fn abbrev(subject: &[u8], operands: &Operands<'_>) -> Option<usize> {
    let (mut room, least) = (Line::new(), operands.length(1)?.unwrap_or(0));
    let short = operands.text(0, &mut room)?;
    Some((short.len() >= least && subject.starts_with(short)).into())
}

fn center(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let (length, pad) = (operands.length(0)??, operands.pad(1)?);
    let before = length.checked_sub(subject.len())? / 2;
    line.pad(pad, before)?;
    fit(subject, length - before, pad, line)
}

fn change_str(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let (mut old, mut new, mut done) = (Line::new(), Line::new(), 0);
    let (old, new) = (operands.text(0, &mut old)?, operands.text(1, &mut new)?);
    while let Some(found) = find(subject, done, old) {
        line.push(&subject[done..found])?;
        line.push(new)?;
        done = found + old.len();
    }
    line.push(&subject[done..])
}

fn d2c(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    // The result is BYTES whatever the ambient type is.
    let code = canonical_int(subject).filter(|_| operands.machine.ambient == StringType::Bytes)?;
    line.push_byte(u8::try_from(code).ok().filter(|_| operands.machine.settings.is_exact(code))?)
}

fn d2x(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let number = canonical_int(subject).filter(|number| *number >= 0 && operands.machine.settings.is_exact(*number))?;
    let length = operands.length(0)?.unwrap_or((number | 1).ilog2() as usize / 4 + 1);
    line.pad(b'0', length.saturating_sub(16))?;
    (0..length.min(16)).rev().try_for_each(|place| line.push_byte(hex_digit((number >> (4 * place)) as u8 & 15)))
}

fn hex_digit(value: u8) -> u8 {
    b"0123456789ABCDEF"[usize::from(value)]
}

fn datatype(subject: &[u8], operands: &Operands<'_>) -> Option<usize> {
    let is_all = |is_member: fn(&u8) -> bool| !subject.is_empty() && subject.iter().all(is_member);
    let holds = match operands.text(0, &mut Line::new())?.first()?.to_ascii_uppercase() {
        b'N' => Number::parse(subject).is_some(),
        b'W' => Number::parse(subject).is_some_and(|number| number.is_whole(operands.machine.settings.numeric.digits)),
        b'A' => is_all(u8::is_ascii_alphanumeric),
        b'L' => is_all(u8::is_ascii_lowercase),
        b'M' => is_all(u8::is_ascii_alphabetic),
        b'U' => is_all(u8::is_ascii_uppercase),
        _ => return None,
    };
    Some(holds.into())
}

fn del_str(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let (head, rest) = split(subject, operands.position(0)?);
    line.push(head)?;
    line.push(split(rest, operands.length(1)?.unwrap_or(rest.len())).1)
}

fn overlay(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let (mut room, start) = (Line::new(), operands.start(1)?);
    let new = operands.text(0, &mut room)?;
    fit(subject, start, b' ', line)?;
    line.push(new)?;
    line.push(split(subject, start + new.len()).1)
}

fn right(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let length = operands.length(0)??;
    line.pad(operands.pad(1)?, length.saturating_sub(subject.len()))?;
    line.push(&subject[subject.len().saturating_sub(length)..])
}

fn space(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let (count, pad, mut gap) = (operands.length(0)?.unwrap_or(1), operands.pad(1)?, 0);
    for word in words(subject) {
        line.pad(pad, std::mem::replace(&mut gap, count))?;
        line.push(&subject[word])?;
    }
    Some(())
}

fn strip(mut subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let ends = match operands.get(0) {
        Some(_) => operands.text(0, &mut Line::new())?.first()?.to_ascii_uppercase(),
        None => b'B',
    };
    let given = match operands.get(1) {
        Some(set) => Some(operands.character(set)?),
        None => None,
    };
    let is_stripped = |byte: &u8| given.map_or(is_blank(*byte), |given| given == *byte);
    if !matches!(ends, b'B' | b'L' | b'T') {
        return None;
    }
    while let ([first, rest @ ..], b'B' | b'L') = (subject, ends)
        && is_stripped(first)
    {
        subject = rest;
    }
    while let ([rest @ .., last], b'B' | b'T') = (subject, ends)
        && is_stripped(last)
    {
        subject = rest;
    }
    line.push(subject)
}

fn substr(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let rest = split(subject, operands.position(0)?).1;
    fit(rest, operands.length(1)?.unwrap_or(rest.len()), operands.pad(2)?, line)
}

fn sub_word(subject: &[u8], operands: &Operands<'_>, line: &mut Line) -> Option<()> {
    let (first, count) = (operands.position(0)?, operands.length(1)?.unwrap_or(usize::MAX));
    let span = words(subject).skip(first).take(count).reduce(|span, word| span.start..word.end);
    line.push(&subject[span.unwrap_or_default()])
}

fn upper(subject: &[u8], _: &Operands<'_>, line: &mut Line) -> Option<()> {
    line.push_mut(subject).map(<[u8]>::make_ascii_uppercase)
}

fn verify(subject: &[u8], operands: &Operands<'_>) -> Option<usize> {
    let mut room = Line::new();
    let set = operands.text(0, &mut room)?;
    Some(place(subject.iter().position(|byte| find_any(set, 0, [*byte]).is_none())))
}

fn word_pos(subject: &[u8], operands: &Operands<'_>) -> Option<usize> {
    let mut room = Line::new();
    let wanted = operands.text(0, &mut room).filter(|phrase| find_any(phrase, 0, [b' ', b'\t']).is_none())?;
    let mut from = 0;
    // Words are counted only once one has been found.
    while let Some(start) = find(subject, from, wanted) {
        let (before, after) = (&subject[..start], &subject[start + wanted.len()..]);
        if before.last().into_iter().chain(after.first()).all(|byte| is_blank(*byte)) {
            return Some(words(before).count() + 1);
        }
        from = find_any(subject, start, [b' ', b'\t']).unwrap_or(subject.len());
    }
    Some(0)
}
