use super::{Category, Subcategory};

/// A set of categories. The constants are the `ALL.` sets of the Rexx Parser.
///
/// ```
/// use rexx_parse::elements::{Category, CategorySet};
///
/// const LITERALS: CategorySet = CategorySet::NUMBERS.union(CategorySet::STRINGS);
/// assert!(LITERALS.contains(Category::HexString));
/// assert!(!LITERALS.contains(Category::Period));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CategorySet(u128);

const _: () = assert!(Category::ALL.len() <= u128::BITS as usize);

impl CategorySet {
    /// Returns the set of these categories.
    pub const fn of(mut categories: &[Category]) -> Self {
        let mut bits = 0;
        while let [category, rest @ ..] = categories {
            bits |= 1 << *category as u8;
            categories = rest;
        }
        Self(bits)
    }

    /// Returns the categories that are in either set.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Returns whether a category is in the set.
    #[inline]
    pub const fn contains(self, category: Category) -> bool {
        self.0 >> category as u8 & 1 == 1
    }

    /// Returns the members.
    pub fn iter(self) -> impl Iterator<Item = Category> {
        Category::ALL.iter().copied().filter(move |&category| self.contains(category))
    }

    /// Returns the set that the Rexx Parser calls `name`, in any letter case. The name of a category
    /// gives a set of one.
    pub fn from_name(name: &str) -> Option<Self> {
        let named = Self::named().find(|(known, _)| known.eq_ignore_ascii_case(name));
        named.map(|(_, set)| set).or_else(|| Category::from_name(name).map(Self::from))
    }

    /// Returns each constant with its name in the Rexx Parser's style, such as `ALL.OPS.ADDITIVE`.
    pub fn named() -> impl Iterator<Item = (String, Self)> {
        CONSTANTS.iter().map(|&(constant, set)| match constant {
            "ASSIGNMENTS_3CHARS" => ("ALL.3CHARS_ASSIGNMENT_SEQUENCES".to_owned(), set),
            _ => (format!("ALL.{}", constant.replace("OPS_", "OPS.")), set),
        })
    }
}

impl From<Category> for CategorySet {
    fn from(category: Category) -> Self {
        Self::of(&[category])
    }
}

/// A set of subcategories, for [`Element::is_constant_in`](super::Element::is_constant_in).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct SubcategorySet(u64);

const _: () = assert!(Subcategory::ALL.len() <= u64::BITS as usize);

impl SubcategorySet {
    /// The built-in routines, as functions or after CALL: the Rexx Parser's `BUILTIN.NAME`.
    pub const BUILTIN: Self = Self::of(&[Subcategory::BuiltinFunction, Subcategory::BuiltinSubroutine]);

    /// Returns the set of these subcategories.
    pub const fn of(mut subcategories: &[Subcategory]) -> Self {
        let mut bits = 0;
        while let [subcategory, rest @ ..] = subcategories {
            bits |= 1 << *subcategory as u8;
            subcategories = rest;
        }
        Self(bits)
    }

    /// Returns the subcategories that are in either set.
    #[must_use]
    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    /// Returns whether a subcategory is in the set.
    pub const fn contains(self, subcategory: Subcategory) -> bool {
        self.0 >> subcategory as u8 & 1 == 1
    }

    /// Returns the set that the Rexx Parser calls `name`, in any letter case. The name of a
    /// subcategory gives a set of one.
    pub fn from_name(name: &str) -> Option<Self> {
        let builtin = name.eq_ignore_ascii_case("BUILTIN.NAME").then_some(Self::BUILTIN);
        builtin.or_else(|| Subcategory::from_name(name).map(Self::from))
    }
}

impl From<Subcategory> for SubcategorySet {
    fn from(subcategory: Subcategory) -> Self {
        Self::of(&[subcategory])
    }
}

