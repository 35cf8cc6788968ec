//! Compiled code: a flat list of steps, with every name resolved that can be.

mod expr;
mod op;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use rexx_parse::ast::{self, Span};

pub use expr::*;
pub use op::*;

use crate::compile;
use crate::name::{Map, Name};
use crate::package::Package;
use crate::source::Listing;
use crate::variables::Symbols;

/// The place of a step in its list.
pub type Pc = u32;

/// A code body or an INTERPRET string. It is compiled when it first runs.
pub struct Code {
    pub package: Rc<Package>,
    pub listing: Rc<Listing>,
    pub syntax: Syntax,
    pub span: Span,
    /// An INTERPRET string shares these with the body that runs it.
    pub names: Rc<Names>,
    plain: OnceCell<Steps>,
    traced: OnceCell<Steps>,
    /// The INTERPRET strings that this body ran lately, since loops tend to repeat them.
    pub interpreted: RefCell<Map<Name, Rc<Code>>>,
}

/// What is compiled.
pub enum Syntax {
    Instructions(Vec<ast::Instruction>),
    /// The value of a `::CONSTANT`.
    Expression(Box<ast::Expr>),
}

/// The variables and labels of a code body.
pub struct Names {
    pub variables: RefCell<Symbols>,
    /// In the order of [`Steps::entries`].
    pub labels: Map<Name, ()>,
    /// Whether the code has any way to see SIGL. If not, a call need not set it.
    pub may_read_sigl: Cell<bool>,
}

/// The result of compiling.
#[derive(Default)]
pub struct Steps {
    pub steps: Vec<Step>,
    /// What each step came from.
    pub clauses: Vec<Clause>,
    /// The step of each label.
    pub entries: Vec<Pc>,
}

/// One operation, and where to go on.
pub struct Step {
    pub op: Op,
    pub next: Pc,
    /// Where a failed test or a finished loop goes instead.
    pub other: Pc,
}

#[derive(Clone, Copy)]
pub struct Clause {
    pub span: Span,
    pub line: u32,
    /// How far TRACE indents it.
    pub depth: u16,
    /// Whether TRACE shows it. Some steps have no clause of their own.
    pub is_shown: bool,
}

impl Code {
    pub fn body(package: &Rc<Package>, syntax: Syntax, span: Span) -> Rc<Self> {
        let names = Names {
            variables: RefCell::new(Symbols::new()),
            labels: compile::labels(&syntax),
            may_read_sigl: Cell::new(false),
        };
        Self::new(package, package.listing.clone(), syntax, span, Rc::new(names))
    }

    pub fn new(package: &Rc<Package>, listing: Rc<Listing>, syntax: Syntax, span: Span, names: Rc<Names>) -> Rc<Self> {
        Rc::new(Self {
            package: package.clone(),
            listing,
            syntax,
            span,
            names,
            plain: OnceCell::new(),
            traced: OnceCell::new(),
            interpreted: RefCell::default(),
        })
    }

    pub fn label_name(&self, label: u32) -> Name {
        self.names.labels.get_index(label as usize).map_or_else(|| crate::name::name(""), |(name, ())| name.clone())
    }

    /// Returns the steps that run while TRACE is off. They hold nothing for its sake.
    #[inline]
    pub fn plain(&self) -> &Steps {
        self.plain.get_or_init(|| compile::compile(self, false))
    }

    /// Returns steps that report what they do. They are numbered like the plain ones, so a
    /// running program can change over at any clause.
    pub fn traced(&self) -> &Steps {
        self.traced.get_or_init(|| compile::compile(self, true))
    }
}
