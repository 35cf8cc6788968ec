//! Full tokens as a table, in the layout of TUTOR's InspectTokens.

pub use rexx_lex::listing::Listing;
use rexx_lex::listing::Row;
use rexx_lex::{LineIndex, Options};

use crate::{Detailed, Token, Tokenizer};

/// Lists the full tokens of a source.
pub fn undetailed(source: &[u8], options: Options) -> Listing {
    let lines = LineIndex::with_options(source, options);
    Listing::new(Tokenizer::new(source, options).map(|token| Ok(row(token?, source, &lines))))
}

/// Lists the full tokens of a source, each followed by what it absorbed.
pub fn detailed(source: &[u8], options: Options) -> Listing {
    let lines = LineIndex::with_options(source, options);
    Listing::new(Detailed::new(source, options).map(|detailed| {
        let detailed = detailed?;
        let mut row = row(detailed.token, source, &lines);
        row.absorbed.extend(detailed.absorbed.iter().map(|&piece| Row::simple(piece, source, &lines)));
        if let Some(index) = detailed.absorber_index() {
            row.absorbed[index].is_absorber = true;
        }
        Ok(row)
    }))
}

fn row<'src>(token: Token, source: &'src [u8], lines: &LineIndex) -> Row<'src> {
    Row::new(token.location(lines), token.kind.class(), token.kind.subclass(), token.value(source))
}
