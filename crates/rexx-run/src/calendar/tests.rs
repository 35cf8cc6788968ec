//! Conversions and errors are recorded from ooRexx 5.3. In a call, `_` is an omitted argument.

use jiff::{civil, tz};

use super::{CalendarError, Now, TimeAnswer, date, time};

const NOW: Now = Now { local: civil::datetime(2026, 12, 20, 1, 53, 18, 405_073_999), offset: tz::offset(-5) };

fn arguments<const N: usize>(call: &str) -> [Option<&[u8]>; N] {
    let mut given = call.split(',');
    std::array::from_fn(|_| given.next().filter(|&text| text != "_").map(str::as_bytes))
}

fn date_text(call: &str) -> Result<Vec<u8>, CalendarError> {
    date(arguments(call), NOW)
}

fn time_text(call: &str) -> Result<Vec<u8>, CalendarError> {
    time(arguments(call), NOW).map(|answer| match answer {
        TimeAnswer::Text(text) => text,
        other => format!("{other:?}").into_bytes(),
    })
}

fn check(function: fn(&str) -> Result<Vec<u8>, CalendarError>, rows: &[(&str, &str)]) {
    for &(call, expected) in rows {
        let outcome = function(call).unwrap_or_else(|error| {
            let code = format!("error {}.{}|", error.major, error.minor);
            [code.into_bytes(), error.inserts.join(&b'|')].concat()
        });
        assert_eq!(String::from_utf8_lossy(&outcome), expected, "{call}");
    }
}

#[test]
fn without_an_input_the_clock_is_read() {
    check(date_text, &[("_", "20 Dec 2026"), ("S,_,_,-", "2026-12-20"), ("F", "63933328398405073")]);
    check(
        time_text,
        &[
            ("_", "01:53:18"),
            ("L", "01:53:18.405073"),
            ("T", "1797731598"),
            ("O", "-18000000000"),
            ("elapsed", "Elapsed"),
            ("R", "Reset"),
        ],
    );
}

#[test]
fn an_offset_moves_the_clock() {
    check(
        time_text,
        &[("N,3600000000,O", "19:53:18"), ("O,3600000000,O", "3600000000"), ("N,999999999999999999,O", "01:53:18")],
    );
}

#[test]
fn dates_are_written_in_every_format() {
    check(
        date_text,
        &[
            ("B,20000229,S", "730178"),
            ("D,20000229,S", "60"),
            ("E,20000229,S", "29/02/00"),
            ("F,20000229,S", "63087379200000000"),
            ("I,20000229,S", "2000-02-29"),
            ("L,20000229,S", "29 February 2000"),
            ("M,20000229,S", "February"),
            ("N,20000229,S", "29 Feb 2000"),
            ("O,20000229,S", "00/02/29"),
            ("S,20000229,S", "20000229"),
            ("T,20000229,S", "951782400"),
            ("U,20000229,S", "02/29/00"),
            ("W,20000229,S", "Tuesday"),
            ("N,00010101,S,", "1Jan0001"),
            ("E,20210307,S,.", "07.03.21"),
        ],
    );
}

#[test]
fn dates_are_read_in_every_format() {
    check(
        date_text,
        &[
            ("S,3652058,B", "99991231"),
            ("S,60,D", "20260301"),
            ("S,07/03/21,E", "20210307"),
            ("F,12345,F", "12345"),
            ("S,2021-03-07,I", "20210307"),
            ("S,07 Mar 2021", "20210307"),
            ("S,21/03/07,O", "20210307"),
            ("S,-1,T", "19691231"),
            ("S,03/07/21,U", "20210307"),
            ("S,7Mar2021,N,_,", "20210307"),
            ("B,0,D", "739615"),
            ("T,1234567,F", "-62135596798"),
        ],
    );
}

#[test]
fn two_digit_years_are_within_half_a_century() {
    check(date_text, &[("S,01/01/75,E", "20750101"), ("S,01/01/76,E", "19760101")]);
}

#[test]
fn counts_are_rounded_before_they_must_be_whole() {
    check(
        date_text,
        &[
            ("S,5.00000000001,B", "00010106"),
            ("S,1.5,B", "error 40.19|DATE|1.5|B"),
            ("T,6.0000000000000000001,T", "error 40.19|DATE|6.0000000000000000001|T"),
            ("T,6.00000000000000000001,T", "6"),
        ],
    );
}

#[test]
fn bad_dates_name_the_first_fault() {
    check(
        date_text,
        &[
            ("xyz", "error 40.904|DATE|1|BDEFILMNOSTUW|X"),
            ("", "error 40.904|DATE|1|BDEFILMNOSTUW|"),
            ("S,_,S", "error 40.5|DATE|2"),
            ("S,a,month", "error 40.904|DATE|3|BDEFINOSTU|M"),
            ("S,19000229,S", "error 40.19|DATE|19000229|S"),
            ("S,00000101,S", "error 40.19|DATE|00000101|S"),
            ("S,7 mar 2021", "error 40.19|DATE|7 mar 2021|N"),
            ("S,366,D", "error 40.19|DATE|366|D"),
            ("X,zz,S", "error 40.19|DATE|zz|S"),
            ("X,1,B,-", "error 40.44|DATE|1|X|4"),
            ("S,1,B,_,-", "error 40.44|DATE|3|B|5"),
            ("S,_,_,ab", "error 40.43|DATE|4|ab"),
            ("S,zz,X,_,a", "error 40.43|DATE|5|a"),
            ("S,11-13-90,E,_,-", "error 40.44|DATE|2|11-13-90|5"),
        ],
    );
}

#[test]
fn times_convert() {
    check(
        time_text,
        &[
            ("C,13:05:09", "1:05pm"),
            ("F,13:05:09", "47109000000"),
            ("H,13:05:09", "13"),
            ("L,13:05:09", "13:05:09.000000"),
            ("M,13:05:09", "785"),
            ("N,13:05:09", "13:05:09"),
            ("S,13:05:09", "47109"),
            ("T,13:05:09", "-62135549691"),
            ("C,0,H", "12:00am"),
            ("N,12:00am,C", "00:00:00"),
            ("N,0:30pm,C", "12:30:00"),
            ("N,1439,M", "23:59:00"),
            ("L,01:02:03.5,L", "01:02:03.500000"),
            ("N,90061,T", "01:01:01"),
            ("F,0,S", "-31622400000000"),
        ],
    );
}

#[test]
fn bad_times_name_the_first_fault() {
    check(
        time_text,
        &[
            ("Q", "error 40.904|TIME|1|CEFHLMNORST|Q"),
            ("N,_,S", "error 40.5|TIME|2"),
            ("N,1,E", "error 40.904|TIME|3|CFHLMNOST|E"),
            ("reset,1,X", "error 40.29|TIME|R"),
            ("X,a", "error 40.19|TIME|a|N"),
            ("N,24:00:00", "error 40.19|TIME|24:00:00|N"),
            ("N,1:02:03", "error 40.19|TIME|1:02:03|N"),
            ("N,13:00pm,C", "error 40.19|TIME|13:00pm|C"),
            ("N,86400,S", "error 40.19|TIME|86400|S"),
            ("N,-1,F", "error 40.19|TIME|-1|F"),
        ],
    );
}
