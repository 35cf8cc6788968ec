//! Looking at the methods of a class or of one object, and changing them.

use std::rc::Rc;

use super::class::changeable;
use super::executable::{annotation, annotations, method_argument, method_object};
use super::{Answer, Native, class_receiver, named, named_class, named_string, or_nil, package, set_name, supplier};
use crate::heap::{Class, Method, Object, Result, Side, Value, borrowed, cloned, error};
use crate::library::Context;
use crate::library::functions::{ANY, Args};
use crate::name::{Name, name, other_spelling, upper_name};

pub static OF_OBJECT: &[Native] = &[
    Native("INSTANCEMETHOD", 1, |c, this, a| {
        let message = c.string_argument(a, 0)?;
        or_nil(
            c.method_in(&c.behaviour_of(this), &c.message_named(this, &message)).map(|method| method_object(c, method)),
        )
    }),
    Native("INSTANCEMETHODS", 1, instance_methods),
    Native("RUN", ANY, run),
    Native("SETMETHOD", 3, set_method),
    Native("UNSETMETHOD", 1, unset_method),
];

pub static OF_CLASS: &[Native] = &[
    Native("ANNOTATION", 1, |c, this, a| annotation(c, &class_receiver(this)?.annotations, a)),
    Native("ANNOTATIONS", 0, |c, this, _| Ok(Some(annotations(c, &class_receiver(this)?.annotations)))),
    Native("DEFINE", 2, define),
    Native("DEFINEMETHODS", 1, |c, this, a| {
        define_all(c, changeable(this)?, Side::Instance, named(a, 0, "methods")?).map(|()| None)
    }),
    Native("DELETE", 1, delete),
    Native("ENHANCED", ANY, enhanced),
    Native("METHOD", 1, method),
    Native("METHODS", 1, methods),
    Native("PACKAGE", 0, |c, this, _| {
        Ok(Some(package::object_or_built_in(c, class_receiver(this)?.package.upgrade())))
    }),
];

fn message_name(context: &mut Context, args: &Args<'_>) -> Result<Name> {
    Ok(upper_name(named_string(context, args, 0, "method name")?.as_bytes()))
}

/// Reads a method's name, as `class` spells it if it has that method.
fn message_name_in(context: &mut Context, class: &Class, args: &Args<'_>) -> Result<Name> {
    let (message, methods) = (message_name(context, args)?, class.methods(Side::Instance));
    if methods.contains_key(&message) || !context.package().is_unicode {
        return Ok(message);
    }
    Ok(other_spelling(&message, methods.keys()).cloned().unwrap_or(message))
}

fn supply(context: &mut Context, methods: Vec<(Name, Option<Rc<Method>>)>) -> Answer {
    let pair = |(name, method): (Name, Option<_>)| {
        (context.text(name.as_bytes()), method.map_or(Value::Nil, |method| method_object(context, method)))
    };
    let pairs: Vec<_> = methods.into_iter().map(pair).collect();
    Ok(supplier::new(context, pairs))
}

fn instance_methods(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let scope = args.get(0).map(|_| named_class(args, 0, "class")).transpose()?;
    supply(context, context.behaviour_of(this).methods(scope.map(|scope| &**scope)))
}

fn methods(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let class = class_receiver(this)?;
    let scope =
        args.get(0).map(|scope| if scope.is_nil() { Ok(class) } else { named_class(args, 0, "class") }).transpose()?;
    supply(context, class.behaviour(Side::Instance).methods(scope.map(|scope| &**scope)))
}

fn method(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let message = message_name_in(context, class_receiver(this)?, args)?;
    let method = class_receiver(this)?
        .methods(Side::Instance)
        .get(&message)
        .cloned()
        .ok_or_else(|| error!(97, 1, this, &message))?;
    or_nil(method.map(|method| method_object(context, method)))
}

