//! The commonest calls of built-in functions, with arguments that need no checking beyond their kind.
//!
//! The string functions here are for the strings that are too long or too wide to be [narrow](crate::machine::narrow).

use rexx_unicode::{Case, Ends, RexxString, StringType, Verify};

use crate::code::Expr;
use crate::machine::Machine;
use crate::value::Value;

type Arguments = [Option<Expr>];

#[derive(Clone, Copy)]
pub enum QuickFunction {
    Whole(fn(&Machine, &Arguments) -> Option<i64>),
    Text(fn(&Machine, &Arguments) -> Option<Value>),
}

/// Makes a [`QuickFunction`]. The strings come first, each with its place among the arguments.
macro_rules! quick {
    ($kind:ident, |$m:ident, $a:ident $(, $string:ident @ $place:literal)*| $body:expr) => {
        QuickFunction::$kind(|$m, $a| {
            $(
                let (made, printed);
                let $string = match $m.peek($a.get($place)?.as_ref()?) {
                    Some(Value::String(string)) => string,
                    _ => {
                        made = $m.made_quickly($a.get($place)?.as_ref()?);
                        match made.as_ref()? {
                            Value::String(string) => string,
                            number => {
                                printed = number.underlying_string();
                                printed.as_ref().filter(|_| number.is_string())?
                            }
                        }
                    }
                };
                // Where strings have no types, a function sees bytes.
                if !$m.in_unicode_package && $string.string_type() != StringType::Bytes {
                    return None;
                }
            )*
            $body
        })
    };
}

fn text<E>(result: Result<RexxString, E>) -> Option<Value> {
    result.ok().map(Value::String)
}

impl QuickFunction {
    /// Finds a function of numbers.
    pub fn of_numbers(name: &str, count: usize) -> Option<Self> {
        Some(match (name, count) {
            ("ABS", 1) => quick!(Whole, |m, a| m.whole_at(a, 0).map(i64::abs)),
            ("MAX", 1..) => quick!(Whole, |m, a| (1..a.len())
                .try_fold(m.whole_at(a, 0)?, |most, place| Some(most.max(m.whole_at(a, place)?)))),
            ("MIN", 1..) => quick!(Whole, |m, a| (1..a.len())
                .try_fold(m.whole_at(a, 0)?, |least, place| Some(least.min(m.whole_at(a, place)?)))),
            _ => return None,
        })
    }

    /// Finds a function that works in the characters of its subject.
    pub fn of_strings(name: &str, count: usize) -> Option<Self> {
        Some(match (name, count) {
            ("LENGTH", 1) => quick!(Whole, |m, a, s @ 0| m.counted(s.len())),
            ("POS", 2) => quick!(Whole, |m, a, needle @ 0, s @ 1| m.found(s.pos(needle, 0, None, Case::Exact).ok()?)),
            ("POS", 3) => quick!(Whole, |m, a, needle @ 0, s @ 1| m
                .found(s.pos(needle, m.position_at(a, 2)?, None, Case::Exact).ok()?)),
            ("VERIFY", 2) => {
                quick!(Whole, |m, a, s @ 0, set @ 1| m.found(s.verify(set, Verify::NoMatch, 0, None).ok()?))
            }
            ("WORDPOS", 2) => {
                quick!(Whole, |m, a, phrase @ 0, s @ 1| m.found(s.word_pos(phrase, 0, Case::Exact).ok()?))
            }
            ("WORDS", 1) => quick!(Whole, |m, a, s @ 0| m.counted(s.word_count())),

            ("CENTER" | "CENTRE", 2) => quick!(Text, |m, a, s @ 0| text(s.center(m.length_at(a, 1)?, None))),
            ("COPIES", 2) => quick!(Text, |m, a, s @ 0| text(s.copies(m.length_at(a, 1)?))),
            ("LEFT", 2) => quick!(Text, |m, a, s @ 0| text(s.left(m.length_at(a, 1)?, None))),
            ("LEFT", 3) => quick!(Text, |m, a, s @ 0, pad @ 2| text(s.left(m.length_at(a, 1)?, Some(pad)))),
            ("LOWER", 1) => quick!(Text, |m, a, s @ 0| text(s.lower(0, None))),
            ("REVERSE", 1) => quick!(Text, |m, a, s @ 0| text(s.reverse())),
            ("RIGHT", 2) => quick!(Text, |m, a, s @ 0| text(s.right(m.length_at(a, 1)?, None))),
            ("RIGHT", 3) => quick!(Text, |m, a, s @ 0, pad @ 2| text(s.right(m.length_at(a, 1)?, Some(pad)))),
            ("SPACE", 1) => quick!(Text, |m, a, s @ 0| text(s.space(1, None))),
            ("STRIP", 1) => quick!(Text, |m, a, s @ 0| text(s.strip(Ends::Both, None))),
            ("STRIP", 2) => quick!(Text, |m, a, s @ 0, option @ 1| text(s.strip(ends(option)?, None))),
            ("STRIP", 3) => quick!(Text, |m, a, s @ 0, option @ 1, set @ 2| text(s.strip(ends(option)?, Some(set)))),
            ("SUBSTR", 2) => quick!(Text, |m, a, s @ 0| Some(s.slice(m.position_at(a, 1)?, None).into())),
            ("SUBSTR", 3) => {
                quick!(Text, |m, a, s @ 0| text(s.substr(m.position_at(a, 1)?, Some(m.length_at(a, 2)?), None)))
            }
            ("SUBWORD", 2) => quick!(Text, |m, a, s @ 0| Some(s.sub_word(m.position_at(a, 1)?, None).into())),
            ("TRANSLATE" | "UPPER", 1) => quick!(Text, |m, a, s @ 0| text(s.upper(0, None))),
            ("WORD", 2) => quick!(Text, |m, a, s @ 0| Some(s.word(m.position_at(a, 1)?).into())),
            _ => return None,
        })
    }
}

fn ends(option: &RexxString) -> Option<Ends> {
    match option.as_bytes().first()?.to_ascii_uppercase() {
        b'B' => Some(Ends::Both),
        b'L' => Some(Ends::Leading),
        b'T' => Some(Ends::Trailing),
        _ => None,
    }
}

impl Machine {
    #[inline(always)]
    fn whole_at(&self, arguments: &Arguments, place: usize) -> Option<i64> {
        match arguments.get(place)?.as_ref()? {
            Expr::Integer(number) => self.exact_number(*number),
            argument => self.whole(argument),
        }
    }

    #[inline(always)]
    fn length_at(&self, arguments: &Arguments, place: usize) -> Option<usize> {
        usize::try_from(self.whole_at(arguments, place)?).ok()
    }

    #[inline(always)]
    fn position_at(&self, arguments: &Arguments, place: usize) -> Option<usize> {
        self.length_at(arguments, place)?.checked_sub(1)
    }

    #[inline(always)]
    fn counted(&self, count: usize) -> Option<i64> {
        self.exact_number(count as i64)
    }

    #[inline(always)]
    fn found(&self, position: Option<usize>) -> Option<i64> {
        self.counted(position.map_or(0, |position| position + 1))
    }
}
