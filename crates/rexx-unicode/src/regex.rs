//! Regular expressions, in the syntax of the `regex` crate.

use std::fmt;
use std::ops::Range;
use std::sync::OnceLock;

use regex_automata::util::captures::Captures;
use regex_automata::util::{interpolate, syntax};
use regex_automata::{Input, PatternID, meta};

use crate::string::{Form, Storage};
use crate::{Error, RexxString};

/// The size of the compiled form is limited too, but that is checked only after a whole pattern is parsed.
const MAX_PATTERN_BYTES: usize = 100_000;

/// A compiled pattern. One search takes time in proportion to its subject.
///
/// It matches the code points of a subject, or the bytes of BYTES. A pattern that has no meaning
/// for bytes, such as `\p{L}`, reads BYTES as UTF-8. Positions count the subject's characters from
/// 0, and pieces have its type.
///
/// ```
/// use rexx_unicode::{Regex, RexxString};
///
/// let pair = Regex::new(br"(?<key>\p{L}+):(\d+)")?;
/// let subject: RexxString = "🇪🇸 año:2026".parse()?;
/// let found = pair.find(&subject, 0).unwrap();
/// assert_eq!((found.start(), found.group(1)?.unwrap()), (2, "año".parse()?));
/// assert_eq!(pair.replace(&subject, &"$2=${key}".parse()?, None)?, "🇪🇸 2026=año");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Regex {
    pattern: String,
    for_text: meta::Regex,
    for_bytes: OnceLock<Option<meta::Regex>>,
}

/// Why a pattern was refused. Its message quotes the pattern and gives the cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PatternError {
    excerpt: String,
    cause: String,
}

/// A place where a [`Regex`] matches.
#[derive(Clone, Debug)]
pub struct RegexMatch {
    subject: RexxString,
    bytes: Range<usize>,
    groups: Captures,
}

impl Regex {
    /// Compiles a pattern.
    ///
    /// # Errors
    ///
    /// The pattern must be valid, at most 100,000 bytes long, and compile to at most 10 MiB.
    pub fn new(pattern: &[u8]) -> Result<Self, PatternError> {
        let refuse = |cause: &str| PatternError::new(pattern, cause);
        if pattern.len() > MAX_PATTERN_BYTES {
            return Err(refuse(&format!("it is longer than {MAX_PATTERN_BYTES} bytes")));
        }
        let text = str::from_utf8(pattern).map_err(|_| refuse("it is not UTF-8"))?;
        let for_text = compile(text, true).map_err(|cause| refuse(&cause))?;
        Ok(Self { pattern: text.into(), for_text, for_bytes: OnceLock::new() })
    }

    /// Returns the number of the group that has this name.
    pub fn group_number(&self, name: &[u8]) -> Option<usize> {
        self.for_text.group_info().to_index(PatternID::ZERO, str::from_utf8(name).ok()?)
    }

    /// Tells whether the pattern occurs in `subject`.
    pub fn is_match(&self, subject: &RexxString) -> bool {
        self.spans(subject).next().is_some()
    }

    /// Returns the first match from the character `start` on. Anchors still see the whole subject.
    pub fn find(&self, subject: &RexxString, start: usize) -> Option<RegexMatch> {
        if start > subject.len() { None } else { self.matches_from(subject, subject.ruler().offset(start)).next() }
    }

    /// Returns the matches that do not overlap, from left to right.
    pub fn find_all(&self, subject: &RexxString) -> impl Iterator<Item = RegexMatch> {
        self.matches_from(subject, 0)
    }

    /// Returns the strings before, between and after the matches.
    ///
    /// # Errors
    ///
    /// A pattern with `(?-u)` must not cut a code point of a Unicode subject.
    pub fn split(&self, subject: &RexxString) -> Result<Vec<RexxString>, Error> {
        let (mut start, end) = (0, subject.as_bytes().len());
        self.spans(subject)
            .chain(std::iter::once(end..end))
            .map(|span| piece(subject, std::mem::replace(&mut start, span.end)..span.start))
            .collect()
    }

