//! Reading and writing variables.

use std::cell::RefCell;
use std::rc::Rc;

use rexx_unicode::{RexxString, StringType};
use smallvec::SmallVec;

use super::Machine;
use super::narrow::Line;
use crate::classes::Builtin;
use crate::code::{Compound, Expr, Listed, TailPart, Target};
use crate::compile;
use crate::condition::{Condition, Result, error};
use crate::name::{Name, SymbolKind, name, upper_name, words};
use crate::object::{Data, Object, Variable};
use crate::stem::{Stem, Tail, TailRef};
use crate::value::Value;
use crate::variables::{Content, Slot};

impl Machine {
    /// Returns the value of a simple variable, if it has one.
    #[inline]
    pub fn variable(&self, slot: Slot) -> Option<Value> {
        match self.variables.get(slot) {
            Content::Value(value) => Some(value.clone()),
            other => self.content_value(other, self.activation()),
        }
    }

    /// Returns the value that a slot of `activation` stands for.
    pub fn content_value(&self, content: &Content, activation: &super::Activation) -> Option<Value> {
        match content {
            Content::Value(value) => Some(value.clone()),
            Content::Unset => None,
            Content::Field(index) => activation.state.as_ref()?.field(*index),
            Content::Shared(variable) => variable.shared_value(),
            Content::Super => {
                let scope =
                    self.behaviour_of(&activation.receiver).scope_after(activation.method.as_ref()?.scope_serial);
                Some(scope.map_or(Value::Nil, Value::Class))
            }
        }
    }

    /// Evaluates a simple variable that is not simply a value in its slot.
    pub(super) fn indirect_variable(&mut self, slot: Slot) -> Result<Value> {
        match self.variable(slot) {
            Some(value) => Ok(value),
            None => self.no_value(self.variable_name(slot)),
        }
    }

    #[cold]
    fn no_value(&mut self, variable: Name) -> Result<Value> {
        let value = Value::String(variable.into_ambient(self.ambient));
        if self.settings.heeds("NOVALUE") {
            self.offer(Condition::described("NOVALUE", &value))?;
        }
        Ok(value)
    }

    pub fn variable_name(&self, slot: Slot) -> Name {
        self.activation().code.names.variables.borrow().name(slot)
    }

    #[inline(always)]
    pub fn set_variable(&mut self, slot: Slot, value: Value) {
        match self.variables.get_mut(slot) {
            Content::Value(old) => old.replace_with(value),
            content @ Content::Unset => std::mem::forget(std::mem::replace(content, Content::Value(value))),
            _ => self.store(slot, Some(value)),
        }
    }

    /// Assigns to a variable of any kind, or drops it.
    pub fn store(&mut self, slot: Slot, value: Option<Value>) {
        match self.variables.get_mut(slot) {
            &mut Content::Field(index) => {
                self.activation().state.iter().for_each(|state| state.set_field(index, value.clone()))
            }
            Content::Shared(variable) => variable.set_shared_value(value),
            content => *content = value.map_or(Content::Unset, Content::Value),
        }
    }

    /// Returns the stem that a stem variable holds, making one if need be.
    pub fn stem(&mut self, slot: Slot) -> Rc<Object> {
        if let Some(Value::Object(stem)) = self.variable(slot) {
            return stem;
        }
        let stem = self.new_stem(self.variable_name(slot), None);
        self.store(slot, Some(Value::Object(stem.clone())));
        stem
    }

    pub fn new_stem(&mut self, stem: Name, default: Option<Value>) -> Rc<Object> {
        self.allocate(&self.classes.get(Builtin::Stem), Data::Stem(Box::new(Stem::new(stem, default).into())))
    }

    /// Returns what a stem variable holds once `value` is assigned to it.
    pub fn stem_for(&mut self, stem: Name, value: Value) -> Value {
        match value {
            Value::Object(ref object) if object.as_stem().is_some() => value,
            default => Value::Object(self.new_stem(stem, Some(default))),
        }
    }

    #[inline(always)]
    fn with_stem<T: Default>(&mut self, slot: Slot, action: impl FnOnce(&mut Stem) -> T) -> T {
        if let Content::Value(Value::Object(object)) = self.variables.get(slot)
            && let Some(stem) = object.as_stem()
        {
            return action(&mut stem.borrow_mut());
        }
        self.stem(slot).as_stem().map(|stem| action(&mut stem.borrow_mut())).unwrap_or_default()
    }

