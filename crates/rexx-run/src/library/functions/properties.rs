//! UNICODE, and the other ways to ask about code points and normal forms.

use rexx_unicode::{Alignment, Answer, CodePoint, Collator, Property, RexxString, UnicodeFunction};

use super::Body::{General, Text};
use super::unicode::quoted;
use super::{Args, Function};
use crate::heap::{Result, Unwind, Value, error};
use crate::library::Context;

pub static FUNCTIONS: &[Function] = &[
    Function("N2P", 1, 1, Text(0, name_to_code)),
    Function("P2N", 1, 1, Text(0, code_to_name)),
    Function("UNICODE", 2, 4, General(unicode)),
];

/// The methods of Codepoints and its subclasses.
pub static METHODS: &[Function] = &[
    Function("ISNFC", 1, 1, Text(0, |s, a| Ok(a.truth(s.is_nfc())))),
    Function("ISNFD", 1, 1, Text(0, |s, a| Ok(a.truth(s.is_nfd())))),
];

fn name_to_code(name: &RexxString, args: &Args<'_>) -> Result<Value> {
    Ok(args.text(CodePoint::from_name(name.as_bytes()).map(|code| code.to_string()).unwrap_or_default()))
}

fn code_to_name(code: &RexxString, args: &Args<'_>) -> Result<Value> {
    Ok(args.text(CodePoint::from_code(code.as_bytes()).map(CodePoint::name).unwrap_or_default()))
}

fn unicode(context: &mut Context, args: &Args<'_>) -> Result<Value> {
    let (subject, selector, detail) = (&*args.string(0)?, args.string(1)?, args.optional_string(2)?);
    let selects = |name: &str| selector.as_bytes().eq_ignore_ascii_case(name.as_bytes());
    if selects("fit") {
        return fit(subject, args);
    }
    if args.count() > 3 {
        return Err(error!(40, 4, "UNICODE", 3));
    }
    if selects("words") || selects("sentences") {
        if detail.is_some() {
            return Err(error!(40, 4, "UNICODE", 2));
        }
        let pieces = if selects("words") { subject.unicode_words()? } else { subject.sentences()? };
        return Ok(context.new_array(pieces.into_iter().map(Value::from)));
    }
    if selects("property") {
        let name = detail.ok_or_else(|| error!(40, 3, "UNICODE", 3))?;
        return property(subject, &name, args);
    }
    let function = UnicodeFunction::from_name(selector.as_bytes()).ok_or_else(|| not_found("Function", &selector))?;
    match (function, detail) {
        (_, None) => Ok(match function.apply(subject)? {
            Answer::Number(number) => args.number(number),
            Answer::String(string) => string.into(),
        }),
        (UnicodeFunction::SortKey, Some(locale)) => {
            let collator = Collator::for_locale(locale.as_bytes())
                .ok_or_else(|| error!(93, 900, quoted("Invalid locale", &locale)))?;
            Ok(collator.sort_key(subject)?.into())
        }
        (_, Some(_)) => Err(error!(40, 4, "UNICODE", 2)),
    }
}

fn fit(subject: &RexxString, args: &Args<'_>) -> Result<Value> {
    let columns = args.length(2)?;
    let alignment = match args.option(3, "LRC")? {
        Some(b'R') => Alignment::Right,
        Some(b'C') => Alignment::Center,
        _ => Alignment::Left,
    };
    Ok(subject.fit(columns, alignment)?.into())
}

fn property(code: &RexxString, name: &RexxString, args: &Args<'_>) -> Result<Value> {
    let code = CodePoint::from_code(code.as_bytes()).ok_or_else(|| error!(40, 900, quoted("Invalid code", code)))?;
    let property = Property::from_name(name.as_bytes()).ok_or_else(|| not_found("Property", name))?;
    Ok(args.text(code.property(property).as_bytes()))
}

fn not_found(kind: &str, name: &RexxString) -> Unwind {
    error!(93, 900, [&quoted(kind, name), &b" not found"[..]].concat())
}
