//! The one builder: from a description to octets.

use grib1_local::message::{self, END_MARKER, assemble};
use grib1_local::{Local, Section1};

use super::{BitmapSection, DataSection, Description, GridSection, LengthForm, Packed, Padding};
use super::{Quirk, impossible};
use crate::error::Error;
use crate::field::Sections;
use crate::grid::NOT_CATALOGUED;
use crate::packing::{BINARY_SCALE, INTEGERS, MORE_FLAGS, SPECTRAL, UNUSED_BITS};
use crate::slot::{Slot, unsigned};
use crate::{bits, ibm};

const LENGTH: Slot = unsigned("the length", 1, 3);
const HAS_GRID: u8 = 0x80;
const HAS_BITMAP: u8 = 0x40;
const NO_LISTS: u8 = 255;
/// In section 0, the mark of a scaled length.
const SCALED_BIT: usize = 0x80_0000;
const SCALED_UNIT: usize = 120;

/// Sections 1 to 4, each with its length octets. One that the message lacks is empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SectionOctets(pub [Vec<u8>; 4]);

impl SectionOctets {
    /// The sections as the reader takes them.
    pub fn borrowed(&self) -> Sections<'_> {
        let [section1, grid, bitmap, data] = self.0.each_ref().map(Vec::as_slice);
        Sections {
            section1,
            grid: Some(grid).filter(|grid| !grid.is_empty()),
            bitmap: Some(bitmap).filter(|bitmap| !bitmap.is_empty()),
            data,
            data_length: data.len(),
        }
    }

    /// The message of these sections, which must declare their lengths and each other rightly.
    pub fn assemble(&self) -> Result<Vec<u8>, message::Error> {
        let parts = self.borrowed();
        assemble(parts.section1, parts.grid, parts.bitmap, parts.data)
    }
}

impl Description {
    /// The message. It fails if a number does not fit its octets.
    ///
    /// A message of 8 to 16 MB with a plain length cannot have a gap before its `7777`.
    pub fn build(&self) -> Result<Vec<u8>, Error> {
        let sections = self.sections()?;
        let mut message = sections.assemble().map_err(|why| impossible(0, why))?;
        if self.length_form == LengthForm::Usual && self.gap.is_empty() {
            return Ok(message);
        }
        let end = message.len() - END_MARKER.len();
        message.splice(end..end, self.gap.iter().copied());
        let units = match (self.length_form, self.gap.is_empty()) {
            (LengthForm::Usual, _) if message.len() < SCALED_BIT => None,
            (LengthForm::Scaled, true) => Some(end.div_ceil(SCALED_UNIT)),
            (LengthForm::ScaledAsGribex, true) => Some(message.len().div_ceil(SCALED_UNIT)),
            _ => {
                return Err(impossible(
                    0,
                    "a large message cannot have a gap before 7777",
                ));
            }
        };
        let length = units.map_or(message.len(), |units| SCALED_BIT + units);
        LENGTH.write(0, &mut message[4..], length as i64)?;
        if let Some(units) = units {
            let data = &mut message[end - sections.0[3].len()..];
            LENGTH.write(4, data, (units * SCALED_UNIT - end) as i64)?;
        }
        Ok(message)
    }

    /// The sections of the message.
    pub fn sections(&self) -> Result<SectionOctets, Error> {
        let grid = self.grid.as_ref().map(GridSection::octets).transpose()?;
        let bitmap = (self.bitmap.as_ref().map(BitmapSection::octets)).transpose()?;
        let (grid, bitmap) = (grid.unwrap_or_default(), bitmap.unwrap_or_default());
        let mut sections = [self.section1()?, grid, bitmap, self.data.octets()?];
        for quirk in &self.quirks {
            quirk.apply(&mut sections);
        }
        Ok(SectionOctets(sections))
    }

    /// Section 1 without its quirks, for the codec.
    pub fn section1(&self) -> Result<Vec<u8>, Error> {
        let mut header = self.header.clone();
        header.flags &= !(HAS_GRID | HAS_BITMAP);
        header.flags |= self.grid.as_ref().map_or(0, |_| HAS_GRID);
        header.flags |= self.bitmap.as_ref().map_or(0, |_| HAS_BITMAP);
        let encoded = Section1::new(header, Local::Absent).encode();
        let mut section = encoded.map_err(|why| impossible(1, why))?;
        section.extend(&self.local);
        with_length(1, section)
    }
}

impl Quirk {
    fn apply(&self, sections: &mut [Vec<u8>; 4]) -> Option<()> {
        let section = sections.get_mut(usize::from(self.section).checked_sub(1)?)?;
        let is_in_place = self.key.is_some() || section.len() == self.section_length;
        let from_first = section.get_mut(self.octet.checked_sub(1)?..)?;
        let octets = from_first.get_mut(..self.found.len())?;
        (is_in_place && *octets == self.usual).then(|| octets.copy_from_slice(&self.found))
    }
}

impl GridSection {
    pub(super) fn octets(&self) -> Result<Vec<u8>, Error> {
        let mut section = vec![0; self.keys_end()];
        for slot in self.slots() {
            match self.number(slot.name()) {
                Some(number) => slot.write(2, &mut section, number.into())?,
                None => section[slot.indices()].copy_from_slice(&real(2, self.angle)?),
            }
        }
        section.extend(&self.rest);
        let octet = |name, number: usize| {
            let too_large = |_| impossible(2, format!("{name} needs at most 255, found {number}"));
            u8::try_from(number).map_err(too_large)
        };
        section[3] = octet("NV", self.vertical.len())?;
        section[4] = match self.vertical.is_empty() && self.rows.is_empty() {
            true => NO_LISTS,
            false => octet("pvlLocation", section.len() + 1)?,
        };
        section[5] = self.type_number;
        for &coordinate in &self.vertical {
            section.extend(real(2, coordinate)?);
        }
        section.extend(self.rows.iter().flat_map(|length| length.to_be_bytes()));
        self.padding.add_to(&mut section);
        with_length(2, section)
    }
}

