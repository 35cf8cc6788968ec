//! The shape of the syntax tree.

use rexx_parse::ast::{DirectiveKind, Expr, InstructionKind, TraceSetting, Tree};
use rexx_parse::{Code, Dialect, Options, check, parse_tree};

fn tree(source: &str) -> Tree {
    parse_tree(source.as_bytes(), Options::new()).unwrap()
}

/// Writes an expression with braces around each operation.
fn grouped(expression: &Expr, source: &str) -> String {
    match expression {
        Expr::Operation(operation) => {
            let rest = operation
                .rest
                .iter()
                .map(|(operator, operand)| format!("<{}>{}", operator.as_str(), grouped(operand, source)));
            format!("{{{}{}}}", grouped(&operation.first, source), rest.collect::<String>())
        }
        Expr::Prefix(prefix) => format!("{{{}{}}}", prefix.operator.as_str(), grouped(&prefix.operand, source)),
        other => source[other.span().range()].to_owned(),
    }
}

#[test]
fn operators_group_by_precedence() {
    for (source, expected) in [
        ("a * b + c * d", "{a<*>b<+>{c<*>d}}"),
        ("a | b & c > d e + f", "{a<|>{b<&>{c<>>{d< >{e<+>f}}}}}"),
        ("-a ** 2 ** -b", "{{-a}<**>2<**>{-b}}"),
        ("\\a~b[1] c'd'/**/e (f)g(h)", "{{\\a~b[1]}< >c<>'d'<>e< >(f)<>g(h)}"),
        ("a,\nb -\n- c", "{a< >{b<->c}}"),
    ] {
        let InstructionKind::Command(command) = &tree(source).prolog.instructions[0].kind else { panic!("{source}") };
        assert_eq!(grouped(command, source), expected);
    }
}

#[test]
fn arrays_keep_trailing_omissions_and_arguments_drop_them() {
    let tree = tree("call f , 1, ,; say , 1, ,;");
    let [call, say] = &tree.prolog.instructions[..] else { panic!() };
    let (InstructionKind::Call(call), InstructionKind::Say(Some(Expr::Array(array)))) = (&call.kind, &say.kind) else {
        panic!()
    };
    let given = |items: &[Option<Expr>]| items.iter().map(Option::is_some).collect::<Vec<_>>();
    assert_eq!(given(&call.arguments), [false, true]);
    assert_eq!(given(&array.items), [false, true, false, false]);
}

#[test]
fn clauses_span_what_oorexx_traces() {
    let source = " a = 1 /* c */ ; b = 2 -- d\nl : if a  then nop; else if b ; then nop\nm: nop";
    let tree = tree(source);
    let clauses: Vec<_> =
        tree.prolog.instructions.iter().map(|instruction| &source[instruction.span.range()]).collect();
    assert_eq!(clauses, ["a = 1 /* c */ ;", "b = 2 -- d", "l :", "if a  ", "m:", "nop"]);
    let InstructionKind::If(chain) = &tree.prolog.instructions[3].kind else { panic!() };
    let second = &chain.branches[1];
    let spans = [second.else_span.unwrap(), second.span, second.then_span];
    assert_eq!(spans.map(|span| &source[span.range()]), ["else", "if b ", "then"]);
}

#[test]
fn trace_counts_are_rexx_numbers() {
    for (source, count) in [("trace -3", -3), ("trace 1.20e2", 120), ("trace ' - 0.0 '", 0), ("trace -'-5'", 5)] {
        assert_eq!(tree(source).prolog.instructions[0].kind, InstructionKind::Trace(TraceSetting::Skip(count)));
    }
}

#[test]
fn a_resource_keeps_its_lines() {
    let tree = tree("::resource r\r\n\u{FEFF}a\r\n\n b\r::END");
    let DirectiveKind::Resource(resource) = &tree.directives[0].kind else { panic!() };
    let lines: Vec<_> = resource.lines.iter().map(|line| str::from_utf8(line).unwrap()).collect();
    assert_eq!(lines, ["\u{FEFF}a", "", " b"]);
}

#[test]
fn regina_has_upper_and_empty_assignments() {
    let options = Options::new().with_dialect(Dialect::Regina);
    let tree = parse_tree(b"@a =; upper @a b; loop\n::requires 'x'", options).unwrap();
    let [assignment, upper, command] = &tree.prolog.instructions[..] else { panic!() };
    assert!(
        matches!(&assignment.kind, InstructionKind::Assignment(it) if matches!(&it.value, Expr::String(null) if null.value.is_empty()))
    );
    assert!(matches!(&upper.kind, InstructionKind::Upper(variables) if variables.len() == 2));
    assert!(matches!(command.kind, InstructionKind::Command(_)));
    assert_eq!(check(b"upper", options).unwrap_err().detail(), b"Symbol expected after UPPER keyword.");
    assert_eq!(check(b"::class a", options).unwrap_err().code(), Code::new(99, 916));
}

#[test]
fn interpret_refuses_what_needs_a_file() {
    for (source, code) in [
        ("a: nop", "47.1"),
        ("expose a", "99.908"),
        ("use local", "99.915"),
        ("guard on", "99.912"),
        ("forward", "99.923"),
        ("reply", "99.924"),
        ("::class a", "99.914"),
        ("nop\nnop", "13.1"),
        ("#!a", "13.1"),
    ] {
        let error = check(source.as_bytes(), Options::new().with_interpret(true)).unwrap_err();
        assert_eq!(error.code().to_string(), code, "{source}");
    }
}
