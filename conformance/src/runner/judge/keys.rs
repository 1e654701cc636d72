//! Compares the keys of a decode reply with the expected ones.

use grib1_local_vectors::{Field, Grid, Type, Value, Vector};
use grib1_reference::tolerance::is_near_real;
use serde_json::{Value as Json, json};

use super::answers::Answers;
use super::{Differences, derived, wrong_indices};
use crate::runner::outcome::Mismatch;
use crate::runner::protocol::Reply;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Agreement {
    Right,
    /// `null` for a field of all ones that has no missing value.
    Tolerated,
    Wrong,
}

/// Compares every wanted key that is not unsupported.
pub fn compare_all(vector: &Vector, reply: &Reply) -> Differences {
    compare(vector, &Answers::all(reply.keys.as_ref(), reply))
}

/// Compares only the keys that the reply gives.
pub fn compare_given(vector: &Vector, reply: &Reply) -> Differences {
    compare(vector, &Answers::given(reply))
}

fn compare(vector: &Vector, answers: &Answers<'_>) -> Differences {
    let mut differences = Differences::default();
    for field in vector.layout.iter() {
        let Some(actual) = answers.get(&field.key) else {
            continue;
        };
        let expected = vector.expect.get(&field.key);
        let list = match agreement(field, expected, actual) {
            Agreement::Right => continue,
            Agreement::Tolerated => &mut differences.tolerated,
            Agreement::Wrong => &mut differences.wrong,
        };
        list.push(mismatch(field, expected, actual));
    }
    if let Some(grid) = &vector.expect.grid {
        compare_small_grid(grid, answers, &mut differences.wrong);
    }
    differences.append(derived::compare(vector, &vector.expect.derived, answers));
    differences
}

/// The grid of a vector of `local`.
fn compare_small_grid(grid: &Grid, answers: &Answers<'_>, wrong: &mut Vec<Mismatch>) {
    for (key, points) in [("Ni", grid.ni), ("Nj", grid.nj)] {
        if let Some(actual) = answers.get(key)
            && !actual.is_some_and(|actual| is_number(actual, points.into()))
        {
            wrong.push(Mismatch::of_values(key, Some(&json!(points)), actual));
        }
    }
    match (&grid.values, answers.get("values")) {
        (Some(values), Some(Some(Json::Array(given)))) => {
            let indices = wrong_indices(values, given, |&value, given| is_close(given, value));
            if !indices.is_empty() || values.len() != given.len() {
                let values: Vec<_> = values.iter().map(|value| json!(value)).collect();
                wrong.push(Mismatch::of_lists("values", &values, given, &indices));
            }
        }
        (Some(values), Some(actual)) => {
            wrong.push(Mismatch::of_values("values", Some(&json!(values)), actual));
        }
        _ => {}
    }
}

fn agreement(field: &Field, expected: Option<&Value>, actual: Option<&Json>) -> Agreement {
    let is_right = match (expected, actual) {
        (None, None) => true,
        // An empty list and no list say the same.
        (None, Some(Json::Array(items))) => {
            items.is_empty() && matches!(field.kind, Type::Ints | Type::Texts | Type::Floats)
        }
        (Some(Value::List(items)), None) => items.is_empty(),
        (Some(Value::List(items)), Some(Json::Array(given))) if items.len() == given.len() => {
            let each = items.iter().zip(given);
            let each = each.map(|(item, given)| agreement(field, Some(item), Some(given)));
            return each.max().unwrap_or(Agreement::Right);
        }
        (Some(expected), Some(actual)) if matches!(field.kind, Type::Float | Type::Floats) => {
            expected
                .as_real()
                .is_some_and(|real| is_close(actual, real))
        }
        (Some(Value::Missing), Some(actual)) => {
            actual.is_null() || field.missing.is_some_and(|code| is_number(actual, code))
        }
        (Some(&Value::Int(number)), Some(Json::Null)) => {
            if field.missing.is_none() && number == all_ones(field) {
                return Agreement::Tolerated;
            }
            field.missing == Some(number)
        }
        (Some(&Value::Int(number)), Some(actual)) => is_number(actual, number),
        (Some(Value::Text(text)), Some(actual)) => actual.as_str() == Some(text),
        _ => false,
    };
    if is_right {
        Agreement::Right
    } else {
        Agreement::Wrong
    }
}

/// The number that `field` holds when all its bits are set.
fn all_ones(field: &Field) -> i64 {
    let ones = (field.octets.indices()).fold(0_i64, |ones, _| ones << 8 | 0xff);
    if field.signed { -(ones >> 1) } else { ones }
}

/// Some languages write every number as a real, so `5.0` is 5. Coded values fit a real exactly.
fn is_number(actual: &Json, expected: i64) -> bool {
    actual.as_f64() == Some(expected as f64)
}

fn is_close(actual: &Json, expected: f64) -> bool {
    (actual.as_f64()).is_some_and(|actual| is_near_real(expected, actual))
}

fn mismatch(field: &Field, expected: Option<&Value>, actual: Option<&Json>) -> Mismatch {
    let expected_json = expected.map(|value| json!(value));
    let mut mismatch = match (expected, &expected_json, actual) {
        (Some(Value::List(items)), Some(Json::Array(shown)), Some(Json::Array(given))) => {
            let wrong = wrong_indices(items, given, |item, given| {
                agreement(field, Some(item), Some(given)) == Agreement::Right
            });
            Mismatch::of_lists(&field.key, shown, given, &wrong)
        }
        _ => Mismatch::of_values(&field.key, expected_json.as_ref(), actual),
    };
    if let (Some(Value::Missing), Some(code)) = (expected, field.missing) {
        mismatch.expected = format!("null or {code}");
    }
    mismatch.at_field(field)
}
