//! The call stack.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use rexx_unicode::StringType;

use super::Machine;
use crate::code::{Code, Pc};
use crate::condition::{Cause, Place, Result, Unwind, error};
use crate::name::Name;
use crate::object::{Method, Object};
use crate::package::Routine;
use crate::value::Value;
use crate::variables::{Content, SELF, SUPER, Slot, Window};

/// Deeper recursion is taken to be endless.
const MAX_DEPTH: usize = 100_000;

/// Any running code: an [`Activation`], an internal routine or an INTERPRET string.
pub struct Frame {
    pub code: Rc<Code>,
    pub kind: FrameKind,
    /// Where its arguments lie in [`Machine::arguments`].
    pub arguments: Range<usize>,
    /// The step that the frame below is waiting in.
    pub(super) caller_pc: Pc,
    /// How many loops its callers have open.
    pub(super) outer_loops: usize,
    /// Set once it has run PROCEDURE.
    pub(super) scope_mark: Option<usize>,
}

#[derive(Clone, Copy)]
pub enum FrameKind {
    Activation,
    /// An internal routine, with the number of its label.
    Internal(u32),
    /// An INTERPRET string, with the line that it counts as being on.
    Interpret(u32),
}

/// A running program, routine or method: code with variables of its own.
pub struct Activation {
    pub code: Rc<Code>,
    /// The routine or message that was asked for.
    pub name: Name,
    pub call_type: CallType,
    pub receiver: Value,
    /// Holds the object variables of the receiver.
    pub state: Option<Rc<Object>>,
    pub method: Option<Rc<Method>>,
    pub routine: Option<Rc<Routine>>,
    /// The variables that USE LOCAL keeps apart from the object's.
    pub locals: Option<Rc<[Slot]>>,
    /// Made when a [`Context`](super::Context) first refers to it.
    pub(super) identity: OnceCell<Rc<()>>,
    /// Whether TRACE has shown that it started.
    pub(super) is_announced: bool,
    pub caller_window: Window,
}

/// The second word of PARSE SOURCE.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CallType {
    Command,
    Function,
    Subroutine,
    Method,
    Requires,
}

impl CallType {
    pub fn word(self) -> &'static str {
        match self {
            Self::Command => "COMMAND",
            Self::Function => "FUNCTION",
            Self::Subroutine => "SUBROUTINE",
            Self::Method => "METHOD",
            Self::Requires => "REQUIRES",
        }
    }
}

impl Activation {
    #[inline]
    pub fn new(code: Rc<Code>, name: Name, call_type: CallType) -> Self {
        Self {
            code,
            name,
            call_type,
            receiver: Value::Nil,
            state: None,
            method: None,
            routine: None,
            locals: None,
            identity: OnceCell::new(),
            is_announced: false,
            caller_window: Window::default(),
        }
    }
}

