//! Sending messages.

use std::rc::Rc;

use super::evaluate::in_place;
use super::instructions::Flow;
use super::{Activation, CallType, Machine};
use crate::builtins::{Args, StringMethod};
use crate::classes::Builtin;
use crate::code::{Expr, Forward, Messages, Send};
use crate::condition::{Cause, Condition, Result, Unwind, error};
use crate::name::{Name, name, upper_name};
use crate::object::{Access, Behaviour, Class, Field, Method, MethodBody, Native, Object, Side};
use crate::value::Value;

impl Machine {
    pub fn class_of(&self, value: &Value) -> Rc<Class> {
        match value {
            Value::Object(object) if object.class.is_enhancement => {
                object.class.superclass().unwrap_or_else(|| object.class.clone())
            }
            Value::Object(object) => object.class.clone(),
            Value::Class(class) => class.metaclass().unwrap_or_else(|| self.classes.get(Builtin::Class)),
            _ => self.classes.get(self.builtin_class_of(value)),
        }
    }

    /// Like [`Self::class_of`], but to plain code every string is a String.
    pub fn apparent_class(&self, value: &Value) -> Rc<Class> {
        if value.is_string() && !self.in_unicode_package {
            self.classes.get(Builtin::String)
        } else {
            self.class_of(value)
        }
    }

    /// Returns the class of a string or of `.nil`.
    #[inline]
    fn builtin_class_of(&self, value: &Value) -> Builtin {
        value.string_type().map_or(Builtin::Object, |ty| {
            if ty.is_unicode() || self.in_unicode_package { Builtin::of_type(ty) } else { Builtin::String }
        })
    }

    pub fn behaviour_of(&self, value: &Value) -> Rc<Behaviour> {
        match value {
            Value::Object(object) => object.behaviour.borrow().clone(),
            Value::Class(class) => class.behaviour(Side::Class),
            _ => self.class_of(value).behaviour(Side::Instance),
        }
    }

    /// Returns a number that is the same for values that answer to the same methods.
    #[inline(always)]
    fn behaviour_key(&self, value: &Value) -> u64 {
        match value {
            Value::Object(object) => object.behaviour.borrow().serial,
            Value::Class(class) => class.behaviour(Side::Class).serial,
            // Built-in classes never change, and no serial comes near these.
            _ => u64::MAX - self.builtin_class_of(value) as u64,
        }
    }

    #[inline(never)]
    pub(super) fn message_term(&mut self, messages: &Messages) -> Result<Value> {
        if let Some(value) = self.with_fetched(messages, Value::clone) {
            return Ok(value);
        }
        if let [send] = &*messages.sends {
            in_place!(receiver = self.evaluate(&messages.receiver));
            return match self.send_written(receiver, send, None) {
                Ok(Some(Value::Int(int))) => Ok(Value::Int(int)),
                other => other?.ok_or_else(|| error!(91, 999, &send.message)),
            };
        }
        let receiver = self.evaluate(&messages.receiver)?;
        self.send_each(receiver, &messages.sends)
    }

    /// Sends messages that must each have a result.
    #[inline(always)]
    fn send_each(&mut self, mut receiver: Value, sends: &[Send]) -> Result<Value> {
        for send in sends {
            receiver = self.send_written(&receiver, send, None)?.ok_or_else(|| error!(91, 999, &send.message))?;
        }
        Ok(receiver)
    }

