//! The fields of a message that can be spoilt, the numbers to try in each, and the spoiling itself.

use std::collections::HashSet;
use std::ops::Range;

use grib1_local::message::{Message, Walk};
use grib1_local::{Key, decode};
use grib1_local_vectors as vectors;
use grib1_reference::Field;

use crate::diff::case::Change;
use crate::runner::selection::CORE_DEFINITIONS;

/// The message ends after so many octets of the section.
const CUT: &str = "cut";
/// The section keeps so many octets, and the lengths say so.
const SHORTENED: &str = "shortened";
const HEADER_END: usize = 28;
/// Beside the counts, these keys of a local part can decide its layout.
const LAYOUT_KEYS: [&str; 6] = [
    "localDefinitionNumber",
    "type",
    "stream",
    "localFlag",
    "numberOfBytesInLocalDefinition",
    "subLocalDefinitionLength",
];
const GRID_TYPES: [u8; 13] = [0, 1, 3, 4, 5, 8, 10, 13, 14, 34, 50, 90, 192];
/// For sections 0 to 5: up to here an octet is a field of its own if no key has it.
const FIXED_OCTETS: [usize; 6] = [0, 0, 42, 7, 34, 0];

/// A field, or a way of ending a section early.
pub struct Spot {
    /// Its section and its key, as in `s2.Ni`.
    pub name: String,
    pub section: usize,
    /// In the message. For a cut, the whole section.
    octets: Range<usize>,
    /// Whether it belongs to octets 1-28 of section 1, or to the framing.
    pub is_in_every_message: bool,
}

/// All that can be spoilt in the first message of `input`.
pub fn spots(input: &[u8]) -> Vec<Spot> {
    let Ok(message) = Message::parse(input) else {
        return Vec::new();
    };
    let sections = sections(input);
    let mut fields = vec![
        (0, "startMarker".into(), 0..4),
        (0, "totalLength".into(), 4..7),
        (0, "editionNumber".into(), 7..8),
        (5, "endMarker".into(), 0..4),
    ];
    fields.extend((1..=4).map(|section| (section, "length".into(), 0..3)));
    let is_core = (message.section1().get(40)).is_some_and(|it| CORE_DEFINITIONS.contains(it));
    let is_spot = |key: &&Key<'_>| {
        is_core
            || key.field().is_count()
            || LAYOUT_KEYS.contains(&key.field().key())
            || key.octets().is_some_and(|it| it.last <= HEADER_END)
    };
    let keys = decode(message.section1()).map_or(Vec::new(), |decoded| decoded.keys());
    let first_element =
        |key: &Key<'_>| Some((1, key.name().into_owned(), key.elements().next()?.indices()));
    fields.extend(keys.iter().filter(is_spot).filter_map(first_element));
    for key in Field::read(&message).map_or(Vec::new(), |field| field.coded_keys()) {
        let (start, end) = (key.octets.start() - 1, *key.octets.end());
        // Of a list, only the start.
        let end = if end > start + 4 { start + 2 } else { end };
        fields.push((key.section.into(), key.name.to_owned(), start..end));
    }
    let is_simple = message.data()[3] & 0xd0 == 0;
    for (section, fixed) in FIXED_OCTETS.into_iter().enumerate() {
        let fixed = if section == 4 && is_simple { 0 } else { fixed };
        for index in 0..fixed {
            if !fields
                .iter()
                .any(|it| it.0 == section && it.2.contains(&index))
            {
                fields.push((section, format!("octet{}", index + 1), index..index + 1));
            }
        }
    }
    let mut taken = HashSet::new();
    fields.retain(|(section, _, octets): &(usize, String, Range<usize>)| {
        (1..=4).contains(&octets.len())
            && octets.end <= sections[*section].len()
            && taken.insert((*section, octets.clone()))
    });
    for (section, octets) in sections.iter().enumerate().filter(|it| !it.1.is_empty()) {
        let ways = [CUT, SHORTENED]
            .into_iter()
            .take(if (1..=4).contains(&section) { 2 } else { 1 });
        fields.extend(ways.map(|way| (section, way.to_owned(), 0..octets.len())));
    }
    let spot = |(section, key, octets): (usize, String, Range<usize>)| Spot {
        name: format!("s{section}.{key}"),
        section,
        is_in_every_message: matches!((section, octets.start), (0 | 5, _) | (1, 3..HEADER_END)),
        octets: sections[section].start + octets.start..sections[section].start + octets.end,
    };
    fields.into_iter().map(spot).collect()
}