    /// Replaces the first `count` matches, or all. In `new`, `$1` and `${name}` stand for groups
    /// and `$$` for a dollar sign.
    ///
    /// # Errors
    ///
    /// The result must suit the type of the subject, and not be too large.
    pub fn replace(&self, subject: &RexxString, new: &RexxString, count: Option<usize>) -> Result<RexxString, Error> {
        let bytes = subject.as_bytes();
        let (mut result, mut expansion, mut copied) = (Storage::new(), Vec::new(), 0);
        for found in self.find_all(subject).take(count.unwrap_or(usize::MAX)) {
            result.push(&bytes[copied..found.bytes.start])?;
            // Each group goes straight to the result, which enforces the limit on its size.
            let mut outcome = Ok(());
            let push_group = |number, before: &mut Vec<u8>| {
                let group = found.groups.get_group(number).map_or(&[][..], |span| &bytes[span.range()]);
                if outcome.is_ok() {
                    outcome = result.push(before).and_then(|()| result.push(group));
                }
                before.clear();
            };
            interpolate::bytes(new.as_bytes(), push_group, |name| self.group_number(name.as_bytes()), &mut expansion);
            outcome?;
            result.push(&expansion)?;
            expansion.clear();
            copied = found.bytes.end;
        }
        result.push(&bytes[copied..])?;
        RexxString::bytes(b"").assemble(&mut result, Form::Arbitrary)?.into_type(subject.string_type())
    }

    fn engine(&self, subject: &RexxString) -> &meta::Regex {
        if subject.string_type().is_unicode() {
            return &self.for_text;
        }
        self.for_bytes.get_or_init(|| compile(&self.pattern, false).ok()).as_ref().unwrap_or(&self.for_text)
    }

    fn spans(&self, subject: &RexxString) -> impl Iterator<Item = Range<usize>> {
        let spans = self.engine(subject).find_iter(subject.as_bytes()).map(|found| found.range());
        spans.filter(move |span| counts(subject, span))
    }

    fn matches_from(&self, subject: &RexxString, offset: usize) -> impl Iterator<Item = RegexMatch> {
        self.engine(subject).captures_iter(Input::new(subject.as_bytes()).range(offset..)).filter_map(move |groups| {
            let bytes = groups.get_match()?.range();
            counts(subject, &bytes).then(|| RegexMatch { subject: subject.clone(), bytes, groups })
        })
    }
}

impl RegexMatch {
    /// Returns the position of the character in which the match starts.
    pub fn start(&self) -> usize {
        self.subject.offsets().position_of(self.bytes.start)
    }

    /// Returns what matched.
    ///
    /// # Errors
    ///
    /// A pattern with `(?-u)` must not cut a code point of a Unicode subject.
    pub fn string(&self) -> Result<RexxString, Error> {
        piece(&self.subject, self.bytes.clone())
    }

    /// Returns how many groups there are, with the whole match as group 0.
    pub fn group_count(&self) -> usize {
        self.groups.group_len()
    }

    /// Returns the number of the group that has this name.
    pub fn group_number(&self, name: &[u8]) -> Option<usize> {
        self.groups.group_info().to_index(PatternID::ZERO, str::from_utf8(name).ok()?)
    }

    /// Returns what a group matched, or `None` if it took no part or does not exist.
    ///
    /// # Errors
    ///
    /// As for [`Self::string`].
    pub fn group(&self, number: usize) -> Result<Option<RexxString>, Error> {
        self.groups.get_group(number).map(|span| piece(&self.subject, span.range())).transpose()
    }
}

impl PatternError {
    fn new(pattern: &[u8], cause: &str) -> Self {
        const SHOWN: usize = 60;
        let mut excerpt = String::from_utf8_lossy(&pattern[..pattern.len().min(4 * SHOWN + 1)]).into_owned();
        if let Some((cut, _)) = excerpt.char_indices().nth(SHOWN) {
            excerpt.replace_range(cut.., "...");
        }
        Self { excerpt, cause: cause.into() }
    }
}

impl fmt::Display for PatternError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Invalid pattern '{}': {}", self.excerpt, self.cause)
    }
}

impl std::error::Error for PatternError {}

/// Returns the engine for a pattern, or else the cause in one line.
fn compile(pattern: &str, is_unicode: bool) -> Result<meta::Regex, String> {
    let built = meta::Regex::builder()
        .configure(meta::Config::new().utf8_empty(false))
        .syntax(syntax::Config::new().unicode(is_unicode).utf8(false))
        .build(pattern);
    built.map_err(|error| match error.syntax_error().map(ToString::to_string) {
        // The lines before the last draw the pattern.
        Some(report) => report.lines().last().unwrap_or_default().trim_start_matches("error: ").into(),
        None => "it is too large when compiled".into(),
    })
}

/// An empty match inside a character does not count.
fn counts(subject: &RexxString, span: &Range<usize>) -> bool {
    !span.is_empty() || subject.ruler().seam_before(span.start) == span.start
}

/// A match may start or end inside a character, so its bytes are examined afresh.
fn piece(subject: &RexxString, bytes: Range<usize>) -> Result<RexxString, Error> {
    RexxString::new(&subject.as_bytes()[bytes], subject.string_type())
}
