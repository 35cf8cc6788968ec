//! The Regina dialect, in `rxu` and `rxtool`.

use crate::rxtool::RXTOOL;
use crate::sandbox::Sandbox;

const PROGRAM: &str = "$a = 'x'; #b =\nUpper $a\nInterpret '@c = 1 ^= 2'\nSay $a'['#b']' @c\n";

#[test]
fn rxu_runs_it_only_when_asked() {
    let sandbox = Sandbox::new().with("p.rxu", PROGRAM);
    assert_eq!(sandbox.rxu(&["-regina", "p.rxu"]).stdout, "X[] 1\n");
    assert_eq!(sandbox.rxu(&["-regina", "-plain", "p.rxu"]).stdout, "X[] 1\n");
    assert!(sandbox.rxu(&["p.rxu"]).stderr.contains("Error 13"));
}

#[test]
fn rxtool_takes_one_dash_or_two() {
    let sandbox = Sandbox::new().with("p.rex", PROGRAM);
    for tool in ["check", "xref", "elements", "highlight"] {
        let status = |option| sandbox.run(RXTOOL, &[tool, option, "p.rex"], b"").status;
        assert_eq!(["--regina", "-regina", "--"].map(status), [Some(0), Some(0), Some(1)], "{tool}");
    }
}
