//! The same three mistakes in each field of each definition, one field at a time.

use std::collections::HashMap;

use grib1_local_vectors::{Op, Vector};

use crate::faulty::{
    Faulty, Field, Mistake, fields_of, put, section_of, sign_and_magnitude, unsigned,
};
use crate::first_failure::fails_any;
use crate::level::Member;
use crate::narrow::CORE;

/// A definition's vectors, under each part of their ids.
type Index = HashMap<&'static str, Vec<&'static Vector>>;

fn index(definition: u8) -> Index {
    let mut index = Index::new();
    for vector in grib1_local_vectors::definition(definition).unwrap() {
        for part in vector.id.split('/') {
            index.entry(part).or_default().push(vector);
        }
    }
    index
}

/// Only the vectors that are about these fields or none, which keeps thousands of runs quick.
fn vectors_about(index: &Index, fields: &[&Field]) -> Vec<&'static Vector> {
    let is_left_out = |c: char| !c.is_alphanumeric() && !"_.-".contains(c);
    let names = Vec::from_iter(
        fields
            .iter()
            .map(|field| field.key.replace(is_left_out, "")),
    );
    let parts = ["distinct", "together"]
        .into_iter()
        .chain(names.iter().map(|name| name.trim_matches('_')))
        .chain(["baseline"]);
    let vectors = parts.filter_map(|part| index.get(part)).flatten();
    vectors.copied().collect()
}

/// Each numeric field with the next one. Octets 1-28 are definition 19's, and a nested field is
/// its own definition's unless it is in the first layout.
fn fields(definition: u8) -> Vec<(Field, Option<Field>)> {
    let vectors = grib1_local_vectors::definition(definition).unwrap().iter();
    let baselines =
        vectors.filter(|vector| vector.op == Op::Decode && vector.id.ends_with("/baseline"));
    let mut found = Vec::<(Field, Option<Field>)>::new();
    for (index, baseline) in baselines.enumerate() {
        let mut fields = fields_of(section_of(&baseline.message));
        fields.retain(|field| {
            let is_header = field.starts.first().is_some_and(|&start| start < 40);
            !field.is_text
                && (definition == 19 || !is_header)
                && (index == 0 || !field.key.contains('['))
        });
        for (place, field) in fields.iter().enumerate() {
            if !found.iter().any(|(known, _)| known.key == field.key) {
                found.push((field.clone(), fields.get(place + 1).cloned()));
            }
        }
    }
    found
}

/// Fields that take only the few values that the message's structure allows.
fn is_structural(field: &Field) -> bool {
    let name = field.key.rsplit('.').next().unwrap();
    matches!(
        name,
        "section1Length"
            | "section1Flags"
            | "localDefinitionNumber"
            | "subLocalDefinitionLength"
            | "numberOfBytesInLocalDefinition"
    )
}

/// The mistakes of one sort in a field of a definition, given the next field.
type Sort = fn(u8, &Field, Option<&Field>) -> Vec<Mistake>;

/// Each mistake of a sort in one definition, with its name and the vectors to try.
fn trials(definition: u8, sort: Sort) -> Vec<(String, Vec<&'static Vector>, Mistake)> {
    let (index, mut trials) = (index(definition), Vec::new());
    for (field, next) in fields(definition) {
        let vectors = vectors_about(&index, &Vec::from_iter([&field].into_iter().chain(&next)));
        for mistake in sort(definition, &field, next.as_ref()) {
            let role = match mistake {
                Mistake::Reads(_) => "reading",
                _ => "writing",
            };
            let name = format!("{role} d{definition} {}", field.key);
            trials.push((name, vectors.clone(), mistake));
        }
    }
    trials
}

fn assert_all_caught(sort: Sort) {
    let (mut tried, mut missed) = (0, Vec::new());
    for (name, vectors, mistake) in
        grib1_local_vectors::definitions().flat_map(|it| trials(it, sort))
    {
        tried += 1;
        missed.extend((!fails_any(Faulty::new(mistake), vectors)).then_some(name));
    }
    println!("{tried} mistakes tried");
    assert!(tried > 500, "only {tried} mistakes were tried");
    assert!(missed.is_empty(), "no vector catches: {missed:#?}");
}

