//! A syntax error, for people and for programs.

use std::ops::Range;

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use rexx_parse::{Code, LineIndex, Span, SyntaxError};
use rexx_unicode::CodePoint;
use serde_json::{Value, json};

use crate::input::Program;
use crate::json::set_bytes;
use crate::visible::visible;

pub struct Diagnostic {
    file: Vec<u8>,
    error: SyntaxError,
    /// Counts bytes from 1.
    column: u32,
    /// The line that the fault is on, and its number.
    excerpt: (String, u32),
    /// The fault within the excerpt.
    fault: Range<usize>,
    help: Option<String>,
}

impl Diagnostic {
    pub fn new(program: &Program, error: &SyntaxError) -> Self {
        let lines = LineIndex::new(&program.text);
        // An unclosed block shows at the end of the file, and is reported on the line that opens it.
        let on_line = |span: &Span| lines.line(span.start) == error.line();
        let whole_line = || lines.line_span(error.line()).unwrap_or(error.span());
        let is_in_clause =
            error.clause_span().range().contains(&error.span().range().start) && on_line(&error.clause_span());
        let span = Some(error.span())
            .filter(|span| on_line(span) || is_in_clause)
            .or(Some(error.clause_span()).filter(on_line))
            .unwrap_or_else(whole_line);

        let position = lines.position(span.start);
        let line = lines.line_span(position.line).unwrap_or(span);
        let [start, end] = [span.start, span.end].map(|offset| offset.clamp(line.start, line.end));
        let [before, fault, after] = [(line.start, start), (start, end), (end, line.end)]
            .map(|(from, to)| visible(Span::new(from, to).text(&program.text)));
        Self {
            file: program.path.as_os_str().as_encoded_bytes().to_vec(),
            error: error.clone(),
            column: position.column,
            fault: before.len()..before.len() + fault.len(),
            excerpt: ([before, fault, after].concat(), position.line),
            help: help(error).or_else(|| {
                rxu::source::advice(error.code(), &[line.text(&program.text), &error.detail()].concat()).map(Into::into)
            }),
        }
    }

    pub fn render(&self, is_coloured: bool) -> String {
        let (detail, file) = (visible(&self.error.detail()), visible(&self.file));
        let snippet = Snippet::source(&self.excerpt.0).line_start(self.excerpt.1 as usize).path(file).fold(false);
        let report = Level::ERROR
            .primary_title(self.error.message())
            .id(self.error.code().to_string())
            .element(snippet.annotation(AnnotationKind::Primary.span(self.fault.clone()).label(detail)))
            .elements(self.help.iter().map(|help| Level::HELP.message(help)));
        if is_coloured { Renderer::styled() } else { Renderer::plain() }.render(&[report])
    }

    pub fn to_json(&self) -> Value {
        let mut object = json!({});
        set_bytes(&mut object, "file", &self.file);
        object["line"] = self.error.line().into();
        object["column"] = self.column.into();
        object["code"] = self.error.code().to_string().into();
        object["message"] = self.error.message().into();
        set_bytes(&mut object, "detail", &self.error.detail());
        if let Some(help) = &self.help {
            object["help"] = help.as_str().into();
        }
        object
    }
}

fn help(error: &SyntaxError) -> Option<String> {
    let item = error.inserts().first().filter(|_| error.code() == Code::new(22, 903))?;
    nearest_name(&String::from_utf8_lossy(item)).map(|name| format!("did you mean ({name})?"))
}

/// Returns the Unicode name that is the fewest slips away from `written`, unless that is too many.
fn nearest_name(written: &str) -> Option<String> {
    let squeezed =
        |name: &str| name.chars().filter(char::is_ascii_alphanumeric).collect::<String>().to_ascii_uppercase();
    let written = squeezed(written);
    if written.bytes().all(|byte| byte.is_ascii_hexdigit()) {
        return None;
    }
    let most_slips = (written.len() / 3).min(8);
    // Above these planes there are only ideographs, tags, variation selectors and private use.
    let names = (0..0x2_0000)
        .chain(0xE_0000..0xE_01F0)
        .filter_map(CodePoint::new)
        .map(CodePoint::name)
        .filter(|name| !name.starts_with('<'));
    let candidates =
        names.map(|name| (squeezed(&name), name)).filter(|(key, _)| key.len().abs_diff(written.len()) <= most_slips);
    let (slips, name) =
        candidates.map(|(key, name)| (strsim::osa_distance(&key, &written), name)).min_by_key(|(slips, _)| *slips)?;
    (1..=most_slips).contains(&slips).then_some(name)
}
