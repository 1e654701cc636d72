//! Section 2: how many points there are, and where.

mod area;
mod earth;
pub mod gaussian;
mod lambert;
mod latlon;
mod layout;
mod lists;
mod mercator;
mod places;
mod plane;
mod polar;
mod reduced;
mod rotated;
mod scanning;
mod section;
mod spectral;

pub use area::{Area, Corner};
pub use gaussian::Gaussian;
pub use lambert::Lambert;
pub use latlon::LatLon;
pub use mercator::Mercator;
pub use places::Place;
pub(super) use places::Places;
pub use plane::Plane;
pub use polar::Polar;
pub use rotated::Rotation;
pub use scanning::Scanning;
pub use section::GridSection;
pub use spectral::Truncation;

use super::error::Error;
use super::slot::{CodedKey, Slot, unsigned};
pub(crate) use area::CIRCLE;
pub(crate) use layout::Layout;
use reduced::Reduced;

/// Octet 7 of section 1, where only section 2 describes the grid.
pub(super) const NOT_CATALOGUED: u8 = 255;

const TYPE: Slot = unsigned("dataRepresentationType", 6, 6);
const COMMON: [Slot; 3] = [lists::VERTICAL_COUNT, lists::LOCATION, TYPE];

/// Section 2.
#[derive(Clone, Debug)]
pub struct Grid<'a> {
    /// The type of grid, in code table 6.
    pub type_number: u8,
    /// What the fixed part says.
    pub shape: Shape,
    /// Where the poles were moved to, in a rotated grid.
    pub rotation: Option<Rotation>,
    pub(super) section: GridSection<'a>,
}

/// The fixed part of section 2. Rotated and stretched grids have the shape that they started from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    /// Evenly spaced parallels.
    LatLon(LatLon),
    /// The parallels of Gaussian quadrature.
    Gaussian(Gaussian),
    /// Mercator's projection.
    Mercator(Mercator),
    /// Lambert's conformal cone; also the oblique one and Albers', which are coded alike.
    Lambert(Lambert),
    /// The polar stereographic projection.
    Polar(Polar),
    /// Coefficients of spherical harmonics.
    Spectral(Truncation),
    /// A satellite's view.
    SpaceView {
        /// Points in a row.
        nx: u16,
        /// Points in a column.
        ny: u16,
    },
    /// A type whose layout we do not know.
    Unknown,
}

/// A grid's points, counted in the way that suits its data.
#[derive(Clone, Copy, Debug)]
pub(super) struct Points<'a> {
    pub count: u64,
    pub arrangement: Arrangement<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Arrangement<'a> {
    /// Lines of one length: rows, or columns if the scanning mode says so.
    Regular {
        lines: u16,
        length: u16,
    },
    Reduced(Reduced<'a>),
    Spectral(Truncation),
}

impl<'a> From<GridSection<'a>> for Grid<'a> {
    fn from(section: GridSection<'a>) -> Self {
        let (octets, layout) = (section.octets(), section.layout());
        Self {
            type_number: TYPE.octet(octets),
            shape: layout.shape(octets),
            rotation: layout.rotated.then(|| Rotation::parse(octets)),
            section,
        }
    }
}

impl<'a> Grid<'a> {
    /// Reads the whole of section 2, given with its length octets.
    pub fn parse(section: &'a [u8]) -> Result<Self, Error> {
        GridSection::parse(section).map(Self::from)
    }

    /// The list of row lengths as coded, which is empty unless the grid is reduced.
    pub fn row_lengths(&self) -> impl ExactSizeIterator<Item = u16> + use<'a> {
        self.section.lists().rows.lengths()
    }

    pub(super) fn points(&self, coded: impl FnOnce() -> Option<u64>) -> Option<Points<'a>> {
        self.section.points(coded)
    }

    pub(super) fn places(&self, coded: impl FnOnce() -> Option<u64>) -> Result<Places, Error> {
        let unknown = || {
            let number = self.type_number;
            Error::not_read(2, format_args!("the places of grid type {number}"))
        };
        if !self.section.layout().has_places() {
            return Err(unknown());
        }
        let on_parallels =
            |area: Area, latitudes| match self.points(coded).map(|points| points.arrangement) {
                Some(Arrangement::Reduced(reduced)) => reduced.places(latitudes),
                _ => Ok(area.places(latitudes)),
            };
        let places = match self.shape {
            Shape::LatLon(grid) => on_parallels(grid.area, grid.latitudes()?),
            Shape::Gaussian(grid) => on_parallels(grid.area, grid.latitudes()?),
            Shape::Mercator(grid) => grid.places(),
            Shape::Lambert(grid) => grid.places(),
            Shape::Polar(grid) => grid.places(),
            Shape::Spectral(_) | Shape::SpaceView { .. } | Shape::Unknown => Err(unknown()),
        }?;
        match self.rotation {
            Some(rotation) => rotation.applied_to(places),
            None => Ok(places),
        }
    }

    pub(super) fn coded_keys(&self) -> impl Iterator<Item = CodedKey> {
        (COMMON.iter().chain(self.section.layout().slots()))
            .map(|slot| slot.key(2, self.section.octets()))
            .chain(self.section.lists().coded_keys())
    }
}

impl Shape {
    /// The counts and corners of a grid of parallels and meridians.
    pub fn area(&self) -> Option<&Area> {
        match self {
            Self::LatLon(LatLon { area, .. }) | Self::Gaussian(Gaussian { area, .. }) => Some(area),
            _ => None,
        }
    }
}

impl Points<'_> {
    /// The number of points in each row, or in each column if they are coded by column.
    pub fn lines(&self) -> Box<dyn Iterator<Item = u64> + '_> {
        match &self.arrangement {
            &Arrangement::Regular { lines, length } => {
                Box::new(std::iter::repeat_n(length.into(), lines.into()))
            }
            Arrangement::Reduced(reduced) => Box::new(reduced.lengths()),
            Arrangement::Spectral(_) => Box::new(std::iter::once(self.count)),
        }
    }
}

pub(super) fn slots() -> impl Iterator<Item = &'static Slot> {
    (COMMON.iter().chain(layout::all_slots())).chain(list_elements())
}

pub(super) fn list_elements() -> &'static [Slot] {
    &lists::ELEMENTS
}
