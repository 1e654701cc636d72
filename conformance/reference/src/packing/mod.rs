//! Section 4: how the values are packed.

mod ieee;
mod scale;
mod second_order;
mod simple;
mod spectral;
mod unpacked;

pub use second_order::SecondOrder;
pub(super) use unpacked::Unpacked;

use super::bits::{Bits, WIDEST};
use super::counts::Room;
use super::error::{Error, ErrorKind, need_octets};
use super::grid::Points;
use super::slot::{CodedKey, Slot, real, signed, unsigned};
use scale::Scale;

/// The octets at the start of section 4 that hold the fixed part of any packing.
pub const DATA_HEAD: usize = 26;

const FLAGS: Slot = unsigned("dataFlag", 4, 4);
pub(crate) const BINARY_SCALE: Slot = signed("binaryScaleFactor", 5, 6);
pub(crate) const REFERENCE: Slot = real("referenceValue", 7, 10);
const WIDTH: Slot = unsigned("bitsPerValue", 11, 11);
const COMMON: [Slot; 3] = [FLAGS, BINARY_SCALE, REFERENCE];

pub(crate) const SPECTRAL: u8 = 0x80;
const COMPLEX: u8 = 0x40;
pub(crate) const INTEGERS: u8 = 0x20;
pub(crate) const MORE_FLAGS: u8 = 0x10;
pub(crate) const UNUSED_BITS: u8 = 0x0f;

/// The fixed part of section 4.
#[derive(Clone, Debug)]
pub struct Data<'a> {
    /// How the values are packed.
    pub packing: Packing,
    /// Octet 11: the bits of each packed value, or of each first-order value.
    pub width: u8,
    /// The section, or only its front.
    octets: &'a [u8],
    length: usize,
    decimal_scale: i32,
}

/// The ways of packing values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Packing {
    /// Each value in the same number of bits, which is 0 in a constant field.
    Simple,
    /// ECMWF's IEEE reals of this many bits.
    Ieee(u8),
    /// Groups of values, each with its own least value.
    SecondOrder(SecondOrder),
    /// Spherical harmonics, all but the first in simple packing.
    SpectralSimple,
    /// Spherical harmonics, the long waves as reals and the others scaled and packed.
    SpectralComplex,
    /// ECMWF's mark of a field without values: all ones in E and R.
    AllMissing,
    /// Something that is neither unpacked nor counted, named in the plural.
    NotRead(&'static str),
}

/// What the grid and the bitmap ask of section 4.
#[derive(Clone, Copy, Debug)]
pub(super) struct Demand<'a> {
    pub values: u64,
    pub grid: Option<&'a Points<'a>>,
    pub bitmap: Option<Bits<'a>>,
}

/// How much of a section 4 of `length` octets is needed for everything but its values, given its
/// first [`DATA_HEAD`] octets. Only second-order packing needs more than those.
#[inline]
pub fn front_length(head: &[u8], length: usize) -> usize {
    let needed = match Packing::parse(head) {
        Packing::SecondOrder(form) => form.front_length(head),
        _ => 0,
    };
    needed.max(DATA_HEAD as u64).min(length as u64) as usize
}

impl Packing {
    #[inline]
    pub(super) fn parse(head: &[u8]) -> Self {
        if BINARY_SCALE.unsigned(head) == 0xffff && REFERENCE.unsigned(head) == u32::MAX {
            return Self::AllMissing;
        }
        let has = |flag| FLAGS.octet(head) & flag != 0;
        match (has(SPECTRAL), has(COMPLEX), has(MORE_FLAGS)) {
            (false, false, false) => Self::Simple,
            (false, false, true) if has(INTEGERS) => ieee::packing(head),
            (false, false, true) => Self::NotRead("matrices of values"),
            (false, true, _) => SecondOrder::packing(head),
            (true, false, false) => Self::SpectralSimple,
            (true, true, false) => Self::SpectralComplex,
            (true, _, true) => Self::NotRead("spherical harmonics with additional flags"),
        }
    }

