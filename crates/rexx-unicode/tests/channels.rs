//! Channels give the same results however their data is cut up.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rexx_unicode::encoding::{Buffered, Channel, Encoding, Handling, Lookahead};
use rexx_unicode::{RexxString, StringType};

fn channel() -> impl Strategy<Value = Channel> {
    let names =
        prop::sample::select(&["UTF-8", "UTF-16LE", "UTF-32BE", "IBM037", "Big5", "gb18030", "ISO-2022-JP"][..]);
    let targets = prop::sample::select(&[StringType::Codepoints, StringType::Graphemes, StringType::Text][..]);
    (names, targets)
        .prop_map(|(name, target)| Channel::new(Encoding::from_name(name).unwrap(), target, Handling::Replace))
}

fn pieces() -> impl Strategy<Value = Vec<String>> {
    prop::collection::vec("[a\r\né¥日本😀🇪🇸\u{301}\u{A0A}]{0,12}", 0..8)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 500, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn several_writes_equal_one(mut channel in channel(), pieces in pieces()) {
        let mut file = Vec::<u8>::new();
        for piece in &pieces {
            file.extend(&*channel.write_chars(piece.as_bytes()).unwrap());
        }
        file.extend(channel.finish());
        prop_assert_eq!(file, channel.encoding().encode(pieces.concat(), Handling::Replace).unwrap());
    }

    #[test]
    fn counts_equal_what_is_read(mut channel in channel(), pieces in pieces(), noise: [u8; 3], cut in 0..4_usize, size in 1..9_usize) {
        let file = [&channel.encode(pieces.concat().as_bytes()).unwrap(), &noise[..cut]].concat();
        channel.note_line_ends(&file);
        let (mut chars, mut lines) = (channel.char_counter(), channel.line_counter());
        for piece in file.chunks(size) {
            chars.feed(piece);
            lines.feed(piece);
        }
        let mut source = Buffered::new(&file[..]);
        let whole = channel.clone().read_chars(&mut source, chars.total()).unwrap();
        prop_assert_eq!((whole.len() as u64, source.look(1).unwrap()), (chars.total(), &[][..]));
        let mut source = Buffered::new(&file[..]);
        prop_assert_eq!(std::iter::from_fn(|| channel.read_line(&mut source).unwrap()).count() as u64, lines.total());
    }

    #[test]
    fn lines_checked_in_bulk_are_text(
        lines in prop::collection::vec(("[aé日。😀]{0,40}", prop::sample::select(vec![&b""[..], b"", b"", b"\xCC\x81", b"\xE9"]), 0..3_usize), 0..24),
    ) {
        let file: Vec<u8> = lines.iter().flat_map(|(text, flaw, _)| [b"..", text.as_bytes(), flaw, b"\n"].concat()).collect();
        let mut channel = Channel::new(Encoding::UTF_8, StringType::Text, Handling::Replace);
        let mut source = Buffered::new(&file[..]);
        for (line, (.., skipped)) in file.split(|byte| *byte == b'\n').zip(lines) {
            // Somebody else may take bytes from the source.
            source.look(skipped).unwrap();
            source.advance(skipped);
            let expected = RexxString::new(String::from_utf8_lossy(&line[skipped..]).as_bytes(), StringType::Text).unwrap();
            let read = channel.read_line(&mut source).unwrap().unwrap();
            prop_assert_eq!((read.len(), read), (expected.len(), expected));
        }
    }
}
