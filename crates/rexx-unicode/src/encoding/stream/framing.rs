//! Where one line ends and the next begins.

use memchr::{memchr, memchr_iter, memchr2};

use super::super::Encoding;

pub(super) const EBCDIC_NL: u8 = 0x15;
pub(super) const EBCDIC_LF: u8 = 0x25;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Framing {
    /// LF or CR LF, in single bytes.
    LineFeed,
    /// The same in wider code units. This is their CR LF.
    Wide(&'static [u8]),
    /// EBCDIC in which no line end has been seen yet.
    Undecided,
    /// EBCDIC as mainframes write it.
    NewLine,
    /// EBCDIC that starts without an NL, so that LF and CR LF end a line too.
    Either { writes_line_feed: bool },
    /// A line is this many bytes, and has no end.
    Records(usize),
}

impl Framing {
    pub fn of(encoding: Encoding) -> Self {
        match encoding.cr_lf() {
            None => Self::Undecided,
            Some([_, _]) => Self::LineFeed,
            Some(cr_lf) => Self::Wide(cr_lf),
        }
    }

    /// Returns the offset just behind the first line end. `bytes` must start at a code unit.
    #[inline]
    pub fn find_end(self, bytes: &[u8]) -> Option<usize> {
        match self {
            Self::LineFeed => memchr(b'\n', bytes).map(|place| place + 1),
            Self::NewLine => memchr(EBCDIC_NL, bytes).map(|place| place + 1),
            Self::Undecided | Self::Either { .. } => memchr2(EBCDIC_NL, EBCDIC_LF, bytes).map(|place| place + 1),
            Self::Wide(cr_lf) => {
                let line_feed = &cr_lf[cr_lf.len() / 2..];
                let mut units = memchr_iter(b'\n', bytes).map(|place| place - place % line_feed.len());
                units.find(|start| bytes[*start..].starts_with(line_feed)).map(|start| start + line_feed.len())
            }
            Self::Records(_) => None,
        }
    }

    /// Drops the end from a line that has one.
    #[inline]
    pub fn without_end(self, line: &[u8]) -> &[u8] {
        match (self, line) {
            (Self::Wide(cr_lf), _) => line.strip_suffix(cr_lf).unwrap_or(&line[..line.len() - cr_lf.len() / 2]),
            (_, [rest @ .., b'\r', b'\n' | EBCDIC_LF] | [rest @ .., _]) => rest,
            (_, []) => line,
        }
    }
}
