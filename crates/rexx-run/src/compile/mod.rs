//! Turns a syntax tree into steps.

mod block;
mod expression;
mod instruction;
mod template;

use rexx_parse::ast::{Instruction, InstructionKind, Span};

use crate::code::{Clause, Code, Op, Pc, RareOp, Step, Steps, Syntax};
use crate::name::{Map, Name, name};
use crate::variables::Slot;

pub use expression::{compound, literal};
pub use instruction::condition_name;

/// Lists the labels of a body. Of two with one name, the first counts.
pub fn labels(syntax: &Syntax) -> Map<Name, ()> {
    let mut labels = Map::default();
    let Syntax::Instructions(instructions) = syntax else { return labels };
    let mut pending: Vec<&Instruction> = instructions.iter().collect();
    while let Some(instruction) = pending.pop() {
        match &instruction.kind {
            InstructionKind::Label(label) => drop(labels.insert(name(&label.value), ())),
            InstructionKind::Do(block) => pending.extend(&block.instructions),
            InstructionKind::If(chain) => {
                pending.extend(chain.branches.iter().map(|branch| &branch.instruction));
                pending.extend(chain.otherwise.iter().map(|branch| &branch.instruction));
            }
            InstructionKind::Select(select) => {
                pending.extend(select.whens.iter().map(|branch| &branch.instruction));
                pending.extend(select.otherwise.iter().flat_map(|branch| &branch.instructions));
            }
            _ => {}
        }
    }
    labels
}

pub fn compile(code: &Code, is_traced: bool) -> Steps {
    let output = Steps { entries: vec![Pc::MAX; code.names.labels.len()], ..Steps::default() };
    let mut compiler = Compiler { code, is_traced, output, depth: 0, blocks: Vec::new() };
    match &code.syntax {
        Syntax::Instructions(instructions) => compiler.instructions(instructions),
        Syntax::Expression(value) => drop(compiler.emit(Op::Return(Some(compiler.result(value))), code.span)),
    }
    let end = compiler.output.clauses.last().map_or(code.span, |clause| clause.span);
    compiler.emit_hidden(Op::End, end);
    if !is_traced {
        skip_idle_steps(&mut compiler.output.steps);
    }
    compiler.output
}

struct Compiler<'a> {
    code: &'a Code,
    is_traced: bool,
    output: Steps,
    depth: u16,
    /// The open DO and SELECT blocks, outermost first.
    blocks: Vec<block::Block>,
}

impl Compiler<'_> {
    /// Returns the number that the next step will have.
    fn here(&self) -> Pc {
        self.output.steps.len() as Pc
    }

    fn step(&mut self, pc: Pc) -> &mut Step {
        &mut self.output.steps[pc as usize]
    }

    fn emit(&mut self, op: Op, span: Span) -> Pc {
        let names_variables_later = matches!(&op, Op::Rare(op) if matches!(**op, RareOp::Interpret(_) | RareOp::CallValue(..) | RareOp::Trace(_)));
        self.code.names.may_read_sigl.update(|may| may || names_variables_later);
        let pc = self.here();
        let line = self.code.listing.line_of(span.start);
        self.output.steps.push(Step { op, next: pc + 1, other: pc });
        self.output.clauses.push(Clause { span, line, depth: self.depth, is_shown: true });
        pc
    }

    fn emit_hidden(&mut self, op: Op, span: Span) -> Pc {
        let pc = self.emit(op, span);
        self.output.clauses[pc as usize].is_shown = false;
        pc
    }

    fn slot(&self, variable: &str) -> Slot {
        self.code.names.may_read_sigl.update(|may| may || variable == "SIGL");
        self.code.names.variables.borrow_mut().slot(name(variable))
    }
}

impl From<RareOp> for Op {
    fn from(op: RareOp) -> Self {
        Self::Rare(Box::new(op))
    }
}

/// Points each step past the labels, THENs, ENDs and jumps that only TRACE has a use for.
fn skip_idle_steps(steps: &mut [Step]) {
    // An idle step only ever leads forward, so one pass from the end settles them all.
    let mut landing: Vec<Pc> = (0..steps.len() as Pc).collect();
    for (pc, step) in steps.iter().enumerate().rev() {
        if matches!(step.op, Op::Pass | Op::Label) {
            landing[pc] = landing[step.next as usize];
        }
    }
    for step in steps {
        let may_start_tracing = matches!(&step.op, Op::Rare(op) if matches!(**op, RareOp::Trace(_)));
        if !may_start_tracing && !matches!(step.op, Op::End) {
            step.next = landing[step.next as usize];
            step.other = landing[step.other as usize];
        }
    }
}
