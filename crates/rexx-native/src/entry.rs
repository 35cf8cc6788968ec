//! The two ways in: the public functions, and the one call that `Unicode.cls` makes.

use rexx_unicode::{Case, StringType};

use crate::args::{Args, Function, Seen};
use crate::reply::{self, Reply, Result};
use crate::{channels, classic, functions, regex};

const TYPED: [(&str, StringType); 3] =
    [("RXUCODEPOINTS", StringType::Codepoints), ("RXUGRAPHEMES", StringType::Graphemes), ("RXUTEXT", StringType::Text)];

pub fn public_names() -> impl Iterator<Item = &'static str> {
    functions::PUBLIC.iter().map(|function| function.name).chain(TYPED.map(|(name, _)| name))
}

fn find(tables: &[&'static [Function]], name: &[u8]) -> Option<&'static Function> {
    tables.iter().copied().flatten().find(|function| name.eq_ignore_ascii_case(function.name.as_bytes()))
}

/// Runs a public function. The interface cannot say why one fails.
pub fn call(name: &[u8], arguments: &[Option<&[u8]>]) -> Option<Vec<u8>> {
    let (function, arguments, ty) = match TYPED.iter().find(|(typed, _)| name.eq_ignore_ascii_case(typed.as_bytes())) {
        Some((_, ty)) => (find(&[classic::FUNCTIONS], (*arguments.first()?)?)?, &arguments[1..], *ty),
        None => (find(&[functions::PUBLIC], name)?, arguments, StringType::Bytes),
    };
    Args::new(function, arguments, false, Case::Exact).run(Seen::Typed(ty)).ok().and_then(Reply::into_bytes)
}

/// Runs any function or method, and tags its result or its error as [`reply::tagged`] does.
///
/// The first argument is its name. The second is `F`, or `M` if the third is a receiver, and then a
/// [letter](Seen::from_letter) for the type of each of the next two.
pub fn invoke(arguments: &[Option<&[u8]>]) -> Option<Vec<u8>> {
    let [Some(name), Some([style, types @ ..]), arguments @ ..] = arguments else { return None };
    let (name, case) = name.strip_prefix(b"CASELESS").map_or((*name, Case::Exact), |name| (name, Case::Caseless));
    let function = find(
        &[
            classic::FUNCTIONS,
            classic::METHODS,
            functions::PUBLIC,
            functions::PRIVATE,
            channels::FUNCTIONS,
            regex::FUNCTIONS,
        ],
        name,
    )?;
    let args = Args::new(function, arguments, *style == b'M', case);
    let outcome: Result<Reply> = args.run(Seen::from_letter(*types.get(args.subject_place())?)?);
    Some(reply::tagged(outcome))
}
