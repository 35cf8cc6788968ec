//! Methods.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::{Annotations, Class, Object};
use crate::builtins::{Args, StringMethod};
use crate::code::Code;
use crate::condition::Result;
use crate::machine::Machine;
use crate::name::Name;
use crate::package::Package;
use crate::value::Value;

pub use rexx_parse::ast::Access;

/// The body of a built-in method, which is given its receiver and arguments.
pub type NativeFn = fn(&mut Machine, &Value, &Args<'_>) -> Result<Option<Value>>;

/// A row in a built-in class's table: name, most arguments, body.
pub struct Native(pub &'static str, pub usize, pub NativeFn);

#[derive(Clone)]
pub struct Method {
    pub body: MethodBody,
    /// The class that it was defined in. One that was set on a single object has none.
    pub scope: Weak<Class>,
    /// Which object variables it sees: the serial of its class, or 0.
    pub scope_serial: u64,
    /// Where it was written. A built-in method has none.
    pub package: Weak<Package>,
    pub access: Cell<Access>,
    pub is_guarded: Cell<bool>,
    pub is_protected: Cell<bool>,
    pub annotations: Annotations,
}

#[derive(Clone)]
pub enum MethodBody {
    Code(Rc<Code>),
    Native(&'static Native),
    String(StringMethod),
    Getter(Field),
    Setter(Field),
    Constant(Constant),
    /// Forwards each message to the object in this variable.
    Delegate(Field),
    Abstract,
}

/// The value of a `::CONSTANT`, which is missing until its expression has been evaluated.
pub type Constant = Rc<RefCell<Option<Value>>>;

/// An object variable, and its place in the class that it was last used in.
#[derive(Clone)]
pub struct Field {
    pub name: Name,
    place: Cell<(u64, u32)>,
}

impl Field {
    pub fn new(name: Name) -> Self {
        Self { name, place: Cell::new((0, 0)) }
    }

    #[inline]
    pub fn index(&self, object: &Object, scope_serial: u64) -> u32 {
        if self.place.get().0 != object.class.serial {
            self.place.set((object.class.serial, object.class.field(scope_serial, &self.name)));
        }
        self.place.get().1
    }
}

impl Method {
    /// Makes a public method that belongs to no class yet.
    pub fn new(body: MethodBody) -> Self {
        Self {
            package: match &body {
                MethodBody::Code(code) => Rc::downgrade(&code.package),
                _ => Weak::new(),
            },
            body,
            scope: Weak::new(),
            scope_serial: 0,
            access: Cell::new(Access::Public),
            is_guarded: Cell::new(true),
            is_protected: Cell::new(false),
            annotations: Annotations::default(),
        }
    }

    pub fn code(&self) -> Option<&Rc<Code>> {
        if let MethodBody::Code(code) = &self.body { Some(code) } else { None }
    }

    /// Returns the method as a member of `class`.
    pub fn in_scope(self, class: &Rc<Class>) -> Rc<Self> {
        Self { scope: Rc::downgrade(class), scope_serial: class.serial, ..self }.placed()
    }

    /// Returns the method as one that belongs to a single object.
    pub fn floating(self) -> Rc<Self> {
        Self { scope: Weak::new(), scope_serial: 0, ..self }.placed()
    }

    fn placed(self) -> Rc<Self> {
        if let MethodBody::Getter(field) | MethodBody::Setter(field) | MethodBody::Delegate(field) = &self.body {
            field.place.take();
        }
        Rc::new(self)
    }
}
