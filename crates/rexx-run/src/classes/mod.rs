//! The built-in classes. Each is made when a program first needs it.

mod array;
mod builtin;
mod class;
mod context;
mod encoding;
mod executable;
mod file;
mod keyed;
mod library;
mod list;
mod methods;
mod monitor;
mod mutable_buffer;
mod object;
mod package;
mod queue;
mod reference;
mod sort;
mod stem;
mod stream;
mod string;
mod supplier;
mod table;

use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

pub use builtin::Builtin;
pub use class::derive;
pub use context::{frame_objects, object as context_object};
pub use encoding::Encodings;
pub use list::new as new_list;
pub use monitor::{destination, new as new_monitor};
pub use object::set_name;
pub use package::{object as package_object, symbol_table as package_table};
pub use stem::default_value;
pub use stream::{standard as standard_stream, standard_of};
pub use table::directory_entry;

use crate::builtins::{Args, StringMethod};
use crate::condition::{Result, error};
use crate::machine::Machine;
use crate::name::name;
use crate::object::{Access, Class, ClassOptions, Data, Method, MethodBody, Native, Object, Side};
use crate::package::Package;
use crate::value::Value;

/// What a built-in method gives back.
type Answer = Result<Option<Value>>;

pub struct Classes {
    made: [OnceCell<Rc<Class>>; Builtin::ALL.len()],
    package: OnceCell<Rc<Package>>,
}

impl Default for Classes {
    fn default() -> Self {
        Self { made: std::array::from_fn(|_| OnceCell::new()), package: OnceCell::new() }
    }
}

impl Classes {
    #[inline]
    pub fn get(&self, class: Builtin) -> Rc<Class> {
        self.made[class as usize].get().cloned().unwrap_or_else(|| self.make(class))
    }

    /// Returns the package that programs know as REXX.
    pub fn package(&self) -> Rc<Package> {
        self.package.get_or_init(|| library::package("")).clone()
    }

    #[cold]
    fn make(&self, builtin: Builtin) -> Rc<Class> {
        if matches!(builtin, Builtin::Object | Builtin::Class) {
            // Each of these two needs the other.
            let object = self.define(Builtin::Object);
            let class = self.define(Builtin::Class);
            for root in [&object, &class] {
                root.root_metaclass.replace(Rc::downgrade(&class));
            }
            return self.get(builtin);
        }
        self.define(builtin)
    }

    fn define(&self, builtin: Builtin) -> Rc<Class> {
        let definition = builtin.definition();
        let superclasses: Vec<_> = definition.superclasses.iter().map(|superclass| self.get(*superclass)).collect();
        let options = ClassOptions {
            is_mixin: definition.is_mixin,
            is_builtin: true,
            new_data: definition.new_data,
            ..ClassOptions::default()
        };
        let class = Class::new(name(builtin.id()), superclasses.first(), options);
        superclasses.iter().skip(1).for_each(|mixin| class.inherit(mixin, None));

        let string_methods: Vec<_> = match builtin {
            Builtin::String => StringMethod::classic().collect(),
            Builtin::Bytes => StringMethod::unicode().collect(),
            Builtin::Codepoints => StringMethod::well_formed().collect(),
            _ => Vec::new(),
        };
        class.change_methods(Side::Instance, |methods| {
            methods.extend(
                string_methods
                    .into_iter()
                    .map(|(message, method)| (message, Some(Method::new(MethodBody::String(method)).in_scope(&class)))),
            );
            methods.extend(definition.hidden.iter().map(|message| (name(message), None)));
        });
        for (side, tables) in [(Side::Instance, definition.methods), (Side::Class, definition.class_methods)] {
            let method = |native: &'static Native| {
                let method = Method::new(MethodBody::Native(native));
                if definition.private.contains(&native.0) {
                    method.access.set(Access::Private);
                }
                (name(native.0), Some(method.in_scope(&class)))
            };
            class.change_methods(side, |methods| methods.extend(tables.iter().copied().flatten().map(method)));
        }
        [definition.source, definition.shared_source]
            .into_iter()
            .flat_map(library::methods)
            .for_each(|(side, message, method)| class.define(side, message, Some(method)));
        self.made[builtin as usize].get_or_init(|| class).clone()
    }
}

