//! Finds the programs that we are compared with.

use std::env::{self, consts::EXE_SUFFIX};
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};

pub struct Baselines {
    pub oorexx: Option<PathBuf>,
    pub rexxc: Option<PathBuf>,
    pub regina: Option<PathBuf>,
    pub lua: Option<PathBuf>,
    pub python: Option<PathBuf>,
}

impl Baselines {
    pub fn find() -> Self {
        let is_oorexx = |rexx: &PathBuf| output(rexx, &["-v"]).is_some_and(|text| text.contains("Open Object Rexx"));
        // Regina installs a `rexx` too.
        let oorexx = match env::var_os("RXU_OOREXX") {
            Some(rexx) => path::absolute(rexx).ok().filter(is_oorexx),
            None => on_path("rexx").find(is_oorexx),
        };
        let rexxc = oorexx.as_ref().map(|rexx| rexx.with_file_name(format!("rexxc{EXE_SUFFIX}")));
        // Asking for the executable keeps the start-up of a version manager's shim out of the times.
        let python = on_path("python3")
            .find_map(|python| output(&python, &["-c", "import regex, sys; print(sys.executable)"]))
            .map(|executable| executable.trim().into());
        Self {
            oorexx,
            rexxc: rexxc.filter(|path| path.is_file()),
            regina: on_path("regina").next(),
            lua: on_path("lua5.4").next(),
            python,
        }
    }

    pub fn missing(&self) -> impl Iterator<Item = &'static str> {
        [
            (&self.oorexx, "ooRexx (put its `rexx` on PATH, or that file's path in RXU_OOREXX)"),
            (&self.rexxc, "`rexxc` (beside ooRexx's `rexx`)"),
            (&self.regina, "Regina (`regina` on PATH)"),
            (&self.lua, "Lua (`lua5.4` on PATH)"),
            (&self.python, "Python (`python3` on PATH, with the `regex` package)"),
        ]
        .into_iter()
        .filter_map(|(path, name)| path.is_none().then_some(name))
    }
}

fn on_path(name: &str) -> impl Iterator<Item = PathBuf> {
    let folders: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    let file = format!("{name}{EXE_SUFFIX}");
    folders.into_iter().filter_map(move |folder| path::absolute(folder.join(&file)).ok()).filter(|path| path.is_file())
}

fn output(program: &Path, arguments: &[&str]) -> Option<String> {
    let output = Command::new(program).args(arguments).stdin(Stdio::null()).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).into_owned())
}
