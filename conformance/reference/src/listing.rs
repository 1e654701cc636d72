//! The values of section 4, spread over the points and given one at a time.

use std::borrow::Cow;

use crate::bits::Bits;
use crate::error::Error;
use crate::grid::Places;
use crate::packing::Unpacked;
use crate::value::Point;

/// A field's values, and perhaps their places, for a caller that needs no list of them in memory.
/// Every value is known to be readable.
pub struct Listing<'a> {
    values: Values<'a>,
    places: Option<Places>,
    points: u32,
}

impl<'a> Listing<'a> {
    pub(crate) fn new(
        values: Values<'a>,
        places: Option<Places>,
        points: u32,
    ) -> Result<Self, Error> {
        values.unpacked.ensure_finite(values.count)?;
        Ok(Self {
            values,
            places,
            points,
        })
    }

    /// The values in coded order, with `None` for a missing point.
    pub fn values(&self) -> impl ExactSizeIterator<Item = Option<f64>> {
        let (bitmap, mut read) = (self.values.bitmap.as_deref().map(Bits), 0);
        (0..self.points).map(move |point| {
            let is_present = bitmap.is_none_or(|bitmap| bitmap.is_set(point.into()));
            read += u64::from(is_present);
            is_present.then(|| self.values.unpacked.value(read - 1))
        })
    }

    /// The places with their values, if this is from [`Field::list_points`](crate::Field::list_points).
    pub fn points(&self) -> Option<impl ExactSizeIterator<Item = Point>> {
        let places = self.places.as_ref()?;
        Some(self.values().enumerate().map(|(point, value)| {
            let place = places.at(point as u64);
            (place.latitude, place.longitude, value)
        }))
    }
}

/// The values of section 4, with the bitmap that spreads them over the points.
pub(crate) struct Values<'a> {
    pub unpacked: Unpacked<'a>,
    pub count: u64,
    /// An empty bitmap has every point missing.
    pub bitmap: Option<Cow<'a, [u8]>>,
    /// A point, and the number of values before it.
    pub counted: (u64, u64),
}

impl Values<'_> {
    /// The value at `point`. It is quickest to ask for points in rising order.
    pub fn at(&mut self, point: u64) -> Result<Option<f64>, Error> {
        let Some(bitmap) = self.bitmap.as_deref().map(Bits) else {
            return self.unpacked.get(point).map(Some);
        };
        if !bitmap.is_set(point) {
            return Ok(None);
        }
        let (from, before) = if self.counted.0 <= point {
            self.counted
        } else {
            (0, 0)
        };
        let index = before + bitmap.ones(from, point);
        self.counted = (point, index);
        self.unpacked.get(index).map(Some)
    }
}
