//! The value at a place: by arithmetic on a regular latitude-longitude grid, and else by a search.

use super::grid::Grid;
use super::mistakes::Mistake::{self, *};
use super::parallels::Place;

/// In degrees. A place that is this far west of the first column is still in it.
const SLACK: f64 = 0.001;

/// A place that is outside the grid has no value.
pub fn values(
    grid: &Grid,
    places: &[Place],
    values: &[Option<f64>],
    at: &[[f64; 2]],
    mistake: Mistake,
) -> Vec<Option<f64>> {
    let index = |&[latitude, longitude]: &[f64; 2]| {
        let place = match mistake {
            LookupSwapsLatitudeAndLongitude => (longitude, latitude),
            LookupPlaceInWholeDegrees => (latitude.round(), longitude.round()),
            _ => (latitude, longitude),
        };
        match grid.kind == 0 && !grid.is_reduced {
            true => by_arithmetic(grid, places, place, mistake),
            false => by_search(places, place),
        }
    };
    let mut indices = Vec::from_iter(at.iter().map(index));
    match mistake {
        LookupAnswersInCodedOrder => indices.sort(),
        LookupDropsRepeatedPlaces => {
            let mut seen = std::collections::HashSet::new();
            indices.retain(|&index| seen.insert(index));
        }
        _ => (),
    }
    let value = |index: usize| match mistake {
        LookupSkipsMissingPoints => values.iter().skip(index).flatten().next().copied(),
        LookupIndexesPackedValues => values.iter().flatten().nth(index).copied(),
        LookupIndexOf16Bits => *values.get(index % 65536)?,
        _ => *values.get(index)?,
    };
    indices.into_iter().map(|index| value(index?)).collect()
}

fn by_arithmetic(grid: &Grid, places: &[Place], place: Place, mistake: Mistake) -> Option<usize> {
    let (ni, nj) = (grid.rows[0], grid.rows.len());
    let (first, last) = (*places.first()?, *places.last()?);
    let step = |span: f64, points: usize| match points {
        1 => 1.0,
        _ => span / (points - 1) as f64,
    };
    let (di, dj) = (step(last.1 - first.1, ni), step(last.0 - first.0, nj));
    let di = match mistake {
        LookupIndexByRoundedIncrement => (di * 1000.0).round() / 1000.0,
        _ => di,
    };
    let along = |longitude: f64| (longitude - first.1) * di.signum();
    let along = match mistake {
        LookupLongitudeNotWrapped => along(place.1),
        LookupWrapsOnlyNegativeLongitudes => along(place.1.rem_euclid(360.0)),
        LookupWrapsOnlyPast180 if place.1 > 180.0 => along(place.1 - 360.0),
        LookupWrapsOnlyPast180 => along(place.1),
        _ if (0.0..360.0).contains(&along(place.1)) => along(place.1),
        _ => (along(place.1) + SLACK).rem_euclid(360.0) - SLACK,
    };
    let whole = |steps: f64, points: usize| {
        let index = if mistake == LookupIndexCutOff {
            steps.trunc()
        } else {
            steps.round()
        };
        (0.0..points as f64)
            .contains(&index)
            .then_some(index as usize)
    };
    let columns = ni - usize::from(mistake == LookupLastColumnOutside);
    let (i, j) = (
        whole(along / di.abs(), columns)?,
        whole((place.0 - first.0) / dj, nj)?,
    );
    Some(match (grid.is_by_column, mistake) {
        (true, _) => i * nj + j,
        (false, LookupRowOfNjPoints) => j * nj + i,
        (false, _) => j * ni + i,
    })
}

fn by_search(places: &[Place], place: Place) -> Option<usize> {
    let distance = |other: &Place| {
        let east = (other.1 - place.1 + 180.0).rem_euclid(360.0) - 180.0;
        (other.0 - place.0).hypot(east * place.0.to_radians().cos())
    };
    (0..places.len()).min_by(|&a, &b| distance(&places[a]).total_cmp(&distance(&places[b])))
}
