//! Times each operation on varied operands, and prints the nanoseconds that one call takes.
//!
//! `cargo run --release -p rexx-number --example bench [WORD]` runs the rows whose name has WORD.

use std::hint::black_box;
use std::time::Instant;

use rexx_number::{Buffer, Number, Settings};

const OPERANDS: usize = 1000;
const ROUNDS: usize = 300;

/// Texts of numbers with `digits` digits, of which up to four may be before the point.
fn fractions(digits: usize, random: &mut fastrand::Rng) -> Vec<String> {
    let mut texts = wholes(digits, random);
    for text in &mut texts {
        text.insert(random.usize(0..=digits.min(4)), '.');
        text.insert_str(0, if random.u8(..4) == 0 { "-" } else { "" });
    }
    texts
}

fn wholes(digits: usize, random: &mut fastrand::Rng) -> Vec<String> {
    let mut whole = || (0..digits).map(|place| random.char(if place == 0 { '1'..='9' } else { '0'..='9' })).collect();
    (0..=OPERANDS).map(|_| whole()).collect()
}

fn parsed(texts: &[String]) -> Vec<Number> {
    texts.iter().map(|text| Number::parse(text.as_bytes()).expect("the text is a number")).collect()
}

/// Prints the time of the quickest round, in which `operation` gets each pair of neighbours.
#[inline(never)]
fn time<T, R>(name: &str, operands: &[T], mut operation: impl FnMut(&T, &T) -> R) {
    if std::env::args().nth(1).is_some_and(|word| !name.contains(&word)) {
        return;
    }
    let round = |_| {
        let start = Instant::now();
        for [left, right] in black_box(operands).array_windows() {
            black_box(&operation(left, right));
        }
        start.elapsed()
    };
    let quickest = (0..ROUNDS).map(round).min().unwrap_or_default();
    println!("{name:<20}{:>9.1}", quickest.as_nanos() as f64 / OPERANDS as f64);
}

fn main() {
    let random = &mut fastrand::Rng::with_seed(1979);
    let at = |digits| black_box(Settings { digits, ..Settings::DEFAULT });

    for digits in [9, 12, 18, 20, 30, 40, 50] {
        let (numbers, settings) = (parsed(&fractions(digits as usize, random)), at(digits));
        time(&format!("add {digits}"), &numbers, |left, right| left.add(right, settings));
        time(&format!("multiply {digits}"), &numbers, |left, right| left.multiply(right, settings));
        time(&format!("divide {digits}"), &numbers, |left, right| left.divide(right, settings));
        time(&format!("compare {digits}"), &numbers, |left, right| left.compare(right, settings));
    }

    let settings = at(9);
    let texts = fractions(6, random);
    let numbers = parsed(&texts);
    time("add short", &numbers, |left, right| left.add(right, settings));
    time("divide short", &numbers, |left, right| left.divide(right, settings));
    time("parse short", &texts, |text, _| Number::parse(text.as_bytes()));
    time("print short", &numbers, |number, _| black_box(Buffer::new().plain(number)).len());
    time("format", &numbers, |number, _| number.format(Some(8), Some(2), None, None, settings));
    time("trunc", &numbers, |number, _| number.trunc(2, settings));

    let texts = wholes(3, random);
    let numbers = parsed(&texts);
    let cube = Number::from(3);
    time("power", &numbers, |number, _| number.power(&cube, settings));
    time("remainder", &numbers, |left, right| left.remainder(right, settings));
    time("d2x", &numbers, |number, _| number.to_hex(None, settings.digits));
    time("d2c", &numbers, |number, _| number.to_bytes(None, settings.digits));
    time("x2d", &texts, |text, _| Number::from_hex(text.as_bytes(), None, settings.digits));
    time("c2d", &texts, |text, _| Number::from_bytes(text.as_bytes(), None, settings.digits));

    for digits in [50, 300] {
        let (texts, settings) = (wholes(digits, random), at(400));
        let numbers = parsed(&texts);
        time(&format!("parse whole {digits}"), &texts, |text, _| Number::parse(text.as_bytes()));
        time(&format!("print whole {digits}"), &numbers, |number, _| black_box(Buffer::new().plain(number)).len());
        time(&format!("add whole {digits}"), &numbers, |left, right| left.add(right, settings));
    }
}
