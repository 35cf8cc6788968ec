//! RexxUtil, which needs no loading.

/// Makes a row for a function that counts its arguments as a native routine does.
macro_rules! utility {
    ($name:literal, $min:literal, $max:literal, $body:expr) => {
        $crate::library::functions::Function(
            $name,
            0,
            $crate::library::functions::ANY,
            $crate::library::functions::Body::Objects(|context, args| {
                $crate::library::functions::utilities::run(context, args, $min, $max, $body)
            }),
        )
    };
}

mod file;
mod search;
mod stem;
mod system;
mod terminal;
mod wildcard;

use std::path::PathBuf;

use super::{Args, Function};
use crate::heap::{Result, Value, error};
use crate::library::{Context, files};

pub static TABLES: &[&[Function]] =
    &[file::FUNCTIONS, search::FUNCTIONS, stem::FUNCTIONS, system::FUNCTIONS, terminal::FUNCTIONS];

/// The rest of ooRexx's RexxUtil, each without its `Sys`.
const LEFT_OUT: &str = "AddRexxMacro ClearRexxMacroSpace CloseEventSem CloseMutexSem CreateEventSem CreateMutexSem \
    CreatePipe DropRexxMacro DumpVariables Fork FormatMessage GetMessage GetMessageX LoadRexxMacroSpace OpenEventSem \
    OpenMutexSem PostEventSem QueryRexxMacro ReleaseMutexSem ReorderRexxMacro RequestMutexSem ResetEventSem \
    SaveRexxMacroSpace SetFileDateTime SetPriority Wait WaitEventSem";

/// Returns the usual spelling of an upper-case name, if it is that of a function that only ooRexx has.
pub fn left_out_utility(wanted: &[u8]) -> Option<String> {
    let wanted = wanted.strip_prefix(b"SYS")?;
    LEFT_OUT.split(' ').find(|name| name.as_bytes().eq_ignore_ascii_case(wanted)).map(|name| format!("Sys{name}"))
}

fn run(
    context: &mut Context,
    args: &Args<'_>,
    min: usize,
    max: usize,
    body: fn(&mut Context, &Args<'_>) -> Result<Value>,
) -> Result<Value> {
    match (0..min).find(|index| args.get(*index).is_none()) {
        Some(omitted) => Err(error!(88, 901, omitted + 1)),
        None if args.count() > max => Err(error!(88, 922, max)),
        None => body(context, args),
    }
}

/// Reads a file name, and puts all that the program has written in the file system.
fn path(context: &mut Context, args: &Args<'_>, index: usize) -> Result<PathBuf> {
    let name = context.string_argument(args, index)?;
    context.library.io.flush();
    Ok(files::named(name.as_bytes(), name.string_type()))
}

/// Reads an option that starts with one of two letters. The first is the default.
fn either(args: &Args<'_>, index: usize, letters: [u8; 2], function: &str, role: &str) -> Result<u8> {
    match args.letter(index)? {
        Some(letter) if !letters.contains(&letter) => {
            let choices =
                format!("'{}' or '{}'", char::from(letters[0].min(letters[1])), char::from(letters[0].max(letters[1])));
            Err(error!(40, 920, function, role, choices, args.required(index)?))
        }
        letter => Ok(letter.unwrap_or(letters[0])),
    }
}

fn positive(args: &Args<'_>, index: usize) -> Result<Option<usize>> {
    let read =
        |value: &Value| value.to_count().filter(|count| *count > 0).ok_or_else(|| error!(88, 905, index + 1, value));
    args.get(index).map(read).transpose()
}
