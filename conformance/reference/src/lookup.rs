//! The value at a place.

use std::ops::Range;

use crate::error::{Error, ErrorKind};
use crate::field::Field;
use crate::grid::{Place, Places};

/// A place is on a grid of one point if it is this near, in degrees. Corners are in millidegrees.
const LEAST_REACH: f64 = crate::tolerance::PLACE_DEGREES;

impl Field<'_> {
    /// For each `[latitude, longitude]` in degrees, the value of the nearest point, or `None` if
    /// that point is missing. Longitudes are taken modulo 360.
    ///
    /// It fails for a place outside the grid, which is one that is further from the nearest point
    /// than that point is from the next row or column.
    pub fn values_at(&self, at: &[[f64; 2]]) -> Result<Vec<Option<f64>>, Error> {
        let (mut values, places) = (self.unpack()?, self.locate()?);
        let points = self.within_limit(self.number_of_points()?)?.into();
        let mut found = Vec::with_capacity(at.len());
        for &[latitude, longitude] in at {
            let place = Place {
                latitude,
                longitude,
            };
            let (point, _) = nearest(&places, 0..points, place)
                .filter(|&(point, arc)| arc <= self.reach(&places, point))
                .ok_or_else(|| {
                    let detail = format!("the place {latitude}, {longitude} is outside the grid");
                    Error::new(2, ErrorKind::Impossible, detail)
                })?;
            found.push(values.at(point)?);
        }
        Ok(found)
    }

    /// The arc from a point to the next in its line, or to an adjacent line if that is more.
    fn reach(&self, places: &Places, point: u64) -> f64 {
        let (mut lines, mut end) = (Vec::<Range<u64>>::new(), 0);
        for length in self
            .outline()
            .grid_points()
            .iter()
            .flat_map(|grid| grid.lines())
        {
            lines.extend((length > 0).then_some(end..end + length));
            end += length;
        }
        let own = lines.partition_point(|line| line.end <= point);
        let line = |index: usize| lines.get(index).cloned().unwrap_or_default();
        let along = line(own).filter(|&other| other.abs_diff(point) == 1);
        let across = line(own.wrapping_sub(1)).chain(line(own + 1));
        let from = places.at(point);
        [nearest(places, along, from), nearest(places, across, from)]
            .into_iter()
            .flatten()
            .fold(LEAST_REACH, |reach, (_, arc)| reach.max(arc))
    }
}

/// The first of these points that is nearest to `place`, and its arc.
fn nearest(places: &Places, points: impl Iterator<Item = u64>, place: Place) -> Option<(u64, f64)> {
    let (mut found, mut least) = (None, f64::INFINITY);
    for point in points {
        let other = places.at(point);
        // No arc is shorter than the difference in latitude, which costs no trigonometry.
        if (other.latitude - place.latitude).abs() < least {
            let arc = other.arc_to(place);
            if arc < least {
                (found, least) = (Some((point, arc)), arc);
            }
        }
    }
    found
}
