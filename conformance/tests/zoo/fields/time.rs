//! The reference time, the validity time and the period. A time is YYYYMMDD and HHMM.

use super::mistakes::Mistake::{self, *};
use super::octets::Octets;

enum Unit {
    Seconds(i64),
    Months(i64),
}

const HOUR: i64 = 3600;
const DAY: i64 = 24 * HOUR;

pub fn reference(product: Octets, mistake: Mistake) -> (i64, i64) {
    let octet = |at| product.unsigned(at, 1);
    let (century, year) = (octet(25), octet(13));
    let year = match mistake {
        CenturyIgnored => 1900 + year,
        CenturyGuessedFromYear => year + if year < 50 { 2000 } else { 1900 },
        CenturyEither20Or21 => year + if century == 21 { 2000 } else { 1900 },
        CenturyNotLessOne => century * 100 + year,
        Year100ReadAsZero => (century - 1) * 100 + year % 100,
        Year100Always2000 if year == 100 => 2000,
        _ => (century - 1) * 100 + year,
    };
    let (month, day) = match mistake {
        MonthAndDaySwapped => (octet(15), octet(14)),
        _ => (octet(14), octet(15)),
    };
    let minute = if mistake == MinuteIgnored {
        0
    } else {
        octet(17)
    };
    (year * 10_000 + month * 100 + day, octet(16) * 100 + minute)
}

pub fn validity(product: Octets, mistake: Mistake) -> Option<(i64, i64)> {
    after(product, step(product, mistake), mistake)
}

pub fn step_type(product: Octets, mistake: Mistake) -> Option<&'static str> {
    let (p1, p2) = (product.octet(19), product.octet(20));
    Some(match (product.octet(21), mistake) {
        (1, AnalysisHasNoStepType) => return None,
        (2..=5, PeriodFrom0IsAnInstant) if p1 == 0 => "instant",
        (2..=5, EmptyPeriodIsAnInstant) if p1 == p2 => "instant",
        (0 | 1 | 10, _) | (2, Range2IsAnInstant) => "instant",
        (3, AverageAndAccumulationSwapped) | (5, DifferenceIsAnAccumulation) => "accum",
        (3, _) | (4, AverageAndAccumulationSwapped) => "avg",
        (2, _) => "range",
        (4, _) => "accum",
        (5, _) => "diff",
        _ => return None,
    })
}

pub fn period_start(product: Octets, mistake: Mistake) -> Option<(i64, i64)> {
    let (p1, p2) = (product.unsigned(19, 1), product.unsigned(20, 1));
    let after = |step, mistake| after(product, step, mistake);
    match (product.octet(21), mistake) {
        (2..=5, PeriodStartsAtTheReferenceTime) => after(0, mistake),
        (2..=5, PeriodStartDroppedBehindALocalPart) if product.0.len() > 40 => after(0, mistake),
        (2..=5, PeriodStartAlwaysInHours) => after(p1, UnitAlwaysHours),
        (2..=5, PeriodStartOnTheDateOfItsEnd) => {
            Some((after(p2, mistake)?.0, after(p1, mistake)?.1))
        }
        (2..=5, PeriodStartCountedBackIn30DayMonths) if product.octet(18) == 3 => {
            let (mut in_days, end) = (product.0.to_vec(), after(p2, mistake));
            in_days[17] = 2;
            let day = |days| self::after(Octets(&in_days), days, mistake);
            day((0..8000).find(|&days| day(days) == end)? - 30 * (p2 - p1))
        }
        (2..=5, PeriodStartSigned) => after(p1 % 128, mistake),
        (2..=5, _) | (10, Range10ReadAsAPeriod) => after(p1, mistake),
        (_, InstantStartsAtTheReferenceTime) => after(0, mistake),
        _ => validity(product, mistake),
    }
}

