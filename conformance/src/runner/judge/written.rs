//! Judges all of a message that came back from `encode` or `edit`.
//!
//! A library may repack, so the grid and values are compared as the reference reader reads them.

use grib1_local::message::Message;
use grib1_local_vectors::{Octets, Vector};
use grib1_reference::tolerance::VALUE_SHARE;
use serde_json::json;

use super::{Differences, section1, wrong_indices};
use crate::body::grid::Shape;
use crate::body::{CodedKey, Error, Field, Value};
use crate::runner::outcome::pseudo_key::MESSAGE;
use crate::runner::outcome::{Mismatch, MismatchKind};
use crate::runner::protocol::Reply;

const DECIMAL_SCALE: &str = "decimalScaleFactor";
const DECIMAL_SCALE_INDICES: std::ops::Range<usize> = 26..28;
/// Where the lists of section 2 start. It says nothing of the grid, and is 0 or 255 without them.
const LISTS_LOCATION: usize = 5;
/// In a grid whose type we do not know, all from the type on is compared as octets.
const TYPE_INDEX: usize = 5;

pub fn compare(vector: &Vector, message: &[u8], reply: &Reply) -> Differences {
    let damaged =
        |how| Differences::wrong(vec![Mismatch::of_damage(MESSAGE, "a whole message", how)]);
    let written = match Message::parse(message) {
        Ok(written) => written,
        Err(damage) => return damaged(damage),
    };
    let mut differences = section1::compare(vector, written.section1(), reply);
    let input = vector.input();
    if let Ok(original) = Message::parse(&input) {
        let sets_scale = vector.set.iter().any(|(key, _)| key == DECIMAL_SCALE);
        differences
            .wrong
            .extend(losses(&original, &written, sets_scale));
    }
    differences
}

/// What `written` has lost of the sections after section 1.
fn losses(original: &Message<'_>, written: &Message<'_>, sets_scale: bool) -> Vec<Mismatch> {
    let [old_gap, gap] = [original, written].map(|message| message.walk().gap());
    if gap != 0 && gap != old_gap {
        let actual = format!("{gap} octets between them");
        return vec![
            Mismatch::of_damage(MESSAGE, "7777 straight after section 4", actual).at(5, None),
        ];
    }
    let keeps_data = data_of(original, sets_scale) == data_of(written, sets_scale);
    if keeps_data && original.grid() == written.grid() {
        return Vec::new();
    }
    let (old, new) = match (Field::read(original), Field::read(written)) {
        (Ok(old), Ok(new)) => (old, new),
        (Ok(_), Err(error)) => {
            return vec![
                Mismatch::of_damage(MESSAGE, "a whole message", &error).at(error.section, None),
            ];
        }
        (Err(_), _) => return Vec::new(),
    };
    let mut found = grid_losses(&old, &new);
    found.extend(catalogued_bitmap_loss(&old, &new));
    let is_unknown = old
        .grid
        .as_ref()
        .is_some_and(|grid| grid.shape == Shape::Unknown);
    let [old_octets, new_octets] =
        [original, written].map(|message| message.grid()?.get(TYPE_INDEX..));
    if found.is_empty() && is_unknown && old_octets != new_octets {
        found.push(Mismatch::of_damage(MESSAGE, "section 2 as it was", "other octets").at(2, None));
    }
    if !keeps_data {
        let is_catalogued = old.bitmap.is_some_and(|bitmap| bitmap.is_catalogued());
        let (old, new) = match is_catalogued {
            true => (packed_values(old), packed_values(new)),
            false => (old, new),
        };
        found.extend(data_loss(&old, &new, sets_scale));
    }
    found
}

/// The octets that the values depend on. In a large message section 4's first three are no length.
fn data_of<'a>(message: &Message<'a>, sets_scale: bool) -> [Option<&'a [u8]>; 3] {
    let scale = message.section1().get(DECIMAL_SCALE_INDICES);
    [
        scale.filter(|_| !sets_scale),
        message.bitmap(),
        message.data().get(3..),
    ]
}

fn grid_losses(old: &Field<'_>, new: &Field<'_>) -> Vec<Mismatch> {
    if old.grid.is_some() != new.grid.is_some() {
        let [expected, actual] = [old, new].map(|field| match field.grid {
            Some(_) => "a section 2",
            None => "no section 2",
        });
        return vec![Mismatch::of_damage(MESSAGE, expected, actual).at(2, None)];
    }
    let (old_keys, new_keys) = (old.coded_keys(), new.coded_keys());
    let loss = |key: &CodedKey| {
        let actual = new_keys.iter().find(|other| other.name == key.name);
        if actual.is_some_and(|actual| is_same(&key.value, &actual.value)) {
            return None;
        }
        let octets = Octets::from([*key.octets.start(), *key.octets.end()]);
        let actual = actual.map(|actual| json!(actual.value));
        Some(Mismatch::of_values(key.name, Some(&json!(key.value)), actual.as_ref()).at(2, octets))
    };
    let of_grid = |key: &&CodedKey| key.section == 2 && *key.octets.start() != LISTS_LOCATION;
    old_keys.iter().filter(of_grid).filter_map(loss).collect()
}

