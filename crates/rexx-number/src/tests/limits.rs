//! Huge settings and arguments give an answer or an error, quickly.

use super::{at, evaluate, number, printed};
use crate::{ArithmeticError, FormatError, Number, RadixError, Settings};

const HUGE: u32 = 999_999_999;

#[test]
fn cheap_operations_stay_cheap() {
    for (expression, expected) in [
        ("1.5 + 2", "3.5"),
        ("1.5 * 2", "3.0"),
        ("1 / 1024", "0.0009765625"),
        ("7 % 2", "3"),
        ("7 // 1e999999999", "7"),
        ("2 ** -3", "0.125"),
        ("1.00 ** 999999999", "1"),
    ] {
        assert_eq!(evaluate(expression, at(HUGE)).as_deref(), Ok(expected));
    }
    assert!(number("1e999999990").compare(&number("1"), at(HUGE)).is_gt());
    assert!(number("1e999999990").is_whole(HUGE));
    assert_eq!(number("1e999999990").to_whole(HUGE), None);
    assert_eq!(printed(&number("1e999999990"), at(HUGE)), "1E+999999990");
}

#[test]
fn unreasonable_operations_are_refused() {
    for expression in ["1 / 3", "1e999999990 + 1", "1e999999990 * 1", "1e999999990 // 7", "10 ** 999999990", "3 ** -1"]
    {
        let outcome = evaluate(expression, at(HUGE));
        assert_eq!(outcome, Err(ArithmeticError::TooLarge), "{expression}");
    }
}

#[test]
fn unreasonable_widths_are_refused() {
    let (one, wide) = (number("1"), Some(usize::MAX));
    let refused = Err(FormatError::Arithmetic(ArithmeticError::TooLarge));
    assert_eq!(one.format(wide, None, None, None, at(9)), refused);
    assert_eq!(one.format(None, wide, None, None, at(9)), refused);
    assert_eq!(one.format(None, None, wide, Some(0), at(9)), refused);
    assert_eq!(one.format(None, None, None, wide, at(9)), Ok(b"1".to_vec()));
    assert_eq!(one.trunc(usize::MAX, at(9)), Err(ArithmeticError::TooLarge));
    assert_eq!(number("1e999999999").floor(at(9)), Err(ArithmeticError::TooLarge));
    assert_eq!(one.to_hex(wide, 9), Err(RadixError::TooLarge));
    assert_eq!(number("1e9000000").to_bytes(None, HUGE), Err(RadixError::TooLarge));
    assert_eq!(Number::from_hex(b"ff", wide, 9), Ok(number("255")));
}

#[test]
fn values_outside_their_documented_limits_do_not_panic() {
    let odd = [(i64::MIN, 0), (i64::MAX, -3), (0, 7), (0, -7), (5, i32::MIN), (-5, i32::MAX), (15, -1)];
    let odd = odd.map(|(coefficient, exponent)| Number::Small { coefficient, exponent });
    let operations = [Number::add, Number::multiply, Number::divide, Number::remainder, Number::power];
    for settings in [at(0), at(9), Settings { fuzz: 99, ..at(20) }, at(50)] {
        for left in &odd {
            assert!(left.compare(left, settings).is_eq());
            for result in
                odd.iter().flat_map(|right| operations.map(|operation| operation(left, right, settings))).flatten()
            {
                assert!(printed(&result, settings).parse::<Number>().is_ok());
            }
        }
    }
}
