//! Division of machine words: by powers of ten with multiplications alone, and of double width.

macro_rules! powers_of_ten {
    ($word:ty) => {{
        let mut powers: [$word; <$word>::MAX.ilog10() as usize + 1] = [1; _];
        let mut index = 1;
        while index < powers.len() {
            powers[index] = powers[index - 1] * 10;
            index += 1;
        }
        powers
    }};
}

/// Every power of ten that a `u64` holds.
pub const POWERS: [u64; 20] = powers_of_ten!(u64);

/// Every power of ten that a `u128` holds.
pub const WIDE_POWERS: [u128; 39] = powers_of_ten!(u128);

/// The most digits that one division by a word drops.
const STEP: usize = POWERS.len() - 1;

/// [`POWERS`], prepared for dividing two words.
static DIVISORS: [Divisor; 20] = {
    let mut divisors = [Divisor::new(1); _];
    let mut index = 1;
    while index < divisors.len() {
        divisors[index] = Divisor::new(POWERS[index]);
        index += 1;
    }
    divisors
};

/// A factor and a shift that divide 63 bits by half of 10, of 100, and so on.
///
/// See Granlund and Montgomery, "Division by invariant integers using multiplication".
static RECIPROCALS: [(u64, u32); STEP] = {
    let mut reciprocals = [(0, 0); _];
    let mut index = 0;
    while index < reciprocals.len() {
        let half = POWERS[index + 1] as u128 / 2;
        reciprocals[index] = (((1 << (64 + half.ilog2())) / half + 1) as u64, half.ilog2());
        index += 1;
    }
    reciprocals
};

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
    #[inline]
    pub const fn new(divisor: u64) -> Self {
        let shift = divisor.leading_zeros();
        let normalized = divisor << shift;
        // This is `u128::MAX / normalized` less `1 << 64`, and takes one hardware division, not two.
        let reciprocal = concatenate(!normalized, u64::MAX) / normalized as u128;
        Self { normalized, reciprocal: reciprocal as u64, shift }
    }

    /// The quotient, which must fit in a word, and the remainder.
    #[inline(always)]
    pub fn div_rem(self, dividend: u128) -> (u64, u64) {
        let dividend = dividend << (self.shift % 64);
        let estimate = (dividend >> 64) * u128::from(self.reciprocal) + dividend;
        let mut quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut rest = (dividend as u64).wrapping_sub(quotient.wrapping_mul(self.normalized));
        if rest > estimate as u64 {
            quotient = quotient.wrapping_sub(1);
            rest = rest.wrapping_add(self.normalized);
        }
        if rest >= self.normalized {
            std::hint::cold_path();
            quotient += 1;
            rest -= self.normalized;
        }
        (quotient, rest >> self.shift)
    }
}

/// The full product of two words.
#[inline(always)]
pub fn product(left: u64, right: u64) -> u128 {
    u128::from(left) * u128::from(right)
}

/// Splits off the last `count` digits, at most 19.
#[inline(always)]
pub fn cut(word: u64, count: usize) -> (u64, u64) {
    let high = word.shifted(count);
    (high, word - high * POWERS[count])
}

#[inline(always)]
const fn concatenate(high: u64, low: u64) -> u128 {
    (high as u128) << 64 | low as u128
}

#[inline(always)]
fn halves(value: u128) -> (u64, u64) {
    ((value >> 64) as u64, value as u64)
}

/// What `u64` and `u128` do each in its own way. A pair is the low and the high half of a value
/// of twice the width, as `carrying_mul` gives them.
pub trait Word: Sized {
    /// Divides by `10**count`.
    fn shifted(self, count: usize) -> Self;
    /// Divides a pair by `10**count`, if the quotient fits.
    fn shift_pair(pair: (Self, Self), count: usize) -> Option<Self>;
    /// The quotient of a pair, if it fits, and the remainder.
    fn divide_pair(pair: (Self, Self), divisor: Self) -> Option<(Self, Self)>;
}

impl Word for u64 {
    #[inline(always)]
    fn shifted(self, count: usize) -> Self {
        match RECIPROCALS.get(count.wrapping_sub(1)) {
            Some(&(factor, shift)) => halves(product(self >> 1, factor)).0 >> shift,
            None if count == 0 => self,
            None => 0,
        }
    }

    #[inline(always)]
    fn shift_pair((low, high): (Self, Self), count: usize) -> Option<Self> {
        (high < *POWERS.get(count)?).then(|| DIVISORS[count].div_rem(concatenate(high, low)).0)
    }

    #[inline(always)]
    fn divide_pair((low, high): (Self, Self), divisor: Self) -> Option<(Self, Self)> {
        let quotient = match high {
            0 => low / divisor,
            _ if high < divisor => (concatenate(high, low) / u128::from(divisor)) as u64,
            _ => return None,
        };
        Some((quotient, low.wrapping_sub(quotient.wrapping_mul(divisor))))
    }
}

impl Word for u128 {
    #[inline(always)]
    fn shifted(self, count: usize) -> Self {
        if count <= STEP {
            shift_two_words(self, count)
        } else if count < WIDE_POWERS.len() {
            shift_two_words(shift_two_words(self, STEP), count - STEP)
        } else {
            0
        }
    }

    #[inline(always)]
    fn shift_pair((low, high): (Self, Self), count: usize) -> Option<Self> {
        if count <= STEP {
            (high < WIDE_POWERS[count]).then(|| divide_three_words(high as u64, low, DIVISORS[count]))
        } else {
            Some(Self::divide_pair((low, high), *WIDE_POWERS.get(count)?)?.0)
        }
    }

    #[inline]
    fn divide_pair((low, high): (Self, Self), divisor: Self) -> Option<(Self, Self)> {
        if high == 0 {
            let quotient = low / divisor;
            return Some((quotient, low - quotient * divisor));
        }
        if high >= divisor {
            return None;
        }
        let shift = divisor.leading_zeros();
        let divisor = divisor << shift;
        let (second, third) = halves(low << shift);
        let (upper, rest) = long_division_step(high << shift | low.unbounded_shr(128 - shift), second, divisor);
        let (lower, rest) = long_division_step(rest, third, divisor);
        Some((concatenate(upper, lower), rest >> shift))
    }
}

#[inline(always)]
fn shift_two_words(value: u128, count: usize) -> u128 {
    let (high, low) = halves(value);
    let (upper, rest) = cut(high, count);
    concatenate(upper, DIVISORS[count].div_rem(concatenate(rest, low)).0)
}

/// Divides three words, of which `first` is less than the divisor.
#[inline(always)]
fn divide_three_words(first: u64, others: u128, divisor: Divisor) -> u128 {
    let (second, third) = halves(others);
    let (upper, rest) = divisor.div_rem(concatenate(first, second));
    concatenate(upper, divisor.div_rem(concatenate(rest, third)).0)
}

/// Brings the word `next` down to a `rest` that is less than the divisor, whose first bit is set.
/// Gives a word of the quotient, and the new rest.
#[inline(always)]
fn long_division_step(rest: u128, next: u64, divisor: u128) -> (u64, u128) {
    let (first, second) = halves(divisor);
    let mut quotient = if halves(rest).0 < first { (rest / u128::from(first)) as u64 } else { u64::MAX };
    let mut spare = rest - product(quotient, first);
    // The first word alone gives an estimate that is at most two too high.
    while spare >> 64 == 0 && product(quotient, second) > concatenate(spare as u64, next) {
        quotient -= 1;
        spare += u128::from(first);
    }
    (quotient, concatenate(spare as u64, next).wrapping_sub(product(quotient, second)))
}
