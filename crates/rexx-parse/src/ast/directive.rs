use super::{Body, Condition, Expr, Form, Name, QualifiedName, Span, StringLiteral, Symbol};

/// A directive and the code that belongs to it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Directive {
    /// What it declares.
    pub kind: DirectiveKind,
    /// Its clause.
    pub span: Span,
    /// Its code. Only a routine, a method and an attribute with GET or SET can have instructions.
    pub body: Body,
}

/// The kinds of [`Directive`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum DirectiveKind {
    /// `::ANNOTATE`
    Annotate(Annotate),
    /// `::ATTRIBUTE`, or `::METHOD` with the ATTRIBUTE option.
    Attribute(Accessors, Method),
    /// `::CLASS`
    Class(Class),
    /// `::CONSTANT`
    Constant(Constant),
    /// `::METHOD`
    Method(Method),
    /// `::OPTIONS`, with its settings in the order written.
    Options(Vec<PackageOption>),
    /// `::REQUIRES`
    Requires(Requires),
    /// `::RESOURCE`
    Resource(Resource),
    /// `::ROUTINE`
    Routine(Routine),
}

/// Who may use a class, routine or method.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Access {
    /// PUBLIC.
    Public,
    /// PACKAGE, for methods only.
    Package,
    /// PRIVATE.
    Private,
}

/// A `::CLASS` directive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Class {
    /// The name.
    pub name: Name,
    /// PUBLIC or PRIVATE, if written.
    pub access: Option<Access>,
    /// ABSTRACT.
    pub is_abstract: bool,
    /// Whether the superclass comes after MIXINCLASS rather than SUBCLASS.
    pub is_mixin: bool,
    /// SUBCLASS or MIXINCLASS.
    pub superclass: Option<Box<QualifiedName>>,
    /// METACLASS.
    pub metaclass: Option<Box<QualifiedName>>,
    /// INHERIT.
    pub inherits: Vec<QualifiedName>,
}

/// The name and options of a method or attribute.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Method {
    /// The name. A string keeps its case here, though messages ignore it.
    pub name: Name,
    /// CLASS.
    pub is_class: bool,
    /// PUBLIC, PACKAGE or PRIVATE, if written.
    pub access: Option<Access>,
    /// GUARDED or UNGUARDED, if written.
    pub guarded: Option<bool>,
    /// PROTECTED or UNPROTECTED, if written.
    pub protected: Option<bool>,
    /// ABSTRACT.
    pub is_abstract: bool,
    /// DELEGATE.
    pub delegate: Option<Symbol>,
    /// EXTERNAL.
    pub external: Option<StringLiteral>,
}

/// Which methods an attribute defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Accessors {
    /// `name` and `name=`.
    Both,
    /// `name` only.
    Get,
    /// `name=` only.
    Set,
}

/// A `::CONSTANT` directive.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constant {
    /// The name.
    pub name: Name,
    /// The value.
    pub value: ConstantValue,
}

/// The value of a [`Constant`].
#[derive(Clone, Debug, PartialEq)]
pub enum ConstantValue {
    /// A symbol, string or signed number; the constant's own name if no value is written.
    Literal(Name),
    /// `(e)`, evaluated when the class is made.
    Expression(Expr),
}

/// A `::ROUTINE` directive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Routine {
    /// The name.
    pub name: Name,
    /// PUBLIC or PRIVATE, if written.
    pub access: Option<Access>,
    /// EXTERNAL.
    pub external: Option<StringLiteral>,
}

/// A `::REQUIRES` directive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Requires {
    /// The program or library.
    pub name: Name,
    /// LIBRARY.
    pub is_library: bool,
    /// NAMESPACE.
    pub namespace: Option<Symbol>,
}

/// A `::RESOURCE` directive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Resource {
    /// The name.
    pub name: Name,
    /// The lines of data, without their terminators.
    pub lines: Vec<Box<[u8]>>,
}

/// One setting of `::OPTIONS`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PackageOption {
    /// DIGITS.
    Digits(u64),
    /// FUZZ.
    Fuzz(u64),
    /// FORM.
    Form(Form),
    /// NUMERIC INHERIT (`true`) or NOINHERIT.
    InheritNumeric(bool),
    /// TRACE and a valid option.
    Trace(Name),
    /// PROLOG (`true`) or NOPROLOG.
    Prolog(bool),
    /// A condition followed by SYNTAX or CONDITION.
    Condition {
        /// The condition; [`Condition::Any`] stands for ALL.
        condition: Condition,
        /// Whether it becomes a syntax error.
        is_syntax: bool,
    },
}

/// An `::ANNOTATE` directive.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Annotate {
    /// What is annotated; an earlier directive defines it.
    pub target: AnnotationTarget,
    /// The names and their values.
    pub annotations: Vec<(Symbol, Name)>,
}

/// What an [`Annotate`] directive is about.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnnotationTarget {
    /// The package itself.
    Package,
    /// A class.
    Class(Name),
    /// A routine.
    Routine(Name),
    /// A method of the current class.
    Method(Name),
    /// An attribute of the current class.
    Attribute(Name),
    /// A constant of the current class.
    Constant(Name),
}