/// The reference time plus so many of the section's units.
fn after(product: Octets, step: i64, mistake: Mistake) -> Option<(i64, i64)> {
    let (date, time) = reference(product, mistake);
    let (mut year, mut month, mut day) = (date / 10_000, date / 100 % 100, date % 100);
    let minute = if mistake == MinuteLostInValidity {
        0
    } else {
        time % 100
    };
    let mut second = time / 100 * HOUR + minute * 60;
    let code = match (product.octet(21), mistake) {
        (10, Range10AlwaysInHours) | (2..=5, PeriodAlwaysInHours) => 1,
        _ => product.octet(18),
    };
    match unit(code, mistake)? {
        Unit::Seconds(length) => {
            second += match mistake {
                StepInWholeHours => step * length / HOUR * HOUR,
                StepInSecondsOf32Bits => i64::from((step * length) as i32).max(0),
                StepInMinutesOf16Bits => step * length / 60 % 65536 * 60,
                _ => step * length,
            }
        }
        Unit::Months(length) => {
            let months = month - 1 + step * length;
            year += if mistake == MonthsNotCarriedIntoYears && length == 1 {
                0
            } else {
                months / 12
            };
            month = months % 12 + 1;
            if mistake == StepInMonthsLandsOnTheFirst {
                day = 1;
            }
        }
    }
    if mistake == MidnightAsHour24 && step > 0 && second == DAY {
        return Some((date, 2400));
    }
    day += second / DAY;
    let first_year = year;
    loop {
        let leap_year = if mistake == LeapYearOfTheReferenceTime {
            first_year
        } else {
            year
        };
        let length = days_in(month, leap_year, mistake);
        if day <= length {
            break;
        }
        (day, month) = (day - length, month + 1);
        if month > 12 {
            month = 1;
            year += match mistake {
                YearNotCarried => 0,
                CenturyNotCarried if year % 100 == 0 => -99,
                TwoDigitYearWraps if year % 100 == 99 => -99,
                _ => 1,
            };
        }
    }
    if mistake == ValidityBefore1970Refused && year < 1970
        || mistake == ValidityAfter2038Refused && year > 2038
        || mistake == ValidityInNanosecondsOf64Bits && !(1678..2262).contains(&year)
    {
        return None;
    }
    let minutes = second % DAY / 60;
    Some((
        year * 10_000 + month * 100 + day,
        minutes / 60 * 100 + minutes % 60,
    ))
}

fn step(product: Octets, mistake: Mistake) -> i64 {
    let (p1, p2) = (product.unsigned(19, 1), product.unsigned(20, 1));
    match (product.octet(21), mistake) {
        (_, StepIgnoredBehindALocalPart) if product.0.len() > 40 => 0,
        (10, Range10ReadsP1) => p1,
        (10, Range10ReadsP2) => p2,
        (10, Range10Swapped) => p2 * 256 + p1,
        (10, Range10Signed) => product.signed(19, 2).max(0),
        (10, Range10Times255) => p1 * 255 + p2,
        (10, Range10With65535Missing) if p1 & p2 == 255 => 0,
        (10, _) => p1 * 256 + p2,
        (2..=5, PeriodEndsAtP1PlusP2) => p1 + p2,
        (2..=5, PeriodEndsAtItsLength) => (p2 - p1).max(0),
        (3, AverageTimesItsCount) => p1 + (p2 - p1) * product.unsigned(22, 2).max(1),
        (2..=5, P2Signed) => p2 % 128,
        (2..=5, _) => p2,
        (_, P1Signed) => p1 % 128,
        (_, P1Of255Missing) if p1 == 255 => 0,
        (0, P2TakenIfNotZero) if p2 > 0 => p2,
        _ => p1,
    }
}

fn unit(code: u8, mistake: Mistake) -> Option<Unit> {
    Some(match (code, mistake) {
        (_, UnitAlwaysHours) | (13, Unit13ReadAsHours) | (15, Unit15ReadAsHours) => {
            Unit::Seconds(HOUR)
        }
        (13, Unit13ReadAsSeconds) => Unit::Seconds(1),
        (14, Unit14ReadAsTwoHours) => Unit::Seconds(2 * HOUR),
        (11, Unit11ReadAsThreeHours) => Unit::Seconds(3 * HOUR),
        (12, Unit12ReadAsSixHours) => Unit::Seconds(6 * HOUR),
        (254, SecondsReadAsMinutes) => Unit::Seconds(60),
        (3, MonthOf30Days) => Unit::Seconds(30 * DAY),
        (4, YearOf365Days) => Unit::Seconds(365 * DAY),
        (5, DecadeOf3652Days) => Unit::Seconds(3652 * DAY),
        (6, NormalOfTenYears) => Unit::Months(120),
        (7, CenturyOf36525Days) => Unit::Seconds(36525 * DAY),
        (0, _) => Unit::Seconds(60),
        (1, _) => Unit::Seconds(HOUR),
        (2, _) => Unit::Seconds(DAY),
        (3, _) => Unit::Months(1),
        (4, _) => Unit::Months(12),
        (5, _) => Unit::Months(120),
        (6, _) => Unit::Months(360),
        (7, _) => Unit::Months(1200),
        (10, _) => Unit::Seconds(3 * HOUR),
        (11, _) => Unit::Seconds(6 * HOUR),
        (12, _) => Unit::Seconds(12 * HOUR),
        (13, _) => Unit::Seconds(900),
        (14, _) => Unit::Seconds(1800),
        (15 | 254, _) => Unit::Seconds(1),
        _ => return None,
    })
}

fn days_in(month: i64, year: i64, mistake: Mistake) -> i64 {
    let is_leap = match mistake {
        NoLeapYears => false,
        EveryFourthYearLeaps => year % 4 == 0,
        NoCenturyLeaps => year % 4 == 0 && year % 100 != 0,
        _ => year % 4 == 0 && (year % 100 != 0 || year % 400 == 0),
    };
    match month {
        2 => 28 + i64::from(is_leap),
        4 | 6 | 9 | 11 => 30,
        8 if mistake == AugustOf30Days => 30,
        _ => 31,
    }
}
