//! The classic string functions and their kin among the methods, each one call of `rexx-unicode`.

use rexx_unicode::{Ends, RexxString, Verify};

use crate::args::{Args, Function, function, search};
use crate::reply::{Reply, Result};

pub static FUNCTIONS: &[Function] = &[
    function("ABBREV", [2, 3], |s, a| Reply::truth(s.abbrev(&a.string(0)?, a.optional_length(1)?, a.case)?)),
    function("CENTER", [2, 3], center),
    function("CENTRE", [2, 3], center),
    search("CHANGESTR", [3, 4], |s, a| Reply::typed(s.change_str(&a.string(0)?, &a.string(1)?, a.count(2)?, a.case))),
    function("COMPARE", [2, 3], |s, a| Reply::found(s.compare(&a.string(0)?, a.pad(1, s)?.as_ref(), a.case)?)),
    function("COPIES", [2, 2], |s, a| Reply::typed(s.copies(a.required(0, a.count(0)?)?))),
    search("COUNTSTR", [2, 2], |s, a| Reply::ambient(s.count_str(&a.string(0)?, a.case)?)),
    function("DELSTR", [1, 3], |s, a| Reply::typed(s.del_str(a.start(0)?, a.optional_length(1)?))),
    function("DELWORD", [2, 3], |s, a| Reply::typed(s.del_word(a.position(0)?, a.optional_length(1)?))),
    search("INSERT", [2, 5], |s, a| {
        Reply::typed(s.insert(&a.string(0)?, a.count(1)?.unwrap_or(0), a.optional_length(2)?, a.pad(3, s)?.as_ref()))
    }),
    search("LASTPOS", [2, 4], |s, a| {
        Reply::found(s.last_pos(&a.string(0)?, a.optional_position(1)?, a.optional_length(2)?, a.case)?)
    }),
    function("LEFT", [2, 3], |s, a| Reply::typed(s.left(a.length(0)?, a.pad(1, s)?.as_ref()))),
    function("LENGTH", [1, 1], |s, _| Reply::ambient(s.len())),
    function("LOWER", [1, 3], |s, a| Reply::typed(s.lower(a.start(0)?, a.optional_length(1)?))),
    search("OVERLAY", [2, 5], |s, a| {
        Reply::typed(s.overlay(&a.string(0)?, a.start(1)?, a.optional_length(2)?, a.pad(3, s)?.as_ref()))
    }),
    search("POS", [2, 4], |s, a| Reply::found(pos(s, a)?)),
    function("REVERSE", [1, 1], |s, _| Reply::typed(s.reverse())),
    function("RIGHT", [2, 3], |s, a| Reply::typed(s.right(a.length(0)?, a.pad(1, s)?.as_ref()))),
    function("SPACE", [1, 3], |s, a| Reply::typed(s.space(a.optional_length(0)?.unwrap_or(1), a.pad(1, s)?.as_ref()))),
    function("STRIP", [1, 3], strip),
    function("SUBSTR", [2, 4], |s, a| {
        Reply::typed(s.substr(a.position(0)?, a.optional_length(1)?, a.pad(2, s)?.as_ref()))
    }),
    function("SUBWORD", [2, 3], |s, a| Ok(Reply::Typed(s.sub_word(a.position(0)?, a.optional_length(1)?)))),
    function("TRANSLATE", [1, 6], translate),
    function("UPPER", [1, 3], |s, a| Reply::typed(s.upper(a.start(0)?, a.optional_length(1)?))),
    function("VERIFY", [2, 5], verify),
    function("WORD", [2, 2], |s, a| Ok(Reply::Typed(s.word(a.position(0)?)))),
    function("WORDINDEX", [2, 2], |s, a| Reply::found(s.word_index(a.position(0)?))),
    function("WORDLENGTH", [2, 2], |s, a| Reply::ambient(s.word_length(a.position(0)?))),
    search("WORDPOS", [2, 3], |s, a| Reply::found(word_pos(s, a)?)),
    function("WORDS", [1, 1], |s, _| Reply::ambient(s.word_count())),
];

