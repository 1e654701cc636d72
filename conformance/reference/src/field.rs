//! One message's field: its sections held against each other, and its values and places.

use std::borrow::Cow;

use grib1_local::message::Message;

use crate::bitmap::Bitmap;
use crate::counts::Counts;
use crate::error::{Error, ErrorKind};
use crate::grid::{Grid, Place, Places};
use crate::listing::{Listing, Values};
use crate::outline::Outline;
use crate::packing::{Data, Demand, Packing, Unpacked};
use crate::slot::{CodedKey, Slot, signed};
use crate::time::Time;
use crate::value::Point;

/// The longest list of values or places that is made, unless section 4 has an octet for each.
/// A constant field of 84 octets can declare four thousand million points.
pub const MOST_POINTS: u64 = 1 << 24;

pub(crate) const DECIMAL_SCALE: Slot = signed("decimalScaleFactor", 27, 28);

/// A message's sections, each with its length octets, for a caller that seeks over the data.
#[derive(Clone, Copy, Debug)]
pub struct Sections<'a> {
    /// At least octets 1-28 of section 1.
    pub section1: &'a [u8],
    /// The whole of section 2.
    pub grid: Option<&'a [u8]>,
    /// The whole of section 3.
    pub bitmap: Option<&'a [u8]>,
    /// Section 4, or its first [`front_length`](crate::front_length) octets if no value is wanted.
    pub data: &'a [u8],
    /// The length of the whole of section 4.
    pub data_length: usize,
}

/// The fixed parts of a message, from which everything else is worked out on demand.
#[derive(Clone, Debug)]
pub struct Field<'a> {
    /// When the field is valid.
    pub time: Time,
    /// The grid's number in its centre's catalogue, unless octet 7 of section 1 is 255.
    pub catalogue_number: Option<u8>,
    /// Section 2.
    pub grid: Option<Grid<'a>>,
    /// Section 3.
    pub bitmap: Option<Bitmap<'a>>,
    /// Section 4.
    pub data: Data<'a>,
    most_points: u64,
}

impl<'a> Field<'a> {
    /// Reads the fixed parts of the sections, and unpacks nothing.
    pub fn read(message: &Message<'a>) -> Result<Self, Error> {
        Self::from_sections(Sections {
            section1: message.section1(),
            grid: message.grid(),
            bitmap: message.bitmap(),
            data: message.data(),
            data_length: message.data().len(),
        })
    }

    /// The same from separate sections. It allocates nothing unless it fails.
    pub fn from_sections(sections: Sections<'a>) -> Result<Self, Error> {
        let outline = Outline::from_sections(sections)?;
        Ok(Self {
            time: Time::parse(sections.section1)?,
            catalogue_number: outline.catalogue_number,
            grid: outline.grid.map(Grid::from),
            bitmap: outline.bitmap,
            data: outline.data,
            most_points: MOST_POINTS.max(sections.data_length as u64),
        })
    }

    /// Sets another limit on the length of lists, as a fuzzer must.
    pub fn with_most_points(self, most_points: u64) -> Self {
        Self {
            most_points,
            ..self
        }
    }

    /// The distance between two values that the packing can tell apart: 2^E / 10^D.
    pub fn packing_step(&self) -> f64 {
        self.data.step()
    }

    /// Every key of sections 2 to 4, in the order of their octets.
    pub fn coded_keys(&self) -> Vec<CodedKey> {
        (self.grid.iter().flat_map(Grid::coded_keys))
            .chain(self.bitmap.iter().flat_map(Bitmap::coded_keys))
            .chain(self.data.coded_keys())
            .collect()
    }

    /// The number of points, missing ones included. Where section 2 does not say, the bitmap or
    /// the data do.
    pub fn number_of_points(&self) -> Result<u64, Error> {
        let outline = self.outline();
        let known = outline.grid_points().map(|points| points.count);
        known.or_else(|| outline.points_coded()).ok_or_else(|| {
            let detail = "the number of points needs a known grid, a bitmap or packed values";
            Error::new(2, ErrorKind::NotRead, detail)
        })
    }

    /// Counts the points and values, and fails if section 3 or 4 has too few bits for them.
    pub fn counts(&self) -> Result<Counts, Error> {
        self.outline().counts()
    }

    /// The values in coded order, with `None` for a missing point.
    pub fn values(&self) -> Result<Vec<Option<f64>>, Error> {
        Ok(self.list_values()?.values().collect())
    }