/// The mistakes in the core definitions. Of the others, the level `common` has only the baseline.
pub fn members() -> Vec<Member> {
    let sorts: [(_, Sort); 3] = [
        ("a wrong sign", wrong_sign),
        ("a lost octet", lost_top_octet),
        ("a swap", swap),
    ];
    // Octets 1-28 are tried in definition 19, and other groups vary them too.
    let is_about_header = |vector: &&Vector| vector.topics.iter().any(|topic| topic == "header");
    let headers = grib1_local_vectors::starting_with("fidelity/").filter(is_about_header);
    let headers = headers.filter(|vector| vector.id.contains("/d19/"));
    let headers = Vec::from_iter(headers.chain(grib1_local_vectors::starting_with("header/")));
    let mut members = Vec::new();
    for (definition, (what, sort)) in CORE.into_iter().flat_map(|it| sorts.map(|sort| (it, sort))) {
        for (name, mut vectors, mistake) in trials(definition, sort) {
            vectors.extend(headers.iter().filter(|_| definition == 19));
            members.push(Member::of_faulty(
                format!("{what} in {name}"),
                vectors,
                mistake,
            ));
        }
    }
    members
}

/// A reader that gives `read` of one field's octets, and a writer that applies `write` to them.
fn both(
    field: &Field,
    read: fn(&Field, &[u8]) -> i64,
    write: fn(&Field, &mut [u8]),
) -> Vec<Mistake> {
    let (reader_key, writer_key) = (field.key.clone(), field.key.clone());
    let reader = Mistake::Reads(Box::new(move |r| {
        r.reread(|f| f.key == reader_key, |f, raw| read(f, raw).into())
    }));
    let writer = Mistake::Writes(Box::new(move |w| w.recode(|f| f.key == writer_key, write)));
    // A count is derived from its list, and another would make a message that cannot be split.
    if field.is_count {
        vec![reader]
    } else {
        vec![reader, writer]
    }
}

#[test]
fn a_wrong_sign_is_caught() {
    assert_all_caught(wrong_sign);
}

fn wrong_sign(definition: u8, field: &Field, _: Option<&Field>) -> Vec<Mistake> {
    // A count that no section can honour from 128 on has its top bit only in invalid vectors.
    let is_capped = grib1_local_vectors::find(&format!(
        "d{definition}/decode/{}/top-bit-past-the-end",
        field.key
    ))
    .is_some()
        && grib1_local_vectors::find(&format!("d{definition}/decode/{}/128", field.key)).is_none();
    if is_structural(field) || (field.is_count && (field.width > 1 || is_capped)) {
        return Vec::new();
    }
    both(
        field,
        |f, raw| {
            if f.signed {
                unsigned(raw)
            } else {
                sign_and_magnitude(raw)
            }
        },
        |f, raw| {
            if f.signed {
                put(raw, f.value(raw))
            } else {
                raw[0] &= 0x7f
            }
        },
    )
}

#[test]
fn a_lost_top_octet_is_caught() {
    assert_all_caught(lost_top_octet);
}

fn lost_top_octet(_: u8, field: &Field, _: Option<&Field>) -> Vec<Mistake> {
    // The top of a four-octet count needs a list that no section can hold.
    if is_structural(field) || (field.is_count && field.width == 4) {
        return Vec::new();
    }
    // The sign survives, so that only the octet's weight is at stake.
    both(
        field,
        |f, raw| unsigned(&raw[1..]) * if f.value(raw) < 0 { -1 } else { 1 },
        |f, raw| raw[0] &= if f.signed { 0x80 } else { 0 },
    )
}

#[test]
fn a_swap_with_the_next_field_is_caught() {
    assert_all_caught(swap);
}

fn swap(_: u8, field: &Field, next: Option<&Field>) -> Vec<Mistake> {
    let Some(next) = next else { return Vec::new() };
    let keys = [field.key.clone(), next.key.clone()];
    let writer_keys = keys.clone();
    let reader = Mistake::Reads(Box::new(move |r| {
        if let [Some(one), Some(other)] = keys.each_ref().map(|key| r.keys.get(key).cloned()) {
            r.change(&keys[0], |value| *value = other);
            r.change(&keys[1], |value| *value = one);
        }
    }));
    let writer = Mistake::Writes(Box::new(move |w| {
        let place = |key: &String| {
            let field = w.fields.iter().find(|field| field.key == *key)?;
            Some(*field.starts.first()?).map(|start| start..start + field.width)
        };
        if let [Some(one), Some(other)] = writer_keys.each_ref().map(place) {
            let values = [&one, &other].map(|place| unsigned(&w.section[place.clone()]));
            put(&mut w.section[one], values[1]);
            put(&mut w.section[other], values[0]);
        }
    }));
    vec![reader, writer]
}