impl Machine {
    /// Returns the innermost frame. Only running code asks, so there is one.
    #[inline]
    pub fn frame(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    #[inline]
    pub fn activation(&self) -> &Activation {
        &self.activations[self.activations.len() - 1]
    }

    /// Returns the innermost activation that is not a method of a built-in class.
    #[inline]
    pub fn program_activation(&self) -> Option<&Activation> {
        self.activations.iter().rfind(|activation| !activation.code.package.is_library)
    }

    #[inline]
    pub fn current_arguments(&self) -> &[Option<Value>] {
        &self.arguments[self.frame().arguments.clone()]
    }

    /// Returns the line of the running clause.
    #[inline]
    pub fn line(&self) -> u32 {
        self.frames.last().map_or(0, |frame| frame.line(self.pc))
    }

    /// Raises error 11 well before the native stack could overflow.
    #[inline]
    pub fn check_stack(&self) -> Result<()> {
        let marker = 0_u8;
        if (&raw const marker).addr() < self.stack_floor || self.frames.len() > MAX_DEPTH {
            return Err(error!(11, 1));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn push_frame(&mut self, code: Rc<Code>, kind: FrameKind, arguments: Range<usize>) {
        self.frames.push(Frame {
            code,
            kind,
            arguments,
            caller_pc: self.pc,
            outer_loops: self.loops.len(),
            scope_mark: None,
        });
    }

    #[inline(always)]
    pub(super) fn pop_frame(&mut self) {
        let &Frame { caller_pc, outer_loops, scope_mark, .. } = self.frame();
        self.frames.truncate(self.frames.len() - 1);
        self.pc = caller_pc;
        if self.loops.len() > outer_loops {
            self.loops.truncate(outer_loops);
        }
        if let Some(mark) = scope_mark {
            self.variables.end_scope(mark);
        }
    }

    /// Starts a routine of any kind, whose arguments have been pushed from `first_argument` on.
    #[inline]
    pub(super) fn enter(&mut self, code: Rc<Code>, kind: FrameKind, first_argument: usize) {
        self.push_frame(code, kind, first_argument..self.arguments.len());
        self.depth += 1;
    }

    #[inline(always)]
    pub(super) fn leave(&mut self, first_argument: usize) {
        self.restore_settings();
        self.depth -= 1;
        self.pop_frame();
        self.arguments.truncate(first_argument);
    }

    /// Runs a program, routine or method to its end.
    pub fn activate(&mut self, mut activation: Activation, first_argument: usize) -> Result<Option<Value>> {
        self.check_stack().inspect_err(|_| self.arguments.truncate(first_argument))?;
        let code = activation.code.clone();
        // Compiling is what numbers the variables.
        code.plain();
        activation.caller_window = self.variables.open(code.names.variables.borrow().len());
        let is_method = activation.method.is_some();
        if is_method {
            *self.variables.get_mut(SELF) = Content::Value(activation.receiver.clone());
            *self.variables.get_mut(SUPER) = Content::Super;
        }
        self.activations.push(activation);
        self.enter(code.clone(), FrameKind::Activation, first_argument);
        self.reset_settings(&code.package, is_method);
        self.refresh_ambient();

        let mut result = self.run(&code, 0);
        if self.needs_attention {
            result = self.finish_attended(result);
        }

        self.leave(first_argument);
        if let Some(activation) = self.activations.pop() {
            self.variables.close(activation.caller_window);
        }
        self.refresh_ambient();
        match result {
            Ok(()) => Ok(self.returned.take()),
            Err(unwind) => self.land_outside(unwind),
        }
    }

    #[inline]
    pub fn refresh_ambient(&mut self) {
        self.in_unicode_package =
            self.program_activation().is_some_and(|activation| activation.code.package.is_unicode);
        self.ambient = if self.in_unicode_package { self.default_type } else { StringType::Bytes };
    }

    /// Ends an EXIT or a RAISE in the caller of a program, routine or method.
    #[cold]
    fn land_outside(&mut self, unwind: Unwind) -> Result<Option<Value>> {
        match *unwind.0 {
            Cause::Exit(result) => Ok(result),
            Cause::Raise { condition, result, .. } => self.offer_raised(condition).map(|()| result),
            _ => Err(unwind),
        }
    }

    /// Returns how far TRACE indents the running clause.
    pub(super) fn indent(&self) -> usize {
        let (mut indent, mut pc) = (0, self.pc);
        for frame in self.frames.iter().rev().take(Place::MAX_INDENT) {
            indent += usize::from(frame.code.plain().clauses[pc as usize].depth);
            match frame.kind {
                FrameKind::Activation => break,
                FrameKind::Internal(_) => indent += 1,
                FrameKind::Interpret(_) => {}
            }
            pc = frame.caller_pc;
        }
        indent.min(Place::MAX_INDENT)
    }
}

impl Frame {
    #[inline]
    pub(super) fn line(&self, pc: Pc) -> u32 {
        match self.kind {
            FrameKind::Interpret(line) => line,
            _ => self.code.plain().clauses[pc as usize].line,
        }
    }
}
