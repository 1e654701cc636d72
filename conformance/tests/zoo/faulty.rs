//! An implementation that is right but for one mistake.

use grib1_conformance::runner::{
    Answer, Builtin, Identity, Implementation, KeyType, Op, Reply, Value,
};
use grib1_local::{Coding, decode};
use serde_json::{Map, Value as Json};

/// Section 1 starts at this index of a message.
pub const START: usize = 8;

/// A field of the section in hand, with the indices of each element's octets.
#[derive(Clone)]
pub struct Field {
    pub key: String,
    pub signed: bool,
    pub is_text: bool,
    pub is_count: bool,
    pub is_list: bool,
    pub width: usize,
    pub starts: Vec<usize>,
}

/// A decode, after the right answer has been worked out.
pub struct Read {
    pub message: Vec<u8>,
    pub section: Vec<u8>,
    pub fields: Vec<Field>,
    pub keys: Map<String, Json>,
    pub previous_keys: Map<String, Json>,
    pub refuses: bool,
}

/// An encode or edit, after the right section has been worked out.
pub struct Written {
    pub op: Op,
    pub section: Vec<u8>,
    pub fields: Vec<Field>,
    /// Section 1 of the request's message.
    pub original: Vec<u8>,
    pub previous_section: Vec<u8>,
    /// Sections 2 to 5.
    pub rest: Vec<u8>,
    pub keeps_total_length: bool,
    pub refuses: bool,
}

type Set = Vec<(String, Value)>;
pub type FieldOf<'a> = &'a dyn Fn(&str) -> Option<grib1_local::Field>;

pub enum Mistake {
    /// Changes the message before it is read, as a reader that ignores part of it does in effect.
    Sees(fn(&mut Vec<u8>)),
    Reads(Box<dyn Fn(&mut Read)>),
    /// Changes the values before they are written, knowing the fields that they go to.
    Takes(fn(&mut Set, FieldOf)),
    Writes(Box<dyn Fn(&mut Written)>),
}

pub struct Faulty {
    mistake: Mistake,
    previous_keys: Map<String, Json>,
    previous_section: Vec<u8>,
}

pub fn unsigned(raw: &[u8]) -> i64 {
    raw.iter()
        .fold(0, |number, &octet| number << 8 | i64::from(octet))
}

pub fn top_bit(width: usize) -> i64 {
    1 << (8 * width - 1)
}

pub fn sign_and_magnitude(raw: &[u8]) -> i64 {
    let (bits, top) = (unsigned(raw), top_bit(raw.len()));
    if bits >= top { top - bits } else { bits }
}

pub fn twos_complement(raw: &[u8]) -> i64 {
    let (bits, top) = (unsigned(raw), top_bit(raw.len()));
    if bits >= top { bits - 2 * top } else { bits }
}

pub fn put(raw: &mut [u8], bits: i64) {
    raw.copy_from_slice(&bits.to_be_bytes()[8 - raw.len()..]);
}

pub fn section_of(message: &[u8]) -> &[u8] {
    &message[START..START + unsigned(&message[START..START + 3]) as usize]
}

pub fn fields_of(section: &[u8]) -> Vec<Field> {
    let keys = decode(section)
        .map(|decoded| decoded.keys())
        .unwrap_or_default();
    let fields = keys.iter().map(|key| Field {
        key: key.name().into(),
        signed: key.field().coding() == Coding::Signed,
        is_text: !matches!(key.field().coding(), Coding::Signed | Coding::Unsigned),
        is_count: key.field().is_count(),
        is_list: matches!(
            key.value(),
            grib1_local::Value::Ints(_) | grib1_local::Value::Texts(_)
        ),
        width: key.field().width(),
        starts: key.elements().map(|octets| octets.first - 1).collect(),
    });
    fields
        .filter(|field| field.is_list || !field.starts.is_empty())
        .collect()
}

impl Field {
    pub fn value(&self, raw: &[u8]) -> i64 {
        if self.signed {
            sign_and_magnitude(raw)
        } else {
            unsigned(raw)
        }
    }
}

impl Read {
    /// Reads the chosen numeric fields anew, each element by `number`.
    pub fn reread(
        &mut self,
        chosen: impl Fn(&Field) -> bool,
        number: impl Fn(&Field, &[u8]) -> Json,
    ) {
        self.reread_at(chosen, |field, _, start| start..start + field.width, number);
    }

    /// As `reread`, from the octets that `place` gives for an element's index and true start.
    pub fn reread_at(
        &mut self,
        chosen: impl Fn(&Field) -> bool,
        place: impl Fn(&Field, usize, usize) -> std::ops::Range<usize>,
        number: impl Fn(&Field, &[u8]) -> Json,
    ) {
        for field in self
            .fields
            .iter()
            .filter(|field| !field.is_text && chosen(field))
        {
            let Some(value) = self.keys.get_mut(&field.key) else {
                continue;
            };
            let mut elements = field.starts.iter().enumerate().map(|(index, &start)| {
                self.message[START..]
                    .get(place(field, index, start))
                    .map_or(Json::Null, |raw| number(field, raw))
            });
            *value = if field.is_list {
                elements.collect()
            } else {
                elements.next().unwrap()
            };
        }
    }

