//! How the name of an encoding is looked up, however it is spelled.

use super::{Encoding, Error, catalogue};

/// Other names, each with the official one. They win over the web, where `l1` and `ascii` mean Windows-1252.
const SYNONYMS: [(&str, &str); 13] = [
    ("l1", "ISO-8859-1"),
    ("csISOLatin1", "ISO-8859-1"),
    ("ISO-IR-100", "ISO-8859-1"),
    ("ISO_8859-1:1987", "ISO-8859-1"),
    ("ANSI_X3.4-1968", "US-ASCII"),
    ("ISO646-US", "US-ASCII"),
    ("csASCII", "US-ASCII"),
    ("latin7", "ISO-8859-13"),
    ("latin8", "ISO-8859-14"),
    ("latin9", "ISO-8859-15"),
    ("latin10", "ISO-8859-16"),
    ("MacRoman", "macintosh"),
    ("MacCyrillic", "x-mac-cyrillic"),
];

/// The code pages whose official name is neither `IBMn` nor `windows-n`.
const NUMBERED: [(u16, &str); 7] = [
    (367, "US-ASCII"),
    (819, "ISO-8859-1"),
    (932, "Shift_JIS"),
    (936, "GBK"),
    (949, "EUC-KR"),
    (950, "Big5"),
    (65001, "UTF-8"),
];

/// Words for a whole family of encodings, each with the member to suggest.
const FAMILIES: [(&str, &str); 4] =
    [("ANSI", "Windows-1252"), ("EBCDIC", "IBM1047"), ("DOS", "IBM850"), ("OEM", "IBM850")];

/// One spelling of each label of the WHATWG Encoding Standard. `encoding_rs` knows what they mean,
/// but can neither list them nor match them loosely.
const WEB_LABELS: &str = "\
    866 ansi_x3.4-1968 arabic ascii asmo-708 big5 big5-hkscs chinese cn-big5 cp1250 cp1251 cp1252 cp1253 cp1254 \
    cp1255 cp1256 cp1257 cp1258 cp819 cp866 csbig5 cseuckr cseucpkdfmtjapanese csgb2312 csibm866 csiso2022jp \
    csiso58gb231280 csiso88596e csiso88596i csiso88598e csiso88598i csisolatin1 csisolatin2 csisolatin3 csisolatin4 \
    csisolatin5 csisolatin6 csisolatin9 csisolatinarabic csisolatincyrillic csisolatingreek csisolatinhebrew cskoi8r \
    csksc56011987 csmacintosh csshiftjis csunicode cyrillic dos-874 ecma-114 ecma-118 elot_928 euc-jp euc-kr gb18030 \
    gb2312 gb_2312-80 gbk greek greek8 hebrew ibm819 ibm866 iso-10646-ucs-2 iso-2022-jp iso-8859-1 iso-8859-10 \
    iso-8859-11 iso-8859-13 iso-8859-14 iso-8859-15 iso-8859-16 iso-8859-2 iso-8859-3 iso-8859-4 iso-8859-5 \
    iso-8859-6 iso-8859-6-e iso-8859-6-i iso-8859-7 iso-8859-8 iso-8859-8-e iso-8859-8-i iso-8859-9 iso-ir-100 \
    iso-ir-101 iso-ir-109 iso-ir-110 iso-ir-126 iso-ir-127 iso-ir-138 iso-ir-144 iso-ir-148 iso-ir-149 iso-ir-157 \
    iso-ir-58 iso_8859-1:1987 iso_8859-2:1987 iso_8859-3:1988 iso_8859-4:1988 iso_8859-5:1988 iso_8859-6:1987 \
    iso_8859-7:1987 iso_8859-8:1988 iso_8859-9:1989 koi koi8 koi8-r koi8-ru koi8-u korean ks_c_5601-1987 \
    ks_c_5601-1989 ksc5601 l1 l2 l3 l4 l5 l6 l9 latin1 latin2 latin3 latin4 latin5 latin6 logical mac macintosh \
    ms932 ms_kanji shift-jis sjis sun_eu_greek tis-620 ucs-2 unicode unicode-1-1-utf-8 unicode20utf8 unicodefeff \
    unicodefffe us-ascii utf-16 utf-16be utf-16le utf-8 visual windows-1250 windows-1251 windows-1252 windows-1253 \
    windows-1254 windows-1255 windows-1256 windows-1257 windows-1258 windows-31j windows-874 windows-949 x-cp1250 \
    x-cp1251 x-cp1252 x-cp1253 x-cp1254 x-cp1255 x-cp1256 x-cp1257 x-cp1258 x-euc-jp x-gbk x-mac-cyrillic \
    x-mac-roman x-mac-ukrainian x-sjis x-unicode20utf8 x-user-defined x-x-big5";

/// No name is anywhere near this long, and the search for a similar one is quadratic.
const MAX_MISSPELLING: usize = 40;

