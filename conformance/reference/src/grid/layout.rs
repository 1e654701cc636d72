//! Code table 6: which fields each type of grid has.

use super::scanning::SCANNING;
use super::{Gaussian, Lambert, LatLon, Mercator, Polar, Shape, Truncation};
use super::{area, gaussian, lambert, latlon, mercator, plane, polar, rotated, spectral};
use crate::slot::{Slot, real, signed, unsigned};

/// The fields of one type of grid.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    base: Base,
    pub rotated: bool,
    stretched: bool,
    last_octet: u8,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Base {
    LatLon,
    Gaussian,
    Mercator,
    Lambert,
    /// Albers' projection and the oblique Lambert.
    CodedLikeLambert,
    Polar,
    Spectral,
    SpaceView,
    Unknown,
}

const SPACE_VIEW: [Slot; 7] = [
    plane::NX,
    plane::NY,
    signed("latitudeOfSubSatellitePoint", 11, 13),
    signed("longitudeOfSubSatellitePoint", 14, 16),
    area::FLAGS,
    SCANNING,
    unsigned("orientationOfTheGrid", 29, 31),
];
const STRETCHING: [Slot; 3] = stretching_after(32);
const STRETCHING_AFTER_ROTATION: [Slot; 3] = stretching_after(42);

const fn stretching_after(octet: usize) -> [Slot; 3] {
    [
        signed("latitudeOfStretchingPole", octet + 1, octet + 3),
        signed("longitudeOfStretchingPole", octet + 4, octet + 6),
        real("stretchingFactor", octet + 7, octet + 10),
    ]
}

impl Layout {
    #[inline]
    pub fn of(type_number: u8) -> Self {
        static ALL: [Layout; 256] = {
            let mut all = [Layout::new(0); 256];
            let mut type_number = 0;
            while type_number < all.len() {
                all[type_number] = Layout::new(type_number as u8);
                type_number += 1;
            }
            all
        };
        ALL[usize::from(type_number)]
    }

    const fn new(type_number: u8) -> Self {
        let base = match type_number {
            0 | 10 | 20 | 30 => Base::LatLon,
            4 | 14 | 24 | 34 => Base::Gaussian,
            1 => Base::Mercator,
            3 => Base::Lambert,
            8 | 13 => Base::CodedLikeLambert,
            5 => Base::Polar,
            50 | 60 | 70 | 80 => Base::Spectral,
            90 => Base::SpaceView,
            _ => Base::Unknown,
        };
        let mut layout = Self {
            base,
            last_octet: 0,
            rotated: matches!(type_number, 10 | 14 | 60 | 30 | 34 | 80),
            stretched: matches!(type_number, 20 | 24 | 70 | 30 | 34 | 80),
        };
        if let [_, _, [.., last]] | [_, [.., last], _] | [[.., last], _, _] = layout.parts() {
            layout.last_octet = last.last_octet() as u8;
        }
        layout
    }

    pub fn name(self) -> &'static str {
        match self.base {
            _ if self.stretched => "a stretched grid",
            _ if self.rotated => "a rotated grid",
            Base::LatLon => "a latitude-longitude grid",
            Base::Gaussian => "a Gaussian grid",
            Base::Mercator => "a Mercator grid",
            Base::Lambert | Base::CodedLikeLambert => "a conic grid",
            Base::Polar => "a polar stereographic grid",
            Base::Spectral => "a spectral truncation",
            Base::SpaceView => "a space view",
            Base::Unknown => "a grid",
        }
    }

    pub fn is_known(self) -> bool {
        self.base != Base::Unknown
    }

    pub fn is_spectral(self) -> bool {
        self.base == Base::Spectral
    }

    pub fn is_gaussian(self) -> bool {
        self.base == Base::Gaussian
    }

    pub fn has_area(self) -> bool {
        matches!(self.base, Base::LatLon | Base::Gaussian)
    }

    pub fn has_places(self) -> bool {
        !self.stretched && self.base != Base::CodedLikeLambert
    }

    #[inline]
    pub fn shape(self, section: &[u8]) -> Shape {
        match self.base {
            Base::LatLon => Shape::LatLon(LatLon::parse(section)),
            Base::Gaussian => Shape::Gaussian(Gaussian::parse(section)),
            Base::Mercator => Shape::Mercator(Mercator::parse(section)),
            Base::Lambert | Base::CodedLikeLambert => Shape::Lambert(Lambert::parse(section)),
            Base::Polar => Shape::Polar(Polar::parse(section)),
            Base::Spectral => Shape::Spectral(Truncation::parse(section)),
            Base::SpaceView => Shape::SpaceView {
                nx: plane::NX.unsigned(section) as u16,
                ny: plane::NY.unsigned(section) as u16,
            },
            Base::Unknown => Shape::Unknown,
        }
    }

    /// The fields from octet 7 on.
    pub fn slots(self) -> impl DoubleEndedIterator<Item = &'static Slot> {
        self.parts().into_iter().flatten()
    }

    const fn parts(self) -> [&'static [Slot]; 3] {
        let base: &[Slot] = match self.base {
            Base::LatLon => &latlon::SLOTS,
            Base::Gaussian => &gaussian::SLOTS,
            Base::Mercator => &mercator::SLOTS,
            Base::Lambert | Base::CodedLikeLambert => &lambert::SLOTS,
            Base::Polar => &polar::SLOTS,
            Base::Spectral => &spectral::SLOTS,
            Base::SpaceView => &SPACE_VIEW,
            Base::Unknown => &[],
        };
        let rotation: &[Slot] = if self.rotated { &rotated::SLOTS } else { &[] };
        let stretching: &[Slot] = match (self.stretched, self.rotated) {
            (true, true) => &STRETCHING_AFTER_ROTATION,
            (true, false) => &STRETCHING,
            (false, _) => &[],
        };
        [base, rotation, stretching]
    }

    /// Where the last field ends. A section may leave out the reserved octets after it.
    #[inline]
    pub fn last_octet(self) -> usize {
        self.last_octet.into()
    }

    /// Where the reserved octets end.
    #[inline]
    pub fn full_length(self) -> usize {
        let base = match self.base {
            Base::Mercator | Base::Lambert | Base::CodedLikeLambert => 42,
            Base::SpaceView => 38,
            _ => 32,
        };
        base.max(self.last_octet())
    }
}

pub(super) fn all_slots() -> impl Iterator<Item = &'static Slot> {
    (0..=u8::MAX).flat_map(|type_number| Layout::of(type_number).slots())
}
