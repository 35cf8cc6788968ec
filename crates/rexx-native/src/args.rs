//! The arguments of a call, with the errors that ooRexx gives for wrong ones.

use std::cell::RefCell;

use rexx_unicode::{Case, RexxString, StringType};

use crate::reply::{Fault, Reply, Result, TYPE_LETTERS};

type Body = fn(&RexxString, &Args<'_>) -> Result<Reply>;

/// A function of one string, its subject. The body counts the other arguments from 0.
pub struct Function {
    pub name: &'static str,
    /// The fewest and the most arguments, the subject included.
    counts: [usize; 2],
    subject: usize,
    body: Body,
}

/// Makes a function whose subject comes first.
pub const fn function(name: &'static str, counts: [usize; 2], body: Body) -> Function {
    Function { name, counts, subject: 0, body }
}

/// Makes a function whose subject comes second, as in POS.
pub const fn search(name: &'static str, counts: [usize; 2], body: Body) -> Function {
    Function { name, counts, subject: 1, body }
}

/// How the bytes of a subject are to be seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Seen {
    Typed(StringType),
    /// As this type if they can be, and else as BYTES.
    Ambient(StringType),
}

impl Seen {
    /// Reads the letter of a type, which is in lower case for an ambient string.
    pub fn from_letter(letter: u8) -> Option<Self> {
        let ty = StringType::ALL[TYPE_LETTERS.iter().position(|known| known.eq_ignore_ascii_case(&letter))?];
        Some(if letter.is_ascii_lowercase() { Self::Ambient(ty) } else { Self::Typed(ty) })
    }

    /// A loop that walks a long string passes it again and again, so its index is kept.
    fn string(self, bytes: &[u8]) -> Result<RexxString> {
        const WORTH_KEEPING: usize = 256;
        thread_local!(static LATEST: RefCell<Option<(Seen, RexxString)>> = const { RefCell::new(None) });
        let known = LATEST
            .with_borrow(|latest| latest.clone().filter(|(seen, string)| *seen == self && string.as_bytes() == bytes));
        let string = match (known, self) {
            (Some((_, string)), _) => string,
            (None, Self::Typed(ty)) => RexxString::new(bytes, ty)?,
            (None, Self::Ambient(ty)) => RexxString::ambient(bytes, ty),
        };
        if bytes.len() >= WORTH_KEEPING {
            LATEST.set(Some((self, string.clone())));
        }
        Ok(string)
    }
}

pub struct Args<'a> {
    function: &'static Function,
    values: &'a [Option<&'a [u8]>],
    is_method: bool,
    pub case: Case,
}

impl<'a> Args<'a> {
    pub fn new(function: &'static Function, values: &'a [Option<&'a [u8]>], is_method: bool, case: Case) -> Self {
        Self { function, values, is_method, case }
    }

    pub fn subject_place(&self) -> usize {
        if self.is_method { 0 } else { self.function.subject }
    }

    pub fn run(&self, seen: Seen) -> Result<Reply> {
        let (name, [fewest, most]) = (self.function.name, self.function.counts);
        match self.values.len() {
            count if count > most && self.is_method => return Err(fault("93.902", &[&(most - 1)])),
            count if count > most => return Err(fault("40.4", &[&name, &most])),
            count if count < fewest && !self.is_method => return Err(fault("40.3", &[&name, &fewest])),
            _ => {}
        }
        let subject = self.values.get(self.subject_place()).copied().flatten();
        (self.function.body)(
            &seen.string(subject.ok_or_else(|| fault("40.5", &[&name, &(self.subject_place() + 1)]))?)?,
            self,
        )
    }

    fn place(&self, index: usize) -> usize {
        index + usize::from(index >= self.subject_place())
    }

    pub fn get(&self, index: usize) -> Option<&'a [u8]> {
        *self.values.get(self.place(index))?
    }

