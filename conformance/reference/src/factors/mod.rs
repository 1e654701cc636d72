//! The factors of a message: the things about it that can be varied, worked out from its octets.
//!
//! A factor is a coded key under its name, a measure such as `the number of points`, or a form
//! such as `the message has a bitmap`. Failures that share a condition on factors have one cause.

mod damage;
mod data;
mod file;
mod grid;
mod section1;

use std::borrow::Cow;

use grib1_local::message::Walk;

use crate::{CodedKey, Field, Sections, Value};
pub use damage::damage;
pub use file::of_file;
pub use section1::of_section1;

/// One thing about a message that can be varied.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Factor {
    /// A key's name, a measure as a noun, or a form as a clause.
    pub name: Cow<'static, str>,
    /// What it is about. Factors of one subject are read by the same part of a library: all
    /// the keys and forms of the scanning mode, say, or of one list.
    pub subject: &'static str,
    /// Its value in this message.
    pub value: FactorValue,
}

/// The value of a [`Factor`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum FactorValue {
    /// The message has this form. A form that it lacks is left out.
    Holds,
    /// A number, as coded. A negative zero keeps its sign.
    Number(f64),
    /// A number that only names something, such as a type of grid. It has no order.
    Code(i64),
    /// The key's missing value.
    Missing,
    /// Text, or the name of a choice.
    Text(Cow<'static, str>),
}

impl Factor {
    /// A factor that the caller has worked out, such as one about a request and not its message.
    pub fn new(
        name: impl Into<Cow<'static, str>>,
        subject: &'static str,
        value: FactorValue,
    ) -> Self {
        let name = name.into();
        Self {
            name,
            subject,
            value,
        }
    }
}

/// The factors of the message that `octets` start with. A damaged one has those of the sections
/// that can be found.
pub fn of_message(octets: &[u8]) -> Vec<Factor> {
    let section1 = Walk::of(octets).section1.map(|span| span.of(octets));
    let mut found = of_section1(section1.unwrap_or_default());
    found.extend(after_section1(octets));
    found
}

/// Those factors of a message that are not [of its section 1](of_section1).
pub fn after_section1(octets: &[u8]) -> Vec<Factor> {
    let walk = Walk::of(octets);
    let [section1, grid, bitmap, data] = [walk.section1, walk.grid, walk.bitmap, walk.data]
        .map(|span| span.map(|span| span.of(octets)));
    let (section1, data) = (section1.unwrap_or_default(), data.unwrap_or_default());
    let mut found = List::default();
    if let Some(damage) = damage(octets) {
        found.about("damage").form(damage, true);
    }
    let mut length = found.about("length");
    length.number("the message's length", octets.len() as f64);
    let mut length = found.about("framing");
    length.form(
        "the length is in the scaled form",
        walk.scaled_excess.is_some(),
    );
    length.form("octets lie between section 4 and 7777", walk.gap() > 0);
    if let Ok(whole) = walk.whole_length() {
        length.form("octets follow 7777", whole < octets.len() as u64);
    }
    let sections = Sections {
        section1,
        grid,
        bitmap,
        data,
        data_length: data.len(),
    };
    if let Ok(field) = Field::from_sections(sections) {
        let keys = field.coded_keys();
        grid::add(&mut found, &field, &keys, grid);
        data::add(&mut found, &field, &keys, sections);
    }
    found.0
}

/// The factors found so far.
#[derive(Default)]
struct List(Vec<Factor>);

/// Adds the factors of one subject.
struct About<'a> {
    list: &'a mut Vec<Factor>,
    subject: &'static str,
}

impl List {
    fn about(&mut self, subject: &'static str) -> About<'_> {
        let list = &mut self.0;
        About { list, subject }
    }
}

impl About<'_> {
    fn add(&mut self, name: impl Into<Cow<'static, str>>, value: FactorValue) {
        self.list.push(Factor::new(name, self.subject, value));
    }

    fn form(&mut self, clause: &'static str, holds: bool) {
        if holds {
            self.add(clause, FactorValue::Holds);
        }
    }

    fn number(&mut self, name: impl Into<Cow<'static, str>>, number: impl Into<f64>) {
        self.add(name, FactorValue::Number(number.into()));
    }

    fn list(&mut self, key: &str, elements: &[f64]) {
        self.number(format!("the length of {key}"), elements.len() as f64);
        if let Some((least, greatest)) = extremes(elements.iter().copied()) {
            self.number(format!("the least of {key}"), least);
            self.number(format!("the greatest of {key}"), greatest);
        }
        if !elements.is_sorted() {
            self.add(format!("{key} is not in rising order"), FactorValue::Holds);
        }
        if elements.windows(2).any(|pair| pair[0] == pair[1]) {
            self.add(format!("{key} repeats an element"), FactorValue::Holds);
        }
    }

    fn key(&mut self, key: &CodedKey, section: &[u8]) {
        let is_code = ["Flag", "Flags", "Type", "Mode"].map(|end| key.name.ends_with(end));
        match &key.value {
            &Value::Int(code) if is_code.contains(&true) => {
                self.add(key.name, FactorValue::Code(code));
            }
            &Value::Int(number) => {
                self.number(key.name, signed(number, section, *key.octets.start()))
            }
            &Value::Float(number) => self.number(key.name, number),
            Value::Ints(list) => {
                self.list(key.name, &Vec::from_iter(list.iter().map(|&n| n as f64)))
            }
            Value::Floats(list) => {
                self.list(key.name, &Vec::from_iter(list.iter().flatten().copied()))
            }
            _ => self.add(key.name, FactorValue::Missing),
        }
    }
}

/// A coded number that starts at this octet. If it is 0, any bit there is the sign.
fn signed(number: i64, section: &[u8], first_octet: usize) -> f64 {
    let has_sign = section
        .get(first_octet - 1)
        .is_some_and(|&octet| octet == 0x80);
    if number == 0 && has_sign {
        -0.0
    } else {
        number as f64
    }
}

fn extremes(numbers: impl Iterator<Item = f64>) -> Option<(f64, f64)> {
    numbers.fold(None, |so_far, number| {
        let (least, greatest) = so_far.unwrap_or((number, number));
        Some((number.min(least), number.max(greatest)))
    })
}

/// The whole number that a message has for a key of sections 2 to 4.
fn coded(keys: &[CodedKey], name: &str) -> Option<i64> {
    keys.iter().find_map(|key| match key.value {
        Value::Int(number) if key.name == name => Some(number),
        _ => None,
    })
}

/// Whether these octets hold a marker that starts or ends a message.
fn has_marker(octets: &[u8]) -> bool {
    (octets.windows(4)).any(|four| matches!(four, b"GRIB" | b"7777"))
}
