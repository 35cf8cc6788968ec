//! Times the simple and the full tokenizer on a file: `cargo run --release --example token_rates FILE`.
//!
//! Prints a line for each, with its name and the seconds of its median pass. Fails unless the tokens tile the file.

use std::error::Error;
use std::hint::black_box;
use std::time::Instant;
use std::{env, fs};

use rexx_full::{Options, Tokenizer};
use rexx_lex::{Lexer, Span};

const PASSES: usize = 5;

fn main() -> Result<(), Box<dyn Error>> {
    let source = fs::read(env::args_os().nth(1).ok_or("usage: token_rates FILE")?)?;
    let simple = median_seconds(source.len(), || Lexer::new(&source, Options::new()), |token| token.span)?;
    let full = median_seconds(source.len(), || Tokenizer::new(&source, Options::new()), |token| token.span)?;
    println!("simple {simple}\nfull {full}");
    Ok(())
}

fn median_seconds<T, I: Iterator<Item = Result<T, rexx_lex::Error>>>(
    length: usize,
    tokens: impl Fn() -> I,
    span: impl Fn(&T) -> Span,
) -> Result<f64, Box<dyn Error>> {
    let mut passes = [0.0; PASSES];
    for seconds in &mut passes {
        let start = Instant::now();
        let mut covered = 0;
        for token in tokens() {
            let Span { start, end } = span(black_box(&token?));
            covered += (end - start) as usize;
        }
        *seconds = start.elapsed().as_secs_f64();
        if covered != length {
            return Err(format!("the tokens cover {covered} of {length} bytes").into());
        }
    }
    passes.sort_by(f64::total_cmp);
    Ok(passes[PASSES / 2])
}
