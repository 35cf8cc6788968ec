//! Runs one program from start to end.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rexx_parse::Dialect;
use rexx_unicode::{RexxString, StringType};

use crate::condition::{self, Cause, error};
use crate::host::{Host, Preprocessor};
use crate::machine::{CallType, Io, Machine};
use crate::name::{name, upper_name};
use crate::value::Value;
use crate::{Error, Source, os};

/// The native stack that a program runs on. Only the part that it reaches takes up memory.
const STACK_SIZE: usize = 256 << 20;

/// The part of it that is kept for the deepest expression and for reporting error 11.
const STACK_RESERVE: usize = 16 << 20;

/// The settings for running a program.
///
/// ```
/// use rexx_run::{Engine, Source};
///
/// let outcome = Engine::new().with_argument("6").with_argument("7").run("times", Source::new("Return Arg(1) * Arg(2)"))?;
/// assert_eq!(outcome.result().unwrap(), "42");
/// # Ok::<(), rexx_run::Error>(())
/// ```
#[derive(Default)]
pub struct Engine {
    host: Host,
    arguments: Vec<Vec<u8>>,
    stdin: Option<Box<dyn Read>>,
    stdout: Option<Box<dyn Write>>,
    stderr: Option<Box<dyn Write>>,
    halt: Arc<AtomicBool>,
}

impl Engine {
    /// Makes an engine for ooRexx that uses the standard streams of the process.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads all source in `dialect`.
    pub fn with_dialect(mut self, dialect: Dialect) -> Self {
        self.host.dialect = dialect;
        self
    }

    /// Passes called files and INTERPRET strings through `preprocessor`.
    pub fn with_preprocessor(mut self, preprocessor: impl Preprocessor + 'static) -> Self {
        self.host.preprocessor = Some(Box::new(preprocessor));
        self
    }

    /// Adds a function, which comes after the program's own routines and ahead of external ones.
    ///
    /// Its name ignores case. An omitted argument is `None`. A message that it fails with becomes
    /// error 40.900, which the program can trap. The [crate's example](crate) shows one.
    pub fn with_function(
        mut self,
        name: &str,
        function: impl FnMut(&[Option<RexxString>]) -> Result<RexxString, String> + 'static,
    ) -> Self {
        self.host.functions.insert(upper_name(name), Box::new(function));
        self
    }

    /// Adds an argument for the program.
    pub fn with_argument(mut self, argument: impl Into<Vec<u8>>) -> Self {
        self.arguments.push(argument.into());
        self
    }

    /// Passes `words` as a command line does: joined into one argument, and apart in `.SysCArgs`.
    pub fn with_command_line(mut self, words: impl IntoIterator<Item = impl Into<Vec<u8>>>) -> Self {
        self.host.command_words = words.into_iter().map(Into::into).collect();
        self.arguments =
            (!self.host.command_words.is_empty()).then(|| self.host.command_words.join(&b' ')).into_iter().collect();
        self
    }

    /// Replaces the standard input.
    pub fn with_stdin(mut self, stdin: impl Read + 'static) -> Self {
        self.stdin = Some(Box::new(stdin));
        self
    }

    /// Replaces the standard output. It is written to on the program's thread alone, so output
    /// that is buffered waits for the end of the running clause.
    pub fn with_stdout(mut self, stdout: impl Write + 'static) -> Self {
        self.stdout = Some(Box::new(stdout));
        self
    }

    /// Replaces the standard error, to which TRACE writes.
    pub fn with_stderr(mut self, stderr: impl Write + 'static) -> Self {
        self.stderr = Some(Box::new(stderr));
        self
    }

    /// Raises HALT whenever `flag` is set, as by a signal handler or another thread.
    ///
    /// On Unix that also ends a wait for a pipe or a device, though not for a supplied stream.
    pub fn with_halt_flag(mut self, flag: Arc<AtomicBool>) -> Self {
        self.halt = flag;
        self
    }

    /// Runs a program. `path` names it in messages, and its folder is searched for the files that
    /// it calls; no such file need exist.
    ///
    /// # Errors
    ///
    /// The program had a syntax error or an error that it did not trap, or lost some output.
    pub fn run(self, path: impl AsRef<Path>, source: Source) -> Result<Outcome, Error> {
        let mut machine = Machine::new(self.host, Io::new(self.stdin, self.stdout, self.stderr, &self.halt), self.halt);
        let stack_size = stack_size();
        stacker::grow(stack_size, move || {
            let marker = 0_u8;
            machine.stack_floor = (&raw const marker).addr().saturating_sub(stack_size - STACK_RESERVE);
            let result =
                run_main(&mut machine, path.as_ref(), source, self.arguments).map_err(|unwind| machine.located(unwind));
            let finished = finish(&mut machine).map_err(|unwind| machine.located(unwind));
            match result.and_then(|result| finished.map(|()| result)).map_err(|unwind| *unwind.0) {
                Ok(result) => Ok(Outcome { result }),
                Err(Cause::Error(condition)) => Err(Error::new(&condition)),
                Err(_) => Ok(Outcome { result: None }),
            }
        })
    }
}

/// Takes less than the usual stack where a cap on memory would leave little for anything else.
fn stack_size() -> usize {
    let is_available = |size: &usize| Vec::<u8>::new().try_reserve_exact(4 * size).is_ok();
    [STACK_SIZE, STACK_SIZE / 4].into_iter().find(is_available).unwrap_or(2 * STACK_RESERVE)
}

fn run_main(
    machine: &mut Machine,
    path: &Path,
    source: Source,
    arguments: Vec<Vec<u8>>,
) -> condition::Result<Option<RexxString>> {
    let program = name(os::bytes(os::absolute(path).as_os_str()));
    let main = machine.load_program(&program, source, None)?;
    let ambient = if main.code.package.is_unicode { machine.default_type } else { StringType::Bytes };
    machine.arguments.extend(arguments.iter().map(|argument| Some(Value::text(argument, ambient))));
    if main.code.package.is_unicode {
        machine.host.arguments = arguments;
    }
    let result = machine.call_routine(&main, &program, CallType::Command, 0);
    machine.host.arguments.clear();
    result?.map(|result| machine.string_value(&result)).transpose()
}

/// Runs the UNINIT methods that are left, and writes out what is buffered.
fn finish(machine: &mut Machine) -> condition::Result<()> {
    let finalized = machine.collector.take_finalizable().into_iter().try_for_each(|object| machine.uninit(object));
    machine.io.finish().map_err(|loss| error!(48, 1, loss)).and(finalized)
}

/// How a program ended, when it was not by an error.
#[derive(Clone, Debug)]
pub struct Outcome {
    result: Option<RexxString>,
}

impl Outcome {
    /// Returns the value of the program's EXIT or RETURN, as a string.
    pub fn result(&self) -> Option<&RexxString> {
        self.result.as_ref()
    }

    /// Returns the status that a command should exit with: the low byte of a whole number, else 0.
    pub fn exit_status(&self) -> u8 {
        self.result.as_ref().and_then(|result| Value::from(result).to_whole()).unwrap_or(0) as u8
    }
}
