//! TRACE.

use std::fmt;

use super::{CallType, FrameKind, Machine};
use crate::code::{Expr, Op, Pc, RareOp, TraceTag};
use crate::condition::{Cause, Place, Result, error};
use crate::name::{Name, name};
use crate::value::Value;

/// What is traced.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct TraceSetting {
    letter: u8,
    is_interactive: bool,
}

impl Default for TraceSetting {
    fn default() -> Self {
        Self { letter: b'N', is_interactive: false }
    }
}

impl TraceSetting {
    /// Returns the setting after an option such as `?R`.
    pub fn changed(self, option: &[u8]) -> Result<Self> {
        let toggles = option.iter().take_while(|byte| **byte == b'?').count();
        let is_toggled = toggles % 2 == 1;
        match option.get(toggles).map(u8::to_ascii_uppercase) {
            None if toggles == 0 => Ok(Self::default()),
            None => Ok(Self { is_interactive: self.is_interactive != is_toggled && self.letter != b'O', ..self }),
            Some(letter) if b"ACEFILNOR".contains(&letter) => {
                Ok(Self { letter, is_interactive: is_toggled && letter != b'O' })
            }
            Some(_) => Err(error!(24, 1, &option[toggles..=toggles])),
        }
    }

    /// Whether any clause has to be looked at before it runs.
    #[inline]
    pub fn shows_clauses(self) -> bool {
        self.shows_all() || self.letter == b'L'
    }

    #[inline]
    pub fn shows_all(self) -> bool {
        self.letter == b'A' || self.shows_results()
    }

    #[inline]
    pub fn shows_results(self) -> bool {
        matches!(self.letter, b'R' | b'I')
    }

    #[inline]
    pub fn shows_intermediates(self) -> bool {
        self.letter == b'I'
    }

    pub fn shows_commands(self) -> bool {
        self.letter == b'C' || self.shows_all()
    }

    pub fn shows_errors(self) -> bool {
        self.letter == b'E' || self.shows_commands()
    }

    pub fn shows_failures(self) -> bool {
        matches!(self.letter, b'F' | b'N') || self.shows_errors()
    }
}

impl fmt::Display for TraceSetting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{}", if self.is_interactive { "?" } else { "" }, char::from(self.letter))
    }
}

/// The state of tracing that no routine has a copy of.
#[derive(Default)]
pub struct Debugger {
    /// The traced step after which to wait for input, and the depth of its frame.
    pause_after: Option<(Pc, usize)>,
    /// Whether a line of input is running. It is not traced.
    is_paused: bool,
    /// Whether that line changed the setting, which ends the pause.
    was_changed: bool,
    /// How many pauses are still to be skipped.
    skips: u64,
    /// Whether the skipped clauses are not even shown.
    is_muted: bool,
    has_prompted: bool,
    /// The extra indent of what a loop works out between passes.
    loop_indent: usize,
}

impl Machine {
    pub(super) fn trace_instruction(&mut self, option: &Expr) -> Result<()> {
        let option = Value::String(self.evaluate_string(option)?);
        let old = self.settings.trace;
        match (option.to_whole(), option.as_string()) {
            (Some(_), _) if !self.debugger.is_paused => return Err(error!(24, 901)),
            (Some(count), _) => {
                (self.debugger.skips, self.debugger.is_muted, self.debugger.was_changed) =
                    (count.unsigned_abs(), count < 0, true)
            }
            // While debugging, only the user changes the setting.
            (_, Some(option)) if self.debugger.is_paused || !old.is_interactive => {
                self.set_trace(old.changed(option.as_bytes())?)
            }
            _ => {}
        }
        Ok(())
    }

    pub fn set_trace(&mut self, setting: TraceSetting) {
        if setting != self.settings.trace {
            self.settings_mut().trace = setting;
        }
        self.debugger.was_changed = true;
        self.debugger.has_prompted &= setting.is_interactive;
        self.needs_attention = true;
    }

