//! The instructions that set up a routine's variables: PROCEDURE, EXPOSE and USE.

use std::rc::Rc;

use super::{FrameKind, Machine};
use crate::code::{Expose, Procedure, Target, UseArg};
use crate::condition::{Result, Unwind, error};
use crate::name::Name;
use crate::object::Object;
use crate::stem::{Element, Tail};
use crate::value::Value;
use crate::variables::{Content, SUPER, Slot};

/// A compound variable that is exposed without its stem: the stem's slot, its owner, the tail.
type ExposedTail = (Slot, Rc<Object>, Tail);

impl Machine {
    #[inline]
    pub(super) fn procedure(&mut self, procedure: &Procedure) -> Result<()> {
        let frame = self.frame();
        let is_first = match frame.kind {
            FrameKind::Internal(label) => {
                (procedure.first_label..self.pc).contains(&frame.code.plain().entries[label as usize])
            }
            _ => false,
        };
        if !is_first || frame.scope_mark.is_some() {
            return Err(error!(17, 1));
        }
        if procedure.others.is_empty() {
            self.begin_procedure(&procedure.slots);
            return Ok(());
        }
        self.procedure_with_lists(procedure)
    }

    #[inline]
    fn begin_procedure(&mut self, exposed: &[Slot]) {
        let mark = self.variables.begin_scope(exposed);
        if let Some(frame) = self.frames.last_mut() {
            frame.scope_mark = Some(mark);
        }
    }

    /// Lists and tails are all worked out with the caller's variables, as ooRexx does.
    fn procedure_with_lists(&mut self, procedure: &Procedure) -> Result<()> {
        let (mut slots, mut tails) = (procedure.slots.to_vec(), Vec::new());
        for listed in &procedure.others {
            self.note_exposed(&listed.target, &mut slots, &mut tails)?;
            if !listed.is_indirect {
                continue;
            }
            let text = self.list_text(&listed.target)?;
            if let Some((_, known)) = procedure.lists.borrow().iter().find(|(known, _)| *known == text) {
                self.variables.grow(known.iter().max().map_or(0, |slot| *slot as usize + 1));
                slots.extend(known.iter());
                continue;
            }
            let (slot_count, tail_count) = (slots.len(), tails.len());
            for target in self.variables_in(&text)? {
                self.note_exposed(&target, &mut slots, &mut tails)?;
            }
            let mut lists = procedure.lists.borrow_mut();
            if tails.len() == tail_count && lists.len() < procedure.others.len() {
                lists.push((text, slots[slot_count..].into()));
            }
        }
        self.begin_procedure(&slots);
        tails.into_iter().for_each(|tail| self.link_tail(tail));
        Ok(())
    }

    fn note_exposed(&mut self, target: &Target, slots: &mut Vec<Slot>, tails: &mut Vec<ExposedTail>) -> Result<()> {
        match target {
            Target::Variable(slot) | Target::Stem(slot) => slots.push(*slot),
            Target::Compound(compound) => tails.push((compound.stem, self.stem(compound.stem), self.tail(compound)?)),
            Target::Message(_) | Target::Traced(_) => {}
        }
        Ok(())
    }

    fn link_tail(&mut self, (slot, stem, tail): ExposedTail) {
        let owner = stem.as_stem().and_then(|stem| stem.borrow().owner_of(&tail)).unwrap_or_else(|| stem.clone());
        let local = self.stem(slot);
        if let Some(elements) = local.as_stem().filter(|_| !Rc::ptr_eq(&local, &stem) && !Rc::ptr_eq(&local, &owner))
            && elements.borrow().owner_of(&tail).is_none()
        {
            elements.borrow_mut().put(tail, Element::Exposed(owner));
        }
    }

    /// Returns what holds the running method's object variables, and the serial of their scope.
    fn method_state(&self, minor: u16) -> Result<(Rc<Object>, u64)> {
        let activation = self.activation();
        let state = activation.state.clone().zip(activation.method.as_ref().map(|method| method.scope_serial));
        state.ok_or_else(|| error!(98, minor))
    }

    #[inline]
    pub(super) fn expose(&mut self, expose: &Expose) -> Result<()> {
        let activation = self.activation();
        let key = activation
            .state
            .as_ref()
            .zip(activation.method.as_ref())
            .map(|(state, method)| (state.class.serial, method.scope_serial));
        if key != Some(expose.cached_for.get()) {
            return self.expose_afresh(expose);
        }
        for &(slot, field) in expose.fields.borrow().iter() {
            *self.variables.get_mut(slot) = Content::Field(field);
        }
        Ok(())
    }

    fn expose_afresh(&mut self, expose: &Expose) -> Result<()> {
        let (state, scope) = self.method_state(992)?;
        let mut fields = Vec::new();
        for listed in &expose.variables {
            fields.extend(self.expose_variable(&listed.target, &state, scope)?);
            if listed.is_indirect {
                let text = self.list_text(&listed.target)?;
                for target in self.variables_in(&text)? {
                    self.expose_variable(&target, &state, scope)?;
                }
            }
        }
        if expose.variables.iter().all(|listed| !listed.is_indirect) && fields.len() == expose.variables.len() {
            expose.fields.replace(fields);
            expose.cached_for.set((state.class.serial, scope));
        }
        Ok(())
    }

