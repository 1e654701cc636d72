//! What a fault does, as a change to the built-in target's request or answer.

use grib1_conformance::runner::Value;
use serde_json::{Value as Json, json};

use super::call::{Answer, Call, Keys, Set, Turn};
use super::octets::{Octets, Sections};
use super::packing::repack;
use super::when_values::bits_lacking;

pub type Effect = Box<dyn Fn(Turn<'_>) -> Answer>;

pub fn refuses() -> Effect {
    Box::new(|_| Answer::Refused)
}

/// The library takes the message for one with other sections.
pub fn sees(change: impl Fn(&mut Sections, Turn<'_>) + 'static) -> Effect {
    Box::new(move |turn| {
        let mut sections = turn.sections.clone();
        if grib1_local::message::Message::parse(&turn.message).is_err() {
            return Answer::Refused;
        }
        change(&mut sections, turn);
        turn.answer_with(&sections.join(), &turn.set)
    })
}

/// The library takes the message for other octets.
pub fn sees_octets(change: fn(&mut Vec<u8>)) -> Effect {
    Box::new(move |turn| {
        let mut message = turn.message.clone();
        change(&mut message);
        turn.answer_with(&message, &turn.set)
    })
}

/// Lengthens section 4 with zeros until it holds every value.
pub fn fill_data(message: &mut Sections) {
    let length = message.data.len() + bits_lacking(message).div_ceil(8);
    message.data.resize(length.next_multiple_of(2), 0);
    message.data.mask(4, 0xf0);
}

/// The library does not look at the total length, the edition or the markers.
pub fn ignores_the_frame() -> Effect {
    Box::new(|turn| turn.answer_with(&turn.sections.clone().join(), &turn.set))
}

/// The library takes other keys than it was given.
pub fn takes(change: impl Fn(&mut Set, Turn<'_>) + 'static) -> Effect {
    Box::new(move |turn| {
        let mut set = turn.set.clone();
        change(&mut set, turn);
        turn.answer_with(&turn.message, &set)
    })
}

/// The library takes another number for a key, or for each element of a list.
pub fn takes_number(key: &'static str, change: fn(i64) -> i64) -> Effect {
    takes(move |set, _| {
        for (_, value) in set.iter_mut().filter(|(name, _)| name == key) {
            change_numbers(value, change);
        }
    })
}

pub fn change_numbers(value: &mut Value, change: impl Fn(i64) -> i64) {
    match value {
        Value::Int(number) => *number = change(*number),
        Value::Ints(list) => list.iter_mut().for_each(|number| *number = change(*number)),
        _ => (),
    }
}

pub fn ignores(key: &'static str) -> Effect {
    takes(move |set, _| set.retain(|(name, _)| name != key))
}

pub fn writes_octets(change: impl Fn(&mut Vec<u8>, Turn<'_>) + 'static) -> Effect {
    Box::new(move |turn| {
        let mut answer = turn.right().clone();
        if let Answer::Written(message) = &mut answer {
            change(message, turn);
        }
        answer
    })
}

pub fn writes(change: impl Fn(&mut Sections, Turn<'_>) + 'static) -> Effect {
    writes_octets(move |message, turn| {
        let mut sections = Sections::of(message);
        change(&mut sections, turn);
        *message = sections.join();
    })
}

/// These octets of section 1 come out as `number`.
pub fn overwrites(first: usize, last: usize, number: u64) -> Effect {
    writes(move |message, _| message.product.put(first, last, number))
}

/// These octets of section 1 stay as they were.
pub fn keeps_old(first: usize, last: usize) -> Effect {
    writes(move |message, turn| message.product.copy(first, last, &turn.sections.product))
}

pub fn repacks(width: usize, change: fn(&mut Vec<f64>)) -> Effect {
    writes(move |message, _| repack(message, width, 0.0, change))
}

pub fn reads(change: impl Fn(&mut Keys, Turn<'_>) + 'static) -> Effect {
    Box::new(move |turn| {
        let mut answer = turn.right().clone();
        if let Answer::Keys(keys) = &mut answer {
            change(keys, turn);
        }
        answer
    })
}

/// The library gives something else for a key, if it is asked for and present.
pub fn reads_key(key: &'static str, change: fn(&Json) -> Json) -> Effect {
    reads(move |keys, _| {
        if let Some(value) = keys.get_mut(key) {
            *value = change(value);
        }
    })
}

/// The library gives another number for a key, or for each element of a list.
pub fn reads_number(key: &'static str, change: fn(i64) -> i64) -> Effect {
    reads(move |keys, _| {
        let numbers = match keys.get_mut(key) {
            Some(Json::Array(list)) => list.iter_mut().collect(),
            single => Vec::from_iter(single),
        };
        for number in numbers {
            *number = json!(number.as_i64().map(change));
        }
    })
}

/// The library gives something else for each value of the field.
pub fn reads_values(change: fn(Option<f64>) -> Option<f64>) -> Effect {
    reads(move |keys, _| {
        for (key, answer) in keys {
            let values = match (key.as_str(), answer) {
                ("values", Json::Array(values)) => values.iter_mut().collect(),
                ("points", Json::Array(points)) => {
                    points.iter_mut().map(|point| &mut point[2]).collect()
                }
                ("average", average) => vec![average],
                _ => Vec::new(),
            };
            for value in values {
                *value = json!(change(value.as_f64()));
            }
        }
    })
}

/// The sections of the request before. Only a fault with the condition `after` or `after_any` may ask.
pub fn old<'a>(turn: Turn<'a>) -> &'a Sections {
    &previous(turn).sections
}

pub fn previous<'a>(turn: Turn<'a>) -> &'a Call {
    turn.previous
        .expect("the fault has a condition on the request before")
}
