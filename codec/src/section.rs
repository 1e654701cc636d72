//! Section 1 as a typed value.

use alloc::vec::Vec;

use crate::definitions::choice::DefinitionNumber;
use crate::engine::prelude::*;
use crate::engine::{Layout, Source, Writer, ksec1};
use crate::header::ECMWF;
use crate::{Coding, Definition, Error, ErrorKind, Field, Header, decode};

/// The length of a section that ends with the header.
pub(crate) const HEADER_END: usize = 28;
/// The length of a section that ends with the reserved octets.
pub(crate) const RESERVED_END: usize = 40;

pub(crate) const NUMBER: Field = unsigned("localDefinitionNumber", 1);
pub(crate) const RESERVED_OCTETS: Field = Field::new("reservedOctets", Coding::Octets, 0);
pub(crate) const LOCAL_OCTETS: Field = Field::new("localOctets", Coding::Octets, 0);

/// The values of section 1. Its length, counts and padding follow from them.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Section1 {
    /// Octets 4-28.
    pub header: Header,
    /// Octets 29 onward.
    pub local: Local,
}

/// What follows octet 28.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[expect(
    clippy::large_enum_variant,
    reason = "the large variant is the usual one"
)]
pub enum Local {
    /// Nothing: the section has 28 octets.
    #[default]
    Absent,
    /// Only the reserved octets of centre 98: the section has 40 octets.
    Reserved,
    /// One of ECMWF's local definitions.
    Ecmwf(Ecmwf),
    /// An ECMWF local part that cannot be read: its octets from 41 on.
    Unknown(Vec<u8>),
    /// Another centre's octets from 29 on.
    Foreign(Vec<u8>),
}

/// An ECMWF local part: octets 41 onward, or a definition nested in 190 or 192.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Ecmwf {
    /// Octets 42-49.
    pub label: Label,
    /// Octet 41, and octets 50 onward.
    pub definition: Definition,
}

layout! {
    /// Octets 42-49, which label the field in ECMWF's archive, MARS. Any values are accepted.
    #[derive(Copy)]
    pub struct Label {
        /// MARS class; 1 is operations.
        class: u8 = unsigned("class", 1).alias(&["marsClass"]);
        /// MARS type; 9 is a forecast.
        kind: u8 = unsigned("type", 1).alias(&["marsType", "dataType"]);
        /// MARS stream; 1035 is the ensemble.
        stream: u16 = unsigned("stream", 2).alias(&["marsStream"]);
        /// Experiment version, right justified.
        expver: Text<4> = expver("experimentVersionNumber").alias(&["expver"]);
    }
}

impl Section1 {
    /// A section of these parts.
    pub fn new(header: Header, local: Local) -> Self {
        Self { header, local }
    }

    /// The ECMWF local part, if there is one that can be read.
    pub fn ecmwf(&self) -> Option<&Ecmwf> {
        match &self.local {
            Local::Ecmwf(ecmwf) => Some(ecmwf),
            _ => None,
        }
    }

    /// The ECMWF local part, for editing.
    pub fn ecmwf_mut(&mut self) -> Option<&mut Ecmwf> {
        match &mut self.local {
            Local::Ecmwf(ecmwf) => Some(ecmwf),
            _ => None,
        }
    }

    /// The ECMWF local definition's own fields.
    pub fn definition(&self) -> Option<&Definition> {
        self.ecmwf().map(|ecmwf| &ecmwf.definition)
    }

    /// The ECMWF local definition's own fields, for editing.
    pub fn definition_mut(&mut self) -> Option<&mut Definition> {
        self.ecmwf_mut().map(|ecmwf| &mut ecmwf.definition)
    }

    /// The class, type, stream and experiment version of the ECMWF local part.
    pub fn label(&self) -> Option<&Label> {
        self.ecmwf().map(|ecmwf| &ecmwf.label)
    }

    /// The label, for editing.
    pub fn label_mut(&mut self) -> Option<&mut Label> {
        self.ecmwf_mut().map(|ecmwf| &mut ecmwf.label)
    }

    /// The canonical encoding: the definition's length, clean padding and no negative zero.
    ///
    /// # Errors
    ///
    /// If the octets would not decode to this value: a number is out of range, lists are overfull,
    /// or a part is at odds with the field that selects it. Nothing is wrapped, clamped or dropped.
    pub fn encode(&self) -> Result<Vec<u8>, Error> {
        self.check_still_unknown(Writer::new().section(self)?.finish(None)?)
    }

