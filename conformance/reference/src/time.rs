//! The reference time and the validity time, from octets 13-25 of section 1.

use std::fmt;

use crate::error::{Error, ErrorKind, need_octets};

const ALL_ONES: u8 = 255;
const MINUTES_A_DAY: i64 = 24 * 60;
/// The time ranges that have a step, each with its name.
pub(crate) const STEP_TYPES: [(u8, &str); 7] = [
    (0, "instant"),
    (1, "instant"),
    (2, "range"),
    (3, "avg"),
    (4, "accum"),
    (5, "diff"),
    (10, "instant"),
];

/// The octets of section 1 that say when a field is valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Time {
    /// The reference time as coded, whether or not the calendar has it.
    pub reference: Moment,
    /// Octet 13: from 1 to 100, or all ones in a climate date.
    pub year_of_century: u8,
    /// Octet 25: 21 runs from 2001 to 2100.
    pub century: u8,
    /// The unit of P1 and P2, in code table 4.
    pub unit: u8,
    /// The first period.
    pub p1: u8,
    /// The second period.
    pub p2: u8,
    /// What P1 and P2 mean, in code table 5.
    pub range: u8,
}

/// A minute of the Gregorian calendar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Moment {
    /// The whole year, such as 2024.
    pub year: i64,
    /// From 1 to 12.
    pub month: u8,
    /// From 1.
    pub day: u8,
    /// From 0 to 23.
    pub hour: u8,
    /// From 0 to 59.
    pub minute: u8,
}

/// A unit of P1 and P2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TimeUnit {
    /// So many seconds.
    Seconds(i64),
    /// So many months of the calendar.
    Months(i64),
}

impl TimeUnit {
    /// What ecCodes writes for a second. It is read, but code table 4 has 254 for that.
    pub const SECOND_OF_ECCODES: u8 = 15;

    /// The unit that has this number in code table 4, or for ecCodes.
    pub fn of(code: u8) -> Option<Self> {
        Some(match code {
            0 => Self::Seconds(60),
            1 => Self::Seconds(3600),
            2 => Self::Seconds(24 * 3600),
            3 => Self::Months(1),
            4 => Self::Months(12),
            5 => Self::Months(10 * 12),
            6 => Self::Months(30 * 12),
            7 => Self::Months(100 * 12),
            10 => Self::Seconds(3 * 3600),
            11 => Self::Seconds(6 * 3600),
            12 => Self::Seconds(12 * 3600),
            13 => Self::Seconds(15 * 60),
            14 => Self::Seconds(30 * 60),
            254 | Self::SECOND_OF_ECCODES => Self::Seconds(1),
            _ => return None,
        })
    }
}

impl Time {
    /// Reads section 1, given with its length octets.
    #[inline]
    pub fn parse(section1: &[u8]) -> Result<Self, Error> {
        need_octets(1, || "the time", 25, section1.len())?;
        let octet = |number: usize| section1[number - 1];
        let (year_of_century, century) = (octet(13), octet(25));
        Ok(Self {
            reference: Moment {
                year: (i64::from(century) - 1) * 100 + i64::from(year_of_century),
                month: octet(14),
                day: octet(15),
                hour: octet(16),
                minute: octet(17),
            },
            year_of_century,
            century,
            unit: octet(18),
            p1: octet(19),
            p2: octet(20),
            range: octet(21),
        })
    }

    /// Whether the field belongs to no year in particular.
    pub fn is_climate(&self) -> bool {
        self.year_of_century == ALL_ONES
    }

    /// Whether code table 4 has the unit.
    pub fn has_known_unit(&self) -> bool {
        TimeUnit::of(self.unit).is_some() && self.unit != TimeUnit::SECOND_OF_ECCODES
    }

    /// The units from the reference time to the validity time, if the time range has one.
    pub fn step(&self) -> Option<u16> {
        match self.range {
            0 | 1 => Some(self.p1.into()),
            2..=5 => Some(self.p2.into()),
            10 => Some(u16::from_be_bytes([self.p1, self.p2])),
            _ => None,
        }
    }

    /// The units from the reference time to the start of the period. An instant starts at its step.
    pub fn start_step(&self) -> Option<u16> {
        match self.range {
            2..=5 => Some(self.p1.into()),
            _ => self.step(),
        }
    }

