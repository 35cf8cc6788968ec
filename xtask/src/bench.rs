//! Times our programs beside each baseline that is installed, and prints a Markdown table.

mod baselines;
mod measure;
mod source;
mod suite;
mod table;

use std::num::NonZeroUsize;
use std::path::{self, PathBuf};

use anyhow::{Result, ensure};

use crate::{cargo, target_folder};
use baselines::Baselines;
use suite::Suite;

#[derive(clap::Args)]
pub struct Arguments {
    /// Runs only the rows whose name contains this.
    filter: Option<String>,
    /// Builds nothing, and times the programs in this folder.
    #[arg(long, value_name = "DIR")]
    bins: Option<PathBuf>,
    /// How many times to run each program.
    #[arg(long, default_value = "3")]
    runs: NonZeroUsize,
}

/// A wrong output is an error. A missed target is only marked, since times depend on the machine.
pub fn run(arguments: Arguments) -> Result<()> {
    let bins = match arguments.bins {
        Some(folder) => path::absolute(folder)?,
        None => build()?,
    };
    let scratch = tempfile::tempdir()?;
    let baselines = Baselines::find();
    let suite = Suite {
        bins: &bins,
        baselines: &baselines,
        scratch: scratch.path(),
        filter: arguments.filter.as_deref().unwrap_or_default(),
        runs: arguments.runs.get(),
    };
    let rows = suite.run()?;
    ensure!(!rows.is_empty(), "no benchmark has {:?} in its name", suite.filter);
    table::print(&rows);
    for name in baselines.missing() {
        println!("\nMissing baseline: {name}.");
    }
    Ok(())
}

fn build() -> Result<PathBuf> {
    crate::run(cargo().args(["build", "--locked", "--release", "-p", "rxu"]))?;
    crate::run(cargo().args(["build", "--locked", "--release", "-p", "rexx-full", "--example", "token_rates"]))?;
    Ok(target_folder().join("release"))
}
