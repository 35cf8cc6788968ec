//! What holds for any source.

use rexx_parse::elements::{Category, CategorySet, Element};
use rexx_parse::{Dialect, Options, check, parse, parse_chain, parse_tree};

const FRAGMENTS: &str = "a|b.c|1|'s'|'41'U|.| | | |\n|\n|\r\n|\r|;|,|-|:|=|>|*|\\|~|(|)|[|]|f(1)|/* */|/*\n*/|/** */|--|---|\u{FEFF}|#!|\
    say |if a then |else |do;|end|select; when a then |otherwise |call |parse arg |use arg |expose a |use local |trace |\
    \n::method m\n|\n: :class c\n|\n::constant k |\n::resource r|\n::END";

fn random_source(random: &mut fastrand::Rng) -> Vec<u8> {
    let fragments: Vec<_> = FRAGMENTS.split('|').collect();
    let mut source: Vec<_> = (0..random.usize(..12)).flat_map(|_| random.choice(&fragments).unwrap().bytes()).collect();
    if random.u8(..10) == 0 {
        source.insert(random.usize(..=source.len()), random.u8(..));
    }
    source
}

/// Checks that the elements, with nothing between them but line terminators, are the source.
fn assert_reprints(elements: &[Element], source: &[u8]) {
    let shown = source.escape_ascii();
    let mut end = elements[0].span().start as usize;
    assert!(matches!(&source[..end], b"" | b"\xEF\xBB\xBF"), "{shown}");
    for span in elements.iter().map(|element| element.span().range()).chain(std::iter::once(source.len()..source.len()))
    {
        assert!(matches!(source.get(end..span.start), Some(b"" | b"\n" | b"\r" | b"\r\n")), "{shown}");
        end = span.end;
    }
}

#[test]
fn every_view_agrees_and_the_chain_reprints_the_source() {
    use Category::{EndOfClause, EndOfSource, ImplicitExit};

    let mut random = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..60_000 {
        let source = random_source(&mut random);
        let shown = source.escape_ascii();
        let dialect = random.choice([Dialect::OoRexx, Dialect::OoRexx, Dialect::Regina, Dialect::Ansi]).unwrap();
        let options =
            Options::new().with_dialect(dialect).with_unicode(random.bool()).with_interpret(random.u8(..8) == 0);
        let program = match parse(&source, options) {
            Ok(program) => program,
            Err(error) => {
                assert!(!error.message().is_empty() && !error.detail().is_empty(), "{shown}");
                assert!(
                    [error.span(), error.clause_span()].iter().all(|span| source.get(span.range()).is_some()),
                    "{shown}"
                );
                assert_eq!(check(&source, options), Err(error), "{shown}");
                continue;
            }
        };
        accepted += 1;
        assert_eq!(parse_tree(&source, options).as_ref(), Ok(&program.tree), "{shown}");
        assert_eq!(parse_chain(&source, options).as_ref(), Ok(&program.chain), "{shown}");

        let elements = program.chain.elements();
        assert_reprints(elements, &source);
        let categories: Vec<_> = elements.iter().map(|element| element.category()).collect();
        assert!(categories.starts_with(&[EndOfClause]), "{shown}");
        assert!(categories.ends_with(&[EndOfClause, ImplicitExit, EndOfClause, EndOfSource, EndOfClause]), "{shown}");
        assert_eq!(program.chain.sections().count(), program.tree.directives.len() + 2, "{shown}");
        for &compound in elements.iter().filter(|element| element.is_in(CategorySet::COMPOUND_VARIABLES)) {
            let parts = program.chain.parts(compound, &source);
            assert_eq!(
                parts.iter().map(|part| part.text(&source)).collect::<Vec<_>>().concat(),
                compound.text(&source),
                "{shown}"
            );
        }
    }
    assert!(accepted > 10_000, "only {accepted} sources parse");
}
