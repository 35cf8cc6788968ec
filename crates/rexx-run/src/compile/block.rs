//! Compiles IF, SELECT and DO into tests and jumps.

use std::rc::Rc;

use rexx_parse::ast::{self, Span};

use super::Compiler;
use crate::code::{Expr, Loop, Op, Pc, RareOp, Repetitor, SelectCase, Stepping, Target, TraceTag};
use crate::name::{Name, name};

/// A DO or SELECT whose END has not been compiled yet.
pub struct Block {
    name: Option<Name>,
    repeats: bool,
    leaves: Vec<Pc>,
    iterates: Vec<Pc>,
}

impl Compiler<'_> {
    fn indented<T>(&mut self, levels: u16, compile: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.depth;
        self.depth = outer.saturating_add(levels);
        let result = compile(self);
        self.depth = outer;
        result
    }

    /// Compiles `THEN instruction`, and returns the jump that follows it.
    fn then(&mut self, span: Span, instruction: &ast::Instruction) -> Pc {
        self.indented(1, |this| this.emit(Op::Pass, span));
        self.indented(2, |this| this.instruction(instruction));
        self.emit_hidden(Op::Pass, span)
    }

    fn land(&mut self, jumps: &[Pc], target: Pc) {
        for &jump in jumps {
            self.step(jump).next = target;
        }
    }

    pub(super) fn if_chain(&mut self, chain: &ast::If) {
        let outer = self.depth;
        let mut jumps = Vec::new();
        for branch in &chain.branches {
            if let Some(span) = branch.else_span {
                self.indented(1, |this| this.emit(Op::Pass, span));
                self.depth = self.depth.saturating_add(2);
            }
            let condition = self.result(&branch.condition);
            let test = self.emit(Op::Test(condition, 1), branch.span);
            jumps.push(self.then(branch.then_span, &branch.instruction));
            self.step(test).other = self.here();
        }
        if let Some(otherwise) = &chain.otherwise {
            self.indented(1, |this| this.emit(Op::Pass, otherwise.span));
            self.indented(2, |this| this.instruction(&otherwise.instruction));
        }
        self.depth = outer;
        self.land(&jumps, self.here());
    }

    pub(super) fn select(&mut self, select: &ast::Select, span: Span) {
        let start = self.emit(Op::Pass, span);
        self.open_block(select.label.as_ref(), false);
        let (mut jumps, mut whens) = (Vec::new(), Vec::new());
        self.indented(1, |this| {
            for when in &select.whens {
                let mut tests: Vec<Expr> = when.tests.iter().map(|test| this.result(test)).collect();
                let pc = this.emit(Op::Pass, when.span);
                if select.case.is_some() {
                    whens.push((pc, tests));
                } else if let Some(test) = tests.pop() {
                    this.step(pc).op = Op::Test(test, 2);
                }
                jumps.push(this.then(when.then_span, &when.instruction));
                this.step(pc).other = this.here();
            }
        });
        if let Some(case) = &select.case {
            let value = self.keyword("CASE", case);
            self.step(start).op = Op::SelectCase(Box::new(SelectCase { value, whens }));
            self.step(start).other = self.here();
        }
        if let Some(otherwise) = &select.otherwise {
            self.indented(1, |this| this.emit(Op::Pass, otherwise.span));
            self.indented(2, |this| this.instructions(&otherwise.instructions));
            self.emit(Op::Pass, select.end.span);
        } else {
            self.emit(RareOp::Fail(7, 3, None).into(), select.end.span);
        }
        self.land(&jumps, self.here());
        self.close_block(start);
    }

    pub(super) fn do_block(&mut self, block: &ast::Do, span: Span) {
        let start = self.emit(Op::Pass, span);
        self.open_block(block.name(), block.repetitor.is_some());
        self.indented(1, |this| this.instructions(&block.instructions));
        self.emit(Op::Pass, block.end.span);
        let again = self.here();
        if let Some(repetitor) = &block.repetitor {
            let control = Rc::new(self.loop_control(block, repetitor, start));
            self.emit_hidden(Op::LoopNext(control.clone()), block.end.span);
            self.step(start).op = Op::LoopStart(control);
            self.step(again).next = start + 1;
            self.step(again).other = again + 1;
            self.step(start).other = again + 1;
        }
        self.close_block(again);
    }

    fn loop_control(&self, block: &ast::Do, repetitor: &ast::Repetitor, start: Pc) -> Loop {
        let count = |count: &Option<ast::Expr>| count.as_ref().map(|count| self.keyword("FOR", count));
        let target = |symbol: &Option<ast::Symbol>| symbol.as_ref().map(|symbol| self.variable_target(symbol));
        let repetitor = match repetitor {
            ast::Repetitor::Forever => Repetitor::Forever,
            ast::Repetitor::Count(count) => Repetitor::Count(self.keyword("FOR", count)),
            ast::Repetitor::Controlled { variable, start, limits, .. } => {
                let phrase = |(limit, value): &(ast::Limit, ast::Expr)| {
                    let keyword = match limit {
                        ast::Limit::To => "TO",
                        ast::Limit::By => "BY",
                        ast::Limit::For => "FOR",
                    };
                    (*limit, self.keyword(keyword, value))
                };
                Repetitor::Controlled {
                    variable: self.variable_target(variable),
                    current: self.traced(TraceTag::Result, self.symbol(variable)),
                    start: self.expression(start),
                    limits: limits.iter().map(phrase).collect(),
                }
            }
            ast::Repetitor::Over { variable, collection, count: limit, .. } => Repetitor::Over {
                variable: self.variable_target(variable),
                collection: self.keyword("OVER", collection),
                count: count(limit),
            },
            ast::Repetitor::With { index, item, supplier, count: limit, .. } => Repetitor::With {
                index: target(index),
                item: target(item),
                supplier: self.keyword("WITH", supplier),
                count: count(limit),
            },
            _ => Repetitor::Count(Expr::Unsupported),
        };
        let (while_test, until_test) = match &block.condition {
            Some(ast::LoopCondition::While(test)) => (Some(self.keyword("WHILE", test)), None),
            Some(ast::LoopCondition::Until(test)) => (None, Some(self.keyword("UNTIL", test))),
            None => (None, None),
        };
        let stepping = match repetitor {
            _ if self.is_traced || until_test.is_some() || block.counter.is_some() => Stepping::More,
            Repetitor::Forever | Repetitor::Count(_) => Stepping::Nothing,
            Repetitor::Controlled { variable: Target::Variable(slot), .. } => Stepping::Variable(slot),
            _ => Stepping::More,
        };
        Loop { start, repetitor, counter: target(&block.counter), while_test, until_test, stepping }
    }

    fn open_block(&mut self, label: Option<&ast::Symbol>, repeats: bool) {
        let name = label.map(|label| name(label.name.as_str()));
        self.blocks.push(Block { name, repeats, leaves: Vec::new(), iterates: Vec::new() });
    }

    fn close_block(&mut self, again: Pc) {
        if let Some(block) = self.blocks.pop() {
            self.land(&block.leaves, self.here());
            self.land(&block.iterates, again);
        }
    }

    /// Compiles LEAVE, or ITERATE if `iterates`.
    pub(super) fn leave(&mut self, label: Option<&ast::Symbol>, iterates: bool, span: Span) {
        let label = label.map(|label| name(label.name.as_str()));
        let found =
            self.blocks.iter().rposition(|block| if label.is_some() { block.name == label } else { block.repeats });
        let Some(index) = found.filter(|&index| self.blocks[index].repeats || !iterates) else {
            let minor = if found.is_some() { 5 } else { 1 + u16::from(iterates) + 2 * u16::from(label.is_some()) };
            self.emit(RareOp::Fail(28, minor, label).into(), span);
            return;
        };
        let ended = self.blocks[index + usize::from(iterates)..].iter().filter(|block| block.repeats).count();
        let jump = self.emit(if ended == 0 { Op::Pass } else { Op::EndLoops(ended) }, span);
        let block = &mut self.blocks[index];
        if iterates { &mut block.iterates } else { &mut block.leaves }.push(jump);
    }
}
