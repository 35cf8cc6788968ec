//! Compiles the instructions that are one step each.

use std::rc::Rc;

use rexx_parse::ast::{self, InstructionKind as Kind};

use super::Compiler;
use crate::code::{
    Address, Endpoint, Expose, Expr, Forward, Listed, Op, Parameter, Pc, Procedure, Raise, RareOp, Redirection, Target,
    TraceTag, UseArg,
};
use crate::name::{Name, name};
use crate::value::Value;

/// Returns the name that CONDITION('C') gives.
pub fn condition_name(condition: &ast::Condition) -> Name {
    name(match condition {
        ast::Condition::Error => "ERROR",
        ast::Condition::Failure => "FAILURE",
        ast::Condition::Halt => "HALT",
        ast::Condition::LostDigits => "LOSTDIGITS",
        ast::Condition::NoMethod => "NOMETHOD",
        ast::Condition::NoString => "NOSTRING",
        ast::Condition::NotReady => "NOTREADY",
        ast::Condition::NoValue => "NOVALUE",
        ast::Condition::Syntax => "SYNTAX",
        ast::Condition::User(user) => return name(format!("USER {user}")),
        _ => "ANY",
    })
}

fn constant(text: impl Into<Value>) -> Expr {
    Expr::constant(text.into())
}

