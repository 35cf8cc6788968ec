//! Loads the library into the real Regina.

use std::io::Write;
use std::process::Command;

const PREAMBLE: &str = "Call RxFuncAdd 'RxuLoadFuncs', 'rxunicode', 'RxuLoadFuncs'; Call RxuLoadFuncs\n";

/// Checks what a program prints. Debian's `rexx` cannot load libraries, but its `regina` can.
fn assert_prints(program: &str, expected: &str) {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("test.rex");
    std::fs::write(&file, [PREAMBLE, program].concat()).unwrap();
    let library = std::env::current_exe().unwrap().parent().unwrap().to_owned();
    let Ok(output) =
        Command::new("regina").arg(file).env("REGINA_ADDON_DIR", &library).env("LD_LIBRARY_PATH", &library).output()
    else {
        return writeln!(std::io::stderr().lock(), "skipped: Regina is not installed").unwrap();
    };
    assert_eq!(String::from_utf8_lossy(&output.stdout), expected, "{}", String::from_utf8_lossy(&output.stderr));
}

#[test]
fn every_function_is_there() {
    assert_prints(
        "Say C2U('añ') U2C('(Crab)') N2P('Bell') P2N('F1')
         Say C2X(Encode('ñ', 'UTF-16')) Decode('F1'X, 'latin1', 'UTF-8') UTF8('FF'X) Unicode('ß', 'toUppercase')
         e = 'e' || 'CC81'X
         Say RxuText('LEFT', 'añb', 2) C2X(RxuText('left', e, 1)) RxuGraphemes('LENGTH', e) RxuCodepoints('LENGTH', e)
         Say RxuText('POS', 'b', 'añb') RxuText('SUBSTR', 'añ', 2.0, , '*') RxuText('RIGHT', 'ñ', '+ 3', 'é')",
        "0061 00F1 🦀 1F514 LATIN SMALL LETTER N WITH TILDE\n00F1 ñ 0 SS\nañ C3A9 1 2\n3 ñ ééñ\n",
    );
}

#[test]
fn decoding_to_a_type_and_searching_follow_the_shared_rules() {
    assert_prints(
        "Say Decode('4A7CA1'X, 'cp_273', 'Text') C2X(Decode('FFFE 6500 0103'X, 'UTF-16', 'Text'))
         Say RxuText('POS', '0A'X, 'ñ' || '0D0A'X) RxuText('POS', 'FF'X, 'abc')",
        "Ä§ß C3A9\n2 0\n",
    );
}

#[test]
fn results_of_any_length_keep_their_nul_bytes() {
    assert_prints(
        "Do n = 0 To 300; If RxuText('COPIES', '00'X, n) \\== Copies('00'X, n) Then Say 'wrong at' n; End
         long = Encode(Copies('añ', 500000), 'UTF-32')
         Say Length(long) C2X(Right(long, 8))",
        "4000000 00000061000000F1\n",
    );
}

#[test]
fn bad_arguments_are_rexx_errors() {
    let calls = [
        "C2U()",
        "C2U('FF'X)",
        "U2C('(no)')",
        "Encode('a', 'none')",
        "RxuText()",
        "RxuText('NOPE', 'a')",
        "RxuText('LEFT', 'a', -1)",
        "RxuText('LEFT', , 1)",
        "RxuText('COPIES', 'a', 1e12)",
        "Decode('a', 'utf8', 'utf8 utf32')",
    ];
    let program: String = calls.iter().map(|call| format!("Call Try \"{call}\"\n")).collect();
    assert_prints(
        &(program + "Exit\nTry: Signal On Syntax; Interpret 'Say' Arg(1); Return\nSyntax: Say rc; Return"),
        &"40\n".repeat(calls.len()),
    );
}
