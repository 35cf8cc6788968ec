//! The properties of a code point.

mod mappings;

use std::borrow::Cow;
use std::iter::once;

use icu_casemap::CaseMapperBorrowed;
use icu_properties::props::{self, BidiPairedBracketType, BinaryProperty, EnumeratedProperty, NamedEnumeratedProperty};
use icu_properties::script::ScriptWithExtensions;
use icu_properties::{CodePointMapData, CodePointSetData};
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, is_nfc_quick, is_nfd_quick, is_nfkc_quick, is_nfkd_quick};

use crate::column::Column;
use crate::{CodePoint, tables};

const MAPPER: CaseMapperBorrowed<'static> = CaseMapperBorrowed::new();

type Value = Cow<'static, str>;

macro_rules! properties {
    ($($variant:ident $name:literal $($alias:literal)* => $value:expr,)*) => {
        /// A property of the Unicode Character Database, for [`CodePoint::property`].
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Property {
            $(#[doc = concat!("`", $name, "`" $(, ", or `", $alias, "`")*, ".")] $variant,)*
        }

        impl Property {
            /// Every property.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Returns the long name, such as `General_Category`.
            pub fn name(self) -> &'static str {
                match self { $(Self::$variant => $name,)* }
            }

            fn spellings(self) -> &'static [&'static str] {
                match self { $(Self::$variant => &[$name $(, $alias)*],)* }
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
    DecompositionType "Decomposition_Type" "dt" => mappings::decomposition_type,
    CanonicalDecompositionMapping "Canonical_Decomposition_Mapping" => mappings::canonical_decomposition,
    SimpleLowercaseMapping "Simple_Lowercase_Mapping" "slc" => |code| mappings::simple(code, |c| MAPPER.simple_lowercase(c)),
    SimpleUppercaseMapping "Simple_Uppercase_Mapping" "suc" => |code| mappings::simple(code, |c| MAPPER.simple_uppercase(c)),
    SimpleTitlecaseMapping "Simple_Titlecase_Mapping" "stc" => |code| mappings::simple(code, |c| MAPPER.simple_titlecase(c)),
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
    NumericValue "Numeric_Value" "nv" => |code| look_up(code, &tables::NUMERIC_VALUES, "NaN"),
    BidiMirroringGlyph "Bidi_Mirroring_Glyph" "bmg" => mirroring_glyph,
    BidiPairedBracket "Bidi_Paired_Bracket" "bpb" => paired_bracket,
    CaseFolding "Case_Folding" "cf" => mappings::folding,
    DecompositionMapping "Decomposition_Mapping" "dm" => mappings::decomposition,
    EquivalentUnifiedIdeograph "Equivalent_Unified_Ideograph" "EqUIdeo"
        => |code| look_up(code, &tables::EQUIVALENT_IDEOGRAPHS, ""),
    LowercaseMapping "Lowercase_Mapping" "lc" => mappings::lowercase,
    NfkcCasefold "NFKC_Casefold" "NFKC_CF" => mappings::nfkc_folding,
    NfkcSimpleCasefold "NFKC_Simple_Casefold" "NFKC_SCF" => mappings::nfkc_simple_folding,
    SimpleCaseFolding "Simple_Case_Folding" "scf" "sfc" => |code| mappings::simple(code, |c| MAPPER.simple_fold(c)),
    TitlecaseMapping "Titlecase_Mapping" "tc" => mappings::titlecase,
    UppercaseMapping "Uppercase_Mapping" "uc" => mappings::uppercase,
    JamoShortName "Jamo_Short_Name" "JSN" => |code| look_up(code, &tables::JAMO_SHORT_NAMES, ""),
    Unicode1Name "Unicode_1_Name" "na1" => |code| look_up(code, &tables::UNICODE_1_NAMES, ""),
    NameAlias "Name_Alias" => |code| look_up(code, &tables::NAME_ALIASES, ""),
    ScriptExtensions "Script_Extensions" "scx" => script_extensions,
    Age "Age" => |code| look_up(code, &tables::AGES, "NA"),
    Block "Block" "blk" => long_value::<props::Block>,
    Script "Script" "sc" => long_value::<props::Script>,
    BidiPairedBracketType "Bidi_Paired_Bracket_Type" "bpt" => paired_bracket_type,
    EastAsianWidth "East_Asian_Width" "ea" => long_value::<props::EastAsianWidth>,
    GraphemeClusterBreak "Grapheme_Cluster_Break" "GCB" => long_value::<props::GraphemeClusterBreak>,
    HangulSyllableType "Hangul_Syllable_Type" "hst" => long_value::<props::HangulSyllableType>,
    IndicConjunctBreak "Indic_Conjunct_Break" "InCB" => long_value::<props::IndicConjunctBreak>,
    IndicPositionalCategory "Indic_Positional_Category" "InPC"
        => |code| look_up(code, &tables::INDIC_POSITIONS, "Not_Applicable"),
    IndicSyllabicCategory "Indic_Syllabic_Category" "InSC" => long_value::<props::IndicSyllabicCategory>,
    JoiningGroup "Joining_Group" "jg" => long_value::<props::JoiningGroup>,
    JoiningType "Joining_Type" "jt" => long_value::<props::JoiningType>,
    LineBreak "Line_Break" "lb" => long_value::<props::LineBreak>,
    NumericType "Numeric_Type" "nt" => long_value::<props::NumericType>,
    SentenceBreak "Sentence_Break" "SB" => long_value::<props::SentenceBreak>,
    VerticalOrientation "Vertical_Orientation" "vo" => long_value::<props::VerticalOrientation>,
    WordBreak "Word_Break" "WB" => long_value::<props::WordBreak>,
    AsciiHexDigit "ASCII_Hex_Digit" "AHex" => flag::<props::AsciiHexDigit>,
    BidiControl "Bidi_Control" "Bidi_C" => flag::<props::BidiControl>,
    CompositionExclusion "Composition_Exclusion" "CE" => |code| listed(code, tables::COMPOSITION_EXCLUSIONS),
    Dash "Dash" => flag::<props::Dash>,
    Deprecated "Deprecated" "Dep" => flag::<props::Deprecated>,
    Diacritic "Diacritic" "Dia" => flag::<props::Diacritic>,
    EmojiModifierBase "Emoji_Modifier_Base" "EBase" => flag::<props::EmojiModifierBase>,
    EmojiComponent "Emoji_Component" "EComp" => flag::<props::EmojiComponent>,
    EmojiModifier "Emoji_Modifier" "EMod" => flag::<props::EmojiModifier>,
    Emoji "Emoji" => flag::<props::Emoji>,
    EmojiPresentation "Emoji_Presentation" "EPres" => flag::<props::EmojiPresentation>,
    Extender "Extender" "Ext" => flag::<props::Extender>,
    ExtendedPictographic "Extended_Pictographic" "ExtPict" => flag::<props::ExtendedPictographic>,
    GraphemeBase "Grapheme_Base" "Gr_Base" => flag::<props::GraphemeBase>,
    GraphemeExtend "Grapheme_Extend" "Gr_Ext" => flag::<props::GraphemeExtend>,
    HexDigit "Hex_Digit" "Hex" => flag::<props::HexDigit>,
    IdCompatMathContinue "ID_Compat_Math_Continue" => flag::<props::IdCompatMathContinue>,
    IdCompatMathStart "ID_Compat_Math_Start" => flag::<props::IdCompatMathStart>,
    IdContinue "ID_Continue" "IDC" => flag::<props::IdContinue>,
    Ideographic "Ideographic" "Ideo" => flag::<props::Ideographic>,
    IdStart "ID_Start" "IDS" => flag::<props::IdStart>,
    IdsBinaryOperator "IDS_Binary_Operator" "IDSB" => flag::<props::IdsBinaryOperator>,
    IdsTrinaryOperator "IDS_Trinary_Operator" "IDST" => flag::<props::IdsTrinaryOperator>,
    IdsUnaryOperator "IDS_Unary_Operator" "IDSU" => flag::<props::IdsUnaryOperator>,
    JoinControl "Join_Control" "Join_C" => flag::<props::JoinControl>,
    LogicalOrderException "Logical_Order_Exception" "LOE" => flag::<props::LogicalOrderException>,
    ModifierCombiningMark "Modifier_Combining_Mark" "MCM" => flag::<props::ModifierCombiningMark>,
    NoncharacterCodePoint "Noncharacter_Code_Point" "NChar" => flag::<props::NoncharacterCodePoint>,
    OtherDefaultIgnorableCodePoint "Other_Default_Ignorable_Code_Point" "ODI"
        => |code| listed(code, tables::OTHER_DEFAULT_IGNORABLE_CODE_POINT),
    OtherGraphemeExtend "Other_Grapheme_Extend" "OGr_Ext" => |code| listed(code, tables::OTHER_GRAPHEME_EXTEND),
    OtherIdContinue "Other_ID_Continue" "OIDC" => |code| listed(code, tables::OTHER_ID_CONTINUE),
    OtherIdStart "Other_ID_Start" "OIDS" => |code| listed(code, tables::OTHER_ID_START),
    OtherMath "Other_Math" "OMath" => |code| listed(code, tables::OTHER_MATH),
    PatternSyntax "Pattern_Syntax" "Pat_Syn" => flag::<props::PatternSyntax>,
    PatternWhiteSpace "Pattern_White_Space" "Pat_WS" => flag::<props::PatternWhiteSpace>,
    PrependedConcatenationMark "Prepended_Concatenation_Mark" "PCM" => flag::<props::PrependedConcatenationMark>,
    QuotationMark "Quotation_Mark" "QMark" => flag::<props::QuotationMark>,
    Radical "Radical" => flag::<props::Radical>,
    RegionalIndicator "Regional_Indicator" "RI" => flag::<props::RegionalIndicator>,
    SentenceTerminal "Sentence_Terminal" "STerm" => flag::<props::SentenceTerminal>,
    TerminalPunctuation "Terminal_Punctuation" "Term" => flag::<props::TerminalPunctuation>,
    UnifiedIdeograph "Unified_Ideograph" "UIdeo" => flag::<props::UnifiedIdeograph>,
    VariationSelector "Variation_Selector" "VS" => flag::<props::VariationSelector>,
    WhiteSpace "White_Space" "WSpace" "space" => flag::<props::WhiteSpace>,
    XidContinue "XID_Continue" "XIDC" => flag::<props::XidContinue>,
    XidStart "XID_Start" "XIDS" => flag::<props::XidStart>,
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
    /// general category, the bidi class and the quick checks have their short names, the combining
    /// class and the age are numbers, and other enumerations have their long names.
    ///
    /// ```
    /// use rexx_unicode::{CodePoint, Property};
    ///
    /// let e_acute = CodePoint::from('é');
    /// assert_eq!(e_acute.property(Property::GeneralCategory), "Ll");
    /// assert_eq!(e_acute.property(Property::CanonicalDecompositionMapping), "0065 0301");
    /// assert_eq!(e_acute.property(Property::Script), "Latin");
    /// assert_eq!(e_acute.property(Property::from_name(b"lower").unwrap()), "1");
    /// ```
    pub fn property(self, property: Property) -> Cow<'static, str> {
        property.getter()(self)
    }
}

fn short_value<P: EnumeratedProperty + NamedEnumeratedProperty>(code: CodePoint) -> Value {
    CodePointMapData::<P>::new().get32(code.to_u32()).short_name().into()
}

fn long_value<P: EnumeratedProperty + NamedEnumeratedProperty>(code: CodePoint) -> Value {
    CodePointMapData::<P>::new().get32(code.to_u32()).long_name().into()
}

fn look_up(code: CodePoint, column: &Column, default: &'static str) -> Value {
    column.get(code).unwrap_or(default).into()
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

fn quick_check(code: CodePoint, check: fn(char) -> IsNormalized) -> Value {
    match code.to_char().map_or(IsNormalized::Yes, check) {
        IsNormalized::Yes => "Y".into(),
        IsNormalized::No => "N".into(),
        IsNormalized::Maybe => "M".into(),
    }
}

fn script_extensions(code: CodePoint) -> Value {
    let scripts = ScriptWithExtensions::new().get_script_extensions_val32(code.to_u32());
    let mut names: Vec<_> = scripts.iter().map(|script| script.long_name()).collect();
    names.sort_by_key(|name| name.to_ascii_lowercase());
    names.join(" ").into()
}

fn mirroring(code: CodePoint) -> props::BidiMirroringGlyph {
    CodePointMapData::<props::BidiMirroringGlyph>::new().get32(code.to_u32())
}

fn mirroring_glyph(code: CodePoint) -> Value {
    mirroring(code).mirroring_glyph.map(|glyph| CodePoint::from(glyph).to_string()).unwrap_or_default().into()
}

fn paired_bracket(code: CodePoint) -> Value {
    match mirroring(code).paired_bracket_type {
        BidiPairedBracketType::None => "".into(),
        _ => mirroring_glyph(code),
    }
}

fn paired_bracket_type(code: CodePoint) -> Value {
    match mirroring(code).paired_bracket_type {
        BidiPairedBracketType::Open => "Open".into(),
        BidiPairedBracketType::Close => "Close".into(),
        _ => "None".into(),
    }
}
