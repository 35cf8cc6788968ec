//! The tree, the chain and the bare check agree, and the chain reprints the source.

#![no_main]

use std::io;

use rexx_parse::elements::{CategorySet, Chain, Listing, Navigator};
use rexx_parse::{Options, check, parse, parse_chain, parse_tree};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (source, options) = rxu_fuzz::source_and_options(input);
    let program = parse(source, options);
    assert_eq!(check(source, options).err().as_ref(), program.as_ref().err());
    assert_eq!(parse_tree(source, options).as_ref(), program.as_ref().map(|program| &program.tree));
    assert_eq!(parse_chain(source, options).as_ref(), program.as_ref().map(|program| &program.chain));
    match program {
        Ok(program) => {
            assert_reprints(&program.chain, source);
            assert_cursors_link_up(&program.chain, source, options);
            assert_eq!(program.chain.sections().count(), program.tree.directives.len() + 2);
            Listing::new(&program.chain, source).write_to(io::sink()).unwrap();
        }
        Err(error) => {
            assert!([error.span(), error.clause_span()].iter().all(|span| source.get(span.range()).is_some()));
            assert!(!error.message().is_empty() && !error.detail().is_empty(), "{error:?}");
            assert!(error.report(source, "a.rex").ends_with(&[&error.detail()[..], b"\n"].concat()));
        }
    }
});

/// Checks that the elements, with nothing between them but line terminators, are the source.
fn assert_reprints(chain: &Chain, source: &[u8]) {
    let mut end = chain.elements()[0].span().start as usize;
    assert!(matches!(&source[..end], b"" | b"\xEF\xBB\xBF"));
    for &element in chain.elements() {
        let span = element.span().range();
        assert!(matches!(source.get(end..span.start), Some(b"" | b"\n" | b"\r" | b"\r\n")), "{element:?}");
        end = span.end;
        if element.is_in(CategorySet::COMPOUND_VARIABLES) {
            let parts = chain.parts(element, source);
            assert!(parts.iter().flat_map(|part| part.text(source)).eq(element.text(source)), "{element:?}");
        }
    }
    assert!(matches!(&source[end..], b"" | b"\n" | b"\r" | b"\r\n"));
}

fn assert_cursors_link_up(chain: &Chain, source: &[u8], options: Options) {
    let navigator = Navigator::new(chain, source, options);
    for (cursor, next) in navigator.iter().zip(navigator.iter().skip(1)) {
        let (to, from) = (cursor.to(), next.from());
        assert!(to == from || (from.line, from.column) == (to.line + 1, 1), "{:?}", cursor.element());
    }
}
