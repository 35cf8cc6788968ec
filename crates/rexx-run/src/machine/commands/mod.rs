//! Commands, and the ADDRESS instruction that says where they go.

mod child;
mod internal;
mod redirection;

use std::mem;

use rexx_unicode::RexxString;

use super::Machine;
use crate::code::{Address, Expr, Redirections};
use crate::condition::{Condition, Result, error};
use crate::name::{Name, name, upper_name};
use crate::stream::Standard;
use crate::value::Value;
use crate::variables::RC;
use child::{Launcher, Plumbing};

const MAX_ENVIRONMENT_NAME: usize = 250;

/// The return code of a command for an environment that does not exist.
const NO_SUCH_ENVIRONMENT: i32 = 30;

/// The return code, in shells and so here, of a command that cannot be started.
const NO_SUCH_COMMAND: i32 = 127;

/// How a command ended. The numbers are the values of `.rs`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    Failure = -1,
    Success = 0,
    Error = 1,
}

impl Status {
    fn of(code: i32) -> Self {
        match code {
            0 => Self::Success,
            NO_SUCH_COMMAND => Self::Failure,
            _ => Self::Error,
        }
    }
}

impl Machine {
    /// Runs a command, or an ADDRESS instruction in any of its forms.
    pub fn address(&mut self, address: &Address) -> Result<()> {
        let named = address.environment.as_ref().map(|environment| self.environment_name(environment)).transpose()?;
        match (&address.command, named) {
            (Some(command), environment) => {
                let environment = environment.unwrap_or_else(|| self.settings.environments[0].clone());
                self.command(&environment, command, address.redirections.as_deref())?;
            }
            (None, Some(environment)) => {
                let settings = self.settings_mut();
                if let Some(redirections) = &address.redirections {
                    settings.redirections.insert(upper_name(environment.as_bytes()), redirections.clone());
                }
                let [current, previous] = &mut settings.environments;
                *previous = mem::replace(current, environment);
            }
            (None, None) => self.settings_mut().environments.swap(0, 1),
        }
        Ok(())
    }

    fn environment_name(&mut self, expression: &Expr) -> Result<Name> {
        let text = self.evaluate_string(expression)?;
        match text.as_bytes() {
            long if long.len() > MAX_ENVIRONMENT_NAME => Err(error!(29, 1, MAX_ENVIRONMENT_NAME, long)),
            bytes => Ok(name(bytes)),
        }
    }

    fn command(&mut self, environment: &Name, command: &Expr, redirections: Option<&Redirections>) -> Result<()> {
        let trace = self.settings.trace;
        let is_traced = trace.shows_commands();
        if is_traced && !trace.shows_all() {
            self.trace_clause();
        }
        let command = self.evaluate_string(command)?;
        if is_traced {
            self.trace_line(">>>", command.as_bytes());
        }

        let (code, status) = match Launcher::named(environment.as_bytes()) {
            Some(launcher) => {
                let lasting = self.settings.redirections.get(&upper_name(environment.as_bytes())).cloned();
                let redirections = [redirections, lasting.as_deref()];
                let code = self.run_command(launcher, &command, redirections)?;
                (code, Status::of(code))
            }
            None => (NO_SUCH_ENVIRONMENT, Status::Failure),
        };
        let rc = Value::whole(code.into(), self.ambient);
        self.set_variable(RC, rc.clone());
        self.settings_mut().command_status = Some(status as i64);
        if status == Status::Success {
            return Ok(());
        }

        if trace.shows_errors() || (status == Status::Failure && trace.shows_failures()) {
            if !is_traced {
                self.trace_clause();
                self.trace_line(">>>", command.as_bytes());
            }
            self.trace_line("+++", format!("RC({code})").as_bytes());
        }
        let condition = if status == Status::Failure && self.settings.heeds("FAILURE") { "FAILURE" } else { "ERROR" };
        self.offer(Condition { rc: Some(rc.clone()), result: Some(rc), ..Condition::described(condition, command) })
    }

    /// Returns the return code. For each stream, the first of `redirections` to mention it counts.
    fn run_command(
        &mut self,
        launcher: Launcher,
        command: &RexxString,
        redirections: [Option<&Redirections>; 2],
    ) -> Result<i32> {
        let [input, output, errors] =
            [0, 1, 2].map(|index| redirections.iter().flatten().find_map(|with| with[index].as_ref()));
        let input = self.command_input(input)?;
        let output = self.command_target(output, Standard::Output)?;
        let errors = self.command_target(errors, Standard::Error)?;
        let is_merged = output.as_ref().zip(errors.as_ref()).is_some_and(|(output, errors)| output.is_same(errors));
        let targets = [output, errors.filter(|_| !is_merged)];
        targets.iter().flatten().try_for_each(|target| self.prepare_target(target))?;

        let string_type = command.string_type();
        // No system can pass on what follows a NUL.
        let command = command.as_bytes().split(|byte| *byte == 0).next().unwrap_or_default();
        self.io.flush();
        let (code, captured) = match internal::run(command, string_type, &mut self.process) {
            Some(code) => (code, Default::default()),
            None => {
                let input = input.or_else(|| self.io.is_supplied(Standard::Input).then(Vec::new));
                let plumbing = Plumbing { input, captures: targets.each_ref().map(Option::is_some), is_merged };
                let ended = self.io.streams.lend_input(|| launcher.run(command, &self.process, plumbing));
                ended.map_err(|error| error!(98, 923, error.to_string()))?
            }
        };
        for (target, bytes) in targets.iter().zip(&captured) {
            target.iter().try_for_each(|target| self.deliver(target, bytes))?;
        }
        Ok(code)
    }
}
