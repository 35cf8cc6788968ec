//! `rxtool elements`.

use std::path::PathBuf;
use std::process::ExitCode;

use rexx_parse::LineIndex;
use rexx_parse::elements::{CategorySet, Chain, Element, Listing};
use serde_json::{Value, json};

use crate::input::Language;
use crate::json::{set_bytes, write_line};
use crate::output;

const LEGEND: &str = "Flags: '>' the parser inserted it, 'X' it can be ignored, 'A' it is assigned to.\n";

#[derive(clap::Args)]
#[command(args_override_self = true)]
pub struct Elements {
    #[command(flatten)]
    language: Language,
    /// Start at this line
    #[arg(long, value_name = "LINE", default_value_t = 1)]
    from: u32,
    /// Stop after this line
    #[arg(long, value_name = "LINE")]
    to: Option<u32>,
    /// Show each space in a value as ␣ (the default)
    #[arg(long)]
    show_spaces: bool,
    /// Show spaces as they are
    #[arg(long, overrides_with = "show_spaces")]
    no_show_spaces: bool,
    /// Print one JSON object for each element
    #[arg(long)]
    json: bool,
    /// The program, or - for the standard input
    file: PathBuf,
}

impl Elements {
    pub fn run(&self) -> Result<ExitCode, String> {
        let program = self.language.read(&self.file)?;
        program.print(|out, chain, lines| {
            let listing = Listing::new(chain, &program.text)
                .with_lines(self.from..=self.to.unwrap_or(u32::MAX))
                .with_visible_spaces(!self.no_show_spaces);
            if self.json {
                return listing
                    .elements()
                    .try_for_each(|element| write_line(out, &to_json(element, chain, &program.text, lines)));
            }
            output::complain(LEGEND.as_bytes());
            listing.write_to(&mut *out)?;
            out.flush()?;
            let compounds = listing.elements().filter(|element| element.is_in(CategorySet::COMPOUND_VARIABLES)).count();
            output::complain(
                format!(
                    "Total: {} elements and {compounds} compound symbol elements examined.\n",
                    listing.elements().count()
                )
                .as_bytes(),
            );
            Ok(())
        })
    }
}

fn to_json(element: Element, chain: &Chain, source: &[u8], lines: &LineIndex) -> Value {
    let location = lines.location(element.span());
    let mut object = json!({
        "from": [location.start.line, location.start.column],
        "to": [location.end.line, location.end.column],
        "category": element.category().name(),
        "subcategory": element.subcategory().map(|subcategory| subcategory.name()),
        "inserted": element.is_inserted(),
        "ignorable": element.is_ignorable(),
        "assigned": element.is_assigned(),
    });
    set_bytes(&mut object, "source", element.text(source));
    set_bytes(&mut object, "value", &element.value(source));
    if element.is_in(CategorySet::COMPOUND_VARIABLES) {
        object["parts"] =
            chain.parts(element, source).into_iter().map(|part| to_json(part, chain, source, lines)).collect();
    }
    object
}
