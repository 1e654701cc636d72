//! GRIBEX, ECMWF's Fortran library, which knows elements of an array and no key names.

mod body;
mod elements;
mod ffi;
mod pack;
mod settings;
mod slots;

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use crate::runner::{
    Answer, Group, Identity, Implementation, KeyType, Op, PackField, Reply, Value,
};
use elements::{DEFINITIONS, LOCAL_FLAG_INDEX, absent_keys, is_unsupported};
use ffi::{Arrays, Library};
use settings::CHECKS_VARIABLE;
pub use settings::Checks;
use slots::{Cursor, Slot};

const DEFINITION: &str = "localDefinitionNumber";
/// KSEC1(9), which holds the bottom of a layer, and 0 for any other level.
const BOTTOM_LEVEL_INDEX: usize = 8;
const P1_INDEX: usize = 15;
/// With this time range indicator, in KSEC1(18), GRIBEX holds P1 and P2 as one number.
const LONG_P1: i32 = 10;
/// IEEE packing came after GRIBEX, and it works out no times and no places.
const ABSENT_GROUPS: [&str; 4] = ["ieee", "period", "lookup", "oblate"];
/// Where a message of any edition but 0 gives it.
const EDITION_INDEX: usize = 7;

pub struct Gribex(Library);

impl Gribex {
    pub fn load(path: Option<&Path>, checks: Option<Checks>) -> anyhow::Result<Self> {
        Library::load(path, Checks::choose(checks)?).map(Self)
    }

    fn open(&self, message: &[u8]) -> Result<Arrays, ffi::Refusal> {
        let mut arrays = self.0.decode(message)?;
        if let [p1, p2, LONG_P1, ..] = &mut arrays.ksec1[P1_INDEX..] {
            (*p1, *p2) = (*p1 >> 8, *p1 & 0xff);
        }
        Ok(arrays)
    }

    fn write(&self, mut arrays: Arrays, set: &[(String, Value)], has_local_part: bool) -> Answer {
        // A list that grows or shrinks moves all that follows it, so the array is laid out anew.
        let (old_slots, _) = slots_of(&arrays.ksec1);
        // `level` and `topLevel` share an element, so of the header only what the layout needs is kept.
        let is_needed = |slot: &&Slot| {
            slot.index > LOCAL_FLAG_INDEX || matches!(&*slot.key, "centre" | "subCentre")
        };
        let kept = old_slots.iter().filter(is_needed).filter_map(|slot| {
            Some((
                slot.key.as_str(),
                serde_json::from_value(slot.read(&arrays.ksec1)?).ok()?,
            ))
        });
        let mut values: HashMap<&str, Value> = kept.collect();
        values.extend(set.iter().map(|(key, value)| (key.as_str(), value.clone())));

        let number = |slot: &Slot| match values.get(slot.key.as_str()) {
            Some(&Value::Int(number)) => number,
            _ => 0,
        };
        let mut cursor = Cursor::new(&number);
        elements::section1(&mut cursor, has_local_part);
        if values.contains_key("level") {
            arrays.ksec1[BOTTOM_LEVEL_INDEX] = 0;
        }
        for slot in &cursor.slots {
            let value = values.get(slot.key.as_str());
            if value.is_some_and(|value| slot.write(value, &mut arrays.ksec1).is_none()) {
                return Ok(Reply::skipped(format!(
                    "KSEC1 cannot hold this value of {}",
                    slot.key
                )));
            }
        }
        arrays.ksec1[LOCAL_FLAG_INDEX] = has_local_part.into();
        if let [p1, p2, LONG_P1, ..] = &mut arrays.ksec1[P1_INDEX..] {
            (*p1, *p2) = (*p1 << 8 | *p2, 0);
        }

        let mut reply = Reply::written(self.0.encode(&mut arrays)?);
        let definition = cursor.count(DEFINITION);
        let named = set.iter().map(|(key, _)| key.as_str());
        let unsupported = named.filter(|key| is_unsupported(definition, key));
        let unsupported: BTreeSet<_> = unsupported
            .chain(absent_keys(definition).iter().copied())
            .collect();
        unsupported
            .into_iter()
            .for_each(|key| reply.add_unsupported(key));
        Ok(reply)
    }
}

/// The slots of a decoded array, and its definition's number.
fn slots_of(ksec1: &[i32]) -> (Vec<Slot>, usize) {
    let number = |slot: &Slot| ksec1.get(slot.index).map_or(0, |&element| element.into());
    let mut cursor = Cursor::new(&number);
    elements::section1(&mut cursor, ksec1[LOCAL_FLAG_INDEX] == 1);
    let definition = cursor.count(DEFINITION);
    (cursor.slots, definition)
}

impl Implementation for Gribex {
    fn identity(&self) -> Identity {
        let groups =
            grib1_local_vectors::groups().filter(|group| !ABSENT_GROUPS.contains(&group.as_str()));
        let ops = [Op::Decode, Op::Encode, Op::Edit, Op::Scan];
        Identity::new("GRIBEX", &self.0.version, &ops)
            .with_definitions(&DEFINITIONS)
            .with_groups(&groups.collect::<Vec<_>>())
            .with_library(&self.0.path)
            .with_settings(format!("{CHECKS_VARIABLE}={}", self.0.checks.as_str()))
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        let arrays = self.open(message)?;
        let (slots, definition) = slots_of(&arrays.ksec1);
        let slots: HashMap<_, _> = slots.iter().map(|slot| (slot.key.as_str(), slot)).collect();
        let mut reply = Reply::new();
        for (key, _) in want {
            let key = key.as_str();
            let value = match slots.get(key) {
                Some(slot) => slot.read(&arrays.ksec1),
                None => body::read(&arrays, key),
            };
            match value {
                Some(value) => reply.add_key(key, value),
                None if is_unsupported(definition, key) || body::is_unsupported(&arrays, key) => {
                    reply.add_unsupported(key);
                }
                None => {}
            }
        }
        Ok(reply)
    }

    fn scan(&mut self, path: &Path, want: &[(String, KeyType)]) -> Answer {
        let mut reply = Reply::scanned();
        for message in self.0.messages(path, path.metadata()?.len().try_into()?)? {
            // PBGRIB finds both editions, and it is for its caller to give GRIBEX only its own.
            if message.get(EDITION_INDEX) != Some(&2) {
                reply.add_message(self.decode(&message, want)?);
            }
        }
        Ok(reply)
    }

    fn encode(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        let mut arrays = self.open(message)?;
        arrays.clear_local_part();
        self.write(arrays, set, true)
    }

    fn edit(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        let arrays = self.open(message)?;
        let has_local_part = arrays.ksec1[LOCAL_FLAG_INDEX] == 1;
        self.write(arrays, set, has_local_part)
    }

    fn writes(&self) -> Vec<Group> {
        let groups = grib1_local_vectors::pack::groups();
        groups
            .filter(|group| !ABSENT_GROUPS.contains(&group.as_str()))
            .collect()
    }

    fn pack(&mut self, set: &[(String, Value)], field: &PackField, _: Option<&[u8]>) -> Answer {
        let Some(header) = pack::header_keys(field) else {
            return Ok(Reply::skipped(
                "GRIBEX's caller has no time unit to give it",
            ));
        };
        let Some(arrays) = pack::arrays(field) else {
            return Ok(Reply::skipped(
                "GRIBEX's arrays cannot hold the field's numbers",
            ));
        };
        let has_local_part = set.iter().any(|(key, _)| key == DEFINITION);
        self.write(arrays, &[set, &header].concat(), has_local_part)
    }
}
