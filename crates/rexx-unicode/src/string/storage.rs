//! Growable bytes that start out without an allocation, and whose growth can fail.

use std::ops::Range;

use crate::{Error, RexxString, scan};

/// As much as fits with a buffer's other fields in a 112-byte heap block, header included.
pub(super) const SMALL: usize = 70;

/// The bytes of a result being built, which then become those of its buffer. A string of a line or
/// so thus takes a single allocation.
pub(crate) enum Storage {
    Small { len: u8, bytes: [u8; SMALL] },
    Large(Vec<u8>),
}

impl Storage {
    #[inline]
    pub(crate) fn new() -> Self {
        Self::Small { len: 0, bytes: [0; SMALL] }
    }

    #[inline]
    pub(crate) fn with_capacity(capacity: usize) -> Result<Self, Error> {
        let mut storage = Self::new();
        storage.reserve(capacity)?;
        Ok(storage)
    }

    /// Copies bytes that are already in memory, and so need no check of their size.
    #[inline]
    pub(crate) fn copy_of(source: &[u8]) -> Self {
        let mut storage = Self::new();
        if storage.refill(source) { storage } else { Self::Large(source.to_vec()) }
    }

    #[inline]
    pub(crate) fn as_slice(&self) -> &[u8] {
        match self {
            Self::Small { len, bytes } => &bytes[..usize::from(*len)],
            Self::Large(bytes) => bytes,
        }
    }

    #[inline]
    pub(crate) fn as_mut_slice(&mut self) -> &mut [u8] {
        match self {
            Self::Small { len, bytes } => &mut bytes[..usize::from(*len)],
            Self::Large(bytes) => bytes,
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        match self {
            Self::Small { len, .. } => usize::from(*len),
            Self::Large(bytes) => bytes.len(),
        }
    }

    /// Makes room, after which adding that many bytes cannot fail.
    #[inline(always)]
    pub(crate) fn reserve(&mut self, additional: usize) -> Result<(), Error> {
        let capacity = match self {
            Self::Small { .. } => SMALL,
            Self::Large(bytes) => bytes.capacity().min(RexxString::MAX_BYTES),
        };
        if additional <= capacity.saturating_sub(self.len()) { Ok(()) } else { self.grow(additional) }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, source: &[u8]) -> Result<(), Error> {
        self.reserve(source.len())?;
        self.push_reserved(source);
        Ok(())
    }

    /// Adds bytes for which room has been made.
    #[inline(always)]
    pub(crate) fn push_reserved(&mut self, source: &[u8]) {
        match (self, source) {
            (Self::Small { len, bytes }, _) => {
                scan::copy(&mut bytes[usize::from(*len)..][..source.len()], source);
                *len += source.len() as u8;
            }
            (Self::Large(bytes), &[byte]) => bytes.push(byte),
            (Self::Large(bytes), _) => bytes.extend_from_slice(source),
        }
    }

    /// Replaces all the bytes, if the new ones fit and do not leave most of a large block unused.
    #[inline]
    pub(crate) fn refill(&mut self, source: &[u8]) -> bool {
        let fits = match self {
            Self::Small { .. } => source.len() <= SMALL,
            Self::Large(bytes) => (bytes.capacity() / 8..=bytes.capacity()).contains(&source.len()),
        };
        if fits {
            self.truncate(0);
            self.push_reserved(source);
        }
        fits
    }

    /// Puts `source` in place of `range`, and moves what follows only if their sizes differ.
    #[inline]
    pub(crate) fn replace(&mut self, range: Range<usize>, source: &[u8]) -> Result<(), Error> {
        let (len, end) = (self.len(), range.start + source.len());
        if end != range.end {
            self.extend_with(0, end.saturating_sub(range.end))?;
            self.as_mut_slice().copy_within(range.end..len, end);
            self.truncate(end + len - range.end);
        }
        scan::copy(&mut self.as_mut_slice()[range.start..end], source);
        Ok(())
    }

    /// Adds a code point with copies of a fixed size, which need no call.
    #[inline]
    pub(crate) fn push_char(&mut self, character: char) -> Result<(), Error> {
        if let Self::Small { len, bytes } = self
            && let Some(room) = bytes[usize::from(*len)..].first_chunk_mut::<4>()
        {
            *len += character.encode_utf8(room).len() as u8;
            return Ok(());
        }
        match *character.encode_utf8(&mut [0; 4]).as_bytes() {
            [a] => self.push(&[a]),
            [a, b] => self.push(&[a, b]),
            ref longer => self.push(longer),
        }
    }

    #[inline]
    pub(crate) fn push_repeated(&mut self, source: &[u8], count: usize) -> Result<(), Error> {
        let total = source.len().saturating_mul(count);
        if total == 0 {
            return Ok(());
        }
        let target = self.extend_with(source[0], total)?;
        if source.len() > 1 {
            target[..source.len()].copy_from_slice(source);
            let mut filled = source.len();
            while filled < total {
                let step = filled.min(total - filled);
                target.copy_within(..step, filled);
                filled += step;
            }
        }
        Ok(())
    }

    /// Adds `count` copies of a byte, and returns them to be overwritten.
    #[inline(always)]
    pub(crate) fn extend_with(&mut self, byte: u8, count: usize) -> Result<&mut [u8], Error> {
        self.reserve(count)?;
        let start = self.len();
        match self {
            Self::Small { len, bytes } => {
                bytes[start..][..count].fill(byte);
                *len += count as u8;
            }
            Self::Large(bytes) => bytes.resize(start + count, byte),
        }
        Ok(&mut self.as_mut_slice()[start..])
    }

    #[inline]
    pub(crate) fn truncate(&mut self, new_len: usize) {
        match self {
            Self::Small { len, .. } => *len = usize::from(*len).min(new_len) as u8,
            Self::Large(bytes) => bytes.truncate(new_len),
        }
    }

    #[inline(never)]
    fn grow(&mut self, additional: usize) -> Result<(), Error> {
        if self.len().saturating_add(additional) > RexxString::MAX_BYTES {
            return Err(Error::too_large());
        }
        match self {
            Self::Small { .. } => {
                let mut bytes = Vec::new();
                let capacity = 2 * self.len() + additional;
                bytes.try_reserve_exact(capacity).map_err(|_| Error::too_large())?;
                bytes.extend_from_slice(self.as_slice());
                *self = Self::Large(bytes);
                Ok(())
            }
            Self::Large(bytes) => bytes.try_reserve(additional).map_err(|_| Error::too_large()),
        }
    }
}
