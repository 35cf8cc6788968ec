//! The properties of a code point.

use std::borrow::Cow;
use std::iter::once;

use icu_casemap::CaseMapperBorrowed;
use icu_normalizer::properties::{CanonicalDecompositionBorrowed, Decomposed};
use icu_properties::props::{self, BinaryProperty, EnumeratedProperty, NamedEnumeratedProperty};
use icu_properties::{CodePointMapData, CodePointSetData};
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick, is_nfd_quick, is_nfkc_quick, is_nfkd_quick};

use crate::{CodePoint, tables};

const MAPPER: CaseMapperBorrowed<'static> = CaseMapperBorrowed::new();

type Value = Cow<'static, str>;

macro_rules! properties {
    ($($variant:ident $name:literal $($alias:literal)? => $value:expr,)*) => {
        /// A property of the Unicode Character Database, for [`CodePoint::property`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Property {
            $(#[doc = concat!("`", $name, "`" $(, ", or `", $alias, "`")?, ".")] $variant,)*
        }

        impl Property {
            /// Every property.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Returns the long name, such as `General_Category`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            fn spellings(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &[$name $(, $alias)?],)* }
            }

            fn getter(self) -> fn(CodePoint) -> Value {
                match self { $(Self::$variant => $value,)* }
            }
        }
    };
}

properties! {
    Name "Name" "na" => |code| code.name().into(),
    GeneralCategory "General_Category" "gc" => short_value::<props::GeneralCategory>,
    CanonicalCombiningClass "Canonical_Combining_Class" "ccc" => combining_class,
    BidiClass "Bidi_Class" "bc" => short_value::<props::BidiClass>,
    DecompositionType "Decomposition_Type" "dt" => decomposition_type,
    CanonicalDecompositionMapping "Canonical_Decomposition_Mapping" => decomposition_mapping,
    SimpleLowercaseMapping "Simple_Lowercase_Mapping" "slc" => |code| mapped(code, |c| MAPPER.simple_lowercase(c)),
    SimpleUppercaseMapping "Simple_Uppercase_Mapping" "suc" => |code| mapped(code, |c| MAPPER.simple_uppercase(c)),
    SimpleTitlecaseMapping "Simple_Titlecase_Mapping" "stc" => |code| mapped(code, |c| MAPPER.simple_titlecase(c)),
    NfcQuickCheck "NFC_Quick_Check" "NFC_QC" => |code| quick_check(code, |c| is_nfc_quick(once(c))),
    NfkcQuickCheck "NFKC_Quick_Check" "NFKC_QC" => |code| quick_check(code, |c| is_nfkc_quick(once(c))),
    NfdQuickCheck "NFD_Quick_Check" "NFD_QC" => |code| quick_check(code, |c| is_nfd_quick(once(c))),
    NfkdQuickCheck "NFKD_Quick_Check" "NFKD_QC" => |code| quick_check(code, |c| is_nfkd_quick(once(c))),
    Alphabetic "Alphabetic" "Alpha" => flag::<props::Alphabetic>,
    Lowercase "Lowercase" "Lower" => flag::<props::Lowercase>,
    Uppercase "Uppercase" "Upper" => flag::<props::Uppercase>,
    Cased "Cased" => flag::<props::Cased>,
    CaseIgnorable "Case_Ignorable" "CI" => flag::<props::CaseIgnorable>,
    Math "Math" => flag::<props::Math>,
    SoftDotted "Soft_Dotted" "SD" => flag::<props::SoftDotted>,
    OtherAlphabetic "Other_Alphabetic" "OAlpha" => |code| listed(code, tables::OTHER_ALPHABETIC),
    OtherLowercase "Other_Lowercase" "OLower" => |code| listed(code, tables::OTHER_LOWERCASE),
    OtherUppercase "Other_Uppercase" "OUpper" => |code| listed(code, tables::OTHER_UPPERCASE),
    ChangesWhenLowercased "Changes_When_Lowercased" "CWL" => flag::<props::ChangesWhenLowercased>,
    ChangesWhenUppercased "Changes_When_Uppercased" "CWU" => flag::<props::ChangesWhenUppercased>,
    ChangesWhenTitlecased "Changes_When_Titlecased" "CWT" => flag::<props::ChangesWhenTitlecased>,
    ChangesWhenCasefolded "Changes_When_Casefolded" "CWCF" => flag::<props::ChangesWhenCasefolded>,
    ChangesWhenCasemapped "Changes_When_Casemapped" "CWCM" => flag::<props::ChangesWhenCasemapped>,
    ChangesWhenNfkcCasefolded "Changes_When_NFKC_Casefolded" "CWKCF" => flag::<props::ChangesWhenNfkcCasefolded>,
    FullCompositionExclusion "Full_Composition_Exclusion" "Comp_Ex" => flag::<props::FullCompositionExclusion>,
    BidiMirrored "Bidi_Mirrored" "Bidi_M" => flag::<props::BidiMirrored>,
    DefaultIgnorableCodePoint "Default_Ignorable_Code_Point" "DI" => flag::<props::DefaultIgnorableCodePoint>,
}

