//! The ways to decode the same bytes agree: strictly or with replacement, whole or from a stream.

#![no_main]

use std::io;

use rexx_unicode::encoding::{Channel, Encoding, Handling, Lookahead, Target, Utf8Format};
use rexx_unicode::{RexxString, StringType};

const ENCODINGS: &str = "UTF-8 UTF-16 UTF-16BE UTF-16LE UTF-32 UTF-32BE UTF-32LE Big5 EUC-JP EUC-KR GBK gb18030 \
    ISO-2022-JP Shift_JIS IBM037 IBM437 IBM500 IBM850 IBM866 IBM1047 IBM1140 ISO-8859-1 ISO-8859-2 ISO-8859-3 \
    ISO-8859-4 ISO-8859-5 ISO-8859-6 ISO-8859-7 ISO-8859-8 ISO-8859-8-I ISO-8859-10 ISO-8859-13 ISO-8859-14 \
    ISO-8859-15 ISO-8859-16 KOI8-R KOI8-U macintosh windows-874 windows-1250 windows-1251 windows-1252 windows-1253 \
    windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 x-mac-cyrillic x-user-defined";

const FORMATS: [Utf8Format; 5] =
    [Utf8Format::Utf8, Utf8Format::Utf8Z, Utf8Format::Wtf8, Utf8Format::Cesu8, Utf8Format::Mutf8];

const TYPES: [StringType; 3] = [StringType::Codepoints, StringType::Graphemes, StringType::Text];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [bytes @ .., encoding, choice] = input else { return };
    let name = ENCODINGS.split(' ').cycle().nth(usize::from(*encoding)).unwrap();
    let (encoding, choice) = (Encoding::from_name(name).unwrap(), usize::from(*choice));

    check_encoding(encoding, bytes);
    check_format(FORMATS[choice % FORMATS.len()], bytes);
    for handling in [Handling::Replace, Handling::Syntax] {
        let mut channel = Channel::new(encoding, TYPES[choice % TYPES.len()], handling);
        let mut stream = Stream { rest: bytes, extra: choice >> 6 };
        channel.skip_mark(&mut stream).unwrap();
        let whole = channel.encoding().decode(stream.rest, handling).ok();
        check_characters(channel.clone(), stream, 1 + (choice >> 4 & 3), whole.as_deref());
        check_lines(channel, stream, whole.as_deref());
    }
});

fn check_encoding(encoding: Encoding, bytes: &[u8]) {
    let replaced = encoding.decode(bytes, Handling::Replace).unwrap();
    let strict = encoding.decode(bytes, Handling::Syntax);
    assert_eq!(encoding.is_valid(bytes), strict.is_ok());
    assert_eq!(encoding.decode(bytes, Handling::Null).unwrap(), strict.as_deref().unwrap_or_default());
    assert!(encoding.bytes_needed(bytes) <= encoding.max_width());
    match strict {
        Ok(text) => assert_eq!(text, replaced),
        Err(error) => {
            let start = encoding.decode(&bytes[..error.offset().unwrap()], Handling::Syntax).unwrap();
            assert!(replaced.starts_with(&format!("{start}\u{FFFD}")), "{encoding}: {error}");
        }
    }
    // What is written can be read, whether or not it came from this encoding.
    for text in [replaced.as_bytes(), bytes] {
        assert!(encoding.is_valid(&encoding.encode(text, Handling::Replace).unwrap()), "{encoding}");
    }
    if let Ok(encoded) = encoding.encode(bytes, Handling::Syntax) {
        let (text, back) = (str::from_utf8(bytes).unwrap(), encoding.decode(&encoded, Handling::Syntax).unwrap());
        assert_eq!(back.chars().count(), text.chars().count(), "{encoding}");
        assert!(text.chars().zip(back.chars()).all(|(a, b)| a == b || has_stand_in(encoding, a)), "{encoding}");
    }
}