/// Returns what the receiver of a built-in method holds, which `kind` picks out.
///
/// It can be of another kind only if a program has moved the method to an unrelated class.
#[inline]
fn data<'a, T>(receiver: &'a Value, kind: fn(&'a Object) -> Option<&'a T>) -> Result<&'a T> {
    receiver.as_object().and_then(|object| kind(object)).ok_or_else(|| error!(98, 901, receiver))
}

/// Like [`data`], but returns a view of it that must be dropped before any Rexx code runs.
#[inline]
fn borrowed<'a, T>(
    receiver: &'a Value,
    kind: fn(&'a Object) -> Option<&'a RefCell<T>>,
) -> Result<std::cell::RefMut<'a, T>> {
    data(receiver, kind).map(RefCell::borrow_mut)
}

/// Like [`data`], for something that the engine holds too.
fn shared<T: std::any::Any>(receiver: &Value) -> Result<Rc<T>> {
    match receiver.as_object().map(|object| &object.data) {
        Some(Data::Opaque(payload)) if let Ok(payload) = payload.clone().downcast() => Ok(payload),
        _ => Err(error!(98, 901, receiver)),
    }
}

/// The NEW method of a class whose instances only the engine makes.
fn not_new(_: &mut Machine, class: &Value, _: &Args<'_>) -> Answer {
    Err(error!(93, 967, &class_receiver(class)?.id))
}

/// Returns the receiver of a class method.
fn class_receiver(receiver: &Value) -> Result<&Rc<Class>> {
    receiver.as_class().ok_or_else(|| error!(98, 907, "Class"))
}

/// Makes an instance of the receiver, and sends it INIT.
fn instantiate(machine: &mut Machine, class: &Value, data: Option<Data>, arguments: &[Option<Value>]) -> Result<Value> {
    let class = class_receiver(class)?;
    if class.is_abstract.get() {
        return Err(error!(98, 989, &class.id));
    }
    let object = Value::Object(machine.allocate(class, data.unwrap_or_else(class.new_data)));
    machine.send(&object, &name("INIT"), arguments)?;
    Ok(object)
}

/// Reads an argument that ooRexx's messages know by a name rather than a number.
fn named<'a>(args: &Args<'a>, index: usize, role: &str) -> Result<&'a Value> {
    args.get(index).ok_or_else(|| error!(88, 901, role))
}

fn named_string(machine: &mut Machine, args: &Args<'_>, index: usize, role: &str) -> Result<rexx_unicode::RexxString> {
    match named(args, index, role)? {
        Value::String(string) => Ok(string.clone()),
        number if let Some(printed) = number.as_string() => Ok(printed.into_owned()),
        other => machine.request_string(other)?.ok_or_else(|| error!(88, 909, role)),
    }
}

fn named_class<'a>(args: &Args<'a>, index: usize, role: &str) -> Result<&'a Rc<Class>> {
    named(args, index, role)?.as_class().ok_or_else(|| error!(88, 914, role, "Class"))
}

fn or_nil(value: Option<Value>) -> Answer {
    Ok(Some(value.unwrap_or(Value::Nil)))
}

/// Returns the place of the first of `items` that `wanted` says it equals.
fn position_of(machine: &mut Machine, wanted: &Value, items: impl IntoIterator<Item = Value>) -> Result<Option<usize>> {
    for (place, item) in items.into_iter().enumerate() {
        if wanted.is_same(&item) || !(wanted.is_string() && item.is_nil()) && machine.is_equal(wanted, &item, 901)? {
            return Ok(Some(place));
        }
    }
    Ok(None)
}
