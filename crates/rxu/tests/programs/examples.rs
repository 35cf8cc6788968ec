//! The programs of `docs/examples` print what `tests/examples` holds.

use std::fs;

use crate::sandbox::{Sandbox, workspace};

#[test]
fn each_example_prints_its_expected_output() {
    let mut count = 0;
    for entry in fs::read_dir(workspace().join("docs/examples")).unwrap() {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "rxu") {
            let expected = workspace().join("tests/examples").join(path.file_name().unwrap()).with_extension("out");
            let run = Sandbox::new().rxu(&[path.to_str().unwrap()]);
            assert_eq!(run.stdout, fs::read_to_string(expected).unwrap(), "{path:?}: {}", run.stderr);
            count += 1;
        }
    }
    assert!(count > 0);
}
