//! Assignment targets, and the instructions that list variables.

use rexx_full::Operator;
use rexx_lex::SymbolKind;

use super::cursor::EQUAL;
use super::{Number, Parser, Result};
use crate::ast::{Expr, InstructionKind, ListedVariable, MessageChain, Parameter, Symbol, Target, UseArg};
use crate::elements::Category;
use crate::exposure::Exposure;
use crate::token::Kind;

impl Parser<'_> {
    /// Consumes the next token, which is known to be a symbol and has to be a variable.
    pub(super) fn variable(&mut self) -> Result<Symbol> {
        if self.kind().is_variable() {
            return Ok(self.symbol());
        }
        Err(self.error(if self.word().starts_with('.') { (31, 3) } else { (31, 2) }))
    }

    pub(super) fn assigned_variable(&mut self) -> Result<Symbol> {
        self.role().is_assigned = true;
        self.variable()
    }

    /// Reads a variable or a message term.
    pub(super) fn target(&mut self, missing: Number) -> Result<Target> {
        let start = self.at;
        if let Some(chain) = self.message_term()? {
            return Ok(self.message_target(chain, start));
        }
        self.require(self.kind().is_symbol(), missing)?;
        self.assigned_variable().map(Target::Variable)
    }

    /// Makes a target of a message term that began at the token `start`.
    pub(super) fn message_target(&mut self, chain: Box<MessageChain>, start: usize) -> Target {
        self.tokens[start].role.is_assigned =
            matches!(&chain.receiver, Expr::Symbol(symbol) if symbol.kind.is_variable());
        Target::Message(chain)
    }

    /// Reads the rest of the clause as one or more variables, each perhaps in parentheses.
    pub(super) fn variable_list(&mut self, missing: Number) -> Result<Vec<ListedVariable>> {
        let mut variables = Vec::new();
        while variables.is_empty() || !self.at_end() {
            let is_indirect = self.eat(Kind::LeftParen);
            self.require(self.kind().is_symbol(), if is_indirect { (20, 906) } else { missing })?;
            variables.push(ListedVariable { variable: self.assigned_variable()?, is_indirect });
            if is_indirect && !self.eat(Kind::RightParen) {
                return Err(self.error(if self.at_end() { (46, 901) } else { (46, 1) }));
            }
        }
        Ok(variables)
    }

    pub(super) fn upper(&mut self) -> Result<Vec<ListedVariable>> {
        const MISSING: Number = (20, 929);
        self.variable_list(MISSING).map_err(|error| match (error.code().major, error.code().minor) {
            MISSING => self.error_naming(MISSING, &["UPPER"]),
            _ => error,
        })
    }

    pub(super) fn procedure(&mut self) -> Result<Vec<ListedVariable>> {
        if self.eat_subkeyword("EXPOSE") {
            return self.variable_list((20, 902));
        }
        self.expect_end((25, 17))?;
        Ok(Vec::new())
    }

    pub(super) fn expose(&mut self) -> Result<Vec<ListedVariable>> {
        self.refuse_in_interpret((99, 908))?;
        self.require_first_clause((99, 907))?;
        let variables = self.variable_list((20, 902))?;
        for token in &mut self.tokens {
            token.role.is_exposed = self.body.is_method;
        }
        let direct = variables.iter().filter(|listed| !listed.is_indirect);
        self.body.exposure = Exposure::Only(direct.map(|listed| listed.variable.name.clone()).collect());
        Ok(variables)
    }

    pub(super) fn use_instruction(&mut self) -> Result<InstructionKind> {
        if self.eat_subkeyword("LOCAL") {
            return self.use_local().map(InstructionKind::UseLocal);
        }
        let strict = self.eat_subkeyword("STRICT");
        self.require(self.at_word("ARG"), if strict { (25, 929) } else { (25, 905) })?;
        self.subkeyword();
        let mut list = Box::new(UseArg { strict, ..UseArg::default() });
        while !self.at_end() {
            if self.at_word("...") {
                self.bump_as(Category::Ellipsis);
                self.expect_end((99, 930))?;
                list.has_ellipsis = true;
            } else {
                let is_omitted = self.kind() == Kind::Comma;
                list.parameters.push(if is_omitted { None } else { Some(self.parameter()?) });
                self.eat(Kind::Comma);
            }
        }
        Ok(InstructionKind::UseArg(list))
    }

    fn parameter(&mut self) -> Result<Parameter> {
        let by_reference = matches!(self.kind(), Kind::Operator(Operator::Greater | Operator::Less));
        let target = if by_reference {
            let reference = self.reference((20, 931))?;
            self.tokens[self.at - 1].role.is_assigned = true;
            self.require(self.kind() != EQUAL, (99, 950))?;
            Target::Variable(reference.variable)
        } else {
            self.target((89, 1))?
        };
        let default = if self.eat(EQUAL) { Some(self.required_constant_term((35, 930))?) } else { None };
        let extra = if default.is_some() { (35, 930) } else { (46, 902) };
        self.require(matches!(self.kind(), Kind::Comma | Kind::End), extra)?;
        Ok(Parameter { target, by_reference, default })
    }

    fn use_local(&mut self) -> Result<Vec<Symbol>> {
        self.refuse_in_interpret((99, 915))?;
        self.require_first_clause((99, 910))?;
        let mut locals = Vec::new();
        while !self.at_end() {
            self.require(self.kind().is_symbol(), (20, 927))?;
            self.require(self.kind() != Kind::Symbol(SymbolKind::Compound), (99, 948))?;
            locals.push(self.assigned_variable()?);
        }
        self.body.exposure = Exposure::AllBut(locals.iter().map(|local| local.name.clone()).collect());
        Ok(locals)
    }

    fn require_first_clause(&self, number: Number) -> Result<()> {
        if self.body.clauses_begun == 1 { Ok(()) } else { Err(self.clause_error(number)) }
    }
}
