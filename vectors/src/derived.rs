//! Derived keys: the times, places and values that a reader works out from the coded keys.

use serde::{Deserialize, Serialize};

use crate::value::ordered;
use crate::{Type, Value};

/// The right values of one message's derived keys. In JSON, an object.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Derived(#[serde(with = "ordered")] Vec<(String, Value)>);

impl Derived {
    /// Every derived key that a vector can ask for, and its type.
    pub const KEYS: &[(&str, Type)] = &[
        ("dataDate", Type::Int),
        ("dataTime", Type::Int),
        ("validityDate", Type::Int),
        ("validityTime", Type::Int),
        ("numberOfPoints", Type::Int),
        ("values", Type::Floats),
        ("points", Type::Points),
        ("average", Type::Float),
        ("stepType", Type::Text),
        ("periodStartDate", Type::Int),
        ("periodStartTime", Type::Int),
        ("periodEndDate", Type::Int),
        ("periodEndTime", Type::Int),
        (Self::VALUES_AT, Type::Floats),
    ];

    /// The key that gives the value at each place of [`Vector::at`](crate::Vector::at).
    pub const VALUES_AT: &str = "valuesAt";

    /// The member that stands beside `average` and `valuesAt` to give their tolerance.
    /// No reader is asked for it.
    pub const LARGEST_MAGNITUDE: &str = "largestMagnitude";

    /// The type of a derived key, and `None` for any other name.
    pub fn type_of(key: &str) -> Option<Type> {
        Self::KEYS
            .iter()
            .find(|(name, _)| *name == key)
            .map(|&(_, kind)| kind)
    }

    /// Whether a file of format 2 can ask for this key.
    pub(crate) fn is_of_format_2(key: &str) -> bool {
        !(matches!(key, "stepType" | Self::VALUES_AT) || key.starts_with("period"))
    }

    /// The value of a key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.iter()
            .find(|(name, _)| *name == key)
            .map(|(_, value)| value)
    }

    /// The keys and their values, in the file's order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(key, value)| (key.as_str(), value))
    }

    /// Whether it has no key.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl FromIterator<(String, Value)> for Derived {
    fn from_iter<I: IntoIterator<Item = (String, Value)>>(pairs: I) -> Self {
        Self(pairs.into_iter().collect())
    }
}
