//! The rows of the built-in classes' tables, and how each kind is called.

use super::{Answer, table};
use crate::heap::{ArgumentList, Value, borrowed, error};
use crate::library::Context;
use crate::library::functions::{Args, StringMethod};
use crate::name::Name;

/// A method: name, most arguments, and a body that is given the receiver and the arguments.
pub struct Native(pub &'static str, pub usize, pub fn(&mut Context, &Value, &Args<'_>) -> Answer);

/// A method that runs no code and makes no object, and so can work on operands where they lie.
pub struct Leaf(pub &'static str, pub usize, pub Takes, pub fn(&Value, &Args<'_>) -> Answer);

#[derive(Clone, Copy)]
pub enum Takes {
    Objects,
    /// The arguments from this one on are made strings first.
    StringsFrom(usize),
}

#[derive(Clone, Copy)]
pub enum Row {
    Native(&'static Native),
    Leaf(&'static Leaf),
    String(StringMethod),
}

impl Takes {
    #[inline(always)]
    fn first_string(self) -> usize {
        if let Self::StringsFrom(first) = self { first } else { usize::MAX }
    }
}

#[inline(always)]
fn are_strings(arguments: ArgumentList<'_>, first: usize) -> bool {
    arguments.get(first..).unwrap_or_default().iter().flatten().all(|argument| argument.is_string())
}

#[inline(always)]
fn counted<'a>(context: &Context, arguments: ArgumentList<'a>, most: usize) -> crate::heap::Result<Args<'a>> {
    if arguments.len() > most { Err(error!(93, 902, most)) } else { Ok(Args::of_method(arguments, context)) }
}

impl Row {
    /// Runs the method, unless that might take running code.
    #[inline(always)]
    pub fn try_call(self, context: &Context, this: &Value, arguments: ArgumentList<'_>) -> Option<Answer> {
        match self {
            Self::Leaf(&Leaf(_, most, takes, body)) if are_strings(arguments, takes.first_string()) => {
                Some(counted(context, arguments, most).and_then(|args| body(this, &args)))
            }
            Self::String(method) if this.is_string() && are_strings(arguments, 0) => {
                Some(method.call(context, this, arguments).map(Some))
            }
            _ => None,
        }
    }

    pub fn call(self, context: &mut Context, this: &Value, arguments: ArgumentList<'_>) -> Answer {
        match self {
            Self::Native(&Native(_, most, body)) => body(context, this, &counted(context, arguments, most)?),
            _ if let Some(answer) = self.try_call(context, this, arguments) => answer,
            Self::Leaf(&Leaf(_, most, takes, body)) => {
                let mut convert = |(index, argument): (usize, &Option<&Value>)| match argument.cloned() {
                    Some(object) if index >= takes.first_string() => {
                        context.string(object).map(|text| Some(text.into()))
                    }
                    other => Ok(other),
                };
                let values = arguments.iter().enumerate().map(&mut convert).collect::<Result<Vec<_>, _>>()?;
                body(this, &counted(context, &borrowed(&values), most)?)
            }
            Self::String(method) => {
                let (this, values) = (context.string(this.clone())?.into(), context.requested_strings(arguments)?);
                method.call(context, &this, &borrowed(&values)).map(Some)
            }
        }
    }

    /// Runs an UNKNOWN method without putting the arguments in an array, if it is one that can do without.
    pub fn call_unknown(
        self,
        context: &mut Context,
        this: &Value,
        message: &Name,
        arguments: ArgumentList<'_>,
    ) -> Option<Answer> {
        match self {
            Self::Native(row) if table::UNKNOWN.element_offset(row).is_some() => {
                Some(table::entry_message(context, this, message, arguments))
            }
            _ => None,
        }
    }
}
