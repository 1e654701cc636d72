//! The factors of a request: those of its message or file, and of the keys that it sets.

use std::borrow::Cow;
use std::io::Cursor;

use grib1_local::message::Message;
use grib1_local::{Key, decode};
use grib1_local_vectors::{Field, Op, Value, Vector, Verdict};
use grib1_reference::factors::{self, Factor, FactorValue};

use crate::runner::protocol::Request;
use crate::runner::{Builtin, VectorResult, implementation};
use crate::scan::{Entry, Scanner};

/// Requests for different tasks run different code, so one that passes says nothing of another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Task {
    Reading,
    Relabelling,
    Packing,
}

impl Task {
    pub fn of(op: Op) -> Self {
        match op {
            Op::Decode | Op::Scan => Self::Reading,
            Op::Pack => Self::Packing,
            _ => Self::Relabelling,
        }
    }

    /// A writer that accepts a damaged message has a fault in reading it.
    pub fn of_request(request: &Vector) -> Self {
        match request.verdict == Verdict::Invalid && damage(request).is_some() {
            true => Self::Reading,
            false => Self::of(request.op),
        }
    }
}

pub fn writes(op: Op) -> bool {
    Task::of(op) != Task::Reading
}

/// The request that a result is about, and its index in its vector's sequence.
pub fn failed_step<'a>(vector: &'a Vector, result: &VectorResult) -> (usize, &'a Vector) {
    let failed = result
        .sequence
        .as_ref()
        .and_then(|sequence| sequence.failed.last());
    let step = failed.and_then(|number| vector.steps().enumerate().nth(number.checked_sub(1)?));
    step.unwrap_or((vector.before.len(), vector))
}

/// The factors of a request that has this index in its sequence.
pub fn factors((index, request): (usize, &Vector)) -> Vec<Factor> {
    let input = request.input();
    let text = |name, subject, text: &'static str| {
        Factor::new(name, subject, FactorValue::Text(text.into()))
    };
    let mut found = vec![text("the operation", "operation", request.op.as_str())];
    if index > 0 {
        found.push(form("other requests came just before", "sequence"));
    }
    let longitudes = || request.at.iter().map(|&[_, longitude]| longitude);
    if longitudes().any(|longitude| longitude < 0.0) {
        found.push(form("a longitude asked for is negative", "places asked"));
    }
    if longitudes().any(|longitude| longitude > 180.0) {
        found.push(form("a longitude asked for is over 180", "places asked"));
    }
    if request.op == Op::Scan {
        found.extend(factors::of_file(&input, &offsets_of_messages(&input)));
        return found;
    }
    if let Some(field) = &request.pack_field {
        // What a correct writer makes of the request has all its factors.
        let reply = implementation::answer(&mut Builtin::new(), &Request::of(request));
        found.push(text("packingType", "packing", field.packing_type.as_str()));
        found.extend(factors::of_message(
            &reply.message.map_or(Vec::new(), |message| message.0),
        ));
        let old_packing = factors::of_message(&input)
            .into_iter()
            .find(|factor| factor.subject == "packing");
        found.extend(
            old_packing
                .map(|old| Factor::new("the packing to start from", "old message", old.value)),
        );
        return found;
    }
    let wanted = &request.expect.section;
    let (Ok(old), false) = (Message::parse(&input), wanted.is_empty()) else {
        found.extend(factors::of_message(&input));
        return found;
    };
    // A key has the value that is to be written.
    found.extend(factors::of_section1(wanted));
    found.extend(factors::after_section1(&input));
    found.extend(change_factors(request, old.section1(), wanted));
    found
}

