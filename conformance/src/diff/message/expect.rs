//! Turns a case of a group without definitions into a vector.

use grib1_local::message::Message;
use grib1_local_vectors::{self as vectors, Basis, Op, Vector, Verdict};
use grib1_reference::Description;

use super::extras::{FILLER, GAP, LAST_OCTETS, MESSAGES, TAIL};
use super::plan::{self, is_copied};
use crate::diff::case::{Case, Change};
use crate::runner::answer::{self, ask_for_derived, ask_for_section1};

/// A vector for the case with no question and no answer yet.
pub fn unanswered(case: &Case, verdict: Verdict, message: Vec<u8>) -> Vector {
    let mut vector = Vector::new(
        "another case",
        case.baseline.definition,
        case.op,
        verdict,
        message,
    );
    vector.group = case.group;
    vector.basis = Basis::Ruling;
    let origin = match case.group.has_definitions() || is_copied(case.group) {
        true => format!("The values of {}", case.baseline.id),
        false => {
            let needs = Vec::from_iter(case.baseline.needs.iter().map(|it| it.as_str()));
            let with = if needs.is_empty() { "" } else { " with " };
            let needs = needs.join(" and ");
            format!("A small message of the group {}{with}{needs}", case.group)
        }
    };
    vector.reason = match case.differences().join(", ") {
        differences if differences.is_empty() => format!("{origin}."),
        differences => format!("{origin}, but with {differences}."),
    };
    vector
}

/// The vector for a case of a group without definitions, unless its numbers do not go together.
pub fn vector(case: &Case) -> Option<Vector> {
    let (asked, changes) = (plan::asked(case.group), &case.message[..]);
    let mut vector = unanswered(case, Verdict::Valid, Vec::new());
    (vector.section, vector.octets) = (case.baseline.section, case.baseline.octets);
    if is_copied(case.group) {
        vector.message = with_other_data(&case.baseline.message, changes)?;
        // Such octets need not be ones that an encoder writes, so a library may refuse them.
        if vector.message != case.baseline.message {
            vector.verdict = Verdict::Irregular;
        }
        return ask_for_derived(&mut vector, &case.baseline.derived).map(|()| vector);
    }
    let description = super::generated(case)?;
    if case.op == Op::Scan {
        return fill_file(&mut vector, description, changes, asked).map(|()| vector);
    }
    vector.message = description.build().ok()?;
    ask_for_derived(&mut vector, asked)?;
    if case.group.as_str() == "header" {
        ask_for_section1(&mut vector, |key| case.changes_key(key))?;
    }
    if case.group.as_str() == "period" && description.header.time_range == 2 {
        // Libraries have several names for this time range, and its vectors list them.
        let example = vectors::find("period/decode/range/hour")?;
        vector.expect.disputed.clone_from(&example.expect.disputed);
    }
    Some(vector)
}

/// Only the last quarter of section 4 changes, where the values are and not what describes them.
fn with_other_data(message: &[u8], changes: &[Change]) -> Option<Vec<u8>> {
    let data = Message::parse(message).ok()?.walk().data?;
    let mut message = message.to_vec();
    let data = &mut message[data.start as usize..data.end as usize];
    let quarter = data.len() / 4;
    for (element, octet) in data.iter_mut().rev().take(quarter).enumerate() {
        *octet = (LAST_OCTETS.number_in(changes, element)).map_or(*octet, |number| number as u8);
    }
    Some(message)
}

/// Each message has a greater reference value than the one before, so their averages differ.
fn fill_file(
    vector: &mut Vector,
    mut description: Description,
    changes: &[Change],
    asked: &[&str],
) -> Option<()> {
    let octet = FILLER.number_in(changes, 0).unwrap_or(0) as u8;
    let filler = |length: Option<i64>| std::iter::repeat_n(octet, length.unwrap_or(0) as usize);
    for index in 0..MESSAGES.number_in(changes, 0).unwrap_or(2) as usize {
        let message = description.build().ok()?;
        vector
            .expect
            .messages
            .push(answer::derived(&message, asked)?);
        vector
            .message
            .extend(filler(GAP.number_in(changes, index)).chain(message));
        description.data.reference += 1.0;
    }
    vector.message.extend(filler(TAIL.number_in(changes, 0)));
    vector.derived = asked.iter().map(|&key| key.to_owned()).collect();
    Some(())
}
