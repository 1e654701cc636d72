//! Compares derived keys: times, periods, counts, values and their average.

use grib1_local_vectors::{Derived, Value, Vector};
use grib1_reference::tolerance;
use serde_json::{Value as Json, json};

use super::answers::Answers;
use super::nearness::Nearness;
use super::{Differences, points, wrong_indices};
use crate::runner::outcome::Mismatch;

const STEP_TYPE: &str = "stepType";

/// Compares the keys that `vector` asks for with those of one message.
pub fn compare(vector: &Vector, expected: &Derived, answers: &Answers<'_>) -> Differences {
    let against = |replacements: &Derived, forgives_overflow| -> Vec<Mismatch> {
        let expected_of = |key: &str| replacements.get(key).or_else(|| expected.get(key));
        let largest = expected_of(Derived::LARGEST_MAGNITUDE).and_then(Value::as_real);
        let compare = |key: &String| {
            let comparison = Comparison {
                key,
                at: &vector.at,
                largest: largest.unwrap_or(0.0),
                packing_tolerance: vector.expect.tolerance.unwrap_or(0.0),
                forgives_overflow,
            };
            comparison.mismatch(expected_of(key)?, answers.get(key)?)
        };
        vector.derived.iter().filter_map(compare).collect()
    };
    let unchanged = Derived::default();
    let mut wrong = against(&unchanged, false);
    let mut alternatives = vector.expect.disputed.iter().chain([&unchanged]);
    if !wrong.is_empty()
        && alternatives.any(|other| against(other, vector.expect.overflows).is_empty())
    {
        return Differences::tolerated(wrong);
    }
    // A disputed name for the type of a period is no part of a failure in its times.
    let mut names = vector
        .expect
        .disputed
        .iter()
        .filter_map(|it| it.get(STEP_TYPE));
    if names.any(|name| answers.get(STEP_TYPE).flatten() == Some(&json!(name))) {
        wrong.retain(|mismatch| mismatch.key != STEP_TYPE);
    }
    Differences::wrong(wrong)
}

struct Comparison<'a> {
    key: &'a str,
    /// The places of `valuesAt`.
    at: &'a [[f64; 2]],
    /// The field's largest magnitude, where the expected answer does not show it.
    largest: f64,
    packing_tolerance: f64,
    forgives_overflow: bool,
}

impl Comparison<'_> {
    fn mismatch(&self, expected: &Value, actual: Option<&Json>) -> Option<Mismatch> {
        let whole = || Mismatch::of_values(self.key, Some(&json!(expected)), actual);
        let is_right = match (self.key, expected.as_list(), actual) {
            (_, _, None) => false,
            ("points", Some(expected), Some(Json::Array(actual))) => {
                let expected = points::of_vector(expected);
                let nearness = self.nearness(expected.iter().filter_map(|point| point.2));
                return points::compare(&expected, actual, nearness);
            }
            (_, Some(expected), Some(Json::Array(actual))) => return self.values(expected, actual),
            (_, Some(_), _) => false,
            ("average", None, Some(actual)) => self
                .nearness(expected.as_real())
                .accepts(expected.as_real(), actual),
            (STEP_TYPE, None, Some(actual)) => *actual == json!(expected),
            (_, None, Some(actual)) => actual.is_number() && actual.as_f64() == expected.as_real(),
        };
        (!is_right).then(whole)
    }

    fn nearness(&self, values: impl IntoIterator<Item = f64>) -> Nearness {
        let values = values.into_iter().chain([self.largest]);
        Nearness {
            tolerance: tolerance::for_values(values) + self.packing_tolerance,
            forgives_overflow: self.forgives_overflow,
        }
    }

    fn values(&self, expected: &[Value], actual: &[Json]) -> Option<Mismatch> {
        let nearness = self.nearness(expected.iter().filter_map(Value::as_real));
        let wrong = wrong_indices(expected, actual, |expected, actual| {
            nearness.accepts(expected.as_real(), actual)
        });
        if wrong.is_empty() && expected.len() == actual.len() {
            return None;
        }
        let expected: Vec<_> = expected.iter().map(|value| json!(value)).collect();
        let mut mismatch = Mismatch::of_lists(self.key, &expected, actual, &wrong);
        if self.key == Derived::VALUES_AT
            && expected.len() == actual.len()
            && let Some(&[latitude, longitude]) = wrong.first().and_then(|&it| self.at.get(it))
        {
            mismatch.expected += &format!(" at {}", points::place(latitude, longitude));
        }
        Some(mismatch)
    }
}
