//! The counts and corners that grids of parallels and meridians share.

use super::places::{Place, Places};
use super::scanning::{SCANNING, Scanning};
use crate::error::{Error, ErrorKind};
use crate::slot::{Slot, signed, unsigned};

pub(super) const NI: Slot = unsigned("Ni", 7, 8).also("Nx").or_missing();
pub(super) const NJ: Slot = unsigned("Nj", 9, 10).also("Ny").or_missing();
pub(super) const FIRST_LATITUDE: Slot = signed("latitudeOfFirstGridPoint", 11, 13);
pub(super) const FIRST_LONGITUDE: Slot = signed("longitudeOfFirstGridPoint", 14, 16);
pub(super) const FLAGS: Slot = unsigned("resolutionAndComponentFlags", 17, 17);
pub(super) const LAST_LATITUDE: Slot = signed("latitudeOfLastGridPoint", 18, 20);
pub(super) const LAST_LONGITUDE: Slot = signed("longitudeOfLastGridPoint", 21, 23);
const DI: Slot = unsigned("iDirectionIncrement", 24, 25).or_missing();

/// Octets 7-28, of which only 26-27 depend on the type of grid.
pub(super) const fn slots_with(octets_26_27: Slot) -> [Slot; 10] {
    [
        NI,
        NJ,
        FIRST_LATITUDE,
        FIRST_LONGITUDE,
        FLAGS,
        LAST_LATITUDE,
        LAST_LONGITUDE,
        DI,
        octets_26_27,
        SCANNING,
    ]
}

const INCREMENTS_GIVEN: u8 = 0x80;
/// In millidegrees.
pub(crate) const CIRCLE: i32 = 360_000;

/// A grid's extent. Angles are in millidegrees.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Area {
    /// Points along a parallel; missing in a reduced grid.
    pub ni: Option<u16>,
    /// Points along a meridian; missing in the rare grid whose columns are reduced.
    pub nj: Option<u16>,
    /// The first point.
    pub first: Corner,
    /// The last point.
    pub last: Corner,
    /// Whether octet 17 says that the increments are given.
    pub increments_given: bool,
    /// The distance between columns, rounded. It places no point.
    pub di: Option<u16>,
    /// The order of the points.
    pub scanning: Scanning,
}

/// A place as coded, in millidegrees.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Corner {
    /// North is positive.
    pub latitude: i32,
    /// East is positive.
    pub longitude: i32,
}

impl Area {
    #[inline(always)]
    pub(super) fn parse(section: &[u8]) -> Self {
        Self {
            ni: NI.unless_missing(section),
            nj: NJ.unless_missing(section),
            first: Corner::parse(section, FIRST_LATITUDE, FIRST_LONGITUDE),
            last: Corner::parse(section, LAST_LATITUDE, LAST_LONGITUDE),
            increments_given: FLAGS.octet(section) & INCREMENTS_GIVEN != 0,
            di: DI.unless_missing(section),
            scanning: Scanning::parse(section),
        }
    }

    /// How far a row runs in its scanning direction, in millidegrees.
    ///
    /// Longitudes are known only modulo 360 degrees. A row that ends on its first meridian goes
    /// once round, and one goes further than that only if the increment says so.
    #[inline]
    pub fn longitude_span(&self) -> i32 {
        let short = self.scanning.span(self.first, self.last);
        let long = short + CIRCLE;
        match self.ni {
            Some(0 | 1) => 0,
            _ if short == 0 || self.steps_cover(long) => long,
            _ => short,
        }
    }

    /// Rounding moves each step, and the corners, by up to a millidegree.
    #[inline]
    fn steps_cover(&self, span: i32) -> bool {
        let steps = i64::from(self.ni.unwrap_or(0)) - 1;
        (self.di).is_some_and(|di| (steps * i64::from(di) - i64::from(span)).abs() <= steps + 1)
    }

    /// The points of a regular grid whose rows lie on `latitudes`.
    pub(super) fn places(self, latitudes: Vec<f64>) -> Places {
        let (ni, nj) = (self.ni.unwrap_or(0), self.nj.unwrap_or(0));
        let first = self.first.longitude;
        let mut span = self.longitude_span();
        // An increment can show that the corners lead against the scanning mode.
        if self.increments_given
            && span < CIRCLE
            && !self.steps_cover(span)
            && self.steps_cover(CIRCLE - span)
        {
            span -= CIRCLE;
        }
        let last = first + self.scanning.x_sign() * span;
        Places::regular(ni, nj, self.scanning, move |i, j| Place {
            latitude: latitudes[usize::from(j)],
            longitude: between(first, last, i.into(), (ni - 1).into()),
        })
    }
}

impl Corner {
    #[inline(always)]
    pub(super) fn parse(section: &[u8], latitude: Slot, longitude: Slot) -> Self {
        Self {
            latitude: latitude.signed(section),
            longitude: longitude.signed(section),
        }
    }
}

impl Scanning {
    /// The millidegrees along a row from one meridian to another, which are less than a circle.
    pub(super) fn span(self, from: Corner, to: Corner) -> i32 {
        (self.x_sign() * (to.longitude - from.longitude)).rem_euclid(CIRCLE)
    }
}

/// The angle in degrees after `step` of `steps` equal steps between two in millidegrees.
pub(super) fn between(first: i32, last: i32, step: u32, steps: u32) -> f64 {
    // One division of exact numbers, so that 0.3 degrees is the real nearest to 0.3.
    let steps = f64::from(steps.max(1));
    (f64::from(first) * steps + f64::from(last - first) * f64::from(step)) / (steps * 1000.0)
}

pub(super) fn radians(millidegrees: i32) -> f64 {
    (f64::from(millidegrees) / 1000.0).to_radians()
}

/// The error for a grid whose numbers put its points nowhere.
pub(super) fn no_places(detail: impl Into<String>) -> Error {
    Error::new(2, ErrorKind::Impossible, detail)
}

/// Fails if a latitude in millidegrees lies beyond a pole.
pub(super) fn need_latitude(what: &str, latitude: i32) -> Result<(), Error> {
    if latitude.abs() <= CIRCLE / 4 {
        return Ok(());
    }
    let degrees = f64::from(latitude) / 1000.0;
    Err(no_places(format!(
        "{what} needs a latitude from -90 to 90 degrees, found {degrees}"
    )))
}
