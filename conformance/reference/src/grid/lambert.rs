//! Type 3: Lambert's conformal projection, on a tangent or a secant cone.

use super::area::{self, no_places, radians};
use super::earth::Earth;
use super::places::Places;
use super::plane::{self, Cone, Plane, need_parallel};
use super::scanning::SCANNING;
use crate::error::Error;
use crate::slot::{Slot, signed};

const ORIENTATION: Slot = signed("LoV", 18, 20).also("orientationOfTheGrid");
const LATIN1: Slot = signed("Latin1", 29, 31);
const LATIN2: Slot = signed("Latin2", 32, 34);
pub(super) const SLOTS: [Slot; 14] = [
    plane::NX,
    plane::NY,
    area::FIRST_LATITUDE,
    area::FIRST_LONGITUDE,
    area::FLAGS,
    ORIENTATION,
    plane::DX,
    plane::DY,
    plane::CENTRE,
    SCANNING,
    LATIN1,
    LATIN2,
    signed("latitudeOfSouthernPole", 35, 37),
    signed("longitudeOfSouthernPole", 38, 40),
];

const BIPOLAR: u8 = 0x40;

/// A Lambert conformal grid. Angles are in millidegrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lambert {
    /// Its points.
    pub plane: Plane,
    /// The meridian along which latitude rises with y.
    pub orientation: i32,
    /// Where the cone cuts the earth. Their sign gives the hemisphere.
    pub standard_parallels: [i32; 2],
    /// Whether the projection has two centres.
    pub bipolar: bool,
}

impl Lambert {
    pub(super) fn parse(section: &[u8]) -> Self {
        Self {
            plane: Plane::parse(section, plane::DX, plane::DY),
            orientation: ORIENTATION.signed(section),
            standard_parallels: [LATIN1.signed(section), LATIN2.signed(section)],
            bipolar: plane::CENTRE.octet(section) & BIPOLAR != 0,
        }
    }

    pub(super) fn places(&self) -> Result<Places, Error> {
        if self.bipolar {
            return Err(Error::not_read(2, "the places of a bipolar projection"));
        }
        let [latin1, latin2] = self.standard_parallels;
        need_parallel("Latin1", latin1)?;
        need_parallel("Latin2", latin2)?;
        if latin1 == -latin2 {
            return Err(no_places(
                "Latin1 and Latin2 need to make a cone, found them mirrored in the equator",
            ));
        }
        let (earth, one, other) = (Earth::of(self.plane), radians(latin1), radians(latin2));
        let constant = if latin1 == latin2 {
            one.sin()
        } else {
            (earth.parallel_radius(one) / earth.parallel_radius(other)).ln()
                / (earth.isometric(other) - earth.isometric(one))
        };
        self.plane.places_on(Cone {
            constant,
            true_latitude: one,
            orientation: self.orientation,
        })
    }
}
