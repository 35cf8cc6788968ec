//! The DATE function.

use jiff::civil::{Date, DateTime};

use super::error::{CalendarError, FormatArgument};
use super::print::Printer;
use super::scan::Scanner;
use super::{Now, count, long_count, moment};

const OUTPUT: FormatArgument = FormatArgument { function: "DATE", position: 1, letters: "BDEFILMNOSTUW" };

const INPUT: FormatArgument = FormatArgument { function: "DATE", position: 3, letters: "BDEFINOSTU" };

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

const WEEKDAYS: [&str; 7] = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];

/// `DATE(format, input, input_format, separator, input_separator)`.
pub fn date(arguments: [Option<&[u8]>; 5], now: Now) -> Result<Vec<u8>, CalendarError> {
    let [format, input, input_format, separator, input_separator] = arguments;
    let format = OUTPUT.letter(format)?;
    if input.is_none() && (input_format.is_some() || input_separator.is_some()) {
        return Err(INPUT.missing_input());
    }
    let input_format = INPUT.letter(input_format)?;

    if let Some(separator) = separator {
        if Layout::of(format).is_none() {
            return Err(OUTPUT.needless_separator(format, 4));
        }
        check_separator(separator, 4)?;
    }
    if let Some(separator) = input_separator {
        if b"BDFLMTW".contains(&input_format) {
            return Err(INPUT.needless_separator(input_format, 5));
        }
        check_separator(separator, 5)?;
    }

    let moment = match input {
        None => now.local,
        Some(_) if !INPUT.letters.as_bytes().contains(&input_format) => {
            return Err(INPUT.unknown(&[input_format]));
        }
        Some(input) => {
            read(input, input_format, input_separator, now.local.year()).ok_or_else(|| match input_separator {
                Some(_) => INPUT.separated_mismatch(input),
                None => INPUT.mismatch(input, input_format),
            })?
        }
    };
    write(moment, format, separator).ok_or_else(|| OUTPUT.unknown(&[format]))
}

fn check_separator(separator: &[u8], position: u8) -> Result<(), CalendarError> {
    match separator {
        [] => Ok(()),
        [byte] if *byte != 0 && !byte.is_ascii_alphanumeric() => Ok(()),
        _ => Err(OUTPUT.bad_separator(position, separator)),
    }
}

fn read(input: &[u8], format: u8, separator: Option<&[u8]>, this_year: i16) -> Option<DateTime> {
    match format {
        b'B' => moment::from_base_days(count(input)?),
        b'D' => day_of_year(count(input)?, this_year).map(DateTime::from),
        b'F' => moment::from_full(long_count(input)?),
        b'T' => moment::from_ticks(long_count(input)?),
        _ => Layout::of(format)?.read(input, separator, this_year).map(DateTime::from),
    }
}

fn day_of_year(day: i64, year: i16) -> Option<Date> {
    let new_year = Date::new(year, 1, 1).ok()?;
    match day {
        // ooRexx accepts day 0, and counts it as the last of the year before.
        0 => new_year.yesterday().ok(),
        _ => new_year.with().day_of_year(day.try_into().ok()?).build().ok(),
    }
}

fn write(moment: DateTime, format: u8, separator: Option<&[u8]>) -> Option<Vec<u8>> {
    let date = moment.date();
    let mut out = Printer::new();
    match format {
        b'B' => out.number(moment::base_days(moment)),
        b'D' => out.number(date.day_of_year()),
        b'F' => out.number(moment::full(moment)),
        b'L' => out.number(date.day()).literal(" ").literal(month_name(date)).literal(" ").digits::<4>(date.year()),
        b'M' => out.literal(month_name(date)),
        b'T' => out.number(moment::ticks(moment)),
        b'W' => out.literal(WEEKDAYS[date.weekday().to_monday_zero_offset() as usize]),
        _ => Layout::of(format)?.write(date, separator, &mut out),
    };
    Some(out.0)
}

fn month_name(date: Date) -> &'static str {
    MONTHS[date.month() as usize - 1]
}

/// A format that has a day, a month and a year with a separator between them.
struct Layout {
    fields: [Field; 3],
    default_separator: &'static [u8],
}

#[derive(Clone, Copy)]
enum Field {
    Day,
    UnpaddedDay,
    Month,
    MonthAbbreviation,
    Year,
    YearOfCentury,
}

impl Layout {
    fn of(format: u8) -> Option<Self> {
        use Field::{Day, Month, MonthAbbreviation, UnpaddedDay, Year, YearOfCentury};
        let (fields, separator) = match format {
            b'E' => ([Day, Month, YearOfCentury], "/"),
            b'I' => ([Year, Month, Day], "-"),
            b'N' => ([UnpaddedDay, MonthAbbreviation, Year], " "),
            b'O' => ([YearOfCentury, Month, Day], "/"),
            b'S' => ([Year, Month, Day], ""),
            b'U' => ([Month, Day, YearOfCentury], "/"),
            _ => return None,
        };
        Some(Self { fields, default_separator: separator.as_bytes() })
    }

    fn write<'a>(&self, date: Date, separator: Option<&[u8]>, out: &'a mut Printer) -> &'a mut Printer {
        for (index, field) in self.fields.into_iter().enumerate() {
            if index > 0
                && let &[separator] = separator.unwrap_or(self.default_separator)
            {
                out.literal([separator]);
            }
            match field {
                Field::Day => out.digits::<2>(date.day()),
                Field::UnpaddedDay => out.number(date.day()),
                Field::Month => out.digits::<2>(date.month()),
                Field::MonthAbbreviation => out.literal(&month_name(date)[..3]),
                Field::Year => out.digits::<4>(date.year()),
                Field::YearOfCentury => out.digits::<2>(date.year()),
            };
        }
        out
    }

    fn read(&self, input: &[u8], separator: Option<&[u8]>, this_year: i16) -> Option<Date> {
        let mut scanner = Scanner(input);
        let (mut year, mut month, mut day) = (0, 0, 0);
        for (index, field) in self.fields.into_iter().enumerate() {
            if index > 0 {
                scanner.literal(separator.unwrap_or(self.default_separator))?;
            }
            match field {
                Field::Day => day = scanner.digits(2)?,
                Field::UnpaddedDay => day = scanner.short_number()?,
                Field::Month => month = scanner.digits(2)?,
                Field::MonthAbbreviation => month = read_month_abbreviation(&mut scanner)?,
                Field::Year => year = scanner.digits(4).filter(|&year| year > 0)?,
                Field::YearOfCentury => year = nearest_year(scanner.digits(2)?, this_year.into()),
            }
        }
        scanner.end()?;
        Date::new(year as i16, month as i8, day as i8).ok()
    }
}

fn read_month_abbreviation(scanner: &mut Scanner<'_>) -> Option<i32> {
    let abbreviations = MONTHS.iter().map(|name| &name.as_bytes()[..3]);
    let mut months = (1..).zip(abbreviations);
    months.find_map(|(month, name)| scanner.literal(name).map(|_| month))
}

/// The year that ends in `last_digits`, from 50 years ago to 49 years ahead.
fn nearest_year(last_digits: i32, this_year: i32) -> i32 {
    let earliest = this_year - 50;
    earliest + (last_digits - earliest).rem_euclid(100)
}
