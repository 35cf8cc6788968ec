use std::fmt;

use rexx_full::Operator;

/// Defines an enum from rows of a variant, its name in the Rexx Parser and its meaning.
macro_rules! named {
    ($(#[$doc:meta])* $type:ident $prefix:literal { $($variant:ident $name:literal $meaning:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        #[non_exhaustive]
        pub enum $type {
            $(#[doc = $meaning] $variant,)*
        }

        impl $type {
            /// Every variant.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Returns the name that the Rexx Parser gives it.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => concat!($prefix, $name),)*
                }
            }

            /// Returns the variant of a [name](Self::name), in any letter case.
            pub fn from_name(name: &str) -> Option<Self> {
                Self::ALL.iter().copied().find(|variant| variant.name().eq_ignore_ascii_case(name))
            }
        }

        impl fmt::Display for $type {
            fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
                formatter.pad(self.name())
            }
        }
    };
}

/// Defines [`Category`]. Each of the `operators` has the name of the token that it stands for.
macro_rules! categories {
    (others { $($other:tt)* } operators { $($operator:ident $name:literal $meaning:literal,)* }) => {
        named! {
            /// What an element is. Those meant for highlighters never occur in a chain.
            ///
            /// An operator of several characters is one element for each, all of one category.
            Category "EL." { $($other)* $($operator $name $meaning,)* }
        }

        impl Category {
            pub(super) const fn of_operator(operator: Operator) -> Self {
                match operator {
                    $(Operator::$operator => Self::$operator,)*
                }
            }

            pub(super) const fn operator(self) -> Option<Operator> {
                match self {
                    $(Self::$operator => Some(Operator::$operator),)*
                    _ => None,
                }
            }
        }
    };
}

