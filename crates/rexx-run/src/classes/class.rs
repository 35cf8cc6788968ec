//! The methods of class objects.

use std::rc::{Rc, Weak};

use super::{Answer, Builtin, class_receiver, named, named_class, named_string, or_nil};
use crate::builtins::{ANY, Args};
use crate::condition::{Result, error};
use crate::machine::Machine;
use crate::name::{Name, name};
use crate::object::{Class, ClassOptions, Native, Side};
use crate::value::Value;

pub static CLASS_METHODS: &[Native] = &[Native("NEW", ANY, new)];

pub static METHODS: &[Native] = &[
    Native("ACTIVATE", 0, |_, _, _| Ok(None)),
    Native("BASECLASS", 0, |_, this, _| Ok(Some(Value::Class(class_receiver(this)?.base_class())))),
    Native("ID", 0, |_, this, a| Ok(Some(a.text(class_receiver(this)?.id.as_bytes())))),
    Native("INHERIT", 2, inherit),
    Native("ISABSTRACT", 0, |_, this, a| Ok(Some(a.truth(class_receiver(this)?.is_abstract.get())))),
    Native("ISMETACLASS", 0, |m, this, a| Ok(Some(a.truth(is_metaclass(m, class_receiver(this)?))))),
    Native("ISSUBCLASSOF", 1, |_, this, a| {
        Ok(Some(a.truth(class_receiver(this)?.is_subclass_of(named_class(a, 0, "class")?))))
    }),
    Native("METACLASS", 0, |m, this, _| Ok(Some(Value::Class(m.class_of(this))))),
    Native("MIXINCLASS", 3, |m, this, a| subclass(m, this, a, true)),
    Native("QUERYMIXINCLASS", 0, |_, this, a| Ok(Some(a.truth(class_receiver(this)?.is_mixin)))),
    Native("SUBCLASS", 3, |m, this, a| subclass(m, this, a, false)),
    Native("SUBCLASSES", 0, subclasses),
    Native("SUPERCLASS", 0, |_, this, _| or_nil(class_receiver(this)?.superclass().map(Value::Class))),
    Native("SUPERCLASSES", 0, |m, this, _| {
        Ok(Some(m.new_array(class_receiver(this)?.superclasses.borrow().iter().map(Value::from))))
    }),
    Native("UNINHERIT", 1, uninherit),
];

fn is_metaclass(machine: &Machine, class: &Rc<Class>) -> bool {
    class.is_subclass_of(&machine.classes.get(Builtin::Class))
}

/// Makes a class, without sending it INIT.
pub fn derive(machine: &Machine, id: Name, superclass: &Rc<Class>, options: ClassOptions) -> Result<Rc<Class>> {
    match &options.metaclass {
        Some(metaclass) if !is_metaclass(machine, metaclass) => Err(error!(99, 927, metaclass)),
        _ => Ok(Class::new(id, Some(superclass), options)),
    }
}

fn new(machine: &mut Machine, metaclass: &Value, args: &Args<'_>) -> Answer {
    let options = ClassOptions { metaclass: Some(class_receiver(metaclass)?.clone()), ..ClassOptions::default() };
    let id = named_string(machine, args, 0, "class id")?;
    let class = Value::Class(derive(machine, id, &machine.classes.get(Builtin::Object), options)?);
    machine.send(&class, &name("INIT"), &args.all()[1..])?;
    Ok(Some(class))
}

fn subclass(machine: &mut Machine, this: &Value, args: &Args<'_>, is_mixin: bool) -> Answer {
    let id = named_string(machine, args, 0, "class id")?;
    let metaclass = args
        .get(1)
        .map(|metaclass| metaclass.as_class().cloned().ok_or_else(|| error!(99, 927, metaclass)))
        .transpose()?;
    let class =
        derive(machine, id, class_receiver(this)?, ClassOptions { metaclass, is_mixin, ..ClassOptions::default() })?;
    args.get(2).map_or(Ok(()), |methods| super::methods::define_all(machine, &class, Side::Class, methods))?;
    let class = Value::Class(class);
    machine.send(&class, &name("INIT"), &[])?;
    Ok(Some(class))
}

fn subclasses(machine: &mut Machine, this: &Value, _: &Args<'_>) -> Answer {
    let subclasses: Vec<_> =
        class_receiver(this)?.subclasses.borrow().iter().rev().filter_map(Weak::upgrade).map(Value::Class).collect();
    Ok(Some(machine.new_array(subclasses)))
}

/// Returns the receiver of a method that changes a class.
pub(super) fn changeable(this: &Value) -> Result<&Rc<Class>> {
    Some(class_receiver(this)?).filter(|class| !class.is_builtin).ok_or_else(|| error!(98, 985))
}

fn mixin_argument<'a>(args: &Args<'a>) -> Result<&'a Rc<Class>> {
    let mixin = named(args, 0, "mixin class")?;
    mixin.as_class().filter(|mixin| mixin.is_mixin).ok_or_else(|| error!(98, 942, mixin))
}

fn inherit(_: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (class, mixin) = (changeable(this)?, mixin_argument(args)?);
    if class.is_subclass_of(mixin) || mixin.is_subclass_of(class) {
        return Err(error!(98, 944, this, mixin));
    }
    if !class.is_subclass_of(&mixin.base_class()) {
        return Err(error!(98, 943, this, mixin, &mixin.base_class()));
    }
    let place = |earlier: &Value| {
        class
            .superclasses
            .borrow()
            .iter()
            .position(|superclass| earlier.is_same(&superclass.into()))
            .ok_or_else(|| error!(98, 945, this, earlier))
    };
    class.inherit(mixin, args.get(1).map(place).transpose()?);
    Ok(None)
}

fn uninherit(_: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    let (class, mixin) = (changeable(this)?, mixin_argument(args)?);
    if !class.superclasses.borrow().iter().skip(1).any(|superclass| Rc::ptr_eq(superclass, mixin)) {
        return Err(error!(98, 945, this, mixin));
    }
    class.uninherit(mixin);
    Ok(None)
}