/// We cannot tell which points a centre's own bitmap leaves out, so its number has to stay.
fn catalogued_bitmap_loss(old: &Field<'_>, new: &Field<'_>) -> Option<Mismatch> {
    let expected = old.bitmap?.catalogue_number()?;
    let actual = match new.bitmap.map(|bitmap| bitmap.catalogue_number()) {
        Some(Some(number)) if number == expected => return None,
        Some(Some(number)) => format!("catalogued bitmap {number}"),
        // A library that has the centre's catalogue may spell the bitmap out.
        Some(None) if new.values().is_ok() => return None,
        Some(None) => "a bitmap that does not fit the field".to_owned(),
        None => "no bitmap".to_owned(),
    };
    let expected = format!("catalogued bitmap {expected}");
    Some(Mismatch::new("bitmap", expected, actual).at(3, Octets::from([5, 6])))
}

/// Section 4 alone, for values whose points we cannot tell.
fn packed_values(mut field: Field<'_>) -> Field<'_> {
    (field.grid, field.bitmap) = (None, None);
    field
}

/// A real may pass through a library's own reals, and come back with its last bit changed.
fn is_same(old: &Value, new: &Value) -> bool {
    let is_near = |old: f64, new: f64| (old - new).abs() <= VALUE_SHARE * old.abs();
    match (old, new) {
        (&Value::Float(old), &Value::Float(new)) => is_near(old, new),
        (Value::Floats(old), Value::Floats(new)) => {
            let mut pairs = old.iter().flatten().zip(new.iter().flatten());
            old.len() == new.len() && pairs.all(|(&old, &new)| is_near(old, new))
        }
        _ => old == new,
    }
}

/// A constant field with no section 2 does not count its points, so it has as many as `other`.
fn values_beside(field: &Field<'_>, other: &Field<'_>) -> Result<Vec<Option<f64>>, Error> {
    let Some(constant) = field.uncounted_constant() else {
        return field.values();
    };
    let points = other.values().map_or(1, |values| values.len().max(1));
    Ok(vec![Some(constant); points])
}

/// The first point that has gone missing, appeared, or moved by more than repacking explains.
fn data_loss(old: &Field<'_>, new: &Field<'_>, sets_scale: bool) -> Option<Mismatch> {
    // At an extreme scale the values are not finite, and there is nothing to compare.
    let expected = values_beside(old, new).ok()?;
    let actual = match values_beside(new, old) {
        Ok(actual) => actual,
        Err(error) if sets_scale && !error.is_damage() => return None,
        Err(error) => {
            let mismatch = Mismatch::of_damage("values", "the values as they were", &error);
            return Some(mismatch.at(error.section, None));
        }
    };
    let mismatch = |key, section, wrong: &[usize]| {
        let index = *wrong.first()?;
        let show = |values: &[Option<f64>]| match values[index] {
            Some(value) => format!("{} at point {}", json!(value), index + 1),
            None => format!("point {} missing", index + 1),
        };
        let [old, new] = [&expected, &actual].map(|values| json!(values[index]));
        let mismatch = Mismatch {
            expected: show(&expected),
            actual: show(&actual),
            ..Mismatch::of_values(key, Some(&old), Some(&new))
        };
        Some(
            mismatch
                .counting(wrong.len(), expected.len())
                .at(section, None),
        )
    };
    if expected.len() != actual.len() {
        let [right, wrong] = [&expected, &actual].map(|values| format!("{} points", values.len()));
        let mismatch = Mismatch::new("values", right, wrong).of_kind(MismatchKind::Length);
        return Some(mismatch.at(4, None));
    }
    let flipped = wrong_indices(&expected, &actual, |old, new| {
        old.is_some() == new.is_some()
    });
    if !flipped.is_empty() {
        return mismatch("bitmap", 3, &flipped);
    }
    let largest = expected
        .iter()
        .flatten()
        .fold(0.0, |largest, value| value.abs().max(largest));
    // The slack keeps a move of exactly one step from failing by the rounding of a 32-bit real.
    let slack = VALUE_SHARE * old.packing_step() + f64::from(f32::EPSILON) * largest;
    // With one bit a step is the whole range, and a field that was wiped would pass.
    let [least, most] =
        [f64::min, f64::max].map(|pick| expected.iter().flatten().copied().reduce(pick));
    let half_range = most
        .zip(least)
        .map_or(0.0, |(most, least)| (most - least) / 2.0);
    let is_near = |distance: f64| {
        distance <= VALUE_SHARE * largest
            || (distance <= old.packing_step() + slack && distance < half_range)
    };
    let moved = wrong_indices(&expected, &actual, |old, new| {
        old.zip(*new)
            .is_none_or(|(old, new)| is_near((old - new).abs()))
    });
    mismatch("values", 4, &moved).filter(|_| !sets_scale)
}
