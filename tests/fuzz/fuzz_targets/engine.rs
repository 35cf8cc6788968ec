//! A generated program prints the same whether or not it is traced.

#![no_main]

#[path = "../../../crates/rxu/src/bin/common/preprocessor.rs"]
mod preprocessor;

use std::io;
use std::path::Path;

use preprocessor::Translator;
use rexx_generator::{Flavour, Recipe, Tracing};
use rexx_run::{Capture, Preprocessor};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some((choice, choices)) = input.split_first() else { return };
    let flavour = if choice % 4 == 0 { Flavour::Plain } else { Flavour::Unicode };
    let tracing = Tracing::ON[usize::from(choice / 4) % Tracing::ON.len()];
    let recipe = Recipe::from_bytes(choices, flavour);
    let (quiet, traced) = (recipe.program(Tracing::Off), recipe.program(tracing));
    assert_eq!(run(&traced, flavour), run(&quiet, flavour), "in\n{traced}");
});

/// Returns the output, and the status or the error.
fn run(program: &str, flavour: Flavour) -> (String, Result<u8, String>) {
    let path = Path::new("generated").with_extension(flavour.extension());
    let (translator, output) = (Translator::default(), Capture::new());
    let source = translator.file(&path, program.into());
    let engine = translator.into_engine().with_stdin(io::empty()).with_stdout(output.clone()).with_stderr(io::sink());
    let ending = (engine.run(path, source).map(|outcome| outcome.exit_status()))
        .map_err(|error| format!("{} in line {:?}", error.code(), error.line()));
    (output.take().escape_ascii().to_string(), ending)
}
