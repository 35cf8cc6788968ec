//! Prints a Rexx program without its comments: `cargo run -p rexx-lex --example strip_comments FILE`.

use std::error::Error;
use std::io::{self, Write};

use rexx_lex::{Kind, Lexer, Options};

fn main() -> Result<(), Box<dyn Error>> {
    let source = std::fs::read(std::env::args_os().nth(1).ok_or("usage: strip_comments FILE")?)?;
    let mut stripped = Vec::new();
    let mut after_comment = false;
    for token in Lexer::new(&source, Options::new()) {
        let token = token?;
        let text = token.span.text(&source);
        if token.kind.is_comment() && !text.starts_with(b"#!") {
            after_comment = true;
            continue;
        }
        // In `a/* */b` only the comment keeps two tokens apart, and a blank would change the meaning.
        let is_apart = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_whitespace);
        if after_comment
            && !matches!(token.kind, Kind::EndOfClause(_))
            && !is_apart(stripped.last())
            && !is_apart(text.first())
        {
            stripped.extend(b"/**/");
        }
        stripped.extend(text);
        after_comment = false;
    }
    Ok(io::stdout().write_all(&stripped)?)
}
