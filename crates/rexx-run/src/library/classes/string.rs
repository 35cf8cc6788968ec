//! The methods of String that are not among the built-in functions.

use rexx_parse::ast::{Operator, PrefixOperator};
use rexx_unicode::{RexxString, StringType};

use super::{Answer, Builtin, Native, class_receiver, instantiate, named};
use crate::heap::{Data, Result, Value, error};
use crate::library::Context;
use crate::library::functions::{ANY, Args, character_class};

macro_rules! operators {
    ($($operator:ident)*) => {
        &[$(Native(Operator::$operator.as_str(), 1, |c, this, a| operate(c, this, Operator::$operator, a)),)*]
    };
}

pub static OPERATORS: &[Native] = operators! {
    Or Xor And Equal NotEqual GreaterOrLess LessOrGreater Greater Less GreaterOrEqual LessOrEqual NotGreater NotLess
    StrictEqual StrictNotEqual StrictGreater StrictLess StrictGreaterOrEqual StrictLessOrEqual StrictNotGreater StrictNotLess
    Concatenate Blank Abuttal Add Subtract Multiply Divide IntegerDivide Remainder Power
};

pub static METHODS: &[Native] = &[
    Native("\\", 0, |c, this, _| c.prefix(PrefixOperator::Not, &text(this)?.into()).map(Some)),
    Native("?", 2, choose),
    Native("APPEND", 1, |c, this, a| operate(c, this, Operator::Concatenate, a)),
    Native("MAKEARRAY", 1, make_array),
    Native("MAKESTRING", 0, |_, this, _| Ok(Some(text(this)?.into()))),
    Native("SUBWORDS", 2, sub_words),
];

macro_rules! class_methods {
    ($($class:literal)*) => {&[
        $(Native($class, 0, |_, _, a| Ok(character_class($class.as_bytes()).map(|members| a.text(members)))),)*
        Native("CR", 0, |_, _, a| Ok(Some(a.text("\r")))),
        Native("NL", 0, |_, _, a| Ok(Some(a.text("\n")))),
        Native("NULL", 0, |_, _, a| Ok(Some(a.text("\0")))),
        Native("TAB", 0, |_, _, a| Ok(Some(a.text("\t")))),
        Native("NEW", ANY, new),
    ]};
}

pub static CLASS_METHODS: &[Native] =
    class_methods!("ALNUM" "ALPHA" "BLANK" "CNTRL" "DIGIT" "GRAPH" "LOWER" "PRINT" "PUNCT" "SPACE" "UPPER" "XDIGIT");

pub(super) fn text(this: &Value) -> Result<RexxString> {
    this.underlying_string().ok_or_else(|| error!(98, 914, this))
}

fn new(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (class, mut text) = (class_receiver(this)?, context.string_argument(args, 0)?);
    if let Some(ty) = StringType::ALL
        .into_iter()
        .rfind(|ty| class.is_subclass_of(&context.library.classes.get(Builtin::of_type(*ty))))
    {
        text = text.into_type(ty)?;
    }
    match &args.all()[1..] {
        [] if class.is_builtin => Ok(Some(text.into())),
        rest => instantiate(context, this, Some(Data::String(text)), rest),
    }
}

fn operate(context: &mut Context, this: &Value, operator: Operator, args: &Args<'_>) -> Answer {
    let this = text(this)?.into();
    match (operator, args.get(0)) {
        (Operator::Add, None) => context.prefix(PrefixOperator::Plus, &this),
        (Operator::Subtract, None) => context.prefix(PrefixOperator::Minus, &this),
        _ => context.binary(operator, &this, args.required(0)?),
    }
    .map(Some)
}

fn choose(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let choices = [named(args, 0, "true value")?, named(args, 1, "false value")?];
    Ok(Some(choices[usize::from(!context.logical(this, 901)?)].clone()))
}

pub(super) fn make_array(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let separator = args.optional_string(0)?;
    let pieces = context.typing().cut(&text(this)?, |text| match &separator {
        Some(separator) => text.split(separator),
        None => Ok(text.lines().collect()),
    })?;
    Ok(Some(context.new_array(pieces.into_iter().map(Value::String))))
}

pub(super) fn sub_words(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (first, count) = (args.start(0)?, args.optional_length(1)?.unwrap_or(usize::MAX));
    let words = context.typing().cut(&text(this)?, |text| Ok(text.words().skip(first).take(count).collect()))?;
    Ok(Some(context.new_array(words.into_iter().map(Value::String))))
}
