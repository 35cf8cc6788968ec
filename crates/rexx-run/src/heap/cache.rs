//! What an instruction remembers of its look-ups.
//!
//! There is one rule: an entry holds until the [`Epoch`] that it depends on advances. A cache keeps
//! nothing alive, or code and the objects that it has met would form cycles.

use std::cell::{Cell, RefCell};
use std::rc::{Rc, Weak};

use super::{Class, Method, NativeId, Object, Routine, Value};
use crate::ir::Function;

#[derive(Clone, Copy)]
pub enum Epoch {
    /// Advances when a method changes. A class that changes gets a new behaviour, and so a new key.
    Methods,
    /// Advances when a package, `.local` or `.environment` does.
    Names,
    Never,
}

thread_local! {
    static EPOCHS: [Cell<u64>; 3] = const { [const { Cell::new(0) }; 3] };
}

impl Epoch {
    #[inline(always)]
    fn now(self) -> u64 {
        EPOCHS.with(|epochs| epochs[self as usize].get())
    }

    pub fn advance(self) {
        EPOCHS.with(|epochs| epochs[self as usize].update(|epoch| epoch + 1));
    }
}

pub struct Cache<K, T> {
    epoch: Cell<u64>,
    entries: RefCell<Vec<(K, T)>>,
}

impl<K, T> Default for Cache<K, T> {
    fn default() -> Self {
        Self { epoch: Cell::new(0), entries: RefCell::default() }
    }
}

impl<K: PartialEq, T> Cache<K, T> {
    /// Enough for the subclasses that share a method in most programs.
    const MOST_ENTRIES: usize = 16;

    #[inline(always)]
    pub fn get<R>(&self, key: K, epoch: Epoch, read: impl FnOnce(&T) -> Option<R>) -> Option<R> {
        let entries = self.entries.borrow();
        let (_, entry) = entries.iter().find(|(known, _)| *known == key).filter(|_| self.epoch.get() == epoch.now())?;
        read(entry)
    }

    pub fn put(&self, key: K, epoch: Epoch, entry: T) {
        let (mut entries, is_current) = (self.entries.borrow_mut(), self.epoch.replace(epoch.now()) == epoch.now());
        entries.retain(|(known, _)| is_current && *known != key);
        if entries.len() == Self::MOST_ENTRIES {
            entries.swap_remove(fastrand::usize(..Self::MOST_ENTRIES));
        }
        entries.reserve_exact(1);
        entries.push((key, entry));
    }
}

/// What a message comes to for one behaviour.
pub enum Action<M> {
    /// Reads this field.
    Getter(u32),
    Setter(u32),
    /// Runs a built-in method that is public.
    Native(NativeId),
    Method(M),
    /// Runs this UNKNOWN method.
    Unknown(M),
    Missing,
}

impl<M> Action<M> {
    #[inline(always)]
    fn try_map<N>(&self, convert: impl FnOnce(&M) -> Option<N>) -> Option<Action<N>> {
        Some(match self {
            Self::Getter(field) => Action::Getter(*field),
            Self::Setter(field) => Action::Setter(*field),
            Self::Native(method) => Action::Native(*method),
            Self::Method(method) => Action::Method(convert(method)?),
            Self::Unknown(method) => Action::Unknown(convert(method)?),
            Self::Missing => Action::Missing,
        })
    }
}

impl Action<Weak<Method>> {
    #[inline(always)]
    pub fn upgraded(&self) -> Option<Action<Rc<Method>>> {
        self.try_map(Weak::upgrade)
    }
}

impl Action<Rc<Method>> {
    pub fn downgraded(&self) -> Action<Weak<Method>> {
        self.try_map(|method| Some(Rc::downgrade(method))).unwrap_or(Action::Missing)
    }
}

/// What the name in a call comes to.
pub enum Found<R> {
    Function(Function),
    Routine(R),
    /// A file, which is looked for again at each call.
    Program(Rc<Routine>),
}

impl Found<Weak<Routine>> {
    #[inline(always)]
    pub fn upgraded(&self) -> Option<Found<Rc<Routine>>> {
        match self {
            Self::Function(function) => Some(Found::Function(*function)),
            Self::Routine(routine) => routine.upgrade().map(Found::Routine),
            Self::Program(_) => None,
        }
    }
}

impl Found<Rc<Routine>> {
    pub fn downgraded(&self) -> Option<Found<Weak<Routine>>> {
        match self {
            Self::Function(function) => Some(Found::Function(*function)),
            Self::Routine(routine) => Some(Found::Routine(Rc::downgrade(routine))),
            Self::Program(_) => None,
        }
    }
}

/// The value of an environment symbol.
pub enum Remembered {
    Object(Weak<Object>),
    Class(Weak<Class>),
    Other(Value),
}

impl Remembered {
    pub fn new(value: &Value) -> Self {
        match value {
            Value::Object(object) => Self::Object(Rc::downgrade(object)),
            Value::Class(class) => Self::Class(Rc::downgrade(class)),
            other => Self::Other(other.clone()),
        }
    }

    #[inline(always)]
    pub fn value(&self) -> Option<Value> {
        match self {
            Self::Object(object) => object.upgrade().map(Value::Object),
            Self::Class(class) => class.upgrade().map(Value::Class),
            Self::Other(value) => Some(value.clone()),
        }
    }
}
