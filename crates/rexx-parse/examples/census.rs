//! Counts the elements of each category in a program, or reports its first syntax error.
//!
//! `cargo run -p rexx-parse --example census -- FILE`

use std::collections::BTreeMap;
use std::error::Error;
use std::io::{self, Write};
use std::process::ExitCode;
use std::{env, fs};

use rexx_parse::{Options, parse_chain};

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("usage: census FILE")?;
    let source = fs::read(&path).map_err(|error| format!("{path}: {error}"))?;
    let chain = match parse_chain(&source, Options::new().with_unicode(path.ends_with(".rxu"))) {
        Ok(chain) => chain,
        Err(error) => {
            io::stderr().write_all(&error.report(&source, &path))?;
            return Ok(ExitCode::FAILURE);
        }
    };
    let mut counts = BTreeMap::<_, usize>::new();
    for element in chain.elements().iter().filter(|element| !element.is_inserted()) {
        *counts.entry(element.category()).or_default() += 1;
    }
    for (category, count) in counts {
        writeln!(io::stdout(), "{count:6} {category}")?;
    }
    Ok(ExitCode::SUCCESS)
}
