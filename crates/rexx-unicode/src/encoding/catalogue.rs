//! The names of the encodings.

use oem_cp::code_table::{DECODING_TABLE_CP437, DECODING_TABLE_CP850};

use super::wide::Order::{Big, Little};
use super::{Codec, Encoding, Error, Table, ebcdic};

const fn unicode(name: &'static str, aliases: &'static [&'static str], codec: Codec) -> Encoding {
    Encoding { name, aliases, codec }
}

const UNICODE: [Encoding; 7] = [
    Encoding::UTF_8,
    unicode("UTF-16", &["UTF16"], Codec::Utf16(Big)),
    unicode("UTF-32", &["UTF32"], Codec::Utf32(Big)),
    Encoding::UTF_16BE,
    Encoding::UTF_16LE,
    Encoding::UTF_32BE,
    Encoding::UTF_32LE,
];

/// A single-byte encoding: name, aliases, and the character of each byte.
struct Page(&'static str, &'static [&'static str], fn(u8) -> Option<char>);

static PAGES: [Page; 8] = [
    Page("ISO-8859-1", &["ISO_8859-1", "latin1", "IBM-819", "IBM819", "CP-819", "CP819", "819", "ISOLatin1"], |byte| {
        Some(byte.into())
    }),
    Page("Windows-1252", &["Windows1252", "CP1252", "CP-1252", "1252"], |byte| whatwg(encoding_rs::WINDOWS_1252, byte)),
    Page("IBM437", &["IBM-437", "CP437", "CP-437", "437"], |byte| Some(oem(&DECODING_TABLE_CP437, byte))),
    Page("IBM850", &["IBM-850", "CP850", "CP-850", "850"], |byte| Some(oem(&DECODING_TABLE_CP850, byte))),
    Page("IBM1047", &["IBM-1047", "1047"], |byte| Some(ebcdic::IBM1047[usize::from(byte)].into())),
    Page("IBM037", &["IBM-037", "CP037", "CP-037", "037"], |byte| Some(ebcdic::IBM037[usize::from(byte)].into())),
    Page("IBM500", &["IBM-500", "CP500", "CP-500", "500"], |byte| Some(ebcdic::IBM500[usize::from(byte)].into())),
    Page("IBM1140", &["IBM-1140", "IBM01140", "CP1140", "CP-1140", "1140"], |byte| {
        Some(if byte == 0x9F { '€' } else { ebcdic::IBM037[usize::from(byte)].into() })
    }),
];

fn oem(upper_half: &[char; 128], byte: u8) -> char {
    byte.checked_sub(0x80).map_or(byte.into(), |index| upper_half[usize::from(index)])
}

fn whatwg(encoding: &'static encoding_rs::Encoding, byte: u8) -> Option<char> {
    encoding.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next()
}

impl Encoding {
    /// UTF-8.
    pub const UTF_8: Self = unicode("UTF-8", &["UTF8"], Codec::Utf8);
    /// Big-endian UTF-16.
    pub const UTF_16BE: Self = unicode("UTF-16BE", &["UTF16BE"], Codec::Utf16(Big));
    /// Little-endian UTF-16.
    pub const UTF_16LE: Self = unicode("UTF-16LE", &["UTF16LE"], Codec::Utf16(Little));
    /// Big-endian UTF-32.
    pub const UTF_32BE: Self = unicode("UTF-32BE", &["UTF32BE"], Codec::Utf32(Big));
    /// Little-endian UTF-32.
    pub const UTF_32LE: Self = unicode("UTF-32LE", &["UTF32LE"], Codec::Utf32(Little));

    /// Finds an encoding by its name, an alias or a WHATWG label, in any case.
    ///
    /// Our names come first: `latin1` is ISO-8859-1 and `UTF-16` is big-endian, unlike on the web.
    ///
    /// # Errors
    ///
    /// If there is no such encoding.
    pub fn from_name(name: impl AsRef<[u8]>) -> Result<Self, Error> {
        let name = name.as_ref();
        Self::own(name.trim_ascii())
            .or_else(|| encoding_rs::Encoding::for_label_no_replacement(name).map(Self::of_web))
            .ok_or_else(|| Error::argument(format!("Encoding '{}' not found", String::from_utf8_lossy(name))))
    }

    fn own(wanted: &[u8]) -> Option<Self> {
        let is_called = |name: &str, aliases: &[&str]| {
            aliases.iter().chain([&name]).any(|name| name.as_bytes().eq_ignore_ascii_case(wanted))
        };
        UNICODE.into_iter().find(|encoding| is_called(encoding.name, encoding.aliases)).or_else(|| {
            let &Page(name, aliases, character) = PAGES.iter().find(|page| is_called(page.0, page.1))?;
            Some(Self { name, aliases, codec: Codec::SingleByte(Table::shared(name, &character)) })
        })
    }

    fn of_web(encoding: &'static encoding_rs::Encoding) -> Self {
        let name = encoding.name();
        Self::own(name.as_bytes()).unwrap_or_else(|| {
            let codec = if encoding.is_single_byte() {
                Codec::SingleByte(Table::shared(name, &|byte| whatwg(encoding, byte)))
            } else {
                Codec::MultiByte(encoding)
            };
            Self { name, aliases: &[], codec }
        })
    }
}
