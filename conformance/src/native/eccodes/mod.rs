//! ecCodes, through its C interface.

mod ffi;
mod handle;
mod names;
mod pack;
mod search;

use std::path::Path;

use grib1_local_vectors::Derived;
use serde_json::{Value as Json, json};

use super::{octets_of, text_of};
use crate::runner::{
    Answer, Group, Identity, Implementation, KeyType, Op, PackField, Reply, Value,
};
use ffi::{Api, Failure, MISSING};
use handle::Handle;

const DEFINITION: &str = "localDefinitionNumber";
/// The one definition that ecCodes has no template for.
const ABSENT_DEFINITION: u8 = 22;
/// What ecCodes is told to give for a missing point. Its default, 9999, can be a value.
const MISSING_VALUE: f64 = -9.876_543e37;
/// Code table 4, and ecCodes' own 15 for seconds.
const UNITS_BELOW_AN_HOUR: [i64; 5] = [0, 13, 14, 15, 254];

pub struct EcCodes(Api);

impl EcCodes {
    pub fn load(path: Option<&Path>) -> anyhow::Result<Self> {
        Api::load(path).map(Self)
    }
}

impl Implementation for EcCodes {
    fn identity(&self) -> Identity {
        let definitions =
            grib1_local_vectors::definitions().filter(|&number| number != ABSENT_DEFINITION);
        Identity::new(
            "ecCodes",
            self.0.version(),
            &[Op::Decode, Op::Encode, Op::Edit, Op::Scan],
        )
        .with_definitions(&definitions.collect::<Vec<_>>())
        .with_groups(&grib1_local_vectors::groups().collect::<Vec<_>>())
        .with_library(&self.0.path)
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        Ok(read_all(Handle::from_message(&self.0, message)?, want))
    }

    fn decode_at(&mut self, message: &[u8], _: &[(String, KeyType)], at: &[[f64; 2]]) -> Answer {
        let mut handle = Handle::from_message(&self.0, message)?;
        handle.set_double("missingValue", MISSING_VALUE)?;
        let values = at.iter().map(|&place| handle.nearest(place).map(present));
        let mut reply = Reply::new();
        reply.add_key(Derived::VALUES_AT, values.collect::<Result<Vec<_>, _>>()?);
        Ok(reply)
    }

    fn scan(&mut self, path: &Path, want: &[(String, KeyType)]) -> Answer {
        let mut reply = Reply::scanned();
        for handle in Handle::all_in_file(&self.0, path)? {
            // It also gives BUDG, TIDE and DIAG records, which have no edition.
            if matches!(handle.long("edition"), Ok(1)) {
                reply.add_message(read_all(handle, want));
            }
        }
        Ok(reply)
    }

    fn encode(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        let mut handle = Handle::from_message(&self.0, message)?;
        handle.set_long("setLocalDefinition", 1)?;
        write(handle, definition_in(set), set)
    }

    fn edit(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        let handle = Handle::from_message(&self.0, message)?;
        let definition = definition_in(set).or_else(|| handle.long(DEFINITION).ok());
        write(handle, definition, set)
    }

    fn writes(&self) -> Vec<Group> {
        grib1_local_vectors::pack::groups().collect()
    }

    fn pack(
        &mut self,
        set: &[(String, Value)],
        field: &PackField,
        message: Option<&[u8]>,
    ) -> Answer {
        pack::pack(&self.0, set, field, message)
    }
}

fn definition_in(set: &[(String, Value)]) -> Option<i64> {
    set.iter().find_map(|(key, value)| match value {
        Value::Int(number) if key == DEFINITION => Some(*number),
        _ => None,
    })
}

