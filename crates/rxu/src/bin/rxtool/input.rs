//! The programs that the tools work on, and the language that they are read in.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use rexx_parse::elements::Chain;
use rexx_parse::{Dialect, LineIndex, Options};
use rxu::source::Encoding;

use crate::diagnostic::Diagnostic;
use crate::{FAULTY, is_coloured, output};

#[derive(clap::Args)]
pub struct Language {
    /// Accept the Unicode string suffixes and symbols in any script, as a .rxu file always does
    #[arg(short, long, visible_alias = "tutor")]
    unicode: bool,
    /// Read Regina's dialect: $ # @ in symbols, ^ and ~ for "not", and UPPER
    #[arg(long)]
    regina: bool,
    /// Read source that is neither UTF-8 nor marked, such as Windows-1252, IBM850 or IBM1047
    #[arg(long, value_name = "NAME", value_parser = |name: &str| Encoding::from_name(name))]
    encoding: Option<Encoding>,
}

pub struct Program {
    pub path: PathBuf,
    pub text: Vec<u8>,
    pub options: Options,
}

impl Language {
    /// Reads a file, or the standard input for `-`.
    pub fn read(&self, path: &Path) -> Result<Program, String> {
        let text = rxu::source::read(path, self.encoding)
            .map_err(|error| format!("Cannot read '{}': {error}.", path.display()))?;
        let is_rxu = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("rxu"));
        let dialect = if self.regina { Dialect::Regina } else { Dialect::OoRexx };
        let is_unicode = self.unicode || is_rxu;
        let options = Options::new().with_dialect(dialect).with_unicode(is_unicode).with_symbols(is_unicode);
        Ok(Program { path: path.to_owned(), text, options })
    }
}

impl Program {
    /// Prints what `write` makes of the element chain, or else reports the syntax error.
    pub fn print(
        &self,
        write: impl FnOnce(&mut dyn Write, &Chain, &LineIndex) -> io::Result<()>,
    ) -> Result<ExitCode, String> {
        match rexx_parse::parse_chain(&self.text, self.options) {
            Ok(chain) => {
                output::with_stdout(|out| write(out, &chain, &LineIndex::new(&self.text)).map(|()| ExitCode::SUCCESS))
            }
            Err(error) => Ok(output::fail(&Diagnostic::new(self, &error).render(is_coloured(&io::stderr())), FAULTY)),
        }
    }
}
