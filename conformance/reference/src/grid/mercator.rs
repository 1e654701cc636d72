//! Type 1: Mercator's projection.

use super::area::{self, CIRCLE, Corner, radians};
use super::earth::Earth;
use super::places::{Place, Places};
use super::plane::{Plane, need_parallel};
use super::scanning::SCANNING;
use crate::error::Error;
use crate::slot::{Slot, signed, unsigned};

const LATIN: Slot = signed("Latin", 24, 26);
const DI: Slot = unsigned("DiInMetres", 29, 31).also("DxInMetres");
const DJ: Slot = unsigned("DjInMetres", 32, 34).also("DyInMetres");
pub(super) const SLOTS: [Slot; 11] = [
    unsigned("Ni", 7, 8).also("Nx"),
    unsigned("Nj", 9, 10).also("Ny"),
    area::FIRST_LATITUDE,
    area::FIRST_LONGITUDE,
    area::FLAGS,
    area::LAST_LATITUDE,
    area::LAST_LONGITUDE,
    LATIN,
    SCANNING,
    DI,
    DJ,
];

/// A Mercator grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mercator {
    /// Its points.
    pub plane: Plane,
    /// The last point, which places the others only where a grid length is 0 or missing.
    pub last: Corner,
    /// Where the cylinder cuts the earth, in millidegrees.
    pub standard_parallel: i32,
}

impl Mercator {
    pub(super) fn parse(section: &[u8]) -> Self {
        Self {
            plane: Plane::parse(section, DI, DJ),
            last: Corner::parse(section, area::LAST_LATITUDE, area::LAST_LONGITUDE),
            standard_parallel: LATIN.signed(section),
        }
    }

    pub(super) fn places(&self) -> Result<Places, Error> {
        let (plane, earth) = (self.plane, Earth::of(self.plane));
        let (first, scanning) = (plane.first, plane.scanning);
        need_parallel("Latin", self.standard_parallel)?;
        need_parallel("the first point", first.latitude)?;

        // On this map x is the longitude and y the isometric latitude.
        let radius = earth.parallel_radius(radians(self.standard_parallel));
        let first_y = earth.isometric(radians(first.latitude));
        let steps = |points: u16| f64::from(points.max(2) - 1);
        let dx = match plane.dx {
            Some(metres @ 1..) => f64::from(metres) / radius,
            _ => match scanning.span(first, self.last) {
                // A row that ends on its first meridian goes once round.
                0 => radians(CIRCLE) / steps(plane.nx),
                span => radians(span) / steps(plane.nx),
            },
        } * f64::from(scanning.x_sign());
        let dy = match plane.dy {
            Some(metres @ 1..) => f64::from(metres) / radius * f64::from(scanning.y_sign()),
            _ => {
                need_parallel("the last point", self.last.latitude)?;
                (earth.isometric(radians(self.last.latitude)) - first_y) / steps(plane.ny)
            }
        };
        Ok(Places::regular(
            plane.nx,
            plane.ny,
            scanning,
            move |i, j| {
                Place::from_radians(
                    earth.latitude(first_y + dy * f64::from(j)),
                    radians(first.longitude) + dx * f64::from(i),
                )
            },
        ))
    }
}
