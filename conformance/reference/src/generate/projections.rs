//! Mercator's, Lambert's and the polar stereographic projection, on the sphere and the spheroid.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use super::choice::{Allowed, Draw};
use super::grid::{CIRCLE, LONGITUDES, POLE};
use super::grid::{corner, degrees, in_coded_order, millidegrees, scanning};
use crate::description::GridSection;
use crate::grid::Place;

/// The longest side of a map on the sphere, in metres. On a larger one, a reader that takes NCEP's
/// radius of the earth could miss a place by more than the tolerance.
const LONGEST_SIDE: i64 = 90_000;
/// A map on the spheroid is so many times as large, so that it differs from one on the sphere.
const OBLATE_ENLARGEMENT: i64 = 10;

pub fn draw(draw: &mut Draw<'_>, grid: &mut GridSection, is_oblate: bool) -> Vec<Place> {
    let earth = Earth::new(is_oblate);
    grid.flags |= if is_oblate { 0x40 } else { 0 };
    let times = if is_oblate { OBLATE_ENLARGEMENT } else { 1 };
    let mut length = |name, usual: i64, points: i32| {
        let most = times * LONGEST_SIDE / i64::from(points - 1).max(1);
        draw.at_most(name, times * usual, times * 1000..=times * 45_000, most) as i32
    };
    grid.di = length("DxInMetres", 10_000, grid.ni);
    grid.dj = length("DyInMetres", 8000, grid.nj);
    let signed = |length: i32, is_rising| f64::from(if is_rising { length } else { -length });
    let steps = [
        signed(grid.di, !scanning(grid).westward()),
        signed(grid.dj, scanning(grid).northward()),
    ];
    let hemisphere = draw.one_of("hemisphere", &[1, -1]);
    match grid.type_number {
        1 => mercator(draw, grid, earth, steps, hemisphere),
        _ => cone(draw, grid, earth, steps, hemisphere),
    }
}

fn mercator(
    draw: &mut Draw<'_>,
    grid: &mut GridSection,
    earth: Earth,
    [dx, dy]: [f64; 2],
    hemisphere: i64,
) -> Vec<Place> {
    let latitude = hemisphere * draw.between("firstLatitudeFromEquator", 45_000, 0..=70_000);
    let longitude = draw.between("longitudeOfFirstGridPoint", 10_000, LONGITUDES);
    let latin = draw.between("Latin", 30_000, 0..=55_000);
    let (radius, first) = (earth.parallel(latin), earth.half_angle_tangent(latitude));
    let places = in_coded_order(grid, |column, row| Place {
        latitude: earth.latitude(first * (-dy * f64::from(row) / radius).exp()),
        longitude: degrees(longitude) + (dx * f64::from(column) / radius).to_degrees(),
    });
    let last = places[places.len() - 1];
    grid.latin1 = latin as i32;
    grid.first = corner(latitude, longitude);
    grid.last = corner(millidegrees(last.latitude), millidegrees(last.longitude));
    places
}

/// The polar projection is the cone that has become a plane. A southern map is a northern one,
/// mirrored in the equator.
fn cone(
    draw: &mut Draw<'_>,
    grid: &mut GridSection,
    earth: Earth,
    [dx, dy]: [f64; 2],
    hemisphere: i64,
) -> Vec<Place> {
    let is_lambert = grid.type_number == 3;
    // Lambert's map keeps away from the tip of its cone, and from the meridian where that is cut.
    let (highest, widest) = match is_lambert {
        true => (70_000, CIRCLE / 3),
        false => (POLE, CIRCLE / 2),
    };
    let latitude = draw.between("firstLatitudeFromEquator", 45_000, 10_000..=highest);
    let orientation = draw.between("LoV", 20_000, LONGITUDES);
    let east = draw.between("firstLongitudeFromLoV", -10_000, -widest..=widest);
    grid.first = corner(hemisphere * latitude, orientation + east);
    grid.orientation = orientation as i32;
    grid.projection_centre = if hemisphere < 0 { 0x80 } else { 0 };
    let (true_latitude, constant) = match is_lambert {
        true => lambert_cone(draw, grid, earth, hemisphere),
        false => (60_000, 1.0),
    };

    let true_distance = earth.parallel(true_latitude) / constant;
    let true_tangent = earth.half_angle_tangent(true_latitude);
    let from_tip =
        true_distance * (earth.half_angle_tangent(latitude) / true_tangent).powf(constant);
    let (sine, cosine) = (constant * degrees(east)).to_radians().sin_cos();
    let hemisphere = hemisphere as f64;
    in_coded_order(grid, |column, row| {
        let across = from_tip * sine + dx * f64::from(column);
        let down = from_tip * cosine - hemisphere * dy * f64::from(row);
        let tangent = true_tangent * (across.hypot(down) / true_distance).powf(1.0 / constant);
        Place {
            latitude: hemisphere * earth.latitude(tangent),
            longitude: degrees(orientation) + across.atan2(down).to_degrees() / constant,
        }
    })
}

