//! Long multiplication: by columns for short factors, by Karatsuba's method for long ones.

use super::limb::{self, BASE};
use crate::word;

/// Below this many limbs, Karatsuba's additions cost more than the product they save.
const KARATSUBA_THRESHOLD: usize = 96;

// A column of products and its carry must fit in 128 bits.
const _: () = assert!((KARATSUBA_THRESHOLD as u128) < u128::MAX / (BASE as u128).pow(2));

/// Writes `left * right` to `out`, which is zeroed and as long as both together.
pub fn multiply(out: &mut [u64], left: &[u64], right: &[u64]) {
    let (short, long) = if left.len() <= right.len() { (left, right) } else { (right, left) };
    match *short {
        [] => {}
        [factor] => {
            let body = &mut out[..long.len()];
            body.copy_from_slice(long);
            out[long.len()] = limb::multiply_add(body, factor, 0);
        }
        _ if short.len() < KARATSUBA_THRESHOLD => by_columns(out, short, long),
        _ if short.len() * 2 <= long.len() => by_pieces(out, short, long),
        _ => karatsuba(out, short, long),
    }
}

/// Sums each column in binary, so that there is one decimal carry a column and not one a product.
fn by_columns(out: &mut [u64], short: &[u64], long: &[u64]) {
    let mut sum = 0u128;
    for (column, slot) in out.iter_mut().enumerate() {
        let first = (column + 1).saturating_sub(long.len());
        let partners = long[..=column - first].iter().rev();
        for (&left, &right) in short[first..].iter().zip(partners) {
            sum += word::product(left, right);
        }
        let (high, low) = ((sum >> 64) as u64, sum as u64);
        let (carry, digits) = limb::split(u128::from(high % BASE) << 64 | u128::from(low));
        *slot = digits;
        sum = u128::from(high / BASE) << 64 | u128::from(carry);
    }
}

/// Cuts `long` into pieces as long as `short`, since Karatsuba's method wants balanced factors.
fn by_pieces(out: &mut [u64], short: &[u64], long: &[u64]) {
    for (index, piece) in long.chunks(short.len()).enumerate() {
        limb::add(&mut out[index * short.len()..], &product(short, piece));
    }
}

fn karatsuba(out: &mut [u64], short: &[u64], long: &[u64]) {
    let half = long.len() / 2;
    let (short_low, short_high) = short.split_at(half);
    let (long_low, long_high) = long.split_at(half);
    let (low, high) = out.split_at_mut(2 * half);
    multiply(low, short_low, long_low);
    multiply(high, short_high, long_high);

    let mut middle = product(&sum(short_low, short_high), &sum(long_low, long_high));
    limb::subtract(&mut middle, low);
    limb::subtract(&mut middle, high);
    limb::add(&mut out[half..], limb::significant(&middle));
}

fn product(left: &[u64], right: &[u64]) -> Vec<u64> {
    let mut out = vec![0; left.len() + right.len()];
    multiply(&mut out, left, right);
    out
}

fn sum(left: &[u64], right: &[u64]) -> Vec<u64> {
    let mut out = vec![0; left.len().max(right.len()) + 1];
    out[..left.len()].copy_from_slice(left);
    limb::add(&mut out, right);
    out
}
