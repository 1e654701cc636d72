//! As much of a message as it takes to count its points and values, and to tell whether it is damaged.

use crate::bitmap::Bitmap;
use crate::counts::{Counts, Room};
use crate::error::{Error, ErrorKind, need_octets};
use crate::field::{DECIMAL_SCALE, Sections};
use crate::grid::{GridSection, NOT_CATALOGUED, Points};
use crate::packing::{Data, Demand, Packing};
use crate::slot::{Slot, unsigned};

const CATALOGUE_NUMBER: Slot = unsigned("gridDefinition", 7, 7);

/// A [`Field`](crate::Field) without its time and the shape of its grid, which cannot make it
/// damaged. A field is read and counted through its outline.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outline<'a> {
    /// The grid's number in its centre's catalogue, unless octet 7 of section 1 is 255.
    pub catalogue_number: Option<u8>,
    /// Section 2.
    pub grid: Option<GridSection<'a>>,
    /// Section 3.
    pub bitmap: Option<Bitmap<'a>>,
    /// Section 4.
    pub data: Data<'a>,
}

impl<'a> Outline<'a> {
    /// Fails if a section is too short for its fixed part or its lists. It allocates nothing unless it fails.
    #[inline]
    pub fn from_sections(sections: Sections<'a>) -> Result<Self, Error> {
        let section1 = sections.section1;
        need_octets(
            1,
            || "the header",
            DECIMAL_SCALE.last_octet(),
            section1.len(),
        )?;
        let grid = sections.grid.map(GridSection::parse).transpose()?;
        let bitmap = sections.bitmap.map(Bitmap::parse).transpose()?;
        let packing = Packing::parse(sections.data);
        packing.need_fixed_part(sections.data.len())?;
        let decimal_scale = DECIMAL_SCALE.signed(section1);
        Ok(Self {
            catalogue_number: Some(CATALOGUE_NUMBER.octet(section1))
                .filter(|&number| number != NOT_CATALOGUED),
            grid,
            bitmap,
            data: Data::new(packing, sections.data, sections.data_length, decimal_scale),
        })
    }

    /// Counts the points and values, and fails if section 3 or 4 has too few bits for them.
    #[inline]
    pub fn counts(&self) -> Result<Counts, Error> {
        self.count(self.grid_points().as_ref())
    }

    #[inline]
    pub(crate) fn grid_points(&self) -> Option<Points<'a>> {
        self.grid?.points(|| self.points_coded())
    }

    /// The number of points that sections 3 and 4 were written for.
    pub(crate) fn points_coded(&self) -> Option<u64> {
        match self.bitmap {
            Some(bitmap) if bitmap.is_catalogued() => None,
            Some(bitmap) => Some(bitmap.length()),
            None => self.data.capacity(),
        }
    }

    #[inline]
    pub(crate) fn count(&self, grid: Option<&Points<'a>>) -> Result<Counts, Error> {
        let points = (grid.map(|grid| grid.count)).or_else(|| self.points_coded());
        let mut counts = Counts {
            points,
            ..Counts::default()
        };
        if self.data.packing == Packing::AllMissing {
            counts.values = Some(0);
            return Ok(counts);
        }
        let catalogued = self.bitmap.is_some_and(|bitmap| bitmap.is_catalogued());
        let (Some(points), false) = (points, catalogued) else {
            return Ok(counts);
        };
        let mut values = points;
        if let Some(bitmap) = self.bitmap {
            let (needed, found) = (points, bitmap.length());
            if found < needed {
                let detail =
                    format!("the bitmap needs a bit for each of {needed} points, found {found}");
                return Err(Error::new(3, ErrorKind::BitmapTooShort, detail));
            }
            counts.bitmap = Some(Room { needed, found });
            values = bitmap.bits().ones(0, points);
        }
        counts.values = Some(values);
        counts.data = self.data.room(&self.demand(values, grid))?;
        Ok(counts)
    }

    #[inline]
    pub(crate) fn demand<'d>(&'d self, values: u64, grid: Option<&'d Points<'a>>) -> Demand<'d> {
        Demand {
            values,
            grid,
            bitmap: self.bitmap.map(|bitmap| bitmap.bits()),
        }
    }
}
