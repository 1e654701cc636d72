//! The two figures of the earth in code table 7, as a conformal projection needs them.

use super::plane::Plane;

/// A sphere or a spheroid. Angles are in radians.
#[derive(Clone, Copy, Debug)]
pub(super) struct Earth {
    equatorial_radius: f64,
    eccentricity: f64,
}

impl Earth {
    pub fn of(plane: Plane) -> Self {
        // The spheroid is the IAU's of 1965.
        let (equatorial_radius, polar_radius): (f64, f64) = if plane.oblate {
            (6_378_160.0, 6_356_775.0)
        } else {
            (plane.radius.into(), plane.radius.into())
        };
        Self {
            equatorial_radius,
            eccentricity: (1.0 - (polar_radius / equatorial_radius).powi(2)).sqrt(),
        }
    }

    /// The radius of a parallel, in metres.
    pub fn parallel_radius(self, latitude: f64) -> f64 {
        let (sine, cosine) = latitude.sin_cos();
        self.equatorial_radius * cosine / (1.0 - (self.eccentricity * sine).powi(2)).sqrt()
    }

    /// The isometric latitude, which is the y of a Mercator map whose x is the longitude.
    pub fn isometric(self, latitude: f64) -> f64 {
        latitude.tan().asinh() - self.flattening_term(latitude)
    }

    /// The inverse of [`isometric`](Self::isometric).
    pub fn latitude(self, isometric: f64) -> f64 {
        let mut latitude = isometric.sinh().atan();
        if self.eccentricity != 0.0 {
            // Each round gains two digits.
            for _ in 0..6 {
                latitude = (isometric + self.flattening_term(latitude)).sinh().atan();
            }
        }
        latitude
    }

    fn flattening_term(self, latitude: f64) -> f64 {
        self.eccentricity * (self.eccentricity * latitude.sin()).atanh()
    }
}
