//! Lists the directives of a Rexx program: `cargo run -p rexx-full --example directives FILE`.

use std::error::Error;

use rexx_full::{Kind, LineIndex, Options, Tokenizer};

fn main() -> Result<(), Box<dyn Error>> {
    let source = std::fs::read(std::env::args_os().nth(1).ok_or("usage: directives FILE")?)?;
    let lines = LineIndex::new(&source);
    let mut tokens = Tokenizer::new(&source, Options::new());
    while let Some(token) = tokens.next().transpose()? {
        if let Kind::Directive(directive) = token.kind
            && let Some(name) = tokens.next().transpose()?
        {
            let (line, name) = (lines.line(token.core.start), name.value(&source));
            println!("{line:5} ::{} {}", directive.as_str(), String::from_utf8_lossy(&name));
        }
    }
    Ok(())
}