/// Reads a method, where `.nil` or nothing hides the one of that name.
fn optional_method(context: &mut Context, message: &Name, given: Option<&Value>) -> Result<Option<Method>> {
    given.filter(|given| !given.is_nil()).map(|given| method_argument(context, message, given)).transpose()
}

fn define(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let class = changeable(this)?;
    let message = message_name_in(context, class, args)?;
    let method = optional_method(context, &message, args.get(1))?;
    class.define(Side::Instance, message, method);
    Ok(None)
}

/// Defines the methods of a collection, whose indexes are their names.
pub(super) fn define_all(context: &mut Context, class: &Rc<Class>, side: Side, methods: &Value) -> Result<()> {
    let supplier = context.ask(methods, "SUPPLIER", &[])?;
    while context.ask(&supplier, "AVAILABLE", &[])?.to_logical() == Some(true) {
        let (message, given) = (context.ask(&supplier, "INDEX", &[])?, context.ask(&supplier, "ITEM", &[])?);
        let message = upper_name(context.string(message)?.as_bytes());
        let method = optional_method(context, &message, Some(&given))?;
        class.define(side, message, method);
        context.send(&supplier, &name("NEXT"), &[])?;
    }
    Ok(())
}

fn delete(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let class = changeable(this)?;
    let message = message_name_in(context, class, args)?;
    class.change_methods(Side::Instance, |methods| drop(methods.shift_remove(&message)));
    Ok(None)
}

/// Makes an instance of a hidden subclass that has some more methods.
fn enhanced(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let (class, methods) = (class_receiver(this)?, args.get(0).ok_or_else(|| error!(93, 901, 1))?);
    let hidden = Class::new(
        class.id.clone(),
        Some(class),
        crate::heap::ClassOptions { is_enhancement: true, ..Default::default() },
    );
    define_all(context, &hidden, Side::Instance, methods)?;
    let object = context.ask(&Value::Class(hidden), "NEW", &args.all()[1..])?;
    set_name(context, &object, Name::ambient(&[b"enhanced ", class.id.as_bytes()].concat(), args.ambient));
    Ok(Some(object))
}

fn own_methods(this: &Value) -> Result<&Rc<Object>> {
    this.as_object()
        .ok_or_else(|| crate::heap::Unwind::unsupported("methods that belong to one string or class object"))
}

fn set_method(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let message = message_name(context, args)?;
    let shares_variables = match args.optional_string(2)? {
        Some(scope) if scope.as_bytes().eq_ignore_ascii_case(b"OBJECT") => true,
        Some(scope) if !scope.as_bytes().eq_ignore_ascii_case(b"FLOAT") => {
            return Err(error!(88, 916, 3, "\"FLOAT\" or \"OBJECT\"", &*scope));
        }
        _ => false,
    };
    let (method, object) = (optional_method(context, &message, args.get(1))?, own_methods(this)?);
    let method = method
        .map(|method| if shares_variables { method.in_scope(&context.class_of(this)) } else { method.floating() });
    let behaviour = context.behaviour_of(this).with_own_methods(|methods| drop(methods.insert(message, method)));
    if behaviour.has_uninit && !object.behaviour.borrow().has_uninit {
        context.finalize_later(object.clone());
    }
    object.behaviour.replace(behaviour);
    Ok(None)
}

fn unset_method(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let message = message_name(context, args)?;
    own_methods(this)?
        .behaviour
        .replace(context.behaviour_of(this).with_own_methods(|methods| drop(methods.shift_remove(&message))));
    Ok(None)
}

fn run(context: &mut Context, this: &Value, args: &Args<'_>) -> Answer {
    let message = name("RUN");
    let method = method_argument(context, &message, named(args, 0, "method")?)?.floating();
    let arguments = match args.option(1, "AI")? {
        Some(b'A') => context.array_argument(args, 2)?,
        _ => cloned(args.all()).skip(2).collect(),
    };
    context.invoke(this, &name("*UNNAMED*"), method, &borrowed(&arguments))
}
