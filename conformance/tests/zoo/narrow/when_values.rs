//! Conditions on the size of the grid and on the values of the field.

use grib1_conformance::runner::Op;

use super::call::Call;
use super::octets::{Octets, Sections};
use super::packing::{DATA_HEAD, is_simple, values_of};
use super::when::{When, sections, when};
use super::when_body::has_predefined_bitmap;

/// The request is an `encode` or an `edit`.
pub fn writing() -> When {
    when(|turn| turn.op != Op::Decode, |_| ())
}

/// A regular grid whose Ni and Nj meet a condition.
pub fn size(holds: fn(u64, u64) -> bool, shown: [usize; 2]) -> When {
    when(
        move |turn| {
            let grid = &turn.sections.grid;
            let (ni, nj) = (grid.unsigned(7, 8), grid.unsigned(9, 10));
            !grid.is_empty() && grid.octet(6) == 0 && ni != 0xffff && holds(ni, nj)
        },
        move |example| example.size = shown,
    )
}

/// Whether the grid is a regular latitude-longitude one that has points.
pub fn is_regular(message: &Sections) -> bool {
    let grid = &message.grid;
    let sides = [grid.unsigned(7, 8), grid.unsigned(9, 10)];
    grid.len() >= 28 && grid.octet(6) == 0 && sides.iter().all(|side| (1..0xffff).contains(side))
}

/// Whether the field is simply packed on a regular grid, and not too large to unpack.
pub fn is_plain(message: &Sections) -> bool {
    is_regular(message)
        && point_count(message) < 1 << 25
        && is_simple(&message.data)
        && message.data.octet(11) <= 32
}

pub fn plain_field() -> When {
    sections(is_plain, |_| ())
}

/// The points that section 2 counts, or 0 if it does not.
pub fn point_count(message: &Sections) -> usize {
    const SPECTRAL: u8 = 50;
    let grid = &message.grid;
    match grid.unsigned(7, 8) {
        _ if grid.octet(6) == SPECTRAL => 0,
        0xffff => sum_of_row_lengths(grid).unwrap_or(0),
        ni => (ni * grid.unsigned(9, 10)) as usize,
    }
}

fn sum_of_row_lengths(grid: &[u8]) -> Option<usize> {
    let pointer = Some(grid.octet(5)).filter(|place| (33..255).contains(place))?;
    let start = usize::from(pointer) - 1 + 4 * usize::from(grid.octet(4));
    let rows = grid.get(start..start + 2 * grid.unsigned(9, 10) as usize)?;
    Some(rows.chunks(2).map(|row| row.unsigned(1, 2) as usize).sum())
}

/// The points that the bitmap does not mark as missing.
pub fn present_count(message: &Sections) -> usize {
    let points = point_count(message);
    let Some(bits) = message.bitmap.get(6..) else {
        return points;
    };
    let last_part = bits.octet(points / 8 + 1) & !(0xff >> (points % 8));
    let octets = bits.iter().take(points / 8).chain([&last_part]);
    octets.map(|octet| octet.count_ones() as usize).sum()
}

/// The octets that section 3 needs, without padding.
pub fn bitmap_octets_needed(message: &Sections) -> usize {
    6 + point_count(message).div_ceil(8)
}

/// The bits that the present points take in simple packing.
pub fn bits_needed(message: &Sections) -> usize {
    present_count(message) * usize::from(message.data.octet(11))
}

/// The bits of section 4 after its head, the unused ones included.
pub fn bits_held(message: &Sections) -> usize {
    message.data.len().saturating_sub(DATA_HEAD) * 8
}

/// By how many bits section 4 of a plain field is too short. Any other gives 0.
pub fn bits_lacking(message: &Sections) -> usize {
    if !is_plain(message) || has_predefined_bitmap(message) {
        return 0;
    }
    bits_needed(message).saturating_sub(bits_held(message))
}

/// The values of a small, simply packed field. Any other gives none.
pub fn small_field(call: &Call) -> Vec<Option<f64>> {
    let is_small = call.message.len() < 20_000 && is_simple(&call.sections.data);
    let values = is_small.then(|| values_of(&call.message)).flatten();
    values.unwrap_or_default()
}

/// The field holds a value of exactly 0.
pub fn holds_zero() -> When {
    holds_value(0.0, |message| message.data.put(7, 12, 0x0800))
}

/// The field holds 9999, which many libraries use to mark a missing point.
pub fn holds_9999() -> When {
    holds_value(9999.0, |message| message.data.put(7, 12, 0x4427_0f00_0800))
}

fn holds_value(value: f64, arrange: fn(&mut Sections)) -> When {
    when(
        move |turn| small_field(turn.call).contains(&Some(value)),
        move |example| example.section_changes.push(arrange),
    )
}
