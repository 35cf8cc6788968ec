//! Long division: Algorithm D of Knuth's "Seminumerical Algorithms", section 4.3.1.

use super::limb::{self, BASE};
use super::{Limbs, copied, zeroed};
use crate::word::{self, Divisor};

/// Gives the quotient and a scale, and leaves the remainder times that scale in `dividend`.
///
/// The divisor has two limbs or more, no leading zeros, and is no longer than the dividend.
pub fn divide(dividend: &mut Limbs, divisor: &[u64]) -> (Limbs, u64) {
    let length = divisor.len();

    // Scaling makes the divisor's first limb at least half the base, and so the estimates close.
    let scale = BASE / (divisor[length - 1] + 1);
    let mut divisor = copied(divisor);
    limb::multiply_add(&mut divisor, scale, 0);
    let carry = limb::multiply_add(dividend, scale, 0);
    dividend.push(carry);

    let (first, second) = (divisor[length - 1], divisor[length - 2]);
    let by_first = Divisor::new(first);
    let mut quotient = zeroed(dividend.len() - length);
    for (place, slot) in quotient.iter_mut().enumerate().rev() {
        let window = &mut dividend[place..=place + length];
        let (mut estimate, mut rest) = by_first.div_rem(limb::join(window[length], window[length - 1]));
        while estimate >= BASE || word::product(estimate, second) > limb::join(rest, window[length - 2]) {
            estimate -= 1;
            rest += first;
        }
        if limb::subtract_multiple(window, &divisor, estimate) {
            estimate -= 1;
            limb::add(window, &divisor);
        }
        *slot = estimate;
    }

    dividend.truncate(length);
    (quotient, scale)
}
