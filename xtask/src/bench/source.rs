//! Makes one large valid program for the tokenizers and the parser.

use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::root;

/// Writes the classic cases as routines, over and over, until there are `size` bytes.
///
/// The text is never held whole, since the peak memory of this process is a floor for that of its children.
pub fn write(path: &Path, size: usize) -> Result<()> {
    let mut bodies = Vec::new();
    for case in programs(&root().join("tests/cases/classic"))? {
        let body = fs::read(case)?;
        if !body.starts_with(b"#!") && !body.windows(2).any(|pair| pair == b"::") {
            bodies.push(body);
        }
    }
    ensure!(!bodies.is_empty(), "there are no classic cases to make a source from");

    let mut file = BufWriter::new(File::create(path)?);
    let mut written = 0;
    for (number, body) in bodies.iter().cycle().enumerate() {
        let routine = [format!("::routine r{number}\n").as_bytes(), body, b"\n"].concat();
        file.write_all(&routine)?;
        written += routine.len();
        if written >= size {
            break;
        }
    }
    Ok(file.flush()?)
}

/// Returns the `.rex` files of a folder, in order.
pub fn programs(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries = fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "rex"));
    paths.sort();
    Ok(paths)
}
