//! `rxtool xref`.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use rexx_parse::LineIndex;
use rexx_parse::elements::{Category, CategorySet, Chain, Element, Subcategory};
use serde_json::json;

use crate::input::Language;
use crate::json::{set_bytes, write_line};
use crate::visible::visible;

#[derive(clap::Args)]
pub struct Xref {
    #[command(flatten)]
    language: Language,
    /// Print one JSON object for each name of each section
    #[arg(long)]
    json: bool,
    /// The program, or - for the standard input
    file: PathBuf,
}

impl Xref {
    pub fn run(&self) -> Result<ExitCode, String> {
        let program = self.language.read(&self.file)?;
        program.print(|out, chain, lines| {
            let sections = chain.sections().map(|elements| Section::new(elements, chain, &program.text, lines));
            let mut sections = sections.filter(|section| !section.names.is_empty());
            sections.try_for_each(|section| if self.json { section.write_json(out) } else { section.write_table(out) })
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Variable,
    Label,
    Routine,
    BuiltIn,
}

impl Kind {
    fn name(self) -> &'static str {
        match self {
            Self::Variable => "variable",
            Self::Label => "label",
            Self::Routine => "routine",
            Self::BuiltIn => "built-in",
        }
    }

    fn of(element: Element) -> Option<Self> {
        use Subcategory::*;
        match element.subcategory() {
            None => element.is_in(CategorySet::VAR_SYMBOLS).then_some(Self::Variable),
            Some(Label | InternalFunction | InternalSubroutine) => Some(Self::Label),
            Some(BuiltinFunction | BuiltinSubroutine) => Some(Self::BuiltIn),
            Some(
                Routine
                | PackageFunction
                | PackageSubroutine
                | ExternalFunction
                | ExternalSubroutine
                | ExternalPackageFunction
                | ExternalPackageSubroutine,
            ) => Some(Self::Routine),
            Some(_) => None,
        }
    }
}

#[derive(Default)]
struct Lines {
    /// Where a variable is given a value, or a label or routine is defined.
    assigned: BTreeSet<u32>,
    used: BTreeSet<u32>,
}

/// The prolog, or a directive with its code.
struct Section {
    title: Vec<u8>,
    line: u32,
    names: BTreeMap<(Kind, Vec<u8>), Lines>,
}

impl Section {
    fn new(elements: &[Element], chain: &Chain, source: &[u8], lines: &LineIndex) -> Self {
        let words: Vec<Element> = elements.iter().copied().filter(|element| !element.is_ignorable()).collect();
        let (title, line) = match words[..] {
            [_, start, keyword, name, ..] if start.category() == Category::DirectiveStart => {
                ([b"::", &*keyword.value(source), b" ", name.text(source)].concat(), lines.line(start.span().start))
            }
            _ => (b"prolog".to_vec(), 1),
        };
        let mut section = Self { title, line, names: BTreeMap::new() };
        let mut note = |kind, name: Vec<u8>, element: Element, is_assigned| {
            let entry = section.names.entry((kind, name)).or_default();
            if is_assigned { &mut entry.assigned } else { &mut entry.used }.insert(lines.line(element.span().start));
        };
        for (place, &element) in words.iter().enumerate() {
            let Some(kind) = Kind::of(element) else { continue };
            let before = |distance| place.checked_sub(distance).map(|place| words[place]);
            let follows = |category| before(1).is_some_and(|previous| previous.category() == category);
            let is_definition = match kind {
                Kind::Variable => element.is_assigned(),
                Kind::Label => element.subcategory() == Some(Subcategory::Label) && follows(Category::EndOfClause),
                Kind::Routine | Kind::BuiltIn => {
                    before(2).is_some_and(|start| start.category() == Category::DirectiveStart)
                }
            };
            let namespace = before(2).filter(|namespace| {
                follows(Category::Colon) && namespace.subcategory() == Some(Subcategory::Namespace)
            });
            let name = [
                namespace.map(|namespace| [&*namespace.value(source), b":"].concat()).unwrap_or_default(),
                element.value(source).into(),
            ]
            .concat();

            let mut parts =
                chain.parts(element, source).into_iter().filter(|part| part.is_in(CategorySet::VAR_SYMBOLS));
            let name = parts.next().map_or(name, |stem| stem.value(source).into());
            // `n += 1` reads what it assigns.
            let is_extended = words
                .get(place + 1)
                .is_some_and(|next| next.is_in(CategorySet::ASSIGNMENTS) && next.category() != Category::Assign);
            if is_definition && is_extended {
                note(kind, name.clone(), element, false);
            }
            note(kind, name, element, is_definition);
            parts.for_each(|part| note(kind, part.value(source).into(), part, false));
        }
        section
    }

    fn write_table(&self, out: &mut dyn Write) -> io::Result<()> {
        const WIDEST_COLUMN: usize = 32;
        writeln!(out, "{} (line {})", visible(&self.title), self.line)?;
        let width =
            self.names.keys().map(|(_, name)| visible(name).chars().count().min(WIDEST_COLUMN)).max().unwrap_or(0);
        for ((kind, name), lines) in &self.names {
            let lists = [
                (if *kind == Kind::Variable { "assigned" } else { "defined" }, &lines.assigned),
                ("used", &lines.used),
            ];
            let spelled = |(verb, lines): (&str, &BTreeSet<u32>)| {
                lines.iter().fold(verb.to_owned(), |list, line| list + " " + &line.to_string())
            };
            let lists: Vec<_> = lists.into_iter().filter(|(_, lines)| !lines.is_empty()).map(spelled).collect();
            writeln!(out, "  {:8}  {:width$}  {}", kind.name(), visible(name), lists.join("; "))?;
        }
        writeln!(out)
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        self.names.iter().try_for_each(|((kind, name), lines)| {
            let mut object = json!({});
            set_bytes(&mut object, "section", &self.title);
            object["sectionLine"] = self.line.into();
            object["kind"] = kind.name().into();
            set_bytes(&mut object, "name", name);
            object["assigned"] = lines.assigned.iter().copied().collect();
            object["used"] = lines.used.iter().copied().collect();
            write_line(out, &object)
        })
    }
}
