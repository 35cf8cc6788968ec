//! How running code treats the types of strings.
//!
//! Plain code never asked for Unicode, so it sees bytes whatever it is handed. Its results keep their
//! Unicode type only where their bytes are valid for it as they are.

use std::borrow::Cow;
use std::cmp::Ordering;

use rexx_unicode::{Coercion, Error, RexxString, StringType};

#[derive(Clone, Copy)]
pub struct Typing {
    pub coercion: Coercion,
    /// Whether the code's package requires `Unicode.cls`.
    pub is_unicode: bool,
}

impl Typing {
    /// Returns whether `string` has a type that the code does not see.
    #[inline(always)]
    pub fn hides(self, string: &RexxString) -> bool {
        !self.is_unicode && string.string_type().is_unicode()
    }

    /// Returns `string` as the code sees it.
    #[inline(always)]
    pub fn seen(self, string: &RexxString) -> Cow<'_, RexxString> {
        if self.hides(string) {
            Cow::Owned(string.clone().into_type_or_bytes(StringType::Bytes))
        } else {
            Cow::Borrowed(string)
        }
    }

    /// Gives a result its type. Plain code neither normalizes nor fails.
    pub fn retyped(self, string: RexxString, ty: StringType) -> Result<RexxString, Error> {
        if self.is_unicode { string.into_type(ty) } else { Ok(string.into_type_or_bytes(ty)) }
    }

    /// Returns the type of an operation's result, unless its operands cannot be combined.
    #[inline(always)]
    pub fn combined(self, left: StringType, right: StringType) -> Option<StringType> {
        self.coercion.apply(left, right).or_else(|| (!self.is_unicode).then(|| left.max(right)))
    }

    /// Concatenates, giving the type `ty`.
    #[inline(always)]
    pub fn append(self, left: &mut RexxString, right: &RexxString, blank: bool, ty: StringType) -> Result<(), Error> {
        if self.is_unicode || ty == StringType::Bytes {
            return left.append(right, blank, ty);
        }
        left.append(right, blank, StringType::Bytes)?;
        *left = std::mem::take(left).into_type_or_bytes(ty);
        Ok(())
    }

    #[inline(always)]
    pub fn compare_loosely(self, left: &RexxString, right: &RexxString) -> Ordering {
        self.seen(left).compare_loosely(&self.seen(right))
    }

    /// Makes a string of the subject's type from the subject as the code sees it.
    pub fn edit(
        self,
        subject: &RexxString,
        edit: impl FnOnce(&RexxString) -> Result<RexxString, Error>,
    ) -> Result<RexxString, Error> {
        self.retyped(edit(&self.seen(subject))?, subject.string_type())
    }

    /// Like [`Self::edit`], for several pieces.
    pub fn cut(
        self,
        subject: &RexxString,
        cut: impl FnOnce(&RexxString) -> Result<Vec<RexxString>, Error>,
    ) -> Result<Vec<RexxString>, Error> {
        let pieces = cut(&self.seen(subject))?;
        Ok(pieces.into_iter().map(|piece| piece.into_type_or_bytes(subject.string_type())).collect())
    }
}
