//! Results recorded from ooRexx 5.3, chosen where it is easy to get them wrong.

use super::{at, evaluate, number, printed, text};
use crate::{ArithmeticError, Form, FormatError, ModuloError, Number, RadixError, Settings};

fn check_operations(rows: &[(u32, &str, &str)]) {
    for &(digits, expression, expected) in rows {
        let outcome = evaluate(expression, at(digits)).unwrap_or_else(|error| {
            let (major, minor) = error.code();
            match error {
                ArithmeticError::Overflow { exponent } | ArithmeticError::Underflow { exponent } => {
                    format!("error {major}.{minor} {exponent}")
                }
                _ => format!("error {major}.{minor}"),
            }
        });
        assert_eq!(outcome, expected, "{expression} at {digits} digits");
    }
}

fn formatted(call: &str, settings: Settings) -> String {
    let mut arguments = call.split(',');
    let value = number(arguments.next().unwrap());
    let mut next = || arguments.next().and_then(|width| width.parse().ok());
    match value.format(next(), next(), next(), next(), settings) {
        Ok(result) => text(result),
        Err(FormatError::ExponentTooWide { number }) => format!("error 93.941 {}", text(number)),
        Err(FormatError::IntegerPartTooWide { number }) => format!("error 93.942 {}", text(number)),
        Err(FormatError::Arithmetic(error)) => panic!("{error:?}"),
    }
}

#[test]
fn negligible_operands_do_not_pad() {
    check_operations(&[
        (9, "1e20 + 1", "1E+20"),
        (9, "1e9 + 1", "1.00000000E+9"),
        (9, "1 - 1e-10", "1"),
        (9, "1 - 1e-9", "1.00000000"),
        (9, "0.00 + 1.0", "1.0"),
        (9, "0e5 + 1", "1"),
    ]);
}

#[test]
fn cancelled_digits_count_towards_the_precision() {
    check_operations(&[
        (9, "1234567891 - 1234567890", "0"),
        (9, "1000000000 - 1", "1.00000000E+9"),
        (9, "1.000000005 - 1", "0.00000001"),
        (9, "999999999 + 0.5", "1.00000000E+9"),
        (3, "100 - 0.6", "99"),
        (5, "100000 - 6", "99990"),
    ]);
}

#[test]
fn long_operands_are_cut_after_a_guard_digit() {
    check_operations(&[
        (5, "1.000044 + 0.000006", "1.0000"),
        (5, "3.33335 * 3", "10.000"),
        (9, "1.0000000049 * 3", "3.00000001"),
        (20, "9223372036854775807 * 2", "18446744073709551614"),
    ]);
}

#[test]
fn quotients_lose_trailing_zeros() {
    check_operations(&[
        (9, "2.400 / 2", "1.2"),
        (9, "2 / 3", "0.666666667"),
        (9, "2e9 / 2", "1E+9"),
        (9, "1 / 0", "error 42.3"),
        (40, "1 / 7", "0.1428571428571428571428571428571428571429"),
        (40, "1 / 8", "0.125"),
    ]);
}

#[test]
fn a_remainder_is_padded_unless_the_quotient_is_zero() {
    check_operations(&[
        (9, "3.6 // 1.3", "1.0"),
        (9, "7 // 2.00", "1.00"),
        (9, "-7 // 2", "-1"),
        (9, "6 // 900.00001", "6"),
        (9, "5.1 // 5.4119", "5.1"),
        (9, "1e10 // 7", "error 26.12"),
        (9, "1e10 % 7", "error 26.11"),
        (9, "1e9 % 7", "142857142"),
    ]);
}

#[test]
fn a_reciprocal_power_is_rounded_once() {
    check_operations(&[
        (3, "-1.63 ** -1", "-0.613"),
        (5, "-59 ** -5", "-1.3987E-9"),
        (9, "655459995 ** -6", "1.26102256E-53"),
    ]);
}

