//! Messages that only fetch or replace something: attributes, and items of arrays and tables.

use crate::code::{Expr, Messages, Send, Shortcut};
use crate::machine::Machine;
use crate::object::{Access, Method, MethodBody, Native, Object};
use crate::value::Value;
use crate::variables::Content;

impl Machine {
    /// Returns how a message that has found `method` can do without running it.
    pub(in crate::machine) fn shortcut(&self, send: &Send, object: &Object, method: &Method) -> Shortcut {
        if send.cascades || self.needs_attention || method.access.get() != Access::Public {
            return Shortcut::None;
        }
        match (&method.body, send.arguments.len()) {
            (MethodBody::Getter(field), 0) => Shortcut::Attribute(field.index(object, method.scope_serial)),
            (MethodBody::Native(Native("[]" | "AT", ..)), 1) => Shortcut::Item,
            (MethodBody::Native(Native("[]=", ..)), 1) if send.message == "[]=" => Shortcut::NewItem,
            _ => Shortcut::None,
        }
    }

    /// Looks at the result of a message, if that is only to be fetched.
    #[inline(always)]
    pub(in crate::machine) fn with_fetched<T>(&self, messages: &Messages, look: impl FnOnce(&Value) -> T) -> Option<T> {
        self.with_receiver(messages, |object, send| match send.cache.shortcut.get() {
            Shortcut::Attribute(field) => match object.fields.borrow().get(field as usize)? {
                Content::Value(value) => Some(look(value)),
                _ => None,
            },
            Shortcut::Item if let Some(array) = object.as_array() => {
                let slot = self.subscript(send)?;
                let array = array.try_borrow().ok().filter(|array| array.dimensions.len() == 1)?;
                array.get(slot).map(look)
            }
            Shortcut::Item => {
                let index = self.peek(send.arguments.first()?.as_ref()?)?.as_string()?;
                object.as_table()?.try_borrow().ok()?.plain_entry(&index).map(look)
            }
            Shortcut::None | Shortcut::NewItem => None,
        })
    }

    /// Runs `array[index] = value`, if that only replaces an item with something that is quick to make.
    #[inline(always)]
    pub(in crate::machine) fn replace_item(&self, messages: &Messages, value: &Expr) -> Option<()> {
        self.with_receiver(messages, |object, send| {
            let array = object.as_array().filter(|_| matches!(send.cache.shortcut.get(), Shortcut::NewItem))?;
            let (slot, value) = (self.subscript(send)?, self.made_quickly(value)?);
            let mut array = array.try_borrow_mut().ok().filter(|array| array.dimensions.len() == 1)?;
            array.get_mut(slot).map(|item| item.replace_with(value))
        })
    }

    #[inline(always)]
    fn subscript(&self, send: &Send) -> Option<usize> {
        usize::try_from(self.whole(send.arguments.first()?.as_ref()?)? - 1).ok()
    }

    /// Acts on a single message to an object in a variable, if it is like the object that the message last went to.
    #[inline(always)]
    fn with_receiver<T>(&self, messages: &Messages, act: impl FnOnce(&Object, &Send) -> Option<T>) -> Option<T> {
        let (&Expr::Variable(slot), [send]) = (&messages.receiver, &*messages.sends) else { return None };
        if matches!(send.cache.shortcut.get(), Shortcut::None) {
            return None;
        }
        let exposed;
        let receiver = match self.variables.value(slot) {
            Some(value) => value,
            None => {
                exposed = self.variable(slot)?;
                &exposed
            }
        };
        let object = receiver.as_object()?;
        let is_alike = object.behaviour.borrow().serial == send.cache.behaviour.get();
        if is_alike { act(object, send) } else { None }
    }
}
