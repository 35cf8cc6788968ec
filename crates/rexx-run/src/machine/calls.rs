//! Calls of internal, built-in and external routines, and INTERPRET.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use rexx_unicode::RexxString;

use super::evaluate::Values;
use super::instructions::Flow;
use super::{Activation, CallType, FrameKind, Machine};
use crate::builtins::Callable;
use crate::code::{Arguments, Call, Callee, Code, Expr, Op, Steps};
use crate::condition::{Cause, Result, Unwind, error};
use crate::name::{Name, upper_name};
use crate::package::Routine;
use crate::value::Value;
use crate::variables::{RESULT, SIGL};

impl Machine {
    #[inline(never)]
    pub(super) fn function(&mut self, call: &Call) -> Result<Value> {
        match call.callee {
            Callee::Function(function) => return self.builtin(function, &call.arguments),
            _ => self.call(&call.name, &call.callee, &call.arguments, CallType::Function)?,
        }
        match self.returned {
            Some(Value::Int(int)) => Ok(Value::Int(int)),
            _ => self.returned.take().ok_or_else(|| error!(44, 1, &call.name)),
        }
    }

    #[inline(never)]
    fn builtin(&mut self, function: Callable, arguments: &[Option<Expr>]) -> Result<Value> {
        let mut values = Values::new();
        self.evaluate_onto(arguments, &mut values)?;
        function.call(self, &mut values)
    }

    pub(super) fn call_instruction(&mut self, call: &Call) -> Result<()> {
        self.call(&call.name, &call.callee, &call.arguments, CallType::Subroutine)?;
        let result = self.returned.take();
        self.set_result(result)
    }

    /// Runs `CALL (routine)`.
    pub(super) fn call_value(&mut self, routine: &Expr, arguments: &Arguments) -> Result<()> {
        let routine = self.evaluate_string(routine)?;
        let callee = Callee::resolve(&self.activation().code, &routine, true);
        self.call(&routine, &callee, arguments, CallType::Subroutine)?;
        let result = self.returned.take();
        self.set_result(result)
    }

    #[inline]
    pub(super) fn set_result(&mut self, result: Option<Value>) -> Result<()> {
        if let (Some(result), true) = (&result, self.needs_attention) {
            self.trace_result(result)?;
        }
        self.store(RESULT, result);
        Ok(())
    }

    /// Calls a routine of any kind, and leaves its result in [`Machine::returned`].
    #[inline(always)]
    fn call(&mut self, routine: &Name, callee: &Callee, arguments: &[Option<Expr>], call_type: CallType) -> Result<()> {
        match callee {
            Callee::Label(label) => {
                let first_argument = self.push_arguments(arguments)?;
                return self.call_label(*label, first_argument, |_| {});
            }
            Callee::Function(function) => self.returned = Some(self.builtin(*function, arguments)?),
            Callee::External { namespace, found } => {
                let first_argument = self.push_arguments(arguments)?;
                let result = self.call_external(routine, namespace.as_ref(), found, call_type, first_argument);
                self.arguments.truncate(first_argument);
                self.returned = result?;
            }
        }
        Ok(())
    }

    /// Evaluates arguments onto the stack, and returns the place of the first.
    #[inline(always)]
    pub(super) fn push_arguments(&mut self, arguments: &[Option<Expr>]) -> Result<usize> {
        let first = self.arguments.len();
        for argument in arguments {
            let pushed = match argument {
                Some(argument) => self.evaluate_to(argument, |machine, value| machine.arguments.extend([Some(value)])),
                None => self.trace_omitted().map(|()| self.arguments.push(None)),
            };
            pushed.inspect_err(|_| self.arguments.truncate(first))?;
        }
        Ok(first)
    }

    /// Runs an internal routine, once `prepare` has adjusted its settings. Its result is left in
    /// [`Machine::returned`].
    #[inline(always)]
    pub(super) fn call_label(
        &mut self,
        label: usize,
        first_argument: usize,
        prepare: impl FnOnce(&mut Self),
    ) -> Result<()> {
        self.check_stack().inspect_err(|_| self.arguments.truncate(first_argument))?;
        let code = self.activation().code.clone();
        if code.names.may_read_sigl.get() {
            self.set_sigl();
        }
        self.enter(code.clone(), FrameKind::Internal(label as u32), first_argument);
        prepare(self);
        let Steps { steps, entries, .. } = code.plain();
        // Only TRACE has a use for the label itself.
        let mut result =
            self.run(&code, if self.needs_attention { entries[label] } else { steps[entries[label] as usize].next });
        if self.needs_attention {
            result = self.finish_attended(result);
        }
        self.leave(first_argument);
        result.or_else(|unwind| self.land_in_caller(unwind))
    }

