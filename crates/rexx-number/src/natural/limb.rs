//! Arithmetic on runs of limbs: words of 18 decimal digits each, least significant first.

/// How many decimal digits a limb holds.
pub const LIMB_DIGITS: usize = 18;

/// One more than the largest limb.
pub const BASE: u64 = 10u64.pow(LIMB_DIGITS as u32);

/// A divisor with its reciprocal, which turns each division into two multiplications.
///
/// See Möller and Granlund, "Improved division by invariant integers".
#[derive(Clone, Copy)]
pub struct Divisor {
    normalized: u64,
    reciprocal: u64,
    shift: u32,
}

impl Divisor {
    /// Prepares a `divisor` that is not zero.
    pub const fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        Self { normalized, reciprocal: (u128::MAX / normalized as u128) as u64, shift }
    }

    /// The quotient, which must fit in a word, and the remainder.
    #[inline(always)]
    pub fn div_rem(self, dividend: u128) -> (u64, u64) {
        let dividend = dividend << self.shift;
        let estimate = (dividend >> 64) * u128::from(self.reciprocal) + dividend;
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (dividend as u64).wrapping_sub(quotient.wrapping_mul(self.normalized));
        if rest > estimate as u64 {
            quotient = quotient.wrapping_sub(1);
            rest = rest.wrapping_add(self.normalized);
        }
        if rest >= self.normalized {
            quotient += 1;
            rest -= self.normalized;
        }
        (quotient, rest >> self.shift)
    }
}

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

/// The full product of two words.
#[inline(always)]
pub fn product(left: u64, right: u64) -> u128 {
    u128::from(left) * u128::from(right)
}

/// Adds `addend` to a `target` that is at least as long, and gives the carry out of it.
pub fn add(target: &mut [u64], addend: &[u64]) -> bool {
    ripple(target, addend, add_with_carry)
}

/// Subtracts from a `target` that is at least as long, and gives the borrow out of it.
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

/// The same value without leading zero limbs.
pub fn significant(limbs: &[u64]) -> &[u64] {
    let length = limbs.iter().rposition(|&limb| limb != 0);
    &limbs[..length.map_or(0, |last| last + 1)]
}