    /// What the field says of its period, if the time range has a [`step`](Self::step).
    pub fn step_type(&self) -> Option<&'static str> {
        let found = STEP_TYPES.iter().find(|(range, _)| *range == self.range);
        found.map(|(_, name)| *name)
    }

    /// When the period starts. There is no answer in the same cases as for the validity time.
    pub fn period_start(&self) -> Result<Option<Moment>, Error> {
        self.after(self.start_step())
    }

    /// When the field is valid, which for a period is its end. Seconds are dropped.
    ///
    /// There is no answer for a climate date, for a time range without a [`step`](Self::step), or
    /// where a step in months leads to a day that its month does not have.
    pub fn validity(&self) -> Result<Option<Moment>, Error> {
        self.after(self.step())
    }

    fn after(&self, step: Option<u16>) -> Result<Option<Moment>, Error> {
        let impossible = |detail| Error::new(1, ErrorKind::Impossible, detail);
        let reference = self.reference;
        if self.is_climate() {
            return Ok(None);
        }
        if !reference.exists() {
            let detail = format!("the reference time {reference} is not in the calendar");
            return Err(impossible(detail));
        }
        let Some(step) = step.map(i64::from) else {
            return Ok(None);
        };
        match TimeUnit::of(self.unit) {
            Some(TimeUnit::Seconds(each)) => Ok(Some(reference.plus_minutes(step * each / 60))),
            Some(TimeUnit::Months(each)) => Ok(reference.plus_months(step * each)),
            None if step == 0 => Ok(Some(reference)),
            None => Err(impossible(format!(
                "the unit of time needs to be in code table 4, found {}",
                self.unit
            ))),
        }
    }
}

impl Moment {
    /// The start of the day YYYYMMDD, if the calendar has it.
    #[inline]
    pub fn at_midnight(date: i64) -> Option<Self> {
        let date = u32::try_from(date).ok()?;
        let midnight = Self {
            year: (date / 10_000).into(),
            month: (date / 100 % 100) as u8,
            day: (date % 100) as u8,
            hour: 0,
            minute: 0,
        };
        midnight.exists().then_some(midnight)
    }

    /// The days since the start of the year 0.
    pub fn day_number(self) -> i64 {
        let leap_days = (self.year + 3) / 4 - (self.year + 99) / 100 + (self.year + 399) / 400;
        let earlier_months = (1..self.month).map(|month| Self { month, ..self }.days_in_month());
        let in_year: i64 = earlier_months.chain([self.day]).map(i64::from).sum();
        365 * self.year + leap_days + in_year - 1
    }

    /// The start of the day with this [`day_number`](Self::day_number), which is not negative.
    pub fn of_day_number(number: i64) -> Self {
        // This year is never too late, and at most two too early.
        let new_year = Self {
            year: (number - 2).max(0) * 400 / 146_097,
            month: 1,
            day: 1,
            hour: 0,
            minute: 0,
        };
        new_year.plus_minutes((number - new_year.day_number()) * MINUTES_A_DAY)
    }

    /// YYYYMMDD.
    pub fn date(self) -> i64 {
        self.year * 10_000 + i64::from(self.month) * 100 + i64::from(self.day)
    }

    /// HHMM.
    pub fn time(self) -> i64 {
        i64::from(self.hour) * 100 + i64::from(self.minute)
    }

    /// Whether the calendar has this day, and the clock this minute.
    #[inline]
    pub fn exists(self) -> bool {
        self.year >= 0
            && (1..=self.days_in_month()).contains(&self.day)
            && self.hour < 24
            && self.minute < 60
    }

    /// 0 if there is no such month.
    #[inline]
    pub fn days_in_month(self) -> u8 {
        let is_leap = || self.year % 4 == 0 && (self.year % 100 != 0 || self.year % 400 == 0);
        match self.month {
            1 | 3 | 5 | 7 | 8 | 10 | 12 => 31,
            4 | 6 | 9 | 11 => 30,
            2 => 28 + u8::from(is_leap()),
            _ => 0,
        }
    }

    fn plus_months(self, months: i64) -> Option<Self> {
        Some(self.in_later_month(months)).filter(|later| later.exists())
    }

    fn in_later_month(self, months: i64) -> Self {
        let from_january = i64::from(self.month) - 1 + months;
        Self {
            year: self.year + from_january / 12,
            month: (from_january % 12 + 1) as u8,
            ..self
        }
    }

    fn plus_minutes(self, minutes: i64) -> Self {
        let minutes = i64::from(self.hour) * 60 + i64::from(self.minute) + minutes;
        let mut days = i64::from(self.day) - 1 + minutes / MINUTES_A_DAY;
        let mut later = self;
        // The longest step, 65535 days, is some 2,000 months.
        while days >= i64::from(later.days_in_month()) {
            days -= i64::from(later.days_in_month());
            later = later.in_later_month(1);
        }
        Self {
            day: days as u8 + 1,
            hour: (minutes % MINUTES_A_DAY / 60) as u8,
            minute: (minutes % 60) as u8,
            ..later
        }
    }
}

impl fmt::Display for Moment {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{:04}-{:02}-{:02} {:02}:{:02}",
            self.year, self.month, self.day, self.hour, self.minute
        )
    }
}