/// Gives a latitude at which lengths are true, and the share of a full circle that the cone has.
fn lambert_cone(
    draw: &mut Draw<'_>,
    grid: &mut GridSection,
    earth: Earth,
    hemisphere: i64,
) -> (i64, f64) {
    let one = draw.between("Latin1", 30_000, 15_000..=55_000);
    // Parallels that all but meet would strain 32-bit reals, so they make a tangent cone.
    let fit = |other: i64| {
        if other.abs_diff(one) < 5000 {
            one
        } else {
            other
        }
    };
    let other = draw.fitted("Latin2", 60_000, Allowed::Between(15_000..=65_000), fit);
    [grid.latin1, grid.latin2] = [one, other].map(|latitude| (hemisphere * latitude) as i32);
    let constant = match one == other {
        true => degrees(one).to_radians().sin(),
        false => (earth.parallel(one) / earth.parallel(other))
            .log(earth.half_angle_tangent(one) / earth.half_angle_tangent(other)),
    };
    (one, constant)
}

/// A figure of the earth in code table 7. Its methods take millidegrees.
#[derive(Clone, Copy)]
struct Earth {
    radius: f64,
    eccentricity_squared: f64,
}

impl Earth {
    fn new(is_oblate: bool) -> Self {
        let (radius, to_pole): (f64, f64) = match is_oblate {
            true => (6_378_160.0, 6_356_775.0),
            false => (6_367_470.0, 6_367_470.0),
        };
        Self {
            radius,
            eccentricity_squared: 1.0 - (to_pole / radius).powi(2),
        }
    }

    /// The radius of a parallel, in metres.
    fn parallel(self, latitude: i64) -> f64 {
        let (sine, cosine) = degrees(latitude).to_radians().sin_cos();
        self.radius * cosine / (1.0 - self.eccentricity_squared * sine * sine).sqrt()
    }

    /// The tangent of half the angle from the north pole, on the sphere that has the same angles.
    fn half_angle_tangent(self, latitude: i64) -> f64 {
        let (latitude, e) = (
            degrees(latitude).to_radians(),
            self.eccentricity_squared.sqrt(),
        );
        let flattening = (1.0 + e * latitude.sin()) / (1.0 - e * latitude.sin());
        (FRAC_PI_4 - latitude / 2.0).tan().max(0.0) * flattening.powf(e / 2.0)
    }

    /// The inverse of that, in degrees, by the series for the conformal latitude.
    fn latitude(self, tangent: f64) -> f64 {
        let (conformal, e2) = (FRAC_PI_2 - 2.0 * tangent.atan(), self.eccentricity_squared);
        let (sine, cosine) = (2.0 * conformal).sin_cos();
        let first = e2 * (1.0 / 2.0 + e2 * (5.0 / 24.0 + e2 / 12.0));
        let second = e2 * e2 * (7.0 / 48.0 + e2 * 29.0 / 240.0);
        (conformal + sine * (first + 2.0 * second * cosine)).to_degrees()
    }
}