#[test]
fn powers_must_round_to_whole_numbers() {
    check_operations(&[
        (9, "2 ** 1.9999999999", "4"),
        (9, "2 ** 1.5", "error 26.8"),
        (9, "2 ** 1e9", "error 26.8"),
        (9, "2 ** -0.9999999999", "2"),
        (9, "0 ** 0", "1"),
        (9, "0 ** -1", "error 42.903"),
        (9, "1.50 ** 1", "1.5"),
        (9, "2 ** 999999999", "2.306488E+301029995"),
        (20, "1 ** 1000000000000000000", "error 26.8"),
    ]);
}

#[test]
fn exponents_have_limits() {
    check_operations(&[
        (9, "1e999999999 * 10", "error 42.901 1000000000"),
        (9, "1e-999999999 * 1.0", "error 42.902 -1000000000"),
        (9, "1e500000000 ** 2", "error 42.1"),
        (9, "20 ** 999999999", "error 42.901 1301029993"),
        (20, "-9.00000e-499999995 ** 2", "8.1E-999999989"),
        (9, "1.0e-999999998 / 10", "1E-999999999"),
        (9, "2.15090e-499999995 ** -2", "2.16152151E+999999989"),
        (3, "189e-999999999 / 6.094", "error 42.902 -1000000000"),
        (3, "4099e-999999982 / 1e999999997", "error 42.902 -1999999978"),
        (20, "9.00000000000000e-499999995 ** -2", "error 42.902 -1000000010"),
    ]);
}

#[test]
fn only_rexx_numbers_parse() {
    for (input, expected) in [
        (" -  1.50 ", "NUM"),
        ("\t7\t", "NUM"),
        ("1.e2", "NUM"),
        (".1E+2", "NUM"),
        ("1e0000000000002", "NUM"),
        ("0.0e-999999999", "NUM"),
        ("", "CHAR"),
        (".", "CHAR"),
        ("+", "CHAR"),
        ("1 2", "CHAR"),
        ("1e", "CHAR"),
        ("1e 2", "CHAR"),
        ("--1", "CHAR"),
        ("1.2.3", "CHAR"),
        ("10e999999999", "CHAR"),
        ("1.0e-999999999", "CHAR"),
        ("0e1000000000", "NUM"),
    ] {
        let parses = Number::parse(input.as_bytes()).is_some();
        assert_eq!(parses, expected == "NUM", "{input:?}");
    }
}

#[test]
fn comparison_is_no_finer_than_subtraction() {
    for (fuzz, left, right, expected) in [
        (0, "1000000000", "999999999", "0"),
        (0, "1.00000000", "0.999999999", "0"),
        (0, "1.00000001", "1", "1"),
        (1, "1.00000001", "1", "0"),
        (1, "123456749", "123456751", "0"),
        (3, "1e-20", "0", "1"),
        (0, "-10", "-9", "-1"),
    ] {
        let order = number(left).compare(&number(right), Settings { fuzz, ..at(9) });
        assert_eq!((order as i8).to_string(), expected, "{left} and {right}");
    }
}

#[test]
fn format_in_scientific_form() {
    for (call, expected) in [
        ("-0.004,3,2", "  0.00"),
        ("9.995,,2", "10.00"),
        ("0.05,,1", "0.1"),
        ("1.234573,,3,2,0", "1.235    "),
        ("0,,,2,0", "0    "),
        ("9.9996,,3,,0", "1.000E+1"),
        ("999.96,,1,,3", "1.0E+3"),
        ("0.00012,,,,2", "1.2E-4"),
        ("0.00012,,,,3", "0.00012"),
        ("50.09990999,,,3,3", "50.0999100"),
        ("1e15,,,0", "1000000000000000"),
        ("-1234.5,4,1,2,1", "  -1.2E+03"),
        ("99.96,2,1", "error 93.942 100"),
        ("-3,1", "error 93.942 -3"),
        ("1e100,,,2", "error 93.941 1"),
    ] {
        assert_eq!(formatted(call, at(9)), expected, "{call}");
    }
}

