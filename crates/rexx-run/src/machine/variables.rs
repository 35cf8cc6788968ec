//! Simple variables, and variables that are named at run time.

use rexx_unicode::RexxString;

use super::Machine;
use crate::classes::Builtin;
use crate::code::{Listed, Target};
use crate::compile;
use crate::condition::{Condition, Result, error};
use crate::name::{Name, SymbolKind, name, upper_name, words};
use crate::object::{Data, Variable};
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
    pub(super) fn no_value(&mut self, variable: Name) -> Result<Value> {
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
        let variable = match target {
            Target::Variable(slot) if let Some(value) = self.variable(*slot) => return Ok((value, true)),
            Target::Variable(slot) => self.variable_name(*slot),
            Target::Stem(slot) => {
                let exists = self.variable(*slot).is_some();
                return Ok((Value::Object(self.stem(*slot)), exists));
            }
            Target::Compound(compound) => {
                let tail = self.tail(compound)?;
                match self.with_stem(compound.stem, |stem| stem.get(&tail)) {
                    Some(value) => return Ok((value, true)),
                    None => self.compound_name(compound.stem, &tail),
                }
            }
            Target::Traced(traced) => return self.inspect(&traced.1),
            Target::Message(_) => name(""),
        };
        Ok((variable.into_ambient(self.ambient).into(), false))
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