macro_rules! sets {
    ($($(#[$doc:meta])* $name:ident = [$($category:ident),*] $(+ $set:ident)*;)*) => {
        impl CategorySet {
            $($(#[$doc])* pub const $name: Self = Self::of(&[$(Category::$category),*])$(.union(Self::$set))*;)*
        }

        const CONSTANTS: &[(&str, CategorySet)] = &[$((stringify!($name), CategorySet::$name),)*];
    };
}

sets! {
    /// Whitespace and continuations.
    WHITESPACE_LIKE = [Whitespace, Continuation];
    /// What can continue a clause.
    CONTINUATION_CHARACTERS = [Comma, Minus];
    /// What a highlighter splits a doc-comment into.
    DOC_COMMENT_PIECES = [DocCommentArmature, DocCommentWhitespace, DocCommentSummary, DocCommentMainDescription, DocCommentTag, DocCommentTagValue, DocCommentTagDescription];
    /// `/** */` and its pieces.
    CLASSIC_DOC_COMMENTS = [DocComment] + DOC_COMMENT_PIECES;
    /// `---` and its pieces.
    MARKDOWN_DOC_COMMENTS = [DocCommentMarkdown] + DOC_COMMENT_PIECES;
    /// Both kinds of doc-comment.
    DOC_COMMENTS = [] + CLASSIC_DOC_COMMENTS + MARKDOWN_DOC_COMMENTS;
    /// The other comments.
    NON_DOC_COMMENTS = [StandardComment, LineComment];
    /// Every comment.
    COMMENTS = [] + NON_DOC_COMMENTS + DOC_COMMENTS;
    /// Every number.
    NUMBERS = [IntegerNumber, DecimalNumber, ExponentialNumber];
    /// Every string.
    STRINGS = [String, HexString, BinaryString, BytesString, CodepointsString, GraphemesString, TextString, UnicodeString];
    /// The symbols that are neither variables nor numbers.
    CONST_SYMBOLS = [Period, SymbolLiteral, EnvironmentSymbol];
    /// Both quotes.
    STRING_DELIMITERS = [StringOpeningDelimiter, StringClosingDelimiter];
    /// Strings and their pieces.
    STRING_COMPONENTS = [StringSuffix] + STRING_DELIMITERS + STRINGS;
    /// Simple variables, exposed or not.
    SIMPLE_VARIABLES = [SimpleVariable, ExposedSimpleVariable];
    /// Stems, exposed or not.
    STEM_VARIABLES = [StemVariable, ExposedStemVariable];
    /// Compound variables, exposed or not.
    COMPOUND_VARIABLES = [CompoundVariable, ExposedCompoundVariable];
    /// Every variable.
    VAR_SYMBOLS = [] + SIMPLE_VARIABLES + STEM_VARIABLES + COMPOUND_VARIABLES;
    /// The variables of the object.
    EXPOSED_VARIABLES = [ExposedSimpleVariable, ExposedStemVariable, ExposedCompoundVariable];
    /// The local variables that a reference can name.
    REFERENCED_SYMBOLS = [SimpleVariable, StemVariable];
    /// Variables, numbers and constant symbols.
    SYMBOLS = [] + VAR_SYMBOLS + CONST_SYMBOLS + NUMBERS;
    /// What can follow the colon of a message.
    MESSAGE_SCOPE_ELEMENTS = [EnvironmentSymbol] + VAR_SYMBOLS;
    /// The keywords of instructions.
    KEYWORDS = [Keyword, Subkeyword];
    /// The keywords of directives.
    DIRECTIVE_KEYWORDS = [DirectiveKeyword, DirectiveSubkeyword];
    /// Keywords and the end of a clause.
    EXPRESSION_TERMINATORS = [EndOfClause] + KEYWORDS;
    /// Symbols and every keyword.
    SYMBOLS_AND_KEYWORDS = [] + SYMBOLS + KEYWORDS + DIRECTIVE_KEYWORDS;
    /// Variables and the keywords of instructions.
    VARIABLES_AND_KEYWORDS = [] + VAR_SYMBOLS + KEYWORDS;
    /// Symbols and strings.
    SYMBOLS_AND_STRINGS = [] + SYMBOLS + STRINGS;
    /// Constant symbols, numbers and strings.
    CONSTANT_SYMBOLS_AND_STRINGS = [] + CONST_SYMBOLS + NUMBERS + STRINGS;
    /// `(` and `[`.
    LEFT_BRACES = [LeftParenthesis, LeftBracket];
    /// `)` and `]`.
    RIGHT_BRACES = [RightParenthesis, RightBracket];
    /// Punctuation.
    SPECIAL_CHARS = [Colon, Comma, EndOfClause, TailSeparator] + LEFT_BRACES + RIGHT_BRACES;
    /// Binary `+` and `-`.
    OPS_ADDITIVE = [Plus, Minus];
    /// `*`, `/`, `%` and `//`.
    OPS_MULTIPLICATIVE = [Multiply, Divide, IntegerDivide, Remainder];
    /// The three concatenations.
    OPS_CONCATENATION = [Concatenate, Blank, Abuttal];
    /// `|` and `&&`.
    OPS_ALTERNATIVE = [Or, Xor];
    /// `&`.
    OPS_CONJUNCTIVE = [And];
    /// The logical operators.
    OPS_LOGICAL = [Not] + OPS_ALTERNATIVE + OPS_CONJUNCTIVE;
    /// The comparisons of three characters.
    OPS_3CHARS = [StrictNotEqual, StrictGreaterOrEqual, StrictLessOrEqual, StrictNotGreater, StrictNotLess];
    /// Every comparison.
    OPS_COMPARISON = [Equal, NotEqual, Greater, Less, GreaterOrEqual, LessOrEqual, NotGreater, NotLess, GreaterOrLess, LessOrGreater, StrictEqual, StrictGreater, StrictLess] + OPS_3CHARS;
    /// Prefix `>` and `<`.
    OPS_REFERENCE = [ReferenceGreater, ReferenceLess];
    /// `~`, `~~` and `[`.
    OPS_MESSAGE_SEND = [Message, Cascade, LeftBracket];
    /// Every operator but prefix `+` and `-`.
    OPERATORS = [Power] + OPS_ADDITIVE + OPS_MULTIPLICATIVE + OPS_CONCATENATION + OPS_LOGICAL + OPS_COMPARISON + OPS_REFERENCE + OPS_MESSAGE_SEND;
    /// The operators of a template.
    POSITION_PREFIXES = [Plus, Minus, Equal, Greater, Less];
    /// The assignments of three characters.
    ASSIGNMENTS_3CHARS = [RemainderAssign, ConcatenateAssign, XorAssign, PowerAssign];
    /// Every assignment operator.
    ASSIGNMENTS = [Assign, PlusAssign, MinusAssign, MultiplyAssign, DivideAssign, IntegerDivideAssign, AndAssign, OrAssign] + ASSIGNMENTS_3CHARS;
}