#[test]
fn format_in_engineering_form() {
    for (call, expected) in [
        ("1e10,", "10E+9"),
        ("0.00012,,,,0", "120E-6"),
        ("123,,,2,0", "123    "),
        ("999999,3,1,,0", "  1.0E+6"),
        ("0.999999,,2,,2", "1.00"),
        ("-0.999999e-3,1,2,2,3", "error 93.942 -1.0000"),
        ("61e16,5,,0", "error 93.942 610E+15"),
    ] {
        let settings = Settings { form: Form::Engineering, ..at(9) };
        assert_eq!(formatted(call, settings), expected, "{call}");
    }
}

#[test]
fn cutting_to_a_place_never_gives_an_exponent() {
    for (input, expected) in [
        ("-1.5", "-1.50 -2 -1 -2"),
        ("2.5", "2.50 2 3 3"),
        ("-0.001", "0.00 -1 0 0"),
        ("1.9999999999", "2.00 2 2 2"),
        ("1e10", "10000000000.00 10000000000 10000000000 10000000000"),
        ("1e-999999999", "0.00 0 1 0"),
    ] {
        let (value, settings) = (number(input), at(9));
        let results = [value.trunc(2, settings), value.floor(settings), value.ceiling(settings), value.round(settings)];
        assert_eq!(results.map(|result| text(result.unwrap())).join(" "), expected);
    }
}

#[test]
fn prefix_operators_round() {
    for (input, expected) in [
        ("-1.50", "-1.50 1.50 1.50 -1.50"),
        ("0.0", "0 0 0 0"),
        ("1234567895", "1.23456790E+9 -1.23456790E+9 1.23456790E+9 1.23456790E+9"),
        ("-1e-25", "-1E-25 1E-25 1E-25 -1E-25"),
    ] {
        let results = [Number::plus, Number::negate, Number::abs, Number::round_to_digits]
            .map(|operation| printed(&operation(&number(input), at(9)).unwrap(), at(9)));
        assert_eq!(results.join(" "), expected);
    }
}

#[test]
fn modulo_does_not_round_its_operands() {
    for (target, divisor, expected) in [
        ("-5.0", "3.00", "1.00"),
        ("1234567891", "7", "4"),
        ("1e10", "3", "error 93.940"),
        ("99.999999999", "7", "error 93.940"),
        ("5", "0", "error 93.907"),
        ("5", "1.5", "error 93.907"),
    ] {
        let outcome = match number(target).modulo(&number(divisor), at(9)) {
            Ok(result) => printed(&result, at(9)),
            Err(ModuloError::TargetNotWhole) => "error 93.940".into(),
            Err(ModuloError::DivisorNotPositiveWhole) => "error 93.907".into(),
            Err(ModuloError::Arithmetic(error)) => panic!("{error:?}"),
        };
        assert_eq!(outcome, expected, "{target} modulo {divisor}");
    }
}

#[test]
fn d2x_forgives_only_digits_that_round_down() {
    let d2x = |input, length| number(input).to_hex(length, 3).map(text);
    assert_eq!(d2x("1.004", None).as_deref(), Ok("1"));
    assert_eq!(d2x("1.9999", None), Err(RadixError::NotWhole));
    assert!(number("1.9999").is_whole(3));
    assert_eq!(d2x("1000", None), Err(RadixError::NotWhole));
    assert_eq!(d2x("-1", None), Err(RadixError::NegativeWithoutLength));
    assert_eq!(d2x("-129", Some(3)).as_deref(), Ok("F7F"));
    assert_eq!(d2x("0", Some(0)).as_deref(), Ok(""));
}

#[test]
fn x2d_is_signed_only_when_the_field_is_full() {
    let x2d = |hex: &str, length| Number::from_hex(hex.as_bytes(), length, 9);
    assert_eq!(x2d("ff", Some(1)), Ok(number("-1")));
    assert_eq!(x2d("ff", Some(3)), Ok(number("255")));
    assert_eq!(x2d("f081", Some(3)), Ok(number("129")));
    assert_eq!(x2d("", None), Ok(Number::ZERO));
    assert_eq!(x2d("3b9aca00", None), Err(RadixError::TooManyDigits));
}
