//! The source of choices.

use fastrand::Rng;

/// Dice that show the given bytes first, and then roll.
#[derive(Clone, Debug)]
pub struct Dice<'a> {
    given: &'a [u8],
    rng: Rng,
}

impl<'a> Dice<'a> {
    pub fn new(given: &'a [u8], seed: u64) -> Self {
        Self { given, rng: Rng::with_seed(seed) }
    }

    /// Returns dice whose rolls do not disturb these.
    pub fn fork(&mut self) -> Self {
        Self { given: &[], rng: self.rng.fork() }
    }

    pub fn below(&mut self, limit: usize) -> usize {
        let given = self.given.split_off_first().map(|&byte| u32::from(byte));
        // A roll of `usize` would depend on the platform.
        given.unwrap_or_else(|| self.rng.u32(..)) as usize % limit
    }
}
