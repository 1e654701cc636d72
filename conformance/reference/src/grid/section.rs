//! What can be told of section 2 without reading its shape: that it is whole, and how many points it has.

use super::area::{Area, NI, NJ};
use super::layout::Layout;
use super::lists::Lists;
use super::plane::{NX, NY};
use super::reduced::Reduced;
use super::{Arrangement, Points, Scanning, TYPE, Truncation};
use crate::error::{Error, need_octets};

/// A section 2 that has room for its fields and its lists.
#[derive(Clone, Copy, Debug)]
pub struct GridSection<'a>(&'a [u8]);

impl<'a> GridSection<'a> {
    #[inline]
    pub(crate) fn parse(octets: &'a [u8]) -> Result<Self, Error> {
        need_octets(2, || "a grid", TYPE.last_octet(), octets.len())?;
        let layout = Self(octets).layout();
        need_octets(2, || layout.name(), layout.last_octet(), octets.len())?;
        Lists::parse(octets, layout)?;
        Ok(Self(octets))
    }

    /// The whole section, with its length octets.
    pub fn octets(self) -> &'a [u8] {
        self.0
    }

    /// Whether it describes spherical harmonics and not grid points. `None` for an unknown type.
    #[inline]
    pub fn is_spectral(self) -> Option<bool> {
        let layout = self.layout();
        layout.is_known().then_some(layout.is_spectral())
    }

    #[inline]
    pub(super) fn layout(self) -> Layout {
        Layout::of(TYPE.octet(self.0))
    }

    pub(super) fn lists(self) -> Lists<'a> {
        // The same call has succeeded before.
        Lists::parse(self.0, self.layout()).unwrap_or_default()
    }

    /// `None` if the type does not say. `coded` gives the number of points in sections 3 and 4,
    /// and is only asked where a reduced grid can be counted in more than one way.
    #[inline]
    pub(crate) fn points(self, coded: impl FnOnce() -> Option<u64>) -> Option<Points<'a>> {
        let (octets, layout) = (self.0, self.layout());
        let (ni, nj) = if layout.has_area() {
            match (NI.unless_missing(octets), NJ.unless_missing(octets)) {
                (Some(ni), Some(nj)) => (ni, nj),
                _ => return Some(self.reduced_points(coded)),
            }
        } else if layout.is_spectral() {
            let truncation = Truncation::parse(octets);
            return Some(Points {
                count: truncation.count(),
                arrangement: Arrangement::Spectral(truncation),
            });
        } else if layout.is_known() {
            (NX.unsigned(octets) as u16, NY.unsigned(octets) as u16)
        } else {
            return None;
        };
        let (lines, length) = match Scanning::parse(octets).by_column() {
            true => (ni, nj),
            false => (nj, ni),
        };
        Some(Points {
            count: u64::from(ni) * u64::from(nj),
            arrangement: Arrangement::Regular { lines, length },
        })
    }

    fn reduced_points(self, coded: impl FnOnce() -> Option<u64>) -> Points<'a> {
        let (area, is_gaussian) = (Area::parse(self.0), self.layout().is_gaussian());
        let reduced = Reduced::new(area, self.lists().rows, is_gaussian, coded);
        Points {
            count: reduced.count(),
            arrangement: Arrangement::Reduced(reduced),
        }
    }
}
