use std::fmt;

macro_rules! tags {
    ($($code:literal $variant:ident $name:literal,)*) => {
        /// A class or subclass, under the name and code that TUTOR's tokenizer gives it.
        ///
        /// Tags are for listings and for exchange with other tools; [`Kind`](crate::Kind) is
        /// easier to match on. The tags of full tokens are here too, as they share the codes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        #[repr(u8)]
        pub enum Tag {
            $(#[doc = concat!("`", $name, "`")] $variant = $code,)*
        }

        impl Tag {
            /// Every tag, in the order of the codes.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            /// Returns the name, such as `END_OF_CLAUSE`.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name,)*
                }
            }
        }
    };
}

impl Tag {
    /// Returns the one-byte code.
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// Returns the tag with this code.
    ///
    /// ```
    /// use rexx_lex::Tag;
    ///
    /// assert!(Tag::ALL.iter().all(|&tag| Tag::from_code(tag.code()) == Some(tag)));
    /// ```
    pub fn from_code(code: u8) -> Option<Self> {
        Self::ALL.get(usize::from(code)).copied()
    }

    /// Returns the tag with this name, in any case.
    ///
    /// ```
    /// assert_eq!(rexx_lex::Tag::from_name("lparen"), Some(rexx_lex::Tag::LeftParen));
    /// ```
    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|tag| tag.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}

