//! Running a method that has been found.

use std::ops::Range;
use std::rc::Rc;

use super::dispatch::Flow;
use super::frames::Activation;
use super::{Answer, CallType, Library, Machine, Relay, Role, Target};
use crate::heap::{
    ArgumentList, Cause, Data, Executable, Field, Method, MethodBody, NativeId, Object, Result, Unwind, Value,
    borrowed, cloned, error,
};
use crate::ir::Destination;
use crate::name::Name;

/// Where the result of a method goes, and what goes there in its place.
pub(super) struct Reply {
    to: Destination,
    answer: Option<Value>,
}

impl Reply {
    #[inline(always)]
    pub fn to(to: Destination) -> Self {
        Self { to, answer: None }
    }
}

impl<L: Library> Machine<L> {
    /// Runs a method to its end.
    pub fn invoke(
        &mut self,
        receiver: &Value,
        message: &Name,
        method: Rc<Method>,
        arguments: ArgumentList<'_>,
    ) -> Answer {
        self.complete(|machine| {
            let arguments = machine.activity.push_arguments(cloned(arguments));
            machine.start_method(receiver.clone(), message, method, arguments, Reply::to(Destination::Native))
        })
    }

    /// Ends a built-in method with a call. What this returns must be what the method returns.
    pub fn relay(&mut self, relay: Relay) -> Answer {
        self.activity.relay = Some(relay);
        Ok(None)
    }

    #[inline(never)]
    pub(super) fn start_method(
        &mut self,
        receiver: Value,
        message: &Name,
        method: Rc<Method>,
        arguments: Range<usize>,
        reply: Reply,
    ) -> Result<Flow> {
        let MethodBody::Code(code) = &method.body else {
            return self.run_built_in(&receiver, message, &method, arguments, reply);
        };
        let mut activation =
            Activation::new(code.clone(), Executable::Method(method), message.clone(), CallType::Method);
        (activation.receiver, activation.answer) = (receiver, reply.answer);
        self.activate(activation, arguments, reply.to)
    }

    #[inline(never)]
    fn run_built_in(
        &mut self,
        receiver: &Value,
        message: &Name,
        method: &Method,
        arguments: Range<usize>,
        reply: Reply,
    ) -> Result<Flow> {
        let arguments = self.activity.take_arguments(arguments);
        let answer = match &method.body {
            &MethodBody::Native(native) => {
                let answer = L::call_method(self, native, receiver, &borrowed(&arguments));
                return self.conclude(answer, message, native, reply);
            }
            MethodBody::Delegate(field) => {
                let target = Target::Message {
                    receiver: self.attribute(receiver, field, method)?,
                    message: message.clone(),
                    scope: None,
                };
                return self.follow(Relay { target, arguments, answer: None }, reply);
            }
            MethodBody::Abstract | MethodBody::Code(_) => return Err(error!(93, 965, message)),
            MethodBody::Getter(_) | MethodBody::Constant(_) if !arguments.is_empty() => Err(error!(93, 902, 0)),
            MethodBody::Getter(field) => self.attribute(receiver, field, method).map(Some),
            MethodBody::Setter(field) => self.set_attribute(receiver, field, method, &arguments).map(|()| None),
            MethodBody::Constant(value) => value
                .borrow()
                .clone()
                .map(|value| Some(self.adopt(value)))
                .ok_or_else(|| error!(97, 4, receiver, message)),
        };
        match (answer, method.scope.upgrade()) {
            (Err(unwind), Some(scope)) => Err(with_native_frame(unwind, message, scope.id.as_bytes())),
            (answer, _) => self.activity.deliver(reply.to, reply.answer.or(answer?)),
        }
    }

    /// Hands on what a native method has answered, or makes the call that it has left.
    #[inline(always)]
    pub(super) fn conclude(&mut self, answer: Answer, message: &Name, method: NativeId, reply: Reply) -> Result<Flow> {
        self.poll();
        match answer {
            Ok(None) if let Some(relay) = self.activity.relay.take() => {
                self.follow(relay, reply).map_err(|unwind| self.out_of_native(unwind, message, method))
            }
            Ok(result) => self.activity.deliver(reply.to, reply.answer.or(result)),
            Err(unwind) => Err(self.out_of_native(unwind, message, method)),
        }
    }

    /// Only a chain of built-in methods that relay to one another recurses here.
    fn follow(&mut self, Relay { target, arguments, answer }: Relay, reply: Reply) -> Result<Flow> {
        let reply = Reply { answer: reply.answer.or(answer), ..reply };
        self.nested(|machine| match target {
            Target::Message { receiver, message, scope } => {
                machine.start_message(receiver, scope.as_deref(), &message, arguments.into_iter(), reply)
            }
            Target::Routine { routine, name } => {
                let arguments = machine.activity.push_arguments(arguments.into_iter());
                let flow = machine.enter_routine(routine, name, CallType::Subroutine, arguments, reply.to)?;
                machine.activity.activation_mut().answer = reply.answer;
                Ok(flow)
            }
        })
    }

    #[cold]
    pub(super) fn out_of_native(&self, unwind: Unwind, message: &Name, method: NativeId) -> Unwind {
        with_native_frame(unwind, message, self.library.scope_of(method).as_bytes())
    }

    /// Returns what holds the object variables of a receiver.
    #[inline]
    pub fn state_of(&mut self, receiver: &Value) -> Option<Rc<Object>> {
        match receiver {
            Value::Object(object) => Some(object.clone()),
            // Its class is Object, since one of its own class would keep that alive for ever.
            Value::Class(class) => {
                Some(class.state.get_or_init(|| self.allocate(&self.library.class(Role::Object), Data::Plain)).clone())
            }
            _ => None,
        }
    }

    fn attribute(&mut self, receiver: &Value, field: &Field, method: &Method) -> Result<Value> {
        let state = self.state_of(receiver).ok_or_else(|| error!(98, 992))?;
        Ok(match state.field(field.index(&state, method.scope_serial)) {
            Some(value) => value,
            None if field.is_stem() => Value::Object(self.stem_field(&state, method.scope_serial, field.name.clone())),
            None => self.text(field.name.as_bytes()),
        })
    }

    fn set_attribute(
        &mut self,
        receiver: &Value,
        field: &Field,
        method: &Method,
        arguments: &[Option<Value>],
    ) -> Result<()> {
        let value = match arguments {
            [Some(value)] if field.is_stem() => self.stem_for(field.name.clone(), value.clone()),
            [Some(value)] => value.clone(),
            [] | [None] => return Err(error!(93, 903, 1)),
            _ => return Err(error!(93, 902, 1)),
        };
        let state = self.state_of(receiver).ok_or_else(|| error!(98, 992))?;
        state.set_field(field.index(&state, method.scope_serial), Some(value));
        Ok(())
    }
}

/// Adds a built-in method to the traceback of an error that comes out of it.
#[cold]
fn with_native_frame(mut unwind: Unwind, message: &Name, scope: &[u8]) -> Unwind {
    if let Cause::Error(condition) = &mut *unwind.0
        && !condition.is_located
    {
        condition
            .native_frames
            .push([b"       *-* Compiled method \"", message.as_bytes(), b"\" with scope \"", scope, b"\"."].concat());
    }
    unwind
}
