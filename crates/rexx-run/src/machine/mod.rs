//! The state of a running program. Each file beside this one adds one of its jobs.

mod assignment;
mod calls;
mod commands;
mod compounds;
mod concatenation;
mod condition_object;
mod conditions;
mod directives;
mod environment;
mod evaluate;
mod frames;
mod inspection;
mod instructions;
mod io;
mod loader;
mod loops;
mod messages;
mod narrow;
mod operators;
mod parse;
mod parse_subject;
mod quick;
mod requests;
mod run;
mod scopes;
mod settings;
mod trace;
mod variables;

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use rexx_unicode::{Coercion, RexxString, StringType};

pub use frames::{Activation, CallType, Frame, FrameKind};
pub use inspection::{Context, Executable};
pub use io::Io;
pub use narrow::NarrowFunction;
pub use quick::{QuickFunction, QuickOperation, quick_operation};
pub use settings::Settings;
pub use trace::TraceSetting;

use crate::builtins::Process;
use crate::classes::{Builtin, Classes, Encodings};
use crate::code::Pc;
use crate::condition::{Condition, Undecoded};
use crate::host::Host;
use crate::object::{Array, Class, Collector, Data, Object, Table};
use crate::typing::Typing;
use crate::value::Value;
use crate::variables::Variables;

pub struct Machine {
    pub variables: Variables,
    /// The type of literals and of plain results in the running package.
    pub ambient: StringType,
    /// Whether the running package requires the Unicode library.
    pub in_unicode_package: bool,
    pub settings: Settings,
    /// The step that is running.
    pub pc: Pc,
    /// Whether something must be seen to before the next clause. Tracing, delayed traps and the
    /// collector all hide behind this one flag.
    pub needs_attention: bool,
    /// Set from outside to raise HALT.
    pub halt: Arc<AtomicBool>,
    pub frames: Vec<Frame>,
    pub activations: Vec<Activation>,
    /// The arguments of every frame.
    pub arguments: Vec<Option<Value>>,
    /// The result of the routine that has just returned.
    returned: Option<Value>,
    loops: Vec<loops::LoopState>,
    /// How many frames there are, not counting those of INTERPRET.
    depth: usize,
    saved_settings: Vec<Settings>,
    /// The address below which the native stack counts as full.
    pub stack_floor: usize,
    /// Conditions for CALL ON, which wait for the end of their clause, each with its depth.
    pending: Vec<(usize, Condition)>,
    debugger: trace::Debugger,
    pub default_type: StringType,
    pub coercion: Coercion,
    pub undecoded: Undecoded,
    pub classes: Classes,
    pub encodings: Encodings,
    pub collector: Collector,
    pub directories: environment::Directories,
    pub packages: loader::Packages,
    pub io: Io,
    pub process: Process,
    pub host: Host,
}

impl Machine {
    pub fn new(host: Host, io: Io, halt: Arc<AtomicBool>) -> Self {
        Self {
            variables: Variables::default(),
            ambient: StringType::Bytes,
            in_unicode_package: false,
            settings: Settings::default(),
            pc: 0,
            needs_attention: false,
            halt,
            frames: Vec::new(),
            activations: Vec::new(),
            arguments: Vec::new(),
            returned: None,
            loops: Vec::new(),
            depth: 0,
            saved_settings: Vec::new(),
            stack_floor: 0,
            pending: Vec::new(),
            debugger: trace::Debugger::default(),
            default_type: StringType::Text,
            coercion: Coercion::Promote,
            undecoded: Undecoded::default(),
            classes: Classes::default(),
            encodings: Encodings::default(),
            collector: Collector::default(),
            directories: environment::Directories::default(),
            packages: loader::Packages::default(),
            io,
            process: Process::default(),
            host,
        }
    }

    /// Makes the arguments of the main program anew, so that they have the default type when they are read.
    pub fn retype_program_arguments(&mut self) {
        for (argument, given) in self.arguments.iter_mut().zip(&self.host.arguments) {
            *argument = Some(Value::text(given, self.default_type));
        }
    }
    #[inline(always)]
    pub fn typing(&self) -> Typing {
        Typing { coercion: self.coercion, is_unicode: self.in_unicode_package }
    }

    /// Makes an ambient string.
    #[inline]
    pub fn text(&self, bytes: impl AsRef<[u8]>) -> Value {
        Value::text(bytes, self.ambient)
    }

    /// Makes an ambient string that keeps its bytes, as the name of a file must.
    pub fn verbatim(&self, bytes: impl AsRef<[u8]>) -> Value {
        rexx_unicode::file_name::verbatim(bytes.as_ref(), self.ambient).into()
    }

    /// Makes an ambient number.
    #[inline]
    pub fn count(&self, count: usize) -> Value {
        Value::whole(count as i64, self.ambient)
    }

    #[inline]
    pub fn truth(&self, truth: bool) -> Value {
        Value::int(self.ambient, truth.into())
    }

    /// Makes an object, without sending it INIT.
    pub fn allocate(&mut self, class: &Rc<Class>, data: Data) -> Rc<Object> {
        let object = Rc::new(Object::new(class, data));
        self.needs_attention |= self.collector.track(&object);
        if object.behaviour.borrow().has_uninit {
            self.collector.finalize_later(object.clone());
        }
        object
    }

    pub fn new_builtin(&mut self, class: Builtin, data: Data) -> Value {
        Value::Object(self.allocate(&self.classes.get(class), data))
    }

    pub fn new_array(&mut self, items: impl IntoIterator<Item = Value>) -> Value {
        self.new_sparse_array(items.into_iter().map(Some))
    }

    pub fn new_sparse_array(&mut self, slots: impl IntoIterator<Item = Option<Value>>) -> Value {
        self.new_builtin(Builtin::Array, Data::Array(Box::new(Array::from_slots(slots).into())))
    }

    /// Makes a directory or a string table.
    pub fn new_table(&mut self, class: Builtin, entries: impl IntoIterator<Item = (RexxString, Value)>) -> Value {
        let mut table = Table::default();
        for (index, item) in entries {
            table.set_entry(index.into_ambient(self.ambient), item);
        }
        self.new_builtin(class, Data::Table(Box::new(table.into())))
    }
}
