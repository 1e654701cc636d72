//! MARS's ranges, `A/to/B` and `A/to/B/by/C`, which may stand anywhere in a list of values.

use anyhow::{Context, bail, ensure};
use grib1_reference::Moment;

use super::MOST_VALUES;
use crate::files::computed::steps::{Step, StepKey};
use crate::files::condition::Subject;
use crate::files::names;

/// What a range counts in.
#[derive(Clone, Copy)]
enum Unit {
    Number,
    /// Of a date, as YYYYMMDD.
    Day,
    /// Of a time of day, as HHMM.
    Minute,
    /// Of a step.
    Second,
}

/// The words of a list, with each range written out.
pub fn expand(
    subject: &Subject,
    mut words: &[&str],
    notes: &mut Vec<String>,
) -> anyhow::Result<Vec<String>> {
    let is = |word: &str, keyword| word.trim().eq_ignore_ascii_case(keyword);
    let (unit, mut values) = (Unit::of(subject.name()), Vec::new());
    loop {
        let (first, last, by, rest) = match *words {
            [] => return Ok(values),
            [first, to, last, by, stride, ref rest @ ..] if is(to, "to") && is(by, "by") => {
                (first, last, Some(stride), rest)
            }
            [first, to, last, ref rest @ ..] if is(to, "to") => (first, last, None, rest),
            [value, ref rest @ ..] => {
                // `to` is also the abbreviation of a class.
                let is_keyword = is(value, "to") || is(value, "by");
                match subject.parse(value, notes) {
                    Err(_) if is_keyword => bail!("a range needs A/to/B or A/to/B/by/C"),
                    outcome => outcome?,
                };
                values.push(value.to_owned());
                words = rest;
                continue;
            }
        };
        let mut end = |word: &str| {
            let meanings = subject.parse(word, notes)?;
            let number = meanings.iter().find_map(|it| it.as_f64());
            let number = number.filter(|it| it.fract() == 0.0).map(|it| it as i64);
            let number = number.or(word.trim().parse().ok());
            (unit.position(word, number.filter(|it| it.unsigned_abs() < 1 << 53)))
                .with_context(|| format!("a range cannot start or end at {word:?}"))
        };
        let (first, last) = (end(first)?, end(last)?);
        let stride = (unit.stride(by).filter(|&stride| stride > 0)).context(
            "`by` needs a whole number that is not 0, a step such as 15m, or a time as HHMM",
        )?;
        let count = first.abs_diff(last) / stride + 1;
        ensure!(
            count.saturating_add(values.len() as u64) <= MOST_VALUES as u64,
            "the range has {count} values, and the limit is {MOST_VALUES} for a key"
        );
        let direction = if last < first { -1 } else { 1 };
        values.extend((0..count).map(|at| unit.word(first + direction * (at * stride) as i64)));
        words = rest;
    }
}

impl Unit {
    fn of(name: &str) -> Self {
        match names::codec_name(name) {
            key if StepKey::named(key).is_some() => Self::Second,
            key if key.ends_with("Date") => Self::Day,
            "dateOfForecastRun" | "refdate" | "baseDateOfThisLeg" => Self::Day,
            // Other keys that end in `Time`, such as `optimisationTime`, are not times of day.
            "dataTime" | "validityTime" | "periodStartTime" | "periodEndTime" | "indexingTime"
            | "legBaseTime" | "baseTimeOfThisLeg" => Self::Minute,
            _ => Self::Number,
        }
    }

    /// How many units a value stands for. `number` is the whole number that the word means, if any.
    fn position(self, word: &str, number: Option<i64>) -> Option<i64> {
        match self {
            Self::Number => number,
            Self::Day => Moment::at_midnight(number?).map(Moment::day_number),
            Self::Minute => number
                .filter(|it| it % 100 < 60)
                .map(|it| it / 100 * 60 + it % 100),
            Self::Second => Step::parse(word.trim())?.seconds(),
        }
    }

    /// Without `by`, steps and times go by the hour. The ends give the direction, and not the sign.
    fn stride(self, by: Option<&str>) -> Option<u64> {
        let by = by.map(|word| word.trim().trim_start_matches('-'));
        let by = by.unwrap_or(if matches!(self, Self::Minute) {
            "0100"
        } else {
            "1"
        });
        let unit = if matches!(self, Self::Day) {
            Self::Number
        } else {
            self
        };
        unit.position(by, by.parse().ok())?.try_into().ok()
    }

    fn word(self, position: i64) -> String {
        match self {
            Self::Number => position.to_string(),
            Self::Day => Moment::of_day_number(position).date().to_string(),
            Self::Minute => format!("{:02}{:02}", position / 60, position % 60),
            Self::Second => Step::Seconds(position).to_string(),
        }
    }
}
