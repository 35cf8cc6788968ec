mod limits;
mod properties;
mod recorded;

use super::{ArithmeticError, Number, Settings};

fn number(text: &str) -> Number {
    Number::parse(text.as_bytes()).unwrap_or_else(|| panic!("{text:?} is not a number"))
}

fn at(digits: u32) -> Settings {
    Settings { digits, ..Settings::DEFAULT }
}

fn text(bytes: Vec<u8>) -> String {
    String::from_utf8(bytes).unwrap()
}

fn printed(number: &Number, settings: Settings) -> String {
    let mut out = Vec::new();
    number.write(settings, &mut out);
    text(out)
}

/// The result of an expression such as `1 + 2`.
fn evaluate(expression: &str, settings: Settings) -> Result<String, ArithmeticError> {
    let [left, operator, right] = expression.split(' ').collect::<Vec<_>>()[..] else {
        panic!("{expression:?} is not a binary operation");
    };
    let operation = match operator {
        "+" => Number::add,
        "-" => Number::subtract,
        "*" => Number::multiply,
        "/" => Number::divide,
        "%" => Number::integer_divide,
        "//" => Number::remainder,
        "**" => Number::power,
        _ => panic!("{operator:?} is not an operator"),
    };
    operation(&number(left), &number(right), settings).map(|result| printed(&result, settings))
}
