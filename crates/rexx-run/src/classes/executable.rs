//! Method and Routine objects, and code that is made at run time.

use std::rc::Rc;

use super::{Answer, Builtin, class_receiver, named, named_string, or_nil, package, shared};
use crate::builtins::{ANY, Args};
use crate::code::Code;
use crate::condition::{Result, Unwind, error};
use crate::machine::{CallType, Machine};
use crate::name::{Name, name};
use crate::object::{Access, Annotations, Data, Method, MethodBody, Native};
use crate::package::{Package, Routine};
use crate::source::Source;
use crate::value::Value;

pub static METHOD_CLASS_METHODS: &[Native] = &[
    Native("LOADEXTERNALMETHOD", 2, |_, _, _| Err(Unwind::unsupported("native libraries"))),
    Native("NEW", 3, |m, class, a| {
        from_arguments(m, a).and_then(|routine| wrap(m, class, Rc::new(method_of(&routine))))
    }),
    Native("NEWFILE", 2, |m, class, a| {
        from_file(m, a).and_then(|routine| wrap(m, class, Rc::new(method_of(&routine))))
    }),
];

pub static METHOD_METHODS: &[Native] = &[
    Native("ANNOTATION", 1, |m, this, a| annotation(m, &method(this)?.annotations, a)),
    Native("ANNOTATIONS", 0, |m, this, _| Ok(Some(annotations(m, &method(this)?.annotations)))),
    Native("ISABSTRACT", 0, |_, this, a| Ok(Some(a.truth(matches!(method(this)?.body, MethodBody::Abstract))))),
    Native("ISATTRIBUTE", 0, |_, this, a| {
        Ok(Some(a.truth(matches!(method(this)?.body, MethodBody::Getter(_) | MethodBody::Setter(_)))))
    }),
    Native("ISCONSTANT", 0, |_, this, a| Ok(Some(a.truth(matches!(method(this)?.body, MethodBody::Constant(_)))))),
    Native("ISGUARDED", 0, |_, this, a| Ok(Some(a.truth(method(this)?.is_guarded.get())))),
    Native("ISPACKAGE", 0, |_, this, a| Ok(Some(a.truth(method(this)?.access.get() == Access::Package)))),
    Native("ISPRIVATE", 0, |_, this, a| Ok(Some(a.truth(method(this)?.access.get() == Access::Private)))),
    Native("ISPROTECTED", 0, |_, this, a| Ok(Some(a.truth(method(this)?.is_protected.get())))),
    Native("PACKAGE", 0, |m, this, _| Ok(Some(package::object_or_built_in(m, method(this)?.package.upgrade())))),
    Native("SCOPE", 0, |_, this, _| or_nil(method(this)?.scope.upgrade().map(Value::Class))),
    Native("SETGUARDED", 0, |_, this, _| method(this).map(|method| method.is_guarded.set(true)).map(|()| None)),
    Native("SETPRIVATE", 0, |_, this, _| method(this).map(|method| method.access.set(Access::Private)).map(|()| None)),
    Native("SETPROTECTED", 0, |_, this, _| method(this).map(|method| method.is_protected.set(true)).map(|()| None)),
    Native("SETSECURITYMANAGER", 1, set_security_manager),
    Native("SETUNGUARDED", 0, |_, this, _| method(this).map(|method| method.is_guarded.set(false)).map(|()| None)),
    Native("SOURCE", 0, |m, this, _| source(m, method(this)?.code())),
];

pub static ROUTINE_CLASS_METHODS: &[Native] = &[
    Native("LOADEXTERNALROUTINE", 2, |_, _, _| Err(Unwind::unsupported("native libraries"))),
    Native("NEW", 3, |m, class, a| from_arguments(m, a).and_then(|routine| wrap(m, class, routine))),
    Native("NEWFILE", 2, |m, class, a| from_file(m, a).and_then(|routine| wrap(m, class, routine))),
];

pub static ROUTINE_METHODS: &[Native] = &[
    Native("[]", ANY, |m, this, a| call(m, this, a.all())),
    Native("ANNOTATION", 1, |m, this, a| annotation(m, &shared::<Routine>(this)?.annotations, a)),
    Native("ANNOTATIONS", 0, |m, this, _| Ok(Some(annotations(m, &shared::<Routine>(this)?.annotations)))),
    Native("CALL", ANY, |m, this, a| call(m, this, a.all())),
    Native("CALLWITH", 1, |m, this, a| m.array_argument(a, 0).and_then(|arguments| call(m, this, &arguments))),
    Native("PACKAGE", 0, |m, this, _| Ok(Some(package::object(m, shared::<Routine>(this)?.code.package.clone())))),
    Native("SETSECURITYMANAGER", 1, set_security_manager),
    Native("SOURCE", 0, |m, this, _| source(m, Some(&shared::<Routine>(this)?.code))),
];

pub fn method_object(machine: &mut Machine, method: Rc<Method>) -> Value {
    machine.new_builtin(Builtin::Method, Data::Opaque(method))
}

pub fn routine_object(machine: &mut Machine, routine: Rc<Routine>) -> Value {
    machine.new_builtin(Builtin::Routine, Data::Opaque(routine))
}

fn method(this: &Value) -> Result<Rc<Method>> {
    shared(this)
}