    /// Works out a tail that is made of small whole numbers only.
    #[inline(always)]
    pub(super) fn packed_tail(&self, parts: &[TailPart]) -> Option<u64> {
        let number = |part: &TailPart| match part {
            TailPart::Variable(slot, _) => match self.variables.value(*slot) {
                Some(Value::Int(int)) => Some(int.get()),
                _ => None,
            },
            TailPart::Constant(Value::Int(int)) => Some(int.get()),
            TailPart::Constant(_) => None,
        };
        match parts {
            [only] => Tail::pack(&[number(only)?]),
            [first, second] => Tail::pack(&[number(first)?, number(second)?]),
            [first, second, third] => Tail::pack(&[number(first)?, number(second)?, number(third)?]),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn tail(&mut self, compound: &Compound) -> Result<Tail> {
        match self.packed_tail(&compound.parts) {
            Some(packed) if compound.traced_as.is_none() => Ok(Tail::Packed(packed)),
            _ => self.spelled_tail(compound),
        }
    }

    fn spelled_tail(&mut self, compound: &Compound) -> Result<Tail> {
        let mut piece = |part: &TailPart| match part {
            TailPart::Constant(value) => self.string(value.clone()),
            TailPart::Variable(slot, name) => match self.variable(*slot) {
                Some(value) => self.string(value),
                None => Ok(name.clone()),
            },
        };
        let text = if let [only] = &*compound.parts {
            piece(only)?
        } else {
            let mut text = SmallVec::<[u8; 64]>::new();
            for part in &compound.parts {
                text.extend_from_slice(piece(part)?.as_bytes());
                text.push(b'.');
            }
            RexxString::new(&text[..text.len() - 1], StringType::Bytes)?
        };
        let tail = Tail::from_string(text);
        if let Some(symbol) = &compound.traced_as {
            let resolved = self.compound_name(compound.stem, &tail);
            self.trace_intermediate(">C>", Some(symbol.as_bytes()), &resolved.into())?;
        }
        Ok(tail)
    }

    fn compound_name(&mut self, stem: Slot, tail: &Tail) -> Name {
        name([&self.with_stem(stem, |stem| stem.name.as_bytes().to_vec()), tail.to_string().as_bytes()].concat())
    }

    /// Returns a stem and a tail, if both are there to be read without any conversion.
    #[inline(always)]
    fn ready_compound(&self, compound: &Compound) -> Option<(&RefCell<Stem>, TailRef<'_>)> {
        let Some(Value::Object(object)) = self.variables.value(compound.stem) else { return None };
        let tail = match (self.packed_tail(&compound.parts), &*compound.parts) {
            (Some(packed), _) => TailRef::Packed(packed),
            (None, [TailPart::Variable(slot, _)]) if let Some(Value::String(text)) = self.variables.value(*slot) => {
                TailRef::of(text.as_bytes())
            }
            _ => return None,
        };
        Some((object.as_stem().filter(|_| compound.traced_as.is_none())?, tail))
    }

    /// Looks at the value of a compound variable, if that is quick to find.
    #[inline(always)]
    pub(super) fn with_element<T>(&self, compound: &Compound, look: impl FnOnce(&Value) -> T) -> Option<T> {
        match self.ready_compound(compound) {
            Some((stem, tail)) => stem.borrow().peek(tail).map(look),
            None => self.spelled_element(compound).as_ref().map(look),
        }
    }

    #[inline(never)]
    fn spelled_element(&self, compound: &Compound) -> Option<Value> {
        self.with_spelled(compound, |stem, tail| stem.borrow().peek(tail).cloned())?
    }

    /// Acts on a stem that exists, wherever it is kept, and on a tail that is short and made of strings.
    #[inline(always)]
    fn with_spelled<T>(&self, compound: &Compound, act: impl FnOnce(&RefCell<Stem>, TailRef<'_>) -> T) -> Option<T> {
        let mut line = Line::new();
        let tail = match self.packed_tail(&compound.parts) {
            Some(packed) => TailRef::Packed(packed),
            None => self.spell(&compound.parts, &mut line).map(|()| TailRef::of(line.as_bytes()))?,
        };
        let stem = self.variable(compound.stem).filter(|_| compound.traced_as.is_none())?;
        Some(act(stem.as_object()?.as_stem()?, tail))
    }

    fn spell(&self, parts: &[TailPart], line: &mut Line) -> Option<()> {
        let write = |value: &Value, line: &mut Line| match value {
            Value::String(string) => line.push(string.as_bytes()),
            Value::Int(int) => line.push_whole(int.get()),
            other => line.push(other.as_string()?.as_bytes()),
        };
        for (index, part) in parts.iter().enumerate() {
            if index > 0 {
                line.push_byte(b'.')?;
            }
            match part {
                TailPart::Constant(value) => write(value, line),
                TailPart::Variable(slot, name) => match self.variables.get(*slot) {
                    Content::Value(value) => write(value, line),
                    Content::Unset => line.push(name.as_bytes()),
                    _ => write(&self.variable(*slot)?, line),
                },
            }?;
        }
        Some(())
    }

    #[inline(always)]
    fn assign_compound(&mut self, compound: &Compound, value: Value) -> Result<()> {
        let Some((stem, tail)) = self.ready_compound(compound) else { return self.assign_spelled(compound, value) };
        stem.borrow_mut().assign(tail, value);
        Ok(())
    }

    #[inline(never)]
    fn assign_spelled(&mut self, compound: &Compound, value: Value) -> Result<()> {
        if self.with_spelled(compound, |stem, tail| stem.borrow_mut().assign(tail, value.clone())).is_none() {
            let tail = self.tail(compound)?;
            self.with_stem(compound.stem, |stem| stem.set(tail, value));
        }
        Ok(())
    }

    #[inline(never)]
    pub(super) fn compound(&mut self, compound: &Compound) -> Result<Value> {
        if let Some(value) = self.with_element(compound, Value::clone) {
            return Ok(value);
        }
        let tail = self.tail(compound)?;
        match self.with_stem(compound.stem, |stem| stem.get(&tail)) {
            Some(value) => Ok(value),
            None => {
                let variable = self.compound_name(compound.stem, &tail);
                self.no_value(variable)
            }
        }
    }

    /// Runs an assignment instruction. A message's receiver is evaluated before the value.
    pub(super) fn assignment(&mut self, target: &Target, value: &Expr) -> Result<()> {
        if let Target::Compound(compound) = target
            && !matches!(value, Expr::Compound(_))
            && let Some(number) = self.whole(value)
        {
            return self.assign_compound(compound, Value::int(self.ambient, number));
        }
        if let Target::Message(messages) = target {
            if self.replace_item(messages, value).is_some() {
                return Ok(());
            }
            return self.assign_message(messages, |machine| machine.evaluate(value));
        }
        let value = self.evaluate(value)?;
        self.assign(target, value)
    }

    #[inline(always)]
    pub fn assign(&mut self, target: &Target, value: Value) -> Result<()> {
        match target {
            Target::Variable(slot) => {
                self.set_variable(*slot, value);
                Ok(())
            }
            _ => self.assign_other(target, value),
        }
    }

    fn assign_other(&mut self, target: &Target, value: Value) -> Result<()> {
        match target {
            Target::Variable(slot) => self.set_variable(*slot, value),
            Target::Compound(compound) => self.assign_compound(compound, value)?,
            Target::Stem(slot) => {
                let stem = self.stem_for(self.variable_name(*slot), value);
                self.store(*slot, Some(stem));
            }
            Target::Message(messages) => self.assign_message(messages, |_| Ok(value))?,
            Target::Traced(traced) => {
                self.assign_other(&traced.1, value.clone())?;
                self.trace_assignment(&traced.0, &value)?;
            }
        }
        Ok(())
    }

    pub fn drop_target(&mut self, target: &Target) -> Result<()> {
        match target {
            Target::Variable(slot) | Target::Stem(slot) => self.store(*slot, None),
            Target::Compound(compound) => {
                let tail = self.tail(compound)?;
                self.with_stem(compound.stem, |stem| stem.drop_tail(tail));
            }
            Target::Message(messages) => self.assign_message(messages, |_| Ok(Value::Nil))?,
            Target::Traced(traced) => self.drop_target(&traced.1)?,
        }
        Ok(())
    }

    /// Returns the value of a variable or else its name, and whether it has a value.
    pub fn inspect(&mut self, target: &Target) -> Result<(Value, bool)> {
        let (value, variable) = match target {
            Target::Variable(slot) => (self.variable(*slot), self.variable_name(*slot)),
            Target::Stem(slot) => {
                let exists = self.variable(*slot).is_some();
                return Ok((Value::Object(self.stem(*slot)), exists));
            }
            Target::Compound(compound) => {
                let tail = self.tail(compound)?;
                (self.with_stem(compound.stem, |stem| stem.get(&tail)), self.compound_name(compound.stem, &tail))
            }
            Target::Traced(traced) => return self.inspect(&traced.1),
            Target::Message(_) => (None, name("")),
        };
        let is_set = value.is_some();
        Ok((value.unwrap_or_else(|| variable.into_ambient(self.ambient).into()), is_set))
    }

    pub fn symbol_kind(&self, symbol: &[u8]) -> Option<SymbolKind> {
        SymbolKind::of(symbol, self.host.dialect)
    }

    /// Finds the variable that `symbol` names at run time. `None` if it names none.
    pub fn named_variable(&mut self, symbol: &[u8]) -> Option<Target> {
        let kind = self.symbol_kind(symbol)?;
        let symbol = upper_name(symbol);
        let names = self.activation().code.names.clone();
        let mut symbols = names.variables.borrow_mut();
        let target = match kind {
            SymbolKind::Simple => Target::Variable(symbols.slot(symbol)),
            SymbolKind::Stem => Target::Stem(symbols.slot(symbol)),
            SymbolKind::Compound => Target::Compound(Box::new(compile::compound(symbol.as_bytes(), &mut symbols))),
            SymbolKind::Constant | SymbolKind::Environment => return None,
        };
        drop(symbols);
        self.expose_new_variables();
        Some(target)
    }

    /// Returns the value of a variable in parentheses, which lists more variables.
    pub(super) fn list_text(&mut self, list: &Target) -> Result<RexxString> {
        let (value, is_set) = self.inspect(list)?;
        let text = self.string(value)?;
        if !is_set {
            self.no_value(text.clone())?;
        }
        Ok(text)
    }

    pub(super) fn variables_in(&mut self, list: &RexxString) -> Result<Vec<Target>> {
        let resolve = |word: &[u8]| {
            self.named_variable(word).ok_or_else(|| match word {
                [b'.', ..] => error!(31, 3, word),
                [b'0'..=b'9', ..] => error!(31, 2, word),
                _ => error!(20, 928, word),
            })
        };
        words(list.as_bytes()).map(resolve).collect()
    }

    /// Applies `action` to each variable of a DROP or UPPER list.
    pub(super) fn for_each_listed(
        &mut self,
        list: &[Listed],
        action: fn(&mut Self, &Target) -> Result<()>,
    ) -> Result<()> {
        for listed in list {
            if listed.is_indirect {
                let text = self.list_text(&listed.target)?;
                self.variables_in(&text)?.iter().try_for_each(|target| action(self, target))?;
            } else {
                action(self, &listed.target)?;
            }
        }
        Ok(())
    }

    /// Evaluates `>variable`, which moves the variable into an object that can be passed around.
    pub(super) fn reference(&mut self, slot: Slot) -> Value {
        let variable = self.variable_name(slot);
        if variable.as_bytes().ends_with(b".") {
            self.stem(slot);
        }
        let value = self.variable(slot).into();
        let fresh = self.allocate(
            &self.classes.get(Builtin::VariableReference),
            Data::Variable(Box::new(Variable { name: variable, value })),
        );
        let share = |content: &mut Content| match content {
            Content::Shared(shared) => shared.clone(),
            content => {
                *content = Content::Shared(fresh.clone());
                fresh
            }
        };
        let state = self.activation().state.clone();
        Value::Object(match (self.variables.get_mut(slot), state) {
            (&mut Content::Field(index), Some(state)) => state.with_field(index, share),
            (content, _) => share(content),
        })
    }
}