/// Where sections 0 to 5 lie. One that is absent is empty.
pub fn sections(input: &[u8]) -> [Range<usize>; 6] {
    let walk = Walk::of(input);
    let [one, two, three, four] = [walk.section1, walk.grid, walk.bitmap, walk.data]
        .map(|span| span.map_or(0..0, |span| span.start as usize..span.end as usize));
    let end = walk
        .whole_length()
        .map_or(0..0, |end| end as usize - 4..end as usize);
    [0..8, one, two, three, four, end]
}

/// Whether a spot of this name ends its section early.
pub fn is_cut(name: &str) -> bool {
    matches!(name.split_once('.'), Some((_, CUT | SHORTENED)))
}

impl Spot {
    fn usual(&self, input: &[u8]) -> i64 {
        (input[self.octets.clone()].iter()).fold(0, |number, &octet| number << 8 | i64::from(octet))
    }

    /// One more than its greatest number.
    pub fn limit(&self) -> i64 {
        match is_cut(&self.name) {
            true => self.octets.len() as i64,
            false => 1 << (8 * self.octets.len()),
        }
    }

    /// The numbers that are worth trying, the most promising first.
    pub fn numbers(&self, input: &[u8]) -> Vec<i64> {
        let limit = self.limit();
        let mut numbers = vec![limit - 1, 0, limit / 2];
        if is_cut(&self.name) {
            numbers.extend([4, limit - 2, 6, 10, 3, 27, 41, 2, 11, 28, 40, 1, 5]);
        } else {
            let usual = self.usual(input);
            numbers.extend([usual + 1, limit / 2 - 1, 1, usual - 1, 2 * usual, limit - 2]);
            match self.name.rsplit('.').next() {
                Some("dataRepresentationType") => numbers.extend(GRID_TYPES.map(i64::from)),
                Some("localDefinitionNumber") if usual == 10 => {
                    numbers.extend(vectors::definitions().map(i64::from))
                }
                // Each flag, and the widths that no register holds.
                _ if limit == 256 => {
                    numbers.extend((0..8).rev().map(|bit| usual ^ 1 << bit).chain([33, 64, 65]))
                }
                _ => numbers.extend([usual / 2, usual + 2, 4, usual + 256, usual | (limit / 2)]),
            }
            numbers.retain(|&number| number != usual);
        }
        let mut seen = HashSet::new();
        numbers.retain(|number| (0..limit).contains(number) && seen.insert(*number));
        numbers
    }

    /// The numbers that differ from the usual one in only one of the octets in which `number` does.
    pub fn one_octet_of(&self, input: &[u8], number: i64) -> Vec<i64> {
        let usual = self.usual(input);
        let masks = (0..self.octets.len()).map(|index| 0xff << (8 * index));
        let numbers = masks.map(|mask| (usual & !mask) | (number & mask));
        numbers.filter(|&it| it != usual && it != number).collect()
    }
}

/// `input` with these changes, unless it lacks a field or two of them are cuts.
pub fn spoilt(input: &[u8], spots: &[Spot], changes: &[Change]) -> Option<Vec<u8>> {
    let (mut output, mut cut) = (input.to_vec(), None);
    let write = |octets: &mut [u8], number: usize| {
        octets.copy_from_slice(&(number as u64).to_be_bytes()[8 - octets.len()..]);
    };
    for Change { key, number, .. } in changes {
        let spot = spots.iter().find(|spot| spot.name == *key)?;
        let number = (0..spot.limit())
            .contains(number)
            .then_some(*number as usize)?;
        if !is_cut(key) {
            write(&mut output[spot.octets.clone()], number);
        } else if cut.replace((spot, number)).is_some() {
            return None;
        }
    }
    match cut {
        Some((spot, kept)) if spot.name.ends_with(CUT) => output.truncate(spot.octets.start + kept),
        Some((Spot { octets, .. }, kept)) => {
            write(&mut output[octets.start..][..3], kept);
            write(
                &mut output[4..7],
                sections(input)[5].end - (octets.len() - kept),
            );
            output.drain(octets.start + kept..octets.end);
        }
        None => {}
    }
    Some(output).filter(|output| !output.is_empty())
}
