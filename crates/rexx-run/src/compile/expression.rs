//! Compiles expressions.

use rexx_parse::ast::{self, Operator, PrefixOperator, StringKind, SymbolKind};
use rexx_unicode::{RexxString, StringType};

use super::Compiler;
use crate::builtins;
use crate::classes::Builtin;
use crate::code::{
    Arguments, Call, Callee, Compound, Concatenation, Expr, Messages, MethodCache, Send, TailPart, Target, TraceTag,
};
use crate::machine::{NarrowFunction, QuickFunction};
use crate::name::{Name, name};
use crate::value::{Value, canonical_int};
use crate::variables::Symbols;

/// Longer runs of operators are not nested, so that evaluating them does not recurse.
const MAX_NESTED_OPERATORS: usize = 8;

/// A chain of narrow messages is evaluated by recursion.
const MAX_NARROW_SENDS: usize = 4;

/// Finds the narrow form of a function or a method. `subjects` is how many of `arguments` are its subject.
fn narrow_form(name: &[u8], arguments: &Arguments, subjects: usize) -> Option<&'static NarrowFunction> {
    NarrowFunction::named(name, arguments.len().checked_sub(subjects)?)
        .filter(|_| arguments.iter().flatten().all(Expr::may_be_narrow))
}

/// Makes the value of a literal, as a number if that is what it spells.
pub fn literal(text: &[u8], ty: StringType) -> Value {
    canonical_int(text).map_or_else(|| Value::text(text, ty), |number| Value::int(ty, number))
}

/// Compiles an upper-case compound symbol.
pub fn compound(symbol: &[u8], symbols: &mut Symbols) -> Compound {
    let (stem, tail) = symbol.split_at(memchr::memchr(b'.', symbol).map_or(0, |period| period + 1));
    let stem = symbols.slot(name(stem));
    let part = |piece: &[u8]| match piece.first() {
        Some(first) if !first.is_ascii_digit() => TailPart::Variable(symbols.slot(name(piece)), name(piece)),
        _ => TailPart::Constant(literal(piece, StringType::Bytes)),
    };
    Compound { stem, parts: tail.split(|byte| *byte == b'.').map(part).collect(), traced_as: None }
}

pub(super) fn is_concatenation(operator: Operator) -> bool {
    matches!(operator, Operator::Concatenate | Operator::Blank | Operator::Abuttal)
}

