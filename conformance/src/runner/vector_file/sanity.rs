//! Refuses a vector that makes no sense, before the judge relies on it.

use anyhow::ensure;
use grib1_local_vectors::{Derived, Field, Group, Op, Type, Value, Vector, Verdict};

use crate::runner::judge::only_needs_survival;

/// A count has at most two octets in any definition that a small message can hold.
const LONGEST_LIST: usize = 1 << 16;
const LONGEST_SECTION: usize = 1 << 24;
const LARGEST_INPUT: usize = 256 << 20;
const MOST_VALUES: usize = 1 << 24;

pub fn check(vector: &Vector) -> anyhow::Result<()> {
    ensure!(
        vector.before.iter().all(|step| step.before.is_empty()),
        "a sequence cannot hold another"
    );
    vector.steps().try_for_each(check_step)
}

fn check_step(vector: &Vector) -> anyhow::Result<()> {
    ensure!(
        vector.input_length() <= LARGEST_INPUT,
        "its recipe makes more than 256 MiB"
    );
    ensure!(
        (vector.op == Op::Pack) == vector.pack_field.is_some(),
        "a pack vector has a field, and no other vector has one"
    );
    ensure!(
        vector.value_count() <= MOST_VALUES,
        "its field has more than {MOST_VALUES} values"
    );
    for (key, value) in vector.pack_field.iter().flat_map(|field| &field.grid) {
        let mut numbers = value
            .as_list()
            .unwrap_or(std::slice::from_ref(value))
            .iter();
        ensure!(
            numbers.all(|number| number.as_real().is_some()),
            "{key:?} of its field must be a number or a list of numbers"
        );
    }
    let is_plain = |text: &str| {
        text.chars()
            .all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c))
    };
    ensure!(
        is_plain(&vector.id),
        "an id holds only letters, digits and / . _ -"
    );
    let mut labels = vector.ruling.iter().chain(&vector.topics);
    ensure!(
        labels.all(|label| is_plain(label)),
        "rulings and topics are written like ids"
    );
    for field in vector.layout.iter() {
        ensure!(
            is_possible(field),
            "the field {:?} cannot be in a message",
            field.key
        );
    }
    for (key, value) in &vector.set {
        let is_list_of = |is_kind: fn(&Value) -> bool| match value {
            Value::List(items) => items.iter().all(is_kind),
            single => is_kind(single),
        };
        let is_settable = is_list_of(|item| matches!(item, Value::Int(_)))
            || is_list_of(|item| matches!(item, Value::Text(_)));
        ensure!(is_settable, "{key:?} must be set to numbers or to texts");
    }
    for key in &vector.derived {
        ensure!(
            Derived::type_of(key).is_some(),
            "{key:?} is not a derived key"
        );
    }
    let asks_at = vector.derived.iter().any(|key| key == Derived::VALUES_AT);
    ensure!(
        asks_at != vector.at.is_empty() && (!asks_at || vector.op == Op::Decode),
        "a decode vector that asks for valuesAt has places in `at`, and no other vector has either"
    );
    if vector.verdict == Verdict::Invalid || only_needs_survival(vector) {
        return Ok(());
    }
    let expect = &vector.expect;
    match vector.op {
        Op::Decode => {
            let has_grid = vector.group == Group::LOCAL && expect.grid.is_some();
            ensure!(
                !expect.keys.is_empty() || has_grid || !vector.derived.is_empty(),
                "it expects nothing"
            );
            for (key, _) in &expect.keys {
                ensure!(
                    vector.field(key).is_some(),
                    "it expects {key:?}, which its layout lacks"
                );
            }
            let values = expect
                .derived
                .get(Derived::VALUES_AT)
                .and_then(Value::as_list);
            ensure!(
                values.is_none_or(|values| values.len() == vector.at.len()),
                "it does not expect one value for each place"
            );
            check_derived(vector, &expect.derived)
        }
        Op::Scan => expect
            .messages
            .iter()
            .try_for_each(|message| check_derived(vector, message)),
        Op::Pack => {
            let points = expect.derived.get("points").and_then(Value::as_list);
            ensure!(
                points.is_none_or(|points| points.len() == vector.value_count()),
                "it does not expect one point for each value"
            );
            let keys = expect.derived.iter().map(|(key, _)| key);
            check_answers(keys, &expect.derived)
        }
        _ => {
            ensure!(!expect.section.is_empty(), "it expects nothing");
            Ok(())
        }
    }
}

fn check_derived(vector: &Vector, answers: &Derived) -> anyhow::Result<()> {
    check_answers(vector.derived.iter().map(String::as_str), answers)
}

fn check_answers<'a>(keys: impl Iterator<Item = &'a str>, answers: &Derived) -> anyhow::Result<()> {
    let is_value = |value: &Value| value.as_real().is_some() || *value == Value::Missing;
    let is_point = |point: &Value| {
        matches!(point.as_list(), Some([latitude, longitude, value])
            if latitude.as_real().and(longitude.as_real()).is_some() && is_value(value))
    };
    for key in keys {
        let fits = answers
            .get(key)
            .is_some_and(|answer| match Derived::type_of(key) {
                Some(Type::Points) => answer
                    .as_list()
                    .is_some_and(|list| list.iter().all(is_point)),
                Some(Type::Floats) => answer
                    .as_list()
                    .is_some_and(|list| list.iter().all(is_value)),
                Some(Type::Float) => is_value(answer),
                Some(Type::Text) => matches!(answer, Value::Text(_)),
                _ => answer.as_real().is_some(),
            });
        ensure!(
            fits,
            "it asks for {key:?}, and has no answer of that key's type"
        );
    }
    Ok(())
}

fn is_possible(field: &Field) -> bool {
    let widest = if matches!(field.kind, Type::Text | Type::Texts) {
        LONGEST_LIST
    } else {
        4
    };
    field
        .key
        .chars()
        .all(|character| character.is_ascii_graphic())
        && (1..=LONGEST_SECTION).contains(&field.octets.first)
        && (1..=widest).contains(&field.octets.indices().len())
        && field
            .stride
            .is_none_or(|stride| stride >= field.octets.indices().len())
        && field.count.is_none_or(|count| count <= LONGEST_LIST)
}
