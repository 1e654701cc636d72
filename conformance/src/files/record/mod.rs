//! Records: the keys that a user gives to `encode` and `set`, and the section 1 that they make.

mod assignment;
mod json;
mod layouts;
pub mod notes;
mod overrides;
mod resolve;
mod stored;
pub mod values;
mod write;

use std::io::Read;

use anyhow::{Context, anyhow, bail, ensure};

use super::ksec1;
use super::names::{DEFINITION_NUMBER, SECTION_LENGTH};
use crate::text::escape;
use json::Members;
pub use json::{Json, Place};
pub use write::{Written, write};

/// The member of a line of `dump` that holds its keys.
const DUMP_KEYS: &str = "keys";

/// Keys and their values, as they were given.
#[derive(Default)]
pub struct Record {
    members: Members,
    /// Whether the keys came from a KSEC1 array, which describes all of section 1.
    is_from_ksec1: bool,
    /// The message that a line of `dump` describes.
    pub source: Option<Source>,
}

/// Where `dump` found a message, as far as the record still says.
#[derive(Default)]
pub struct Source {
    pub file: Option<String>,
    pub offset: Option<u64>,
    pub length: Option<u64>,
}

/// Calls `take` with each record of a JSON text in turn, and stops at the first error.
pub fn for_each(
    input: impl Read,
    mut take: impl FnMut(Place, Record) -> anyhow::Result<()>,
) -> anyhow::Result<()> {
    json::for_each(input, |place, members| {
        take(
            place,
            Record::new(members).map_err(printable).context(place)?,
        )
    })
}

/// Names and values from the input appear in errors, which must not steer a terminal.
fn printable(error: anyhow::Error) -> anyhow::Error {
    anyhow!("{}", escape::for_terminal(&format!("{error:#}")))
}

impl Record {
    /// Takes bare keys, a line of `dump` or a KSEC1 array.
    fn new(members: Members) -> anyhow::Result<Self> {
        let is_wrapped = (members.iter()).any(|(name, _)| name == DUMP_KEYS || name == ksec1::NAME);
        let has_keys_inside = members.iter().any(|(name, _)| name == DUMP_KEYS);
        let mut record = Self::default();
        let mut arrays = Vec::new();
        for (name, json) in members {
            match (name.as_str(), json) {
                (DUMP_KEYS, Json::Object(members)) => record.members.extend(members),
                (DUMP_KEYS, other) => bail!("{DUMP_KEYS}: needs an object, found {other}"),
                // `dump` prints null for a message that GRIBEX cannot read.
                (ksec1::NAME, Json::Null) if has_keys_inside => {}
                (ksec1::NAME, json) => arrays.push(values::ksec1(&json).context(ksec1::NAME)?),
                ("file" | "offset" | "length", json) if is_wrapped => {
                    record.source.get_or_insert_default().note(&name, json);
                }
                (name, _) if has_keys_inside => bail!(
                    "{} stands beside `{DUMP_KEYS}`, and would be lost; put it inside",
                    values::quoted(name)
                ),
                (_, json) => record.members.push((name, json)),
            }
        }
        if record.has_all_keys() {
            // The keys may have been taken out of their line.
            record.source.get_or_insert_default();
        }
        if record.source.is_some() {
            stored::restore_signs(&mut record.members);
        }
        for elements in arrays {
            record.add_ksec1(&elements).context(ksec1::NAME)?;
        }
        ensure!(
            !record.members.is_empty(),
            "it has no keys, not even `{DEFINITION_NUMBER}`"
        );
        Ok(record)
    }

    fn add_ksec1(&mut self, elements: &[i32]) -> anyhow::Result<()> {
        // All the keys of a message say more than its array can, so they are only compared with it.
        if self.has_all_keys() {
            let section = write(&[self], None)?.section;
            let expected = ksec1::of_section(&grib1_local::decode(&section)?)?;
            let differs = |&index: &usize| expected.get(index) != elements.get(index);
            if let Some(index) = (0..expected.len()).find(differs) {
                bail!(
                    "the keys make KSEC1({}) {}, and the array does not; give one or the other",
                    index + 1,
                    expected[index]
                );
            }
            return Ok(());
        }
        let keys = ksec1::keys(elements)?.into_iter();
        (self.members).extend(keys.map(|(name, value)| (name, value.into())));
        self.is_from_ksec1 = true;
        Ok(())
    }

    /// Whether these are all the keys of a message, as `dump` prints them and nobody types them.
    fn has_all_keys(&self) -> bool {
        [SECTION_LENGTH, "section1Flags", "yearOfCentury", "dataDate"]
            .iter()
            .all(|key| self.has(key))
    }

    fn has(&self, name: &str) -> bool {
        let mut given = self.members.iter().map(|(given, _)| given.as_str());
        given.any(|given| given == name || super::names::codec_name(given) == name)
    }

    /// A record of bare keys, which may be none.
    pub fn of_members(members: Vec<(String, Json)>) -> Self {
        Self {
            members,
            ..Self::default()
        }
    }

    /// Removes the first member of this name, and gives its value.
    pub fn take(&mut self, name: &str) -> Option<Json> {
        let index = self.members.iter().position(|(given, _)| given == name)?;
        Some(self.members.remove(index).1)
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Whether the user has typed this key's name.
    pub fn names(&self, key: &str) -> bool {
        !self.is_from_ksec1 && self.has(key)
    }
}

impl Source {
    fn note(&mut self, name: &str, json: Json) {
        match (name, json) {
            ("file", Json::Text(file)) => self.file = Some(file.into()),
            ("offset", Json::Int(offset)) => self.offset = offset.try_into().ok(),
            ("length", Json::Int(length)) => self.length = length.try_into().ok(),
            _ => {}
        }
    }
}
