//! Arithmetic on runs of limbs: words of 18 decimal digits each, least significant first.

use crate::word::{Divisor, POWERS, Word, cut, product};

/// How many decimal digits a limb holds.
pub const LIMB_DIGITS: usize = 18;

/// One more than the largest limb.
pub const BASE: u64 = 10u64.pow(LIMB_DIGITS as u32);

/// Splits a value below `BASE << 64` into its carry and its last limb.
#[inline(always)]
pub fn split(value: u128) -> (u64, u64) {
    const { Divisor::new(BASE) }.div_rem(value)
}

/// The value of two limbs.
#[inline(always)]
pub fn join(high: u64, low: u64) -> u128 {
    product(high, BASE) + u128::from(low)
}

/// Adds `addend` to a `target` that is at least as long, and gives the carry out of it.
#[inline]
pub fn add(target: &mut [u64], addend: &[u64]) -> bool {
    ripple(target, addend, add_with_carry)
}

/// Subtracts from a `target` that is at least as long, and gives the borrow out of it.
#[inline]
pub fn subtract(target: &mut [u64], subtrahend: &[u64]) -> bool {
    ripple(target, subtrahend, subtract_with_borrow)
}

#[inline(always)]
fn ripple(target: &mut [u64], operand: &[u64], step: impl Fn(&mut u64, u64, bool) -> bool) -> bool {
    let (overlap, rest) = target.split_at_mut(operand.len());
    let mut carry = false;
    for (limb, &other) in overlap.iter_mut().zip(operand) {
        carry = step(limb, other, carry);
    }
    carry && rest.iter_mut().all(|limb| step(limb, 0, true))
}

#[inline(always)]
fn add_with_carry(limb: &mut u64, addend: u64, carry: bool) -> bool {
    let sum = *limb + addend + u64::from(carry);
    *limb = sum.min(sum.wrapping_sub(BASE));
    sum >= BASE
}

#[inline(always)]
fn subtract_with_borrow(limb: &mut u64, subtrahend: u64, borrow: bool) -> bool {
    let (difference, borrow) = limb.overflowing_sub(subtrahend + u64::from(borrow));
    *limb = difference.min(difference.wrapping_add(BASE));
    borrow
}

/// Multiplies `target` by the limb `factor`, adds the limb `addend`, and gives the carry.
pub fn multiply_add(target: &mut [u64], factor: u64, addend: u64) -> u64 {
    // The carry stays out of the split, so that the splits of successive limbs can overlap.
    let mut carry = addend;
    for limb in target {
        let (high, low) = split(product(*limb, factor));
        *limb = low;
        carry = high + u64::from(add_with_carry(limb, carry, false));
    }
    carry
}

/// Subtracts `factor` times `operand` from a `target` one limb longer, and gives the borrow.
pub fn subtract_multiple(target: &mut [u64], operand: &[u64], factor: u64) -> bool {
    let (mut carry, mut borrow) = (0, false);
    for (limb, &other) in target.iter_mut().zip(operand) {
        let (high, mut low) = split(product(other, factor));
        carry = high + u64::from(add_with_carry(&mut low, carry, false));
        borrow = subtract_with_borrow(limb, low, borrow);
    }
    subtract_with_borrow(&mut target[operand.len()], carry, borrow)
}

/// Divides `target` by a word that is not zero, and gives the remainder.
pub fn divide(target: &mut [u64], divisor: u64) -> u64 {
    let divisor = Divisor::new(divisor);
    let mut rest = 0;
    for limb in target.iter_mut().rev() {
        (*limb, rest) = divisor.div_rem(join(rest, *limb));
    }
    rest
}

/// Copies `source` with `count` zeros appended, fewer than a limb has digits, and gives the carry.
#[inline]
pub fn append_zeros(target: &mut [u64], source: &[u64], count: usize) -> u64 {
    let mut carry = 0;
    for (limb, &original) in target.iter_mut().zip(source) {
        let (high, low) = cut(original, LIMB_DIGITS - count);
        (*limb, carry) = (low * POWERS[count] + carry, high);
    }
    carry
}

/// Moves the digits down by `limbs` whole limbs and `digits` more, and leaves the top `limbs` stale.
#[inline]
pub fn drop_digits(target: &mut [u64], limbs: usize, digits: usize) {
    let mut kept = target[limbs].shifted(digits);
    for index in limbs + 1..target.len() {
        let (high, low) = cut(target[index], digits);
        target[index - limbs - 1] = low * POWERS[LIMB_DIGITS - digits] + kept;
        kept = high;
    }
    target[target.len() - limbs - 1] = kept;
}

/// The same value without leading zero limbs.
#[inline]
pub fn significant(limbs: &[u64]) -> &[u64] {
    let length = limbs.iter().rposition(|&limb| limb != 0);
    &limbs[..length.map_or(0, |last| last + 1)]
}