impl Compiler<'_> {
    pub(super) fn traced(&self, tag: TraceTag, expression: Expr) -> Expr {
        if self.is_traced { Expr::Traced(Box::new((tag, expression))) } else { expression }
    }

    fn intermediate(&self, prefix: &'static str, label: Option<&[u8]>, expression: Expr) -> Expr {
        self.traced(TraceTag::Intermediate(prefix, label.filter(|_| self.is_traced).map(name)), expression)
    }

    /// Compiles the whole expression of a clause.
    pub(super) fn result(&self, expression: &ast::Expr) -> Expr {
        self.traced(TraceTag::Result, self.expression(expression))
    }

    /// Compiles the expression after a subkeyword.
    pub(super) fn keyword(&self, keyword: &'static str, expression: &ast::Expr) -> Expr {
        self.traced(TraceTag::Keyword(keyword), self.expression(expression))
    }

    pub(super) fn expression(&self, expression: &ast::Expr) -> Expr {
        match expression {
            ast::Expr::Symbol(symbol) => self.symbol(symbol),
            ast::Expr::String(string) => {
                let value = match string.kind {
                    StringKind::Character => self.quoted(&string.value),
                    _ => Expr::constant(literal(&string.value, StringType::Bytes)),
                };
                self.intermediate(">L>", None, value)
            }
            ast::Expr::Parenthesized(group) => self.expression(&group.inner),
            ast::Expr::Prefix(prefix) => self.prefix(prefix),
            ast::Expr::Operation(operation) => {
                let rest = operation.rest.iter().map(|(operator, operand)| (*operator, self.expression(operand)));
                self.operation(self.expression(&operation.first), rest.collect())
            }
            ast::Expr::Call(call) => self.function(call),
            ast::Expr::Messages(chain) => Expr::Messages(Box::new(self.messages(chain, false))),
            ast::Expr::Array(array) => self.traced(TraceTag::Result, Expr::Array(self.items(&array.items))),
            ast::Expr::Logical(list) => {
                Expr::All(list.conditions.iter().map(|condition| self.result(condition)).collect())
            }
            ast::Expr::Reference(reference) => {
                self.intermediate(">O>", Some(b"\">\""), Expr::Reference(self.slot(&reference.variable.name)))
            }
            ast::Expr::Class(class) => {
                Expr::Class(Box::new((name(class.namespace.name.as_str()), name(class.class.name.as_str()))))
            }
            _ => Expr::Unsupported,
        }
    }

    /// Compiles a literal that takes the default type in force when it is evaluated.
    pub(super) fn default_typed(&self, text: &[u8]) -> Expr {
        if let Some(number) = canonical_int(text) {
            return Expr::Integer(number);
        }
        self.default_typed_string(text)
    }

    /// ooRexx never takes a quoted number for an integer, which shows only in long ones.
    fn quoted(&self, text: &[u8]) -> Expr {
        if text.len() <= 2 { self.default_typed(text) } else { self.default_typed_string(text) }
    }

    fn default_typed_string(&self, text: &[u8]) -> Expr {
        let bytes = RexxString::bytes(text);
        let typed = |ty| {
            Value::decimal_literal(text, ty)
                .unwrap_or_else(|| bytes.convert(ty).unwrap_or_else(|_| bytes.clone()).into())
        };
        if !self.code.package.is_unicode && !self.code.package.is_library {
            return Expr::constant(typed(StringType::Bytes));
        }
        Expr::Literal(Box::new(StringType::ALL.map(typed)))
    }

    pub(super) fn symbol(&self, symbol: &ast::Symbol) -> Expr {
        let text = symbol.name.as_bytes();
        match symbol.kind {
            SymbolKind::Simple => self.intermediate(">V>", Some(text), Expr::Variable(self.slot(&symbol.name))),
            SymbolKind::Stem => self.intermediate(">V>", Some(text), Expr::Stem(self.slot(&symbol.name))),
            SymbolKind::Compound => self.intermediate(">V>", Some(text), Expr::Compound(self.compound(symbol))),
            SymbolKind::Environment => {
                let value = match text {
                    b".NIL" => Expr::constant(Value::Nil),
                    b".TRUE" => Expr::Integer(1),
                    b".FALSE" => Expr::Integer(0),
                    _ => {
                        self.code.names.may_read_sigl.update(|may| may || text == b".CONTEXT");
                        Expr::Environment(Box::new((name(&text[1..]), Builtin::named(&text[1..]))))
                    }
                };
                self.intermediate(">E>", Some(text), value)
            }
            _ => self.intermediate(">L>", None, self.default_typed(text)),
        }
    }

    fn compound(&self, symbol: &ast::Symbol) -> Box<Compound> {
        self.code.names.may_read_sigl.update(|may| may || symbol.name.contains("SIGL"));
        let traced_as = self.is_traced.then(|| name(symbol.name.as_str()));
        Box::new(Compound {
            traced_as,
            ..compound(symbol.name.as_bytes(), &mut self.code.names.variables.borrow_mut())
        })
    }

    fn prefix(&self, prefix: &ast::Prefix) -> Expr {
        match (prefix.operator, self.expression(&prefix.operand)) {
            // One digit survives any precision, so this needs no arithmetic.
            (PrefixOperator::Minus, Expr::Integer(digit @ 0..=9)) => Expr::Integer(-digit),
            (operator, operand) => {
                let label = format!("\"{}\"", operator.as_str());
                self.intermediate(">P>", Some(label.as_bytes()), Expr::Prefix(operator, Box::new(operand)))
            }
        }
    }

    pub(super) fn operation(&self, first: Expr, rest: Vec<(Operator, Expr)>) -> Expr {
        let nested = rest.iter().filter(|(operator, _)| !is_concatenation(*operator)).count();
        if self.is_traced || nested > MAX_NESTED_OPERATORS {
            return Expr::Chain(Box::new((first, rest)));
        }
        rest.into_iter().fold(first, |left, (operator, right)| match left {
            _ if !is_concatenation(operator) => Expr::binary(operator, [left, right]),
            Expr::Concatenation(mut run) => {
                run.is_harmless &= right.is_harmless();
                run.rest.push((operator, right));
                Expr::Concatenation(run)
            }
            first => Expr::Concatenation(Box::new(Concatenation {
                is_harmless: first.is_harmless() && right.is_harmless(),
                first,
                rest: vec![(operator, right)],
            })),
        })
    }

    /// Compiles an argument list, in which omitted arguments at the end do not count.
    pub(super) fn arguments(&self, arguments: &[Option<ast::Expr>]) -> Arguments {
        self.items(&arguments[..arguments.iter().rposition(Option::is_some).map_or(0, |last| last + 1)])
    }

    fn items(&self, arguments: &[Option<ast::Expr>]) -> Arguments {
        let compile = |argument: &ast::Expr| self.intermediate(">A>", None, self.expression(argument));
        arguments.iter().map(|argument| argument.as_ref().map(compile)).collect()
    }

    fn function(&self, call: &ast::FunctionCall) -> Expr {
        let compiled = self.call(&call.routine, &call.arguments);
        if let (Callee::Function(function), [Some(argument)]) = (&compiled.callee, &call.arguments[..])
            && let Some(literal) = self.wrapped_literal(function.name(), argument)
        {
            return self.intermediate(">L>", None, literal);
        }
        // TRACE shows the name that the user wrote, without the translator's `!`.
        let is_library = matches!(compiled.callee, Callee::Function(_));
        let written = &call.routine.name.value;
        let shown = written.strip_prefix(b"!").filter(|_| is_library).unwrap_or(written);
        self.intermediate(">F>", Some(shown), Expr::Call(Box::new(compiled)))
    }

    /// Makes a constant of `!DS("a")` or `Text("a")`, unless the conversion would fail.
    fn wrapped_literal(&self, wrapper: &str, argument: &ast::Expr) -> Option<Expr> {
        let text = match argument {
            ast::Expr::String(string) => &*string.value,
            ast::Expr::Symbol(symbol) if symbol.kind == SymbolKind::Number => symbol.name.as_bytes(),
            _ => return None,
        };
        let is_well_formed = std::str::from_utf8(text).is_ok();
        if wrapper == "DS" {
            return (is_well_formed && self.code.package.is_unicode).then(|| match argument {
                ast::Expr::String(_) => self.quoted(text),
                _ => self.default_typed(text),
            });
        }
        let ty = StringType::ALL.into_iter().find(|ty| ty.name() == wrapper)?;
        (is_well_formed || ty == StringType::Bytes).then(|| Expr::constant(literal(text, ty)))
    }

    pub(super) fn call(&self, routine: &ast::QualifiedName, arguments: &[Option<ast::Expr>]) -> Call {
        let name = name(&routine.name.value);
        let namespace = routine.namespace.as_ref().map(|namespace| crate::name::name(namespace.name.as_str()));
        let callee = match namespace {
            None => Callee::resolve(self.code, &name, !routine.name.is_string),
            namespace => Callee::External { namespace, found: Default::default() },
        };
        let arguments = self.arguments(arguments);
        let pure = if let Callee::Function(function) = callee {
            Some(function).filter(|function| function.is_pure())
        } else {
            None
        };
        let is_harmless = pure.is_some() && arguments.iter().flatten().all(Expr::is_harmless);
        let quick = pure.filter(|_| is_harmless).and_then(|function| self.quick_function(function, arguments.len()));
        if matches!(callee, Callee::Function(function) if matches!(function.name(), "VALUE" | "SYMBOL" | "VAR")) {
            self.code.names.may_read_sigl.set(true);
        }
        let narrow = pure.and_then(|function| narrow_form(function.name().as_bytes(), &arguments, 1));
        Call { name, callee, narrow, quick, is_harmless, arguments }
    }

    fn quick_function(&self, function: builtins::Callable, count: usize) -> Option<QuickFunction> {
        let package = &self.code.package;
        // A classic function that meets typed strings has to turn them into bytes and back.
        let counts_characters = !package.is_library && function.is_classic() != package.is_unicode;
        let of_strings = || QuickFunction::of_strings(function.name(), count).filter(|_| counts_characters);
        QuickFunction::of_numbers(function.name(), count).or_else(of_strings)
    }

    /// Compiles a message term. If it `assigns`, its last message gets `=` added.
    pub(super) fn messages(&self, chain: &ast::MessageChain, assigns: bool) -> Messages {
        let send = |(index, message): (usize, &ast::Message)| {
            let suffix: &[u8] = if assigns && index + 1 == chain.messages.len() { b"=" } else { b"" };
            let (name, arguments) = (name([&message.name.value, suffix].concat()), self.arguments(&message.arguments));
            let is_plain = !message.cascades && message.scope.is_none() && !self.is_traced;
            Send {
                narrow: narrow_form(name.as_bytes(), &arguments, 0).filter(|_| is_plain),
                message: name,
                cascades: message.cascades,
                scope: message.scope.as_ref().map(|scope| self.symbol(scope)),
                arguments,
                cache: MethodCache::default(),
            }
        };
        let receiver = self.expression(&chain.receiver);
        let sends: Box<[Send]> = chain.messages.iter().enumerate().map(send).collect();
        let is_narrow = sends.len() <= MAX_NARROW_SENDS
            && sends.iter().all(|send| send.narrow.is_some())
            && receiver.may_be_narrow();
        Messages { receiver, sends, is_narrow }
    }

    pub(super) fn target(&self, target: &ast::Target) -> Target {
        match target {
            ast::Target::Variable(symbol) => self.variable_target(symbol),
            ast::Target::Message(chain) => Target::Message(Box::new(self.messages(chain, true))),
        }
    }

    pub(super) fn variable_target(&self, symbol: &ast::Symbol) -> Target {
        let target = self.untraced_target(symbol);
        if self.is_traced { Target::Traced(Box::new((name(symbol.name.as_str()), target))) } else { target }
    }

    pub(super) fn untraced_target(&self, symbol: &ast::Symbol) -> Target {
        match symbol.kind {
            SymbolKind::Stem => Target::Stem(self.slot(&symbol.name)),
            SymbolKind::Compound => Target::Compound(self.compound(symbol)),
            _ => Target::Variable(self.slot(&symbol.name)),
        }
    }
}

impl Callee {
    /// Settles what can be known before running: labels come first, then built-in functions, and
    /// the Unicode library only after the program's own routines.
    pub fn resolve(code: &crate::code::Code, routine: &Name, may_be_label: bool) -> Self {
        if let Some(label) = code.names.labels.get_index_of(routine).filter(|_| may_be_label) {
            return Self::Label(label);
        }
        let library = || {
            let is_visible = code.package.sees_unicode_library() && code.package.find_routine(routine).is_none();
            builtins::unicode_function(routine.as_bytes()).filter(|_| is_visible)
        };
        match builtins::classic_function(routine.as_bytes()).or_else(library) {
            Some(function) => Self::Function(function),
            None => Self::External { namespace: None, found: Default::default() },
        }
    }
}