impl Encoding {
    /// Finds an encoding by its name, an alias, the number of its code page or a WHATWG label.
    ///
    /// Case, hyphens and underscores do not count, and `IBMn`, `CPn` and `n` are one page. Our names
    /// come first: `latin1` is ISO-8859-1, `ASCII` has 7 bits and `UTF-16` is big-endian, unlike on the web.
    ///
    /// ```
    /// # use rexx_unicode::encoding::Encoding;
    /// assert_eq!(Encoding::from_name("cp_37")?.name(), "IBM037");
    /// let error = Encoding::from_name("UFT-8").unwrap_err();
    /// assert_eq!(error.to_string(), "Encoding 'UFT-8' not found; try 'UTF-8'.");
    /// # Ok::<(), rexx_unicode::encoding::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no such encoding. The message suggests a similar name, if there is one.
    pub fn from_name(name: impl AsRef<[u8]>) -> Result<Self, Error> {
        let name = name.as_ref();
        find(name.trim_ascii()).ok_or_else(|| {
            let advice = suggestion(name.trim_ascii()).map(|similar| format!("; try '{similar}'")).unwrap_or_default();
            Error::argument(format!("Encoding '{}' not found{advice}", String::from_utf8_lossy(name)))
        })
    }

    /// Tells whether two names differ only in case, hyphens and underscores.
    pub fn is_same_name(one: impl AsRef<[u8]>, other: impl AsRef<[u8]>) -> bool {
        significant(one.as_ref()).eq(significant(other.as_ref()))
    }

    /// Tells whether a program is barred from registering an encoding of its own under `name`.
    ///
    /// This set never grows, so that a new built-in page or spelling breaks no program that brings its own.
    pub fn is_reserved_name(name: impl AsRef<[u8]>) -> bool {
        let name = name.as_ref().trim_ascii();
        catalogue::reserved_names().any(|reserved| name.eq_ignore_ascii_case(reserved.as_bytes()))
            || encoding_rs::Encoding::for_label_no_replacement(name).is_some()
    }
}

fn significant(name: &[u8]) -> impl Iterator<Item = u8> {
    name.iter().filter(|byte| !matches!(byte, b'-' | b'_')).map(u8::to_ascii_uppercase)
}

fn key(name: &[u8]) -> String {
    significant(name).map(char::from).collect()
}

fn without_page_prefix(key: &str) -> &str {
    ["IBM", "CP"].into_iter().find_map(|prefix| key.strip_prefix(prefix)).unwrap_or(key)
}

fn find(wanted: &[u8]) -> Option<Encoding> {
    let is_wanted = |name: &str| Encoding::is_same_name(name, wanted);
    catalogue::find(is_wanted)
        .or_else(|| exactly(SYNONYMS.into_iter().find(|(synonym, _)| is_wanted(synonym))?.1))
        .or_else(|| catalogue::of_web_label(wanted))
        .or_else(|| page(wanted))
        .or_else(|| catalogue::of_web_label(WEB_LABELS.split(' ').find(|label| is_wanted(label))?.as_bytes()))
}

fn exactly(official: &str) -> Option<Encoding> {
    catalogue::find(|name| name == official).or_else(|| catalogue::of_web_label(official.as_bytes()))
}

fn page(wanted: &[u8]) -> Option<Encoding> {
    let key = key(wanted);
    let number: u16 = Some(without_page_prefix(&key)).filter(|digits| !digits.starts_with('+'))?.parse().ok()?;
    match NUMBERED.into_iter().find(|(known, _)| *known == number) {
        Some((_, official)) => exactly(official),
        None => exactly(&format!("IBM{number:03}")).or_else(|| exactly(&format!("windows-{number}"))),
    }
}

/// Returns the name that is fewest slips of the finger away, or else one that `wanted` starts with.
#[cold]
fn suggestion(wanted: &[u8]) -> Option<&'static str> {
    if wanted.len() > MAX_MISSPELLING {
        return None;
    }
    let wanted = key(wanted);
    if let Some((_, member)) = FAMILIES.into_iter().find(|(family, _)| wanted == *family) {
        return Some(member);
    }
    let names = catalogue::names().chain(SYNONYMS.map(|(synonym, _)| synonym)).chain(WEB_LABELS.split(' '));
    let known: Vec<_> = names.map(|name| (name, key(name.as_bytes()))).collect();
    let distance = |key| strsim::osa_distance(without_page_prefix(&wanted), without_page_prefix(key));
    let closest =
        known.iter().min_by_key(|(_, key)| distance(key)).filter(|(_, key)| distance(key) <= wanted.len() / 3);
    let longest_start = || {
        known.iter().filter(|(_, key)| key.len() > 3 && wanted.starts_with(key)).min_by_key(|(_, key)| distance(key))
    };
    closest.or_else(longest_start).map(|(name, _)| *name)
}
