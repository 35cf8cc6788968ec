//! The translator, as a library.

use std::fs;
use std::path::Path;

use rexx_parse::elements::Category;
use rexx_parse::{Code, Dialect, LineIndex, Options, check, parse_chain};
use rxu::translate::{Surroundings, translate, translate_interpreted};

const CLOSING_LINES: &str = "\n::Requires 'Unicode.cls'\n";

/// Returns a translation without its closing lines, having checked that it parses.
fn translated(source: &str) -> String {
    let translation = translate(source.as_bytes(), Options::new()).unwrap();
    check(translation.text(), Options::new()).unwrap();
    let text = str::from_utf8(translation.text()).unwrap();
    text.strip_suffix(CLOSING_LINES).unwrap().to_owned()
}

#[track_caller]
fn assert_lines(pairs: &[(&str, &str)]) {
    for (source, expected) in pairs {
        assert_eq!(translated(source), format!("{expected}\n"));
    }
}

#[test]
fn translations_match_the_recorded_ones() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases/translate");
    let mut checked = 0;
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "rxu") {
            let actual = translated(&fs::read_to_string(&path).unwrap()) + CLOSING_LINES;
            let expected = fs::read_to_string(path.with_extension("out")).unwrap();
            assert_eq!(actual, expected, "{}", path.display());
            checked += 1;
        }
    }
    assert!(checked > 0);
}

#[test]
fn every_line_ends_in_a_line_feed() {
    assert_eq!(translated("\u{FEFF}nop\r\n/*\r\n*/\rnop"), "nop\n/*\n*/\nnop\n");
    assert_eq!(translated(""), "");
    assert_eq!(translated("\u{FEFF}"), "");
}

