//! `rxutry`: runs Unicode Rexx statements as they are typed.

mod editor;
#[path = "../common/preprocessor.rs"]
mod preprocessor;

use std::io::{self, Write};
use std::process::ExitCode;

use crate::editor::Editor;
use crate::preprocessor::Translator;

/// The loop is in Rexx, so that every line is interpreted in one activation, with its settings.
const PROGRAM: &[u8] = include_bytes!("rxutry.rxu");

fn main() -> ExitCode {
    let translator = Translator::default();
    let source = preprocessor::source(PROGRAM.to_vec(), translator.translate(PROGRAM));
    let words = std::env::args_os().skip(1).map(std::ffi::OsString::into_encoded_bytes);
    let mut engine = translator.into_engine().with_command_line(words);
    if let Some(editor) = Editor::on_terminal() {
        engine = engine.with_stdin(editor);
    }
    ExitCode::from(match engine.run("rxutry.rex", source) {
        Ok(outcome) => outcome.exit_status(),
        Err(error) => {
            // If even this fails, there is nowhere left to say so.
            let _ = io::stderr().write_all(error.report());
            error.exit_status()
        }
    })
}
