//! The variables of all running code.
//!
//! Each program, routine or method has one run of slots, numbered when it was compiled. Its
//! internal routines share that run. PROCEDURE only starts a new *scope*: a slot counts as unset
//! unless it carries the current scope's number, and the first write in a scope saves what the
//! slot held on a trail that RETURN plays back. So a call costs as much as the variables that it
//! touches, however many the program has, and an exposed variable is as fast as a local one.

use std::mem;
use std::rc::Rc;

use crate::name::{Map, Name, name};
use crate::object::Object;
use crate::value::Value;

/// The number of a simple variable or stem within its code body.
pub type Slot = u32;

pub const RESULT: Slot = 0;
pub const RC: Slot = 1;
pub const SIGL: Slot = 2;
pub const SELF: Slot = 3;
pub const SUPER: Slot = 4;

/// The variable names of one code body. INTERPRET and VALUE add to them while it runs.
pub struct Symbols(Map<Name, ()>);

impl Symbols {
    pub fn new() -> Self {
        Self(["RESULT", "RC", "SIGL", "SELF", "SUPER"].into_iter().map(|special| (name(special), ())).collect())
    }

    pub fn slot(&mut self, name: Name) -> Slot {
        self.0.insert_full(name, ()).0 as Slot
    }

    pub fn name(&self, slot: Slot) -> Name {
        self.0.get_index(slot as usize).map_or_else(|| name(""), |(name, ())| name.clone())
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }
}

/// What a slot, or a field of an object, holds.
#[derive(Clone, Default)]
pub enum Content {
    Value(Value),
    #[default]
    Unset,
    /// The variable is this field of the running method's object.
    Field(u32),
    /// The variable lives in a VariableReference object, so that other code can share it.
    Shared(Rc<Object>),
    /// SUPER, which is worked out only if it is read.
    Super,
}

#[derive(Clone, Default)]
struct Binding {
    content: Content,
    scope: u32,
}

enum Undo {
    Restore {
        index: usize,
        binding: Binding,
    },
    /// The caller shares the variable, so only its scope changes back.
    Unexpose {
        index: usize,
    },
}

/// Where the slots of one program, routine or method lie, and which scope is current in them.
#[derive(Clone, Copy, Default)]
pub struct Window {
    base: usize,
    scope: u32,
}

#[derive(Default)]
pub struct Variables {
    bindings: Vec<Binding>,
    window: Window,
    trail: Vec<Undo>,
}

impl Variables {
    #[inline(always)]
    pub fn get(&self, slot: Slot) -> &Content {
        self.get_in(self.window, slot)
    }

    /// Returns the value that a slot itself holds.
    #[inline(always)]
    pub fn value(&self, slot: Slot) -> Option<&Value> {
        match self.bindings.get(self.window.base + slot as usize)? {
            Binding { content: Content::Value(value), scope } if *scope == self.window.scope => Some(value),
            _ => None,
        }
    }

    /// Reads a slot of code that is waiting for a call to return.
    #[inline(always)]
    pub fn get_in(&self, window: Window, slot: Slot) -> &Content {
        const UNSET: &Content = &Content::Unset;
        match self.bindings.get(window.base + slot as usize) {
            Some(binding) if binding.scope == window.scope => &binding.content,
            _ => UNSET,
        }
    }

    /// Returns the slot for writing, which makes it the current scope's.
    #[inline(always)]
    pub fn get_mut(&mut self, slot: Slot) -> &mut Content {
        let index = self.window.base + slot as usize;
        let binding = &mut self.bindings[index];
        if binding.scope != self.window.scope {
            let fresh = Binding { content: Content::Unset, scope: self.window.scope };
            self.trail.push(Undo::Restore { index, binding: mem::replace(binding, fresh) });
        }
        &mut binding.content
    }

    /// Gives `count` fresh slots to a program, routine or method, and returns the caller's window.
    #[inline]
    pub fn open(&mut self, count: usize) -> Window {
        let base = self.bindings.len();
        self.bindings.resize_with(base + count, Binding::default);
        mem::replace(&mut self.window, Window { base, scope: 0 })
    }

    #[inline]
    pub fn close(&mut self, caller: Window) {
        self.bindings.truncate(self.window.base);
        self.window = caller;
    }

    /// Makes room for names that were added since the window was opened.
    pub fn grow(&mut self, count: usize) {
        let length = self.bindings.len().max(self.window.base + count);
        self.bindings.resize_with(length, Binding::default);
    }

    pub fn window(&self) -> Window {
        self.window
    }

    pub fn is_in_procedure(&self) -> bool {
        self.window.scope > 0
    }

    /// Hides every variable but the `exposed` ones. The result is for [`Self::end_scope`].
    #[inline]
    pub fn begin_scope(&mut self, exposed: &[Slot]) -> usize {
        for &slot in exposed {
            self.get_mut(slot);
        }
        let mark = self.trail.len();
        self.window.scope += 1;
        for &slot in exposed {
            let index = self.window.base + slot as usize;
            self.bindings[index].scope = self.window.scope;
            self.trail.push(Undo::Unexpose { index });
        }
        mark
    }

    #[inline]
    pub fn end_scope(&mut self, mark: usize) {
        self.window.scope -= 1;
        while self.trail.len() > mark {
            match self.trail.pop() {
                Some(Undo::Restore { index, binding }) => self.bindings[index] = binding,
                Some(Undo::Unexpose { index }) => self.bindings[index].scope = self.window.scope,
                None => {}
            }
        }
    }
}
