//! Findings on the reference time and the period, in octets 13-25 of section 1.

use grib1_local::Octets;

use crate::body::{Moment, Time, TimeUnit};
use crate::findings::finding::Finding;
use crate::findings::rules::{self, Rule};

const ALL_ONES: u8 = 255;
/// Stands in for the year of a climate date, which may be 29 February.
const LEAP_YEAR: i64 = 2000;

/// The rule, the key, its octet and the text.
type WrongOctet = (&'static Rule, &'static str, usize, String);

#[inline(always)]
pub fn check(offset: u64, section1: &[u8], findings: &mut Vec<Finding>) {
    let Ok(time) = &Time::parse(section1) else {
        return;
    };
    let is_usual = (1..=100).contains(&time.year_of_century) && time.century != 0;
    if !(is_usual && time.reference.exists())
        && let Some(fault) = reference(time)
    {
        add(offset, fault, findings);
    }
    if let Some(fault) = period(time) {
        add(offset, fault, findings);
    }
}

#[cold]
fn add(offset: u64, (rule, key, octet, message): WrongOctet, findings: &mut Vec<Finding>) {
    let (first, last) = (octet, octet);
    let finding = Finding::new(offset, rule, message);
    findings.push(finding.at(1, Octets { first, last }).with_key(key));
}

#[cold]
fn reference(time: &Time) -> Option<WrongOctet> {
    let Moment {
        month,
        day,
        hour,
        minute,
        ..
    } = time.reference;
    let impossible = |key, octet, found: u8, range: &str| {
        let message = format!("found {found}; it should be {range}");
        Some((&rules::REFERENCE_TIME, key, octet, message))
    };
    let is_climate = time.is_climate();
    let is_left_open = |number| is_climate && matches!(number, 0 | ALL_ONES);
    let days = match (is_climate, is_left_open(month)) {
        (false, _) => time.reference.days_in_month(),
        (true, true) => 31,
        (true, false) => Moment {
            year: LEAP_YEAR,
            ..time.reference
        }
        .days_in_month(),
    };
    if !is_climate && time.year_of_century > 100 {
        impossible("yearOfCentury", 13, time.year_of_century, "from 1 to 100")
    } else if !is_climate && time.century == 0 {
        impossible(
            "centuryOfReferenceTimeOfData",
            25,
            0,
            "1 or more, and 21 from 2001 to 2100",
        )
    } else if days == 0 {
        impossible("month", 14, month, "from 1 to 12")
    } else if !(1..=days).contains(&day) && !is_left_open(day) {
        impossible("day", 15, day, &format!("from 1 to {days} in that month"))
    } else if hour > 23 && !(is_climate && hour == ALL_ONES) {
        impossible("hour", 16, hour, "from 0 to 23")
    } else if minute > 59 && !(is_climate && minute == ALL_ONES) {
        impossible("minute", 17, minute, "from 0 to 59")
    } else if time.year_of_century == 0 {
        let message = format!(
            "found 0; the year {} should be year 100 of the century before",
            time.reference.year
        );
        Some((&rules::YEAR_ZERO, "yearOfCentury", 13, message))
    } else {
        None
    }
}

#[inline(always)]
fn period(time: &Time) -> Option<WrongOctet> {
    let Time { p1, p2, unit, .. } = *time;
    if (2..=5).contains(&time.range) && p1 > p2 {
        let message =
            format!("the period runs from {p1} to {p2}; it should not end before it starts");
        Some((&rules::PERIOD_ORDER, "P2", 20, message))
    } else if unit == TimeUnit::SECOND_OF_ECCODES && time.step() != Some(0) {
        let message =
            "found 15, which is ecCodes' own code for a second and is read so; WMO's is 254";
        Some((&rules::TIME_UNIT, "unitOfTimeRange", 18, message.into()))
    } else if !time.has_known_unit() && time.step().is_some_and(|step| step > 0) {
        let message = format!("found {unit}; a step that is not 0 needs a unit of code table 4");
        Some((&rules::TIME_UNIT, "unitOfTimeRange", 18, message))
    } else {
        None
    }
}
