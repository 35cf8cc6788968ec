//! What the targets that read Rexx source share.

use rexx_parse::{Dialect, Options};

/// Splits an input into a source and the options that its last byte chooses.
///
/// A line feed chooses an ooRexx file with Unicode strings, so any program is a seed as it stands.
pub fn source_and_options(input: &[u8]) -> (&[u8], Options) {
    let (&choice, source) = input.split_last().unwrap_or((&b'\n', input));
    let dialect = [Dialect::OoRexx, Dialect::Regina, Dialect::Ansi][usize::from(choice >> 4) % 3];
    (source, Options::new().with_dialect(dialect).with_unicode(choice & 2 != 0).with_interpret(choice & 5 == 5))
}