impl BitmapSection {
    fn octets(&self) -> Result<Vec<u8>, Error> {
        let mut section = vec![0; 4];
        section.extend(self.catalogue_number.to_be_bytes());
        section.extend(pack(self.present.iter().map(|&bit| (bit.into(), 1))));
        let padding = self.padding.add_to(&mut section);
        section[3] = unused_bits(self.present.len(), padding, u8::MAX);
        with_length(3, section)
    }
}

impl DataSection {
    fn octets(&self) -> Result<Vec<u8>, Error> {
        let width = self.width;
        let mut section = vec![0; 6];
        BINARY_SCALE.write(4, &mut section, self.binary_scale.into())?;
        section.extend(real(4, self.reference)?);
        section.push(width);
        let flags = match &self.packing {
            Packed::Simple => 0,
            Packed::Ieee if matches!(width, 32 | 64) => {
                section.push(width / 32);
                INTEGERS | MORE_FLAGS
            }
            Packed::Ieee => {
                let detail = format!("IEEE reals need 32 or 64 bits, found {width}");
                return Err(impossible(4, detail));
            }
            Packed::SpectralSimple { mean } => {
                section.extend(real(4, *mean)?);
                SPECTRAL
            }
            Packed::Opaque { flags, octets } => {
                section.extend(octets);
                *flags
            }
        };
        let is_too_wide = |number: &&u64| u64::BITS - number.leading_zeros() > width.into();
        if let Some(number) = self.numbers.iter().find(is_too_wide) {
            return Err(impossible(
                4,
                format!("{number} needs more than {width} bits"),
            ));
        }
        section.extend(pack(self.numbers.iter().map(|&number| (number, width))));
        let padding = self.padding.add_to(&mut section);
        section[3] = flags | if self.integers { INTEGERS } else { 0 };
        if !matches!(self.packing, Packed::Opaque { .. }) {
            section[3] |= unused_bits(
                self.numbers.len() * usize::from(width),
                padding,
                UNUSED_BITS,
            );
        }
        // A longer section is only possible in the scaled form, which has another number here.
        let length = section.len().min(0xff_ffff) as i64;
        LENGTH.write(4, &mut section, length).map(|()| section)
    }
}

impl Padding {
    /// Returns the number of octets added.
    fn add_to(self, section: &mut Vec<u8>) -> usize {
        let count = match self {
            Self::Even => section.len() % 2,
            Self::Octets(count) => count,
        };
        section.resize(section.len() + count, 0);
        count
    }
}

/// The bits after the last one used. Padding counts as far as the field can hold it.
fn unused_bits(used: usize, padding: usize, most: u8) -> u8 {
    let in_last_octet = used.next_multiple_of(8) - used;
    (in_last_octet + 8 * padding.min(usize::from(most) / 8)) as u8
}

fn with_length(number: u8, mut section: Vec<u8>) -> Result<Vec<u8>, Error> {
    let length = section.len() as i64;
    LENGTH.write(number, &mut section, length).map(|()| section)
}

fn real(section: u8, value: f64) -> Result<[u8; 4], Error> {
    ibm::encode(value).ok_or_else(|| impossible(section, format!("no IBM real holds {value:e}")))
}

/// Numbers with their widths in bits, end to end, and padded with zeros to whole octets. Bits that
/// are beyond a number's width are dropped.
pub fn pack(numbers: impl IntoIterator<Item = (u64, u8)>) -> Vec<u8> {
    let (mut octets, mut window, mut held) = (Vec::new(), 0_u128, 0);
    for (number, width) in numbers {
        let own_bits = width.min(bits::WIDEST);
        let leading_zeros = std::iter::repeat_n((0, 1), (width - own_bits).into());
        for (number, width) in leading_zeros.chain([(number, own_bits)]) {
            window = window << width | u128::from(number) & ((1 << width) - 1);
            held += width;
            while held >= 8 {
                held -= 8;
                octets.push((window >> held) as u8);
            }
        }
    }
    octets.extend((held > 0).then(|| (window << (8 - held)) as u8));
    octets
}

/// A message of `section1` and four zeros on a 2 by 2 grid. Octets 7 and 8 are set to say so.
pub fn plain_message(section1: &[u8]) -> Result<Vec<u8>, message::Error> {
    let mut section1 = section1.to_vec();
    if let Some(octets) = section1.get_mut(6..8) {
        octets.copy_from_slice(&[NOT_CATALOGUED, HAS_GRID]);
    }
    let mut grid = GridSection::blank(0);
    (grid.ni, grid.nj, grid.flags, grid.di, grid.dj) = (2, 2, 0x80, 1000, 1000);
    (grid.first.latitude, grid.last.longitude) = (1000, 1000);
    let data = DataSection {
        width: 8,
        numbers: vec![0; 4],
        ..DataSection::default()
    };
    // These numbers fit their octets.
    let [grid, data] = [grid.octets(), data.octets()].map(Result::unwrap_or_default);
    assemble(&section1, Some(&grid), None, &data)
}