impl Compiler<'_> {
    pub(super) fn instructions(&mut self, instructions: &[ast::Instruction]) {
        for instruction in instructions {
            self.instruction(instruction);
        }
    }

    pub(super) fn instruction(&mut self, instruction: &ast::Instruction) {
        let span = instruction.span;
        let op = match &instruction.kind {
            Kind::If(chain) => return self.if_chain(chain),
            Kind::Select(select) => return self.select(select, span),
            Kind::Do(block) => return self.do_block(block, span),
            Kind::Leave(label) => return self.leave(label.as_ref(), false, span),
            Kind::Iterate(label) => return self.leave(label.as_ref(), true, span),
            Kind::Label(label) => self.label(label),
            other => self.simple_instruction(other),
        };
        self.emit(op, span);
    }

    fn label(&mut self, label: &ast::Name) -> Op {
        let here = self.here();
        if let Some(index) = self.code.names.labels.get_index_of(&name(&label.value)) {
            self.output.entries[index] = self.output.entries[index].min(here);
        }
        Op::Label
    }

    fn simple_instruction(&self, kind: &Kind) -> Op {
        let optional = |expression: &Option<ast::Expr>| expression.as_ref().map(|expression| self.result(expression));
        match kind {
            Kind::Assignment(assignment) => self.assignment(assignment),
            Kind::Message(chain) => Op::Message(Box::new(self.messages(chain, false))),
            Kind::Call(call) => match &call.callee {
                ast::Callee::Named(routine) => Op::Call(Box::new(self.call(routine, &call.arguments))),
                ast::Callee::Dynamic(routine) => {
                    RareOp::CallValue(self.result(routine), self.arguments(&call.arguments)).into()
                }
            },
            Kind::Return(value) => Op::Return(optional(value)),
            Kind::Say(value) => Op::Say(optional(value)),
            Kind::Nop => Op::Pass,
            Kind::Parse(parse) => Op::Parse(Box::new(self.parse(parse))),
            Kind::UseArg(arguments) => Op::UseArg(Box::new(self.use_arg(arguments))),
            Kind::Procedure(exposed) => Op::Procedure(Box::new(self.procedure(exposed))),
            Kind::Expose(variables) => Op::Expose(Box::new(Expose {
                variables: self.listed(variables),
                cached_for: Default::default(),
                fields: Default::default(),
            })),
            Kind::Command(command) => RareOp::Address(Address {
                environment: None,
                command: Some(self.expression(command)),
                redirections: None,
            })
            .into(),
            Kind::Address(address) => RareOp::Address(self.address(address)).into(),
            Kind::Drop(variables) => RareOp::Drop(self.listed(variables)).into(),
            Kind::Upper(variables) => RareOp::Upper(self.listed(variables)).into(),
            Kind::UseLocal(variables) => {
                RareOp::UseLocal(variables.iter().map(|variable| self.slot(&variable.name)).collect()).into()
            }
            Kind::Exit(value) => RareOp::Exit(optional(value)).into(),
            Kind::Forward(forward) => RareOp::Forward(self.forward(forward)).into(),
            Kind::Guard { when, .. } => RareOp::Guard(when.as_ref().map(|test| self.keyword("WHEN", test))).into(),
            Kind::Interpret(text) => RareOp::Interpret(self.result(text)).into(),
            Kind::Numeric(numeric) => self.numeric(numeric).into(),
            Kind::Options(words) => RareOp::Options(self.result(words)).into(),
            Kind::Push(line) => RareOp::Push(optional(line)).into(),
            Kind::Queue(line) => RareOp::Queue(optional(line)).into(),
            Kind::Raise(raise) => RareOp::Raise(self.raise(raise)).into(),
            Kind::Reply(_) => RareOp::Unsupported("concurrency (REPLY)").into(),
            Kind::Signal(label) => RareOp::Signal(name(&label.value)).into(),
            Kind::SignalValue(label) => RareOp::SignalValue(self.keyword("VALUE", label)).into(),
            Kind::Trace(ast::TraceSetting::Option(option)) => RareOp::Trace(constant(&*option.value)).into(),
            Kind::Trace(ast::TraceSetting::Skip(count)) => RareOp::Trace(constant(*count)).into(),
            Kind::Trace(_) => RareOp::Trace(constant("")).into(),
            Kind::TraceValue(option) => RareOp::Trace(self.keyword("VALUE", option)).into(),
            Kind::Trap(trap) => RareOp::Trap {
                condition: condition_name(&trap.condition),
                handler: trap.handler.as_ref().map(|label| name(&label.value)),
                by_call: trap.method == ast::TrapMethod::Call,
            }
            .into(),
            _ => RareOp::Unsupported("this instruction").into(),
        }
    }

    fn assignment(&self, assignment: &ast::Assignment) -> Op {
        let mut value = self.expression(&assignment.value);
        if let Some(operator) = assignment.operator {
            let current = match &assignment.target {
                ast::Target::Variable(symbol) => self.symbol(symbol),
                ast::Target::Message(chain) => Expr::Messages(Box::new(self.messages(chain, false))),
            };
            value = self.operation(current, vec![(operator, value)]);
        }
        match (self.target(&assignment.target), value) {
            (target @ Target::Message(_), value) => {
                Op::Assign(target, self.traced(TraceTag::Intermediate(">A>", None), value))
            }
            (target, Expr::Concatenation(run)) if may_be_same(&target, &run.first) => Op::Append(target, run),
            (Target::Variable(slot), value) if value.is_text() => Op::SetText(slot, value),
            (Target::Variable(slot), value) => Op::Set(slot, value),
            (target, value) => Op::Assign(target, self.traced(TraceTag::Result, value)),
        }
    }

    fn listed(&self, variables: &[ast::ListedVariable]) -> Box<[Listed]> {
        let entry = |listed: &ast::ListedVariable| Listed {
            target: self.untraced_target(&listed.variable),
            is_indirect: listed.is_indirect,
        };
        variables.iter().map(entry).collect()
    }

    fn procedure(&self, exposed: &[ast::ListedVariable]) -> Procedure {
        let labels = self.output.steps.iter().rev().take_while(|step| matches!(step.op, Op::Label)).count();
        let (mut slots, mut others) = (Vec::new(), Vec::new());
        for listed in self.listed(exposed) {
            if let Target::Variable(slot) | Target::Stem(slot) = listed.target {
                slots.push(slot);
            }
            if listed.is_indirect || matches!(listed.target, Target::Compound(_)) {
                others.push(listed);
            }
        }
        Procedure {
            first_label: self.here() - labels as Pc,
            slots: slots.into(),
            others: others.into(),
            lists: Default::default(),
        }
    }

    fn use_arg(&self, arguments: &ast::UseArg) -> UseArg {
        let compile = |parameter: &ast::Parameter| Parameter {
            target: self.target(&parameter.target),
            alias: match &parameter.target {
                ast::Target::Variable(symbol) if parameter.by_reference => Some(self.slot(&symbol.name)),
                _ => None,
            },
            default: parameter.default.as_ref().map(|default| self.result(default)),
        };
        let parameters: Box<[_]> =
            arguments.parameters.iter().map(|parameter| parameter.as_ref().map(compile)).collect();
        let last_required = parameters
            .iter()
            .rposition(|parameter| parameter.as_ref().is_some_and(|parameter| parameter.default.is_none()));
        UseArg {
            parameters,
            strict: arguments.strict,
            required: last_required.map_or(0, |index| index + 1),
            has_ellipsis: arguments.has_ellipsis,
        }
    }

    fn address(&self, address: &ast::Address) -> Address {
        let compile = |keyword, redirection: &ast::Redirection| Redirection {
            mode: redirection.mode,
            endpoint: match &redirection.endpoint {
                ast::Endpoint::Stem(stem) => Endpoint::Stem(name(stem.name.as_str())),
                ast::Endpoint::Stream(stream) => Endpoint::Stream(self.keyword(keyword, stream)),
                ast::Endpoint::Using(object) => Endpoint::Using(self.keyword(keyword, object)),
                _ => Endpoint::Normal,
            },
        };
        Address {
            environment: address.environment.as_ref().map(|environment| match environment {
                ast::Environment::Named(environment) => constant(&*environment.value),
                ast::Environment::Value(environment) => self.result(environment),
            }),
            command: address.command.as_ref().map(|command| self.expression(command)),
            redirections: address.with.as_ref().map(|with| {
                Rc::new([("INPUT", &with.input), ("OUTPUT", &with.output), ("ERROR", &with.error)].map(
                    |(keyword, redirection)| redirection.as_ref().map(|redirection| compile(keyword, redirection)),
                ))
            }),
        }
    }

    fn numeric(&self, numeric: &ast::Numeric) -> RareOp {
        match numeric {
            ast::Numeric::Digits(digits) => {
                RareOp::Digits(digits.as_ref().map(|digits| self.keyword("DIGITS", digits)))
            }
            ast::Numeric::Fuzz(fuzz) => RareOp::Fuzz(fuzz.as_ref().map(|fuzz| self.keyword("FUZZ", fuzz))),
            ast::Numeric::Form(form) => RareOp::Form(
                form.map(|form| constant(if form == ast::Form::Engineering { "ENGINEERING" } else { "SCIENTIFIC" })),
            ),
            ast::Numeric::FormValue(form) => RareOp::Form(Some(self.keyword("FORM", form))),
            _ => RareOp::Unsupported("this NUMERIC setting"),
        }
    }

    fn optional_keyword(&self, keyword: &'static str, expression: &Option<ast::Expr>) -> Option<Expr> {
        expression.as_ref().map(|expression| self.keyword(keyword, expression))
    }

    fn array_option(&self, items: &Option<ast::Arguments>) -> Option<Expr> {
        items.as_ref().map(|items| self.traced(TraceTag::Keyword("ARRAY"), Expr::Array(self.arguments(items))))
    }

    fn raise(&self, raise: &ast::Raise) -> Raise {
        let keyword = match raise.condition {
            Some(ast::Condition::Error) => "ERROR",
            Some(ast::Condition::Failure) => "FAILURE",
            _ => "SYNTAX",
        };
        Raise {
            condition: raise.condition.as_ref().map(condition_name),
            code: self.optional_keyword(keyword, &raise.code),
            description: self.optional_keyword("DESCRIPTION", &raise.description),
            additional: self
                .optional_keyword("ADDITIONAL", &raise.additional)
                .or_else(|| self.array_option(&raise.array)),
            result: self.optional_keyword("RESULT", &raise.result),
            returns: raise.departure == Some(ast::Departure::Return),
        }
    }

    fn forward(&self, forward: &ast::Forward) -> Forward {
        Forward {
            to: self.optional_keyword("TO", &forward.to),
            message: self.optional_keyword("MESSAGE", &forward.message),
            class: self.optional_keyword("CLASS", &forward.class),
            arguments: self
                .optional_keyword("ARGUMENTS", &forward.arguments)
                .or_else(|| self.array_option(&forward.array)),
            continues: forward.continues,
        }
    }
}

fn may_be_same(target: &Target, expression: &Expr) -> bool {
    match (target, expression) {
        (Target::Variable(assigned), Expr::Variable(read)) => assigned == read,
        (Target::Compound(assigned), Expr::Compound(read)) => assigned.stem == read.stem,
        _ => false,
    }
}
