//! What a program, or a traceback, can learn of the call stack.

use std::rc::Rc;

use super::{CallType, FrameKind, Machine, Settings};
use crate::condition::Place;
use crate::name::{Name, name};
use crate::object::Method;
use crate::package::Routine;
use crate::value::Value;
use crate::variables::Slot;

/// Names a frame, which may since have returned.
#[derive(Clone)]
pub struct Context {
    frame: usize,
    activation: usize,
    /// Tells the activation from a later one in the same place.
    identity: Rc<()>,
    depth: usize,
}

impl Context {
    /// Returns how many routines were running, this one included.
    pub fn depth(&self) -> usize {
        self.depth
    }
}

#[derive(Clone)]
pub enum Executable {
    Method(Rc<Method>),
    Routine(Rc<Routine>),
    None,
}

impl Machine {
    /// Returns the context of each frame, outermost first.
    fn contexts(&self) -> impl Iterator<Item = Context> {
        self.frames.iter().enumerate().scan((0, 0), |(activations, depth), (frame, running)| {
            *activations += usize::from(matches!(running.kind, FrameKind::Activation));
            *depth += usize::from(!matches!(running.kind, FrameKind::Interpret(_)));
            Some(self.context_at(frame, *activations - 1, *depth))
        })
    }

    fn context_at(&self, frame: usize, activation: usize, depth: usize) -> Context {
        Context {
            frame,
            activation,
            depth,
            identity: self.activations[activation].identity.get_or_init(Rc::default).clone(),
        }
    }

    /// Returns what `.context` stands for. An INTERPRET string has that of the code around it.
    pub(super) fn context(&self) -> Context {
        let frame = self.frames.iter().rposition(|frame| !matches!(frame.kind, FrameKind::Interpret(_))).unwrap_or(0);
        self.context_at(frame, self.activations.len() - 1, self.depth)
    }

    pub fn is_running(&self, context: &Context) -> bool {
        let identity = self.activations.get(context.activation).and_then(|activation| activation.identity.get());
        context.frame < self.frames.len() && identity.is_some_and(|identity| Rc::ptr_eq(identity, &context.identity))
    }

    /// Describes the running clause of a frame, indented as if that had no callers.
    pub fn place_of(&self, context: &Context) -> Place {
        let (frame, activation) = (&self.frames[context.frame], &self.activations[context.activation]);
        let pc = self.frames.get(context.frame + 1).map_or(self.pc, |callee| callee.caller_pc);
        let (invocation, kind) = match (frame.kind, activation.call_type) {
            (FrameKind::Internal(label), _) => (frame.code.label_name(label), "INTERNALCALL"),
            (FrameKind::Interpret(_), _) => (name(""), "INTERPRET"),
            (_, CallType::Method) => (activation.name.clone(), "METHOD"),
            (_, CallType::Command | CallType::Requires) => (activation.name.clone(), "PROGRAM"),
            (_, CallType::Function | CallType::Subroutine) => (activation.name.clone(), "ROUTINE"),
        };
        let clause = frame.code.plain().clauses[pc as usize];
        Place {
            program: frame.code.package.name.clone(),
            line: frame.line(pc),
            indent: usize::from(clause.depth),
            text: name(frame.code.listing.text_of(clause.span)),
            invocation,
            kind,
            arguments: self.arguments[frame.arguments.clone()].to_vec(),
            target: activation.receiver.clone(),
            executable: activation
                .method
                .clone()
                .map(Executable::Method)
                .or_else(|| activation.routine.clone().map(Executable::Routine))
                .unwrap_or(Executable::None),
            package: Some(frame.code.package.clone()),
            context: Some(context.clone()),
        }
    }

    /// Describes each frame of the program's own code, innermost first.
    pub fn places(&self) -> Vec<Place> {
        let mut places: Vec<Place> = Vec::new();
        for context in self.contexts().filter(|context| !self.frames[context.frame].code.package.is_library) {
            let caller_indent = places.last().map_or(0, |caller| caller.indent);
            let mut place = self.place_of(&context);
            place.indent += match self.frames[context.frame].kind {
                FrameKind::Activation => 0,
                FrameKind::Internal(_) => caller_indent + 1,
                FrameKind::Interpret(_) => caller_indent,
            };
            places.push(place);
        }
        places.reverse();
        places
    }

    /// Returns the settings of the routine at `depth`.
    pub fn settings_at(&self, depth: usize) -> &Settings {
        self.saved_settings
            .iter()
            .chain([&self.settings])
            .rfind(|settings| settings.owner <= depth)
            .unwrap_or(&self.settings)
    }

    /// Returns the variables that have a value in a running context.
    pub fn variables_of(&self, context: &Context) -> Vec<(Name, Value)> {
        let activation = &self.activations[context.activation];
        let window =
            self.activations.get(context.activation + 1).map_or(self.variables.window(), |callee| callee.caller_window);
        let symbols = activation.code.names.variables.borrow();
        let variable =
            |slot| Some((symbols.name(slot), self.content_value(self.variables.get_in(window, slot), activation)?));
        (0..symbols.len() as Slot).filter_map(variable).collect()
    }
}
