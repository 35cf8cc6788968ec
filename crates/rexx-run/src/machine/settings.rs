//! The settings that an internal routine inherits, and that its RETURN restores.
//!
//! A call copies nothing: the settings are saved only when a routine first changes them.

use std::mem;
use std::rc::Rc;
use std::time::Instant;

use super::{Machine, TraceSetting};
use crate::code::Redirections;
use crate::condition::Trapped;
use crate::name::{Map, Name, name};
use crate::number;
use crate::package::Package;

#[derive(Clone)]
pub struct Settings {
    pub numeric: number::Settings,
    /// Whole numbers of smaller magnitude are exact under DIGITS and FUZZ.
    pub int_limit: u64,
    pub traps: Vec<Trap>,
    /// The conditions that `::OPTIONS` turns into errors.
    pub escalated: Vec<Name>,
    /// Whether anything depends on LOSTDIGITS, which is costly to look for.
    pub watches_lost_digits: bool,
    pub trapped: Option<Rc<Trapped>>,
    /// The current environment, then the previous one.
    pub environments: [Name; 2],
    /// What `ADDRESS ... WITH` set up for each environment, by its upper-case name.
    pub redirections: Map<Name, Rc<Redirections>>,
    pub trace: TraceSetting,
    pub elapsed_since: Option<Instant>,
    /// The value of `.rs`.
    pub command_status: Option<i64>,
    /// The depth of the frame that made these settings.
    pub(super) owner: usize,
    /// The serial of the package whose defaults they still are, or 0.
    defaults_of: u64,
}

#[derive(Clone)]
pub struct Trap {
    pub condition: Name,
    pub handler: Name,
    pub by_call: bool,
    /// Whether its handler is running.
    pub is_delayed: bool,
}

const DEFAULT_ENVIRONMENT: &str = if cfg!(windows) { "CMD" } else { "sh" };

impl Default for Settings {
    fn default() -> Self {
        let environment = name(DEFAULT_ENVIRONMENT);
        Self {
            numeric: number::Settings::DEFAULT,
            int_limit: 1_000_000_000,
            traps: Vec::new(),
            escalated: Vec::new(),
            watches_lost_digits: false,
            trapped: None,
            environments: [environment.clone(), environment],
            redirections: Map::default(),
            trace: TraceSetting::default(),
            elapsed_since: None,
            command_status: None,
            owner: 0,
            defaults_of: 0,
        }
    }
}

impl Settings {
    pub fn set_numeric(&mut self, numeric: number::Settings) {
        self.numeric = numeric;
        self.int_limit = 10_u64.pow(numeric.digits.saturating_sub(numeric.fuzz).min(18));
    }

    /// Returns whether a whole number needs no rounding, even in a comparison.
    #[inline(always)]
    pub fn is_exact(&self, number: i64) -> bool {
        // One comparison, since a number below the lower limit wraps around.
        (number as u64).wrapping_add(self.int_limit - 1) < 2 * self.int_limit - 1
    }

    /// Returns the trap that would take `condition`.
    pub fn trap_for(&self, condition: &[u8]) -> Option<&Trap> {
        const SIGNAL_ONLY: [&[u8]; 5] = [b"SYNTAX", b"NOVALUE", b"LOSTDIGITS", b"NOMETHOD", b"NOSTRING"];
        let named = |wanted: &[u8]| self.traps.iter().find(|trap| trap.condition.as_bytes() == wanted);
        named(condition).or_else(|| named(b"ANY").filter(|trap| !(trap.by_call && SIGNAL_ONLY.contains(&condition))))
    }

    /// Returns whether raising `condition` would have any effect.
    pub fn heeds(&self, condition: &str) -> bool {
        self.trap_for(condition.as_bytes()).is_some()
            || self.escalated.iter().any(|name| name.as_bytes() == condition.as_bytes())
    }

    /// Turns the trap for `condition` off, and then on again if there is a `handler`.
    pub fn set_trap(&mut self, condition: &Name, handler: Option<&Name>, by_call: bool) {
        self.traps.retain(|trap| trap.condition != *condition);
        self.escalated.retain(|escalated| escalated != condition && *condition != "ANY");
        self.traps.extend(handler.map(|handler| Trap {
            condition: condition.clone(),
            handler: handler.clone(),
            by_call,
            is_delayed: false,
        }));
        self.watches_lost_digits = self.heeds("LOSTDIGITS");
    }
}

impl Machine {
    /// Returns the settings for changing, until the current routine returns.
    pub fn settings_mut(&mut self) -> &mut Settings {
        if self.settings.owner != self.depth {
            self.saved_settings.push(self.settings.clone());
            self.settings.owner = self.depth;
        }
        self.settings.defaults_of = 0;
        &mut self.settings
    }

    /// Gives a new program, routine or method the settings of its package.
    #[inline]
    pub(super) fn reset_settings(&mut self, package: &Package, is_method: bool) {
        if self.settings.defaults_of != package.serial {
            self.load_defaults(package, is_method);
        }
    }

    fn load_defaults(&mut self, package: &Package, is_method: bool) {
        let options = &package.options;
        let mut settings =
            Settings { owner: self.depth, defaults_of: package.serial, trace: options.trace, ..Settings::default() };
        settings.set_numeric(options.numeric);
        if !options.escalated.is_empty() {
            settings.escalated.clone_from(&options.escalated);
            settings.watches_lost_digits = settings.heeds("LOSTDIGITS");
        }
        if options.inherits_numeric && self.depth > 1 {
            settings.set_numeric(self.settings.numeric);
            settings.defaults_of = 0;
        }
        let inherited = &self.settings.environments[0];
        if !is_method && *inherited != DEFAULT_ENVIRONMENT {
            settings.environments.fill(inherited.clone());
            settings.defaults_of = 0;
        }
        if settings.trace.shows_clauses() {
            settings.defaults_of = 0;
            self.needs_attention = true;
        }
        self.saved_settings.push(mem::replace(&mut self.settings, settings));
    }

    /// Undoes whatever the frame that is returning changed.
    #[inline]
    pub(super) fn restore_settings(&mut self) {
        if self.settings.owner == self.depth
            && let Some(saved) = self.saved_settings.pop()
        {
            self.needs_attention |= saved.trace.shows_clauses();
            self.settings = saved;
        }
    }
}
