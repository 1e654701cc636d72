//! Turns a message into a vector whose answer is that of our own codec and reference reader.

pub(crate) mod keys;
mod places;

use grib1_local::message::Message;
use grib1_local::{Decoded, Key, Value as Coded, decode};
use grib1_local_vectors::{Basis, Derived, Grid, Group, Op, Real, Value, Vector, Verdict};
use grib1_reference::Description;

use crate::body::Field;
use keys::{field_of, is_local, value_of};

const HEADER_END: usize = 28;
/// Well inside the range of a 32-bit real.
const SAFE_MAGNITUDES: std::ops::Range<f64> = 1e-30..1e30;

/// The message that a request is about, for [`asked_of`]: the one to read or edit, or the one that
/// `encode` is to write. `None` for an invalid request and for other operations.
pub fn subject(request: &Vector) -> Option<Description> {
    let message = match request.op {
        _ if request.verdict == Verdict::Invalid => return None,
        Op::Decode | Op::Edit => request.input().into_owned(),
        Op::Encode => (Message::parse(&request.input()).ok()?)
            .with_section1(&request.expect.section)
            .ok()?,
        _ => return None,
    };
    Description::read(&message).ok()
}

/// The same request about another message, with the same verdict and without those before it. A
/// coded key that this message lacks is not asked for. `None` if it has no such answer.
pub fn asked_of(request: &Vector, subject: &Description) -> Option<Vector> {
    let (id, message) = (request.id.clone(), subject.build().ok()?);
    let mut vector = Vector::new(id, request.definition, request.op, request.verdict, message);
    (vector.group, vector.basis) = (request.group, Basis::Ruling);
    (vector.section, vector.octets) = (request.section, request.octets);
    vector.at.clone_from(&request.at);
    let is_in_request = |key: &Key<'_>| request.layout.iter().any(|field| key.is_named(&field.key));
    let is_set = |key: &Key<'_>| request.set.iter().any(|(name, _)| key.is_named(name));
    match request.op {
        Op::Decode => {
            ask_for_section1(&mut vector, is_in_request)?;
            ask_for_later_keys(&mut vector, request)?;
            match request.group {
                Group::LOCAL => ask_for_grid(&mut vector)?,
                _ => ask_for_derived(&mut vector, &request.derived)?,
            }
        }
        Op::Encode => {
            let old = request.input();
            let old = Message::parse(&old).ok()?.section1();
            ask_to_encode(&mut vector, old, |key| is_local(key) || is_set(key))?;
        }
        Op::Edit => {
            let changes = (request
                .set
                .iter()
                .map(|(key, value)| Some((key, keys::coded(value)?))))
            .collect::<Option<Vec<(_, Coded)>>>()?;
            let before = decode(Message::parse(&vector.message).ok()?.section1()).ok()?;
            let after = before.edit(&changes).ok()?;
            vector.set.clone_from(&request.set);
            expect_section(&mut vector, &decode(&after).ok()?);
        }
        _ => return None,
    }
    Some(vector)
}

