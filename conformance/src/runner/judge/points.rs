//! Pairs a reader's points with the right ones, in whatever order they come.

use grib1_local_vectors::Value;
use grib1_reference::tolerance::{self, PLACE_DEGREES};
use serde_json::Value as Json;

use super::nearness::Nearness;
use crate::runner::outcome::{Mismatch, MismatchKind, Picture, Point};
use crate::text::counted;

const KEY: &str = "points";
/// A larger field would make the report large, and its picture unreadable.
const MOST_POINTS_PICTURED: usize = 200;

/// A point as the reader gave it.
struct Given<'a> {
    latitude: f64,
    longitude: f64,
    value: &'a Json,
}

impl<'a> Given<'a> {
    fn parse(point: &'a Json) -> Option<Self> {
        let [latitude, longitude, value] = point.as_array()?.as_slice() else {
            return None;
        };
        Some(Self {
            latitude: latitude.as_f64()?,
            longitude: longitude.as_f64()?,
            value,
        })
    }

    fn arc_to(&self, point: &Point) -> f64 {
        tolerance::arc((self.latitude, self.longitude), (point.0, point.1))
    }
}

pub fn of_vector(points: &[Value]) -> Vec<Point> {
    let point = |point: &Value| match point.as_list()? {
        [latitude, longitude, value] => {
            Some((latitude.as_real()?, longitude.as_real()?, value.as_real()))
        }
        _ => None,
    };
    points.iter().filter_map(point).collect()
}

pub fn compare(expected: &[Point], actual: &[Json], nearness: Nearness) -> Option<Mismatch> {
    if let Some(malformed) = actual.iter().find(|point| Given::parse(point).is_none()) {
        let form = "each point as [latitude, longitude, value]";
        let mismatch = Mismatch::new(KEY, form, Mismatch::show(malformed));
        return Some(mismatch.of_kind(MismatchKind::Type));
    }
    let given: Vec<_> = actual.iter().filter_map(Given::parse).collect();
    let (lacking, unpaired) = tolerance::unpaired(
        expected,
        &given,
        |given| (given.latitude, given.longitude),
        |given, value| nearness.accepts(value, given.value),
    );
    let unpaired = Vec::from_iter(unpaired.into_iter().map(|index| &given[index]));
    let mismatch = if given.len() == expected.len() {
        let index = *lacking.first()?;
        describe(index, &expected[index], &unpaired, nearness)
    } else {
        let [right, wrong] = [expected.len(), given.len()].map(|count| counted(count, "point"));
        Mismatch::new(KEY, right, wrong).of_kind(MismatchKind::Length)
    };
    let is_small = expected.len().max(given.len()) <= MOST_POINTS_PICTURED;
    let as_point = |given: &Given<'_>| (given.latitude, given.longitude, given.value.as_f64());
    let picture = || Picture {
        expected: expected.to_vec(),
        actual: given.iter().map(as_point).collect(),
    };
    Some(Mismatch {
        picture: is_small.then(picture),
        ..mismatch.counting(lacking.len().max(unpaired.len()), expected.len())
    })
}

/// Where a point's value belongs, and where it was put.
fn describe(index: usize, point: &Point, unpaired: &[&Given<'_>], nearness: Nearness) -> Mismatch {
    let value = point.2.map_or("a missing value".to_owned(), |value| {
        format!("the value {}", Json::from(value))
    });
    let right = format!(
        "{value} at {} (point {} in coded order)",
        place(point.0, point.1),
        index + 1
    );
    let nearer = |a: &&&Given<'_>, b: &&&Given<'_>| a.arc_to(point).total_cmp(&b.arc_to(point));
    let with_value = unpaired
        .iter()
        .filter(|given| nearness.accepts(point.2, given.value));
    let (moved, nearest) = (with_value.min_by(nearer), unpaired.iter().min_by(nearer));
    let wrong = match (moved, nearest) {
        (Some(moved), _) => format!("{value} at {}", place(moved.latitude, moved.longitude)),
        (None, Some(nearest)) => format!(
            "that value nowhere, and {} at {}",
            Mismatch::show(nearest.value),
            place(nearest.latitude, nearest.longitude)
        ),
        (None, None) => "no such point".to_owned(),
    };
    match nearest.filter(|nearest| moved.is_none() && nearest.arc_to(point) <= PLACE_DEGREES) {
        Some(in_place) => Mismatch {
            expected: right,
            actual: wrong,
            ..Mismatch::of_values(KEY, Some(&point.2.into()), Some(in_place.value))
        },
        None => Mismatch::new(KEY, right, wrong).of_kind(MismatchKind::Place),
    }
}

pub fn place(latitude: f64, longitude: f64) -> String {
    let rounded = |degrees: f64| (degrees * 1e4).round() / 1e4 + 0.0;
    format!(
        "latitude {}, longitude {}",
        rounded(latitude),
        rounded(longitude)
    )
}
