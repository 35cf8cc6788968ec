//! Writes random programs into a folder, for comparing interpreters.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};
use rexx_generator::{Flavour, Recipe, Tracing};

#[derive(clap::Args)]
pub struct Arguments {
    /// Where to write. Each program is named after its seed.
    folder: PathBuf,
    /// How many programs to write.
    #[arg(long, default_value = "100")]
    count: usize,
    /// The seed of the first program. The others count up from it.
    #[arg(long, default_value = "1")]
    seed: u64,
    /// Writes .rex programs, which ooRexx runs too, and not .rxu ones.
    #[arg(long)]
    plain: bool,
    /// Makes the programs trace themselves.
    #[arg(long)]
    trace: Option<Trace>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Trace {
    Results,
    Intermediates,
    Toggled,
}

pub fn run(Arguments { folder, count, seed, plain, trace }: Arguments) -> Result<()> {
    let flavour = if plain { Flavour::Plain } else { Flavour::Unicode };
    let tracing = match trace {
        None => Tracing::Off,
        Some(Trace::Results) => Tracing::Results,
        Some(Trace::Intermediates) => Tracing::Intermediates,
        Some(Trace::Toggled) => Tracing::Toggled,
    };
    fs::create_dir_all(&folder).with_context(|| format!("cannot make {}", folder.display()))?;
    (seed..=u64::MAX).take(count).try_for_each(|seed| {
        let path = folder.join(format!("{seed}.{}", flavour.extension()));
        fs::write(&path, Recipe::from_seed(seed, flavour).program(tracing))
            .with_context(|| format!("cannot write {}", path.display()))
    })
}
