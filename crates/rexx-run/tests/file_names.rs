//! A file of any name, once listed, opens under the listed name.
// Other systems refuse some names, and take others for one.
#![cfg(target_os = "linux")]

use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use rexx_run::{Capture, Engine, Source};

/// Prints a line for each way of listing and opening: the sorted contents of all the files.
const PROGRAM: &str = "
    Call SysFileTree Arg(1) || '/*', 'tree.', 'FOS'
    seen = .Array~new
    Do i = 1 To tree.0
      seen~append(LineIn(tree.i)); Call Stream tree.i, 'C', 'Close'
    End
    Say seen~sort~toString('L', ' ')
    seen~empty
    Do folder Over .File~new(Arg(1))~listFiles
      Do file Over folder~listFiles
        seen~append(.Stream~new(file)~lineIn)
      End
    End
    Say seen~sort~toString('L', ' ')
    ::Requires 'Unicode.cls'";

/// Few pieces, most of them equivalent to others, so that twins are common.
fn name() -> impl Strategy<Value = Vec<u8>> {
    let tricky = ["\u{E9}", "e\u{301}", "\u{C5}", "A\u{30A}", "\u{212B}", "\u{323}", "\u{AC00}", "\u{1100}\u{1161}"];
    let piece = prop_oneof![
        6 => select(tricky.to_vec()).prop_map(Vec::from),
        1 => any::<char>().prop_map(|character| character.to_string().into()),
        1 => any::<u8>().prop_map(|byte| vec![byte]),
    ];
    prop::collection::vec(piece, 1..3).prop_map(|pieces| pieces.concat()).prop_filter("no file can have it", |name| {
        !name.contains(&0) && !name.contains(&b'/') && !matches!(&name[..], b"." | b"..")
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_listed_name_opens_its_file(folder in name(), files in prop::collection::btree_set(name(), 1..10)) {
        let root = tempfile::tempdir().unwrap();
        let folder = root.path().join(OsStr::from_bytes(&folder));
        fs::create_dir(&folder).unwrap();
        let contents: Vec<_> = (0..files.len()).map(|number| number.to_string()).collect();
        for (file, content) in files.iter().zip(&contents) {
            fs::write(folder.join(OsStr::from_bytes(file)), content).unwrap();
        }
        let output = Capture::new();
        let engine = Engine::new().with_argument(root.path().as_os_str().as_bytes()).with_stdout(output.clone());
        engine.run("list", Source::new(PROGRAM)).unwrap();
        prop_assert_eq!(String::from_utf8(output.take()).unwrap(), format!("{}\n", contents.join(" ")).repeat(2));
    }
}