    fn is_silent(&self) -> bool {
        self.debugger.is_paused || self.debugger.is_muted && self.debugger.skips > 0
    }

    /// Shows the clause that is about to run, if the setting asks for it.
    pub(super) fn trace_step(&mut self, op: &Op) {
        self.trace_arrival();
        let code = &self.frame().code;
        let clause = code.plain().clauses[self.pc as usize];
        // A clause that a translation added has no text of the user's.
        let is_shown = clause.is_shown && !code.listing.text_of(clause.span).is_empty();
        if is_shown && (self.settings.trace.shows_all() || matches!(op, Op::Label)) {
            self.trace_clause();
        }
    }

    pub(super) fn trace_clause(&mut self) {
        if self.settings.trace.is_interactive && !self.debugger.is_paused {
            self.debugger.pause_after = Some((self.pc, self.frames.len()));
            self.needs_attention = true;
        }
        if self.is_silent() {
            return;
        }
        if self.settings.trace.is_interactive && !self.debugger.has_prompted {
            let source = self.describe(&self.source_string());
            self.write_error_line(&[b"       +++ \"", &source[..], b"\""].concat());
        }
        let code = &self.frame().code;
        let text = code.listing.text_of(code.plain().clauses[self.pc as usize].span);
        let line = Place::layout(self.line(), self.indent(), text);
        self.write_error_line(&line);
    }

    /// Waits for input after a traced clause. Returns its step if the user asks to run it again.
    pub(super) fn pause(&mut self) -> Result<Option<Pc>> {
        let Some((pc, depth)) = self.debugger.pause_after.take().filter(|_| self.settings.trace.is_interactive) else {
            return Ok(None);
        };
        if self.debugger.skips > 0 {
            self.debugger.skips -= 1;
            return Ok(None);
        }
        if !std::mem::replace(&mut self.debugger.has_prompted, true) {
            self.write_error_line(b"+++ Interactive trace. \"Trace Off\" to end debug, ENTER to continue. +++");
        }
        self.debugger.was_changed = false;
        while !self.debugger.was_changed {
            let line = self.read_input_line()?;
            match line.as_bytes() {
                b"" => break,
                b"=" => return Ok(Some(pc).filter(|_| depth == self.frames.len())),
                _ => self.run_debug_input(&line)?,
            }
        }
        Ok(None)
    }

