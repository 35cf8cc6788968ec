//! The examples in the docs.

use std::fs;

use crate::rxtool::RXTOOL;
use crate::sandbox::{RXU, Sandbox, workspace};

/// Returns the language and the text of each fenced block of each page.
fn blocks() -> Vec<Vec<(String, String)>> {
    let pages = fs::read_dir(workspace().join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .chain([workspace().join("README.md")]);
    let texts = pages
        .filter(|page| page.extension().is_some_and(|extension| extension == "md"))
        .map(|page| fs::read_to_string(page).unwrap());
    let block = |fenced: &str| fenced.split_once('\n').map(|(language, text)| (language.to_owned(), text.to_owned()));
    texts.map(|text| text.split("```").skip(1).step_by(2).filter_map(block).collect()).collect()
}

/// A program that is followed by a `text` block must print that. Any other must at least run.
#[test]
fn programs_print_what_is_shown() {
    let mut compared = 0;
    for page in blocks() {
        for (place, (_, program)) in page.iter().enumerate().filter(|(_, (language, _))| language == "rexx") {
            let run = Sandbox::new().with("a.rxu", program).rxu(&["a.rxu"]);
            assert_eq!(run.status, Some(0), "{program}{}", run.stderr);
            if let Some((_, shown)) = page.get(place + 1).filter(|(language, _)| language == "text") {
                assert_eq!(&run.stdout, shown, "{program}");
                compared += 1;
            }
        }
    }
    assert!(compared > 0);
}

/// Each is `$ echo 'PROGRAM' | COMMAND`, and then its output.
#[test]
fn commands_print_what_is_shown() {
    let sessions: Vec<_> = blocks().into_iter().flatten().filter(|(language, _)| language == "console").collect();
    assert!(!sessions.is_empty());
    for (_, session) in sessions {
        let (line, shown) = session.split_once('\n').unwrap();
        let (input, command) = line.strip_prefix("$ echo '").unwrap().split_once("' | ").unwrap();
        let words: Vec<_> = command.split(' ').collect();
        let program = [RXU, RXTOOL, env!("CARGO_BIN_EXE_inspect-tokens")]
            .into_iter()
            .find(|path| std::path::Path::new(path).file_stem().unwrap() == words[0]);
        assert_eq!(
            Sandbox::new().run(program.unwrap(), &words[1..], input.as_bytes()).stdout.trim_end(),
            shown.trim_end()
        );
    }
}
