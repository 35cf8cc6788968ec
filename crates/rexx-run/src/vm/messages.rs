//! Finding the method for a message.

use std::ops::Range;
use std::rc::Rc;

use super::dispatch::Flow;
use super::methods::Reply;
use super::registers::Borrowed;
use super::{Answer, Library, Machine, Role};
use crate::heap::{
    Access, Action, ArgumentList, Behaviour, Class, Condition, Epoch, Method, MethodBody, Result, Side, Value, Values,
    borrowed, cloned, error,
};
use crate::ir::{Destination, Forward, Operand, Send};
use crate::name::{Name, name, upper_name};

impl<L: Library> Machine<L> {
    pub fn class_of(&self, value: &Value) -> Rc<Class> {
        match value {
            Value::Object(object) if object.class.is_enhancement => {
                object.class.superclass().unwrap_or_else(|| object.class.clone())
            }
            Value::Object(object) => object.class.clone(),
            Value::Class(class) => class.metaclass().unwrap_or_else(|| self.library.class(Role::Class)),
            _ => self.library.class(match value.string_type() {
                Some(ty) if ty.is_unicode() || self.activity.is_unicode => Role::Typed(ty),
                Some(_) => Role::String,
                None => Role::Object,
            }),
        }
    }

    /// Like [`Self::class_of`], but to plain code every string is a String.
    pub fn apparent_class(&self, value: &Value) -> Rc<Class> {
        if value.is_string() && !self.activity.is_unicode {
            self.library.class(Role::String)
        } else {
            self.class_of(value)
        }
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
            _ => !value.string_type().map_or(8, |ty| ty as u64 * 2 + u64::from(self.activity.is_unicode)),
        }
    }

    /// Sends a message as it stands in the source.
    #[inline(never)]
    pub(super) fn send_written(&mut self, send: &Send) -> Result<Flow> {
        let Some((&Some(mut operand), operands)) = send.operands.operands.split_first().filter(|_| !send.has_scope)
        else {
            return self.send_scoped(send);
        };
        if self.activity.peek(operand).is_none() {
            self.gather(send.operands.first, &[Some(operand)])?;
            operand = Operand::Temporary(send.operands.first);
        }
        let receiver = self.activity.peek(operand).unwrap_or(&Value::Nil);
        let key = self.behaviour_key(receiver);
        let cached = self.activity.body.sends[send.site as usize].get(key, Epoch::Methods, Action::upgraded);
        let action = cached.unwrap_or_else(|| self.choose_action(send, key, receiver));

        let mut room = Borrowed::default();
        let answer = match action {
            Action::Getter(field) => {
                receiver.as_object().and_then(|object| object.field(field)).map(|value| Ok(Some(value)))
            }
            Action::Native(method) if method.may_be_leaf => {
                self.activity.peek_all(operands, &mut room).and_then(|list| L::try_method(self, method, receiver, list))
            }
            _ => None,
        };
        match (answer, action) {
            (Some(Ok(result)), _) => {
                self.activity.release(operand);
                self.activity.release_all(operands);
                self.activity.deliver(send.to, result)
            }
            (Some(Err(unwind)), Action::Native(method)) => Err(self.out_of_native(unwind, &send.message, method)),
            (_, action) => self.perform(action, send, operand, operands),
        }
    }

    #[inline(never)]
    fn perform(
        &mut self,
        action: Action<Rc<Method>>,
        send: &Send,
        receiver: Operand,
        operands: &[Option<Operand>],
    ) -> Result<Flow> {
        let (receiver, reply) = (self.take(receiver)?, Reply::to(send.to));
        let method = match (action, &receiver, operands) {
            (Action::Method(method), ..) => Some(method),
            (Action::Native(method), ..) => {
                let mut values = Values::new();
                self.take_all(operands, &mut values)?;
                let answer = L::call_method(self, method, &receiver, &borrowed(&values));
                return self.conclude(answer, &send.message, method, reply);
            }
            (Action::Setter(field), Value::Object(object), &[Some(value)]) => {
                object.set_field(field, Some(self.take(value)?));
                return self.activity.deliver(send.to, None);
            }
            (Action::Unknown(method), ..) => {
                let arguments = self.gather(send.operands.first + 1, operands)?;
                return self.start_unknown(receiver, &send.message, method, arguments, reply);
            }
            _ => self.behaviour_of(&receiver).find(&send.message),
        };
        let arguments = self.gather(send.operands.first + 1, operands)?;
        self.dispatch(receiver, &send.message, method, arguments, reply)
    }

    #[cold]
    fn choose_action(&self, send: &Send, key: u64, receiver: &Value) -> Action<Rc<Method>> {
        let (behaviour, count) = (self.behaviour_of(receiver), send.operands.operands.len() - 1);
        let action = match behaviour.find(&send.message) {
            None => behaviour.find(&name("UNKNOWN")).map_or(Action::Missing, Action::Unknown),
            Some(method) if method.access() != Access::Public => Action::Method(method),
            Some(method) => match (&method.body, receiver.as_object(), count) {
                (MethodBody::Native(native), ..) => Action::Native(*native),
                (MethodBody::Getter(field), Some(object), 0) => {
                    Action::Getter(field.index(object, method.scope_serial))
                }
                (MethodBody::Setter(field), Some(object), 1) if !field.is_stem() => {
                    Action::Setter(field.index(object, method.scope_serial))
                }
                _ => Action::Method(method),
            },
        };
        self.activity.body.sends[send.site as usize].put(key, Epoch::Methods, action.downgraded());
        action
    }

    #[inline(never)]
    fn send_scoped(&mut self, send: &Send) -> Result<Flow> {
        let places = self.gather(send.operands.first, &send.operands.operands)?;
        let [receiver, scope] =
            [0, 1].map(|index| self.activity.stack[places.start + index].take().unwrap_or(Value::Nil));
        let method = self.behaviour_of(&receiver).find_from(&*self.checked_scope(&receiver, &scope)?, &send.message);
        self.dispatch(receiver, &send.message, method, places.start + 2..places.end, Reply::to(send.to))
    }

    /// Returns the class at which a search for one of the receiver's methods is to start.
    pub fn checked_scope(&self, receiver: &Value, scope: &Value) -> Result<Rc<Class>> {
        let class = scope.as_class().ok_or_else(|| error!(88, 914, "SCOPE", "Class"))?;
        self.behaviour_of(receiver)
            .has_scope(class)
            .then(|| class.clone())
            .ok_or_else(|| error!(93, 957, receiver, scope))
    }

    /// Starts on a message that no instruction has written out.
    pub(super) fn start_message(
        &mut self,
        receiver: Value,
        scope: Option<&Class>,
        message: &Name,
        arguments: impl ExactSizeIterator<Item = Option<Value>>,
        reply: Reply,
    ) -> Result<Flow> {
        let behaviour = self.behaviour_of(&receiver);
        let method = scope.map_or_else(|| behaviour.find(message), |scope| behaviour.find_from(scope, message));
        let arguments = self.activity.push_arguments(arguments);
        self.dispatch(receiver, message, method, arguments, reply)
    }

    pub fn send(&mut self, receiver: &Value, message: &Name, arguments: ArgumentList<'_>) -> Answer {
        let reply = Reply::to(Destination::Native);
        self.complete(|machine| machine.start_message(receiver.clone(), None, message, cloned(arguments), reply))
    }

    /// Sends a message that must have a result.
    pub fn ask(&mut self, receiver: &Value, message: &str, arguments: ArgumentList<'_>) -> Result<Value> {
        self.send(receiver, &name(message), arguments)?.ok_or_else(|| error!(91, 999, message))
    }

    #[inline(always)]
    fn dispatch(
        &mut self,
        receiver: Value,
        message: &Name,
        method: Option<Rc<Method>>,
        arguments: Range<usize>,
        reply: Reply,
    ) -> Result<Flow> {
        match method {
            Some(method) if method.access() == Access::Public || self.may_use(&receiver, &method) => {
                self.start_method(receiver, message, method, arguments, reply)
            }
            refused => self.refuse(receiver, message, refused.as_deref(), arguments, reply),
        }
    }

    /// Returns whether the running code may use a private or package method.
    fn may_use(&self, receiver: &Value, method: &Method) -> bool {
        let Some(sender) = self.activity.activations.last() else { return false };
        if method.access() == Access::Package {
            return method.package.as_ptr() == Rc::as_ptr(&sender.code.package);
        }
        let is_kin = || match (&sender.receiver, method.scope.upgrade()) {
            (Value::Class(class), Some(scope)) if class.is_subclass_of(&scope) => true,
            (sender, _) => Rc::ptr_eq(&self.class_of(sender), &self.class_of(receiver)) && sender.as_class().is_none(),
        };
        sender.method().is_some() && (sender.receiver.is_same(receiver) || is_kin())
    }

    #[inline(never)]
    fn refuse(
        &mut self,
        receiver: Value,
        message: &Name,
        refused: Option<&Method>,
        arguments: Range<usize>,
        reply: Reply,
    ) -> Result<Flow> {
        if let Some(method) = self.behaviour_of(&receiver).find(&name("UNKNOWN")) {
            return self.start_unknown(receiver, message, method, arguments, reply);
        }
        self.activity.clear(arguments);
        if self.settings().heeds("NOMETHOD") {
            self.offer(Condition { additional: Some(receiver.clone()), ..Condition::described("NOMETHOD", message) })?;
        }
        let minor = refused.map_or(1, |method| if method.access() == Access::Private { 2 } else { 3 });
        Err(error!(97, minor, receiver, message))
    }

    fn start_unknown(
        &mut self,
        receiver: Value,
        message: &Name,
        method: Rc<Method>,
        arguments: Range<usize>,
        reply: Reply,
    ) -> Result<Flow> {
        let (values, unknown) = (self.activity.take_arguments(arguments), name("UNKNOWN"));
        if let MethodBody::Native(native) = method.body
            && let Some(answer) = L::call_unknown(self, native, &receiver, message, &borrowed(&values))
        {
            return self.conclude(answer, &unknown, native, reply);
        }
        let packed = [Some(self.text(message.as_bytes())), Some(self.new_sparse_array(values))];
        let arguments = self.activity.push_arguments(packed.into_iter());
        self.start_method(receiver, &unknown, method, arguments, reply)
    }

    pub(super) fn forward(&mut self, forward: &Forward) -> Result<Flow> {
        if self.activity.activation().method().is_none() {
            return Err(error!(98, 947));
        }
        let receiver =
            self.read_optional(forward.receiver)?.unwrap_or_else(|| self.activity.activation().receiver.clone());
        let message = match forward.message {
            Some(message) => upper_name(self.read_string(message)?.as_bytes()),
            None => self.activity.activation().name.clone(),
        };
        let scope =
            self.read_optional(forward.class)?.map(|scope| self.checked_scope(&receiver, &scope)).transpose()?;
        let arguments = match self.read_optional(forward.arguments)? {
            Some(array) => self.slots_of(&array)?.ok_or_else(|| error!(98, 946))?,
            None => self.current_arguments().to_vec(),
        };
        if forward.to != Destination::Result && !self.settings().traps.is_empty() {
            // The method is over, so what it forwards is none of its business.
            self.settings_mut().traps.clear();
        }
        self.start_message(receiver, scope.as_deref(), &message, arguments.into_iter(), Reply::to(forward.to))
    }
}