categories! {
    others {
        EndOfClause "END_OF_CLAUSE" "A semicolon, written or implied.",
        ImplicitExit "IMPLICIT_EXIT" "The marker that ends a code body.",
        EndOfSource "END_OF_SOURCE" "The marker that ends the program.",
        Shebang "SHEBANG" "A first line that begins with `#!`.",
        Whitespace "WHITESPACE" "A run of blanks that is no concatenation.",
        Continuation "CONTINUATION" "A `,` or `-` that continues a clause and is no concatenation.",
        StandardComment "STANDARD_COMMENT" "`/* */`",
        LineComment "LINE_COMMENT" "`--` up to the line end.",
        DocComment "DOC_COMMENT" "`/** */` on lines of its own.",
        DocCommentMarkdown "DOC_COMMENT_MARKDOWN" "A run of lines that begin with `---`.",
        IntegerNumber "INTEGER_NUMBER" "`12`",
        DecimalNumber "DECIMAL_NUMBER" "`1.5`",
        ExponentialNumber "EXPONENTIAL_NUMBER" "`1e+3`",
        Period "PERIOD" "`.` as a constant.",
        SymbolLiteral "SYMBOL_LITERAL" "`3rd`",
        EnvironmentSymbol "ENVIRONMENT_SYMBOL" "`.nil`",
        String "STRING" "A string with no suffix.",
        HexString "HEX_STRING" "An X string.",
        BinaryString "BINARY_STRING" "A B string.",
        BytesString "BYTES_STRING" "A Y string.",
        CodepointsString "CODEPOINTS_STRING" "A P string.",
        GraphemesString "GRAPHEMES_STRING" "A G string.",
        TextString "TEXT_STRING" "A T string.",
        UnicodeString "UNICODE_STRING" "A U string.",
        SimpleVariable "SIMPLE_VARIABLE" "`total`",
        StemVariable "STEM_VARIABLE" "`row.`",
        CompoundVariable "COMPOUND_VARIABLE" "`row.i`",
        ExposedSimpleVariable "EXPOSED_SIMPLE_VARIABLE" "A simple variable that belongs to the object.",
        ExposedStemVariable "EXPOSED_STEM_VARIABLE" "A stem that belongs to the object.",
        ExposedCompoundVariable "EXPOSED_COMPOUND_VARIABLE" "A compound variable that belongs to the object.",
        Keyword "KEYWORD" "The first word of an instruction.",
        Subkeyword "SUBKEYWORD" "Any other keyword of an instruction.",
        DirectiveKeyword "DIRECTIVE_KEYWORD" "The word after `::`, and the one after `::ANNOTATE`.",
        DirectiveSubkeyword "DIRECTIVE_SUBKEYWORD" "Any other keyword of a directive.",
        TakenConstant "TAKEN_CONSTANT" "A symbol or string used as a name; it has a [`Subcategory`].",
        ParsePeriod "PARSE_PERIOD" "`.` in a template.",
        Ellipsis "ELLIPSIS" "`...` at the end of USE ARG.",
        Comma "COMMA" "`,`",
        Colon "COLON" "`:`",
        LeftParenthesis "LEFT_PARENTHESIS" "`(`",
        RightParenthesis "RIGHT_PARENTHESIS" "`)`",
        LeftBracket "LEFT_BRACKET" "`[`",
        RightBracket "RIGHT_BRACKET" "`]`",
        DirectiveStart "DIRECTIVE_START" "`::`, or each of its colons if they are apart.",
        TailSeparator "TAIL_SEPARATOR" "A period in the tail of a compound variable.",
        PrefixPlus "OP.PREFIX.PLUS" "Prefix `+`.",
        PrefixMinus "OP.PREFIX.MINUS" "Prefix `-`.",
        ReferenceGreater "OP.REFERENCE.GREATER_THAN" "Prefix `>`.",
        ReferenceLess "OP.REFERENCE.LOWER_THAN" "Prefix `<`.",
        Blank "OP.BLANK" "The blanks or the continuation that concatenate two terms.",
        Abuttal "OP.ABUTTAL" "The marker after a term that the next one touches.",
        Assign "ASG.EQUAL" "The `=` of an assignment or of a controlled loop.",
        ResourceData "RESOURCE_DATA" "The lines of a resource.",
        ResourceIgnoredData "RESOURCE_IGNORED_DATA" "Text after the `;` of a resource's header, or after its delimiter.",
        SyntaxError "SYNTAX_ERROR" "For highlighters: text that does not parse.",
        NumberSign "NUMBER_SIGN" "For highlighters: the sign of a number.",
        IntegerPart "INTEGER_PART" "For highlighters: the digits before the point.",
        DecimalPoint "DECIMAL_POINT" "For highlighters: the point of a number.",
        FractionalPart "FRACTIONAL_PART" "For highlighters: the digits after the point.",
        ExponentMark "EXPONENT_MARK" "For highlighters: the `E` of a number.",
        ExponentSign "EXPONENT_SIGN" "For highlighters: the sign of an exponent.",
        Exponent "EXPONENT" "For highlighters: the digits of an exponent.",
        StringOpeningDelimiter "STRING_OPENING_DELIMITER" "For highlighters: an opening quote.",
        StringClosingDelimiter "STRING_CLOSING_DELIMITER" "For highlighters: a closing quote.",
        StringSuffix "STRING_SUFFIX" "For highlighters: the letter after a string.",
        DocCommentArmature "DOC_COMMENT_ARMATURE" "For highlighters: the frame of a doc-comment.",
        DocCommentWhitespace "DOC_COMMENT_WHITESPACE" "For highlighters: the blanks around that frame.",
        DocCommentSummary "DOC_COMMENT_SUMMARY" "For highlighters: the first sentence of a doc-comment.",
        DocCommentMainDescription "DOC_COMMENT_MAIN_DESCRIPTION" "For highlighters: the text after the summary.",
        DocCommentTag "DOC_COMMENT_TAG" "For highlighters: a tag, such as `@param`.",
        DocCommentTagValue "DOC_COMMENT_TAG_VALUE" "For highlighters: the name after a tag.",
        DocCommentTagDescription "DOC_COMMENT_TAG_DESCRIPTION" "For highlighters: the text of a tag.",
    }
    operators {
        Plus "OP.PLUS" "`+`",
        Minus "OP.MINUS" "`-`",
        Multiply "OP.MULTIPLICATION" "`*`",
        Divide "OP.DIVISION" "`/`",
        IntegerDivide "OP.INTEGER_DIVISION" "`%`",
        Remainder "OP.REMAINDER" "`//`",
        Power "OP.POWER" "`**`",
        Not "OP.NEGATION" "`\\`",
        And "OP.AND" "`&`",
        Or "OP.OR" "`|`",
        Xor "OP.XOR" "`&&`",
        Concatenate "OP.CONCATENATION" "`||`",
        Equal "OP.EQUAL" "`=`",
        NotEqual "OP.NOT_EQUAL" "`\\=`",
        Greater "OP.GREATER_THAN" "`>`",
        Less "OP.LOWER_THAN" "`<`",
        GreaterOrEqual "OP.GREATER_OR_EQUAL" "`>=`",
        LessOrEqual "OP.LOWER_OR_EQUAL" "`<=`",
        NotGreater "OP.NOT_GREATER_THAN" "`\\>`",
        NotLess "OP.NOT_LOWER_THAN" "`\\<`",
        StrictEqual "OP.STRICT.EQUAL" "`==`",
        StrictNotEqual "OP.STRICT.NOT_EQUAL" "`\\==`",
        StrictGreater "OP.STRICT.GREATER_THAN" "`>>`",
        StrictLess "OP.STRICT.LOWER_THAN" "`<<`",
        StrictGreaterOrEqual "OP.STRICT.GREATER_OR_EQUAL" "`>>=`",
        StrictLessOrEqual "OP.STRICT.LOWER_OR_EQUAL" "`<<=`",
        StrictNotGreater "OP.STRICT.NOT_GREATER_THAN" "`\\>>`",
        StrictNotLess "OP.STRICT.NOT_LOWER_THAN" "`\\<<`",
        GreaterOrLess "OP.GREATER_OR_LOWER_THAN" "`><`",
        LessOrGreater "OP.LOWER_OR_GREATER_THAN" "`<>`",
        Message "OP.MESSAGE" "`~`",
        Cascade "OP.CASCADING_MESSAGE" "`~~`",
        PlusAssign "ASG.PLUS" "`+=`",
        MinusAssign "ASG.MINUS" "`-=`",
        MultiplyAssign "ASG.MULTIPLY" "`*=`",
        DivideAssign "ASG.DIVIDE" "`/=`",
        IntegerDivideAssign "ASG.INTEGER_DIVISION" "`%=`",
        RemainderAssign "ASG.REMAINDER" "`//=`",
        PowerAssign "ASG.POWER" "`**=`",
        ConcatenateAssign "ASG.CONCATENATION" "`||=`",
        AndAssign "ASG.AND" "`&=`",
        OrAssign "ASG.OR" "`|=`",
        XorAssign "ASG.XOR" "`&&=`",
    }
}

