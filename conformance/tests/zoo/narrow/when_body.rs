//! Conditions on the sections after section 1, and on the message as a whole.

use grib1_local::message::Walk;

use super::octets::{Octets, Sections, find, scale_length};
use super::packing::{DATA_HEAD, is_simple};
use super::when::{When, sections, when};

pub fn bitmap() -> When {
    when(
        |turn| !turn.sections.bitmap.is_empty(),
        |example| example.is_present = Some(|point| point % 3 != 1),
    )
}

pub fn no_bitmap() -> When {
    sections(|message| message.bitmap.is_empty(), |_| ())
}

pub fn has_predefined_bitmap(message: &Sections) -> bool {
    message.bitmap.unsigned(5, 6) != 0
}

/// A bitmap whose count of missing points, and of all points, meets a condition.
pub fn missing(holds: fn(usize, usize) -> bool, is_present: fn(usize) -> bool) -> When {
    when(
        move |turn| {
            let Sections { grid, bitmap, .. } = &turn.sections;
            let points = (grid.unsigned(7, 8) * grid.unsigned(9, 10)) as usize;
            let is_missing = |point: &usize| bitmap.octet(7 + point / 8) & 0x80 >> (point % 8) == 0;
            let is_counted = !bitmap.is_empty() && (1..10_000).contains(&points);
            is_counted && holds((0..points).filter(is_missing).count(), points)
        },
        move |example| example.is_present = Some(is_present),
    )
}

pub fn no_grid() -> When {
    sections(
        |message| message.grid.is_empty() && !message.data.is_empty(),
        |message| {
            message.grid.clear();
            message.product.put(7, 7, 21);
        },
    )
}

/// At least this many vertical coordinates.
pub fn coordinates(least: u8) -> When {
    when(
        move |turn| turn.sections.grid.octet(4) >= least,
        move |example| example.vertical_coordinates = usize::from(least).next_multiple_of(2),
    )
}

pub fn scans_north() -> When {
    sections(
        |message| message.grid.octet(28) & 0x40 != 0,
        |message| {
            let grid = &mut message.grid;
            let (first, last) = (grid.unsigned(11, 13), grid.unsigned(18, 20));
            grid.put(11, 13, last);
            grid.put(18, 20, first);
            grid[27] |= 0x40;
        },
    )
}

pub fn scans_west() -> When {
    sections(
        |message| message.grid.octet(28) & 0x80 != 0,
        |message| {
            let grid = &mut message.grid;
            let (first, last) = (grid.unsigned(14, 16), grid.unsigned(21, 23));
            grid.put(14, 16, last);
            grid.put(21, 23, first);
            grid[27] |= 0x80;
        },
    )
}

pub fn scans_columns() -> When {
    sections(
        |message| message.grid.octet(28) & 0x20 != 0,
        |message| message.grid[27] |= 0x20,
    )
}

pub fn southern() -> When {
    sections(
        |message| message.grid.octet(6) == 0 && message.grid.signed(18, 20) < 0,
        |message| {
            message.grid.put_signed(11, 13, 1500);
            message.grid.put_signed(18, 20, -3000);
        },
    )
}

pub fn western() -> When {
    sections(
        |message| message.grid.octet(6) == 0 && message.grid.signed(14, 16) < 0,
        |message| {
            message.grid.put_signed(14, 16, -3000);
            message.grid.put_signed(21, 23, 3000);
        },
    )
}

pub fn no_increments() -> When {
    sections(
        |message| message.grid.octet(6) == 0 && message.grid.unsigned(24, 27) == 0xffff_ffff,
        |message| {
            message.grid.put(17, 17, 0);
            message.grid.put(24, 27, 0xffff_ffff);
        },
    )
}

pub fn rotated() -> When {
    sections(
        |message| message.grid.octet(6) == 10,
        |message| {
            message.grid.resize(42, 0);
            message.grid.put(6, 6, 10);
            message.grid.put_signed(33, 35, -40_000);
            message.grid.put_signed(36, 38, 10_000);
        },
    )
}