    /// Fails unless a section of this length has room for the fixed part.
    #[inline]
    pub(super) fn need_fixed_part(self, length: usize) -> Result<(), Error> {
        need_octets(4, || self.layout().0, self.fixed_octets(), length)
    }

    /// Its name, and its fields from octet 11 on.
    #[inline]
    fn layout(self) -> (&'static str, &'static [Slot]) {
        match self {
            Self::Simple => ("simple packing", &[WIDTH]),
            Self::Ieee(_) => ("IEEE packing", &ieee::SLOTS),
            Self::SecondOrder(form) => ("second-order packing", form.slots()),
            Self::SpectralSimple => ("simple spectral packing", &spectral::SIMPLE_SLOTS),
            Self::SpectralComplex => ("complex spectral packing", &spectral::COMPLEX_SLOTS),
            Self::AllMissing | Self::NotRead(_) => ("any packing", &[WIDTH]),
        }
    }

    #[inline]
    fn fixed_octets(self) -> usize {
        self.layout().1.last().map_or(0, |slot| slot.last_octet())
    }
}

impl<'a> Data<'a> {
    #[inline]
    pub(super) fn new(
        packing: Packing,
        octets: &'a [u8],
        length: usize,
        decimal_scale: i32,
    ) -> Self {
        Self {
            packing,
            width: WIDTH.octet(octets),
            octets,
            length,
            decimal_scale,
        }
    }

    /// D, from octets 27-28 of section 1.
    pub fn decimal_scale(&self) -> i32 {
        self.decimal_scale
    }

    /// Whether octet 4 says that the values are coefficients of spherical harmonics.
    #[inline]
    pub fn is_spectral(&self) -> bool {
        FLAGS.octet(self.octets) & SPECTRAL != 0
    }

    /// Whether the field is a constant that its decimal scale changes.
    #[inline]
    pub fn is_scaled_constant(&self) -> bool {
        (self.packing, self.width) == (Packing::Simple, 0)
            && self.decimal_scale != 0
            && REFERENCE.real(self.octets) != 0.0
    }

    pub(crate) fn step(&self) -> f64 {
        match self.packing {
            Packing::Ieee(_) | Packing::AllMissing => 0.0,
            _ => self.scale().step(),
        }
    }

    pub(super) fn coded_keys(&self) -> impl Iterator<Item = CodedKey> {
        (COMMON.iter().chain(self.packing.layout().1)).map(|slot| slot.key(4, self.octets))
    }

    /// The number of values that the section was written for, if it shows that by itself.
    pub(super) fn capacity(&self) -> Option<u64> {
        let fit = |width: u8| self.bits_found().checked_div(width.into());
        match self.packing {
            Packing::Simple => fit(self.width),
            Packing::Ieee(width) => fit(width),
            Packing::SpectralSimple => Some(fit(self.width)? + 1),
            Packing::SecondOrder(form) => form.capacity(self),
            Packing::SpectralComplex | Packing::AllMissing | Packing::NotRead(_) => None,
        }
    }

    /// Fails if the section cannot hold what is demanded. `None` if that cannot be known.
    #[inline]
    pub(super) fn room(&self, demand: &Demand<'_>) -> Result<Option<Room>, Error> {
        let values = demand.values;
        let needed = match self.packing {
            Packing::Simple => Ok(values * u64::from(self.width)),
            Packing::Ieee(width) => Ok(values * u64::from(width)),
            Packing::SecondOrder(form) => form.bits_needed(self, demand),
            Packing::SpectralSimple => Ok(values.saturating_sub(1) * u64::from(self.width)),
            Packing::SpectralComplex => spectral::complex_bits_needed(self, demand),
            Packing::AllMissing | Packing::NotRead(_) => return Ok(None),
        };
        let (needed, found) = match needed {
            Ok(needed) => (needed, self.bits_found()),
            Err(error) if error.is_damage() => return Err(error),
            Err(_) => return Ok(None),
        };
        if found < needed {
            let packing = self.packing.layout().0;
            let detail = format!("{values} values in {packing} need {needed} bits, found {found}");
            return Err(Error::new(4, ErrorKind::DataTooShort, detail));
        }
        Ok(Some(Room { needed, found }))
    }

