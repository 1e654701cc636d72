//! Grids of parallels: evenly spaced or Gaussian, regular or reduced, rotated or not.

use super::choice::{Allowed, Draw};
use super::grid::{ANYWHERE, CIRCLE, LONGITUDES, POLE, SMALL};
use super::grid::{corner, degrees, in_coded_order, millidegrees, scanning};
use super::group::LOCAL;
use crate::description::{GridSection, MISSING};
use crate::grid::{Place, gaussian};

pub fn regular(draw: &mut Draw<'_>, grid: &mut GridSection) -> Vec<Place> {
    let gives_increments = !draw.flag("incrementsAreMissing", 2);
    let is_rounded = draw.flag("incrementIsRounded", 4);

    // In `local` a small grid moves, and stays east of Greenwich and north of the equator.
    draw.vary_if(draw.claims(ANYWHERE) || draw.claims(LOCAL) && !draw.claims(!SMALL));
    let longitudes = match draw.claims(ANYWHERE) {
        true => LONGITUDES,
        false => 0..=60_000,
    };
    let west = draw.between("westernLongitude", 10_000, longitudes);
    let steps = i64::from(grid.ni) - 1;
    let most = CIRCLE / (steps + 1) - i64::from(is_rounded);
    let di = draw.at_most("iDirectionIncrement", 1000, 100..=45_000, most);
    // The true increment is then nearly half a millidegree more than the coded one.
    let span = di * steps + if is_rounded { steps * 9 / 20 } else { 0 };
    grid.di = di as i32;

    let latitudes = match grid.is_gaussian() {
        true => gaussian_rows(draw, grid),
        false => even_rows(draw, grid),
    };
    let (latitudes, first, step) = set_corners(grid, latitudes, west, span);
    if !gives_increments {
        leave_out_increments(grid);
    }
    let step = step / steps.max(1) as f64;
    let places = in_coded_order(grid, |column, row| Place {
        latitude: latitudes[row as usize],
        longitude: first + step * f64::from(column),
    });
    match grid.type_number {
        10 | 14 => rotated(draw, grid, places),
        _ => places,
    }
}

/// A Gaussian grid is global, with the same rows in both hemispheres. Any other goes round the
/// globe, or is a thinned area.
pub fn reduced(draw: &mut Draw<'_>, grid: &mut GridSection, is_thinned: bool) -> Vec<Place> {
    let lengths = draw.list("pl", [4, 8, 12, 6], 4..=20, |it| it);
    let mut area = None;
    let (latitudes, rows) = if grid.is_gaussian() {
        let n = draw.between("N", 2, 1..=4) as u16;
        (grid.n, grid.nj, grid.flags) = (n.into(), (2 * n).into(), 0);
        let northern = lengths[..n.into()].iter();
        let latitudes = (0..u32::from(2 * n)).map(|row| gaussian::latitude(n, row));
        let rows = northern.clone().chain(northern.rev());
        (latitudes.collect(), Vec::from_iter(rows))
    } else {
        let latitudes = even_rows(draw, grid);
        if draw.flag("incrementsAreMissing", 2) {
            leave_out_increments(grid);
        }
        if is_thinned {
            let west = draw.between("westernLongitude", 10_000, LONGITUDES);
            area = Some((west, draw.between("rowSpan", 60_000, 1000..=CIRCLE / 2)));
        }
        let rows = lengths.iter().cycle().take(latitudes.len()).collect();
        (latitudes, rows)
    };
    grid.rows = rows.into_iter().map(|&length| length as u16).collect();
    (grid.ni, grid.di) = (MISSING, MISSING);

    let longest = grid.rows.iter().copied().fold(0, u16::max);
    let (west, span) = area.unwrap_or((0, CIRCLE - millidegrees(360.0 / f64::from(longest))));
    let (latitudes, first, span) = set_corners(grid, latitudes, west, span);
    let row = |(latitude, &length): (f64, &u16)| {
        let step = match area {
            Some(_) => span / f64::from(length - 1),
            None => 360.0 / f64::from(length),
        };
        (0..length).map(move |point| Place {
            latitude,
            longitude: first + step * f64::from(point),
        })
    };
    latitudes
        .into_iter()
        .zip(&grid.rows)
        .flat_map(row)
        .collect()
}

/// The latitudes in degrees, from the north.
fn even_rows(draw: &mut Draw<'_>, grid: &mut GridSection) -> Vec<f64> {
    let steps = i64::from(grid.nj) - 1;
    let dj = draw.between("jDirectionIncrement", 2000, 100..=20_000);
    let allowed = Allowed::Between(match draw.claims(ANYWHERE) {
        true => -POLE..=POLE,
        false => 30_000..=80_000,
    });
    let fit = |north: i64| north.max(dj * steps - POLE);
    let north = draw.fitted("northernLatitude", 50_000, allowed, fit);
    grid.dj = dj as i32;
    (0..=steps).map(|row| degrees(north - dj * row)).collect()
}

fn gaussian_rows(draw: &mut Draw<'_>, grid: &mut GridSection) -> Vec<f64> {
    let rows = i64::from(grid.nj);
    let allowed = Allowed::MostlyUpTo(1..=320, 48);
    let n = draw.fitted("N", 4, allowed, |n| n.max((rows + 1) / 2));
    let first = draw.fitted("northernRow", 0, Allowed::Between(0..=639), |row| {
        row % (2 * n - rows + 1)
    });
    grid.n = n as i32;
    let latitude = |row| gaussian::latitude(n as u16, row as u32);
    (first..first + rows).map(latitude).collect()
}

/// Gives the latitudes in coded order, the first longitude, and the degrees east to the last.
fn set_corners(
    grid: &mut GridSection,
    mut latitudes: Vec<f64>,
    west: i64,
    span: i64,
) -> (Vec<f64>, f64, f64) {
    if scanning(grid).northward() {
        latitudes.reverse();
    }
    let (first, span) = match scanning(grid).westward() {
        true => (west + span, -span),
        false => (west, span),
    };
    grid.first = corner(millidegrees(latitudes[0]), first);
    grid.last = corner(millidegrees(latitudes[latitudes.len() - 1]), first + span);
    (latitudes, degrees(first), degrees(span))
}

fn leave_out_increments(grid: &mut GridSection) {
    (grid.flags, grid.di) = (0, MISSING);
    if !grid.is_gaussian() {
        grid.dj = MISSING;
    }
}

fn rotated(draw: &mut Draw<'_>, grid: &mut GridSection, mut places: Vec<Place>) -> Vec<Place> {
    let latitude = draw.between("latitudeOfSouthernPole", -40_000, -POLE..=POLE);
    let longitude = draw.between("longitudeOfSouthernPole", 15_000, LONGITUDES);
    grid.southern_pole = corner(latitude, longitude);
    // The globe is tilted so far that its south pole rises to that latitude.
    let (sin_tilt, cos_tilt) = degrees(POLE + latitude).to_radians().sin_cos();
    for place in &mut places {
        let (sin_north, cos_north) = place.latitude.to_radians().sin_cos();
        let (sin_east, cos_east) = place.longitude.to_radians().sin_cos();
        let up = cos_tilt * sin_north + sin_tilt * cos_north * cos_east;
        let ahead = cos_tilt * cos_north * cos_east - sin_tilt * sin_north;
        *place = Place {
            latitude: up.clamp(-1.0, 1.0).asin().to_degrees(),
            longitude: degrees(longitude) + (cos_north * sin_east).atan2(ahead).to_degrees(),
        };
    }
    places
}