    /// Reads an option, for which the null string is the same as leaving it out.
    pub fn word(&self, index: usize) -> &'a [u8] {
        self.get(index).unwrap_or_default()
    }

    /// Demands an argument that has been read as optional.
    pub fn required<T>(&self, index: usize, value: Option<T>) -> Result<T> {
        value.ok_or_else(|| {
            if self.is_method {
                fault("93.903", &[&(index + 1)])
            } else {
                fault("40.5", &[&self.function.name, &(self.place(index) + 1)])
            }
        })
    }

    pub fn optional_string(&self, index: usize) -> Option<RexxString> {
        self.get(index).map(RexxString::bytes)
    }

    pub fn string(&self, index: usize) -> Result<RexxString> {
        self.required(index, self.optional_string(index))
    }

    /// Reads the [letter](Seen::from_letter) of a type.
    pub fn string_type(&self, index: usize) -> Result<StringType> {
        let seen = self.word(index).first().copied().and_then(Seen::from_letter);
        self.required(index, seen.map(|(Seen::Typed(ty) | Seen::Ambient(ty))| ty))
    }

    /// Makes an error whose last insert is the argument.
    fn wrong(&self, index: usize, code: &'static str, inserts: &[&dyn ToString]) -> Fault {
        let mut fault = fault(code, inserts);
        fault.1.push(self.word(index).to_vec());
        fault
    }

    fn wrong_for_function(&self, index: usize, code: &'static str) -> Fault {
        self.wrong(index, code, &[&self.function.name, &(self.place(index) + 1)])
    }

    fn at_least(
        &self,
        index: usize,
        least: i64,
        code: &'static str,
        inserts: &[&dyn ToString],
    ) -> Result<Option<usize>> {
        match self.get(index).map(whole_number) {
            None => Ok(None),
            Some(Some(whole)) if whole >= least => Ok(Some(usize::try_from(whole - least).unwrap_or(usize::MAX))),
            Some(None) if !self.is_method => Err(self.wrong_for_function(index, "40.12")),
            Some(_) => Err(self.wrong(index, code, inserts)),
        }
    }

    pub fn count(&self, index: usize) -> Result<Option<usize>> {
        self.at_least(index, 0, "93.906", &[&(index + 1)])
    }

    pub fn optional_length(&self, index: usize) -> Result<Option<usize>> {
        self.at_least(index, 0, "93.923", &[])
    }

    pub fn length(&self, index: usize) -> Result<usize> {
        self.required(index, self.optional_length(index)?)
    }

    /// Reads a position or a word number, and counts it from 0.
    pub fn optional_position(&self, index: usize) -> Result<Option<usize>> {
        self.at_least(index, 1, "93.924", &[])
    }

    pub fn position(&self, index: usize) -> Result<usize> {
        self.required(index, self.optional_position(index)?)
    }

    pub fn start(&self, index: usize) -> Result<usize> {
        Ok(self.optional_position(index)?.unwrap_or(0))
    }

    pub fn pad(&self, index: usize, subject: &RexxString) -> Result<Option<RexxString>> {
        match self.get(index).map(|pad| RexxString::new(pad, subject.string_type())).transpose()? {
            Some(pad) if pad.len() != 1 && self.is_method => Err(self.wrong(index, "93.922", &[])),
            Some(pad) if pad.len() != 1 => Err(self.wrong_for_function(index, "40.23")),
            pad => Ok(pad),
        }
    }

    /// Reads an option that starts with one of `letters`, the first of which is the default.
    pub fn option(&self, index: usize, letters: &str) -> Result<u8> {
        let letter = self.get(index).unwrap_or(letters.as_bytes()).first().map(u8::to_ascii_uppercase);
        letter
            .filter(|letter| letters.as_bytes().contains(letter))
            .ok_or_else(|| self.wrong(index, "93.915", &[&letters]))
    }
}

fn fault(code: &'static str, inserts: &[&dyn ToString]) -> Fault {
    Fault(code, inserts.iter().map(|insert| insert.to_string().into()).collect())
}

/// Reads a Rexx number, such as `+ 12`, `12.0` or `1.2E1`, if it is whole.
fn whole_number(text: &[u8]) -> Option<i64> {
    // Up to here a float is exact, and no string is as long.
    const LIMIT: f64 = 1e15;
    let text = std::str::from_utf8(text).ok()?.trim_ascii();
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text).trim_ascii_start();
    let size: f64 =
        digits.parse().ok().filter(|_| digits.starts_with(|first: char| first.is_ascii_digit() || first == '.'))?;
    (size.fract() == 0.0 && size <= LIMIT).then_some(if text.starts_with('-') { -size } else { size } as i64)
}
