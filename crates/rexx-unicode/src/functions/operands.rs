//! Bringing the arguments of a function to the type of its subject.
//!
//! Like [`RexxString::measure`], each of these runs one algorithm that is compiled twice: in line
//! for operands of one byte a character, which need no conversion, and out of line for the rest.

use std::borrow::Cow;

use super::matching::{Case, Matcher};
use super::set::Set;
use crate::string::{Form, Ruler};
use crate::{Error, ErrorKind, RexxString};

/// What a function builds its result from.
#[derive(Clone, Copy)]
pub(super) struct Operands<'a> {
    pub(super) subject: Ruler<'a>,
    /// Empty if there is none.
    pub(super) other: Ruler<'a>,
    /// One character, by default a blank.
    pub(super) pad: &'a [u8],
    /// A form that every piece of these has.
    pub(super) form: Form,
}

impl RexxString {
    /// Runs an algorithm that builds on this string, another one and a pad.
    #[inline(always)]
    pub(super) fn with_operands<T>(
        &self,
        other: Option<&Self>,
        pad: Option<&Self>,
        algorithm: impl FnOnce(Operands<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let string_type = self.string_type();
        if let Some(subject) = self.narrow_ruler(string_type)
            && let Some(other) = self.narrow_operand(other, b"")
            && let Some(Ruler { bytes: pad @ [_], .. }) = self.narrow_operand(pad, b" ")
        {
            let form = if string_type.is_unicode() { Form::Plain } else { Form::Arbitrary };
            return algorithm(Operands { subject, other, pad: &pad[..1], form });
        }
        match (other, pad) {
            (None, None) => self.with_wide_subject(algorithm),
            _ => self.with_converted_operands(other, pad, algorithm),
        }
    }

    /// Runs an algorithm that looks for `needle`. An ill-formed one cannot be there, and gives the
    /// default result.
    #[inline(always)]
    pub(super) fn with_needle<T: Default>(
        &self,
        needle: &Self,
        case: Case,
        algorithm: impl FnOnce(Matcher<'_>) -> T,
    ) -> Result<T, Error> {
        if case == Case::Exact
            && let Some(subject) = self.narrow_ruler(self.string_type())
            && let Some(needle) = needle.narrow_ruler(self.string_type())
        {
            return Ok(algorithm(Matcher { subject, needle, case: Case::Exact }));
        }
        self.with_converted_needle(needle, case, algorithm)
    }

    /// Runs an algorithm that looks up the characters of this string in `set`.
    #[inline(always)]
    pub(super) fn with_set<T>(
        &self,
        set: &Self,
        algorithm: impl FnOnce(Ruler<'_>, Set<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        if let Some(subject) = self.narrow_ruler(self.string_type())
            && let Some(members) = set.narrow_ruler(self.string_type())
        {
            return algorithm(subject, Set::new(members));
        }
        self.with_converted_set(set, algorithm)
    }

    /// Converts a string argument to the type of the subject, unless that would make no difference
    /// to its bytes or to its characters.
    #[inline(always)]
    pub(crate) fn argument<'a>(&self, other: &'a Self) -> Result<Cow<'a, Self>, Error> {
        if other.string_type() == self.string_type() || other.is_known_plain() {
            Ok(Cow::Borrowed(other))
        } else {
            other.convert(self.string_type()).map(Cow::Owned)
        }
    }

    /// Converts something that is only looked for. `None` if it is ill-formed, and so cannot be there.
    #[inline(always)]
    pub(super) fn needle<'a>(&self, needle: &'a Self) -> Result<Option<Cow<'a, Self>>, Error> {
        match self.argument(needle) {
            Err(error) if matches!(error.kind(), ErrorKind::IllFormed { .. }) => Ok(None),
            converted => converted.map(Some),
        }
    }

    #[inline(always)]
    fn narrow_operand<'a>(&self, operand: Option<&'a Self>, default: &'a [u8]) -> Option<Ruler<'a>> {
        match operand {
            Some(operand) => operand.narrow_ruler(self.string_type()),
            None => Some(Ruler::of_bytes(default)),
        }
    }

    /// A walk through text comes this way, and has nothing to convert.
    #[inline(never)]
    fn with_wide_subject<T>(&self, algorithm: impl FnOnce(Operands<'_>) -> T) -> T {
        algorithm(Operands {
            subject: self.ruler(),
            other: Ruler::of_bytes(b""),
            pad: b" ",
            form: self.form_of_pieces(),
        })
    }

    #[inline(never)]
    fn with_converted_operands<T>(
        &self,
        other: Option<&Self>,
        pad: Option<&Self>,
        algorithm: impl FnOnce(Operands<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let other = other.map(|other| self.argument(other)).transpose()?;
        let pad = pad.map(|pad| self.argument(pad)).transpose()?;
        algorithm(self.operands(other.as_deref(), pad.as_deref())?)
    }

    fn operands<'a>(&'a self, other: Option<&'a Self>, pad: Option<&'a Self>) -> Result<Operands<'a>, Error> {
        if let Some(pad) = pad.filter(|pad| pad.len() != 1) {
            return Err(Error::bad_pad(pad));
        }
        let subject = self.ruler();
        let form =
            other.into_iter().chain(pad).map(|operand| operand.form_for(self)).fold(self.form_of_pieces(), Form::min);
        Ok(Operands {
            subject,
            other: other.map_or(Ruler::of_bytes(b""), Self::ruler),
            pad: pad.map_or(b" ", Self::as_bytes),
            form,
        })
    }

    #[inline(never)]
    fn with_converted_needle<T: Default>(
        &self,
        needle: &Self,
        case: Case,
        algorithm: impl FnOnce(Matcher<'_>) -> T,
    ) -> Result<T, Error> {
        Ok(self.needle(needle)?.map_or_else(T::default, |needle| algorithm(Matcher::new(self, &needle, case))))
    }

    #[inline(never)]
    fn with_converted_set<T>(
        &self,
        set: &Self,
        algorithm: impl FnOnce(Ruler<'_>, Set<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let members = self.needle(set)?;
        let set =
            members.as_deref().map_or_else(|| Set::ill_formed(set.as_bytes()), |members| Set::new(members.ruler()));
        algorithm(self.ruler(), set)
    }
}
