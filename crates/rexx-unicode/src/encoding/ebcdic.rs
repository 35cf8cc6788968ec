//! The EBCDIC pages. They share their control characters, so a page lists only the bytes from 40 on.

/// The characters of the bytes 40 to FF, 32 to a row. U+FFFD stands for none.
#[derive(Clone, Copy)]
pub(super) struct Layout([&'static str; 6]);

impl Layout {
    pub fn character(self, byte: u8) -> Option<char> {
        match usize::from(byte).checked_sub(CONTROLS.len()) {
            None => Some(CONTROLS[usize::from(byte)].into()),
            Some(index) => self.0[index / 32].chars().nth(index % 32).filter(|it| *it != char::REPLACEMENT_CHARACTER),
        }
    }
}

#[rustfmt::skip]
const CONTROLS: [u8; 64] = [
    0x00, 0x01, 0x02, 0x03, 0x9C, 0x09, 0x86, 0x7F, 0x97, 0x8D, 0x8E, 0x0B, 0x0C, 0x0D, 0x0E, 0x0F,
    0x10, 0x11, 0x12, 0x13, 0x9D, 0x85, 0x08, 0x87, 0x18, 0x19, 0x92, 0x8F, 0x1C, 0x1D, 0x1E, 0x1F,
    0x80, 0x81, 0x82, 0x83, 0x84, 0x0A, 0x17, 0x1B, 0x88, 0x89, 0x8A, 0x8B, 0x8C, 0x05, 0x06, 0x07,
    0x90, 0x91, 0x16, 0x93, 0x94, 0x95, 0x96, 0x04, 0x98, 0x99, 0x9A, 0x9B, 0x14, 0x15, 0x9E, 0x1A,
];

/// United States and Canada.
pub(super) const IBM037: Layout = Layout([
    " \u{A0}âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);¬",
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\"",
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤",
    "µ~stuvwxyz¡¿ÐÝÞ®^£¥·©§¶¼½¾[]¯¨´×",
    "{ABCDEFGHI\u{AD}ôöòóõ}JKLMNOPQR¹ûüùúÿ",
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);

/// Germany and Austria.
pub(super) const IBM273: Layout = Layout([
    " \u{A0}â{àáãåçñÄ.<(+!&éêëèíîïì~Ü$*);^",
    "-/Â[ÀÁÃÅÇÑö,%_>?øÉÊËÈÍÎÏÌ`:#§'=\"",
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤",
    "µßstuvwxyz¡¿ÐÝÞ®¢£¥·©@¶¼½¾¬|¯¨´×",
    "äABCDEFGHI\u{AD}ô¦òóõüJKLMNOPQR¹û}ùúÿ",
    "Ö÷STUVWXYZ²Ô\\ÒÓÕ0123456789³Û]ÙÚ\u{9F}",
]);

/// Denmark and Norway.
pub(super) const IBM277: Layout = Layout([
    " \u{A0}âäàáã}çñ#.<(+!&éêëèíîïìß¤Å*);^",
    "-/ÂÄÀÁÃ$ÇÑø,%_>?¦ÉÊËÈÍÎÏÌ`:ÆØ'=\"",
    "@abcdefghi«»ðýþ±°jklmnopqrªº{¸[]",
    "µüstuvwxyz¡¿ÐÝÞ®¢£¥·©§¶¼½¾¬|¯¨´×",
    "æABCDEFGHI\u{AD}ôöòóõåJKLMNOPQR¹û~ùúÿ",
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);

/// Finland and Sweden.
pub(super) const IBM278: Layout = Layout([
    " \u{A0}â{àáã}çñ§.<(+!&`êëèíîïìß¤Å*);^",
    "-/Â#ÀÁÃ$ÇÑö,%_>?ø\\ÊËÈÍÎÏÌé:ÄÖ'=\"",
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ]",
    "µüstuvwxyz¡¿ÐÝÞ®¢£¥·©[¶¼½¾¬|¯¨´×",
    "äABCDEFGHI\u{AD}ô¦òóõåJKLMNOPQR¹û~ùúÿ",
    "É÷STUVWXYZ²Ô@ÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);

/// Italy.
pub(super) const IBM280: Layout = Layout([
    " \u{A0}âä{áãå\\ñ°.<(+!&]êë}íîï~ßé$*);^",
    "-/ÂÄÀÁÃÅÇÑò,%_>?øÉÊËÈÍÎÏÌù:£§'=\"",
    "Øabcdefghi«»ðýþ±[jklmnopqrªºæ¸Æ¤",
    "µìstuvwxyz¡¿ÐÝÞ®¢#¥·©@¶¼½¾¬|¯¨´×",
    "àABCDEFGHI\u{AD}ôö¦óõèJKLMNOPQR¹ûü`úÿ",
    "ç÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);

/// Spain and Latin America.
pub(super) const IBM284: Layout = Layout([
    " \u{A0}âäàáãåç¦[.<(+|&éêëèíîïìß]$*);¬",
    "-/ÂÄÀÁÃÅÇ#ñ,%_>?øÉÊËÈÍÎÏÌ`:Ñ@'=\"",
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤",
    "µ¨stuvwxyz¡¿ÐÝÞ®¢£¥·©§¶¼½¾^!¯~´×",
    "{ABCDEFGHI\u{AD}ôöòóõ}JKLMNOPQR¹ûüùúÿ",
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);

/// United Kingdom.
pub(super) const IBM285: Layout = Layout([
    " \u{A0}âäàáãåçñ$.<(+|&éêëèíîïìß!£*);¬",
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\"",
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤",
    "µ¯stuvwxyz¡¿ÐÝÞ®¢[¥·©§¶¼½¾^]~¨´×",
    "{ABCDEFGHI\u{AD}ôöòóõ}JKLMNOPQR¹ûüùúÿ",
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);

/// France.
pub(super) const IBM297: Layout = Layout([
    " \u{A0}âä@áãå\\ñ°.<(+!&{êë}íîïìß§$*);^",
    "-/ÂÄÀÁÃÅÇÑù,%_>?øÉÊËÈÍÎÏÌµ:£à'=\"",
    "Øabcdefghi«»ðýþ±[jklmnopqrªºæ¸Æ¤",
    "`¨stuvwxyz¡¿ÐÝÞ®¢#¥·©]¶¼½¾¬|¯~´×",
    "éABCDEFGHI\u{AD}ôöòóõèJKLMNOPQR¹ûü¦úÿ",
    "ç÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);

/// International.
pub(super) const IBM500: Layout = Layout([
    " \u{A0}âäàáãåçñ[.<(+!&éêëèíîïìß]$*);^",
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\"",
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤",
    "µ~stuvwxyz¡¿ÐÝÞ®¢£¥·©§¶¼½¾¬|¯¨´×",
    "{ABCDEFGHI\u{AD}ôöòóõ}JKLMNOPQR¹ûüùúÿ",
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);

/// Central Europe.
pub(super) const IBM870: Layout = Layout([
    " \u{A0}âäţáăčçć[.<(+!&éęëůíîľĺß]$*);^",
    "-/ÂÄ˝ÁĂČÇĆ|,%_>?ˇÉĘËŮÍÎĽĹ`:#@'=\"",
    "˘abcdefghiśňđýřş°jklmnopqrłńš¸˛¤",
    "ą~stuvwxyzŚŇĐÝŘŞ˙ĄżŢŻ§žźŽŹŁŃŠ¨´×",
    "{ABCDEFGHI\u{AD}ôöŕóő}JKLMNOPQRĚűüťúě",
    "\\÷STUVWXYZďÔÖŔÓŐ0123456789ĎŰÜŤÚ\u{9F}",
]);

/// Iceland.
pub(super) const IBM871: Layout = Layout([
    " \u{A0}âäàáãåçñÞ.<(+!&éêëèíîïìßÆ$*);Ö",
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌð:#Ð'=\"",
    "Øabcdefghi«»`ý{±°jklmnopqrªº}¸]¤",
    "µöstuvwxyz¡¿@Ý[®¢£¥·©§¶¼½¾¬|¯¨\\×",
    "þABCDEFGHI\u{AD}ô~òóõæJKLMNOPQR¹ûüùúÿ",
    "´÷STUVWXYZ²Ô^ÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);

/// Greece.
pub(super) const IBM875: Layout = Layout([
    " ΑΒΓΔΕΖΗΘΙ[.<(+!&ΚΛΜΝΞΟΠΡΣ]$*);^",
    "-/ΤΥΦΧΨΩΪΫ|,%_>?¨ΆΈΉ\u{A0}ΊΌΎΏ`:#@'=\"",
    "΅abcdefghiαβγδεζ°jklmnopqrηθικλμ",
    "´~stuvwxyzνξοπρσ£άέήϊίόύϋώςτυφχψ",
    "{ABCDEFGHI\u{AD}ωΐΰ‘―}JKLMNOPQR±½�\u{387}’¦",
    "\\�STUVWXYZ²§��«¬0123456789³©��»\u{9F}",
]);

/// Turkey.
pub(super) const IBM1026: Layout = Layout([
    " \u{A0}âäàáãå{ñÇ.<(+!&éêëèíîïìßĞİ*);^",
    "-/ÂÄÀÁÃÅ[Ñş,%_>?øÉÊËÈÍÎÏÌı:ÖŞ'=Ü",
    "Øabcdefghi«»}`¦±°jklmnopqrªºæ¸Æ¤",
    "µöstuvwxyz¡¿]$@®¢£¥·©§¶¼½¾¬|¯¨´×",
    "çABCDEFGHI\u{AD}ô~òóõğJKLMNOPQR¹û\\ùúÿ",
    "ü÷STUVWXYZ²Ô#ÒÓÕ0123456789³Û\"ÙÚ\u{9F}",
]);

/// Open systems.
pub(super) const IBM1047: Layout = Layout([
    " \u{A0}âäàáãåçñ¢.<(+|&éêëèíîïìß!$*);^",
    "-/ÂÄÀÁÃÅÇÑ¦,%_>?øÉÊËÈÍÎÏÌ`:#@'=\"",
    "Øabcdefghi«»ðýþ±°jklmnopqrªºæ¸Æ¤",
    "µ~stuvwxyz¡¿Ð[Þ®¬£¥·©§¶¼½¾Ý¨¯]´×",
    "{ABCDEFGHI\u{AD}ôöòóõ}JKLMNOPQR¹ûüùúÿ",
    "\\÷STUVWXYZ²ÔÖÒÓÕ0123456789³ÛÜÙÚ\u{9F}",
]);
