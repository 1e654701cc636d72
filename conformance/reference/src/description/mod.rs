//! A whole message as plain data, which can be read from octets, changed and built.
//!
//! ```
//! use grib1_reference::description::Description;
//!
//! let description = Description::default().with("Ni", 5)?.with("binaryScaleFactor", -3)?;
//! assert_eq!(description.data.numbers.len(), 10);
//! assert_eq!(description.get("longitudeOfLastGridPoint"), Some(14_000));
//! assert_eq!(Description::read(&description.build()?)?, description);
//! # Ok::<(), grib1_reference::Error>(())
//! ```
//!
//! Numbers are as coded, so angles are in millidegrees. Lengths, flags for sections 2 and 3, and
//! counts of unused bits are worked out by [`Description::build`]. It does not hold the sections
//! against each other, so the public fields can also describe a damaged message.
//! [`Description::with`] changes a key and keeps the message consistent.

mod build;
mod geometry;
mod grid;
mod keys;
mod read;
mod values;

use grib1_local::Header;

pub use build::{SectionOctets, pack, plain_message};
pub use grid::{GridSection, MISSING};
pub(crate) use values::scattered;

use crate::error::{Error, ErrorKind};

/// One message.
///
/// The default is NCEP's temperature at 500 hPa on 15 March 2020 at noon, on the
/// [small](GridSection::small) latitude-longitude grid, in simple packing of 8 bits.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Description {
    /// Octets 4-28 of section 1. The builder sets the two flags for sections 2 and 3.
    pub header: Header,
    /// Section 1 from octet 29 on. [`set_section1`](Self::set_section1) takes it from the codec.
    pub local: Vec<u8>,
    /// Section 2.
    pub grid: Option<GridSection>,
    /// Section 3.
    pub bitmap: Option<BitmapSection>,
    /// Section 4.
    pub data: DataSection,
    /// Octets between section 4 and `7777`.
    pub gap: Vec<u8>,
    /// How the message's length is coded.
    pub length_form: LengthForm,
    /// Where the message differs from what the builder would write.
    pub quirks: Vec<Quirk>,
}

/// Section 3.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct BitmapSection {
    /// The number of a bitmap in the centre's catalogue, or 0 if the bits follow.
    pub catalogue_number: u16,
    /// For each point, whether it has a value.
    pub present: Vec<bool>,
    /// What follows the bits.
    pub padding: Padding,
}

/// Section 4. The decimal scale is in the [header](Description::header).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct DataSection {
    /// How the values are packed.
    pub packing: Packed,
    /// Whether octet 4 says that the values were integers. IEEE packing always does.
    pub integers: bool,
    /// E.
    pub binary_scale: i32,
    /// R. The builder writes the greatest IBM real that is not above it.
    pub reference: f64,
    /// The bits of each number.
    pub width: u8,
    /// A coded number for each point that has a value. There are none if the width is 0.
    pub numbers: Vec<u64>,
    /// What follows the numbers.
    pub padding: Padding,
}

/// What the numbers of section 4 are.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Packed {
    /// Each is the X of (R + X × 2^E) / 10^D.
    #[default]
    Simple,
    /// Each is the bits of an IEEE real, and the width is 32 or 64.
    Ieee,
    /// Spherical harmonics in simple packing. The first value has no number.
    SpectralSimple {
        /// The first value, which is coded as an IBM real.
        mean: f64,
    },
    /// Any other packing. It has no numbers, so its points cannot be changed.
    Opaque {
        /// Octet 4, with its count of unused bits.
        flags: u8,
        /// The section from octet 12 on.
        octets: Vec<u8>,
    },
}

/// The zeros that end a section.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Padding {
    /// One octet if the length would be odd without it, as WMO asks.
    #[default]
    Even,
    /// So many octets, whatever length that gives.
    Octets(usize),
}

/// The ways of coding a message's length.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LengthForm {
    /// In octets where that can be read back, and otherwise scaled.
    #[default]
    Usual,
    /// In ECMWF's units of 120 octets.
    Scaled,
    /// The same as GRIBEX writes it, which counts `7777` in before it rounds up.
    ScaledAsGribex,
}

/// Octets that the builder would write otherwise, such as a negative zero, an unnormalised real,
/// a wrong count of unused bits or padding that is not zero.
///
/// A quirk lapses when the builder no longer writes `usual` there, so it never spoils a changed key.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Quirk {
    /// The section, from 1 to 4.
    pub section: u8,
    /// The first octet, counted from 1 in that section.
    pub octet: usize,
    /// The key that has these octets, if one does.
    pub key: Option<&'static str>,
    /// What the builder would write.
    pub usual: Vec<u8>,
    /// What the message has.
    pub found: Vec<u8>,
    /// The section's length. A quirk outside the keys also lapses when this changes.
    pub section_length: usize,
}

impl Default for Description {
    fn default() -> Self {
        let mut header = Header::default();
        (header.table_version, header.centre, header.process) = (2, 7, 96);
        (header.parameter, header.level_type, header.level) = (11, 100, 500);
        (header.year_of_century, header.month) = (20, 3);
        (header.day, header.hour) = (15, 12);
        Self {
            header,
            local: Vec::new(),
            grid: GridSection::small(0),
            bitmap: None,
            data: DataSection::example(6),
            gap: Vec::new(),
            length_form: LengthForm::Usual,
            quirks: Vec::new(),
        }
    }
}

/// The error for what cannot be built or changed.
fn impossible(section: u8, detail: impl ToString) -> Error {
    Error::new(section, ErrorKind::Impossible, detail.to_string())
}
