//! Objects, and what they hold.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::mem;
use std::rc::Rc;

use rexx_unicode::RexxString;

use super::{Array, Behaviour, Class, List, MutableBuffer, Pair, Side, Stem, Table, Value};
use crate::name::Name;

/// What a variable, or a field of an object, holds.
#[derive(Clone, Default)]
pub enum Content {
    Value(Value),
    #[default]
    Unset,
    /// The variable is this field of the running method's object.
    Field(u32),
    /// The variable lives in a VariableReference object, so that other code can share it.
    Shared(Rc<Object>),
}

impl Content {
    /// Assigns to the variable, and leaves `value` owning nothing.
    #[inline(always)]
    pub fn assign_from(&mut self, value: &mut Value) {
        if matches!(self, Self::Unset | Self::Field(_)) {
            mem::forget(mem::replace(self, Self::Value(Value::Nil)));
        }
        match self {
            Self::Value(old) => old.clear().take_from(value),
            shared => shared.assign(Some(mem::replace(value, Value::Nil))),
        }
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        match self {
            Self::Value(value) if value.owns_nothing() => mem::forget(mem::take(self)),
            _ => *self = Self::Unset,
        }
    }

    /// Assigns to the variable, or drops it.
    pub fn assign(&mut self, value: Option<Value>) {
        match self {
            Self::Shared(variable) => variable.set_shared_value(value),
            _ => *self = value.map_or(Self::Unset, Self::Value),
        }
    }
}

/// Any object but a string, a class or `.nil`.
pub struct Object {
    pub class: Rc<Class>,
    /// The methods as they were when the object was made, and any that it was given since.
    pub behaviour: RefCell<Rc<Behaviour>>,
    /// The object variables of every scope, placed by [`Class::field`].
    pub fields: RefCell<Vec<Content>>,
    pub data: Data,
    /// Scratch space for the [`Collector`].
    pub(super) references: Cell<usize>,
}

/// What an instance of a built-in class holds.
#[derive(Clone, Default)]
pub enum Data {
    #[default]
    Plain,
    String(RexxString),
    Array(Box<RefCell<Array>>),
    List(Box<RefCell<List>>),
    MutableBuffer(Box<RefCell<MutableBuffer>>),
    Stem(Box<RefCell<Stem>>),
    /// The pairs that are still to come.
    Supplier(Box<RefCell<VecDeque<Pair>>>),
    Table(Box<RefCell<Table>>),
    Variable(Box<Variable>),
    /// Something that holds no objects, and that a copy shares.
    Opaque(Rc<dyn Any>),
}

/// A variable that a reference was taken to.
#[derive(Clone)]
pub struct Variable {
    pub name: Name,
    pub value: RefCell<Option<Value>>,
}

/// Defines the accessors that pick out one kind of [`Data`].
macro_rules! accessors {
    ($($method:ident: $variant:ident -> $payload:ty,)*) => {$(
        #[inline]
        pub fn $method(&self) -> Option<&$payload> {
            match &self.data {
                Data::$variant(payload) => Some(payload),
                _ => None,
            }
        }
    )*};
}

impl Object {
    pub fn new(class: &Rc<Class>, data: Data) -> Self {
        Self {
            behaviour: RefCell::new(class.behaviour(Side::Instance)),
            class: class.clone(),
            fields: RefCell::default(),
            data,
            references: Cell::new(0),
        }
    }

    accessors! {
        as_string: String -> RexxString,
        as_array: Array -> RefCell<Array>,
        as_list: List -> RefCell<List>,
        as_mutable_buffer: MutableBuffer -> RefCell<MutableBuffer>,
        as_stem: Stem -> RefCell<Stem>,
        as_supplier: Supplier -> RefCell<VecDeque<Pair>>,
        as_table: Table -> RefCell<Table>,
        as_variable: Variable -> Variable,
    }

    /// Returns a number that no other object has. All views of one method or package share theirs.
    pub fn identity(&self) -> usize {
        match &self.data {
            Data::Opaque(payload) if self.class.is_builtin => Rc::as_ptr(payload).addr(),
            _ => std::ptr::from_ref(self).addr(),
        }
    }

    pub fn as_opaque<T: Any>(&self) -> Option<&T> {
        match &self.data {
            Data::Opaque(payload) => payload.downcast_ref(),
            _ => None,
        }
    }

