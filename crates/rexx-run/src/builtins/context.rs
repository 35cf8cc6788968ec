//! The functions through which a program looks at itself.

use super::Body::{General, Objects};
use super::{Args, Function};
use crate::condition::{Result, error, messages};
use crate::machine::Machine;
use crate::name::{SymbolKind, upper_name};
use crate::value::Value;

pub static FUNCTIONS: &[Function] = &[
    Function("ADDRESS", 0, 0, General(|machine, a| Ok(a.text(machine.settings.environments[0].as_bytes())))),
    Function("ARG", 0, 2, General(arg)),
    Function("CONDITION", 0, 1, General(condition)),
    Function("DIGITS", 0, 0, General(|_, a| Ok(a.number(a.numeric.digits as usize)))),
    Function("ERRORTEXT", 1, 1, General(error_text)),
    Function("FORM", 0, 0, General(|_, a| Ok(a.text(a.numeric.form.name())))),
    Function("FUZZ", 0, 0, General(|_, a| Ok(a.number(a.numeric.fuzz as usize)))),
    Function("GC", 0, 1, General(collect_garbage)),
    Function("SOURCELINE", 0, 1, General(source_line)),
    Function("SYMBOL", 1, 1, General(|machine, a| Ok(a.text(symbol_state(machine, a)?)))),
    Function("TRACE", 0, 1, General(trace)),
    Function("VALUE", 1, 3, Objects(value)),
    Function("VAR", 1, 1, General(|machine, a| Ok(a.truth(symbol_state(machine, a)? == "VAR")))),
];

/// Reads a number that counts from 1.
fn ordinal(args: &Args<'_>, index: usize) -> Result<Option<usize>> {
    let check =
        |whole: i64| usize::try_from(whole).ok().filter(|number| *number > 0).ok_or_else(|| args.invalid(index, 14));
    args.optional_whole(index)?.map(check).transpose()
}

fn arg(machine: &mut Machine, args: &Args<'_>) -> Result<Value> {
    let given = machine.current_arguments();
    let Some(number) = ordinal(args, 0)? else {
        return if args.get(1).is_some() { Err(args.missing(0)) } else { Ok(args.number(given.len())) };
    };
    let argument = given.get(number - 1).and_then(Option::as_ref);
    Ok(match args.letter(1)? {
        None | Some(b'N') => argument.cloned().unwrap_or_else(|| args.text("")),
        Some(b'E') => args.truth(argument.is_some()),
        Some(b'O') => args.truth(argument.is_none()),
        Some(b'A') => {
            let rest = given.get(number - 1..).unwrap_or_default().to_vec();
            machine.new_sparse_array(rest)
        }
        Some(_) => return Err(args.unknown_choice(1, "AENO")),
    })
}

fn condition(machine: &mut Machine, args: &Args<'_>) -> Result<Value> {
    const LETTERS: &str = "ACDEIORS";
    let letter = args.letter(0)?.unwrap_or(b'I');
    if !LETTERS.as_bytes().contains(&letter) {
        return Err(args.unknown_choice(0, LETTERS));
    }
    let Some(trapped) = machine.settings.trapped.clone() else {
        return Ok(if matches!(letter, b'A' | b'O') { Value::Nil } else { args.text("") });
    };
    let condition = &trapped.condition;
    Ok(match letter {
        b'A' => machine.additional_of(condition).unwrap_or(Value::Nil),
        b'C' => args.text(condition.name.as_bytes()),
        b'D' => condition
            .description
            .as_ref()
            .map_or_else(|| args.text(""), |description| machine.adopt(description.clone())),
        b'E' => condition.code.map_or_else(|| args.text(""), |code| args.number(code.minor.into())),
        b'I' => args.text(trapped.instruction()),
        b'O' => machine.condition_object(&trapped),
        b'R' => {
            machine.settings_mut().trapped = None;
            args.text("")
        }
        _ => args.text(match machine.settings.trap_for(condition.name.as_bytes()) {
            Some(trap) if trap.is_delayed => "DELAY",
            Some(_) => "ON",
            None => "OFF",
        }),
    })
}

fn error_text(_: &mut Machine, args: &Args<'_>) -> Result<Value> {
    match args.optional_whole(0)? {
        Some(major @ 0..=99) => Ok(args.text(messages::major_text(major as u8))),
        _ => Err(args.invalid(0, 903)),
    }
}

fn collect_garbage(machine: &mut Machine, args: &Args<'_>) -> Result<Value> {
    match args.letter(0)? {
        None => Ok(args.truth(false)),
        Some(b'F') => machine.collect_garbage(true).map(|()| args.truth(true)),
        Some(_) => Err(args.unknown_choice(0, "\"force\", \"Force\", \"f\", \"F\"")),
    }
}

fn source_line(machine: &mut Machine, args: &Args<'_>) -> Result<Value> {
    let listing = &machine.activation().code.package.listing;
    let Some(number) = ordinal(args, 0)? else { return Ok(args.number(listing.line_count())) };
    listing.line(number).map(|line| args.text(line)).ok_or_else(|| error!(40, 34, number, listing.line_count()))
}

fn symbol_state(machine: &mut Machine, args: &Args<'_>) -> Result<&'static str> {
    let symbol = args.string(0)?;
    Ok(match machine.named_variable(symbol.as_bytes()) {
        Some(variable) if machine.inspect(&variable)?.1 => "VAR",
        None if machine.symbol_kind(symbol.as_bytes()).is_none() => "BAD",
        _ => "LIT",
    })
}

fn trace(machine: &mut Machine, args: &Args<'_>) -> Result<Value> {
    let old = machine.settings.trace;
    if let Some(option) = args.optional_string(0)? {
        machine.set_trace(old.changed(option.as_bytes())?);
    }
    Ok(args.text(old.to_string()))
}

fn value(machine: &mut Machine, args: &Args<'_>) -> Result<Value> {
    let symbol = machine.string(args.required(0)?.clone())?;
    let (symbol, new) = (symbol.as_bytes(), args.get(1).cloned());
    if let Some(pool) = args.get(2) {
        let pool = machine.string(pool.clone())?;
        return match pool.as_bytes() {
            b"" => machine.exchange_global(&upper_name(symbol), new),
            pool if pool.eq_ignore_ascii_case(b"ENVIRONMENT") => exchange_environment_variable(machine, symbol, new),
            _ => Err(error!(40, 914, pool)),
        };
    }
    let Some(variable) = machine.named_variable(symbol) else {
        return match machine.symbol_kind(symbol).filter(|_| new.is_none()) {
            Some(SymbolKind::Environment) => machine.environment_symbol(&upper_name(&symbol[1..])),
            Some(_) => Ok(args.text(symbol.to_ascii_uppercase())),
            None => Err(args.invalid(0, 26)),
        };
    };
    let (old, _) = machine.inspect(&variable)?;
    new.map_or(Ok(()), |new| machine.assign(&variable, new))?;
    Ok(old)
}

fn exchange_environment_variable(machine: &mut Machine, variable: &[u8], new: Option<Value>) -> Result<Value> {
    let old = machine.verbatim(machine.process.environment_variable(variable).unwrap_or_default());
    match new {
        None => {}
        Some(Value::Nil) => machine.process.set_environment_variable(variable, None),
        Some(new) => {
            let new = machine.string(new)?;
            machine.process.set_environment_variable(variable, Some(new.as_bytes()));
        }
    }
    Ok(old)
}
