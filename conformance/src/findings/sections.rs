//! Holds sections 2 to 4 against each other.
//!
//! The errors are exactly the damage that the reference reader reports, so the two never disagree.

use grib1_local::Octets;
use grib1_reference::grid::GridSection;
use grib1_reference::{Counts, Error, ErrorKind, Field, Outline, Packing, Room, Sections};

use super::grid;
use super::section1::LocalPart;
use crate::findings::finding::{Finding, LENGTH_OCTETS};
use crate::findings::rules;
use crate::scan::Message;

const CATALOGUE_AND_FLAGS: Octets = Octets { first: 7, last: 8 };
const DECIMAL_SCALE: Octets = Octets {
    first: 27,
    last: 28,
};
const DATA_FLAGS: Octets = Octets { first: 4, last: 4 };

/// The latest section 2 that had no finding. Most files have one grid, which is so checked once.
#[derive(Default)]
pub struct SoundGrid(Vec<u8>);

#[inline]
pub fn check(
    message: &Message<'_>,
    local_part: LocalPart,
    sound_grid: &mut SoundGrid,
    findings: &mut Vec<Finding>,
) {
    let Some(sections) = message.sections() else {
        return;
    };
    let offset = message.offset;
    let outline = &Outline::from_sections(sections);
    let outline = match outline {
        Ok(outline) => outline,
        Err(error) => return findings.extend(damage(offset, error)),
    };
    match &outline.counts() {
        Ok(counts) => check_excess(offset, counts, findings),
        Err(error) => findings.extend(damage(offset, error)),
    }
    if let Some(grid) = outline.grid {
        if sound_grid.0 != grid.octets() {
            match check_grid(message) {
                Some(finding) => findings.push(finding),
                None => grid.octets().clone_into(&mut sound_grid.0),
            }
        }
        check_packing(offset, outline, grid, findings);
    } else if outline.catalogue_number.is_none() {
        let text =
            "octet 7 says that section 2 has the grid, but octet 8 that there is no section 2";
        let finding = Finding::new(offset, &rules::NO_GRID, text).at(1, CATALOGUE_AND_FLAGS);
        findings.push(finding.with_key("gridDefinition"));
    }
    if outline.data.is_scaled_constant() {
        let text = "this constant field has a decimal scale, which ecCodes leaves out of its value";
        let finding = Finding::new(offset, &rules::SCALED_CONSTANT, text).at(1, DECIMAL_SCALE);
        findings.push(finding.with_key("decimalScaleFactor"));
    }
    if let Some(section) = odd_section(&sections, local_part) {
        let text = "the section has an odd number of octets; it should be padded to an even one";
        findings.push(Finding::new(offset, &rules::ODD_LENGTH, text).at(section, LENGTH_OCTETS));
    }
}

/// What is wrong with the numbers in section 2, if the message has one that can be read.
pub fn check_grid(message: &Message<'_>) -> Option<Finding> {
    let field = Field::from_sections(message.sections()?).ok()?;
    grid::check(message.offset, &field, field.grid.as_ref()?)
}

#[cold]
fn damage(offset: u64, error: &Error) -> Option<Finding> {
    let rule = match error.kind {
        // The decoder of section 1 has said so already.
        _ if error.section == 1 => return None,
        ErrorKind::SectionTooShort => &rules::SECTION_TOO_SHORT,
        ErrorKind::ListOverruns => &rules::LIST_OVERRUN,
        ErrorKind::BitmapTooShort => &rules::BITMAP_TOO_SHORT,
        ErrorKind::DataTooShort => &rules::DATA_TOO_SHORT,
        ErrorKind::GroupsMismatch => &rules::PACKING_COUNTS,
        ErrorKind::Impossible | ErrorKind::NotRead | ErrorKind::TooManyPoints => return None,
    };
    let octets = (error.kind != ErrorKind::GroupsMismatch).then_some(LENGTH_OCTETS);
    Some(Finding::new(offset, rule, error.detail.clone()).at(error.section, octets))
}

#[inline]
fn check_excess(offset: u64, counts: &Counts, findings: &mut Vec<Finding>) {
    let sections = [
        (3, counts.bitmap, counts.points, "points"),
        (4, counts.data, counts.values, "values"),
    ];
    for (section, room, count, noun) in sections {
        if let Some(Room { needed, found }) = room.filter(|room| room.is_excessive()) {
            let count = count.unwrap_or_default();
            let text = format!("{count} {noun} need {needed} bits, but the section has {found}");
            findings
                .push(Finding::new(offset, &rules::EXCESS_DATA, text).at(section, LENGTH_OCTETS));
            return;
        }
    }
}

#[inline]
fn check_packing(
    offset: u64,
    outline: &Outline<'_>,
    grid: GridSection<'_>,
    findings: &mut Vec<Finding>,
) {
    let text = match (grid.is_spectral(), outline.data.is_spectral()) {
        _ if outline.data.packing == Packing::AllMissing => return,
        (Some(true), true) if outline.bitmap.is_some() => {
            "found spherical harmonics under a bitmap; no coefficient can be missing"
        }
        (Some(true), false) => {
            "found values at grid points, but section 2 describes spherical harmonics"
        }
        (Some(false), true) => "found spherical harmonics, but section 2 describes grid points",
        _ => return,
    };
    let finding = Finding::new(offset, &rules::SPECTRAL_MISMATCH, text).at(4, DATA_FLAGS);
    findings.push(finding.with_key("dataFlag"));
}

/// The first section of odd length. One of ECMWF's definitions has the length that it has.
#[inline]
fn odd_section(sections: &Sections<'_>, local_part: LocalPart) -> Option<u8> {
    let is_odd = |section: &[u8]| section.len() % 2 == 1;
    if is_odd(sections.section1) && local_part == LocalPart::OtherCentre {
        Some(1)
    } else if sections.grid.is_some_and(is_odd) {
        Some(2)
    } else if sections.bitmap.is_some_and(is_odd) {
        Some(3)
    } else {
        (sections.data_length % 2 == 1).then_some(4)
    }
}