    /// The same, to be taken one at a time. Only second-order and spectral packing are unpacked whole.
    pub fn list_values(&self) -> Result<Listing<'a>, Error> {
        let values = self.unpack()?;
        Listing::new(values, None, self.within_limit(self.number_of_points()?)?)
    }

    /// Where the points are, in coded order.
    pub fn places(&self) -> Result<Vec<Place>, Error> {
        let places = self.locate()?;
        let points = self.within_limit(self.number_of_points()?)?;
        Ok((0..points).map(|point| places.at(point.into())).collect())
    }

    /// The places with their values, in coded order.
    pub fn points(&self) -> Result<Vec<Point>, Error> {
        Ok(self.list_points()?.points().into_iter().flatten().collect())
    }

    /// The same, to be taken one at a time.
    pub fn list_points(&self) -> Result<Listing<'a>, Error> {
        self.counts()?;
        let points = self.within_limit(self.number_of_points()?)?;
        Listing::new(self.unpack()?, Some(self.locate()?), points)
    }

    /// At most `size` of the points, evenly spread from the first to the last.
    pub fn sample(&self, size: u32) -> Result<Vec<Point>, Error> {
        let (mut values, places) = (self.unpack()?, self.locate()?);
        let points = self.number_of_points()?;
        let size = points.min(size.into());
        let mut sample = Vec::with_capacity(size as usize);
        for index in 0..size {
            let point = index * (points - 1) / (size - 1).max(1);
            let place = places.at(point);
            sample.push((place.latitude, place.longitude, values.at(point)?));
        }
        Ok(sample)
    }

    /// The mean of the values that are present, if any is. Only second-order and spectral packing
    /// need a list for it.
    pub fn average(&self) -> Result<Option<f64>, Error> {
        let values = self.unpack()?;
        values.unpacked.average(values.count)
    }

    /// The least and the greatest of the values that are present, if any is.
    pub fn extremes(&self) -> Result<Option<[f64; 2]>, Error> {
        let values = self.unpack()?;
        values.unpacked.extremes(values.count)
    }

    /// The value of a constant field whose points only a centre's catalogue can count.
    pub fn uncounted_constant(&self) -> Option<f64> {
        let is_uncounted = self.bitmap.is_none() && self.number_of_points().is_err();
        if !is_uncounted || self.data.packing != Packing::Simple {
            return None;
        }
        let one = Demand {
            values: 1,
            grid: None,
            bitmap: None,
        };
        self.data.unpack(&one).ok()?.average(1).ok()?
    }

    pub(crate) fn within_limit(&self, points: u64) -> Result<u32, Error> {
        let allowed = u32::try_from(points).ok();
        (allowed.filter(|_| points <= self.most_points)).ok_or_else(|| {
            let most = self.most_points;
            let detail = format!("a list can have at most {most} points, found {points}");
            Error::new(2, ErrorKind::TooManyPoints, detail)
        })
    }

    pub(crate) fn outline(&self) -> Outline<'a> {
        Outline {
            catalogue_number: self.catalogue_number,
            grid: self.grid.as_ref().map(|grid| grid.section),
            bitmap: self.bitmap,
            data: self.data.clone(),
        }
    }

    pub(crate) fn unpack(&self) -> Result<Values<'a>, Error> {
        let outline = self.outline();
        let grid = outline.grid_points();
        let counts = outline.count(grid.as_ref())?;
        let mut values = Values {
            unpacked: Unpacked::List(Vec::new()),
            count: 0,
            bitmap: Some(Cow::Borrowed(&[])),
            counted: (0, 0),
        };
        if counts.values == Some(0) {
            return Ok(values);
        }
        self.data.ensure_readable()?;
        self.number_of_points()?;
        let count = (counts.values).ok_or_else(|| Error::not_read(3, "catalogued bitmaps"))?;
        let demand = outline.demand(count, grid.as_ref());
        if self.data.needs_list() {
            self.within_limit(demand.values)?;
        }
        values.unpacked = self.data.unpack(&demand)?;
        values.count = demand.values;
        values.bitmap = (self.data.reordered_bitmap(&demand).map(Cow::Owned))
            .or(self.bitmap.map(|bitmap| bitmap.bits().0.into()));
        Ok(values)
    }

    pub(crate) fn locate(&self) -> Result<Places, Error> {
        match (&self.grid, self.catalogue_number) {
            (Some(grid), _) => grid.places(|| self.outline().points_coded()),
            (None, Some(number)) => Err(Error::not_read(
                2,
                format_args!("the places of catalogued grid {number}"),
            )),
            (None, None) => {
                let detail = "places need this section or a catalogued grid, found neither";
                Err(Error::new(2, ErrorKind::Impossible, detail))
            }
        }
    }
}