pub static METHODS: &[Function] = &[
    function("[]", [2, 3], |s, a| Ok(Reply::Typed(s.slice(a.position(0)?, a.optional_length(1)?.or(Some(1)))))),
    function("COMPARETO", [2, 4], |s, a| {
        Reply::ambient(s.compare_to(&a.string(0)?, a.start(1)?, a.optional_length(2)?, a.case)? as i8)
    }),
    function("CONTAINS", [2, 4], |s, a| Reply::truth(pos(s, a)?.is_some())),
    function("CONTAINSWORD", [2, 3], |s, a| Reply::truth(word_pos(s, a)?.is_some())),
    function("ENDSWITH", [2, 2], |s, a| Reply::truth(s.ends_with(&a.string(0)?, a.case)?)),
    function("EQUALS", [2, 2], |s, a| Reply::truth(s.equals(&a.string(0)?, a.case)?)),
    function("ISNFC", [1, 1], |s, _| Reply::truth(s.is_nfc())),
    function("ISNFD", [1, 1], |s, _| Reply::truth(s.is_nfd())),
    function("MATCH", [3, 5], |s, a| {
        Reply::truth(s.matches_at(a.position(0)?, &a.string(1)?, a.start(2)?, a.optional_length(3)?, a.case)?)
    }),
    function("MATCHCHAR", [3, 3], |s, a| Reply::truth(s.match_char(a.position(0)?, &a.string(1)?, a.case)?)),
    function("REPLACEAT", [3, 5], |s, a| {
        Reply::typed(s.replace_at(&a.string(0)?, a.position(1)?, a.optional_length(2)?, a.pad(3, s)?.as_ref()))
    }),
    function("STARTSWITH", [2, 2], |s, a| Reply::truth(s.starts_with(&a.string(0)?, a.case)?)),
    function("SUBCHAR", [2, 2], |s, a| Ok(Reply::Typed(s.slice(a.position(0)?, Some(1))))),
    function("MAKEARRAY", [1, 2], |s, a| {
        joined(a.optional_string(0).map_or_else(|| Ok(s.lines().collect()), |separator| s.split(&separator))?)
    }),
    function("SUBWORDS", [1, 3], |s, a| {
        joined(s.words().skip(a.start(0)?).take(a.optional_length(1)?.unwrap_or(usize::MAX)))
    }),
];

fn center(subject: &RexxString, args: &Args<'_>) -> Result<Reply> {
    Reply::typed(subject.center(args.length(0)?, args.pad(1, subject)?.as_ref()))
}

fn pos(subject: &RexxString, args: &Args<'_>) -> Result<Option<usize>> {
    Ok(subject.pos(&args.string(0)?, args.start(1)?, args.optional_length(2)?, args.case)?)
}

fn strip(subject: &RexxString, args: &Args<'_>) -> Result<Reply> {
    let ends = match args.option(0, "BLT")? {
        b'L' => Ends::Leading,
        b'T' => Ends::Trailing,
        _ => Ends::Both,
    };
    Reply::typed(subject.strip(ends, args.optional_string(1).as_ref()))
}

fn translate(subject: &RexxString, args: &Args<'_>) -> Result<Reply> {
    let (output, input, pad) = (args.optional_string(0), args.optional_string(1), args.pad(2, subject)?);
    Reply::typed(subject.translate(
        output.as_ref(),
        input.as_ref(),
        pad.as_ref(),
        args.start(3)?,
        args.optional_length(4)?,
    ))
}

fn verify(subject: &RexxString, args: &Args<'_>) -> Result<Reply> {
    let option = if args.option(1, "NM")? == b'M' { Verify::Match } else { Verify::NoMatch };
    Reply::found(subject.verify(&args.string(0)?, option, args.start(2)?, args.optional_length(3)?)?)
}

fn word_pos(subject: &RexxString, args: &Args<'_>) -> Result<Option<usize>> {
    Ok(subject.word_pos(&args.string(0)?, args.start(1)?, args.case)?)
}

/// Makes one string of several: each has its size in bytes and a blank in front.
fn joined(pieces: impl IntoIterator<Item = RexxString>) -> Result<Reply> {
    let sized = |piece: RexxString| [format!("{} ", piece.as_bytes().len()).as_bytes(), piece.as_bytes()].concat();
    Ok(Reply::Ambient(pieces.into_iter().flat_map(sized).collect()))
}
