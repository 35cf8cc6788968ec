//! Condition traps and RAISE.

use super::{Number, Parser, Result};
use crate::ast::{Condition, Departure, InstructionKind, Name, Raise, Trap, TrapMethod};
use crate::elements::Subcategory;

impl Parser<'_> {
    /// Reads the rest of CALL or SIGNAL, from ON or OFF.
    pub(super) fn trap(&mut self, method: TrapMethod) -> Result<InstructionKind> {
        let is_on = self.at_word("ON");
        let word = self.subkeyword().expect_word(if is_on { (20, 911) } else { (20, 912) })?;
        let (unknown, not_name, subcategory) = match method {
            TrapMethod::Call => (if is_on { (25, 1) } else { (25, 2) }, (25, 914), Subcategory::ExternalSubroutine),
            TrapMethod::Signal => (if is_on { (25, 3) } else { (25, 4) }, (25, 915), Subcategory::Label),
        };
        let can_call = matches!(&*word, "ANY" | "ERROR" | "FAILURE" | "HALT" | "NOTREADY" | "USER");
        self.require(can_call || method == TrapMethod::Signal, unknown)?;
        let condition = self.condition(unknown)?;

        let handler = if !is_on {
            self.expect_end((21, 904))?;
            None
        } else if self.eat_subkeyword("NAME") {
            let name = self.name_as(subcategory, (19, 3))?;
            self.expect_end((21, 903))?;
            Some(name)
        } else {
            self.expect_end(not_name)?;
            let last_word = self.tokens[self.at - 1];
            Some(Name { value: self.value_of(last_word), is_string: false, span: last_word.span })
        };
        Ok(InstructionKind::Trap(Box::new(Trap { method, condition, handler })))
    }

    pub(super) fn raise(&mut self) -> Result<Box<Raise>> {
        let mut raise = Box::<Raise>::default();
        let word = self.expect_word((20, 914))?;
        self.require(word != "ANY", (25, 906))?;
        if !self.eat_subkeyword("PROPAGATE") {
            raise.condition = Some(self.condition((25, 906))?);
        }
        if matches!(raise.condition, Some(Condition::Error | Condition::Failure | Condition::Syntax)) {
            raise.code = Some(self.required_constant_term((35, 1))?);
        }
        while !self.at_end() {
            match &*self.word() {
                "DESCRIPTION" => {
                    self.require(raise.description.is_none(), (25, 908))?;
                    raise.description = Some(self.subkeyword().required_constant_term((35, 922))?);
                }
                "ADDITIONAL" | "ARRAY" if raise.additional.is_some() || raise.array.is_some() => {
                    return Err(self.error((25, 909)));
                }
                "ADDITIONAL" => raise.additional = Some(self.subkeyword().required_constant_term((35, 923))?),
                "ARRAY" => raise.array = Some(self.array_phrase()?),
                "RETURN" | "EXIT" => {
                    self.require(raise.departure.is_none(), (25, 911))?;
                    raise.departure = self.choice(&[("RETURN", Departure::Return), ("EXIT", Departure::Exit)]);
                    raise.result = self.constant_term()?;
                }
                _ => return Err(self.error((25, 907))),
            }
        }
        Ok(raise)
    }

    fn condition(&mut self, unknown: Number) -> Result<Condition> {
        if self.eat_subkeyword("USER") {
            return Ok(Condition::User(self.symbol_as(Subcategory::UserCondition, (20, 915))?.name));
        }
        let condition = self.required(condition_named(&self.word()), unknown)?;
        self.subkeyword();
        Ok(condition)
    }
}

/// Returns the condition that one word names.
pub(super) fn condition_named(word: &str) -> Option<Condition> {
    Some(match word {
        "ANY" => Condition::Any,
        "ERROR" => Condition::Error,
        "FAILURE" => Condition::Failure,
        "HALT" => Condition::Halt,
        "LOSTDIGITS" => Condition::LostDigits,
        "NOMETHOD" => Condition::NoMethod,
        "NOSTRING" => Condition::NoString,
        "NOTREADY" => Condition::NotReady,
        "NOVALUE" => Condition::NoValue,
        "SYNTAX" => Condition::Syntax,
        _ => return None,
    })
}