    /// Refuses the encoding of an unknown local part that a reader would take for a known one.
    pub(crate) fn check_still_unknown(&self, octets: Vec<u8>) -> Result<Vec<u8>, Error> {
        if matches!(self.local, Local::Unknown(_)) && decode(&octets)?.section().ecmwf().is_some() {
            return Err(wrong_local_part("these octets hold a known definition"));
        }
        Ok(octets)
    }

    /// Refuses a local part that a reader would take for another kind.
    pub(crate) fn check_centre(&self) -> Result<(), Error> {
        let length = match &self.local {
            Local::Absent => return Ok(()),
            Local::Unknown(octets) | Local::Foreign(octets) if octets.is_empty() => {
                return Err(wrong_local_part("needs at least one octet, found none"));
            }
            Local::Reserved => RESERVED_END,
            Local::Foreign(octets) => HEADER_END + octets.len(),
            Local::Ecmwf(_) | Local::Unknown(_) => usize::MAX,
        };
        match (
            matches!(self.local, Local::Foreign(_)),
            uses_ecmwf_rules(&self.header, length),
        ) {
            (true, true) => Err(wrong_local_part(
                "another centre's local part needs a centre and subCentre other than 98",
            )),
            (false, false) => Err(wrong_local_part(
                "ECMWF's local part needs centre or subCentre 98",
            )),
            _ => Ok(()),
        }
    }
}

/// Whether ECMWF's rules govern the octets from 29 on, in a section of this length.
pub(crate) fn uses_ecmwf_rules(header: &Header, length: usize) -> bool {
    header.centre == ECMWF || (header.uses_ecmwf_definitions() && length > RESERVED_END)
}

fn wrong_local_part(why: &'static str) -> Error {
    Error::new(ErrorKind::WrongLocalPart(why), None, "centre", None)
}

impl From<Ecmwf> for Local {
    fn from(ecmwf: Ecmwf) -> Self {
        Self::Ecmwf(ecmwf)
    }
}

impl Ecmwf {
    /// A local part with this label and definition.
    pub fn new(label: Label, definition: Definition) -> Self {
        Self { label, definition }
    }

    /// The definitions that this one holds. Only 190 and 192 hold any.
    #[inline]
    pub fn nested(&self) -> &[Self] {
        match &self.definition {
            Definition::PackedDefinitions(outer) => &outer.definitions,
            Definition::MultipleDefinitions(outer) => &outer.definitions,
            _ => &[],
        }
    }

    /// GRIBEX's array, from KSEC1(37) to the definition's last element.
    ///
    /// As in GRIBEX, a four-octet unsigned field is held bit for bit, and text is packed four
    /// octets to an element in memory order.
    ///
    /// ```
    /// use grib1_local::Ecmwf;
    ///
    /// let ksec1 = [1, 1, 11, 1035, i32::from_ne_bytes(*b"0001"), 7, 51];
    /// let local = Ecmwf::from_ksec1(&ksec1)?;
    /// assert_eq!(local.label.stream, 1035);
    /// assert_eq!(local.to_ksec1()?, ksec1);
    /// # Ok::<(), grib1_local::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the value cannot be encoded, GRIBEX has no template for the definition, or the array has
    /// no place for a value, such as a `localFlag` other than 3 in definition 13.
    pub fn to_ksec1(&self) -> Result<Vec<i32>, Error> {
        ksec1::from_value(self)
    }

    /// Reads GRIBEX's array, given from KSEC1(37) on. Spare and surplus elements are ignored.
    ///
    /// # Errors
    ///
    /// If the array is too short, an element is out of range, or GRIBEX has no template for the
    /// definition.
    pub fn from_ksec1(elements: &[i32]) -> Result<Self, Error> {
        ksec1::to_value(elements)
    }

    /// Reads what follows the definition's number.
    #[inline(always)]
    pub(crate) fn read<S: Source>(
        source: &mut S,
        known: DefinitionNumber,
    ) -> Result<Self, S::Error> {
        let label = Label::read(source, &())?;
        Definition::read(source, known, label)
    }

    /// Writes what follows the definition's number.
    pub(crate) fn write(&self, writer: &mut Writer<'_>) -> Result<(), Error> {
        self.label.write(writer, &())?;
        self.definition.write(writer, &self.label)
    }
}