    pub(super) fn untraced<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let was_paused = std::mem::replace(&mut self.debugger.is_paused, true);
        let result = action(self);
        self.debugger.is_paused = was_paused;
        result
    }

    fn run_debug_input(&mut self, line: &Name) -> Result<()> {
        let outcome = self.untraced(|machine| machine.interpret(line)).map_err(|unwind| self.located(unwind));
        match outcome.map_err(|unwind| *unwind.0) {
            Ok(_) => Ok(()),
            Err(Cause::Error(condition)) => {
                for (number, text) in condition.numbered_messages() {
                    self.write_error_line(
                        &[format!("+++ Interactive trace.  Error {number}:  ").as_bytes(), &text].concat(),
                    );
                }
                Ok(())
            }
            Err(cause) => Err(cause.into()),
        }
    }

    /// Shows that a routine or method has started, if its first clauses are traced.
    fn trace_arrival(&mut self) {
        let (frame, activation) = (self.frame(), self.activation());
        let earlier = &frame.code.plain().steps[..self.pc as usize];
        let is_at_start = earlier.iter().all(|step| {
            matches!(&step.op, Op::Expose(_)) || matches!(&step.op, Op::Rare(op) if matches!(**op, RareOp::Trace(_)))
        });
        let is_called = !matches!(activation.call_type, CallType::Command | CallType::Requires);
        if is_at_start && is_called && !activation.is_announced && matches!(frame.kind, FrameKind::Activation) {
            self.activations.last_mut().into_iter().for_each(|activation| activation.is_announced = true);
            self.announce(">I>");
        }
    }

    fn announce(&mut self, prefix: &str) {
        let activation = self.activation();
        let quoted = |name: &Name| [b"\"", name.as_bytes(), b"\""].concat();
        let what = match activation
            .method
            .as_ref()
            .map(|method| method.scope.upgrade().map_or_else(|| name(".NIL"), |scope| scope.id.clone()))
        {
            Some(scope) => [b"Method ", &quoted(&activation.name)[..], b" with scope ", &quoted(&scope)].concat(),
            None => [b"Routine ", &quoted(&activation.name)[..]].concat(),
        };
        let line =
            [b"       ", prefix.as_bytes(), b" ", &what, b" in package ", &quoted(&activation.code.package.name), b"."]
                .concat();
        if !self.is_silent() {
            self.write_error_line(&line);
        }
    }

    /// Ends the tracing of the frame that is returning.
    pub(super) fn trace_departure(&mut self) {
        self.debugger.pause_after = None;
        if self.activation().is_announced
            && matches!(self.frame().kind, FrameKind::Activation)
            && self.settings.trace.shows_clauses()
        {
            self.announce("<I<");
        }
    }

    /// Shows `"text"` after a prefix, whatever the setting.
    pub(super) fn trace_line(&mut self, prefix: &str, text: impl AsRef<[u8]>) {
        self.trace_labelled(prefix, b"", text.as_ref());
    }

    fn trace_labelled(&mut self, prefix: &str, label: &[u8], text: &[u8]) {
        if !self.is_silent() {
            let margin = format!("       {prefix}   {:1$}", "", 2 * (self.indent() + self.debugger.loop_indent));
            self.write_error_line(&[margin.as_bytes(), label, b"\"", text, b"\""].concat());
        }
    }

    fn trace_value(&mut self, prefix: &str, label: &[u8], value: &Value) -> Result<()> {
        let text = self.describe(value);
        self.trace_labelled(prefix, label, &text);
        Ok(())
    }

    #[cold]
    pub(super) fn trace_result(&mut self, value: &Value) -> Result<()> {
        if self.settings.trace.shows_results() { self.trace_value(">>>", b"", value) } else { Ok(()) }
    }

    #[cold]
    pub(super) fn trace_intermediate(&mut self, prefix: &str, label: Option<&[u8]>, value: &Value) -> Result<()> {
        if !self.settings.trace.shows_intermediates() {
            return Ok(());
        }
        self.trace_value(prefix, &label.map(|label| [label, b" => "].concat()).unwrap_or_default(), value)
    }

    #[cold]
    pub(super) fn trace_assignment(&mut self, symbol: &Name, value: &Value) -> Result<()> {
        if self.settings.trace.shows_intermediates() {
            self.trace_value(">=>", &[symbol.as_bytes(), b" <= "].concat(), value)
        } else {
            Ok(())
        }
    }

    pub(super) fn trace_omitted(&mut self) -> Result<()> {
        if self.needs_attention { self.trace_intermediate(">A>", None, &name("").into()) } else { Ok(()) }
    }

    pub(super) fn trace_tagged(&mut self, tag: &TraceTag, value: &Value) -> Result<()> {
        match tag {
            TraceTag::Result => self.trace_result(value),
            TraceTag::Keyword(keyword) if self.settings.trace.shows_results() => {
                self.trace_value(">K>", format!("\"{keyword}\" => ").as_bytes(), value)
            }
            TraceTag::Keyword(_) => Ok(()),
            TraceTag::Intermediate(prefix, label) => {
                self.trace_intermediate(prefix, label.as_ref().map(Name::as_bytes), value)
            }
        }
    }

    /// Runs something that TRACE indents like the body of the current loop.
    #[inline(always)]
    pub(super) fn within_loop<T>(&mut self, action: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.debugger.loop_indent, 1);
        let result = action(self);
        self.debugger.loop_indent = outer;
        result
    }
}
