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

/// These must agree even on the bytes that iconv rejects.
const IBM_PAGES: &str = "US-ASCII IBM273 IBM277 IBM278 IBM280 IBM284 IBM285 IBM297 IBM870 IBM871 IBM875 IBM1026 \
    IBM1141 IBM1142 IBM1143 IBM1144 IBM1145 IBM1146 IBM1147 IBM1148 IBM1149 CP737 IBM775 IBM852 IBM855 IBM857 IBM858 \
    IBM860 IBM861 IBM862 IBM863 IBM864 IBM865";

/// Where IBM's tables and the WHATWG Encoding Standard depart from GNU iconv. `docs/encodings.md` lists them.
const DEPARTURES: &[(&str, &[u8], &str)] = &[
    ("IBM278", b"\x71\xE0", "\\É"),
    ("IBM285", b"\xA1", "¯"),
    ("IBM870", b"\xB0", "˙"),
    ("IBM871", b"\x4A\xC0", "Þþ"),
    ("IBM875", b"\x6A\x74\xDD", "|\u{A0}\u{387}"),
    ("IBM1026", b"\x9D\xBC", "¸¯"),
    ("KOI8-U", b"\xAE\xBE", "ўЎ"),
    ("macintosh", b"\xC6\xF0", "\u{2206}\u{F8FF}"),
    ("windows-1255", b"\xCA", "\u{5BA}"),
    ("x-mac-cyrillic", b"\xFF", "€"),
];

