//! Octets 4-28 of section 1, and the times that they stand for.
//!
//! The calendar is worked out here, apart from the reader's, so that each checks the other.

use grib1_local::Header;

use super::choice::{Allowed, Draw};
use super::group::{FIDELITY, Groups, HEADER, LOCAL, PERIOD, TIME};
use crate::time::Moment;

const LABELS: Groups = LOCAL | FIDELITY | HEADER;
const MINUTES_A_DAY: i64 = 24 * 60;
/// The longest step in months, which keeps the year to four digits.
const MOST_MONTHS: i64 = 255 * 12;

#[derive(Clone, Copy)]
enum Length {
    Seconds(i64),
    Months(i64),
}

/// Code table 4, with the usual unit first.
const UNITS: [(i64, Length); 14] = [
    (1, Length::Seconds(3600)),
    (0, Length::Seconds(60)),
    (2, Length::Seconds(86_400)),
    (3, Length::Months(1)),
    (4, Length::Months(12)),
    (5, Length::Months(120)),
    (6, Length::Months(360)),
    (7, Length::Months(1200)),
    (10, Length::Seconds(10_800)),
    (11, Length::Seconds(21_600)),
    (12, Length::Seconds(43_200)),
    (13, Length::Seconds(900)),
    (14, Length::Seconds(1800)),
    (254, Length::Seconds(1)),
];

pub struct Times {
    pub reference: Moment,
    pub step_type: &'static str,
    pub period: [Moment; 2],
}

/// With a local part, the usual header is that of the vectors' baselines.
pub fn draw(draw: &mut Draw<'_>, header: &mut Header, has_local_part: bool) -> Times {
    if has_local_part {
        (header.table_version, header.centre, header.process) = (128, 98, 145);
        (header.parameter, header.year_of_century, header.p1) = (129, 24, 48);
    }
    // Never 98 without a local part, nor as the sub-centre: that would call for ECMWF's rules.
    draw.vary_if(draw.claims(HEADER) && !has_local_part);
    header.centre = draw.one_of("centre", &[header.centre.into(), 34, 54, 74, 78, 85]) as u8;
    draw.vary_for(LABELS);
    header.sub_centre = draw.between("subCentre", 0, 0..=97) as u8;
    let process = header.process.into();
    header.process = draw.between("generatingProcessIdentifier", process, 0..=254) as u8;
    header.level = draw.between("level", header.level.into(), 1..=1000) as u16;

    draw.vary_for(TIME | PERIOD);
    let ranges: &[i64] = match (draw.claims(TIME), draw.claims(PERIOD)) {
        (_, false) => &[0, 0, 10, 10, 1],
        (false, true) => &[4, 2, 3, 5],
        (true, true) => &[0, 10, 10, 1, 2, 3, 4, 5],
    };
    let range = draw.one_of("timeRangeIndicator", ranges);
    let code = draw.one_of("unitOfTimeRange", &UNITS.map(|unit| unit.0));
    let unit = UNITS.iter().find(|unit| unit.0 == code);
    let unit = unit.unwrap_or(&UNITS[0]).1;
    (header.time_range, header.time_unit) = (range as u8, code as u8);

    let reference = reference_time(draw, header, unit);
    let steps = steps(draw, header, unit);
    Times {
        reference,
        step_type: match range {
            2 => "range",
            3 => "avg",
            4 => "accum",
            5 => "diff",
            _ => "instant",
        },
        period: steps.map(|step| after(reference, step, unit)),
    }
}

fn reference_time(draw: &mut Draw<'_>, header: &mut Header, unit: Length) -> Moment {
    header.minute = draw.between("minute", 0, 0..=59) as u8;
    draw.vary_for(LABELS | TIME | PERIOD);
    let century = draw.one_of("centuryOfReferenceTimeOfData", &[21, 20]);
    let of_century = draw.between("yearOfCentury", header.year_of_century.into(), 1..=100);
    let year = 100 * (century - 1) + of_century;
    let month = draw.between("month", header.month.into(), 1..=12);
    // A step in months must not lead to a day that its month lacks.
    let last_day = match unit {
        Length::Months(_) => 28,
        Length::Seconds(_) => days_before(12 * year + month) - days_before(12 * year + month - 1),
    };
    header.day = draw.at_most("day", header.day.into(), 1..=31, last_day) as u8;
    header.hour = draw.between("hour", header.hour.into(), 0..=23) as u8;
    (header.century, header.year_of_century) = (century as u8, of_century as u8);
    header.month = month as u8;
    Moment {
        year,
        month: header.month,
        day: header.day,
        hour: header.hour,
        minute: header.minute,
    }
}

/// The units to the start and to the end of the period.
fn steps(draw: &mut Draw<'_>, header: &mut Header, unit: Length) -> [i64; 2] {
    let (range, usual) = (header.time_range, header.p1.into());
    let fit = |step: i64| match unit {
        _ if range == 1 => 0,
        Length::Months(each) => step.min(MOST_MONTHS / each),
        // A time is given to the minute, and nothing says how to round it.
        Length::Seconds(1) => step - step % 60,
        Length::Seconds(_) => step,
    };
    let (name, most) = match range {
        10 => ("stepInTwoOctets", 65_535),
        _ => ("P1", 255),
    };
    let start = draw.fitted(name, usual, Allowed::Between(0..=most), fit);
    let is_period = (2..=5).contains(&range);
    let fit_length = |length: i64| fit((start + length).min(255)) - start;
    let end = match is_period {
        true => start + draw.fitted("periodLength", 6, Allowed::Between(0..=255), fit_length),
        false => start,
    };
    [header.p1, header.p2] = match range {
        10 => (start as u16).to_be_bytes(),
        _ if is_period => [start as u8, end as u8],
        _ => [start as u8, 0],
    };
    [start, end]
}

fn after(reference: Moment, step: i64, unit: Length) -> Moment {
    let mut month = 12 * reference.year + i64::from(reference.month) - 1;
    let mut day = i64::from(reference.day) - 1;
    let mut minute = 60 * i64::from(reference.hour) + i64::from(reference.minute);
    match unit {
        Length::Months(each) => month += step * each,
        Length::Seconds(each) => {
            minute += step * each / 60;
            let days = days_before(month) + day + minute / MINUTES_A_DAY;
            while days_before(month + 1) <= days {
                month += ((days - days_before(month)) / 31).max(1);
            }
            (day, minute) = (days - days_before(month), minute % MINUTES_A_DAY);
        }
    }
    Moment {
        year: month / 12,
        month: (month % 12 + 1) as u8,
        day: (day + 1) as u8,
        hour: (minute / 60) as u8,
        minute: (minute % 60) as u8,
    }
}

/// The days from 1 March of the year 0 to the start of a month, which is counted from its January.
fn days_before(month: i64) -> i64 {
    // In a year that starts in March the leap day comes last, and five months have 153 days.
    let (year, month) = ((month - 2) / 12, (month - 2) % 12);
    365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5
}