    /// Evaluates all but the last message, and returns that with its receiver.
    #[inline(always)]
    fn last_receiver<'a>(&mut self, messages: &'a Messages) -> Result<(Value, &'a Send)> {
        let (last, earlier) = messages.sends.split_last().ok_or_else(|| error!(49, 0))?;
        let receiver = self.evaluate(&messages.receiver)?;
        Ok((self.send_each(receiver, earlier)?, last))
    }

    pub(super) fn message_instruction(&mut self, messages: &Messages) -> Result<()> {
        let (receiver, last) = self.last_receiver(messages)?;
        let result = self.send_written(&receiver, last, None)?;
        self.store(crate::variables::RESULT, result);
        Ok(())
    }

    pub(super) fn assign_message(
        &mut self,
        messages: &Messages,
        value: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<()> {
        let (receiver, last) = self.last_receiver(messages)?;
        let value = value(self)?;
        self.send_written(&receiver, last, Some(value)).map(drop)
    }

    /// Sends a message as it stands in the source, with any `assigned` value as its first argument.
    fn send_written(&mut self, receiver: &Value, send: &Send, assigned: Option<Value>) -> Result<Option<Value>> {
        let scope = send.scope.as_ref().map(|scope| self.scope(receiver, scope)).transpose()?;
        let mut arguments = super::evaluate::Values::new();
        if assigned.is_some() {
            arguments.push(assigned);
        }
        self.evaluate_onto(&send.arguments, &mut arguments)?;
        let method = match &scope {
            Some(scope) => self.behaviour_of(receiver).find_from(scope, &send.message),
            None => self.find_cached(receiver, send),
        };
        if !send.cascades && !self.needs_attention {
            return self.dispatch(receiver, &send.message, method, &arguments);
        }
        let mut result = self.dispatch(receiver, &send.message, method, &arguments)?;
        if send.cascades {
            result = Some(receiver.clone());
        }
        if let (Some(result), true) = (&result, self.needs_attention) {
            self.trace_intermediate(">M>", Some(&[b"\"", send.message.as_bytes(), b"\""].concat()), result)?;
        }
        Ok(result)
    }

    #[inline(always)]
    fn find_cached(&self, receiver: &Value, send: &Send) -> Option<Rc<Method>> {
        let key = self.behaviour_key(receiver);
        if send.cache.behaviour.replace(key) != key {
            self.refill_cache(receiver, send);
        }
        send.cache.method.borrow().upgrade()
    }

    #[inline(never)]
    fn refill_cache(&self, receiver: &Value, send: &Send) {
        let method = self.behaviour_of(receiver).find(&send.message);
        send.cache.method.replace(method.as_ref().map(Rc::downgrade).unwrap_or_default());
        let found = receiver.as_object().zip(method);
        send.cache.shortcut.set(found.map(|(object, method)| self.shortcut(send, object, &method)).unwrap_or_default());
    }

    fn scope(&mut self, receiver: &Value, scope: &Expr) -> Result<Rc<Class>> {
        let scope = self.evaluate(scope)?;
        self.checked_scope(receiver, &scope)
    }

    /// Returns the class at which a search for one of the receiver's methods is to start.
    pub fn checked_scope(&mut self, receiver: &Value, scope: &Value) -> Result<Rc<Class>> {
        let class = scope.as_class().ok_or_else(|| error!(88, 914, "SCOPE", "Class"))?;
        if self.behaviour_of(receiver).has_scope(class) {
            Ok(class.clone())
        } else {
            Err(error!(93, 957, receiver, scope))
        }
    }

    pub fn send(&mut self, receiver: &Value, message: &Name, arguments: &[Option<Value>]) -> Result<Option<Value>> {
        self.send_from(receiver, None, message, arguments)
    }

    pub fn send_from(
        &mut self,
        receiver: &Value,
        scope: Option<&Class>,
        message: &Name,
        arguments: &[Option<Value>],
    ) -> Result<Option<Value>> {
        let behaviour = self.behaviour_of(receiver);
        let method = scope.map_or_else(|| behaviour.find(message), |scope| behaviour.find_from(scope, message));
        self.dispatch(receiver, message, method, arguments)
    }

    /// Sends a message that must have a result.
    pub fn ask(&mut self, receiver: &Value, message: &str, arguments: &[Option<Value>]) -> Result<Value> {
        self.send(receiver, &name(message), arguments)?.ok_or_else(|| error!(91, 999, message))
    }

    #[inline(always)]
    fn dispatch(
        &mut self,
        receiver: &Value,
        message: &Name,
        method: Option<Rc<Method>>,
        arguments: &[Option<Value>],
    ) -> Result<Option<Value>> {
        match method {
            Some(method) if method.access.get() == Access::Public || self.may_use(receiver, &method) => {
                self.invoke(receiver, message, method, arguments)
            }
            refused => self.send_unknown(receiver, message, refused.as_deref(), arguments),
        }
    }

    /// Returns whether the running code may use a private or package method.
    fn may_use(&self, receiver: &Value, method: &Method) -> bool {
        let Some(sender) = self.activations.last() else { return false };
        if method.access.get() == Access::Package {
            return method.package.as_ptr() == Rc::as_ptr(&sender.code.package);
        }
        let is_kin = || match (&sender.receiver, method.scope.upgrade()) {
            (Value::Class(class), Some(scope)) if class.is_subclass_of(&scope) => true,
            (sender, _) => Rc::ptr_eq(&self.class_of(sender), &self.class_of(receiver)) && sender.as_class().is_none(),
        };
        sender.method.is_some() && (sender.receiver.is_same(receiver) || is_kin())
    }

    #[inline(never)]
    fn send_unknown(
        &mut self,
        receiver: &Value,
        message: &Name,
        refused: Option<&Method>,
        arguments: &[Option<Value>],
    ) -> Result<Option<Value>> {
        let unknown = name("UNKNOWN");
        if let Some(method) = self.behaviour_of(receiver).find(&unknown) {
            // A directory's entries are read this way, and it needs no array for that.
            if matches!(method.body, MethodBody::Native(_))
                && arguments.is_empty()
                && !message.as_bytes().ends_with(b"=")
                && let Some(table) = receiver.as_object().and_then(|object| object.as_table())
                && let Some(item) = table.borrow().plain_entry(&upper_name(message.as_bytes()))
            {
                return Ok(Some(item.clone()));
            }
            let arguments =
                [Some(self.text(message.as_bytes())), Some(self.new_sparse_array(arguments.iter().cloned()))];
            return self.invoke(receiver, &unknown, method, &arguments);
        }
        if self.settings.heeds("NOMETHOD") {
            self.offer(Condition { additional: Some(receiver.clone()), ..Condition::described("NOMETHOD", message) })?;
        }
        let minor = refused.map_or(1, |method| if method.access.get() == Access::Private { 2 } else { 3 });
        Err(error!(97, minor, receiver, message))
    }

    /// Runs a method that has been found.
    pub fn invoke(
        &mut self,
        receiver: &Value,
        message: &Name,
        method: Rc<Method>,
        arguments: &[Option<Value>],
    ) -> Result<Option<Value>> {
        let mut result = match &method.body {
            MethodBody::Code(code) => {
                let first_argument = self.arguments.len();
                self.arguments.extend_from_slice(arguments);
                let activation = Activation {
                    receiver: receiver.clone(),
                    state: self.state_of(receiver),
                    ..Activation::new(code.clone(), message.clone(), CallType::Method)
                };
                return self.activate(Activation { method: Some(method), ..activation }, first_argument);
            }
            MethodBody::Native(native) => self.invoke_native(native, receiver, arguments),
            MethodBody::String(function) => self.invoke_string_method(*function, receiver, arguments).map(Some),
            MethodBody::Getter(_) | MethodBody::Constant(_) if !arguments.is_empty() => Err(error!(93, 902, 0)),
            MethodBody::Getter(field) => self.attribute(receiver, field, &method).map(Some),
            MethodBody::Setter(field) => self.set_attribute(receiver, field, &method, arguments).map(|()| None),
            MethodBody::Constant(value) => value
                .borrow()
                .clone()
                .map(|value| Some(self.adopt(value)))
                .ok_or_else(|| error!(97, 4, receiver, message)),
            MethodBody::Delegate(field) => {
                self.check_stack()?;
                let delegate = self.attribute(receiver, field, &method)?;
                return self.send(&delegate, message, arguments);
            }
            MethodBody::Abstract => return Err(error!(93, 965, message)),
        };
        if let Err(unwind) = &mut result {
            note_native(unwind, message, &method);
        }
        result
    }

    #[inline(always)]
    fn invoke_native(
        &mut self,
        &Native(_, most, body): &Native,
        receiver: &Value,
        arguments: &[Option<Value>],
    ) -> Result<Option<Value>> {
        if arguments.len() > most {
            return Err(error!(93, 902, most));
        }
        self.check_stack()?;
        body(self, receiver, &Args::of_method(arguments, self))
    }

    #[inline(always)]
    fn invoke_string_method(
        &mut self,
        method: StringMethod,
        receiver: &Value,
        arguments: &[Option<Value>],
    ) -> Result<Value> {
        if receiver.is_string() && arguments.iter().flatten().all(Value::is_string) {
            return method.call(self, receiver, arguments);
        }
        let receiver = self.string(receiver.clone())?.into();
        let arguments = self.requested_strings(arguments)?;
        method.call(self, &receiver, &arguments)
    }

    /// Returns what holds the object variables of a receiver.
    #[inline]
    pub fn state_of(&mut self, receiver: &Value) -> Option<Rc<Object>> {
        match receiver {
            Value::Object(object) => Some(object.clone()),
            // Its class is Object, since one of its own class would keep that alive for ever.
            Value::Class(class) => Some(
                class
                    .state
                    .get_or_init(|| self.allocate(&self.classes.get(Builtin::Object), Default::default()))
                    .clone(),
            ),
            _ => None,
        }
    }

    #[inline]
    fn attribute(&mut self, receiver: &Value, field: &Field, method: &Method) -> Result<Value> {
        let state = self.state_of(receiver).ok_or_else(|| error!(98, 992))?;
        Ok(match state.field(field.index(&state, method.scope_serial)) {
            Some(value) => value,
            None if field.name.as_bytes().ends_with(b".") => {
                Value::Object(self.stem_field(&state, method.scope_serial, field.name.clone()))
            }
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
        let mut value = match arguments {
            [Some(value)] => value.clone(),
            [] | [None] => return Err(error!(93, 903, 1)),
            _ => return Err(error!(93, 902, 1)),
        };
        if field.name.as_bytes().ends_with(b".") {
            value = self.stem_for(field.name.clone(), value);
        }
        let state = self.state_of(receiver).ok_or_else(|| error!(98, 992))?;
        state.set_field(field.index(&state, method.scope_serial), Some(value));
        Ok(())
    }

    pub(super) fn forward(&mut self, forward: &Forward) -> Result<Flow> {
        if self.activation().method.is_none() {
            return Err(error!(98, 947));
        }
        let receiver =
            self.evaluate_optional(forward.to.as_ref())?.unwrap_or_else(|| self.activation().receiver.clone());
        let message = match &forward.message {
            Some(message) => upper_name(self.evaluate_string(message)?.as_bytes()),
            None => self.activation().name.clone(),
        };
        let scope = forward.class.as_ref().map(|scope| self.scope(&receiver, scope)).transpose()?;
        let arguments = match self.evaluate_optional(forward.arguments.as_ref())? {
            Some(array) => self.slots_of(&array)?.ok_or_else(|| error!(98, 946))?,
            None => self.current_arguments().to_vec(),
        };
        if !forward.continues && !self.settings.traps.is_empty() {
            // The method is over, so what it forwards is none of its business.
            self.settings_mut().traps.clear();
        }
        let result = self.send_from(&receiver, scope.as_deref(), &message, &arguments)?;
        if forward.continues { self.set_result(result).map(|()| Flow::Next) } else { Err(Cause::Exit(result).into()) }
    }
}

/// Adds a built-in method to the traceback of an error that comes out of it.
#[cold]
fn note_native(unwind: &mut Unwind, message: &Name, method: &Method) {
    if let Cause::Error(condition) = &mut *unwind.0
        && !condition.is_located
        && let Some(scope) = method.scope.upgrade()
    {
        condition.native_frames.push(
            [b"       *-* Compiled method \"", message.as_bytes(), b"\" with scope \"", scope.id.as_bytes(), b"\"."]
                .concat(),
        );
    }
}
