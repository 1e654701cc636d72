//! Our own codec and reference reader as an implementation under test.

use std::fs::File;
use std::path::Path;

use grib1_local::message::Message;
use grib1_local::{Value as Coded, decode, encode_keys};
use grib1_local_vectors::Derived;
use grib1_reference::pack::{Precision, Request};
use serde_json::Value as Json;

use super::{
    Answer, Group, Identity, Implementation, KeyType, Op, PackField, PackingType, Reply, Value,
};
use crate::body;
use crate::scan::{Entry, Extent, Scanner};

/// The suite's own codec, `grib1-local`, with the reference reader and builder for the rest of the message.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Builtin;

impl Builtin {
    /// The built-in target.
    pub fn new() -> Self {
        Self
    }
}

impl Implementation for Builtin {
    fn identity(&self) -> Identity {
        let ops = [Op::Decode, Op::Encode, Op::Edit, Op::Scan];
        let groups = grib1_local_vectors::groups().filter(|group| !is_later(group));
        Identity::new("grib1-local", env!("CARGO_PKG_VERSION"), &ops)
            .with_groups(&Vec::from_iter(groups))
    }

    fn later_groups(&self) -> Vec<Group> {
        grib1_local_vectors::groups().filter(is_later).collect()
    }

    fn decode_at(&mut self, message: &[u8], want: &[(String, KeyType)], at: &[[f64; 2]]) -> Answer {
        let message = Message::parse(message)?;
        let mut reply = read(&message, want)?;
        reply.add_key(
            Derived::VALUES_AT,
            body::Field::read(&message)?.values_at(at)?,
        );
        Ok(reply)
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        read(&Message::parse(message)?, want)
    }

    fn encode(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        let message = Message::parse(message)?;
        let mut keys = to_keys(set);
        let old = decode(message.section1())?;
        let kept = old.keys().into_iter().filter(|key| {
            key.octets()
                .is_some_and(|octets| (4..=28).contains(&octets.first))
                && !set.iter().any(|(name, _)| key.is_named(name))
        });
        keys.extend(kept.map(|key| (key.field().key(), key.value())));
        Ok(Reply::written(message.with_section1(&encode_keys(&keys)?)?))
    }

    fn edit(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        let message = Message::parse(message)?;
        let section1 = decode(message.section1())?.edit(&to_keys(set))?;
        Ok(Reply::written(message.with_section1(&section1)?))
    }

    fn scan(&mut self, path: &Path, want: &[(String, KeyType)]) -> Answer {
        let mut scanner = Scanner::seekable(File::open(path)?)?.with_extent(Extent::Whole);
        let mut reply = Reply::scanned();
        while let Some(entry) = scanner.next_entry()? {
            if let Entry::Message(message) = entry {
                let octets = message
                    .octets()
                    .ok_or("the file changed while it was read")?;
                reply.add_message(read(&Message::parse(octets)?, want)?);
            }
        }
        Ok(reply)
    }

    fn writes(&self) -> Vec<Group> {
        grib1_local_vectors::pack::groups().collect()
    }

    fn pack(&mut self, set: &[(String, Value)], field: &PackField, _: Option<&[u8]>) -> Answer {
        let mut request = to_request(field)?;
        request.section1 = encode_keys(&to_keys(set))?;
        Ok(Reply::written(request.description()?.build()?))
    }
}

fn is_later(group: &Group) -> bool {
    matches!(group.as_str(), "period" | "lookup" | "oblate")
}

fn to_request(field: &PackField) -> Result<Request, std::num::TryFromIntError> {
    let mut request = Request::new(field.values.clone());
    (request.date, request.time) = (field.data_date, field.data_time);
    request.time_range = field.step_type.time_range();
    request.steps = [field.start_step_in_seconds, field.end_step_in_seconds];
    request.grid_type = field.data_representation_type;
    let numbers = field.grid.iter();
    request.grid = numbers
        .filter_map(|(key, value)| Some((key.clone(), value.as_real()?)))
        .collect();
    request.row_lengths = field.row_lengths().unwrap_or_default();
    request.vertical_coordinates = field.vertical_coordinates().unwrap_or_default();
    request.is_ieee = field.packing_type == PackingType::GridIeee;
    request.precision = Precision {
        bits: field.bits_per_value.try_into()?,
        decimal_scale: field.decimal_scale_factor.try_into()?,
    };
    Ok(request)
}

fn read(message: &Message<'_>, want: &[(String, KeyType)]) -> Answer {
    let decoded = decode(message.section1())?;
    let keys = decoded.keys();
    let field = body::Field::read(message)?;
    let mut reply = Reply::new();
    for (name, _) in want {
        if let Some(key) = keys.iter().find(|key| key.is_named(name)) {
            reply.add_key(name, to_json(key.value()));
        } else if body::is_key(name)
            && let Some(value) = field.key(name)?
        {
            reply.add_key(name, serde_json::to_value(value)?);
        }
    }
    Ok(reply)
}

fn to_keys(set: &[(String, Value)]) -> Vec<(&str, Coded)> {
    let coded = |value: &Value| match value.clone() {
        Value::Int(number) => Coded::Int(number),
        Value::Text(text) => Coded::Text(text),
        Value::Ints(numbers) => Coded::Ints(numbers),
        Value::Texts(texts) => Coded::Texts(texts),
    };
    set.iter()
        .map(|(key, value)| (key.as_str(), coded(value)))
        .collect()
}

pub(crate) fn to_json(value: Coded) -> Json {
    match value {
        Coded::Int(number) => number.into(),
        Coded::Text(text) => text.into(),
        Coded::Ints(numbers) => numbers.into(),
        Coded::Texts(texts) => texts.into(),
        Coded::Octets(octets) => hex::encode(octets).into(),
        _ => Json::Null,
    }
}
