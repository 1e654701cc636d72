//! From a point's number in coded order to its place.

use super::scanning::Scanning;

/// A geographic place, in degrees.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    /// North is positive.
    pub latitude: f64,
    /// East is positive. Along a parallel it runs on from the first corner, past 360 if need be.
    /// In a projection or a rotated grid it lies from 0 to 360.
    pub longitude: f64,
}

/// The places of a grid, each worked out when it is asked for.
pub(crate) struct Places(Box<dyn Fn(u64) -> Place>);

impl Place {
    /// The arc to another place in degrees, by the haversine formula, which is exact for short arcs.
    pub fn arc_to(self, other: Self) -> f64 {
        let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let cosines = self.latitude.to_radians().cos() * other.latitude.to_radians().cos();
        let sum = haversine(self.latitude - other.latitude)
            + cosines * haversine(self.longitude - other.longitude);
        2.0 * sum.clamp(0.0, 1.0).sqrt().asin().to_degrees()
    }

    pub(super) fn from_radians(latitude: f64, longitude: f64) -> Self {
        // Drops the noise of the trigonometry, which would turn 0 into 359.999….
        let tidy = |radians: f64| (radians.to_degrees() * 1e9).round();
        Self {
            latitude: tidy(latitude) / 1e9 + 0.0,
            longitude: tidy(longitude).rem_euclid(360e9) / 1e9 + 0.0,
        }
    }
}

impl Places {
    pub(super) fn new(place: impl Fn(u64) -> Place + 'static) -> Self {
        Self(Box::new(place))
    }

    /// `place` takes a column and a row, both counted from the first point.
    pub(super) fn regular(
        ni: u16,
        nj: u16,
        scanning: Scanning,
        place: impl Fn(u16, u16) -> Place + 'static,
    ) -> Self {
        let (ni, nj) = (u64::from(ni), u64::from(nj));
        Self::new(move |point| {
            if scanning.by_column() {
                place((point / nj) as u16, (point % nj) as u16)
            } else {
                place((point % ni) as u16, (point / ni) as u16)
            }
        })
    }

    /// `point` must be less than the grid's number of points.
    pub fn at(&self, point: u64) -> Place {
        self.0(point)
    }
}
