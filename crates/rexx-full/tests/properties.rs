//! What holds for any source.

use rexx_full::rexx_lex::{ClauseEnd, Kind, Lexer};
use rexx_full::{Detailed, Dialect, Options, Tag, Tokenizer};

const FRAGMENTS: &str =
    "a|if|then|else|call|on|parse|upper|resource|::END|1|'s'| | |\n|\n|\r\n|;|,|-|:|::|=|>|*|\\|(|)|/* */|/*\n*/|--";

fn random_source(random: &mut fastrand::Rng) -> Vec<u8> {
    let fragments: Vec<_> = FRAGMENTS.split('|').collect();
    (0..random.usize(..20)).flat_map(|_| random.choice(&fragments).unwrap().bytes()).collect()
}

#[test]
fn full_tokens_tile_the_source_and_lose_no_simple_token() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..30_000 {
        let source = random_source(&mut random);
        let shown = source.escape_ascii();
        let dialect = random.choice([Dialect::OoRexx, Dialect::Regina, Dialect::Ansi]).unwrap();
        let options = Options::new().with_dialect(dialect);
        let simple: Vec<_> = Lexer::new(&source, options).flatten().collect();

        let mut end = 0;
        for detailed in Detailed::new(&source, options).flatten() {
            let token = detailed.token;
            assert_eq!(token.span.start, end, "{shown}");
            end = token.span.end;
            if token.kind.class() == Tag::EndOfSource {
                assert_eq!(end as usize, source.len(), "{shown}");
            }
            if let [first, .., last] = detailed.absorbed[..] {
                assert_eq!(first.span.through(last.span), token.span, "{shown}");
                assert!(detailed.absorber_index().is_some(), "{shown}");
            }
            for piece in detailed.absorbed {
                let is_inserted = piece.kind == Kind::EndOfClause(ClauseEnd::Inserted);
                assert!(is_inserted || simple.contains(&piece), "{shown}");
            }
        }
    }
}

#[test]
fn a_comma_before_a_continuation_is_not_one_itself() {
    let classes: Vec<_> =
        Tokenizer::new(b"say 1,,\n\n", Options::new()).map(|token| token.unwrap().kind.class()).collect();
    assert_eq!(classes[3..], [Tag::Special, Tag::EndOfClause, Tag::EndOfSource]);
}
