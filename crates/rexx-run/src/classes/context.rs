//! RexxContext and StackFrame, through which a program sees its running code.

use std::rc::Rc;

use super::executable::{method_object, routine_object};
use super::{Answer, Builtin, not_new, or_nil, package, shared};
use crate::builtins::{ANY, Args};
use crate::condition::{Place, Result, error};
use crate::machine::{Context, Executable, Machine, Settings};
use crate::object::{Data, Native};
use crate::value::Value;

pub static CLASS_METHODS: &[Native] = &[Native("NEW", ANY, not_new)];

pub static CONTEXT_METHODS: &[Native] = &[
    Native("ARGS", 0, |m, this, _| Ok(Some(m.new_sparse_array(place(m, this)?.arguments)))),
    Native("CONDITION", 0, |m, this, _| {
        or_nil(settings(m, this)?.trapped.clone().map(|trapped| m.condition_object(&trapped)))
    }),
    Native("COPY", 0, |_, this, _| Err(error!(93, 970, this))),
    Native("DIGITS", 0, |m, this, a| Ok(Some(a.number(settings(m, this)?.numeric.digits as usize)))),
    Native("EXECUTABLE", 0, |m, this, _| executable(m, place(m, this)?.executable)),
    Native("FORM", 0, |m, this, a| Ok(Some(a.text(settings(m, this)?.numeric.form.name())))),
    Native("FUZZ", 0, |m, this, a| Ok(Some(a.number(settings(m, this)?.numeric.fuzz as usize)))),
    Native("INTERPRETER", 0, |_, _, a| Ok(Some(a.number(1)))),
    Native("INVOCATION", 0, |m, this, a| Ok(Some(a.number(live(m, this)?.depth())))),
    Native("LINE", 0, |m, this, a| Ok(Some(a.number(place(m, this)?.line as usize)))),
    Native("NAME", 0, |m, this, a| Ok(Some(a.text(place(m, this)?.invocation.as_bytes())))),
    Native("PACKAGE", 0, |m, this, _| Ok(Some(package::object_or_built_in(m, place(m, this)?.package)))),
    Native("RS", 0, |m, this, a| or_nil(settings(m, this)?.command_status.map(|status| Value::int(a.ambient, status)))),
    Native("STACKFRAMES", 0, stack_frames),
    Native("THREAD", 0, |_, _, a| Ok(Some(a.number(1)))),
    Native("VARIABLES", 0, |m, this, _| Ok(Some(m.new_table(Builtin::Directory, m.variables_of(&*live(m, this)?))))),
];

pub static FRAME_METHODS: &[Native] = &[
    Native("ARGUMENTS", 0, |m, this, _| Ok(Some(m.new_sparse_array(shared::<Place>(this)?.arguments.clone())))),
    Native("CONTEXT", 0, |m, this, _| or_nil(shared::<Place>(this)?.context.clone().map(|context| object(m, context)))),
    Native("EXECUTABLE", 0, |m, this, _| executable(m, shared::<Place>(this)?.executable.clone())),
    Native("INVOCATION", 0, |_, this, a| {
        Ok(Some(a.number(shared::<Place>(this)?.context.as_ref().map_or(0, Context::depth))))
    }),
    Native("LINE", 0, |_, this, a| Ok(Some(a.number(shared::<Place>(this)?.line as usize)))),
    Native("MAKESTRING", 0, trace_line),
    Native("NAME", 0, |_, this, a| Ok(Some(a.text(shared::<Place>(this)?.invocation.as_bytes())))),
    Native("STRING", 0, trace_line),
    Native("TARGET", 0, |_, this, _| Ok(Some(shared::<Place>(this)?.target.clone()))),
    Native("TRACELINE", 0, trace_line),
    Native("TYPE", 0, |_, this, a| Ok(Some(a.text(shared::<Place>(this)?.kind)))),
];

pub fn object(machine: &mut Machine, context: Context) -> Value {
    machine.new_builtin(Builtin::RexxContext, Data::Opaque(Rc::new(context)))
}

pub fn frame_objects(machine: &mut Machine, places: impl IntoIterator<Item = Place>) -> Vec<Value> {
    places.into_iter().map(|place| machine.new_builtin(Builtin::StackFrame, Data::Opaque(Rc::new(place)))).collect()
}

fn live(machine: &Machine, this: &Value) -> Result<Rc<Context>> {
    Some(shared::<Context>(this)?).filter(|context| machine.is_running(context)).ok_or_else(|| error!(98, 981))
}

fn place(machine: &Machine, this: &Value) -> Result<Place> {
    Ok(machine.place_of(&*live(machine, this)?))
}

fn settings<'a>(machine: &'a Machine, this: &Value) -> Result<&'a Settings> {
    Ok(machine.settings_at(live(machine, this)?.depth()))
}

fn executable(machine: &mut Machine, executable: Executable) -> Answer {
    or_nil(match executable {
        Executable::Method(method) => Some(method_object(machine, method)),
        Executable::Routine(routine) => Some(routine_object(machine, routine)),
        Executable::None => None,
    })
}

fn stack_frames(machine: &mut Machine, this: &Value, _: &Args<'_>) -> Answer {
    live(machine, this)?;
    let frames = frame_objects(machine, machine.places());
    Ok(Some(machine.new_array(frames)))
}

fn trace_line(_: &mut Machine, this: &Value, args: &Args<'_>) -> Answer {
    Ok(Some(args.text(shared::<Place>(this)?.trace_line())))
}
