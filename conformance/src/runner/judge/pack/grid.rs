//! Holds the coded keys of a written section 2 against the members of the request.

use grib1_local_vectors::{Octets, PackField, Value as Asked};
use grib1_reference::grid::{Grid, Shape};
use grib1_reference::tolerance::{PLACE_DEGREES, VALUE_SHARE};
use grib1_reference::{CodedKey, Field, Value};
use serde_json::{Value as Json, json};

use crate::runner::judge::Differences;
use crate::runner::outcome::Mismatch;

const IN_DEGREES: &str = "InDegrees";
const MILLIDEGREES: f64 = 1000.0;
/// Rounding and truncation both move an angle by less than a millidegree.
const ROUNDED: f64 = 1.0 - 1e-6;
const LEGENDRE_FUNCTIONS: i64 = 1;

/// How the keys differ from the request.
#[derive(Default)]
pub struct KeyDifferences {
    /// Keys that place the points. Other keys may give the same places.
    pub of_places: Vec<Mismatch>,
    /// What is wrong or tolerated wherever the points are.
    pub others: Differences,
}

pub fn compare(asked: &PackField, written: &Field<'_>, grid: &Grid<'_>) -> KeyDifferences {
    let keys = written.coded_keys();
    let coded = |name: &str| {
        keys.iter()
            .find(|key| key.name == name || key.alias == Some(name))
    };
    let mut found = KeyDifferences::default();
    let kind = "dataRepresentationType";
    found.of_places.extend(number(
        kind,
        &json!(asked.data_representation_type),
        coded(kind),
    ));
    let is_same_kind = found.of_places.is_empty();
    found
        .others
        .wrong
        .extend(vertical_coordinates(asked, coded("pv")));
    let first_list = coded("pv").or_else(|| coded("pl"));
    if let Some(list) = first_list {
        // Our reader finds the lists without octet 5, but others follow it.
        let (name, start) = ("pvlLocation", json!(list.octets.start()));
        found.others.wrong.extend(number(name, &start, coded(name)));
    }
    if !is_same_kind {
        return found;
    }
    if matches!(grid.shape, Shape::Spectral(_)) {
        let name = "representationType";
        found
            .others
            .wrong
            .extend(number(name, &json!(LEGENDRE_FUNCTIONS), coded(name)));
    }
    let is_turned = number(
        "scanningMode",
        &json!(asked.int("scanningMode")),
        coded("scanningMode"),
    )
    .is_some();
    for (name, value) in asked.grid.iter().filter(|(name, _)| name != "pv") {
        let Some((name, degrees)) = name.strip_suffix(IN_DEGREES).zip(value.as_real()) else {
            let list = match name.as_str() {
                // Our reader takes a cone's hemisphere from its parallels, and others from the flag.
                "projectionCentreFlag" => &mut found.others.wrong,
                _ => &mut found.of_places,
            };
            list.extend(whole_number(name, value, coded(name)));
            continue;
        };
        let Some(key) = coded(name) else {
            continue;
        };
        if name.ends_with("Increment") {
            found.others.wrong.extend(increment(grid, key, degrees));
            continue;
        }
        let list = match (angle_error(key, degrees), grid.shape) {
            (error, _) if error < ROUNDED => continue,
            // A writer may work out the Gaussian latitude, which the request has rounded.
            (..=1.5, Shape::Gaussian(_)) if name.starts_with("latitudeOf") => continue,
            (error, _) if error <= PLACE_DEGREES * MILLIDEGREES && !is_turned => {
                &mut found.others.tolerated
            }
            // Our reader goes by the grid lengths, and others by this corner.
            (_, Shape::Mercator(_)) if name.ends_with("LastGridPoint") && !is_turned => {
                &mut found.others.wrong
            }
            _ => &mut found.of_places,
        };
        list.push(in_millidegrees(key, degrees));
    }
    found
}

fn as_json(key: &CodedKey) -> Json {
    match &key.value {
        Value::Int(number) => json!(number),
        Value::Ints(numbers) => json!(numbers),
        _ => Json::Null,
    }
}

fn located(mismatch: Mismatch, key: Option<&CodedKey>) -> Mismatch {
    mismatch.at(
        2,
        key.map(|key| Octets::from([*key.octets.start(), *key.octets.end()])),
    )
}

fn number(name: &str, expected: &Json, key: Option<&CodedKey>) -> Option<Mismatch> {
    let actual = key.map(as_json);
    (actual.as_ref() != Some(expected)).then(|| {
        located(
            Mismatch::of_values(name, Some(expected), actual.as_ref()),
            key,
        )
    })
}

/// A length in metres may be given as a real, and be rounded.
fn whole_number(name: &str, value: &Asked, key: Option<&CodedKey>) -> Option<Mismatch> {
    let pair = value
        .as_real()
        .zip(key.map(as_json).as_ref().and_then(Json::as_f64));
    let is_rounded = pair.is_some_and(|(asked, coded)| (asked - coded).abs() < 1.0);
    number(name, &json!(value), key).filter(|_| !is_rounded)
}

fn in_millidegrees(key: &CodedKey, degrees: f64) -> Mismatch {
    let expected = json!((degrees * MILLIDEGREES).round() as i64);
    located(
        Mismatch::of_values(key.name, Some(&expected), Some(&as_json(key))),
        Some(key),
    )
}

/// In millidegrees. Longitudes that differ by whole circles are the same.
fn angle_error(key: &CodedKey, degrees: f64) -> f64 {
    const CIRCLE: f64 = 360.0 * MILLIDEGREES;
    let error = (as_json(key).as_f64().unwrap_or(f64::NAN) - degrees * MILLIDEGREES).abs();
    match key.name.to_lowercase().starts_with("lat") {
        true => error,
        false => (error % CIRCLE).min(CIRCLE - error % CIRCLE),
    }
}

/// An increment may be left missing. One that is given is right but for its rounding.
fn increment(grid: &Grid<'_>, key: &CodedKey, degrees: f64) -> Option<Mismatch> {
    let area = grid.shape.area().filter(|area| area.increments_given)?;
    let points = if key.name.starts_with('i') {
        area.ni
    } else {
        area.nj
    };
    let error = (as_json(key).as_f64()? - degrees * MILLIDEGREES).abs();
    (points > Some(1) && error >= ROUNDED).then(|| {
        let mut mismatch = in_millidegrees(key, degrees);
        mismatch.expected += ", or missing";
        mismatch
    })
}

fn vertical_coordinates(asked: &PackField, key: Option<&CodedKey>) -> Option<Mismatch> {
    let expected = asked.vertical_coordinates().unwrap_or_default();
    let actual: Vec<f64> = match key.map(|key| &key.value) {
        Some(Value::Floats(reals)) => reals.iter().flatten().copied().collect(),
        _ => Vec::new(),
    };
    let is_wrong = |&index: &usize| {
        (expected[index] - actual[index]).abs() > VALUE_SHARE * expected[index].abs()
    };
    let wrong: Vec<_> = (0..expected.len().min(actual.len()))
        .filter(is_wrong)
        .collect();
    let lists = [expected, actual].map(|list| Vec::from_iter(list.into_iter().map(Json::from)));
    (lists[0].len() != lists[1].len() || !wrong.is_empty())
        .then(|| located(Mismatch::of_lists("pv", &lists[0], &lists[1], &wrong), key))
}
