//! What a value in the census says about the factors of the messages that have it.

use super::{Feature, LOCAL_DEFINITION};
use crate::factors::FactorValue;

/// The values that a factor has in the messages of one class of the census.
#[derive(Clone, Debug, PartialEq)]
pub enum FactorValues {
    /// They all lack this form.
    Lacking,
    /// They all have this value.
    One(FactorValue),
    /// Numbers from the first to the second.
    Between(f64, f64),
}

impl Feature {
    /// The values of the factor called `factor`, if this feature counts it.
    pub fn values_of_factor(&self, factor: &str) -> Option<FactorValues> {
        let name = self.name.rsplit(": ").next()?;
        let (value, number) = (&*self.value, self.value.parse::<i64>().ok());
        let form = |holds| match holds {
            true => Some(FactorValues::One(FactorValue::Holds)),
            false => Some(FactorValues::Lacking),
        };
        let code = || Some(FactorValues::One(FactorValue::Code(number?)));
        match (name, factor) {
            (LOCAL_DEFINITION, "localDefinitionNumber")
            | ("time unit", "unitOfTimeRange")
            | ("time range", "timeRangeIndicator")
            | ("scanning mode", "scanningMode") => code(),
            ("grid type", "dataRepresentationType") => code().or(form(false)),

            ("level type", "indicatorOfTypeOfLevel")
            | ("century", "centuryOfReferenceTimeOfData")
            | ("year of century", "yearOfCentury")
            | ("minute", "minute")
            | ("P1", "P1")
            | ("section 1 length", "section1Length")
            | ("decimal scale", "decimalScaleFactor")
            | ("binary scale", "binaryScaleFactor")
            | ("bits per value", "bitsPerValue")
            | ("first latitude", "latitudeOfFirstGridPoint")
            | ("vertical coordinates", "numberOfVerticalCoordinateValues" | "NV") => numbers(value),
            ("first longitude", "longitudeOfFirstGridPoint") if value == "positive" => {
                Some(FactorValues::Between(1.0, 180_000.0))
            }
            ("first longitude", "longitudeOfFirstGridPoint") => numbers(value),
            ("reference value", "referenceValue") => match value {
                "negative" => Some(FactorValues::Between(f64::MIN, -f64::MIN_POSITIVE)),
                "positive" => Some(FactorValues::Between(f64::MIN_POSITIVE, f64::MAX)),
                _ => numbers(value),
            },
            ("one row, column or point", "the grid's shorter side") => match value {
                "yes" => numbers("1"),
                _ => Some(FactorValues::Between(2.0, f64::MAX)),
            },
            ("Di", "iDirectionIncrement") => match value {
                "65535" => Some(FactorValues::One(FactorValue::Missing)),
                _ => Some(FactorValues::Between(0.0, 65_534.0)),
            },
            ("packing", "the packing") => {
                let packing = match value {
                    "IEEE or matrix" => "IEEE",
                    "spectral simple" => "simple spectral",
                    "spectral complex" => "complex spectral",
                    _ => value,
                };
                let packing = FactorValue::Text(packing.to_owned().into());
                Some(FactorValues::One(packing))
            }

            ("reduced", "the grid is reduced")
            | ("oblate earth", "the earth is oblate")
            | ("secant", "the cone cuts at two latitudes")
            | ("south pole", "the projection is about the south pole")
            | ("unequal lengths", "the grid lengths differ")
            | ("flag for integers", "the flag for integers is set")
            | (
                "last longitude below the first, eastward",
                "rows run east to a last longitude below the first",
            ) => form(value == "yes"),
            ("scanning mode", "rows run from east to west") => form(number? & 0x80 != 0),
            ("scanning mode", "columns run from south to north") => form(number? & 0x40 != 0),
            ("scanning mode", "points run column by column") => form(number? & 0x20 != 0),
            ("grid type", "the message has no section 2") => form(number.is_none()),
            ("grid type", "the grid is rotated") => form(matches!(number, Some(10 | 14))),
            ("grid type", "the grid is a projection") => form(matches!(number, Some(1 | 3 | 5))),
            ("vertical coordinates", "the grid has vertical coordinates") => form(value != "0"),
            ("Di", "the increments are not given") => {
                form(matches!(value, "65535" | "flagged as not given"))
            }
            ("Di", "the step along a row is no whole number of millidegrees") => match value {
                "exact" | "rounded" => form(value == "rounded"),
                _ => None,
            },
            ("section 1 length", "section 1 has a local part") => form(value == "over 40"),
            ("time range", "the time range is a period") => form((2..=5).contains(&number?)),
            ("time unit", "the time unit is a month or longer") => form((3..=7).contains(&number?)),
            ("bitmap", "the message has a bitmap" | "a message has a bitmap") => {
                form(value != "none")
            }
            ("bitmap", "the bitmap is a predefined one") => form(value == "predefined"),
            ("bits per value", "the field is constant") => form(value == "0"),
            ("before the message", "more than zeros come before a message") => {
                form(value == "other octets")
            }
            _ => None,
        }
    }
}

/// The whole numbers of a class.
fn numbers(class: &str) -> Option<FactorValues> {
    let (least, greatest) = match class {
        "negative" => (f64::MIN, -1.0),
        "positive" => (1.0, f64::MAX),
        "under 128" => (0.0, 127.0),
        "128 or more" => (128.0, 255.0),
        "over 40" => (41.0, f64::MAX),
        "over 180" => (180_001.0, f64::MAX),
        _ => {
            let (least, greatest) = class.split_once(" to ").unwrap_or((class, class));
            (least.parse().ok()?, greatest.parse().ok()?)
        }
    };
    Some(FactorValues::Between(least, greatest))
}
