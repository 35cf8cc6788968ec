//! Whatever translates also parses without Unicode strings, with the same line numbers.

#![no_main]

use rexx_parse::elements::{Category, Chain, Element, Subcategory};
use rexx_parse::{Dialect, LineIndex, Options, parse_chain};
use rxu::translate::{Surroundings, Translation, translate, translate_interpreted};

/// A program that shadows some names of the library, and not others.
struct Program;

impl Surroundings for Program {
    fn has_label(&self, name: &[u8]) -> bool {
        matches!(name, b"POS" | b"BYTES")
    }

    fn has_routine(&self, name: &[u8]) -> bool {
        matches!(name, b"LEFT" | b"TEXT")
    }
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (source, options) = rxu_fuzz::source_and_options(input);
    let translation =
        if options.interpret() { translate_interpreted(source, options, &Program) } else { translate(source, options) };
    let Ok(translation) = translation else { return };
    let mut text = translation.text();
    // ANSI Rexx has no directives, so it can be held only to the rest.
    if options.dialect() == Dialect::Ansi && !options.interpret() {
        text = text.strip_suffix(b"::Requires 'Unicode.cls'\n").unwrap();
    }

    let chain = parse_chain(text, options.with_unicode(false))
        .unwrap_or_else(|error| panic!("{error} in {}", text.escape_ascii()));
    assert!(translation.anchors().is_sorted_by(|a, b| a.0 <= b.0 && a.1 <= b.1));
    if !options.interpret() {
        // ooRexx stops reading at a Ctrl-Z. Only a resource has no other way to hold one.
        let is_resource = |element: &Element| element.subcategory() == Some(Subcategory::Resource);
        assert!(!text.contains(&0x1A) || chain.elements().iter().any(is_resource), "{}", text.escape_ascii());
        assert_keeps_lines(source, &translation);
        assert_keeps_outline(source, options, &chain, text);
    }
});

fn assert_keeps_lines(source: &[u8], translation: &Translation) {
    let (before, after) = (LineIndex::new(source), LineIndex::new(translation.text()));
    assert_eq!(after.line_count(), before.line_count() + 2, "a blank line and the ::Requires are all that is added");
    for &(in_text, in_source) in translation.anchors().iter().filter(|anchor| (anchor.1 as usize) < source.len()) {
        assert_eq!(after.line(in_text), before.line(in_source));
    }
}

/// Checks that keywords and labels stay what they were, where they were.
fn assert_keeps_outline(source: &[u8], options: Options, chain: &Chain, text: &[u8]) {
    let original = parse_chain(source, options.with_unicode(true)).unwrap();
    let mut expected = outline(&original, source);
    let mut actual = outline(chain, text);
    if options.dialect() != Dialect::Ansi {
        assert_eq!(actual.pop().map(|(_, word)| word).as_deref(), Some("REQUIRES"), "{}", text.escape_ascii());
    }
    // OPTIONS becomes a block that also holds these instructions.
    if expected.iter().any(|(_, word)| word == "OPTIONS") {
        for outline in [&mut expected, &mut actual] {
            outline.retain(|(_, word)| !matches!(word.as_str(), "DO" | "CALL" | "OPTIONS" | "END"));
        }
    }
    assert_eq!(actual, expected, "{}", text.escape_ascii());
}

/// Returns the line and spelling of each keyword and colon.
fn outline(chain: &Chain, source: &[u8]) -> Vec<(u32, String)> {
    use Category::{Colon, DirectiveKeyword, Keyword, Subkeyword};

    let lines = LineIndex::new(source);
    (chain.elements().iter())
        .filter(|element| matches!(element.category(), Keyword | Subkeyword | DirectiveKeyword | Colon))
        .map(|word| (lines.line(word.span().start), String::from_utf8_lossy(word.text(source)).to_uppercase()))
        .collect()
}
