//! How near a reader's answer must be to the right one. The suite's judge calls these functions.
//!
//! The tolerance for what a writer packs is in [`pack`](crate::pack).
//!
//! ```
//! use grib1_reference::tolerance;
//!
//! assert_eq!(tolerance::for_values([-2e6, 3.0]), 2.0);
//! assert!(tolerance::is_same_place((50.0, -10.0), (50.001, 350.0)));
//! assert!(!tolerance::is_same_place((50.0, 10.0), (50.003, 10.0)));
//! assert!(tolerance::is_near_real(1e5, 100_000.9) && !tolerance::is_near_real(1e5, 100_001.1));
//! ```

use crate::grid::Place;
use crate::value::Point;

/// The share of a field's largest magnitude by which a value may be off, so that 32-bit reals pass.
pub const VALUE_SHARE: f64 = 1e-6;
/// The degrees of arc by which a place may be off.
pub const PLACE_DEGREES: f64 = 0.002;
const REAL_SHARE: f64 = 1e-5;

/// How far each value of a field, or their average, may be off. `values` are the right ones.
pub fn for_values(values: impl IntoIterator<Item = f64>) -> f64 {
    VALUE_SHARE * values.into_iter().map(f64::abs).fold(0.0, f64::max)
}

/// Whether a coded real, or a value in the group `local`, is right to one part in 100,000.
pub fn is_near_real(expected: f64, actual: f64) -> bool {
    (actual - expected).abs() <= REAL_SHARE * expected.abs()
}

/// Whether two places are near enough. Each is a latitude and a longitude, in degrees.
pub fn is_same_place(one: (f64, f64), other: (f64, f64)) -> bool {
    arc(one, other) <= PLACE_DEGREES
}

/// The degrees of arc between two places.
pub fn arc(from: (f64, f64), to: (f64, f64)) -> f64 {
    let [from, to] = [from, to].map(|(latitude, longitude)| Place {
        latitude,
        longitude,
    });
    from.arc_to(to)
}

/// Pairs each expected point with the nearest given one that has its place and its value. The
/// given points may come in any order.
///
/// Returns the indices of the expected points that have no partner, and those of the given ones.
pub fn unpaired<T>(
    expected: &[Point],
    given: &[T],
    place_of: impl Fn(&T) -> (f64, f64),
    has_value: impl Fn(&T, Option<f64>) -> bool,
) -> (Vec<usize>, Vec<usize>) {
    let latitude_of = |index: usize| place_of(&given[index]).0;
    let mut left_over = Vec::from_iter(0..given.len());
    left_over.sort_by(|&a, &b| latitude_of(a).total_cmp(&latitude_of(b)));
    let mut lacking = Vec::new();
    for (index, &(latitude, longitude, value)) in expected.iter().enumerate() {
        let start = left_over.partition_point(|&it| latitude_of(it) < latitude - PLACE_DEGREES);
        let partner = (left_over.iter().enumerate().skip(start))
            .take_while(|&(_, &it)| latitude_of(it) <= latitude + PLACE_DEGREES)
            .filter(|&(_, &it)| has_value(&given[it], value))
            .map(|(position, &it)| (position, arc(place_of(&given[it]), (latitude, longitude))))
            .filter(|&(_, arc)| arc <= PLACE_DEGREES)
            .min_by(|a, b| a.1.total_cmp(&b.1));
        match partner {
            Some((position, _)) => drop(left_over.remove(position)),
            None => lacking.push(index),
        }
    }
    (lacking, left_over)
}
