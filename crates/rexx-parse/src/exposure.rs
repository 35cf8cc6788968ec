//! Which variables of a code body belong to the object.

use foldhash::HashSet;
use smol_str::SmolStr;

use crate::token::upper_case;

/// What the first instruction of a body says of its variables.
#[derive(Debug, Default)]
pub(crate) enum Exposure {
    #[default]
    None,
    /// EXPOSE.
    Only(HashSet<SmolStr>),
    /// USE LOCAL.
    AllBut(HashSet<SmolStr>),
}

impl Exposure {
    /// Returns whether a variable, in any case, is exposed. A compound one follows its stem.
    pub(crate) fn includes(&self, variable: &[u8]) -> bool {
        let name = || upper_case(&variable[..stem_length(variable)]);
        match self {
            Self::None => false,
            Self::Only(exposed) => exposed.contains(&name()),
            Self::AllBut(locals) => {
                let name = name();
                !locals.contains(&name) && !matches!(&*name, "RC" | "RESULT" | "SIGL" | "SELF" | "SUPER")
            }
        }
    }

    /// Returns the offset in `variable` of each piece of its tail that is an exposed variable.
    pub(crate) fn tail_offsets(&self, variable: &[u8]) -> impl Iterator<Item = usize> {
        tail_pieces(variable)
            .filter(|(_, piece)| piece.first().is_some_and(|first| !first.is_ascii_digit()) && self.includes(piece))
            .map(|(offset, _)| offset)
    }
}

/// Returns the length up to and including the first period, if there is one.
pub(crate) fn stem_length(variable: &[u8]) -> usize {
    variable.iter().position(|&byte| byte == b'.').map_or(variable.len(), |period| period + 1)
}

/// Returns what lies between the periods after the stem, each piece with its offset.
pub(crate) fn tail_pieces(variable: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let start = stem_length(variable);
    variable[start..]
        .split(|&byte| byte == b'.')
        .scan(start, |next, piece| Some((std::mem::replace(next, *next + piece.len() + 1), piece)))
}