impl Property {
    /// Finds a property by its name or alias. Case, blanks, hyphens and underscores are ignored.
    pub fn from_name(name: &[u8]) -> Option<Self> {
        fn letters(name: &[u8]) -> impl Iterator<Item = u8> {
            name.iter().filter(|byte| !matches!(byte, b' ' | b'\t' | b'-' | b'_')).map(u8::to_ascii_lowercase)
        }
        let is_wanted = |spelling: &&str| letters(spelling.as_bytes()).eq(letters(name));
        Self::ALL.iter().copied().find(|property| property.spellings().iter().any(is_wanted))
    }
}

impl CodePoint {
    /// Returns the value of a property, as Rexx spells it.
    ///
    /// A binary property gives `0` or `1`, and a mapping gives code points in hexadecimal. The
    /// decomposition type has its long name, and other enumerations their short ones.
    ///
    /// ```
    /// use rexx_unicode::{CodePoint, Property};
    ///
    /// let e_acute = CodePoint::from('é');
    /// assert_eq!(e_acute.property(Property::GeneralCategory), "Ll");
    /// assert_eq!(e_acute.property(Property::CanonicalDecompositionMapping), "0065 0301");
    /// assert_eq!(e_acute.property(Property::from_name(b"lower").unwrap()), "1");
    /// ```
    pub fn property(self, property: Property) -> Cow<'static, str> {
        property.getter()(self)
    }
}

fn short_value<P: EnumeratedProperty + NamedEnumeratedProperty>(code: CodePoint) -> Value {
    CodePointMapData::<P>::new().get32(code.to_u32()).short_name().into()
}

fn flag<P: BinaryProperty>(code: CodePoint) -> Value {
    truth(CodePointSetData::new::<P>().contains32(code.to_u32()))
}

fn listed(code: CodePoint, ranges: &[(u32, u32)]) -> Value {
    truth(code.find_in(ranges, |&range| range).is_some())
}

fn truth(truth: bool) -> Value {
    if truth { "1" } else { "0" }.into()
}

fn combining_class(code: CodePoint) -> Value {
    code.to_char().map_or(0, canonical_combining_class).to_string().into()
}

fn mapped(code: CodePoint, mapping: fn(char) -> char) -> Value {
    code.to_char().map_or(code, |character| mapping(character).into()).to_string().into()
}

fn quick_check(code: CodePoint, check: fn(char) -> IsNormalized) -> Value {
    match code.to_char().map_or(IsNormalized::Yes, check) {
        IsNormalized::Yes => "Y".into(),
        IsNormalized::No => "N".into(),
        IsNormalized::Maybe => "M".into(),
    }
}

fn decomposition_type(code: CodePoint) -> Value {
    match code.find_in(tables::COMPATIBILITY_TYPES, |&(first, last, _)| (first, last)) {
        Some(&(_, _, name)) => name.into(),
        None if decompose(code) == Decomposed::Default => "None".into(),
        None => "Canonical".into(),
    }
}

fn decomposition_mapping(code: CodePoint) -> Value {
    match decompose(code) {
        Decomposed::Default => code.to_string(),
        Decomposed::Singleton(only) => CodePoint::from(only).to_string(),
        Decomposed::Expansion(first, second) => format!("{} {}", CodePoint::from(first), CodePoint::from(second)),
    }
    .into()
}

fn decompose(code: CodePoint) -> Decomposed {
    code.to_char().map_or(Decomposed::Default, |character| CanonicalDecompositionBorrowed::new().decompose(character))
}
