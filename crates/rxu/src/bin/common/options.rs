//! Options in the style of TUTOR's programs: one dash or two, in any case, ahead of the operands.

use std::ffi::OsString;

/// Parses the command line, or returns the message for an option that is wrong.
///
/// The first operand and all that follows it go to the command's trailing positional argument.
pub fn parse<T: clap::Parser>() -> Result<T, String> {
    let command = T::command();
    let mut given = std::env::args_os();
    let mut rewritten: Vec<OsString> = given.next().into_iter().collect();
    let mut first_operand = None;
    while let Some(argument) = given.next() {
        let text = argument.to_string_lossy();
        let Some(option) = text.strip_prefix('-').filter(|option| !option.is_empty()) else {
            first_operand = Some(argument);
            break;
        };
        if option == "-" {
            break;
        }
        let word = option.strip_prefix('-').unwrap_or(option).to_lowercase();
        let is_named = |known: &&clap::Arg| {
            known.get_long().into_iter().chain(known.get_all_aliases().unwrap_or_default()).any(|name| name == word)
        };
        let known = command.get_arguments().find(is_named).ok_or_else(|| format!("Invalid option '{text}'."))?;
        rewritten.push(format!("--{word}").into());
        if known.get_action().takes_values() {
            rewritten.push(given.next().ok_or_else(|| format!("Option '{text}' needs a value."))?);
        }
    }
    let operands = first_operand.into_iter().chain(given);
    let arguments = rewritten.into_iter().chain(["--".into()]).chain(operands);
    T::try_parse_from(arguments).map_err(|error| error.to_string().lines().next().unwrap_or_default().to_owned())
}