/// What a writer has to change, to get from the `old` section 1 to the `wanted` one.
fn change_factors(request: &Vector, old: &[u8], wanted: &[u8]) -> Vec<Factor> {
    let is_edit = request.op == Op::Edit;
    let sets_list = request
        .set
        .iter()
        .any(|(_, value)| value.as_list().is_some());
    let forms = [
        ("no key is set", "keys set", request.set.is_empty()),
        ("a list is set", "lists", sets_list),
        (
            "section 1 has to change its length",
            "section1Length",
            is_edit && old.len() != wanted.len(),
        ),
        (
            "the local definition has to change",
            "old local part",
            old.len() > 40 && old.get(40) != wanted.get(40),
        ),
    ];
    let mut found = Vec::from_iter(
        forms
            .into_iter()
            .filter(|it| it.2)
            .map(|it| form(it.0, it.1)),
    );
    if is_edit {
        found.extend(
            request
                .set
                .iter()
                .map(|(key, _)| form(format!("{key} is set"), "keys set")),
        );
    }
    found.extend(list_changes(old, wanted).unwrap_or_default());
    let as_old = |factor: Factor| {
        let subject = match factor.subject {
            "definition" | "section1Length" | "spare octets" => "old local part",
            "class" | "type" | "stream" => "old label",
            _ => return None,
        };
        Some(match factor.value {
            FactorValue::Holds => form(format!("beforehand {}", factor.name), subject),
            value => Factor::new(format!("{} beforehand", factor.name), subject, value),
        })
    };
    found.extend(factors::of_section1(old).into_iter().filter_map(as_old));
    found
}

/// How the lists that both sections have change their lengths.
fn list_changes(old: &[u8], wanted: &[u8]) -> Option<Vec<Factor>> {
    let (old, wanted) = (decode(old).ok()?.keys(), decode(wanted).ok()?.keys());
    let change = |new: &Key<'_>| {
        let old = old
            .iter()
            .find(|old| old.field().key() == new.field().key())?;
        let clause = match (old.elements().len(), new.elements().len()) {
            (1.., 0) => "a list is emptied",
            (1, 2..) => "a list of one element gets longer",
            (old, new) if old < new => "a list gets longer",
            (old, new) if old > new => "a list gets shorter",
            _ => return None,
        };
        Some(form(clause, "lists"))
    };
    Some(wanted.iter().filter_map(change).collect())
}

fn form(clause: impl Into<Cow<'static, str>>, subject: &'static str) -> Factor {
    Factor::new(clause, subject, FactorValue::Holds)
}

pub fn offsets_of_messages(file: &[u8]) -> Vec<usize> {
    let mut offsets = Vec::new();
    if let Ok(mut scanner) = Scanner::seekable(Cursor::new(file)) {
        while let Ok(Some(entry)) = scanner.next_entry() {
            if let Entry::Message(message) = entry {
                offsets.push(message.offset as usize);
            }
        }
    }
    offsets
}

fn damage(request: &Vector) -> Option<&'static str> {
    let input = request.input();
    factors::damage(&input).filter(|_| !input.is_empty())
}

/// Why an invalid request must be refused, as a clause.
pub fn defect(request: &Vector) -> Option<&'static str> {
    if request.verdict != Verdict::Invalid {
        return None;
    }
    let is_out_of_range = |(key, value): &(String, Value)| {
        request.field(key).is_some_and(|field| !fits(field, value))
    };
    let is_list = |(_, value): &(String, Value)| value.as_list().is_some();
    Some(damage(request).unwrap_or(match writes(request.op) {
        true if request.set.iter().any(is_out_of_range) => "a value does not fit its octets",
        true if request.set.iter().any(is_list) => "its lists do not fit the section or each other",
        true => "no message can hold what it asks for",
        false => "its keys give no answer",
    }))
}

fn fits(field: &Field, value: &Value) -> bool {
    let width = field.octets.indices().len();
    match value {
        Value::Int(number) if field.signed => {
            number
                .unsigned_abs()
                .checked_shr((8 * width as u32).saturating_sub(1))
                .unwrap_or(0)
                == 0
        }
        Value::Int(number) => {
            *number >= 0 && number.checked_shr(8 * width as u32).unwrap_or(0) == 0
        }
        Value::Text(text) => {
            text.chars().count() == width && text.chars().all(|letter| letter <= '\u{ff}')
        }
        Value::List(items) => items.iter().all(|item| fits(field, item)),
        _ => true,
    }
}
