//! Section 1: the label, the time and the local part.

use grib1_conformance::runner::{PackField, StepType, Value};

use super::mistakes::{Habit::*, Lapse::*, Mistake::*};
use super::octets::{Section, Written, need};
use super::writer::Writer;

/// Each key of the label, with its first octet and its width.
const LABEL: [(&str, usize, usize); 9] = [
    ("table2Version", 4, 1),
    ("centre", 5, 1),
    ("generatingProcessIdentifier", 6, 1),
    ("indicatorOfParameter", 9, 1),
    ("indicatorOfTypeOfLevel", 10, 1),
    ("level", 11, 2),
    ("topLevel", 11, 1),
    ("bottomLevel", 12, 1),
    ("subCentre", 26, 1),
];
const HOUR: i64 = 3600;
/// Code table 4, with the seconds of each unit.
const UNITS: [(i64, i64); 9] = [
    (1, HOUR),
    (0, 60),
    (10, 3 * HOUR),
    (11, 6 * HOUR),
    (12, 12 * HOUR),
    (2, 24 * HOUR),
    (13, 900),
    (14, 1800),
    (254, 1),
];

impl Writer {
    pub fn product(
        &self,
        set: &[(String, Value)],
        field: &PackField,
        decimal_scale: i64,
        has_bitmap: bool,
        start: Option<&[u8]>,
    ) -> Written<Vec<u8>> {
        let mut section = Section::of(28);
        for (key, value) in set {
            let place = LABEL.iter().find(|(name, ..)| name == key);
            let (Some(&(_, at, width)), &Value::Int(number)) = (place, value) else {
                continue;
            };
            match (self.mistake, key.as_str()) {
                (SubCentreLeftOut, "subCentre") => {}
                (LevelInOneOctet, "level") => section.wrapping(12, 1, number),
                (LevelOf16BitsWraps, "level") => section.wrapping(at, width, number),
                (LayerSwapped, "topLevel" | "bottomLevel") => {
                    section.unsigned(23 - at, 1, number)?
                }
                (TableAlways128, "table2Version") => section.wrapping(at, 1, 128),
                _ => section.unsigned(at, width, number)?,
            }
        }
        section.0[6] = 255;
        section.0[7] = if has_bitmap && !self.makes(BitmapFlagLeftOut) {
            0xc0
        } else {
            0x80
        };
        self.reference_time(&mut section, field)?;
        self.period(&mut section, field)?;
        match (self.mistake, start) {
            (DecimalScaleInTwosComplement, _) => section.wrapping(27, 2, decimal_scale),
            (DecimalScaleOfTheStartingMessage, Some(start)) => {
                section.0[26..].copy_from_slice(&start[34..36])
            }
            _ => section.signed(27, 2, decimal_scale)?,
        }
        if set.iter().any(|(key, _)| key == "localDefinitionNumber") {
            section.0.extend(self.local_part(set, start)?);
        }
        section.finished()
    }

    /// The octets from 29 on. The local definitions have a zoo of their own, so the codec writes them.
    fn local_part(&self, set: &[(String, Value)], start: Option<&[u8]>) -> Written<Vec<u8>> {
        let keys = crate::first_failure::coded_keys(set);
        let mut section =
            grib1_local::encode_keys(&keys).map_err(|_| "a local key does not fit")?;
        match (self.mistake, start) {
            (LocalPartLeftOut, _) => section.truncate(28),
            (LocalPartNotPadded, _) => {
                let end = section.iter().rposition(|&octet| octet != 0).unwrap() + 1;
                section.truncate(end.next_multiple_of(2));
            }
            (LocalPartFromTheStartingMessage, Some(start)) => {
                section =
                    start[8..][..usize::from(u16::from_be_bytes([start[9], start[10]]))].to_vec();
            }
            _ => {}
        }
        Ok(section.split_off(28))
    }

    fn reference_time(&self, section: &mut Section, field: &PackField) -> Written<()> {
        let (date, time) = (field.data_date, field.data_time);
        let year = date / 10_000;
        let (century, year_of_century) = ((year + 99) / 100, (year + 99) % 100 + 1);
        let (century, year_of_century) = match self.mistake {
            CenturyAlways21 => (21, year_of_century),
            Year2000InCentury21 => (year / 100 + 1, year_of_century),
            CenturyNotPlusOne => (year / 100, year_of_century),
            _ if self.lapse == YearZero => (year / 100 + 1, year % 100),
            _ => (century, year_of_century),
        };
        let minute = if self.makes(MinuteLeftOut) {
            0
        } else {
            time % 100
        };
        let parts = [
            year_of_century,
            date / 100 % 100,
            date % 100,
            time / 100,
            minute,
        ];
        (13..)
            .zip(parts)
            .try_for_each(|(at, part)| section.unsigned(at, 1, part))?;
        section.unsigned(25, 1, century)
    }

    fn period(&self, section: &mut Section, field: &PackField) -> Written<()> {
        let (mut start, mut end) = (field.start_step_in_seconds, field.end_step_in_seconds);
        let mut range = match (field.step_type, self.makes(AverageAndSumSwapped)) {
            (StepType::Instant, _) => 0,
            (StepType::Range, _) => 2,
            (StepType::Average, false) | (StepType::Accumulation, true) => 3,
            (StepType::Accumulation | StepType::Average, _) => 4,
            _ => 5,
        };
        match self.mistake {
            StepRoundedToHours => [start, end] = [start, end].map(|step| step / HOUR * HOUR),
            StepOfOneOctetWraps if end % HOUR == 0 => {
                [start, end] = [start, end].map(|step| step % (256 * HOUR))
            }
            NegativeStepWraps if end < 0 => [start, end] = [end.rem_euclid(65536 * HOUR); 2],
            PeriodAsItsEnd => (start, range) = (end, 0),
            PeriodAsItsLength if range != 0 => (start, end) = (0, end - start),
            LongPeriodInTwoOctets if end > 255 * HOUR => (start, range) = (end, 0),
            _ => {}
        }
        need(0 <= start && start <= end)?;
        let mut units = UNITS.to_vec();
        match self.habit {
            SmallestTimeUnit => units.sort_by_key(|unit| unit.1),
            LargestTimeUnit => units.sort_by_key(|unit| -unit.1),
            _ => {}
        }
        units.extend(self.makes(MonthOf30Days).then_some((3, 30 * 24 * HOUR)));
        units.rotate_right(usize::from(self.makes(MonthOf30Days) && end > 0));
        let holds = |most: i64| {
            let divides = |each| {
                end % each == 0 && (start % each == 0 || self.makes(UnitChosenByTheEndAlone))
            };
            units
                .iter()
                .find(|&&(_, each)| divides(each) && end / each <= most)
        };
        let in_one_octet = holds(255).filter(|_| range != 0 || self.habit != InstantInTwoOctets);
        let unit = match (in_one_octet, holds(65535)) {
            (Some(&(unit, each)), _) => {
                section.wrapping(19, 1, start / each);
                section.wrapping(20, 1, if range == 0 { 0 } else { end / each });
                unit
            }
            (None, Some(&(unit, each))) if range == 0 => {
                section.wrapping(19, 2, end / each);
                range = 10;
                unit
            }
            _ => return Err("no unit holds the step"),
        };
        section.wrapping(21, 1, range);
        section.unsigned(
            18,
            1,
            match (self.mistake, unit) {
                (SecondsAsUnit15, 254) => 15,
                (QuarterAndHalfHoursSwapped, 13 | 14) => 27 - unit,
                _ => unit,
            },
        )
    }
}
