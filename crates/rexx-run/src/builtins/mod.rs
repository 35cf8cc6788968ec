//! The built-in functions, as rows in tables.

mod args;
mod context;
mod convert;
mod datatype;
pub mod encoding;
mod numeric;
mod process;
mod properties;
mod random;
mod stream;
mod text;
mod text_methods;
mod unicode;
mod utilities;

use rexx_unicode::{Case, RexxString, StringType};

pub use args::Args;
pub use convert::character_class;
pub use process::Process;
pub use utilities::left_out_utility;

use crate::condition::{Result, error};
use crate::machine::Machine;
use crate::name::{Name, name};
use crate::value::Value;

/// A row in a table: name, fewest arguments, most arguments, body.
pub struct Function(pub &'static str, pub usize, pub usize, pub Body);

impl Function {
    /// Whether a string that it gives has the type of its subject.
    fn makes_text(&self) -> bool {
        [text::FUNCTIONS, text_methods::FUNCTIONS].iter().any(|table| table.element_offset(self).is_some())
    }
}

/// As many arguments as a caller likes.
pub const ANY: usize = usize::MAX;

#[derive(Clone, Copy)]
pub enum Body {
    /// Works on the string at this place in the argument list, which is the receiver when it runs
    /// as a method. It numbers the other arguments as the method does.
    Text(usize, fn(&RexxString, &Args<'_>) -> Result<Value>),
    /// Like `Text`, for a first argument that should be a number and so is not printed first.
    Number(fn(&Value, &Args<'_>) -> Result<Value>),
    /// Needs the running program. Every argument has been made a string.
    General(fn(&mut Machine, &Args<'_>) -> Result<Value>),
    /// Like `General`, but takes any objects.
    Objects(fn(&mut Machine, &Args<'_>) -> Result<Value>),
}

/// A function, and the name that it was reached by.
#[derive(Clone, Copy)]
pub struct Callable {
    function: &'static Function,
    is_classic: bool,
}

fn find(tables: &[&'static [Function]], wanted: &[u8], is_classic: bool) -> Option<Callable> {
    let function = tables.iter().copied().flatten().find(|function| function.0.as_bytes() == wanted)?;
    Some(Callable { function, is_classic })
}

/// Finds a function that every program has.
pub fn classic_function(wanted: &[u8]) -> Option<Callable> {
    let tables = [
        text::FUNCTIONS,
        numeric::FUNCTIONS,
        convert::FUNCTIONS,
        datatype::FUNCTIONS,
        context::FUNCTIONS,
        stream::FUNCTIONS,
        process::FUNCTIONS,
    ];
    find(&tables, wanted, true)
}

/// Finds a function of RexxUtil by its upper-case name.
pub fn utility_function(wanted: &[u8]) -> Option<Callable> {
    find(utilities::TABLES, wanted, true)
}

/// Finds a function of `Unicode.cls`.
pub fn unicode_function(wanted: &[u8]) -> Option<Callable> {
    match wanted {
        [b'!', twin @ ..] => find(
            &[unicode::TRANSLATED, encoding::TRANSLATED, unicode::CONVERSIONS, text::FUNCTIONS, stream::FUNCTIONS],
            twin,
            false,
        ),
        _ => {
            find(&[unicode::CONVERSIONS, unicode::FUNCTIONS, encoding::FUNCTIONS, properties::FUNCTIONS], wanted, false)
        }
    }
}

impl Callable {
    /// Returns the name, without any `!`.
    pub fn name(self) -> &'static str {
        self.function.0
    }

    /// Returns whether it needs nothing but its arguments.
    pub fn is_pure(self) -> bool {
        matches!(self.function.3, Body::Text(..) | Body::Number(_))
    }

    /// Returns whether it was reached without a `!`, and so sees bytes.
    pub fn is_classic(self) -> bool {
        self.is_classic
    }

    #[inline]
    pub fn call(self, machine: &mut Machine, values: &mut [Option<Value>]) -> Result<Value> {
        let &Function(name, min, max, body) = self.function;
        if !(min..=max).contains(&values.len()) {
            return Err(if values.len() < min { error!(40, 3, name, min) } else { error!(40, 4, name, max) });
        }
        if !matches!(body, Body::Objects(_))
            && values.iter().any(|value| value.as_ref().is_some_and(|value| !value.is_string()))
        {
            for value in values.iter_mut().flatten() {
                *value = machine.string(value.clone())?.into();
            }
        }
        let args = Args::of_function(name, values, machine);
        if let Some(omitted) = values[..min].iter().position(Option::is_none) {
            return Err(args.missing(omitted));
        }
        match body {
            Body::Text(place, body) => {
                let subject = args.string(place)?;
                if self.is_classic && (subject.string_type() != StringType::Bytes || args.ambient != StringType::Bytes)
                {
                    return call_on_bytes(self.function, &subject, body, &args.without(place));
                }
                body(&subject, &args.without(place))
            }
            Body::Number(body) => body(args.required(0)?, &args.without(0)),
            Body::General(body) | Body::Objects(body) => body(machine, &args),
        }
    }
}

/// Runs a classic function where strings have types.
fn call_on_bytes(
    function: &Function,
    subject: &RexxString,
    body: fn(&RexxString, &Args<'_>) -> Result<Value>,
    args: &Args<'_>,
) -> Result<Value> {
    let makes_text = function.makes_text();
    Ok(match body(&subject.convert(StringType::Bytes)?, args)? {
        Value::String(result) if makes_text => result.into_ambient(args.ambient).into(),
        other => other,
    })
}

/// A function that is run as a method of a string.
#[derive(Clone, Copy)]
pub struct StringMethod {
    function: &'static Function,
    case: Case,
    /// Whether only Unicode Rexx has it, so that it sees the receiver's type even in plain code.
    is_unicode: bool,
}

impl StringMethod {
    /// Lists the methods of String, each under its name.
    pub fn classic() -> impl Iterator<Item = (Name, Self)> {
        let exact = Self::all(
            &[
                text::FUNCTIONS,
                text_methods::FUNCTIONS,
                numeric::FUNCTIONS,
                numeric::METHODS,
                convert::FUNCTIONS,
                convert::METHODS,
                datatype::FUNCTIONS,
            ],
            false,
        );
        exact.flat_map(|(message, method)| {
            let caseless = text_methods::CASELESS
                .contains(&method.function.0)
                .then(|| (name(format!("CASELESS{}", method.function.0)), Self { case: Case::Caseless, ..method }));
            std::iter::once((message, method)).chain(caseless)
        })
    }

    /// Lists the methods that the Unicode library adds or changes.
    pub fn unicode() -> impl Iterator<Item = (Name, Self)> {
        Self::all(&[unicode::TRANSLATED, unicode::METHODS], true)
    }

    /// Lists the methods that only the Unicode types have.
    pub fn well_formed() -> impl Iterator<Item = (Name, Self)> {
        Self::all(&[properties::METHODS], true)
    }

    fn all(tables: &[&'static [Function]], is_unicode: bool) -> impl Iterator<Item = (Name, Self)> + use<> {
        let functions: Vec<_> = tables
            .iter()
            .copied()
            .flatten()
            .filter(|function| matches!(function.3, Body::Text(..) | Body::Number(_)))
            .collect();
        functions.into_iter().map(move |function| (name(function.0), Self { function, case: Case::Exact, is_unicode }))
    }

    /// Runs the method. The receiver and the arguments must be strings.
    #[inline]
    pub fn call(self, machine: &Machine, receiver: &Value, values: &[Option<Value>]) -> Result<Value> {
        let &Function(_, _, max, body) = self.function;
        if values.len() >= max {
            return Err(error!(93, 902, max - 1));
        }
        let args = Args::of_method(values, machine).with_case(self.case);
        match (body, receiver) {
            (Body::Number(body), _) => body(receiver, &args),
            (Body::Text(_, body), _) if let Some(subject) = receiver.as_string() => {
                if !machine.typing().hides(&subject) || self.is_unicode {
                    return body(&subject, &args);
                }
                Ok(match body(&subject.convert(StringType::Bytes)?, &args)? {
                    Value::String(text) if self.function.makes_text() => {
                        text.into_type_or_bytes(subject.string_type()).into()
                    }
                    other => other,
                })
            }
            _ => Err(error!(98, 914, receiver)),
        }
    }
}
