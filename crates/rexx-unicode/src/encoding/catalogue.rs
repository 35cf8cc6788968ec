//! The encodings that there are, with their official names and aliases.

use oem_cp::code_table as dos;

use super::ebcdic::{self, Layout};
use super::wide::Order::{Big, Little};
use super::{Codec, Encoding, Table};
use Characters::{Ascii, Dos, DosArabic, DosWithGaps, Ebcdic, EbcdicWithEuro, Latin1, Web};

const fn unicode(name: &'static str, aliases: &'static [&'static str], codec: Codec) -> Encoding {
    Encoding { name, aliases, codec }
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
}

static UNICODE: [Encoding; 7] = [
    Encoding::UTF_8,
    unicode("UTF-16", &["UTF16"], Codec::Utf16(Big)),
    unicode("UTF-32", &["UTF32"], Codec::Utf32(Big)),
    Encoding::UTF_16BE,
    Encoding::UTF_16LE,
    Encoding::UTF_32BE,
    Encoding::UTF_32LE,
];

/// A single-byte encoding: name, aliases, and the character of each byte.
struct Page(&'static str, &'static [&'static str], Characters);

#[derive(Clone, Copy)]
enum Characters {
    Ascii,
    Latin1,
    Web(&'static encoding_rs::Encoding),
    /// ASCII, and then this upper half.
    Dos(&'static [char; 128]),
    DosWithGaps(&'static [Option<char>; 128]),
    DosArabic,
    Ebcdic(Layout),
    /// The euro sign takes the place of `¤`.
    EbcdicWithEuro(Layout),
}

impl Characters {
    fn of(self, byte: u8) -> Option<char> {
        match (self, byte) {
            (Ebcdic(layout), _) => layout.character(byte),
            (EbcdicWithEuro(layout), _) => layout.character(byte).map(|it| if it == '¤' { '€' } else { it }),
            (DosArabic, b'%') => Some('\u{66A}'),
            (Latin1, _) | (_, ..0x80) => Some(byte.into()),
            (Ascii, _) => None,
            (Web(web), _) => web.decode_without_bom_handling_and_without_replacement(&[byte])?.chars().next(),
            (Dos(upper), _) => Some(upper[usize::from(byte - 0x80)]),
            // `oem_cp` fills some gaps with control characters, which no DOS page has there.
            (DosWithGaps(upper), _) => upper[usize::from(byte - 0x80)].filter(|it| !it.is_control()),
            (DosArabic, _) => DosWithGaps(&dos::DECODING_TABLE_CP864).of(byte),
        }
    }
}

macro_rules! ibm {
    ($number:literal, $characters:expr) => {
        Page(
            concat!("IBM", $number),
            &[concat!("IBM-", $number), concat!("CP", $number), concat!("CP-", $number), $number],
            $characters,
        )
    };
}

/// The pages whose names no program can register. A new page goes into [`OTHER_PAGES`].
static RESERVED_PAGES: &[Page] = &[
    Page("ISO-8859-1", &["ISO_8859-1", "latin1", "IBM-819", "IBM819", "CP-819", "CP819", "819", "ISOLatin1"], Latin1),
    Page("Windows-1252", &["Windows1252", "CP1252", "CP-1252", "1252"], Web(&encoding_rs::WINDOWS_1252_INIT)),
    Page("US-ASCII", &["ASCII"], Ascii),
    ibm!("437", Dos(&dos::DECODING_TABLE_CP437)),
    ibm!("850", Dos(&dos::DECODING_TABLE_CP850)),
    Page("IBM1047", &["IBM-1047", "1047"], Ebcdic(ebcdic::IBM1047)),
    ibm!("037", Ebcdic(ebcdic::IBM037)),
    ibm!("500", Ebcdic(ebcdic::IBM500)),
    Page("IBM1140", &["IBM-1140", "IBM01140", "CP1140", "CP-1140", "1140"], EbcdicWithEuro(ebcdic::IBM037)),
];

static OTHER_PAGES: &[Page] = &[
    ibm!("273", Ebcdic(ebcdic::IBM273)),
    ibm!("277", Ebcdic(ebcdic::IBM277)),
    ibm!("278", Ebcdic(ebcdic::IBM278)),
    ibm!("280", Ebcdic(ebcdic::IBM280)),
    ibm!("284", Ebcdic(ebcdic::IBM284)),
    ibm!("285", Ebcdic(ebcdic::IBM285)),
    ibm!("297", Ebcdic(ebcdic::IBM297)),
    ibm!("870", Ebcdic(ebcdic::IBM870)),
    ibm!("871", Ebcdic(ebcdic::IBM871)),
    ibm!("875", Ebcdic(ebcdic::IBM875)),
    ibm!("1026", Ebcdic(ebcdic::IBM1026)),
    ibm!("1141", EbcdicWithEuro(ebcdic::IBM273)),
    ibm!("1142", EbcdicWithEuro(ebcdic::IBM277)),
    ibm!("1143", EbcdicWithEuro(ebcdic::IBM278)),
    ibm!("1144", EbcdicWithEuro(ebcdic::IBM280)),
    ibm!("1145", EbcdicWithEuro(ebcdic::IBM284)),
    ibm!("1146", EbcdicWithEuro(ebcdic::IBM285)),
    ibm!("1147", EbcdicWithEuro(ebcdic::IBM297)),
    ibm!("1148", EbcdicWithEuro(ebcdic::IBM500)),
    ibm!("1149", EbcdicWithEuro(ebcdic::IBM871)),
    ibm!("737", Dos(&dos::DECODING_TABLE_CP737)),
    ibm!("775", Dos(&dos::DECODING_TABLE_CP775)),
    ibm!("852", Dos(&dos::DECODING_TABLE_CP852)),
    ibm!("855", Dos(&dos::DECODING_TABLE_CP855)),
    ibm!("857", DosWithGaps(&dos::DECODING_TABLE_CP857)),
    ibm!("858", Dos(&dos::DECODING_TABLE_CP858)),
    ibm!("860", Dos(&dos::DECODING_TABLE_CP860)),
    ibm!("861", Dos(&dos::DECODING_TABLE_CP861)),
    ibm!("862", Dos(&dos::DECODING_TABLE_CP862)),
    ibm!("863", Dos(&dos::DECODING_TABLE_CP863)),
    ibm!("864", DosArabic),
    ibm!("865", Dos(&dos::DECODING_TABLE_CP865)),
];

impl Page {
    fn names(&self) -> impl Iterator<Item = &'static str> {
        spellings(self.0, self.1)
    }

    fn encoding(&self) -> Encoding {
        let &Self(name, aliases, characters) = self;
        Encoding { name, aliases, codec: Codec::SingleByte(Table::shared(name, &|byte| characters.of(byte))) }
    }
}

fn spellings(name: &'static str, aliases: &'static [&'static str]) -> impl Iterator<Item = &'static str> {
    std::iter::once(name).chain(aliases.iter().copied())
}

pub(super) fn reserved_names() -> impl Iterator<Item = &'static str> {
    let unicode = UNICODE.iter().flat_map(|encoding| spellings(encoding.name, encoding.aliases));
    unicode.chain(RESERVED_PAGES.iter().flat_map(Page::names))
}

/// Returns every name and alias, apart from those of the web.
pub(super) fn names() -> impl Iterator<Item = &'static str> {
    reserved_names().chain(OTHER_PAGES.iter().flat_map(Page::names))
}

/// Finds the encoding that has the wanted one among [`names`].
pub(super) fn find(is_wanted: impl Fn(&str) -> bool) -> Option<Encoding> {
    let unicode = UNICODE.iter().find(|encoding| spellings(encoding.name, encoding.aliases).any(&is_wanted));
    unicode.copied().or_else(|| {
        RESERVED_PAGES.iter().chain(OTHER_PAGES).find(|page| page.names().any(&is_wanted)).map(Page::encoding)
    })
}

pub(super) fn of_web_label(label: &[u8]) -> Option<Encoding> {
    let web = encoding_rs::Encoding::for_label_no_replacement(label)?;
    let name = web.name();
    find(|own| own.eq_ignore_ascii_case(name)).or_else(|| {
        Some(if web.is_single_byte() {
            Page(name, &[], Web(web)).encoding()
        } else {
            Encoding { name, aliases: &[], codec: Codec::MultiByte(web) }
        })
    })
}