fn named(name: &str) -> Encoding {
    Encoding::from_name(name).unwrap()
}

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
    for name in SINGLE_BYTE.split_whitespace().chain(IBM_PAGES.split_whitespace()) {
        let Some(expected) = iconv(name, &input) else {
            writeln!(io::stderr(), "skipped: no iconv that knows {name}").unwrap();
            continue;
        };
        assert_eq!(expected.matches('\0').count(), 255, "{name}");
        let encoding = Encoding::from_name(name).unwrap();
        for (byte, expected) in (0..=255).zip(["\0"].into_iter().chain(expected.split('\0'))) {
            let actual = encoding.decode(&[byte], Handling::Null).unwrap();
            let fills_gap = expected.is_empty() && byte < 0xA0 && actual == char::from(byte).to_string();
            let departs = DEPARTURES.iter().any(|(which, bytes, _)| *which == name && bytes.contains(&byte));
            if actual != expected && !(fills_gap && SINGLE_BYTE.contains(name)) && !departs {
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

#[test]
fn departures_from_iconv_decode_as_documented() {
    for (name, bytes, text) in DEPARTURES {
        assert_eq!(named(name).decode(bytes, Handling::Syntax).unwrap(), *text, "{name}");
    }
}

#[test]
fn only_ebcdic_ends_lines_with_nl() {
    for name in IBM_PAGES.split_whitespace() {
        let is_ebcdic = named(name).encode("A", Handling::Syntax).unwrap() == [0xC1];
        assert_eq!(named(name).line_end(), if is_ebcdic { b"\x15" } else { b"\n" }, "{name}");
    }
}

#[test]
fn names_are_loose() {
    let spellings = [
        ("US-ASCII", "ascii us_ascii ANSI_X3.4-1968 ansix3.41968 cp367"),
        ("ISO-8859-1", "l1 L-1 iso8859-1 iso88591 latin_1 csisolatin1 iso-ir-100 iso_8859-1:1987 ibm_819"),
        ("Windows-1252", "IBM1252 x-cp1252 windows_1252"),
        ("windows-1250", "1250 IBM-1250 cp_1250 Windows1250"),
        ("windows-874", "874 CP874 tis620"),
        ("IBM037", "37 cp37 IBM-0037"),
        ("IBM1047", "CP1047 cp-1047"),
        ("IBM1141", "1141 IBM01141"),
        ("IBM866", "866 ibm-866 CP_866"),
        ("Shift_JIS", "CP932 932 ibm932 shiftjis"),
        ("GBK", "CP936"),
        ("EUC-KR", "CP949 euc_kr"),
        ("Big5", "CP950 big-5"),
        ("ISO-8859-15", "latin9 Latin-9 iso_8859_15"),
        ("ISO-2022-JP", "iso2022_jp"),
        ("macintosh", "MacRoman mac_roman"),
        ("UTF-16LE", "utf_16_le"),
        ("UTF-16", "utf_16"),
    ];
    for (official, others) in spellings {
        others.split(' ').for_each(|name| assert_eq!(named(name).name(), official, "{name}"));
    }
    for name in ["", "-", "CP", "IBM", "0", "+37", "CPIBM037", "99999999999", "replacement", "é"] {
        assert!(Encoding::from_name(name).is_err(), "{name}");
    }
}

#[test]
fn an_unknown_name_gets_a_suggestion() {
    let message = |name: &str| Encoding::from_name(name).unwrap_err().to_string();
    let slips = [
        ("UTF-9", "UTF-8"),
        ("utf-8-sig", "UTF-8"),
        ("CP1074", "IBM1047"),
        ("latni1", "latin1"),
        ("widnows-1251", "windows-1251"),
        ("ebcdic", "IBM1047"),
    ];
    for (slip, meant) in slips {
        assert_eq!(message(slip), format!("Encoding '{slip}' not found; try '{meant}'."));
    }
    assert_eq!(message("Klingon"), "Encoding 'Klingon' not found.");
}

#[test]
fn a_look_alike_is_written_only_as_a_replacement() {
    for (name, sign) in
        [("Shift_JIS", '¥'), ("EUC-JP", '‾'), ("EUC-JP", '−'), ("ISO-2022-JP", 'ｱ'), ("GBK", '\u{E78D}')]
    {
        for text in [format!("日{sign}"), format!("日{sign}😀")] {
            assert_eq!(named(name).encode(&text, Handling::Syntax).unwrap_err().offset(), Some(3), "{name}");
            assert_eq!(named(name).encode(&text, Handling::Null).unwrap(), b"", "{name}");
        }
    }
    assert_eq!(named("Shift_JIS").encode("¥", Handling::Replace).unwrap(), b"\\");
}

#[test]
fn a_little_endian_mark_sets_only_an_open_order() {
    let decode = |name, bytes: &[u8]| named(name).decode(bytes, Handling::Syntax).unwrap();
    assert_eq!(decode("UTF-16", b"\xFF\xFEa\0"), "\u{FEFF}a");
    assert_eq!(decode("UTF-32", b"\xFF\xFE\0\0a\0\0\0"), "\u{FEFF}a");
    assert_eq!(decode("UTF-16BE", b"\xFF\xFEa\0"), "\u{FFFE}\u{6100}");
    assert_eq!(named("UTF-16").transcode(b"\xFF\xFEa\0", named("UTF-16"), Handling::Syntax).unwrap(), b"\xFE\xFF\0a");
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
    "[a\r\né€−ｱ日本😀🇪🇸\u{301}\u{200D}\u{A0A}\u{100}]{0,24}"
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

#[test]
fn blocks_convert_like_single_code_points() {
    let alphabets =
        ["ab ", "aé ÿ", "aé\0", "a\0жλ\u{7FF}", "a\u{7F}\u{80}\u{7FF}\u{800}€\u{D7FF}\u{E000}\u{FFFF}", "aaé€😀"];
    let stretch = prop::sample::select(alphabets.to_vec()).prop_flat_map(|alphabet| {
        prop::collection::vec(prop::sample::select(Vec::from_iter(alphabet.chars())), 0..700)
    });
    let config =
        ProptestConfig { rng_seed: RngSeed::Fixed(1979), failure_persistence: None, ..ProptestConfig::default() };
    proptest!(config, |(stretches in prop::collection::vec(stretch, 0..4))| {
        let text = String::from_iter(stretches.concat());
        let big = Vec::from_iter(text.encode_utf16().flat_map(u16::to_be_bytes));
        let little = Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes));
        for (name, bytes) in [("UTF-16BE", big), ("UTF-16LE", little)] {
            assert_eq!(named(name).encode(&text, Handling::Syntax).unwrap(), bytes);
            assert_eq!(named(name).decode(&bytes, Handling::Syntax).unwrap(), text);
            let lone = [&bytes[..], b"\xD8\xD8", &bytes].concat();
            assert_eq!(named(name).decode(&lone, Handling::Replace).unwrap(), format!("{text}\u{FFFD}{text}"));
        }
        for (name, extra) in [("IBM1047", 'a'), ("Windows-1252", '€')] {
            let is_missing = |character| character != extra && character > 'ÿ' || extra == '€' && character == '\u{80}';
            let bytes = named(name).encode(&text, Handling::Replace).unwrap();
            assert_eq!(named(name).decode(&bytes, Handling::Syntax).unwrap(), text.replace(is_missing, "?"));
            let fault = named(name).encode(&text, Handling::Syntax).err().and_then(|error| error.offset());
            assert_eq!(fault, text.find(is_missing));
        }
    });
}