    pub fn change(&mut self, key: &str, change: impl FnOnce(&mut Json)) {
        self.keys.get_mut(key).map(change);
    }

    pub fn lists(&mut self, change: impl Fn(&mut Vec<Json>)) {
        let lists = self.keys.iter_mut().filter(|(key, _)| *key != "values");
        lists
            .filter_map(|(_, value)| value.as_array_mut())
            .for_each(change);
    }

    pub fn expver(&mut self, change: impl Fn(&str) -> String) {
        self.change("experimentVersionNumber", |text| {
            *text = change(text.as_str().unwrap()).into()
        });
    }

    pub fn octet(&self, number: usize) -> u8 {
        self.section.get(number - 1).copied().unwrap_or(0)
    }

    /// The grid as a reader finds it that looks for section 2 after `length` octets.
    pub fn assume_length(&mut self, length: usize) {
        let ni = self
            .message
            .get(START + length + 6..START + length + 8)
            .map(unsigned);
        self.change("Ni", |value| *value = ni.into());
    }
}

impl Written {
    /// Rewrites each element of the chosen numeric fields that the operation wrote.
    pub fn recode(&mut self, chosen: impl Fn(&Field) -> bool, change: impl Fn(&Field, &mut [u8])) {
        for field in self
            .fields
            .iter()
            .filter(|field| !field.is_text && chosen(field))
        {
            for &start in field.starts.iter().filter(|&&start| start > 2) {
                change(field, &mut self.section[start..start + field.width]);
            }
        }
    }

    pub fn values_end(&self) -> usize {
        let ends = self
            .fields
            .iter()
            .filter_map(|field| Some(field.starts.last()? + field.width));
        ends.max().unwrap()
    }

    pub fn resize(&mut self, length: usize) {
        self.section.resize(length, 0);
        put(&mut self.section[..3], length as i64);
    }

    pub fn definition(&self) -> u8 {
        self.section.get(40).copied().unwrap_or(0)
    }
}

impl Faulty {
    pub fn new(mistake: Mistake) -> Self {
        Self {
            mistake,
            previous_keys: Map::new(),
            previous_section: Vec::new(),
        }
    }

    /// Drops what earlier requests left behind.
    pub fn forget(&mut self) {
        (self.previous_keys, self.previous_section) = Default::default();
    }

    fn write(&mut self, op: Op, message: &[u8], set: &[(String, Value)]) -> Answer {
        let original = section_of(message);
        let mut set = set.to_vec();
        if let Mistake::Takes(change) = self.mistake {
            let number = match set.first() {
                Some((_, Value::Int(number))) if op == Op::Encode => *number as u8,
                _ => original.get(40).copied().unwrap_or(0),
            };
            let table = grib1_local::Table::definition(number);
            change(&mut set, &|key| table.as_ref()?.row(key)?.field().copied());
        }
        let right = if op == Op::Encode {
            Builtin::new().encode(message, &set)
        } else {
            Builtin::new().edit(message, &set)
        }?;
        let Mistake::Writes(change) = &self.mistake else {
            return Ok(right);
        };

        let right = hex::decode(serde_json::to_value(right)?["message"].as_str().unwrap())?;
        let section = section_of(&right).to_vec();
        let mut written = Written {
            op,
            fields: fields_of(&section),
            original: original.to_vec(),
            previous_section: std::mem::replace(&mut self.previous_section, section.clone()),
            rest: right[START + section.len()..].to_vec(),
            section,
            keeps_total_length: false,
            refuses: false,
        };
        change(&mut written);
        let mut whole = [&message[..START], &written.section, &written.rest].concat();
        if !written.keeps_total_length {
            let length = whole.len() as i64;
            put(&mut whole[4..7], length);
        }
        Ok(if written.refuses {
            Reply::refused("refused")
        } else {
            Reply::written(whole)
        })
    }
}

impl Implementation for Faulty {
    fn identity(&self) -> Identity {
        match self.mistake {
            Mistake::Sees(_) | Mistake::Reads(_) => Identity::new("reader", "", &[Op::Decode]),
            _ => Identity::new("writer", "", &[Op::Encode, Op::Edit]),
        }
    }

    fn decode(&mut self, message: &[u8], want: &[(String, KeyType)]) -> Answer {
        let mut message = message.to_vec();
        if let Mistake::Sees(change) = self.mistake {
            change(&mut message);
        }
        let right = Builtin::new().decode(&message, want)?;
        let Mistake::Reads(change) = &self.mistake else {
            return Ok(right);
        };

        let keys: Map<_, _> = serde_json::from_value(serde_json::to_value(right)?["keys"].take())?;
        let section = section_of(&message).to_vec();
        let previous_keys = std::mem::replace(&mut self.previous_keys, keys.clone());
        let mut read = Read {
            fields: fields_of(&section),
            message,
            section,
            keys,
            previous_keys,
            refuses: false,
        };
        change(&mut read);
        let mut reply = Reply::new();
        read.keys
            .into_iter()
            .for_each(|(key, value)| reply.add_key(key, value));
        Ok(if read.refuses {
            Reply::refused("refused")
        } else {
            reply
        })
    }

    fn encode(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        self.write(Op::Encode, message, set)
    }

    fn edit(&mut self, message: &[u8], set: &[(String, Value)]) -> Answer {
        self.write(Op::Edit, message, set)
    }
}
