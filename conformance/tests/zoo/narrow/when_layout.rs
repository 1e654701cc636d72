//! Conditions on where the sections lie, and on how a request moves them.

use grib1_conformance::runner::Value;

use super::call::Call;
use super::example::Example;
use super::octets::{Octets, Sections};
use super::when::{When, new_section1, sections, when};

/// No condition: the example is changed in this way.
pub fn shown(arrange: fn(&mut Example)) -> When {
    when(|_| true, arrange)
}

/// A condition on the sections that the example meets by a change of its own.
pub fn laid_out(holds: fn(&Sections) -> bool, arrange: fn(&mut Example)) -> When {
    when(move |turn| holds(&turn.sections), arrange)
}

/// By how many octets the right answer's section 1 is longer than the request's.
pub fn growth(call: &Call) -> i64 {
    new_section1(call).map_or(0, |new| {
        new.len() as i64 - call.sections.product.len() as i64
    })
}

pub fn grows() -> When {
    when(|turn| growth(turn.call) > 0, |_| ())
}

pub fn shrinks() -> When {
    when(
        |turn| growth(turn.call) < 0,
        |example| example.old_definition = Some(29),
    )
}

/// The message is shorter than `limit`, and the new section 1 takes it to that length or beyond.
pub fn grows_past(limit: usize) -> When {
    when(
        move |turn| {
            let room = limit as i64 - turn.message.len() as i64;
            (1..1000).contains(&room) && growth(turn.call) >= room
        },
        move |example| {
            example.definition = 29;
            example.size = [(limit - 200) / 512, 512];
        },
    )
}

/// The vertical coordinates of a plain grid start later than octet 33.
pub fn coordinates_after_a_gap() -> When {
    sections(
        |message| {
            message.grid.octet(6) == 0 && message.grid.octet(4) > 0 && message.grid.octet(5) > 33
        },
        |message| {
            message.grid.resize(42, 0);
            add_coordinates(message, 42);
        },
    )
}

/// Vertical coordinates at this index of a grid that an earlier condition has shaped.
pub fn add_coordinates(message: &mut Sections, index: usize) {
    let coordinates = [0x43, 0x12, 0, 2, 0x40, 0x80, 0, 9];
    message.grid.splice(index..index, coordinates);
    message.grid.put(4, 5, 2 << 8 | (index as u64 + 1));
}

/// The number that the request sets a key to, or 0.
pub fn number_set(call: &Call, key: &str) -> i64 {
    match call.setting(key) {
        Some(&Value::Int(number)) => number,
        _ => 0,
    }
}
