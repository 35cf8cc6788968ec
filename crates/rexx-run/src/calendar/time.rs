//! The TIME function.

use jiff::SignedDuration;
use jiff::civil::{self, DateTime, Time};

use super::error::{CalendarError, FormatArgument};
use super::print::Printer;
use super::scan::Scanner;
use super::{Now, count, long_count, moment};

const OUTPUT: FormatArgument = FormatArgument { function: "TIME", position: 1, letters: "CEFHLMNORST" };

const INPUT: FormatArgument = FormatArgument { function: "TIME", position: 3, letters: "CFHLMNOST" };

/// What a valid call of TIME asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TimeAnswer {
    /// This result.
    Text(Vec<u8>),
    /// The reading of the elapsed-time clock.
    Elapsed,
    /// The reading of the elapsed-time clock, which then starts again.
    Reset,
}

/// `TIME(format, input, input_format)`.
pub fn time(arguments: [Option<&[u8]>; 3], now: Now) -> Result<TimeAnswer, CalendarError> {
    let [format, input, input_format] = arguments;
    let format = OUTPUT.letter(format)?;
    if input.is_none() && input_format.is_some() {
        return Err(INPUT.missing_input());
    }
    let input_format = INPUT.letter(input_format)?;

    let clock = Reading { local: now.local, offset: i64::from(now.offset.seconds()) * 1_000_000 };
    let reading = match (format, input) {
        (b'E', None) => return Ok(TimeAnswer::Elapsed),
        (b'R', None) => return Ok(TimeAnswer::Reset),
        (_, None) => clock,
        (b'E' | b'R', Some(_)) => return Err(OUTPUT.inconvertible(format)),
        (_, Some(_)) if !INPUT.letters.as_bytes().contains(&input_format) => {
            return Err(INPUT.unknown(&[input_format]));
        }
        (_, Some(input)) => read(input, input_format, clock).ok_or_else(|| INPUT.mismatch(input, input_format))?,
    };
    let text = write(reading, format).ok_or_else(|| OUTPUT.unknown(&[format]))?;
    Ok(TimeAnswer::Text(text))
}

#[derive(Clone, Copy)]
struct Reading {
    local: DateTime,
    /// In microseconds. An input can set this to far more than a day.
    offset: i64,
}

fn read(input: &[u8], format: u8, clock: Reading) -> Option<Reading> {
    let on_first_day = |time| moment::BASE.date().to_datetime(time);
    let local = match format {
        b'C' => on_first_day(read_civil(input)?),
        b'F' => moment::from_full(long_count(input)?)?,
        b'H' => since_midnight(count(input)? * 3600)?,
        b'L' => on_first_day(read_clock(input, true)?),
        b'M' => since_midnight(count(input)? * 60)?,
        b'N' => on_first_day(read_clock(input, false)?),
        b'O' => return Some(at_offset(clock, long_count(input)?)),
        b'S' => since_midnight(count(input)?)?,
        b'T' => moment::from_ticks(long_count(input)?)?,
        _ => return None,
    };
    Some(Reading { local, ..clock })
}

/// ooRexx puts a counted time in the year 0, which shows in the `F` and `T` formats.
fn since_midnight(seconds: i64) -> Option<DateTime> {
    let time = Time::midnight().checked_add(SignedDuration::from_secs(seconds));
    Some(civil::date(0, 1, 1).to_datetime(time.ok()?))
}

/// ooRexx turns the clock back for a greater offset, and leaves it alone if that goes out of range.
fn at_offset(clock: Reading, offset: i64) -> Reading {
    let change = SignedDuration::from_micros(clock.offset - offset);
    let local = moment::shifted(clock.local, change).unwrap_or(clock.local);
    Reading { local, offset }
}

/// Reads a time such as `1:07pm`.
fn read_civil(input: &[u8]) -> Option<Time> {
    let mut scanner = Scanner(input);
    let hour = scanner.short_number().filter(|&hour| hour <= 12)?;
    let minute = scanner.literal(b":")?.digits(2)?;
    let half_day = match scanner.0 {
        b"am" => 0,
        b"pm" => 12,
        _ => return None,
    };
    Time::new((hour % 12 + half_day) as i8, minute as i8, 0, 0).ok()
}

/// Reads a time such as `13:07:00` or, with a fraction, `13:07:00.250000`.
fn read_clock(input: &[u8], has_fraction: bool) -> Option<Time> {
    let mut scanner = Scanner(input);
    let hour = scanner.digits(2)?;
    let minute = scanner.literal(b":")?.digits(2)?;
    let second = scanner.literal(b":")?.digits(2)?;
    let microsecond = if has_fraction { scanner.literal(b".")?.microseconds()? } else { 0 };
    scanner.end()?;
    Time::new(hour as i8, minute as i8, second as i8, microsecond * 1000).ok()
}

fn write(Reading { local, offset }: Reading, format: u8) -> Option<Vec<u8>> {
    let [hour, minute, second] = [local.hour(), local.minute(), local.second()].map(i32::from);
    let mut out = Printer::new();
    match format {
        b'C' => {
            let half_day = if hour < 12 { "am" } else { "pm" };
            out.number((hour + 11) % 12 + 1).literal(":").digits::<2>(minute).literal(half_day)
        }
        b'F' => out.number(moment::full(local)),
        b'H' => out.number(hour),
        b'L' | b'N' => out.digits::<2>(hour).literal(":").digits::<2>(minute).literal(":").digits::<2>(second),
        b'M' => out.number(hour * 60 + minute),
        b'O' => out.number(offset),
        b'S' => out.number(hour * 3600 + minute * 60 + second),
        b'T' => out.number(moment::ticks(local)),
        _ => return None,
    };
    if format == b'L' {
        out.literal(".").digits::<6>(local.subsec_nanosecond() / 1000);
    }
    Some(out.0)
}
