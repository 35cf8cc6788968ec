//! A local date and time, and the counts that Rexx measures it by.

use jiff::SignedDuration;
use jiff::civil::{self, DateTime};

/// Where the `B` and `F` formats count from.
pub const BASE: DateTime = civil::datetime(1, 1, 1, 0, 0, 0, 0);

/// Where the `T` format counts from.
const EPOCH: DateTime = civil::datetime(1970, 1, 1, 0, 0, 0, 0);

const SECONDS_A_DAY: i64 = 86_400;

/// `start` moved by `duration`, if that stays within the years 1 to 9999.
pub fn shifted(start: DateTime, duration: SignedDuration) -> Option<DateTime> {
    start.checked_add(duration).ok().filter(|end| *end >= BASE)
}

/// The start of the day that is `days` after [`BASE`].
pub fn from_base_days(days: i64) -> Option<DateTime> {
    shifted(BASE, SignedDuration::from_secs(days.checked_mul(SECONDS_A_DAY)?))
}

/// The whole days since [`BASE`].
pub fn base_days(moment: DateTime) -> i64 {
    moment.duration_since(BASE).as_secs() / SECONDS_A_DAY
}

/// The moment that is `microseconds` after [`BASE`].
pub fn from_full(microseconds: i64) -> Option<DateTime> {
    shifted(BASE, SignedDuration::from_micros(microseconds))
}

/// The microseconds since [`BASE`].
pub fn full(moment: DateTime) -> i64 {
    moment.duration_since(BASE).as_micros() as i64
}

/// The moment that is `seconds` after the start of 1970.
pub fn from_ticks(seconds: i64) -> Option<DateTime> {
    shifted(EPOCH, SignedDuration::from_secs(seconds))
}

/// The whole seconds since the start of 1970, in local time.
pub fn ticks(moment: DateTime) -> i64 {
    moment.duration_since(EPOCH).as_secs()
}
