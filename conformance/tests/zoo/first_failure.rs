//! Stops at an implementation's first failure. A whole run for each of thousands would be slow.

use grib1_conformance::runner::{Implementation, KeyType, Op, Outcome, Reply, Value, judge_line};
use grib1_local_vectors::Vector;
use serde_json::json;

pub fn keys_to_set(vector: &Vector) -> Vec<(String, Value)> {
    serde_json::from_value(json!(vector.set)).expect("a vector sets numbers, texts and lists")
}

pub fn keys_wanted(vector: &Vector) -> Vec<(String, KeyType)> {
    vector
        .want()
        .map(|(key, kind)| (key.to_owned(), kind))
        .collect()
}

/// The keys of a core definition as the codec takes them.
pub fn coded_keys(set: &[(String, Value)]) -> Vec<(&str, grib1_local::Value)> {
    let coded = |value: &Value| match value.clone() {
        Value::Int(number) => grib1_local::Value::Int(number),
        Value::Text(text) => grib1_local::Value::Text(text),
        Value::Ints(numbers) => grib1_local::Value::Ints(numbers),
        other => panic!("no core definition has {other:?}"),
    };
    set.iter()
        .map(|(key, value)| (key.as_str(), coded(value)))
        .collect()
}

pub fn judge(vector: &Vector, reply: Reply) -> Outcome {
    let mut line = json!(reply);
    line["seq"] = 1.into();
    judge_line(vector, line.to_string().as_bytes())
}

/// Whether the runner's judge fails an answer to one of these vectors of `local`.
pub fn fails_any<'a>(
    mut implementation: impl Implementation,
    vectors: impl IntoIterator<Item = &'a Vector>,
) -> bool {
    let ops = implementation.identity().ops;
    let mut offered = vectors
        .into_iter()
        .filter(|vector| ops.contains(&vector.op));
    offered.any(|vector| {
        let answer = match vector.op {
            Op::Encode => implementation.encode(&vector.message, &keys_to_set(vector)),
            Op::Edit => implementation.edit(&vector.message, &keys_to_set(vector)),
            _ => implementation.decode(&vector.message, &keys_wanted(vector)),
        };
        let outcome = judge(vector, answer.unwrap_or_else(Reply::refused));
        // A crash would be a mistake in the zoo, not the one on show.
        assert_ne!(outcome, Outcome::Crash, "{}", vector.id);
        outcome == Outcome::Fail
    })
}