fn wrap(machine: &mut Machine, class: &Value, payload: Rc<dyn std::any::Any>) -> Answer {
    Ok(Some(Value::Object(machine.allocate(class_receiver(class)?, Data::Opaque(payload)))))
}

fn method_of(routine: &Routine) -> Method {
    Method::new(MethodBody::Code(routine.code.clone()))
}

/// Makes a program of a string or of an array of lines. `None` if `source` is neither.
pub(super) fn compile(
    machine: &mut Machine,
    program: &Name,
    source: &Value,
    parent: Option<Rc<Package>>,
) -> Result<Option<Rc<Routine>>> {
    let lines = match source.underlying_string() {
        Some(line) => vec![Some(line.into())],
        None if let Some(lines) = machine.slots_of(source)? => lines,
        None => return Ok(None),
    };
    let mut text = Vec::new();
    for line in lines {
        let line = line.as_ref().and_then(Value::underlying_string).ok_or_else(|| error!(93, 952, "source"))?;
        text.extend(line.as_bytes().iter().chain(b"\n"));
    }
    // Code that a Unicode program makes is Unicode Rexx too.
    let source = match &machine.host.preprocessor {
        Some(preprocessor) if machine.in_unicode_package => preprocessor.generated(text),
        _ => Source::new(text),
    };
    machine.load_program(program, source, parent).map(Some)
}

/// Reads the package whose names new code is to see. By default that is the caller's.
pub(super) fn parent_argument(machine: &Machine, context: Option<&Value>) -> Result<Option<Rc<Package>>> {
    let Some(context) = context else {
        return Ok(machine.program_activation().map(|caller| caller.code.package.clone()));
    };
    let of_routine = || Some(shared::<Routine>(context).ok()?.code.package.clone());
    let package =
        shared::<Package>(context).ok().or_else(of_routine).or_else(|| method(context).ok()?.package.upgrade());
    package.map(Some).ok_or_else(|| error!(93, 953, 3, "Method, Routine, or Package object"))
}

fn from_arguments(machine: &mut Machine, args: &Args<'_>) -> Result<Rc<Routine>> {
    let (program, source) = (named_string(machine, args, 0, "name")?, named(args, 1, "source")?);
    let parent = parent_argument(machine, args.get(2))?;
    compile(machine, &program, source, parent)?.ok_or_else(|| error!(93, 961, "source"))
}

fn from_file(machine: &mut Machine, args: &Args<'_>) -> Result<Rc<Routine>> {
    let (file, parent) = (named_string(machine, args, 0, "name")?, parent_argument(machine, args.get(1))?);
    machine.load_file(&rexx_unicode::file_name::resolve(&crate::os::path(file.as_bytes()), file.string_type()), parent)
}

/// Reads a method that is given as a Method object, or as its source.
pub(super) fn method_argument(machine: &mut Machine, message: &Name, given: &Value) -> Result<Method> {
    if let Ok(method) = method(given) {
        return Ok(Method::clone(&method));
    }
    let parent = parent_argument(machine, None)?;
    Ok(method_of(&*compile(machine, message, given, parent)?.ok_or_else(|| error!(93, 974, "method"))?))
}

fn call(machine: &mut Machine, this: &Value, arguments: &[Option<Value>]) -> Answer {
    let (routine, first_argument) = (shared::<Routine>(this)?, machine.arguments.len());
    let package = &routine.code.package;
    let declared = package
        .contents
        .borrow()
        .routines
        .own
        .iter()
        .find(|(_, own)| Rc::ptr_eq(own, &routine))
        .map(|(name, _)| name.clone());
    machine.arguments.extend_from_slice(arguments);
    machine.call_routine(&routine, declared.as_ref().unwrap_or(&package.name), CallType::Subroutine, first_argument)
}

fn source(machine: &mut Machine, code: Option<&Rc<Code>>) -> Answer {
    let text = name(code.map_or(&[][..], |code| code.listing.text_of(code.span)));
    // The code of a directive starts with whatever is left of that directive's line.
    let follows_directive = code.is_some_and(|code| code.span.start > 0);
    let lines: Vec<_> = text
        .lines()
        .enumerate()
        .filter(|(place, line)| !(follows_directive && *place == 0 && line.is_empty()))
        .map(|(_, line)| machine.text(line.as_bytes()))
        .collect();
    Ok(Some(machine.new_array(lines)))
}

pub(super) fn set_security_manager(_: &mut Machine, _: &Value, args: &Args<'_>) -> Answer {
    if args.get(0).is_some() { Err(Unwind::unsupported("the security manager")) } else { Ok(Some(args.truth(true))) }
}

pub(super) fn annotations(machine: &mut Machine, annotations: &Annotations) -> Value {
    annotations.table(|declared| {
        let entries: Vec<_> =
            declared.iter().map(|(name, value)| (name.clone(), machine.adopt(value.clone()))).collect();
        machine.new_table(Builtin::StringTable, entries)
    })
}

pub(super) fn annotation(machine: &mut Machine, all: &Annotations, args: &Args<'_>) -> Answer {
    let (wanted, table) = (named_string(machine, args, 0, "name")?, annotations(machine, all));
    machine.send(&table, &name("ENTRY"), &[Some(wanted.into())])
}
