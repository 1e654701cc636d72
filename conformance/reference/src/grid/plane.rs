//! What the projections share: a rectangle of points on a map, and the conformal cone.

use super::area::{self, CIRCLE, Corner, need_latitude, no_places, radians};
use super::earth::Earth;
use super::places::{Place, Places};
use super::scanning::Scanning;
use crate::error::Error;
use crate::slot::{Slot, unsigned};

pub(super) const NX: Slot = unsigned("Nx", 7, 8).also("Ni");
pub(super) const NY: Slot = unsigned("Ny", 9, 10).also("Nj");
pub(super) const DX: Slot = unsigned("DxInMetres", 21, 23);
pub(super) const DY: Slot = unsigned("DyInMetres", 24, 26);
pub(super) const CENTRE: Slot = unsigned("projectionCentreFlag", 27, 27);

const OBLATE: u8 = 0x40;
/// Of the sphere in code table 7, in metres.
const RADIUS: u32 = 6_367_470;
const NO_LENGTH: u32 = 0xff_ffff;

/// A rectangle of points on a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Plane {
    /// Points in a row.
    pub nx: u16,
    /// Points in a column.
    pub ny: u16,
    /// The first point.
    pub first: Corner,
    /// Metres between columns, where the map is true. `None` if coded as all ones.
    pub dx: Option<u32>,
    /// Metres between rows, likewise.
    pub dy: Option<u32>,
    /// Whether the earth is the spheroid of code table 7, and not its sphere.
    pub oblate: bool,
    /// The sphere's radius in metres. No octet has it, and some centres assume another.
    pub radius: u32,
    /// The order of the points.
    pub scanning: Scanning,
}

/// A conformal cone. With a constant of 1 or -1 it is a polar stereographic plane.
pub(super) struct Cone {
    /// The angle between two meridians on the map, divided by that on the earth. It is negative
    /// if the cone's tip is the south pole.
    pub constant: f64,
    /// A latitude at which lengths are true, in radians.
    pub true_latitude: f64,
    /// The meridian that is parallel to the y axis, in millidegrees.
    pub orientation: i32,
}

impl Plane {
    pub(super) fn parse(section: &[u8], dx: Slot, dy: Slot) -> Self {
        let length = |slot: Slot| Some(slot.unsigned(section)).filter(|&coded| coded != NO_LENGTH);
        Self {
            nx: NX.unsigned(section) as u16,
            ny: NY.unsigned(section) as u16,
            first: Corner::parse(section, area::FIRST_LATITUDE, area::FIRST_LONGITUDE),
            dx: length(dx),
            dy: length(dy),
            oblate: area::FLAGS.octet(section) & OBLATE != 0,
            radius: RADIUS,
            scanning: Scanning::parse(section),
        }
    }

    pub(super) fn places_on(self, cone: Cone) -> Result<Places, Error> {
        let (n, earth) = (cone.constant, Earth::of(self));
        need_latitude("the first point", self.first.latitude)?;
        if f64::from(self.first.latitude) == -90_000.0 * n.signum() {
            return Err(no_places(
                "the first point needs to be on the map, found the opposite pole",
            ));
        }
        let step = |length: Option<u32>, points: u16, sign: i32| match length {
            Some(metres) => Ok(f64::from(metres) * f64::from(sign)),
            None if points == 1 => Ok(0.0),
            None => Err(no_places("places need the grid lengths, found all ones")),
        };
        let dx = step(self.dx, self.nx, self.scanning.x_sign())?;
        let dy = step(self.dy, self.ny, self.scanning.y_sign())?;

        // Distances from the cone's tip have the sign of the constant.
        let true_distance = earth.parallel_radius(cone.true_latitude) / n;
        let true_isometric = earth.isometric(cone.true_latitude);
        let first_isometric = earth.isometric(radians(self.first.latitude));
        let distance = true_distance * (n * (true_isometric - first_isometric)).exp();
        let half = CIRCLE / 2;
        let east = (self.first.longitude - cone.orientation + half).rem_euclid(CIRCLE) - half;
        let (sine, cosine) = (n * radians(east)).sin_cos();
        let (first_x, first_y) = (distance * sine, -distance * cosine);

        let place = move |i, j| {
            let x = (first_x + dx * f64::from(i)) / true_distance;
            let y = (first_y + dy * f64::from(j)) / true_distance;
            Place::from_radians(
                earth.latitude(true_isometric - x.hypot(y).ln() / n),
                radians(cone.orientation) + x.atan2(-y) / n,
            )
        };
        Ok(Places::regular(self.nx, self.ny, self.scanning, place))
    }
}

/// Fails unless a latitude in millidegrees lies between the poles.
pub(super) fn need_parallel(what: &str, latitude: i32) -> Result<(), Error> {
    if latitude.abs() < CIRCLE / 4 {
        return Ok(());
    }
    let degrees = f64::from(latitude) / 1000.0;
    Err(no_places(format!(
        "{what} needs a latitude between the poles, found {degrees}"
    )))
}