    pub(super) fn ensure_readable(&self) -> Result<(), Error> {
        match self.packing {
            Packing::NotRead(what) => Err(Error::not_read(4, what)),
            _ if self.octets.len() < self.length => Err(Error::not_read(
                4,
                "the values of a section that was skipped",
            )),
            Packing::Ieee(_) => Ok(()),
            _ => need_width(self.width.into()).map(drop),
        }
    }

    /// Whether the values can only be unpacked all at once.
    pub(super) fn needs_list(&self) -> bool {
        !matches!(self.packing, Packing::Simple | Packing::Ieee(_))
    }

    /// The values of a readable section that has [`room`](Self::room) for them.
    pub(super) fn unpack(&self, demand: &Demand<'_>) -> Result<Unpacked<'a>, Error> {
        Ok(match self.packing {
            Packing::Simple => {
                Unpacked::Simple(self.simple_from(self.packing.fixed_octets() as u64))
            }
            Packing::Ieee(width) => Unpacked::Ieee(ieee::Reals::new(self.payload(), width)),
            Packing::SecondOrder(form) => Unpacked::List(form.unpack(self, demand)?),
            Packing::SpectralSimple => Unpacked::List(spectral::unpack_simple(self, demand)),
            Packing::SpectralComplex => Unpacked::List(spectral::unpack_complex(self, demand)?),
            Packing::AllMissing | Packing::NotRead(_) => Unpacked::List(Vec::new()),
        })
    }

    /// The bitmap in the grid's order, if it was coded in another.
    pub(super) fn reordered_bitmap(&self, demand: &Demand<'_>) -> Option<Vec<u8>> {
        match self.packing {
            Packing::SecondOrder(form) => form.reordered_bitmap(self, demand),
            _ => None,
        }
    }

    fn scale(&self) -> Scale {
        let (reference, binary) = (
            REFERENCE.real(self.octets),
            BINARY_SCALE.signed(self.octets),
        );
        Scale::new(reference, binary, self.decimal_scale)
    }

    /// Values in simple packing, after `start` octets of the section.
    fn simple_from(&self, start: u64) -> simple::Simple<'a> {
        simple::Simple {
            bits: Bits::starting_at(self.octets, start),
            width: self.width,
            scale: self.scale(),
        }
    }

    fn payload(&self) -> Bits<'a> {
        Bits::starting_at(self.octets, self.packing.fixed_octets() as u64)
    }

    /// The bits after the fixed part that can hold values.
    #[inline]
    fn bits_found(&self) -> u64 {
        let all = 8 * self.length.saturating_sub(self.packing.fixed_octets()) as u64;
        match self.packing {
            Packing::Simple | Packing::SpectralSimple => {
                all.saturating_sub((FLAGS.octet(self.octets) & UNUSED_BITS).into())
            }
            // No library reads the count in these, and ecCodes may leave an earlier packing's.
            _ => all,
        }
    }
}

fn need_width(width: u64) -> Result<u8, Error> {
    (u8::try_from(width).ok().filter(|&width| width <= WIDEST))
        .ok_or_else(|| Error::not_read(4, format_args!("numbers of {width} bits")))
}

pub(super) fn all_slots() -> impl Iterator<Item = &'static Slot> {
    (COMMON
        .iter()
        .chain(&ieee::SLOTS)
        .chain(&second_order::SLOTS))
    .chain(&spectral::SIMPLE_SLOTS)
    .chain(&spectral::COMPLEX_SLOTS)
}
