//! Laws that hold for any numbers.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{at, number, printed};
use crate::arithmetic::{evaluate, evaluate_with};
use crate::coefficient::Coefficient;
use crate::natural::Natural;
use crate::operators::{Add, Divide, IntegerDivide, Multiply, Operator, Power, Remainder, Subtract};
use crate::word::Word;
use crate::{ArithmeticError, Buffer, Form, Number, Settings};

/// Runs of zeros and nines provoke the carries and borrows that uniform digits rarely do.
fn digits(longest_run: usize) -> impl Strategy<Value = String> {
    let alphabet = prop::sample::select(vec!["0", "9", "09", "459", "0123456789"]);
    let run = alphabet.prop_flat_map(move |alphabet| {
        prop::collection::vec(prop::sample::select(alphabet.as_bytes()), 1..=longest_run)
    });
    prop::collection::vec(run, 1..4).prop_map(|runs| String::from_utf8(runs.concat()).unwrap())
}

fn numbers() -> impl Strategy<Value = Number> {
    ("-?", digits(12), -25..15).prop_map(|(sign, digits, exponent)| number(&format!("{sign}{digits}e{exponent}")))
}

fn naturals(longest_run: usize) -> impl Strategy<Value = Natural> {
    digits(longest_run).prop_map(|digits| Natural::from_digits(digits.as_bytes()))
}

/// Words of every length, and those next to a power of two or ten, where an estimate goes wrong.
fn words() -> impl Strategy<Value = u128> {
    let round = prop_oneof![(0..128u32).prop_map(|bits| 1 << bits), (0..39u32).prop_map(|zeros| 10u128.pow(zeros))];
    prop_oneof![
        (any::<u128>(), 0..128).prop_map(|(word, shift)| word >> shift),
        (round, -2..3i128).prop_map(|(word, step)| word.wrapping_add_signed(step)),
    ]
}

fn assert_widths_agree<O: Operator>(left: &Number, right: &Number, digits: i64) {
    let expected = evaluate_with::<O, Natural>(left, right, digits);
    assert_eq!(evaluate::<O>(left, right, digits), expected);
    for narrow in [evaluate_with::<O, u64>, evaluate_with::<O, u128>] {
        let outcome = narrow(left, right, digits);
        if outcome != Err(ArithmeticError::TooLarge) {
            assert_eq!(outcome, expected);
        }
    }
}

fn assert_division_undoes_multiplication(quotient: &Natural, divisor: Natural) {
    let rest = divisor.clone();
    let divisor = divisor.plus(&1.into()).unwrap();
    let dividend = quotient.times(&divisor).unwrap().plus(&rest).unwrap();
    assert_eq!(dividend.div_rem(&divisor), Some((quotient.clone(), rest)));
}

fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1979), failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(config(2000))]

    #[test]
    fn every_width_agrees(
        left in numbers(),
        right in numbers(),
        digits in 1..40i64,
        power in -9..10i64,
    ) {
        assert_widths_agree::<Add>(&left, &right, digits);
        assert_widths_agree::<Subtract>(&left, &right, digits);
        assert_widths_agree::<Multiply>(&left, &right, digits);
        assert_widths_agree::<Divide>(&left, &right, digits);
        assert_widths_agree::<IntegerDivide>(&left, &right, digits);
        assert_widths_agree::<Remainder>(&left, &right, digits);
        assert_widths_agree::<Power>(&left, &power.into(), digits);
    }

    #[test]
    fn reciprocals_divide_exactly(word in words()) {
        for count in 0..42 {
            let divided = |word: u128| 10u128.checked_pow(count).map_or(0, |unit| word / unit);
            prop_assert_eq!(word.shifted(count as usize), divided(word));
            prop_assert_eq!(u128::from((word as u64).shifted(count as usize)), divided((word as u64).into()));
        }
    }

    #[test]
    fn double_width_division_undoes_multiplication(quotient in words(), divisor in words(), gap in words()) {
        let divisor = divisor.max(1);
        let rest = divisor - 1 - gap % divisor;
        prop_assert_eq!(u128::divide_pair(quotient.carrying_mul(divisor, rest), divisor), Some((quotient, rest)));
    }

    #[test]
    fn a_used_buffer_prints_what_was_parsed(texts in prop::collection::vec(r"-?([1-9][0-9]{0,50}(\.[0-9]{1,40})?|0\.0{0,30}[1-9])", 4)) {
        let mut buffer = Buffer::new();
        for text in texts {
            prop_assert_eq!(buffer.plain(&number(&text)), text.as_bytes());
        }
    }

    #[test]
    fn comparison_follows_subtraction(left in numbers(), right in numbers(), digits in 1..40u32) {
        let difference = left.subtract(&right, at(digits)).unwrap();
        prop_assert_eq!(left.compare(&right, at(digits)), difference.sign().cmp(&0));
    }

    #[test]
    fn printing_keeps_the_value(value in numbers(), digits in 1..40u32, engineering: bool) {
        let form = if engineering { Form::Engineering } else { Form::Scientific };
        let settings = Settings { form, ..at(digits) };
        let reread = number(&printed(&value, settings));
        prop_assert!(reread.compare(&value, at(99)).is_eq());
    }

    #[test]
    fn radix_conversions_round_trip(sign in "-?", digits in digits(30), length in 40..44usize) {
        let value = number(&format!("{sign}{digits}"));
        let bytes = value.to_bytes(Some(length), 99).unwrap();
        prop_assert_eq!(&Number::from_bytes(&bytes, Some(length), 99).unwrap(), &value);
        let hex = value.to_hex(Some(length + 40), 99).unwrap();
        prop_assert_eq!(Number::from_hex(&hex, Some(length + 40), 99).unwrap(), value);
    }

    #[test]
    fn short_division_undoes_multiplication(quotient in naturals(40), divisor in naturals(40)) {
        assert_division_undoes_multiplication(&quotient, divisor);
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn long_division_undoes_karatsuba(quotient in naturals(6000), divisor in naturals(6000)) {
        assert_division_undoes_multiplication(&quotient, divisor);
    }
}