    #[inline(always)]
    pub(super) fn set_sigl(&mut self) {
        self.set_variable(SIGL, Value::int(self.ambient, self.line().into()));
    }

    /// Ends a RAISE with RETURN in the caller of an internal routine.
    #[cold]
    fn land_in_caller(&mut self, unwind: Unwind) -> Result<()> {
        match *unwind.0 {
            Cause::Raise { condition, result, exits: false } => {
                self.offer_raised(condition).map(|()| self.returned = result)
            }
            _ => Err(unwind),
        }
    }

    fn call_external(
        &mut self,
        name: &Name,
        namespace: Option<&Name>,
        found: &RefCell<Weak<Routine>>,
        call_type: CallType,
        first_argument: usize,
    ) -> Result<Option<Value>> {
        let known = found.borrow().upgrade();
        if let Some(routine) = known {
            return self.call_routine(&routine, name, call_type, first_argument);
        }
        let (package, upper) = (self.activation().code.package.clone(), upper_name(name.as_bytes()));
        let declared = match namespace {
            Some(namespace) => {
                let routine = self
                    .namespace(namespace)?
                    .and_then(|package| package.contents.borrow().routines.find_public(&upper));
                Some(routine.ok_or_else(|| error!(43, 902, name, namespace))?)
            }
            None => package.find_routine(&upper),
        };
        if let Some(routine) = declared {
            found.replace(Rc::downgrade(&routine));
            return self.call_routine(&routine, name, call_type, first_argument);
        }
        if let Some(index) = self.host.functions.get_index_of(&upper) {
            let arguments = self.arguments.split_off(first_argument).into_iter();
            let strings = arguments
                .map(|argument| argument.map(|value| self.string(value)).transpose())
                .collect::<Result<Vec<_>>>()?;
            let result = self.host.functions[index](&strings).map_err(|message| error!(40, 900, message))?;
            return Ok(Some(self.adopt(result.into())));
        }
        if let Some(function) = crate::builtins::utility_function(upper.as_bytes()) {
            let mut arguments = self.arguments.split_off(first_argument);
            return function.call(self, &mut arguments).map(Some);
        }
        let Some(program) = self.load_external(name)? else {
            let native = self.process.native_functions.contains(&upper).then(|| "native libraries".into());
            let feature = native.or_else(|| crate::builtins::left_out_utility(upper.as_bytes()));
            return Err(feature.map_or_else(|| error!(43, 1, name), |feature| Unwind::unsupported(&feature)));
        };
        let result = self.call_routine(&program, name, call_type, first_argument)?;
        package.import(&program.code.package);
        Ok(result)
    }

    /// Runs a program or a `::ROUTINE`, whose arguments have been pushed.
    #[inline]
    pub fn call_routine(
        &mut self,
        routine: &Rc<Routine>,
        name: &Name,
        call_type: CallType,
        first_argument: usize,
    ) -> Result<Option<Value>> {
        let activation = Activation {
            routine: Some(routine.clone()),
            ..Activation::new(routine.code.clone(), name.clone(), call_type)
        };
        self.activate(activation, first_argument)
    }

    pub(super) fn interpret(&mut self, text: &RexxString) -> Result<Flow> {
        self.check_stack()?;
        let code = self.interpreted(text)?;
        code.plain();
        self.expose_new_variables();
        self.push_frame(code.clone(), FrameKind::Interpret(self.line()), self.frame().arguments.clone());
        let flow = match self.run_steps(&code, 0) {
            Ok(()) if matches!(code.plain().steps[self.pc as usize].op, Op::End) => Ok(Flow::Next),
            Ok(()) => Ok(Flow::Return(self.returned.take())),
            Err(unwind) => Err(self.located(unwind)),
        };
        self.pop_frame();
        flow
    }

    fn interpreted(&mut self, text: &RexxString) -> Result<Rc<Code>> {
        const MOST_KEPT: usize = 256;
        let body = self.activation().code.clone();
        if let Some(code) = body.interpreted.borrow().get(text) {
            return Ok(code.clone());
        }
        let code = self.load_interpreted(&body, text)?;
        let mut kept = body.interpreted.borrow_mut();
        if kept.len() == MOST_KEPT {
            kept.clear();
        }
        kept.insert(text.clone(), code.clone());
        Ok(code)
    }
}