/// Tells whether the WHATWG Encoding Standard writes a character with the bytes of another.
fn has_stand_in(encoding: Encoding, character: char) -> bool {
    matches!(
        (encoding.name(), character),
        ("Shift_JIS" | "EUC-JP", '¥' | '‾' | '−')
            | ("ISO-2022-JP", '−' | '\u{FF61}'..='\u{FF9F}')
            | ("GBK" | "gb18030", '\u{E78D}'..='\u{E864}')
    )
}

fn check_format(format: Utf8Format, bytes: &[u8]) {
    let narrow = format.decode(bytes, Target::Wtf8, Handling::Replace).unwrap();
    let strict = format.decode(bytes, Target::Wtf8, Handling::Syntax);
    assert_eq!(format.is_valid(bytes), strict.is_ok());
    assert!(strict.is_err() || strict.as_ref() == Ok(&narrow), "{format:?}");
    assert!(Utf8Format::Wtf8.is_valid(&narrow), "{format:?}");

    let wide = format.decode(bytes, Target::Wtf32, Handling::Replace).unwrap();
    assert_eq!(wide.len(), 4 * narrow.iter().filter(|&&byte| byte & 0xC0 != 0x80).count());
    if let Ok(text) = str::from_utf8(&narrow) {
        assert!(text.chars().flat_map(|character| u32::from(character).to_be_bytes()).eq(wide), "{format:?}");
    }
    if format == Utf8Format::Utf8 {
        assert_eq!(narrow, String::from_utf8_lossy(bytes).as_bytes());
    }
}

fn check_characters(mut channel: Channel, mut stream: Stream<'_>, count: usize, whole: Option<&str>) {
    let pieces = read_all(&mut stream, |stream| {
        Ok(Some(channel.read_chars(stream, count as u64)?).filter(|piece| !piece.as_bytes().is_empty()))
    });
    let expected = whole.map(|text| typed(text, &channel));
    let actual =
        pieces.as_ref().map(|pieces| pieces.iter().flat_map(RexxString::as_bytes).copied().collect::<Vec<_>>());
    assert_eq!(actual.as_deref(), expected.as_ref().map(RexxString::as_bytes), "{channel:?}");
    assert!(pieces.iter().flatten().rev().skip(1).all(|piece| piece.len() == count), "{channel:?}");
}

fn check_lines(mut channel: Channel, mut stream: Stream<'_>, whole: Option<&str>) {
    let lines = read_all(&mut stream, |stream| channel.read_line(stream));
    let expected = whole.map(|text| match channel.encoding().cr_lf() {
        Some(_) => text.lines().map(|line| typed(line, &channel)).collect::<Vec<_>>(),
        None => {
            let line_end = channel.encoding().decode(channel.encoding().line_end(), Handling::Syntax).unwrap();
            text.split_terminator(&line_end).map(|line| typed(line, &channel)).collect()
        }
    });
    // A line feed ends a line even in the two-byte mode of ISO-2022-JP, where it is ill-formed.
    if channel.encoding().name() != "ISO-2022-JP" || whole.is_some_and(|text| !text.contains('\u{FFFD}')) {
        assert_eq!(lines, expected, "{channel:?}");
    }
}

/// Reads to the end, going on after errors. Returns `None` if there were any.
fn read_all(
    stream: &mut Stream<'_>,
    mut read: impl FnMut(&mut Stream<'_>) -> io::Result<Option<RexxString>>,
) -> Option<Vec<RexxString>> {
    let pieces: Vec<_> = std::iter::from_fn(|| read(stream).transpose()).collect();
    assert_eq!(stream.rest, b"");
    pieces.into_iter().map(Result::ok).collect()
}

fn typed(text: &str, channel: &Channel) -> RexxString {
    RexxString::new(text.as_bytes(), channel.target()).unwrap()
}

/// Shows hardly more than it is asked for, so that characters straddle reads.
#[derive(Clone, Copy)]
struct Stream<'a> {
    rest: &'a [u8],
    extra: usize,
}

impl Lookahead for Stream<'_> {
    fn look(&mut self, least: usize) -> io::Result<&[u8]> {
        Ok(&self.rest[..self.rest.len().min(least + self.extra)])
    }

    fn advance(&mut self, count: usize) {
        self.rest = &self.rest[count..];
    }
}
