//! Finds ooRexx and our library, or says what to install.

use std::env::{self, consts};
use std::path::{self, Path, PathBuf};
use std::process::Command;

const ADVICE: &str = "Install ooRexx 5 (https://www.oorexx.org), and put its 'rexx' on PATH or name it in RXU_OOREXX.";

/// Returns the program in `RXU_OOREXX`, or else the first `rexx` on `PATH` that is ooRexx.
pub fn interpreter() -> Result<PathBuf, String> {
    let candidates: Vec<PathBuf> = match env::var_os("RXU_OOREXX").filter(|value| !value.is_empty()) {
        Some(chosen) => vec![chosen.into()],
        None => env::split_paths(&env::var_os("PATH").unwrap_or_default())
            .filter_map(|folder| path::absolute(folder.join("rexx").with_extension(consts::EXE_EXTENSION)).ok())
            .filter(|file| file.is_file())
            .collect(),
    };
    let mut first_fault = None;
    for candidate in candidates {
        match identify(&candidate) {
            Ok(()) => return Ok(candidate),
            Err(fault) => first_fault.get_or_insert_with(|| format!("'{}' {fault}", candidate.display())),
        };
    }
    let fault = first_fault.unwrap_or_else(|| "there is no 'rexx' on PATH".into());
    Err(format!("Option '-engine oorexx' needs ooRexx, but {fault}.\n{ADVICE}"))
}

/// Checks that `program` is ooRexx, or says what it is instead.
fn identify(program: &Path) -> Result<(), String> {
    let output = Command::new(program).arg("-v").output().map_err(|error| format!("does not start: {error}"))?;
    // Regina answers on the standard error.
    let answer = [output.stdout, output.stderr].concat();
    match String::from_utf8_lossy(&answer).trim().lines().next().unwrap_or_default() {
        line if line.contains("Open Object Rexx") => Ok(()),
        line if line.contains("Regina") => Err("is Regina".into()),
        line => Err(format!("answers -v with \"{line}\"")),
    }
}

/// Returns the folder of the native library.
pub fn library() -> Result<PathBuf, String> {
    let name = format!("{}rxunicode{}", consts::DLL_PREFIX, consts::DLL_SUFFIX);
    folder_with(&name).ok_or_else(|| {
        format!(
            "Option '-engine oorexx' needs {name}, which is neither beside rxu nor in ../lib from it.\n\
             Install the RXU archive, or run 'cargo build --release -p rexx-native' in RXU's sources \
             and copy {name} from target/release to the folder of rxu."
        )
    })
}

/// Looks for a file where a Cargo build puts it, and then where the archive does.
pub fn folder_with(name: &str) -> Option<PathBuf> {
    let executable = env::current_exe().ok()?;
    // Some systems report the link through which the program was started.
    let executable = if cfg!(unix) { executable.canonicalize().ok()? } else { executable };
    let bin = executable.parent()?;
    let lib = bin.parent().map(|top| top.join("lib"));
    std::iter::once(bin.to_owned()).chain(lib).find(|folder| folder.join(name).is_file())
}
