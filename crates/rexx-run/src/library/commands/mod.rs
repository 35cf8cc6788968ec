//! Running a command, with whatever is connected to it.

mod child;
mod internal;
mod redirection;

use rexx_stream::Standard;
use rexx_unicode::RexxString;

use super::Context;
use crate::heap::{Result, With, error};
use crate::name::Name;
use crate::vm::NO_SUCH_COMMAND;
use child::{Launcher, Plumbing};

/// Returns the return code, or `None` if there is no such environment.
pub fn run(context: &mut Context, environment: &Name, command: &RexxString, with: &[With]) -> Result<Option<i32>> {
    let Some(launcher) = Launcher::named(environment.as_bytes()) else { return Ok(None) };
    let [input, output, errors] =
        [0, 1, 2].map(|index| with.iter().find_map(|with| Some((with, with.redirections[index].as_ref()?))));
    let input = context.command_input(input)?;
    let output = context.command_target(output, Standard::Output)?;
    let errors = context.command_target(errors, Standard::Error)?;
    let is_merged = output.as_ref().zip(errors.as_ref()).is_some_and(|(output, errors)| output.is_same(errors));
    let targets = [output, errors.filter(|_| !is_merged)];
    targets.iter().flatten().try_for_each(|target| context.prepare_target(target))?;

    let (library, string_type) = (&mut context.library, command.string_type());
    // No system can pass on what follows a NUL.
    let command = command.as_bytes().split(|byte| *byte == 0).next().unwrap_or_default();
    library.io.flush();
    let (code, captured) = match internal::run(command, string_type, &mut library.process) {
        Some(code) => (code, Default::default()),
        None => {
            let input = input.or_else(|| library.io.is_supplied(Standard::Input).then(Vec::new));
            let plumbing = Plumbing { input, captures: targets.each_ref().map(Option::is_some), is_merged };
            let ended = library.io.streams.lend_input(|| launcher.run(command, &library.process, plumbing));
            ended.map_err(|error| error!(98, 923, error.to_string()))?
        }
    };
    for (target, bytes) in targets.iter().zip(&captured) {
        target.iter().try_for_each(|target| context.deliver(target, bytes))?;
    }
    Ok(Some(code))
}
