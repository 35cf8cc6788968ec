//! Code as it runs: instructions, with their constants as values and their caches.

use std::cell::{OnceCell, RefCell};
use std::rc::{Rc, Weak};

use rexx_parse::ast::Span;
use rexx_unicode::StringType;

use super::cache::Cache;
use super::{Found, Package, Remembered, Routine, SendSite, Value};
use crate::compile::{self, Syntax};
use crate::ir::{Chunk, Constant, Names, Slot};
use crate::name::{Map, Name};
use crate::source::Listing;

/// A code body or an INTERPRET string. It is compiled when it first runs.
pub struct Code {
    pub package: Rc<Package>,
    pub listing: Rc<Listing>,
    pub syntax: Syntax,
    pub span: Span,
    pub names: Rc<Names>,
    /// Without TRACE, and with it.
    bodies: [OnceCell<Rc<Body>>; 2],
    /// The INTERPRET strings that this body ran lately, with the code of those that came more than once. That of
    /// the others is freed at once, while its memory is cheap to use again.
    pub interpreted: RefCell<Map<Name, Option<Rc<Code>>>>,
}

#[derive(Default)]
pub struct Body {
    pub chunk: Chunk,
    /// Each constant, ready for each ambient type.
    constants: Box<[[Value; 4]]>,
    pub sends: Box<[SendSite]>,
    pub routines: Box<[Cache<(), Found<Weak<Routine>>>]>,
    pub symbols: Box<[Cache<(), Remembered>]>,
    /// The slots that each value of a list in PROCEDURE EXPOSE names.
    pub lists: Box<[Cache<Name, Rc<[Slot]>>]>,
    /// The field of each slot that EXPOSE names, by class and scope.
    pub exposures: Cache<(u64, u64), Rc<[Option<u32>]>>,
}

impl Code {
    /// Makes a code body of a package's own source.
    pub fn of_package(package: &Rc<Package>, syntax: Syntax, span: Span) -> Rc<Self> {
        let names = Rc::new(Names::new(compile::labels(&syntax)));
        Self::new(package, package.listing.clone(), syntax, span, names)
    }

    pub fn new(package: &Rc<Package>, listing: Rc<Listing>, syntax: Syntax, span: Span, names: Rc<Names>) -> Rc<Self> {
        let (bodies, interpreted) = Default::default();
        Rc::new(Self { package: package.clone(), listing, syntax, span, names, bodies, interpreted })
    }

    #[inline(always)]
    pub fn body(&self, is_traced: bool) -> &OnceCell<Rc<Body>> {
        &self.bodies[usize::from(is_traced)]
    }
}

impl Body {
    #[inline(always)]
    pub fn constant(&self, index: u32, ambient: StringType) -> Option<&Value> {
        Some(&self.constants.get(index as usize)?[ambient as usize])
    }

    pub fn new(mut chunk: Chunk, package: &Package) -> Self {
        fn caches<T: Default>(count: u32) -> Box<[T]> {
            (0..count).map(|_| T::default()).collect()
        }
        let has_types = package.is_unicode || package.is_library;
        let values = |constant: Constant| match constant {
            Constant::Whole(_) | Constant::Ambient(_) if has_types => StringType::ALL.map(|ty| value(&constant, ty)),
            _ => std::array::repeat(value(&constant, StringType::Bytes)),
        };
        Self {
            constants: std::mem::take(&mut chunk.constants).into_iter().map(values).collect(),
            sends: caches(chunk.sites.sends),
            routines: caches(chunk.sites.routines),
            symbols: caches(chunk.sites.symbols),
            lists: caches(chunk.sites.lists),
            exposures: Cache::default(),
            chunk,
        }
    }
}

fn value(constant: &Constant, ambient: StringType) -> Value {
    match constant {
        Constant::Nil => Value::Nil,
        Constant::Whole(number) => Value::int(ambient, *number),
        Constant::Ambient(text) => Value::decimal_literal(text.as_bytes(), ambient)
            .unwrap_or_else(|| text.clone().into_ambient(ambient).into()),
        Constant::Typed(text, ty) => Value::literal(text.as_bytes(), *ty),
    }
}
