//! The values that are printed for one message.

use grib1_local::{Decoded, Key, Value};
use serde::{Serialize, Serializer};

use super::selection::{Origin, Selection};
use crate::body;
use crate::files::body_keys::BodyValue;
use crate::files::computed::Reading;
use crate::files::{Message, names};
use crate::text::escape;

/// One value. It serializes to its JSON form.
pub enum Cell<'a> {
    Section1(Key<'a>),
    Computed(Reading),
    Body(BodyValue),
    /// The values or the points. They are worked out as they are printed, and never held as text.
    List(body::Listing<'a>),
}

pub struct Cells<'a> {
    pub decoded: &'a Decoded<'a>,
    /// GRIBEX's array, if it was asked for; and then none if the section has no such form.
    pub ksec1: Option<Option<Vec<i32>>>,
    pub selection: &'a Selection,
    /// A cell for each column of the selection.
    pub chosen: Vec<Option<Cell<'a>>>,
}

impl<'a> Cells<'a> {
    /// Works out the selected keys. `fail` is told of each that the message should have, but that
    /// cannot be read.
    pub fn new(
        selection: &'a Selection,
        message: &Message<'a>,
        decoded: &'a Decoded<'a>,
        mut fail: impl FnMut(&str, &body::Error),
    ) -> Self {
        let mut field = None;
        let cells = selection.columns.iter().map(|column| {
            let (key, at) = match &column.origin {
                Origin::Section1 => return None,
                Origin::Computed(computed) => return computed.read(decoded).map(Cell::Computed),
                Origin::Body(key) => (Some(key), &[][..]),
                Origin::Lookup(at) => (None, &at[..]),
            };
            let field = field.get_or_insert_with(|| message.field()).as_ref()?;
            let read = |field| match key.map(|key| (key, key.list(field))) {
                Some((_, Some(list))) => Ok(Some(Cell::List(list?))),
                Some((key, None)) => Ok(key.read(field)?.map(Cell::Body)),
                None => Ok(BodyValue::at(field, at)?.map(Cell::Body)),
            };
            let cell = field.as_ref().map_err(body::Error::clone).and_then(read);
            cell.inspect_err(|error| fail(&column.name, error)).ok()?
        });
        let mut chosen: Vec<_> = cells.collect();
        if !chosen.is_empty() {
            let keep = |place: usize, key: &Key<'a>| chosen[place] = Some(Cell::Section1(*key));
            decoded.for_each_key(selection.filter(keep));
        }
        Self {
            decoded,
            ksec1: None,
            selection,
            chosen,
        }
    }

    /// Visits the keys that the message has, under the names and in the order asked for. A section
    /// can have half a million, so they are never gathered.
    pub fn for_each<E>(
        &self,
        mut visit: impl FnMut(&str, &Cell<'a>) -> Result<(), E>,
    ) -> Result<(), E> {
        if !self.chosen.is_empty() {
            let named = self.selection.names().zip(&self.chosen);
            return (named.filter_map(|(name, cell)| Some((name, cell.as_ref()?))))
                .try_for_each(|(name, cell)| visit(name, cell));
        }
        let mut outcome = Ok(());
        self.decoded.for_each_key(|key| {
            if outcome.is_ok() && key.field().key() != names::DOMAIN {
                outcome = visit(&key.name(), &Cell::Section1(*key));
            }
        });
        outcome
    }
}

impl Cell<'_> {
    /// The value as JSON on one line, safe on a terminal.
    pub fn json(&self) -> String {
        json_text(self)
    }
}

pub fn json_text(value: &impl Serialize) -> String {
    let mut json = Vec::new();
    // Writing to memory cannot fail, and JSON is UTF-8.
    let _ = escape::json_line(&mut json, value);
    json.pop();
    String::from_utf8(json).unwrap_or_default()
}

impl Serialize for Cell<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Computed(reading) => reading.serialize(serializer),
            Self::Body(found) => found.value.serialize(serializer),
            Self::List(list) => match list.points() {
                Some(points) => serializer.collect_seq(points),
                None => serializer.collect_seq(list.values()),
            },
            Self::Section1(key) => match key.value() {
                Value::Missing => serializer.serialize_none(),
                Value::Int(number) => number.serialize(serializer),
                Value::Text(text) => text.serialize(serializer),
                Value::Ints(numbers) => numbers.serialize(serializer),
                Value::Texts(texts) => texts.serialize(serializer),
                octets => serializer.collect_str(&octets),
            },
        }
    }
}
