//! Where strings with types meet code that knows nothing of them, and bytes meet text.

use std::fmt::Write;

use crate::sandbox::Sandbox;

/// Pieces that compose, cluster, or change under normalization or a change of case.
const PIECES: &[&str] =
    &["a", "K", "e", " ", "=", "1", "é", "ß", "\u{301}", "\u{323}", "\u{212A}", "東", "🦀", "\r\n", "\n", "İ"];

/// Each works on `s`, with another string `t`, the byte `h` and the numbers `i` and `j`, and sets `r`.
const CLAUSES: &[&str] = &[
    "r = s || t",
    "r = s h t",
    "r = s; r ||= h; r ||= t",
    "r = (s = t) (s < t) (s >>= t) (s = 'K') (s \\= h)",
    "r = Length(s) Pos(t, s) Left(s, i) Reverse(s) Translate(s)",
    "r = s~length s~pos(t) s~lastPos(h) s~countStr(t) s~verify(t) s~words s~wordIndex(1)",
    "r = s~left(i) s~right(i, h) s~subStr(i, j) s[i] s~center(j) s~reverse",
    "r = s~upper s~lower s~translate(t, s) s~strip('B', t) s~space(1, h)",
    "r = s~insert(t, i) s~overlay(h, i) s~replaceAt(t, i, j) s~delStr(i, j) s~changeStr(t, h) s~copies(2)",
    "r = s~caselessPos(t) s~caselessEquals(t) s~caselessCompare(t) s~compareTo(t) s~startsWith(t) s~match(i, t)",
    "r = s~makeArray(t)~makeString('L', '|') s~makeArray('')~items s~subWords~makeString",
    "r = s~append(h) s~'||'(t) s~'='(t) s~class~id s~c2x s~bitXor(t)",
    "Parse Var s a =(i) b +(j) c; r = a '|' b '|' c",
    "Parse Var s a (t) b (h) c; r = a '|' b '|' c",
    "Parse Upper Var s a b; r = a '|' b",
    "Parse Caseless Var s a 'k' -1 b; r = a '|' b",
    "m = .MutableBuffer~new(s); m~append(h, t)~insert(t, i)~overlay(h, j + 1); r = m~length m~string",
    "m = .MutableBuffer~new(s); m~upper~delete(i, 1); m[j + 1] = t; r = m~setBufferSize(i + 2)~string",
    "r = .Array~of(s, t)~sortWith(.CaselessComparator~new)~makeString",
];

#[test]
fn a_plain_routine_sees_the_bytes_of_any_typed_string() {
    check_plain_routine("embedded");
}

pub fn check_plain_routine(engine: &str) {
    let mut library = "Use Arg clause, s, t, h, i, j\nSignal Value 'C'clause\n".to_owned();
    for (number, clause) in CLAUSES.iter().enumerate() {
        writeln!(library, "C{number}: {clause}; Return C2X(r)").unwrap();
    }
    let mut random = fastrand::Rng::with_seed(1979);
    let (mut typed, mut untyped) = (String::new(), String::new());
    for clause in (0..CLAUSES.len()).cycle().take(60 * CLAUSES.len()) {
        let [s, t] = [6, 2].map(|most| {
            let pieces = (0..random.usize(0..=most)).map(|_| PIECES[random.usize(..PIECES.len())]);
            let hex: String = pieces.flat_map(str::bytes).map(|byte| format!("{byte:02X}")).collect();
            format!("{}('{hex}'X)", ["Text", "Graphemes", "Codepoints"][random.usize(..3)])
        });
        let rest = format!("'{:02X}'X, {}, {}", random.u8(0x80..), random.usize(1..6), random.usize(0..5));
        writeln!(typed, "Say {clause} 'library.rex'({clause}, {s}, {t}, {rest})").unwrap();
        writeln!(untyped, "Say {clause} 'library.rex'({clause}, Bytes({s}), Bytes({t}), {rest})").unwrap();
    }
    let sandbox = Sandbox::new().with("library.rex", library).with("typed.rxu", &typed).with("untyped.rxu", untyped);
    let [actual, expected] = ["typed.rxu", "untyped.rxu"].map(|program| sandbox.rxu(&["-engine", engine, program]));
    assert_eq!((actual.stderr.as_str(), expected.stderr.as_str()), ("", ""));
    assert_eq!(actual.stdout.lines().count(), typed.lines().count());
    for ((actual, expected), call) in actual.stdout.lines().zip(expected.stdout.lines()).zip(typed.lines()) {
        assert_eq!(actual, expected, "{call}");
    }
}

#[test]
fn ill_formed_text_gets_advice_that_fits_its_cause() {
    let causes = [
        ("Say '<'Left(LineIn('data.txt'), 3)'>'", "read without an encoding"),
        ("Say '<'.Stream~new('data.txt')~charIn(, 3)'>'", "read without an encoding"),
        ("Say '<'Left('größe'Y, 3)'>'", "cut inside a character"),
        ("Say Right('é'Y, 1) 'end'", "cut inside a character"),
        ("Call LineIn 'data.txt'; Say 'magic' 'FFD8FF'X", "Binary data"),
        ("Say '89504E470D0A1A0A'X 'image'", "Binary data"),
    ];
    for (program, cause) in causes {
        let run = Sandbox::new().with("data.txt", "größe\n").with("a.rxu", program).rxu(&["a.rxu"]);
        let [advice, error] = [0, 1].map(|back| run.stderr.lines().nth_back(back).unwrap());
        assert!(error.starts_with("Error 23.900") && advice.contains(cause), "{program}: {}", run.stderr);
    }
}
