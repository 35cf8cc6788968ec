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

/// An action that needs no frame and leaves its operands where they lie.
#[derive(Clone, Copy)]
pub enum Shortcut {
    Getter(u32),
    Leaf(NativeId),
}

/// What a message in the source comes to, by behaviour.
#[derive(Default)]
pub struct SendSite {
    actions: Cache<u64, Action<Weak<Method>>>,
    /// The latest of them that is a shortcut.
    latest: Cell<Option<(u64, Shortcut)>>,
}

impl SendSite {
    #[inline(always)]
    pub fn has_shortcut(&self) -> bool {
        self.latest.get().is_some()
    }
    #[inline(always)]
    pub fn shortcut(&self, key: u64) -> Option<Shortcut> {
        let is_current = |known: u64| known == key && self.actions.epoch.get() == Epoch::Methods.now();
        self.latest.get().filter(|&(known, _)| is_current(known)).map(|(_, shortcut)| shortcut)
    }

    #[inline(always)]
    pub fn action(&self, key: u64) -> Option<Action<Rc<Method>>> {
        self.actions
            .get(key, Epoch::Methods, |action| action.try_map(Weak::upgrade))
            .inspect(|action| self.note(key, action))
    }

    pub fn put(&self, key: u64, action: Action<Rc<Method>>) -> Action<Rc<Method>> {
        self.latest.set(None);
        self.actions.put(
            key,
            Epoch::Methods,
            action.try_map(|method| Some(Rc::downgrade(method))).unwrap_or(Action::Missing),
        );
        self.note(key, &action);
        action
    }

    #[inline(always)]
    fn note(&self, key: u64, action: &Action<Rc<Method>>) {
        match *action {
            Action::Getter(field) => self.latest.set(Some((key, Shortcut::Getter(field)))),
            Action::Native(method) if method.may_be_leaf => self.latest.set(Some((key, Shortcut::Leaf(method)))),
            _ => {}
        }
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

    /// Puts it `into` a value that owns nothing, unless it has been freed.
    #[inline(always)]
    pub fn recall(&self, into: &mut Value) -> Option<()> {
        match self {
            Self::Object(object) => into.overwrite(Value::Object(object.upgrade()?)),
            Self::Class(class) => into.overwrite(Value::Class(class.upgrade()?)),
            Self::Other(value) => into.copy_from(value),
        }
        Some(())
    }
}
