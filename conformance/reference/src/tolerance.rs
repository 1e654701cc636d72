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
    // Sorted by band of latitude and then by longitude, so that a real grid takes no longer than a sort.
    let band = |latitude: f64| (latitude / PLACE_DEGREES).floor() as i64;
    let entry = |(index, point)| {
        let (latitude, longitude) = place_of(point);
        (band(latitude), longitude.rem_euclid(360.0), index)
    };
    let mut sorted = Vec::from_iter(given.iter().enumerate().map(entry));
    sorted.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let (mut is_paired, mut lacking) = (vec![false; given.len()], Vec::new());
    for (index, &(latitude, longitude, value)) in expected.iter().enumerate() {
        let narrowest = (latitude.abs() + PLACE_DEGREES)
            .min(90.0)
            .to_radians()
            .cos();
        let reach = (2.0 * PLACE_DEGREES / narrowest).min(180.0);
        let [west, east] = [-reach, reach].map(|it| longitude.rem_euclid(360.0) + it);
        let turns = [
            Some(0.0),
            (west <= 0.0).then_some(360.0),
            (east >= 360.0).then_some(-360.0),
        ];
        let bands = band(latitude - PLACE_DEGREES)..=band(latitude + PLACE_DEGREES);
        let windows =
            bands.flat_map(|band| turns.into_iter().flatten().map(move |turn| (band, turn)));
        let near = windows.flat_map(|(band, turn)| {
            let start = sorted.partition_point(|it| (it.0, it.1) < (band, west + turn));
            (sorted[start..].iter()).take_while(move |it| it.0 == band && it.1 <= east + turn)
        });
        let partner = (near.map(|it| it.2))
            .filter(|&it| !is_paired[it] && has_value(&given[it], value))
            .map(|it| (it, arc(place_of(&given[it]), (latitude, longitude))))
            .filter(|&(_, arc)| arc <= PLACE_DEGREES)
            .min_by(|a, b| a.1.total_cmp(&b.1));
        match partner {
            Some((partner, _)) => is_paired[partner] = true,
            None => lacking.push(index),
        }
    }
    let mut left_over = Vec::from_iter((0..given.len()).filter(|&it| !is_paired[it]));
    left_over.sort_by(|&a, &b| place_of(&given[a]).0.total_cmp(&place_of(&given[b]).0));
    (lacking, left_over)
}