    #[inline]
    pub fn field(&self, index: u32) -> Option<Value> {
        match self.fields.borrow().get(index as usize)? {
            Content::Value(value) => Some(value.clone()),
            Content::Shared(variable) => variable.shared_value(),
            _ => None,
        }
    }

    /// Copies a field that holds a value of its own `into` one that owns nothing.
    #[inline(always)]
    pub fn copy_field(&self, index: u32, into: &mut Value) -> bool {
        let fields = self.fields.borrow();
        let Some(Content::Value(value)) = fields.get(index as usize) else { return false };
        into.copy_from(value);
        true
    }

    /// Assigns to a field, or drops it.
    #[inline]
    pub fn set_field(&self, index: u32, value: Option<Value>) {
        self.with_field(index, |content| content.assign(value));
    }

    #[inline(always)]
    pub fn with_field<T>(&self, index: u32, change: impl FnOnce(&mut Content) -> T) -> T {
        let mut fields = self.fields.borrow_mut();
        if fields.len() <= index as usize {
            let missing = self.class.field_count().max(index as usize + 1) - fields.len();
            fields.reserve_exact(missing);
            fields.extend(std::iter::repeat_with(Content::default).take(missing));
        }
        change(&mut fields[index as usize])
    }

    /// Returns the value of the variable that this object refers to.
    pub fn shared_value(&self) -> Option<Value> {
        self.as_variable()?.value.borrow().clone()
    }

    pub fn set_shared_value(&self, value: Option<Value>) {
        if let Some(variable) = self.as_variable() {
            variable.value.replace(value);
        }
    }

    /// Calls `visit` once for each counted reference that this object holds, and returns roughly
    /// how many values it looked at.
    pub(super) fn visit_objects(&self, visit: &mut dyn FnMut(&Rc<Object>)) -> usize {
        let fields = self.fields.borrow();
        for content in fields.iter() {
            if let Content::Value(Value::Object(object)) | Content::Shared(object) = content {
                visit(object);
            }
        }
        let mut each = |values: &mut dyn Iterator<Item = &Value>| {
            values.inspect(|value| value.as_object().into_iter().for_each(&mut *visit)).count()
        };
        fields.len()
            + match &self.data {
                Data::Plain | Data::String(_) | Data::MutableBuffer(_) | Data::Opaque(_) => 0,
                Data::Array(array) => each(&mut array.borrow().items()),
                Data::List(list) => each(&mut list.borrow().items()),
                Data::Supplier(pairs) => each(&mut pairs.borrow().iter().flat_map(|pair| [&pair.index, &pair.item])),
                Data::Table(table) => each(&mut table.borrow().values()),
                Data::Variable(variable) => each(&mut variable.value.borrow().iter()),
                Data::Stem(stem) => stem.borrow().visit_objects(visit),
            }
    }

    /// Lets go of every other object, which breaks any cycle through this one.
    pub(super) fn release(&self) {
        self.fields.take();
        match &self.data {
            Data::Plain | Data::String(_) | Data::MutableBuffer(_) | Data::Opaque(_) => {}
            Data::Array(array) => drop(array.take()),
            Data::List(list) => drop(list.take()),
            Data::Supplier(pairs) => drop(pairs.take()),
            Data::Table(table) => drop(table.take()),
            Data::Variable(variable) => drop(variable.value.take()),
            Data::Stem(stem) => drop(stem.replace(Stem::new(crate::name::name(""), None))),
        }
    }
}

/// Frees nested objects from a list, since a long chain of them would overflow the stack.
impl Drop for Object {
    fn drop(&mut self) {
        const MAX_DEPTH: usize = 64;
        thread_local! {
            static DEPTH: Cell<usize> = const { Cell::new(0) };
            static DEFERRED: RefCell<Vec<(Vec<Content>, Data)>> = const { RefCell::new(Vec::new()) };
        }
        let contents = (self.fields.take(), mem::take(&mut self.data));
        let depth = DEPTH.get();
        if depth == MAX_DEPTH {
            // The list is gone only while the thread is ending.
            let _ = DEFERRED.try_with(|deferred| deferred.borrow_mut().push(contents));
            return;
        }
        DEPTH.set(depth + 1);
        drop(contents);
        if depth == 0 {
            while let Ok(Some(contents)) = DEFERRED.try_with(|deferred| deferred.borrow_mut().pop()) {
                drop(contents);
            }
        }
        DEPTH.set(depth);
    }
}
