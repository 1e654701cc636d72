//! Finds each point of the request among the written ones, and has its value judged.

use grib1_local_vectors::{PackField, Value as Asked, Vector};
use grib1_reference::grid::{Scanning, Shape};
use grib1_reference::tolerance::is_same_place;
use grib1_reference::{Field, Point, Value};
use serde_json::json;

use super::{grid, values};
use crate::runner::judge::nearness::Nearness;
use crate::runner::judge::{Differences, points};
use crate::runner::outcome::pseudo_key::MESSAGE;
use crate::runner::outcome::{Mismatch, MismatchKind};

/// The search for points in any order takes time in proportion to the square of their number.
const MOST_POINTS_SEARCHED: usize = 20_000;

pub fn compare(vector: &Vector, asked: &PackField, written: &Field<'_>) -> Differences {
    let Some(grid) = &written.grid else {
        let mismatch = Mismatch::of_damage(MESSAGE, "a section 2", "no section 2");
        return Differences::wrong(vec![mismatch.at(2, None)]);
    };
    let keys = grid::compare(asked, written, grid);
    let mut differences = keys.others;
    let (expected, count) = (asked.values.len(), written.number_of_points().unwrap_or(0));
    if count != expected as u64 {
        let mismatch = Mismatch::of_values(
            "numberOfPoints",
            Some(&json!(expected)),
            Some(&json!(count)),
        );
        differences.wrong.extend(keys.of_places);
        differences
            .wrong
            .push(mismatch.of_kind(MismatchKind::Length).at(2, None));
        return differences;
    }
    let given = vector.expect.derived.get("points").and_then(Asked::as_list);
    let expected = match given {
        Some(points) => Some(points::of_vector(points)),
        None if keys.of_places.is_empty() => None,
        None => regular_points(asked),
    };
    differences.append(match expected {
        Some(expected) if !matches!(grid.shape, Shape::Spectral(_)) => {
            by_places(asked, &expected, written, keys.of_places)
        }
        _ if keys.of_places.is_empty() => values::compare(asked, written, &|index| index),
        _ => Differences::wrong(keys.of_places),
    });
    differences
}

/// `keys` are those that differ from the request, and so are the likely cause of a wrong place.
fn by_places(
    asked: &PackField,
    expected: &[Point],
    written: &Field<'_>,
    mut keys: Vec<Mismatch>,
) -> Differences {
    let places = match written.places() {
        Ok(places) => places,
        Err(error) => {
            keys.push(
                Mismatch::of_damage("points", "their places", &error).at(error.section, None),
            );
            return Differences::wrong(keys);
        }
    };
    let order = written_order(asked, written);
    let is_in_place = |(index, point): (usize, &Point)| {
        let place = places.get(order(index));
        place.is_some_and(|place| {
            is_same_place((place.latitude, place.longitude), (point.0, point.1))
        })
    };
    if expected.iter().enumerate().all(is_in_place) {
        return values::compare(asked, written, &order);
    }
    let actual = match written.points() {
        Ok(actual) if actual.len() <= MOST_POINTS_SEARCHED || keys.is_empty() => actual,
        Ok(_) => return Differences::wrong(keys),
        Err(error) => {
            let mismatch = Mismatch::of_damage("values", "values that can be read", &error);
            keys.push(mismatch.at(error.section, None));
            return Differences::wrong(keys);
        }
    };
    let actual: Vec<_> = actual.iter().map(|point| json!(point)).collect();
    let tolerance = values::tolerance(asked, written);
    let beyond = |tolerance| {
        let nearness = Nearness {
            tolerance,
            forgives_overflow: false,
        };
        Some(points::compare(expected, &actual, nearness)?.at(2, None))
    };
    match beyond(tolerance.near) {
        Some(mismatch) => Differences::wrong([keys, vec![mismatch]].concat()),
        None => Differences::tolerated(Vec::from_iter(beyond(tolerance.right))),
    }
}

/// Where each point of a regular grid comes in the scanning mode that was written.
fn written_order(asked: &PackField, written: &Field<'_>) -> impl Fn(usize) -> usize + use<> {
    let size = regular_size(asked);
    let from = Scanning(asked.int("scanningMode").unwrap_or(0) as u8);
    let to = scanning_mode(written).unwrap_or(from);
    move |index| {
        let Some((ni, nj)) = size.filter(|&(ni, nj)| index < ni * nj) else {
            return index;
        };
        let (i, j) = column_and_row(index, (ni, nj), from);
        let i = if from.westward() == to.westward() {
            i
        } else {
            ni - 1 - i
        };
        let j = if from.northward() == to.northward() {
            j
        } else {
            nj - 1 - j
        };
        if to.by_column() {
            i * nj + j
        } else {
            j * ni + i
        }
    }
}

/// Ni and Nj, if the request has a value for each point of a regular grid.
fn regular_size(asked: &PackField) -> Option<(usize, usize)> {
    let count = |name| usize::try_from(asked.int(name)?).ok();
    let (ni, nj) = (count("Ni")?, count("Nj")?);
    (ni.checked_mul(nj)? == asked.values.len()).then_some((ni, nj))
}

pub fn scanning_mode(written: &Field<'_>) -> Option<Scanning> {
    match written.key("scanningMode") {
        Ok(Some(Value::Int(mode))) => Some(Scanning(mode as u8)),
        _ => None,
    }
}

fn column_and_row(index: usize, (ni, nj): (usize, usize), scanning: Scanning) -> (usize, usize) {
    match scanning.by_column() {
        true => (index / nj, index % nj),
        false => (index % ni, index / ni),
    }
}

/// The points of a request for a regular latitude-longitude grid.
pub fn regular_points(asked: &PackField) -> Option<Vec<Point>> {
    let size = regular_size(asked)?;
    let scanning = Scanning(asked.int("scanningMode")? as u8);
    let step =
        |name, is_rising| asked.real(name).unwrap_or(0.0) * if is_rising { 1.0 } else { -1.0 };
    let di = step("iDirectionIncrementInDegrees", !scanning.westward());
    let dj = step("jDirectionIncrementInDegrees", scanning.northward());
    let latitude = asked.real("latitudeOfFirstGridPointInDegrees")?;
    let longitude = asked.real("longitudeOfFirstGridPointInDegrees")?;
    let point = |(index, &value)| {
        let (i, j) = column_and_row(index, size, scanning);
        (latitude + dj * j as f64, longitude + di * i as f64, value)
    };
    (asked.data_representation_type == 0)
        .then(|| asked.values.iter().enumerate().map(point).collect())
}
