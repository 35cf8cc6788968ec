//! Simple and full tokens tile the source, and detail changes nothing else.

#![no_main]

use std::io;

use rexx_full::{Detailed, Tokenizer};
use rexx_lex::{ClauseEnd, Error, Kind, Lexer, Options, Span, Token};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (source, chosen) = rxu_fuzz::source_and_options(input);
    let options = Options::new()
        .with_dialect(chosen.dialect())
        .with_unicode(chosen.unicode())
        .with_single_line(chosen.interpret());

    let simple: Vec<_> = Lexer::new(source, options).collect();
    let full: Vec<_> = Tokenizer::new(source, options).collect();
    assert_tiles(source, simple.iter().map(|token| token.as_ref().map(|token| token.span)));
    assert_tiles(source, full.iter().map(|token| token.as_ref().map(|token| token.span)));

    let detailed: Vec<_> = Detailed::new(source, options).collect();
    assert!(detailed.iter().map(|item| item.as_ref().map(|item| &item.token)).eq(full.iter().map(Result::as_ref)));
    let is_written = |token: &&Token| token.kind != Kind::EndOfClause(ClauseEnd::Inserted);
    let mut unabsorbed = simple.iter().flatten();
    for piece in detailed.iter().flatten().flat_map(|item| &item.absorbed).filter(is_written) {
        assert!(unabsorbed.any(|token| token == piece), "{piece:?} is not among the simple tokens that remain");
    }

    // The listings work out every value and location.
    rexx_lex::listing::simple(&mut io::sink(), source, options).unwrap();
    rexx_full::listing::detailed(&mut io::sink(), source, options).unwrap();
});

/// Checks that the spans follow one another, up to the end of the source or a final error.
fn assert_tiles<'a>(source: &[u8], mut spans: impl Iterator<Item = Result<Span, &'a Error>>) {
    let mut end = 0;
    while let Some(span) = spans.next() {
        match span {
            Ok(span) => {
                assert_eq!(span.start, end);
                end = span.end;
            }
            Err(error) => {
                assert!(source.get(error.span().range()).is_some(), "{error:?}");
                assert!(!error.message().is_empty() && !error.report(source, "a.rex").is_empty(), "{error:?}");
                return assert!(spans.next().is_none());
            }
        }
    }
    assert_eq!(end as usize, source.len());
}
