//! Reference and validity time.

use grib1_reference::{ErrorKind, Moment, Time, Value};

use crate::build::{Parts, assert_error};

/// `when` is YYYYMMDDHHMM.
fn at(when: i64, unit: i64, range: i64, p1: i64, p2: i64) -> Parts {
    let years = when / 100_000_000 - 1;
    let digits = |place: i64| when / place % 100;
    let octets = [
        years % 100 + 1,
        digits(1_000_000),
        digits(10_000),
        digits(100),
        digits(1),
        unit,
        p1,
        p2,
        range,
    ];
    let parts = Parts::of_size(1, 1).in_header(25, 25, years / 100 + 1);
    (13..)
        .zip(octets)
        .fold(parts, |parts, (at, octet)| parts.in_header(at, at, octet))
}

fn validity(parts: Parts) -> Option<i64> {
    match (parts.key("validityDate"), parts.key("validityTime")) {
        (Some(Value::Int(date)), Some(Value::Int(time))) => Some(date * 10_000 + time),
        (None, None) => None,
        other => panic!("{other:?}"),
    }
}

#[test]
fn every_unit_of_code_table_4() {
    for (unit, expected) in [
        (0, 2024_0315_1410),
        (1, 2024_0320_1705),
        (2, 2024_0718_1205),
        (3, 2034_0815_1205),
        (4, 2149_0315_1205),
        (5, 3274_0315_1205),
        (6, 5774_0315_1205),
        (7, 1_4524_0315_1205),
        (10, 2024_0331_0305),
        (11, 2024_0415_1805),
        (12, 2024_0517_0005),
        (13, 2024_0316_1920),
        (14, 2024_0318_0235),
        (254, 2024_0315_1207),
    ] {
        let parts = at(2024_0315_1205, unit, 0, 125, 9);
        assert!(parts.field().time.has_known_unit());
        assert_eq!(validity(parts), Some(expected), "unit {unit}");
    }
}

#[test]
fn each_time_range_takes_its_own_period() {
    let with = |range| validity(at(2024_0315_0000, 1, range, 1, 8));
    assert_eq!([0, 1].map(with), [Some(2024_0315_0100); 2]);
    assert_eq!([2, 3, 4, 5].map(with), [Some(2024_0315_0800); 4]);
    assert_eq!(with(10), Some(2024_0326_0000));
    assert_eq!([6, 51, 123, 130].map(with), [None; 4]);
    let longest = at(2000_0101_0000, 2, 10, 255, 255);
    assert_eq!(validity(longest), Some(2179_0606_0000));
}

#[test]
fn leap_days_follow_the_gregorian_rule() {
    for (year, next_day) in [
        (1900, 301),
        (2000, 229),
        (2023, 301),
        (2024, 229),
        (2100, 301),
    ] {
        let parts = at(year * 100_000_000 + 228_2359, 0, 0, 1, 0);
        assert_eq!(validity(parts), Some((year * 10_000 + next_day) * 10_000));
    }
    assert_eq!(
        validity(at(2000_1231_2300, 1, 0, 1, 0)),
        Some(2001_0101_0000)
    );
}

#[test]
fn the_year_2000_has_two_forms() {
    let regular = at(2000_0229_0630, 1, 0, 0, 0);
    assert_eq!(regular.key("dataDate"), Some(Value::Int(2000_0229)));
    assert_eq!(regular.key("dataTime"), Some(Value::Int(630)));
    let irregular = regular.in_header(13, 13, 0).in_header(25, 25, 21);
    assert_eq!(validity(irregular), Some(2000_0229_0630));
}

#[test]
fn a_climate_date_or_a_day_that_its_month_lacks_has_no_validity() {
    assert_eq!(validity(at(2024_0131_0000, 3, 0, 1, 0)), None);
    assert_eq!(validity(at(2024_0229_0000, 4, 0, 1, 0)), None);
    assert_eq!(
        validity(at(2024_0315_0000, 1, 0, 1, 0).in_header(13, 15, 0xff_ffff)),
        None
    );
}

#[test]
fn an_impossible_time_is_refused() {
    for when in [
        2024_0015_0000,
        2024_1315_0000,
        2024_0300_0000,
        2024_0431_0000,
        2024_0315_2400,
        2024_0315_0060,
    ] {
        let validity = at(when, 1, 0, 0, 0).field().time.validity();
        assert_error(validity, ErrorKind::Impossible, "not in the calendar");
    }
    let century_0 = at(2024_0315_0000, 1, 0, 0, 0).in_header(25, 25, 0);
    assert!(!century_0.field().time.reference.exists());
    assert_error(
        Time::parse(&[0; 24]),
        ErrorKind::SectionTooShort,
        "needs 25",
    );
}

#[test]
fn an_unknown_unit_matters_only_with_a_step() {
    let time = at(2024_0315_0000, 9, 0, 1, 0).field().time;
    assert!(!time.has_known_unit());
    assert_error(time.validity(), ErrorKind::Impossible, "table 4, found 9");
    assert_eq!(
        validity(at(2024_0315_0000, 255, 0, 0, 0)),
        Some(2024_0315_0000)
    );
}

#[test]
fn a_period_runs_from_p1_to_p2_and_an_instant_has_no_length() {
    for (range, step_type, start, end) in [
        (0, "instant", 100, 100),
        (2, "range", 100, 1000),
        (3, "avg", 100, 1000),
        (4, "accum", 100, 1000),
        (5, "diff", 100, 1000),
        (10, "instant", 200, 200),
    ] {
        let parts = at(2024_0315_0000, 1, range, 1, 10);
        assert_eq!(parts.key("stepType"), Some(Value::Text(step_type)));
        let times = ["periodStartTime", "periodEndTime"].map(|key| parts.key(key));
        assert_eq!(
            times,
            [start, end].map(|it| Some(Value::Int(it))),
            "{range}"
        );
    }
    let months = at(2023_1130_0000, 3, 3, 2, 3);
    let dates = ["periodStartDate", "periodEndDate"].map(|key| months.key(key));
    assert_eq!(dates, [Some(Value::Int(2024_0130)), None]);
    let of_a_centre = at(2024_0315_0000, 1, 130, 1, 8);
    assert_eq!(
        ["stepType", "periodStartDate"].map(|key| of_a_centre.key(key)),
        [None, None]
    );
}

#[test]
fn days_are_numbered_without_a_gap() {
    let dates = (0..2_0101)
        .chain(1899_0101..1902_0101)
        .chain(1999_0101..2002_0101);
    let days: Vec<_> = dates.filter_map(Moment::at_midnight).collect();
    for pair in days
        .windows(2)
        .filter(|pair| pair[1].year - pair[0].year < 2)
    {
        assert_eq!(pair[1].day_number(), pair[0].day_number() + 1);
        assert_eq!(Moment::of_day_number(pair[0].day_number()), pair[0]);
    }
    assert_eq!(
        Moment::at_midnight(1970_0101).map(Moment::day_number),
        Some(719_528)
    );
}