    fn expose_variable(&mut self, target: &Target, state: &Object, scope: u64) -> Result<Option<(Slot, u32)>> {
        match target {
            Target::Variable(slot) | Target::Stem(slot) => {
                let field = state.class.field(scope, &self.variable_name(*slot));
                *self.variables.get_mut(*slot) = Content::Field(field);
                return Ok(Some((*slot, field)));
            }
            Target::Compound(compound) => {
                let stem = self.stem_field(state, scope, self.variable_name(compound.stem));
                let tail = self.tail(compound)?;
                self.link_tail((compound.stem, stem, tail));
            }
            Target::Message(_) | Target::Traced(_) => {}
        }
        Ok(None)
    }

    /// Returns the stem that is an object variable, making it if need be.
    pub(super) fn stem_field(&mut self, state: &Object, scope: u64, stem: Name) -> Rc<Object> {
        let field = state.class.field(scope, &stem);
        if let Some(Value::Object(stem)) = state.field(field) {
            return stem;
        }
        let stem = self.new_stem(stem, None);
        state.set_field(field, Some(Value::Object(stem.clone())));
        stem
    }

    pub(super) fn use_local(&mut self, locals: &[Slot]) -> Result<()> {
        self.method_state(993)?;
        if let Some(activation) = self.activations.last_mut() {
            activation.locals = Some(locals.into());
        }
        self.expose_new_variables();
        Ok(())
    }

    /// Makes room for variables that were first named at run time, and obeys USE LOCAL for them.
    pub(super) fn expose_new_variables(&mut self) {
        let count = self.activation().code.names.variables.borrow().len();
        self.variables.grow(count);
        let Some(locals) = self.activation().locals.clone().filter(|_| !self.variables.is_in_procedure()) else {
            return;
        };
        let Ok((state, scope)) = self.method_state(993) else { return };
        for slot in (SUPER + 1..count as Slot).filter(|slot| !locals.contains(slot)) {
            if matches!(self.variables.get(slot), Content::Unset) {
                *self.variables.get_mut(slot) = Content::Field(state.class.field(scope, &self.variable_name(slot)));
            }
        }
    }

    pub(super) fn use_arg(&mut self, list: &UseArg) -> Result<()> {
        let given = self.frame().arguments.clone();
        if list.strict && given.len() < list.required {
            return Err(self.argument_error(3, 901, list.required));
        }
        if list.strict && given.len() > list.parameters.len() && !list.has_ellipsis {
            return Err(self.argument_error(4, 902, list.parameters.len()));
        }
        for (index, parameter) in list.parameters.iter().enumerate() {
            let Some(parameter) = parameter else { continue };
            let argument = if index < given.len() { self.arguments[given.start + index].clone() } else { None };
            if let (Some(argument), true) = (&argument, self.needs_attention) {
                self.trace_result(argument)?;
            }
            match (argument, parameter.alias, &parameter.default) {
                (argument, Some(slot), _) => self.alias(slot, argument, index + 1)?,
                (Some(argument), ..) => self.assign(&parameter.target, argument)?,
                (None, _, Some(default)) => self.assignment(&parameter.target, default)?,
                (None, ..) if list.strict => return Err(self.argument_error(5, 903, index + 1)),
                (None, ..) => self.drop_target(&parameter.target)?,
            }
        }
        Ok(())
    }

    /// Makes error 40 for a routine, or error 93 for a method.
    #[cold]
    fn argument_error(&self, routine_minor: u16, method_minor: u16, number: usize) -> Unwind {
        let frame = self.frames.iter().rfind(|frame| !matches!(frame.kind, FrameKind::Interpret(_)));
        match frame.map(|frame| (frame, frame.kind)) {
            Some((frame, FrameKind::Internal(label))) => {
                error!(40, routine_minor, frame.code.label_name(label), number)
            }
            _ if self.activation().method.is_some() => error!(93, method_minor, number),
            _ => error!(40, routine_minor, &self.activation().name, number),
        }
    }

    fn alias(&mut self, slot: Slot, argument: Option<Value>, number: usize) -> Result<()> {
        let argument = argument.ok_or_else(|| error!(88, 931, number))?;
        let Some((shared, variable)) = argument.as_object().and_then(|object| Some((object, object.as_variable()?)))
        else {
            return Err(error!(88, 928, number, &argument));
        };
        let local = self.variable_name(slot);
        let wants_stem = local.as_bytes().ends_with(b".");
        if wants_stem != variable.name.as_bytes().ends_with(b".") {
            return Err(error!(88, if wants_stem { 929 } else { 930 }, number, &variable.name));
        }
        match self.variables.get_mut(slot) {
            content @ Content::Unset => *content = Content::Shared(shared.clone()),
            _ => return Err(error!(98, 995, local)),
        }
        Ok(())
    }
}