tags! {
    0x00 SyntaxError "SYNTAX_ERROR",
    0x01 Operator "OPERATOR",
    0x02 AdditiveOperator "ADDITIVE_OPERATOR",
    0x03 ComparisonOperator "COMPARISON_OPERATOR",
    0x04 ConcatenationOperator "CONCATENATION_OPERATOR",
    0x05 LogicalOperator "LOGICAL_OPERATOR",
    0x06 MessageOperator "MESSAGE_OPERATOR",
    0x07 MultiplicativeOperator "MULTIPLICATIVE_OPERATOR",
    0x08 PowerOperator "POWER_OPERATOR",
    0x09 AssignmentOperator "ASSIGNMENT_OPERATOR",
    0x0A ExtendedAssignment "EXTENDED_ASSIGNMENT",
    0x0B Special "SPECIAL",
    0x0C Colon "COLON",
    0x0D DirectiveStart "DIRECTIVE_START",
    0x0E LeftParen "LPAREN",
    0x0F RightParen "RPAREN",
    0x10 LeftBracket "LBRACKET",
    0x11 RightBracket "RBRACKET",
    0x12 Blank "BLANK",
    0x13 LineComment "LINE_COMMENT",
    0x14 ClassicComment "CLASSIC_COMMENT",
    0x15 Resource "RESOURCE",
    0x16 ResourceDelimiter "RESOURCE_DELIMITER",
    0x17 ResourceIgnored "RESOURCE_IGNORED",
    0x18 EndOfSource "END_OF_SOURCE",
    0x19 EndOfClause "END_OF_CLAUSE",
    0x1A BeginOfSource "BEGIN_OF_SOURCE",
    0x1B EndOfLine "END_OF_LINE",
    0x1C Semicolon "SEMICOLON",
    0x1D InsertedSemicolon "INSERTED_SEMICOLON",
    0x1E Label "LABEL",
    0x1F Directive "DIRECTIVE",
    0x20 AnnotateDirective "ANNOTATE_DIRECTIVE",
    0x21 AttributeDirective "ATTRIBUTE_DIRECTIVE",
    0x22 ClassDirective "CLASS_DIRECTIVE",
    0x23 ConstantDirective "CONSTANT_DIRECTIVE",
    0x24 MethodDirective "METHOD_DIRECTIVE",
    0x25 OptionsDirective "OPTIONS_DIRECTIVE",
    0x26 RequiresDirective "REQUIRES_DIRECTIVE",
    0x27 ResourceDirective "RESOURCE_DIRECTIVE",
    0x28 RoutineDirective "ROUTINE_DIRECTIVE",
    0x29 KeywordInstruction "KEYWORD_INSTRUCTION",
    0x2A AddressInstruction "ADDRESS_INSTRUCTION",
    0x2B ArgInstruction "ARG_INSTRUCTION",
    0x2C CallInstruction "CALL_INSTRUCTION",
    0x2D CallOnInstruction "CALL_ON_INSTRUCTION",
    0x2E CallOffInstruction "CALL_OFF_INSTRUCTION",
    0x2F DoInstruction "DO_INSTRUCTION",
    0x30 DropInstruction "DROP_INSTRUCTION",
    0x31 ElseInstruction "ELSE_INSTRUCTION",
    0x32 EndInstruction "END_INSTRUCTION",
    0x33 ExitInstruction "EXIT_INSTRUCTION",
    0x34 ExposeInstruction "EXPOSE_INSTRUCTION",
    0x35 ForwardInstruction "FORWARD_INSTRUCTION",
    0x36 GuardInstruction "GUARD_INSTRUCTION",
    0x37 IfInstruction "IF_INSTRUCTION",
    0x38 InterpretInstruction "INTERPRET_INSTRUCTION",
    0x39 IterateInstruction "ITERATE_INSTRUCTION",
    0x3A LeaveInstruction "LEAVE_INSTRUCTION",
    0x3B LoopInstruction "LOOP_INSTRUCTION",
    0x3C NopInstruction "NOP_INSTRUCTION",
    0x3D NumericInstruction "NUMERIC_INSTRUCTION",
    0x3E OptionsInstruction "OPTIONS_INSTRUCTION",
    0x3F OtherwiseInstruction "OTHERWISE_INSTRUCTION",
    0x40 ParseInstruction "PARSE_INSTRUCTION",
    0x41 ProcedureInstruction "PROCEDURE_INSTRUCTION",
    0x42 PushInstruction "PUSH_INSTRUCTION",
    0x43 PullInstruction "PULL_INSTRUCTION",
    0x44 QueueInstruction "QUEUE_INSTRUCTION",
    0x45 RaiseInstruction "RAISE_INSTRUCTION",
    0x46 ReplyInstruction "REPLY_INSTRUCTION",
    0x47 ReturnInstruction "RETURN_INSTRUCTION",
    0x48 SayInstruction "SAY_INSTRUCTION",
    0x49 SelectInstruction "SELECT_INSTRUCTION",
    0x4A SignalInstruction "SIGNAL_INSTRUCTION",
    0x4B SignalOnInstruction "SIGNAL_ON_INSTRUCTION",
    0x4C SignalOffInstruction "SIGNAL_OFF_INSTRUCTION",
    0x4D ThenInstruction "THEN_INSTRUCTION",
    0x4E TraceInstruction "TRACE_INSTRUCTION",
    0x4F UpperInstruction "UPPER_INSTRUCTION",
    0x50 UseInstruction "USE_INSTRUCTION",
    0x51 WhenInstruction "WHEN_INSTRUCTION",
    0x52 AssignmentInstruction "ASSIGNMENT_INSTRUCTION",
    0x53 CommandOrMessageInstruction "COMMAND_OR_MESSAGE_INSTRUCTION",
    0x54 VarSymbol "VAR_SYMBOL",
    0x55 SimpleVar "SIMPLE_VAR",
    0x56 StemVar "STEM_VAR",
    0x57 CompoundVar "COMPOUND_VAR",
    0x58 Number "NUMBER",
    0x59 Integer "INTEGER",
    0x5A Fractional "FRACTIONAL",
    0x5B Exponential "EXPONENTIAL",
    0x5C ConstSymbol "CONST_SYMBOL",
    0x5D PeriodSymbol "PERIOD_SYMBOL",
    0x5E LiteralSymbol "LITERAL_SYMBOL",
    0x5F EnvironmentSymbol "ENVIRONMENT_SYMBOL",
    0x60 String "STRING",
    0x61 BinaryString "BINARY_STRING",
    0x62 HexadecimalString "HEXADECIMAL_STRING",
    0x63 CharacterString "CHARACTER_STRING",
    0x64 BytesString "BYTES_STRING",
    0x65 CodepointsString "CODEPOINTS_STRING",
    0x66 GraphemesString "GRAPHEMES_STRING",
    0x67 TextString "TEXT_STRING",
    0x68 UNotationString "UNOTATION_STRING",
}
