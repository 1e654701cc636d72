//! The places at which a message is asked for its values.

use grib1_reference::Place;

use crate::body::{Field, Value};

const BY_COLUMN: usize = 32;
const MOST_PLACES: usize = 12;
/// In degrees. A vector's places have four decimals.
const ON_A_POINT: f64 = 1e-4;
/// A reader may put each of two points 0.002 degrees from its place.
const APART: f64 = 0.005;

/// Those `asked` before, if all are still grid points. Otherwise some points of this grid, with
/// longitudes from 0 if one was past 180 before, and else from -180. With none before, both occur.
///
/// A place that two points share, such as a pole, has no one value and is left out.
pub fn on_grid(field: &Field<'_>, asked: &[[f64; 2]]) -> Option<Vec<[f64; 2]>> {
    let (places, values) = (field.places().ok()?, field.values().ok()?);
    let is_decided = |&[latitude, longitude]: &[f64; 2]| {
        let place = Place {
            latitude,
            longitude,
        };
        let near = (places.iter().zip(&values))
            .filter(|(other, _)| (other.latitude - latitude).abs() < APART)
            .map(|(other, value)| (other.arc_to(place), value));
        let near = Vec::from_iter(near.filter(|&(arc, _)| arc < APART));
        near.iter().any(|&(arc, _)| arc < ON_A_POINT) && near.iter().all(|it| it.1 == near[0].1)
    };
    if !asked.is_empty() && asked.iter().all(is_decided) {
        return Some(asked.to_vec());
    }
    let is_from_0 = |index: usize| match asked {
        [] => index % 2 == 1,
        _ => asked.iter().any(|place| place[1] > 180.0),
    };
    let fair = fair_points(field)?;
    let spread = fair.iter().step_by(fair.len().div_ceil(MOST_PLACES).max(1));
    let chosen = spread.enumerate().filter_map(|(index, &point)| {
        let west = if is_from_0(index) { 0.0 } else { -180.0 };
        let Place {
            latitude,
            longitude,
        } = *places.get(point)?;
        let tidy = |degrees: f64| (degrees * 1e9).round() / 1e9 + 0.0;
        Some([latitude, (tidy(longitude) - west).rem_euclid(360.0) + west].map(tidy))
    });
    Some(Vec::from_iter(chosen.filter(is_decided))).filter(|chosen| !chosen.is_empty())
}

/// The points that are fair to ask for, last first. Only on a regular latitude-longitude grid is
/// the edge coded exactly. On another, a correct reader may find that it lies just outside.
fn fair_points(field: &Field<'_>) -> Option<Vec<usize>> {
    let grid = field.grid.as_ref()?;
    let number = |key| match field.key(key) {
        Ok(Some(Value::Int(number))) => usize::try_from(number).ok(),
        _ => None,
    };
    let mut lines = Vec::from_iter(grid.row_lengths().map(usize::from));
    let is_exact = lines.is_empty() && grid.type_number == 0;
    if lines.is_empty() {
        let (ni, nj) = (number("Ni")?, number("Nj")?);
        lines = match number("scanningMode")? & BY_COLUMN {
            0 => vec![ni; nj],
            _ => vec![nj; ni],
        };
    }
    let is_inner = |index: usize, count: usize| is_exact || (0 < index && index + 1 < count);
    let (mut points, mut start) = (Vec::new(), 0);
    for (line, &length) in lines.iter().enumerate() {
        let inner = (0..length).filter(|&it| is_inner(it, length) && is_inner(line, lines.len()));
        points.extend(inner.map(|it| start + it));
        start += length;
    }
    points.reverse();
    Some(points)
}
