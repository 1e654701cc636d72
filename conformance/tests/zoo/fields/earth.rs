//! The figure of the earth, as a conformal projection needs it. Latitudes are in degrees.

use std::f64::consts::{FRAC_PI_2, FRAC_PI_4};

use super::grid::Grid;
use super::mistakes::Mistake::{self, *};
use super::reader::Habit;

#[derive(Clone, Copy)]
pub struct Earth {
    pub radius: f64,
    eccentricity: f64,
    mistake: Mistake,
}

impl Earth {
    pub fn of(grid: &Grid, habit: Habit, mistake: Mistake) -> Self {
        let flags = grid.octets.octet(17);
        let is_oblate = match mistake {
            OblateFlagIgnored => false,
            OblateOnlyIfFlagsAre192 => flags == 192,
            OblateOnlyWithIncrements => flags & 192 == 192,
            OblateOnlyOnCones if grid.kind == 1 => false,
            OblatePolarOnTheSphere if grid.kind == 5 => false,
            OblateOnlyInTheNorth if grid.octets.degrees(11) < 0.0 => false,
            _ => flags & 64 != 0,
        };
        let (radius, flattening): (f64, f64) = match (is_oblate, habit, mistake) {
            (false, Habit::NcepEarth, _) => (6_371_200.0, 0.0),
            (false, ..) => (6_367_470.0, 0.0),
            (_, _, OblateIsALargerSphere) => (6_378_160.0, 0.0),
            (_, _, OblateIsTheAuthalicSphere) => (6_371_030.0, 0.0),
            (_, Habit::Wgs84, _) => (6_378_137.0, 1.0 / 298.257_223_563),
            _ => (6_378_160.0, 1.0 - 6_356_775.0 / 6_378_160.0),
        };
        let eccentricity = match mistake {
            OblateEccentricityIsTheFlattening => flattening,
            _ => (flattening * (2.0 - flattening)).sqrt(),
        };
        Self {
            radius,
            eccentricity,
            mistake,
        }
    }

    pub fn sphere(self) -> Self {
        Self {
            eccentricity: 0.0,
            ..self
        }
    }

    /// The radius of a parallel, as a share of the equator's.
    pub fn parallel(self, latitude: f64) -> f64 {
        let (sin, cos) = latitude.to_radians().sin_cos();
        match self.mistake {
            OblateParallelsOfTheSphere => cos,
            _ => cos / (1.0 - (self.eccentricity * sin).powi(2)).sqrt(),
        }
    }

    /// The function of latitude that all conformal projections share.
    pub fn stretch(self, latitude: f64) -> f64 {
        (FRAC_PI_4 + latitude.to_radians() / 2.0).tan() * self.correction(latitude)
    }

    pub fn unstretch(self, stretch: f64) -> f64 {
        let is_direct = self.eccentricity == 0.0 || self.mistake == OblateLatitudeLeftConformal;
        (0..if is_direct { 1 } else { 5 }).fold(0.0, |latitude, _| {
            (2.0 * (stretch / self.correction(latitude)).atan() - FRAC_PI_2).to_degrees()
        })
    }

    fn correction(self, latitude: f64) -> f64 {
        let term = self.eccentricity * latitude.to_radians().sin();
        ((1.0 - term) / (1.0 + term)).powf(self.eccentricity / 2.0)
    }
}
