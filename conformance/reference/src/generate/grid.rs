//! What all grids share: their size, the order of their points, and vertical coordinates.
//!
//! Places are worked out here and in the two modules for the kinds of grid, apart from the reader's.

use std::ops::RangeInclusive;

use super::choice::{Allowed, Draw};
use super::form::Form;
use super::group::{self, Groups};
use super::{parallels, projections};
use crate::description::GridSection;
use crate::grid::{Corner, Place, Scanning};

/// In millidegrees.
pub const CIRCLE: i64 = 360_000;
pub const POLE: i64 = 90_000;
pub const LONGITUDES: RangeInclusive<i64> = -CIRCLE / 2..=CIRCLE - 1;

/// The groups whose grid is always the small one.
pub const SMALL: Groups = group::LOCAL | group::HEADER | group::TIME | group::PERIOD;
/// The groups whose grids may lie anywhere, and run in any direction.
pub const ANYWHERE: Groups = group::ALL & !(SMALL | group::BITMAP | group::PACKING | group::IEEE);
const MOST_POINTS: i64 = 600;

/// The grid, and its places in coded order.
pub fn draw(draw: &mut Draw<'_>, form: &Form) -> (GridSection, Vec<Place>) {
    let mut grid = GridSection::small(form.grid_type).unwrap_or_default();
    draw.vary_if(draw.claims(!SMALL) && !form.is_reduced);
    let ni = draw.fitted("Ni", 3, Allowed::MostlyUpTo(1..=300, 9), |it| it);
    draw.vary_if(draw.claims(!SMALL) && !(form.is_reduced && grid.is_gaussian()));
    let nj = draw.at_most("Nj", 2, 1..=8, MOST_POINTS / ni);
    (grid.ni, grid.nj) = (ni as i32, nj as i32);

    draw.vary_for(ANYWHERE);
    let modes = Allowed::OneOf(&[0, 32, 64, 96, 128, 160, 192, 224]);
    // A reduced grid has no columns, and no vector has a global one that runs west.
    let bits = match (form.is_reduced, form.is_thinned) {
        (false, _) => 0xe0,
        (true, true) => 0xc0,
        (true, false) => 0x40,
    };
    let usual = grid.scanning.into();
    grid.scanning = draw.fitted("scanningMode", usual, modes, |mode| mode & bits) as i32;
    let levels = draw.one_of("numberOfVerticalCoordinateValues", &[0, 0, 0, 2, 6, 64]);
    grid.vertical = (0..levels).map(|level| 250.0 * level as f64).collect();

    let places = if form.is_reduced {
        parallels::reduced(draw, &mut grid, form.is_thinned)
    } else if grid.is_projection() {
        projections::draw(draw, &mut grid, form.is_oblate)
    } else {
        parallels::regular(draw, &mut grid)
    };
    (grid, places)
}

pub fn scanning(grid: &GridSection) -> Scanning {
    Scanning(grid.scanning as u8)
}

/// The place of each column and row in coded order. Both count from the first point.
pub fn in_coded_order(grid: &GridSection, place: impl Fn(i32, i32) -> Place) -> Vec<Place> {
    let (ni, nj, by_column) = (grid.ni, grid.nj, scanning(grid).by_column());
    let place_of = |point| match by_column {
        true => place(point / nj, point % nj),
        false => place(point % ni, point / ni),
    };
    (0..ni * nj).map(place_of).collect()
}

/// A longitude beyond -180 or 360 degrees is taken once round the globe.
pub fn corner(latitude: i64, longitude: i64) -> Corner {
    let turns = i64::from(longitude < -CIRCLE / 2) - i64::from(longitude > CIRCLE);
    Corner {
        latitude: latitude as i32,
        longitude: (longitude + turns * CIRCLE) as i32,
    }
}

pub fn degrees(millidegrees: i64) -> f64 {
    millidegrees as f64 / 1000.0
}

pub fn millidegrees(degrees: f64) -> i64 {
    (degrees * 1000.0).round() as i64
}
