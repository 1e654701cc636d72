//! The factors of section 1: its keys, its form and its times.

use grib1_local::{IrregularityKind, Key, Value, decode};

use super::{Factor, FactorValue, List, extremes, has_marker, signed};
use crate::{Moment, Time, TimeUnit};

/// The factors of section 1, given with its length octets.
pub fn of_section1(section: &[u8]) -> Vec<Factor> {
    let mut found = List::default();
    // The header of a section whose local part is damaged can still be read.
    let mut header = section.get(..28).unwrap_or_default().to_vec();
    header
        .iter_mut()
        .zip([0, 0, 28])
        .for_each(|(octet, new)| *octet = new);
    let Ok(decoded) = decode(section).or_else(|_| decode(&header)) else {
        return found.0;
    };
    let keys = decoded.keys();
    keys.iter()
        .skip(1)
        .for_each(|key| add_key(&mut found, key, section));
    let is_negative = |factor: &Factor| matches!(factor.value, FactorValue::Number(number) if number.is_sign_negative());
    let has_negative = found.0.iter().any(is_negative);
    found
        .about("sign")
        .form("a key of section 1 is negative", has_negative);

    let lists = keys
        .iter()
        .filter(|key| matches!(key.value(), Value::Ints(_) | Value::Texts(_)));
    if let Some((shortest, longest)) = extremes(lists.map(|key| key.elements().len() as f64)) {
        let mut about = found.about("lists");
        about.number("the length of the shortest list", shortest);
        about.number("the length of the longest list", longest);
    }

    let mut length = found.about("section1Length");
    length.number("section1Length", section.len() as f64);
    length.form("section 1 has a local part", section.len() > 40);
    let mut has_surplus = (29..=40).contains(&section.len());
    for irregularity in decoded.irregularities() {
        use IrregularityKind as Kind;
        has_surplus |= match irregularity.kind {
            Kind::SectionLength { expected } => expected < section.len(),
            Kind::UnknownDefinition => true,
            _ => false,
        };
        let (subject, clause) = match irregularity.kind {
            Kind::SectionLength { .. } if section.len() <= 40 => continue,
            Kind::SectionLength { expected } | Kind::DisputedLength { expected }
                if expected > section.len() =>
            {
                ("section1Length", "section 1 is shorter than its definition")
            }
            Kind::SectionLength { .. } | Kind::DisputedLength { .. } | Kind::Overfull { .. } => {
                ("section1Length", "section 1 is longer than its definition")
            }
            Kind::SpareOctets { .. } | Kind::DisputedFill { .. } => (
                "spare octets",
                "spare octets of section 1 are not as they should be",
            ),
            Kind::NegativeZero => ("sign", "a key of section 1 is negative zero"),
            Kind::UnknownDefinition => ("definition", "the local definition is unknown"),
            _ => continue,
        };
        found.about(subject).form(clause, true);
    }
    (found.about("section1Length")).form("section 1 ends in octets of no known use", has_surplus);
    (found.about("markers")).form("section 1 holds GRIB or 7777", has_marker(section));
    if let Ok(time) = Time::parse(section) {
        add_time(&mut found, time);
    }
    found.0
}

fn add_key(found: &mut List, key: &Key<'_>, section: &[u8]) {
    let name = key.field().key();
    let subject = match name {
        "yearOfCentury" | "month" | "day" | "centuryOfReferenceTimeOfData" | "dataDate" => "date",
        "hour" | "minute" | "dataTime" => "time of day",
        "P1" | "P2" | "timeRangeIndicator" => "step",
        "unitOfTimeRange" => "time unit",
        "indicatorOfTypeOfLevel" | "level" | "topLevel" | "bottomLevel" => "level",
        "centre" | "subCentre" => "centre",
        "localDefinitionNumber" => "definition",
        _ => name,
    };
    let is_code = matches!(
        name,
        "localDefinitionNumber" | "unitOfTimeRange" | "timeRangeIndicator" | "section1Flags"
    );
    // A nested key keeps its prefix, so that it is not taken for the outer key of the same name.
    let (mut about, full_name) = (found.about(subject), key.name());
    match key.value() {
        Value::Int(code) if is_code => about.add(full_name, FactorValue::Code(code)),
        Value::Int(number) => {
            let first = key.octets().map_or(1, |octets| octets.first);
            about.number(full_name, signed(number, section, first));
        }
        Value::Missing => about.add(full_name, FactorValue::Missing),
        Value::Text(text) => {
            let is_number = text.bytes().all(|octet| octet.is_ascii_digit());
            about.form(
                "the expver is not all digits",
                key.field().is_expver() && !is_number,
            );
            about.add(full_name, FactorValue::Text(text.into()));
        }
        Value::Ints(list) => {
            about.list(&full_name, &Vec::from_iter(list.iter().map(|&n| n as f64)))
        }
        Value::Texts(list) => about.number(format!("the length of {full_name}"), list.len() as f64),
        _ => {}
    }
}

fn add_time(found: &mut List, time: Time) {
    let start = time.reference;
    let mut date = found.about("date");
    date.form("the date is a climate date", time.is_climate());
    date.form(
        "the date is not in the calendar",
        !time.is_climate() && !start.exists(),
    );
    date.number("the year", start.year as f64);

    let mut step = found.about("step");
    step.form("the time range is a period", (2..=5).contains(&time.range));
    step.form("the time range has no step", time.step().is_none());
    let (Some(units), Some(unit)) = (time.step(), TimeUnit::of(time.unit)) else {
        return;
    };
    step.number("the step", units);
    match unit {
        TimeUnit::Seconds(each) => {
            step.number("the step in hours", f64::from(units) * each as f64 / 3600.0)
        }
        TimeUnit::Months(_) => found
            .about("time unit")
            .form("the time unit is a month or longer", true),
    }
    let Ok(Some(end)) = time.validity() else {
        return;
    };
    // The year of the first end of February that lies after this moment.
    let next_february = |moment: Moment| moment.year + i64::from(moment.month > 2);
    let is_leap_day = (end.month, end.day) == (2, 29);
    let mut calendar = found.about("date");
    calendar.number("the year of validity", end.year as f64);
    calendar.form("the step ends on another day", end.date() != start.date());
    calendar.form(
        "the step ends in another month",
        end.date() / 100 != start.date() / 100,
    );
    calendar.form("the step ends in another year", end.year != start.year);
    calendar.form(
        "the step ends in another century",
        end.year / 100 != start.year / 100,
    );
    calendar.form(
        "the step passes the end of February",
        is_leap_day || next_february(end) != next_february(start),
    );
    let turns = |moment: Moment| (next_february(moment) - 1).div_euclid(100);
    calendar.form(
        "the step passes the end of February in a century's last year",
        turns(end) != turns(start),
    );
    calendar.form("the step ends at midnight", end.time() == 0);
}
