//! Full tokens as a table, in the layout of TUTOR's InspectTokens.
//!
//! ```
//! let mut table = Vec::new();
//! rexx_full::listing::undetailed(&mut table, b"nop", rexx_full::Options::new())?;
//! assert!(String::from_utf8_lossy(&table).contains("KEYWORD_INSTRUCTION (NOP_INSTRUCTION): 'nop'"));
//! # Ok::<(), std::io::Error>(())
//! ```

use std::io::{self, Write};

use rexx_lex::listing::{Row, write};
use rexx_lex::{Error, LineIndex, Options};

use crate::{Detailed, Token, Tokenizer};

/// Writes the table of a source's full tokens, and returns the error that cut it short.
pub fn undetailed(out: &mut dyn Write, source: &[u8], options: Options) -> io::Result<Option<Error>> {
    let lines = LineIndex::with_options(source, options);
    write(out, Tokenizer::new(source, options).map(|token| Ok(row(token?, source, &lines))))
}

/// Like [`undetailed`], with what each token absorbed listed after it.
pub fn detailed(out: &mut dyn Write, source: &[u8], options: Options) -> io::Result<Option<Error>> {
    let lines = LineIndex::with_options(source, options);
    let rows = Detailed::new(source, options).map(|detailed| {
        let detailed = detailed?;
        let mut row = row(detailed.token, source, &lines);
        row.absorbed.extend(detailed.absorbed.iter().map(|&piece| Row::simple(piece, source, &lines)));
        if let Some(index) = detailed.absorber_index() {
            row.absorbed[index].is_absorber = true;
        }
        Ok(row)
    });
    write(out, rows)
}

fn row<'src>(token: Token, source: &'src [u8], lines: &LineIndex) -> Row<'src> {
    Row::new(token.location(lines), token.kind.class(), token.kind.subclass(), token.value(source))
}
