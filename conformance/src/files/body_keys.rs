//! The reference reader's keys, for a message that a scanner has found.

use std::ops::RangeInclusive;

use super::Extent;
use super::computed::units::IN_DEGREES;
use crate::body::{self, Field, Listing};

const MILLIDEGREES: f64 = 1000.0;
/// The keys of section 2 that are in millidegrees, beside those named for a latitude or longitude.
const OTHER_ANGLES: [&str; 7] = [
    "iDirectionIncrement",
    "jDirectionIncrement",
    "LoV",
    "orientationOfTheGrid",
    "Latin",
    "Latin1",
    "Latin2",
];

/// A derived key, a coded key of sections 2 to 4, or an angle of section 2 in degrees.
#[derive(Clone, Debug)]
pub struct BodyKey {
    name: String,
    is_in_degrees: bool,
}

/// A key's value in one message.
pub struct BodyValue {
    pub value: body::Value,
    /// The section and the octets, if the value is as coded.
    pub place: Option<(u8, RangeInclusive<usize>)>,
}

fn is_angle(key: &str) -> bool {
    key.starts_with("latitudeOf") || key.starts_with("longitudeOf") || OTHER_ANGLES.contains(&key)
}

impl BodyKey {
    pub fn named(name: &str) -> Option<Self> {
        let angle = name.strip_suffix(IN_DEGREES).filter(|key| is_angle(key));
        let key = angle.unwrap_or(name);
        body::is_key(key).then(|| Self {
            name: key.to_owned(),
            is_in_degrees: angle.is_some(),
        })
    }

    /// Whether the key, or one of its elements, has this value in some message.
    pub fn can_hold(&self, value: grib1_reference::Value) -> bool {
        use grib1_reference::Value::Float;
        match value {
            Float(degrees) if self.is_in_degrees => {
                let coded = (degrees * MILLIDEGREES).round();
                coded / MILLIDEGREES == degrees && Float(coded).is_possible_for(&self.name)
            }
            value => value.is_possible_for(&self.name),
        }
    }

    /// How much of a message must be read for this key.
    pub fn extent(&self) -> Extent {
        match body::needs_data(&self.name) {
            true => Extent::Whole,
            false => Extent::Headers,
        }
    }

    /// Whether the key tells where points lie.
    pub fn has_places(&self) -> bool {
        matches!(self.name.as_str(), "points" | "samplePoints")
    }

    /// The key's value, if it is a list that may be too long to be held.
    pub fn list<'m>(&self, field: &Field<'m>) -> Option<Result<Listing<'m>, body::Error>> {
        match self.name.as_str() {
            "values" => Some(field.list_values()),
            "points" if !field.has_harmonics() => Some(field.list_points()),
            _ => None,
        }
    }

    pub fn read(&self, field: &Field<'_>) -> Result<Option<BodyValue>, body::Error> {
        let name = self.name.as_str();
        let derived = |value| BodyValue { value, place: None };
        if body::DERIVED_KEYS.contains(&name) {
            return Ok(field.key(name)?.map(derived));
        }
        let mut keys = field.coded_keys().into_iter();
        let coded = keys.find(|coded| coded.name == name || coded.alias == Some(name));
        Ok(coded.map(|coded| match coded.value {
            body::Value::Int(angle) if self.is_in_degrees => {
                derived(body::Value::Float(angle as f64 / MILLIDEGREES))
            }
            missing if self.is_in_degrees => derived(missing),
            value => BodyValue {
                value,
                place: Some((coded.section, coded.octets)),
            },
        }))
    }
}

impl BodyValue {
    /// The values at these places. Spherical harmonics have none.
    pub fn at(field: &Field<'_>, places: &[[f64; 2]]) -> Result<Option<Self>, body::Error> {
        if field.has_harmonics() {
            return Ok(None);
        }
        let value = body::Value::Floats(field.values_at(places)?);
        Ok(Some(Self { value, place: None }))
    }

    /// The number that stands for a missing value, which has every bit set, if it is coded at all.
    pub fn missing_as_coded(&self) -> Option<i64> {
        let (_, octets) = self.place.clone()?;
        (self.value == body::Value::Missing).then(|| octets.fold(0, |bits, _| bits << 8 | 0xff))
    }
}
