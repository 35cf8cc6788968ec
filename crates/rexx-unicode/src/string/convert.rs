//! Changing the type of a string, and finding out whether its bytes allow it.

use super::form::{Facts, Form};
use super::{Repr, RexxString, Storage};
use crate::unicode::{is_inert_text, nfc, utf8};
use crate::{Error, StringType};

impl RexxString {
    /// Returns the string with another type. Only a conversion to TEXT can change the bytes.
    ///
    /// # Errors
    ///
    /// A Unicode type needs well-formed UTF-8.
    #[inline]
    pub fn convert(&self, string_type: StringType) -> Result<Self, Error> {
        self.clone().into_type(string_type)
    }

    /// Like [`convert`](Self::convert), but consumes the string.
    #[inline]
    pub fn into_type(mut self, string_type: StringType) -> Result<Self, Error> {
        let is_suitable = match &self.0 {
            Repr::Inline(inline) => inline.known_form() >= Form::Inert || inline.string_type() == string_type,
            Repr::Shared { string_type: current, .. } => *current == string_type,
        };
        if is_suitable || string_type == StringType::Bytes {
            self.set_type(string_type);
            return Ok(self);
        }
        self.into_unicode(string_type)
    }

    /// Gives the string another type if its bytes allow it, and otherwise leaves it as it is.
    pub fn into_ambient(self, string_type: StringType) -> Self {
        self.convert(string_type).unwrap_or(self)
    }

    /// Gives the string a type for which its bytes are valid as they are, and otherwise BYTES.
    ///
    /// ```
    /// use rexx_unicode::{RexxString, StringType};
    ///
    /// let decomposed = RexxString::bytes("e\u{301}".as_bytes());
    /// assert_eq!(decomposed.clone().into_type_or_bytes(StringType::Text).string_type(), StringType::Bytes);
    /// assert_eq!(decomposed.into_type_or_bytes(StringType::Graphemes).len(), 1);
    /// ```
    #[inline]
    pub fn into_type_or_bytes(mut self, string_type: StringType) -> Self {
        if self.string_type() == string_type {
            return self;
        }
        self.set_type(StringType::Bytes);
        if self.has_form(Form::required_by(string_type)) { self.into_ambient(string_type) } else { self }
    }

    /// Tells whether every byte is ASCII.
    #[inline]
    pub fn is_ascii(&self) -> bool {
        self.has_form(Form::Plain) || self.as_bytes().is_ascii()
    }

    /// Tells whether the bytes are well-formed UTF-8.
    #[inline]
    pub fn is_well_formed(&self) -> bool {
        self.has_form(Form::WellFormed)
    }

    /// Tells whether the bytes are well-formed and in Normalization Form C.
    #[inline]
    pub fn is_nfc(&self) -> bool {
        self.has_form(Form::Normalized)
    }

    /// Tells whether the string is known to be the same characters in every type.
    #[inline]
    pub(crate) fn is_known_plain(&self) -> bool {
        match &self.0 {
            Repr::Inline(inline) => inline.is_plain(),
            Repr::Shared { buffer, .. } => buffer.facts().at_least == Form::Plain,
        }
    }

    fn into_unicode(mut self, string_type: StringType) -> Result<Self, Error> {
        if self.as_bytes().len() > Self::MAX_BYTES {
            return Err(Error::too_large());
        }
        let required = Form::required_by(string_type);
        if !self.can_share_as(string_type) {
            self = Self::trusted(self.as_bytes(), self.string_type(), self.known_form());
        }
        let form = self.examine(required).at_least;
        if form >= required {
            if let Repr::Inline(inline) = &mut self.0 {
                *inline = inline.knowing(form);
            }
            self.set_type(string_type);
            return Ok(self);
        }
        let mut normalized = Storage::with_capacity(self.to_str()?.len())?;
        nfc::normalize(self.as_bytes(), |piece| normalized.push(piece))?;
        let form = if is_inert_text(normalized.as_slice()) { Form::Inert } else { required };
        Ok(Self::from_storage(&mut normalized, string_type, form))
    }

    /// Tells whether a suffix may go on using its buffer after it takes a Unicode type.
    pub(super) fn can_share_as(&self, string_type: StringType) -> bool {
        let Repr::Shared { start: start @ 1.., buffer, .. } = &self.0 else {
            return true;
        };
        buffer.has_form(Form::required_by(string_type))
            && Self::shared_ruler(buffer, 0, string_type).is_boundary(*start as usize)
    }

    #[inline]
    pub(super) fn set_type(&mut self, new_type: StringType) {
        match &mut self.0 {
            Repr::Inline(inline) => inline.set_type(new_type),
            Repr::Shared { string_type, .. } => *string_type = new_type,
        }
    }

    /// Returns the strongest form that the bytes are known to have, without examining them.
    #[inline(always)]
    pub(super) fn known_form(&self) -> Form {
        match &self.0 {
            Repr::Inline(inline) => inline.known_form(),
            Repr::Shared { string_type: StringType::Bytes, start: 1.., .. } if self.starts_in_code_point() => {
                Form::Arbitrary
            }
            Repr::Shared { buffer, .. } => buffer.facts().at_least,
        }
    }

    fn starts_in_code_point(&self) -> bool {
        !utf8::is_boundary(self.as_bytes(), 0)
    }

    #[inline]
    pub(super) fn has_form(&self, form: Form) -> bool {
        self.known_form() >= form || self.examine(form).at_least >= form
    }

    /// Returns facts that say whether the bytes have `form`.
    pub(super) fn examine(&self, form: Form) -> Facts {
        // A flaw in a buffer may lie before the start of a suffix.
        if let Repr::Shared { start, buffer, .. } = &self.0
            && (buffer.has_form(form) || *start == 0)
            && (utf8::is_boundary(self.as_bytes(), 0) || *start == 0)
        {
            return buffer.facts();
        }
        let mut facts = Facts::at_least(self.known_form());
        if let Repr::Inline(inline) = &self.0
            && !inline.is_plain()
        {
            facts.at_most = Form::Inert;
        }
        facts.settle(self.as_bytes(), form);
        facts
    }
}