fn read_all(mut handle: Handle<'_>, want: &[(String, KeyType)]) -> Reply {
    // A handle without this key has no values either, and says so when they are asked for.
    _ = handle.set_double("missingValue", MISSING_VALUE);
    // ecCodes gives steps in hours unless it is told otherwise, as its error says.
    if (handle.long("unitOfTimeRange")).is_ok_and(|unit| UNITS_BELOW_AN_HOUR.contains(&unit)) {
        _ = handle.set_string("stepUnits", b"s");
    }
    let definition = handle.long(DEFINITION).ok();
    let (mut reply, mut not_found) = (Reply::new(), 0);
    for (key, kind) in want {
        // Of a repeated text, ecCodes gives only the last.
        let name = names::translate(definition, key).filter(|_| *kind != KeyType::Texts);
        match name.map(|name| read(&handle, &name, *kind)) {
            None => reply.add_unsupported(key),
            Some(Ok(value)) => reply.add_key(key, value),
            Some(Err(Failure::NotFound)) if *kind != KeyType::Points => not_found += 1,
            Some(Err(failure)) => return reply.with_error(format!("{key}: {failure}")),
        }
    }
    // A message may lack some keys. To find none at all is how ecCodes refuses a handle it gave.
    if not_found > 0 && not_found == want.len() {
        return Reply::refused(Failure::NotFound);
    }
    reply
}

fn present(value: f64) -> Option<f64> {
    (value != MISSING_VALUE).then_some(value)
}

fn read(handle: &Handle<'_>, name: &str, kind: KeyType) -> Result<Json, Failure> {
    Ok(match kind {
        KeyType::Text => text_of(handle.string(name)?).into(),
        KeyType::Float => present(handle.double(name)?).into(),
        KeyType::Floats => handle.doubles(name)?.into_iter().map(present).collect(),
        KeyType::Points => (handle.points()?.into_iter())
            .map(|[latitude, longitude, value]| json!([latitude, longitude, present(value)]))
            .collect(),
        KeyType::Ints => handle.longs(name)?.into(),
        _ => match handle.long(name)? {
            MISSING if handle.is_missing(name)? => Json::Null,
            number => number.into(),
        },
    })
}

fn write(mut handle: Handle<'_>, definition: Option<i64>, set: &[(String, Value)]) -> Answer {
    let unsupported = set_keys(&mut handle, definition, set);
    written(&handle, unsupported)
}

/// The reply once keys have been set: the message and the unsupported keys, or what went wrong.
fn written(handle: &Handle<'_>, unsupported: Result<Vec<&String>, Failure>) -> Answer {
    let unsupported = match unsupported {
        Err(Failure::Inexpressible(why)) => return Ok(Reply::skipped(why)),
        result => result?,
    };
    let mut reply = Reply::written(handle.message()?);
    unsupported
        .into_iter()
        .for_each(|key| reply.add_unsupported(key));
    Ok(reply)
}

/// Sets keys of section 1, and gives those that ecCodes has no way to set.
fn set_keys<'a>(
    handle: &mut Handle<'_>,
    definition: Option<i64>,
    set: &'a [(String, Value)],
) -> Result<Vec<&'a String>, Failure> {
    let is_derived = |handle: &Handle<'_>, count: &str| {
        let exists = |list| handle.size(list).is_ok();
        set.iter().any(|(list, value)| {
            matches!(value, Value::Ints(numbers) if !numbers.is_empty())
                && names::sets_count(list, count, exists(list))
        })
    };
    let mut unsupported = Vec::new();
    // ecCodes drops the local part as soon as neither centre is ECMWF, so the new one goes first.
    let mut in_order: Vec<_> = set.iter().collect();
    in_order.sort_by_key(|(key, value)| (key.as_str(), value) != ("subCentre", &Value::Int(98)));
    for (key, value) in in_order {
        if is_derived(handle, key) {
            continue;
        }
        let name =
            names::translate(definition, key).filter(|_| !names::is_read_only(definition, key));
        let Some(name) = name else {
            unsupported.push(key);
            continue;
        };
        match value {
            Value::Int(number) => handle.set_long(&name, *number),
            // ecCodes refuses an empty array; the count of 0 says it all.
            Value::Ints(numbers) if numbers.is_empty() => Ok(()),
            Value::Ints(numbers) => handle.set_longs(&name, numbers),
            Value::Text(text) => octets_of(text)
                .ok_or(Failure::Inexpressible("a character does not fit an octet"))
                .and_then(|octets| handle.set_string(&name, &octets)),
            Value::Texts(_) => Err(Failure::Inexpressible("ecCodes cannot set a list of texts")),
        }?;
    }
    Ok(unsupported)
}