#[test]
fn strings_that_touch_stay_apart() {
    assert_lines(&[
        (r#"Arg "a"T"b""#, r#"Arg "a" "b""#),
        (r#"Arg "a"'41'U"#, r#"Arg "a" "A""#),
        (r#"Call "f"T"b""#, r#"Call "f" (!DS("b"))"#),
        (r#"x = a~"b"'LEFT'(c)"#, r#"x = a~"b"||"!LEFT"(c)"#),
        (r#"x = a~"b"T"f"(c)"#, r#"x = a~"b" ||"f"(c)"#),
    ]);
}

#[test]
fn no_ctrl_z_is_left_to_end_the_file_for_oorexx() {
    assert_lines(&[
        ("Say 'a\x1A' '\x1A'T", r#"Say (!DS("611A"X)) (Text("1A"X))"#),
        ("Arg a'\x1A'rest", r#"Arg a"1A"X/**/rest"#),
        ("Say '\x1A'(a)", r#"Say "1A"X/**/(a)"#),
        ("#!\x1A\n/*\x1A*/ /** \x1A */ Nop --\x1A.", "#! \n/* */ /**   */ Nop -- ."),
    ]);
}

#[test]
fn a_keyword_does_not_become_a_function() {
    assert_lines(&[
        (r#"Say"a"~length"#, r#"Say (!DS("a"))~length"#),
        (r#"If a Then Nop; Else"a"[b]"#, r#"If a Then Nop; Else (!DS("a"))[b]"#),
        ("Nop\n'a'~b", "Nop\n(!DS('a'))~b"),
    ]);
}

#[test]
fn a_constant_is_wrapped_only_where_an_expression_may_stand() {
    assert_lines(&[
        ("::Constant a 'b'T", "::Constant a 'b'"),
        ("::Class c; ::Constant a -1", "::Class c; ::Constant a -1"),
        ("::Class c; ::Constant a b", "::Class c; ::Constant a b"),
        ("::Class c; ::Constant a 1", "::Class c; ::Constant a (!DS(1))"),
    ]);
}

#[test]
fn only_definitions_shadow() {
    assert_lines(&[
        ("Say 'a'T; ::Routine 'text'", "Say (!Text('a')); ::Routine 'text'"),
        ("Say 'a'T; ::Method text", "Say (Text('a')); ::Method text"),
        ("Say 'a'T; Signal text", "Say (Text('a')); Signal text"),
        ("'left': Say Left(a)", "'left': Say !Left(a)"),
        ("'LEFT': Say Left(a)", "'LEFT': Say Left(a)"),
        ("Say lib:Left(a); Drop words(a)", "Say lib:Left(a); Drop words(a)"),
    ]);
}

#[test]
fn options_ends_before_a_continuation() {
    let done = "Do; !Options = a; Call !Options !Options; Options !Options; End";
    assert_lines(&[("Options a -", &format!("{done} -")), ("Options a,\n;", &format!("{done},\n;"))]);
}

#[test]
fn calls_that_see_only_bytes_are_reported() {
    let source = b"x = c2d(a) a~x2c(b)\nCall 'XRANGE'\nCall On Halt Name d2c\nbitor: Say bitor(a)";
    let translation = translate(source, Options::new()).unwrap();
    let calls: Vec<_> = translation.byte_calls().iter().map(|call| (call.name, call.line)).collect();
    assert_eq!(calls, [("C2D", 1), ("XRANGE", 2)]);
}

#[test]
fn anchors_lead_back_to_the_source() {
    let translation = translate(b"x = 1; y = 'a'T\r\nnop", Options::new()).unwrap();
    assert!(translation.text().starts_with(b"x = (!DS(1)); y = (Text('a'))\nnop"));
    assert_eq!(translation.anchors(), [(12, 5), (29, 15), (30, 17)]);
}

#[test]
fn the_regina_dialect_translates_to_itself() {
    let options = Options::new().with_dialect(Dialect::Regina);
    let translation = translate(b"$a =; Upper $a; Say ^1", options).unwrap();
    assert!(translation.text().starts_with(b"$a =; Upper $a; Say ^(!DS(1))\n"));
    assert_eq!(check(translation.text(), options), Ok(()));
}

#[test]
fn an_interpreted_string_is_shadowed_by_its_surroundings() {
    struct Program;

    impl Surroundings for Program {
        fn has_label(&self, name: &[u8]) -> bool {
            matches!(name, b"POS" | b"BYTES")
        }

        fn has_routine(&self, name: &[u8]) -> bool {
            matches!(name, b"LEFT" | b"TEXT")
        }
    }

    let translate = |source: &str| translate_interpreted(source.as_bytes(), Options::new(), &Program);
    let translation = translate("x = pos() 'POS'() left() ''Y ''T '\r'P").unwrap();
    assert_eq!(translation.text(), b"x = pos() \"!POS\"() !left() (!Bytes('')) (!Text('')) (Codepoints('\r'))");
    assert_eq!(translate("x = '(no such name)'U").unwrap_err().code(), Code::new(22, 903));
    assert_eq!(translate("here: nop").unwrap_err().code(), Code::new(47, 1));
}

const FRAGMENTS: &str = "a|1|'s'|\"s\"|\"s\"T|'22'U|'0A'U|'41'x|'LEFT'|left|f(1)| | |\n|\r\n|\r|;|,|-|:|=|>|~|~m|(a)|[1]|/* */|/*\r\n*/|--|\
    say|if a then|else|call|signal|options|parse arg|use arg a=|trace|address|text:|\n::class c\n::constant k|\n::resource'r'T\n'a'T\n::END";

/// Returns the keywords, labels and punctuation that give a program its structure.
fn outline(source: &[u8], options: Options) -> Vec<Category> {
    use Category::{Colon, Comma, DirectiveKeyword, Keyword, Subkeyword};

    let chain = parse_chain(source, options).unwrap();
    let categories = chain.elements().iter().map(|element| element.category());
    categories.filter(|category| matches!(category, Keyword | Subkeyword | DirectiveKeyword | Colon | Comma)).collect()
}

#[test]
fn whatever_translates_is_plain_rexx_of_the_same_shape() {
    let fragments: Vec<_> = FRAGMENTS.split('|').collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut accepted = 0;
    for _ in 0..60_000 {
        let source: String = (0..random.usize(..8)).map(|_| *random.choice(&fragments).unwrap()).collect();
        let Ok(translation) = translate(source.as_bytes(), Options::new()) else { continue };
        accepted += 1;
        let text = translation.text();
        assert_eq!(check(text, Options::new()), Ok(()), "{source:?}");
        assert_eq!(LineIndex::new(text).line_count(), LineIndex::new(source.as_bytes()).line_count() + 2, "{source:?}");
        assert!(translation.anchors().is_sorted_by(|a, b| a.0 <= b.0 && a.1 <= b.1), "{source:?}");
        if !source.contains("options") {
            let closed = format!("{source}\n{CLOSING_LINES}");
            assert_eq!(
                outline(text, Options::new()),
                outline(closed.as_bytes(), Options::new().with_unicode(true)),
                "{source:?}"
            );
        }
    }
    assert!(accepted > 10_000, "only {accepted} sources translate");
}

#[test]
fn the_programs_of_the_other_suites_translate() {
    let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases");
    for suite in ["classic", "objects", "unicode"] {
        for entry in fs::read_dir(cases.join(suite)).unwrap() {
            let path = entry.unwrap().path();
            // A case with an exit status may be about a faulty literal.
            let may_fail = path.with_extension("rc").exists();
            if !may_fail && path.extension().is_some_and(|extension| extension == "rex" || extension == "rxu") {
                let outcome = translate(&fs::read(&path).unwrap(), Options::new())
                    .and_then(|translation| check(translation.text(), Options::new()));
                assert_eq!(outcome.map_err(|error| error.to_string()), Ok(()), "{}", path.display());
            }
        }
    }
}

#[test]
fn a_bare_encoding_is_quoted() {
    for (words, expected) in [
        ("DefaultEncoding UTF-8", r#"DefaultEncoding "UTF-8""#),
        ("defaultencoding ISO-8859-15 Coercions Left", r#"defaultencoding "ISO-8859-15" Coercions Left"#),
        ("'DefaultEncoding' 037", r#"(!DS('DefaultEncoding')) "037""#),
        ("DefaultEncoding,\n utf-16le", "DefaultEncoding,\n \"utf-16le\""),
        ("DefaultEncoding chosen", "DefaultEncoding chosen"),
        ("DefaultEncoding (latin1)", "DefaultEncoding (latin1)"),
        ("DefaultEncoding utf8(a)", "DefaultEncoding utf8(a)"),
    ] {
        let expected = format!("Do; !Options = {expected}; Call !Options !Options; Options !Options; End--\n");
        assert_eq!(translated(&format!("Options {words}--")), expected);
    }
}

#[test]
fn chars_counts_where_it_is_the_length_of_charin() {
    assert_lines(&[
        ("a = CharIn(f,,Chars(f))", r#"a = !CharIn(f,,!Chars(f, "Count"))"#),
        (
            "Call charin g(a, b), s[i, j], chars( g(a, b) )",
            r#"Call !charin g(a, b), s[i, j], !chars( g(a, b) , "Count")"#,
        ),
        ("a = CharIn(f, Chars(f))", "a = !CharIn(f, !Chars(f))"),
        ("a = CharIn(f,,Chars(f) - n)", "a = !CharIn(f,,!Chars(f) - n)"),
        ("a = CharIn(f,,Chars(f, o))", "a = !CharIn(f,,!Chars(f, o))"),
        ("a = CharIn(,,Chars())", "a = !CharIn(,,!Chars())"),
        ("a = CharIn(g(f,,Chars(f)))", "a = !CharIn(g(f,,!Chars(f)))"),
        ("a = s~charIn(f,,Chars(f))", "a = s~charIn(f,,!Chars(f))"),
        ("CharIn: a = CharIn(f,,Chars(f))", "CharIn: a = CharIn(f,,!Chars(f))"),
    ]);
}
