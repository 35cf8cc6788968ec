//! Looking at the methods of a class or of one object, and changing them.

use std::rc::Rc;

use super::class::changeable;
use super::executable::{annotation, annotations, method_argument, method_object};
use super::{Answer, class_receiver, named, named_class, named_string, or_nil, package, set_name, supplier};
use crate::builtins::{ANY, Args};
use crate::condition::{Result, error};
use crate::machine::Machine;
use crate::name::{Name, name, upper_name};
use crate::object::{Class, Method, Native, Object, Side};
use crate::value::Value;

pub static OF_OBJECT: &[Native] = &[
    Native("INSTANCEMETHOD", 1, |m, this, a| {
        or_nil(
            m.behaviour_of(this)
                .find(&upper_name(m.string_argument(a, 0)?.as_bytes()))
                .map(|method| method_object(m, method)),
        )
    }),
    Native("INSTANCEMETHODS", 1, instance_methods),
    Native("RUN", ANY, run),
    Native("SETMETHOD", 3, set_method),
    Native("UNSETMETHOD", 1, unset_method),
];

pub static OF_CLASS: &[Native] = &[
    Native("ANNOTATION", 1, |m, this, a| annotation(m, &class_receiver(this)?.annotations, a)),
    Native("ANNOTATIONS", 0, |m, this, _| Ok(Some(annotations(m, &class_receiver(this)?.annotations)))),
    Native("DEFINE", 2, define),
    Native("DEFINEMETHODS", 1, |m, this, a| {
        define_all(m, changeable(this)?, Side::Instance, named(a, 0, "methods")?).map(|()| None)
    }),
    Native("DELETE", 1, delete),
    Native("ENHANCED", ANY, enhanced),
    Native("METHOD", 1, method),
    Native("METHODS", 1, methods),
    Native("PACKAGE", 0, |m, this, _| {
        Ok(Some(package::object_or_built_in(m, class_receiver(this)?.package.upgrade())))
    }),
];

fn message_name(machine: &mut Machine, args: &Args<'_>) -> Result<Name> {
    Ok(upper_name(named_string(machine, args, 0, "method name")?.as_bytes()))
}

fn supply(machine: &mut Machine, methods: Vec<(Name, Option<Rc<Method>>)>) -> Answer {
    let pair = |(name, method): (Name, Option<_>)| {
        (machine.text(name.as_bytes()), method.map_or(Value::Nil, |method| method_object(machine, method)))
    };
    let pairs: Vec<_> = methods.into_iter().map(pair).collect();
    Ok(supplier::new(machine, pairs))
}

fn instance_methods(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let scope = args.get(0).map(|_| named_class(args, 0, "class")).transpose()?;
    supply(machine, machine.behaviour_of(this).methods(scope.map(|scope| &**scope)))
}

fn methods(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let class = class_receiver(this)?;
    let scope =
        args.get(0).map(|scope| if scope.is_nil() { Ok(class) } else { named_class(args, 0, "class") }).transpose()?;
    supply(machine, class.behaviour(Side::Instance).methods(scope.map(|scope| &**scope)))
}

fn method(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let message = message_name(machine, args)?;
    let method = class_receiver(this)?
        .methods(Side::Instance)
        .get(&message)
        .cloned()
        .ok_or_else(|| error!(97, 1, this, &message))?;
    or_nil(method.map(|method| method_object(machine, method)))
}

/// Reads a method, where `.nil` or nothing hides the one of that name.
fn optional_method(machine: &mut Machine, message: &Name, given: Option<&Value>) -> Result<Option<Method>> {
    given.filter(|given| !given.is_nil()).map(|given| method_argument(machine, message, given)).transpose()
}

fn define(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (class, message) = (changeable(this)?, message_name(machine, args)?);
    let method = optional_method(machine, &message, args.get(1))?;
    class.define(Side::Instance, message, method);
    Ok(None)
}

/// Defines the methods of a collection, whose indexes are their names.
pub(super) fn define_all(machine: &mut Machine, class: &Rc<Class>, side: Side, methods: &Value) -> Result<()> {
    let supplier = machine.ask(methods, "SUPPLIER", &[])?;
    while machine.ask(&supplier, "AVAILABLE", &[])?.to_logical() == Some(true) {
        let (message, given) = (machine.ask(&supplier, "INDEX", &[])?, machine.ask(&supplier, "ITEM", &[])?);
        let message = upper_name(machine.string(message)?.as_bytes());
        let method = optional_method(machine, &message, Some(&given))?;
        class.define(side, message, method);
        machine.send(&supplier, &name("NEXT"), &[])?;
    }
    Ok(())
}

fn delete(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (class, message) = (changeable(this)?, message_name(machine, args)?);
    class.change_methods(Side::Instance, |methods| drop(methods.shift_remove(&message)));
    Ok(None)
}

/// Makes an instance of a hidden subclass that has some more methods.
fn enhanced(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (class, methods) = (class_receiver(this)?, args.get(0).ok_or_else(|| error!(93, 901, 1))?);
    let hidden = Class::new(
        class.id.clone(),
        Some(class),
        crate::object::ClassOptions { is_enhancement: true, ..Default::default() },
    );
    define_all(machine, &hidden, Side::Instance, methods)?;
    let object = machine.ask(&Value::Class(hidden), "NEW", &args.all()[1..])?;
    set_name(machine, &object, Name::ambient(&[b"enhanced ", class.id.as_bytes()].concat(), args.ambient));
    Ok(Some(object))
}

fn own_methods(this: &Value) -> Result<&Rc<Object>> {
    this.as_object()
        .ok_or_else(|| crate::condition::Unwind::unsupported("methods that belong to one string or class object"))
}

fn set_method(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let message = message_name(machine, args)?;
    let shares_variables = match args.optional_string(2)? {
        Some(scope) if scope.as_bytes().eq_ignore_ascii_case(b"OBJECT") => true,
        Some(scope) if !scope.as_bytes().eq_ignore_ascii_case(b"FLOAT") => {
            return Err(error!(88, 916, 3, "\"FLOAT\" or \"OBJECT\"", &*scope));
        }
        _ => false,
    };
    let (method, object) = (optional_method(machine, &message, args.get(1))?, own_methods(this)?);
    let method = method
        .map(|method| if shares_variables { method.in_scope(&machine.class_of(this)) } else { method.floating() });
    let behaviour = machine.behaviour_of(this).with_own_methods(|methods| drop(methods.insert(message, method)));
    if behaviour.has_uninit && !object.behaviour.borrow().has_uninit {
        machine.collector.finalize_later(object.clone());
    }
    object.behaviour.replace(behaviour);
    Ok(None)
}

fn unset_method(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let message = message_name(machine, args)?;
    own_methods(this)?
        .behaviour
        .replace(machine.behaviour_of(this).with_own_methods(|methods| drop(methods.shift_remove(&message))));
    Ok(None)
}

fn run(machine: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let message = name("RUN");
    let method = method_argument(machine, &message, named(args, 0, "method")?)?.floating();
    let arguments = match args.option(1, "AI")? {
        Some(b'A') => machine.array_argument(args, 2)?,
        _ => args.all().get(2..).unwrap_or_default().to_vec(),
    };
    machine.invoke(this, &name("*UNNAMED*"), method, &arguments)
}
