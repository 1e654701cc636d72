//! The places of Mercator, Lambert conformal and polar stereographic grids.

use super::earth::Earth;
use super::grid::Grid;
use super::mistakes::Mistake::{self, *};
use super::octets::Octets;
use super::parallels::{Place, angle};

pub fn places(grid: &Grid, earth: Earth, mistake: Mistake) -> Vec<Place> {
    let octets = grid.octets;
    let at = if grid.kind == 1 { 29 } else { 21 };
    let length = |at| match mistake {
        LengthsFromTwoOctets => octets.unsigned(at + 1, 2) as f64,
        LengthsInWholeKilometres => (octets.unsigned(at, 3) / 1000 * 1000) as f64,
        _ => octets.unsigned(at, 3) as f64,
    };
    let (dx, dy) = match mistake {
        LengthsSwapped => (length(at + 3), length(at)),
        DyTakenFromDx => (length(at), length(at)),
        _ => (length(at), length(at + 3)),
    };
    let is_south = grid.kind != 1 && octets.has_flag(27, 128);
    let runs_north = grid.runs_north || mistake == SouthwardIgnoredInTheSouth && is_south;
    let runs_west = grid.runs_west && !(mistake == WestwardIgnoredInTheSouth && is_south);
    let dx = if runs_west { -dx } else { dx } / earth.radius;
    let dy = if runs_north { dy } else { -dy } / earth.radius;
    let first = (angle(octets, 11, mistake), angle(octets, 14, mistake));
    let shift = if mistake == CornersAreCellEdges {
        0.5
    } else {
        0.0
    };
    let place = |(i, j): (usize, usize)| {
        let offset = ((i as f64 + shift) * dx, (j as f64 + shift) * dy);
        match grid.kind {
            1 => mercator(grid, earth, first, offset, j, mistake),
            _ => Cone::read(octets, earth, mistake).place(first, offset, mistake),
        }
    };
    grid.indices().into_iter().map(place).collect()
}

fn mercator(
    grid: &Grid,
    earth: Earth,
    first: Place,
    (x, y): (f64, f64),
    row: usize,
    mistake: Mistake,
) -> Place {
    let true_latitude = match mistake {
        MercatorTrueAtTheEquator => 0.0,
        MercatorTrueAtTheFirstPoint => first.0,
        TrueLatitudeWithSignBitAsNumber => grid.octets.unsigned(24, 3) as f64 / 1000.0,
        _ => angle(grid.octets, 24, mistake),
    };
    let scale = earth.parallel(true_latitude);
    let last = (grid.octets.degrees(18), grid.octets.degrees(21));
    let latitude = match mistake {
        MercatorRowsEvenlySpaced => {
            first.0 + (last.0 - first.0) * row as f64 / (grid.rows.len().max(2) - 1) as f64
        }
        _ => earth.unstretch(earth.stretch(first.0) * (y / scale).exp()),
    };
    let is_backward = (last.1 - first.1) * x < 0.0;
    let x = if mistake == MercatorDirectionFromTheCorners && is_backward {
        -x
    } else {
        x
    };
    (latitude, first.1 + (x / scale).to_degrees())
}

/// A cone round the north pole, or mirrored round the south pole. The plane is the flattest cone.
struct Cone {
    earth: Earth,
    hemisphere: f64,
    constant: f64,
    equator_distance: f64,
    meridian: f64,
}

impl Cone {
    fn read(octets: Octets, earth: Earth, mistake: Mistake) -> Self {
        let is_south = match mistake {
            ProjectionCentreIgnored => false,
            ProjectionCentreInTheLowestBit => octets.has_flag(27, 1),
            HemisphereFromTheFirstPoint => octets.degrees(11) < 0.0,
            _ => octets.has_flag(27, 128),
        };
        let hemisphere = if is_south { -1.0 } else { 1.0 };
        let (constant, equator_distance) = if octets.octet(6) == 5 {
            let true_latitude: f64 = match mistake {
                PolarTrueAtThePole => 90.0,
                SouthPolarTrueAt60North if is_south => -60.0,
                SouthPolarTrueAt71South if is_south => 71.0,
                _ => 60.0,
            };
            (
                1.0,
                earth.parallel(true_latitude) * earth.stretch(true_latitude),
            )
        } else {
            let cut = |at| hemisphere * angle(octets, at, mistake);
            lambert(cut(29), cut(32), earth, mistake)
        };
        let meridian = match mistake {
            OrientationIgnored => 0.0,
            OrientationFromTheFirstPoint => octets.degrees(14),
            OrientationTurnedInTheSouth if is_south => octets.degrees(18) + 180.0,
            _ => angle(octets, 18, mistake),
        };
        Self {
            earth,
            hemisphere,
            constant,
            equator_distance,
            meridian,
        }
    }

    fn place(&self, first: Place, (dx, dy): (f64, f64), mistake: Mistake) -> Place {
        let east = first.1 - self.meridian;
        let east = match mistake {
            ConeLongitudeNotWrapped => east,
            ConeLongitudeWrappedOnlyDown if east < -180.0 => east,
            ConeLongitudeWrappedOnlyUp if east > 180.0 => east,
            _ => (east + 180.0).rem_euclid(360.0) - 180.0,
        };
        let distance = self.equator_distance
            / self
                .earth
                .stretch(self.hemisphere * first.0)
                .powf(self.constant);
        let (sin, cos) = (self.constant * east.to_radians()).sin_cos();
        let dy = if mistake == SouthNotMirrored {
            dy
        } else {
            self.hemisphere * dy
        };
        let (x, y) = (distance * sin + dx, distance * cos - dy);
        let bearing = if mistake == BearingByPlainArctangent {
            (x / y).atan()
        } else {
            x.atan2(y)
        };
        let latitude = self
            .earth
            .unstretch((self.equator_distance / x.hypot(y)).powf(1.0 / self.constant));
        let latitude = if mistake == LatitudeKeptInItsHemisphere {
            latitude.abs()
        } else {
            latitude
        };
        (
            self.hemisphere * latitude,
            self.meridian + (bearing / self.constant).to_degrees(),
        )
    }
}

/// The constant of the cone that cuts these latitudes, and the distance from its tip to the equator.
fn lambert(first: f64, second: f64, earth: Earth, mistake: Mistake) -> (f64, f64) {
    let (first, second) = match mistake {
        SecondCutIgnored => (first, first),
        SecondCutIgnoredInReverseOrder if first > second => (first, first),
        SecondCutIgnoredInRisingOrder if first < second => (first, first),
        TangentAtTheMeanCut => ((first + second) / 2.0, (first + second) / 2.0),
        _ => (first, second),
    };
    let shape = if mistake == OblateConeConstantOfTheSphere {
        earth.sphere()
    } else {
        earth
    };
    let constant = if first == second && mistake != TangentConeDividesByZero {
        first.to_radians().sin()
    } else {
        (shape.parallel(first) / shape.parallel(second)).ln()
            / (shape.stretch(second) / shape.stretch(first)).ln()
    };
    (
        constant,
        earth.parallel(first) * earth.stretch(first).powf(constant) / constant,
    )
}
