//! `-engine oorexx`: runs a program on the installed ooRexx, with our native library.

mod child;
mod installation;
mod staging;

use std::env;
use std::ffi::OsString;
use std::fs;
use std::io;
use std::path::{self, Path, PathBuf};
use std::process::{Command, ExitCode};

use crate::preprocessor::Translator;
use child::Supervisor;

const PACKAGE_NAME: &str = "Unicode.cls";
/// For installations that have no copy of their own: Cargo installs only programs.
const PACKAGE: &[u8] = include_bytes!("Unicode.cls");

const LOADER_PATH: &str = if cfg!(windows) {
    "PATH"
} else if cfg!(target_os = "macos") {
    "DYLD_LIBRARY_PATH"
} else {
    "LD_LIBRARY_PATH"
};

/// What ooRexx is to run.
pub enum Program<'a> {
    /// A file of plain Rexx, where it stands.
    File(&'a Path),
    /// The translation of the file `source`.
    Translation { source: &'a Path, text: &'a [u8], translator: &'a Translator },
}

/// Runs `program` to its end, and returns its exit status.
pub fn run(program: Program<'_>, arguments: &[OsString]) -> Result<ExitCode, String> {
    let interpreter = installation::interpreter()?;
    let library = installation::library()?;
    // First, so that no signal can end this process while the folder exists.
    let supervisor = Supervisor::new().map_err(|error| format!("Cannot catch signals: {error}."))?;
    let unwritable = |error| format!("Cannot write to the temporary folder '{}': {error}.", env::temp_dir().display());
    let temporary = tempfile::Builder::new().prefix("rxu-").tempdir().map_err(unwritable)?;
    let (file, mut folders) = prepare(program, temporary.path()).map_err(unwritable)?;
    folders.insert(0, package_folder(temporary.path()).map_err(unwritable)?);

    let mut command = Command::new(&interpreter);
    command.arg(file).args(arguments);
    prepend(&mut command, "REXX_PATH", folders)?;
    prepend(&mut command, LOADER_PATH, vec![library])?;
    supervisor.run(&mut command).map_err(|error| format!("Cannot run '{}': {error}.", interpreter.display()))
}

/// Returns the file to run, and the other folders in which its external routines may be.
fn prepare(program: Program<'_>, temporary: &Path) -> io::Result<(PathBuf, Vec<PathBuf>)> {
    match program {
        Program::File(file) => Ok((path::absolute(file)?, Vec::new())),
        Program::Translation { source, text, translator } => {
            staging::stage(&path::absolute(source)?, text, translator, temporary)
        }
    }
}

fn package_folder(temporary: &Path) -> io::Result<PathBuf> {
    if let Some(folder) = installation::folder_with(PACKAGE_NAME) {
        return Ok(folder);
    }
    fs::write(temporary.join(PACKAGE_NAME), PACKAGE)?;
    Ok(temporary.to_owned())
}

/// Puts `folders` at the front of the search path in `variable`.
fn prepend(command: &mut Command, variable: &str, mut folders: Vec<PathBuf>) -> Result<(), String> {
    // An empty entry would stand for the current folder.
    if let Some(inherited) = env::var_os(variable).filter(|value| !value.is_empty()) {
        folders.extend(env::split_paths(&inherited));
    }
    let joined =
        env::join_paths(&folders).map_err(|error| format!("Cannot set {variable} to {folders:?}: {error}."))?;
    command.env(variable, joined);
    Ok(())
}