/// Asks a reader for those keys of section 1 that `is_asked` picks.
pub(crate) fn ask_for_section1(
    vector: &mut Vector,
    is_asked: impl Fn(&Key<'_>) -> bool,
) -> Option<()> {
    let mut keys = decode(Message::parse(&vector.message).ok()?.section1())
        .ok()?
        .keys();
    keys.retain(is_asked);
    vector.layout = keys.iter().map(field_of).collect();
    let answers = keys
        .iter()
        .map(|key| (key.name().into(), value_of(key, false)));
    vector.expect.keys = answers.collect();
    Some(())
}

/// Adds the coded keys of sections 2 to 4 that `request` asks for.
fn ask_for_later_keys(vector: &mut Vector, request: &Vector) -> Option<()> {
    let field = Field::read(&Message::parse(&vector.message).ok()?).ok()?;
    let mut layout = vector.layout.to_vec();
    for key in field.coded_keys() {
        let mut names = [key.name].into_iter().chain(key.alias);
        let asked = names.find_map(|name| request.field(name));
        let Some(mut asked) = asked.filter(|asked| asked.section == key.section).cloned() else {
            continue;
        };
        let (value, width) = (converted(&key.value)?, asked.octets.indices().len());
        asked.octets.first = *key.octets.start();
        asked.octets.last = asked.octets.first + width - 1;
        asked.count = value.as_list().map(<[Value]>::len);
        vector.expect.keys.push((asked.key.clone(), value));
        layout.push(asked);
    }
    vector.layout = layout.into();
    Some(())
}

/// Asks for `Ni`, `Nj` and `values`, as the group `local` does.
pub(crate) fn ask_for_grid(vector: &mut Vector) -> Option<()> {
    let field = Field::read(&Message::parse(&vector.message).ok()?).ok()?;
    let area = *field.grid.as_ref()?.shape.area()?;
    let values = safe_values(&field).and_then(|(values, _)| values.into_iter().collect());
    vector.expect.grid = Some(Grid::new(area.ni?, area.nj?, values));
    Some(())
}

/// For `valuesAt` this also chooses the places, by [`places::on_grid`].
pub(crate) fn ask_for_derived(vector: &mut Vector, keys: &[impl AsRef<str>]) -> Option<()> {
    vector.derived = keys.iter().map(|key| key.as_ref().to_owned()).collect();
    if vector.derived.iter().any(|key| key == Derived::VALUES_AT) {
        let field = Field::read(&Message::parse(&vector.message).ok()?).ok()?;
        vector.at = places::on_grid(&field, &vector.at)?;
    }
    vector.expect.derived = derived_at(&vector.message, keys, &vector.at)?;
    Some(())
}

/// These derived keys, unless the message lacks one or 32-bit reals could not give its values.
pub(crate) fn derived(message: &[u8], keys: &[impl AsRef<str>]) -> Option<Derived> {
    derived_at(message, keys, &[])
}

fn derived_at(message: &[u8], keys: &[impl AsRef<str>], at: &[[f64; 2]]) -> Option<Derived> {
    let field = Field::read(&Message::parse(message).ok()?).ok()?;
    let mut answers = Vec::new();
    for key in keys.iter().map(AsRef::as_ref) {
        let is_lookup = key == Derived::VALUES_AT;
        let value = match is_lookup {
            true => crate::body::Value::Floats(field.values_at(at).ok()?),
            false => field.key(key).ok()??,
        };
        answers.push((key.to_owned(), converted(&value)?));
        let largest = match is_lookup || grib1_reference::needs_data(key) {
            true => safe_values(&field)?.1,
            false => continue,
        };
        if key == "average" || is_lookup {
            answers.push((
                Derived::LARGEST_MAGNITUDE.to_owned(),
                Value::Real(Real(largest)),
            ));
        }
    }
    Some(answers.into_iter().collect())
}

/// The values and their largest magnitude, unless 32-bit reals could not give them.
fn safe_values(field: &Field<'_>) -> Option<(Vec<Option<f64>>, f64)> {
    let values = field.values().ok()?;
    let largest = (values.iter().flatten()).fold(0.0, |largest, value| value.abs().max(largest));
    (largest == 0.0 || SAFE_MAGNITUDES.contains(&largest)).then_some((values, largest))
}

fn converted(value: &crate::body::Value) -> Option<Value> {
    serde_json::from_value(serde_json::to_value(value).ok()?).ok()
}

/// Asks a writer to set those keys of the vector's message that `is_set` picks. The request's own
/// message gets `old`'s local part, and `old`'s octets for the header keys that are set.
pub(crate) fn ask_to_encode(
    vector: &mut Vector,
    old: &[u8],
    is_set: impl Fn(&Key<'_>) -> bool,
) -> Option<()> {
    let message = std::mem::take(&mut vector.message);
    let message = Message::parse(&message).ok()?;
    let wanted = decode(message.section1()).ok()?;
    let mut keys = wanted.keys();
    keys.retain(is_set);
    let mut start = [
        &old[..3],
        &wanted.octets()[3..HEADER_END],
        old.get(HEADER_END..)?,
    ]
    .concat();
    for octets in keys
        .iter()
        .filter_map(Key::octets)
        .filter(|it| it.last <= HEADER_END)
    {
        start[octets.indices()].copy_from_slice(&old[octets.indices()]);
    }
    vector.message = message.with_section1(&start).ok()?;
    vector.layout = keys.iter().map(field_of).collect();
    vector.set = (keys
        .iter()
        .map(|key| (key.name().into(), value_of(key, true))))
    .collect();
    vector.expect.section = wanted.octets().to_vec();
    Some(())
}

/// Expects this section 1 of an edit.
pub(crate) fn expect_section(vector: &mut Vector, section: &Decoded<'_>) {
    vector.layout = keys::layout_of(section).into();
    vector.expect.section = section.octets().to_vec();
}
