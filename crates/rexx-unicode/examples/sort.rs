//! Sorts the lines of standard input, in the order of the locale that the argument names.

use std::error::Error;
use std::io::{self, Write};

use rexx_unicode::{Collator, RexxString};

fn main() -> Result<(), Box<dyn Error>> {
    let collator = match std::env::args_os().nth(1) {
        Some(tag) => Collator::for_locale(tag.as_encoded_bytes()).ok_or("expected a locale such as sv or de-AT")?,
        None => Collator::default(),
    };
    let mut rows = Vec::new();
    for line in io::stdin().lines() {
        let line = line?;
        rows.push((collator.sort_key(&RexxString::bytes(line.as_bytes()))?, line));
    }
    rows.sort_by(|(left, _), (right, _)| left.as_bytes().cmp(right.as_bytes()));
    let mut output = io::stdout().lock();
    Ok(rows.iter().try_for_each(|(_, line)| writeln!(output, "{line}"))?)
}