pub fn reduced() -> When {
    sections(
        |message| message.grid.unsigned(7, 8) == 0xffff,
        |message| {
            message.grid.put(5, 5, 33);
            message.grid.put(7, 8, 0xffff);
            message.grid.put(24, 25, 0xffff);
            message.grid.extend([0, 3, 0, 4, 0, 6, 0, 7]);
        },
    )
}

/// Simple packing whose number of bits a value meets a condition.
pub fn width(holds: fn(u8) -> bool, shown: usize) -> When {
    when(
        move |turn| is_simple(&turn.sections.data) && holds(turn.sections.data.octet(11)),
        move |example| example.width = shown,
    )
}

pub fn constant() -> When {
    width(|bits| bits == 0, 0)
}

pub fn negative_binary_scale() -> When {
    sections(
        |message| message.data.signed(5, 6) < 0,
        |message| message.data.put_signed(5, 6, -3),
    )
}

pub fn negative_reference() -> When {
    sections(
        |message| message.data.octet(7) >= 0x80,
        |message| message.data[6] |= 0x80,
    )
}

pub fn data_hold(word: &'static [u8; 4]) -> When {
    let arrange: fn(&mut Sections) = match word {
        b"7777" => |message| message.data[13..17].copy_from_slice(b"7777"),
        b"GRIB" => |message| message.data[13..17].copy_from_slice(b"GRIB"),
        _ => |message| message.data[13..17].fill(0),
    };
    when(
        move |turn| {
            find(
                turn.sections.data.get(DATA_HEAD..).unwrap_or_default(),
                word,
            )
            .is_some()
        },
        move |example| example.section_changes.push(arrange),
    )
}

/// The message has more than this many octets.
pub fn longer_than(octets: usize) -> When {
    when(
        move |turn| turn.message.len() > octets,
        move |example| {
            example.width = 32;
            example.size = [(octets / 4).isqrt() + 2; 2];
        },
    )
}

pub fn scaled_length() -> When {
    when(
        |turn| Walk::of(&turn.message).scaled_excess.is_some(),
        |example| {
            (longer_than(1 << 23).arrange)(example);
            example.message_change = |message| scale_length(message);
        },
    )
}

pub fn plain_length_past_8_mb() -> When {
    when(
        |turn| turn.message.len() > 1 << 23 && Walk::of(&turn.message).scaled_excess.is_none(),
        longer_than(1 << 23).arrange,
    )
}

/// A condition on the octets of the whole message.
pub fn message(holds: fn(&[u8]) -> bool, arrange: fn(&mut Vec<u8>)) -> When {
    when(
        move |turn| holds(&turn.message),
        move |example| example.message_change = arrange,
    )
}

pub fn padded() -> When {
    message(
        |octets| matches!(Walk::of(octets).whole_length(), Ok(length) if length < octets.len() as u64),
        |octets| octets.extend([0; 14]),
    )
}

pub fn wrong_edition() -> When {
    message(|octets| octets.octet(8) != 1, |octets| octets[7] = 2)
}

pub fn total_too_long() -> When {
    message(
        |octets| {
            (octets.len() as u64 + 1..1 << 23).contains(&octets.unsigned(5, 7))
                && octets.ends_with(b"7777")
        },
        |octets| octets[5] += 1,
    )
}

pub fn total_too_short() -> When {
    message(
        |octets| octets.unsigned(5, 7) < octets.len() as u64 && octets.ends_with(b"7777"),
        |octets| {
            let length = octets.len() as u64;
            octets.put(5, 7, length - 4);
        },
    )
}

pub fn wrong_end_marker() -> When {
    message(
        |octets| octets.unsigned(5, 7) == octets.len() as u64 && !octets.ends_with(b"7777"),
        |octets| *octets.last_mut().unwrap() = 0,
    )
}
