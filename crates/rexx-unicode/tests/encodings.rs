//! The encodings agree with iconv, and reading in pieces agrees with decoding the whole.

use std::io::{self, Read, Write};
use std::process::{Command, Stdio};

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rexx_unicode::encoding::{Buffered, Channel, Encoding, Handling};
use rexx_unicode::{RexxString, StringType};

const SINGLE_BYTE: &str = "ISO-8859-1 Windows-1252 IBM437 IBM850 IBM1047 IBM037 IBM500 IBM1140 IBM866 ISO-8859-2 \
    ISO-8859-3 ISO-8859-4 ISO-8859-5 ISO-8859-6 ISO-8859-7 ISO-8859-8 ISO-8859-10 ISO-8859-13 ISO-8859-14 ISO-8859-15 \
    ISO-8859-16 KOI8-R KOI8-U macintosh windows-874 windows-1250 windows-1251 windows-1253 windows-1254 windows-1255 \
    windows-1256 windows-1257 windows-1258 x-mac-cyrillic";

/// Where the WHATWG Encoding Standard departs from the tables of GNU iconv.
const DEPARTURES: &[(&str, &[u8])] =
    &[("KOI8-U", b"\xAE\xBE"), ("macintosh", b"\xC6\xF0"), ("windows-1255", b"\xCA"), ("x-mac-cyrillic", b"\xFF")];

/// Returns `None` if iconv is missing or lacks the encoding. Bytes that it rejects are left out.
fn iconv(name: &str, bytes: &[u8]) -> Option<String> {
    let mut command = Command::new("iconv");
    command.args(["-c", "-t", "UTF-8", "-f", &name.replace("x-mac-", "mac-")]);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().ok()?;
    child.stdin.take()?.write_all(bytes).ok()?;
    String::from_utf8(child.wait_with_output().ok()?.stdout).ok().filter(|text| !text.is_empty())
}

#[test]
fn single_byte_tables_agree_with_iconv() {
    // A zero after each byte shows which were rejected, and keeps iconv from composing accents.
    let input: Vec<u8> = (1..=255).flat_map(|byte| [byte, 0]).collect();
    let mut differences = Vec::new();
    for name in SINGLE_BYTE.split_whitespace() {
        let Some(expected) = iconv(name, &input) else {
            writeln!(io::stderr(), "skipped: no iconv that knows {name}").unwrap();
            continue;
        };
        assert_eq!(expected.matches('\0').count(), 255, "{name}");
        let encoding = Encoding::from_name(name).unwrap();
        for (byte, expected) in (1..=255).zip(expected.split('\0')) {
            let actual = encoding.decode(&[byte], Handling::Null).unwrap();
            let fills_gap = expected.is_empty() && byte < 0xA0 && actual == char::from(byte).to_string();
            let departs = DEPARTURES.iter().any(|(which, bytes)| *which == name && bytes.contains(&byte));
            if actual != expected && !fills_gap && !departs {
                differences.push(format!("{name} {byte:02X}: {actual:?}, not {expected:?}"));
            }
            assert!(
                actual.is_empty() || encoding.encode(&actual, Handling::Syntax).unwrap() == [byte],
                "{name} {byte}"
            );
        }
    }
    assert_eq!(differences, [""; 0]);
}

/// Gives one byte at a time, so that every character straddles a read.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[test]
fn a_sequence_cut_short_by_a_line_end_spares_the_digit_in_it() {
    let mut channel = Channel::new(Encoding::from_name("gb18030").unwrap(), StringType::Codepoints, Handling::Replace);
    assert_eq!(channel.read_line(&mut Buffered::new(&b"\xDA3\n"[..])).unwrap().unwrap(), "\u{FFFD}3");
}

fn encoding() -> impl Strategy<Value = Encoding> {
    let names =
        "UTF-8 UTF-16LE UTF-16BE UTF-32LE IBM1140 windows-1253 Shift_JIS Big5 gb18030 EUC-JP EUC-KR ISO-2022-JP";
    prop::sample::select(names.split(' ').map(|name| Encoding::from_name(name).unwrap()).collect::<Vec<_>>())
}

fn text() -> impl Strategy<Value = String> {
    "[a\r\né€日本😀🇪🇸\u{301}\u{200D}\u{A0A}\u{100}]{0,24}"
}

fn noise() -> impl Strategy<Value = Vec<u8>> {
    let telling = prop::sample::select(&b"\0\x1B$(B0\x81\x88\x62\x8F\xD8\xDC\xE2\xED\xF0\xA0"[..]);
    prop::collection::vec(prop_oneof![3 => telling, 1 => any::<u8>()], 0..12)
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn what_can_be_encoded_comes_back(encoding in encoding(), text in text()) {
        match encoding.encode(&text, Handling::Syntax) {
            Ok(bytes) => prop_assert_eq!(encoding.decode(&bytes, Handling::Syntax).unwrap(), text),
            Err(error) => {
                let (good, bad) = text.split_at(error.offset().unwrap());
                prop_assert!(encoding.encode(good, Handling::Syntax).is_ok());
                prop_assert!(encoding.encode(&bad[..bad.ceil_char_boundary(1)], Handling::Syntax).is_err());
            }
        }
    }

    #[test]
    fn replacement_follows_the_standards(bytes in noise()) {
        prop_assert_eq!(Encoding::UTF_8.decode(&bytes, Handling::Replace).unwrap(), String::from_utf8_lossy(&bytes));
        for web in [encoding_rs::BIG5, encoding_rs::GB18030, encoding_rs::EUC_JP, encoding_rs::SHIFT_JIS] {
            let decoded = Encoding::from_name(web.name()).unwrap().decode(&bytes, Handling::Replace).unwrap();
            prop_assert_eq!(decoded, web.decode_without_bom_handling(&bytes).0);
        }
    }

    #[test]
    fn characters_are_read_whole(encoding in encoding(), text in text(), noise in noise(), count in 1..4_usize, joins: bool) {
        let target = if joins { StringType::Graphemes } else { StringType::Codepoints };
        let bytes = [encoding.encode(&text, Handling::Replace).unwrap(), noise].concat();
        let whole = RexxString::new(encoding.decode(&bytes, Handling::Replace).unwrap().as_bytes(), target).unwrap();
        let (mut channel, mut source) = (Channel::new(encoding, target, Handling::Replace), Buffered::new(Trickle(&bytes)));
        let mut read = Vec::new();
        for start in (0..=whole.len()).step_by(count) {
            let piece = channel.read_chars(&mut source, count as u64).unwrap();
            prop_assert_eq!(piece.len(), count.min(whole.len() - start));
            read.extend_from_slice(piece.as_bytes());
        }
        prop_assert_eq!(read, whole.as_bytes());
    }

    #[test]
    fn lines_end_only_at_line_ends(encoding in encoding().prop_filter("not EBCDIC", |it| it.cr_lf().is_some()), text in text()) {
        let bytes = encoding.encode(&text, Handling::Replace).unwrap();
        let mut channel = Channel::new(encoding, StringType::Codepoints, Handling::Syntax);
        let mut source = Buffered::new(Trickle(&bytes));
        let lines: Vec<_> = std::iter::from_fn(|| channel.read_line(&mut source).unwrap()).map(|line| line.to_string()).collect();
        let whole = encoding.decode(&bytes, Handling::Syntax).unwrap();
        prop_assert_eq!(lines, whole.lines().collect::<Vec<_>>());
    }
}