named! {
    /// What a [`Category::TakenConstant`] names.
    Subcategory "" {
        Annotation "ANNOTATION.NAME" "The name of an annotation.",
        AnnotationValue "ANNOTATION.VALUE" "The value of an annotation.",
        BlockInstruction "BLOCK.INSTRUCTION.NAME" "The name after LABEL, END, LEAVE or ITERATE.",
        Class "CLASS.NAME" "A class.",
        ConstantValue "CONSTANT.VALUE" "The value of a `::CONSTANT`.",
        Environment "ENVIRONMENT.NAME" "The environment of ADDRESS.",
        Label "LABEL.NAME" "A label, or the target of SIGNAL.",
        Method "METHOD.NAME" "A message, method, attribute or constant.",
        Namespace "NAMESPACE.NAME" "A namespace.",
        RequiresProgram "REQUIRES.PROGRAM.NAME" "What `::REQUIRES` loads.",
        Resource "RESOURCE.NAME" "A resource.",
        ResourceDelimiter "RESOURCE.DELIMITER.NAME" "The delimiter of a resource, in its header or after its data.",
        Routine "ROUTINE.NAME" "The name after `::ROUTINE` or `::ANNOTATE ROUTINE`.",
        UserCondition "USER.CONDITION.NAME" "The name after USER.",
        InternalFunction "INTERNAL.FUNCTION.NAME" "A function that is a label of the same body.",
        BuiltinFunction "BUILTIN.FUNCTION.NAME" "A function that is built in.",
        PackageFunction "PACKAGE.FUNCTION.NAME" "A function that is a `::ROUTINE` of the same file.",
        ExternalPackageFunction "EXTERNAL.PACKAGE.FUNCTION.NAME" "A function in a namespace.",
        ExternalFunction "EXTERNAL.FUNCTION.NAME" "A function of any other kind.",
        InternalSubroutine "INTERNAL.SUBROUTINE.NAME" "A subroutine that is a label of the same body.",
        BuiltinSubroutine "BUILTIN.SUBROUTINE.NAME" "A subroutine that is built in.",
        PackageSubroutine "PACKAGE.SUBROUTINE.NAME" "A subroutine that is a `::ROUTINE` of the same file.",
        ExternalPackageSubroutine "EXTERNAL.PACKAGE.SUBROUTINE.NAME" "A subroutine in a namespace.",
        ExternalSubroutine "EXTERNAL.SUBROUTINE.NAME" "A subroutine of any other kind.",
    }
}

impl Subcategory {
    /// Returns whether this names a built-in routine, as a function or after CALL.
    pub const fn is_builtin(self) -> bool {
        matches!(self, Self::BuiltinFunction | Self::BuiltinSubroutine)
    }
}
