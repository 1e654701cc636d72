//! Gives one reply its outcome, by whether the vector must, may or must not be refused.

use grib1_local_vectors::{Op, Vector, Verdict};

use super::{asked, keys, pack, scan, section1, written};
use crate::runner::outcome::pseudo_key::{ACCEPTED, REFUSED, SKIPPED};
use crate::runner::outcome::{Failure, Mismatch, MismatchKind, Outcome, VectorResult};
use crate::runner::protocol::Reply;
use crate::text::shortened;

const FIRST_LOCAL_OCTET: usize = 41;
/// The topic of a damaged message that has no right answer. Any reply to it passes.
pub const SURVIVAL: &str = "survival";

pub fn only_needs_survival(vector: &Vector) -> bool {
    vector.topics == [SURVIVAL]
}

pub fn judge(vector: &Vector, reply: &Reply) -> VectorResult {
    match (vector.verdict, &reply.error, &reply.skip) {
        (_, _, None) if only_needs_survival(vector) => VectorResult::new(vector, Outcome::Pass),
        (Verdict::Invalid, Some(_), _) => VectorResult::new(vector, Outcome::Pass),
        (Verdict::Valid, _, Some(why)) => VectorResult::failed(
            vector,
            Failure::Refused,
            vec![no_answer(SKIPPED, "skipped", why)],
        ),
        (_, _, Some(why)) => VectorResult::explained(vector, Outcome::Skip, why),
        (_, Some(why), None) => judge_refusal(vector, reply, why),
        (_, None, None) => {
            let unsupported = unsupported(vector, reply);
            let result = match why_untested(vector, &unsupported) {
                Some(why) => VectorResult::explained(vector, Outcome::Skip, why),
                None if vector.verdict == Verdict::Invalid => {
                    VectorResult::failed(vector, Failure::Lenient, vec![acceptance(vector, reply)])
                }
                None => compare(vector, reply, is_partial(vector, &unsupported)),
            };
            VectorResult {
                unsupported,
                ..result
            }
        }
    }
}

fn no_answer(key: &str, verb: &str, why: &str) -> Mismatch {
    let why = shortened(why, 300);
    let mismatch = Mismatch::new(key, "an answer", format!("{verb}: {why}"));
    Mismatch {
        error: Some(why),
        ..mismatch.of_kind(MismatchKind::Refused)
    }
}

/// Keys that came before the refusal must still be right.
fn judge_refusal(vector: &Vector, reply: &Reply, why: &str) -> VectorResult {
    let mut mismatches = match vector.op {
        Op::Decode => keys::compare_given(vector, reply).wrong,
        _ => Vec::new(),
    };
    let failure = if mismatches.is_empty() {
        Failure::Refused
    } else {
        Failure::Wrong
    };
    if vector.verdict == Verdict::Valid {
        mismatches.push(no_answer(REFUSED, "refused", why));
    }
    if mismatches.is_empty() {
        VectorResult::new(vector, Outcome::Pass)
    } else {
        VectorResult::failed(vector, failure, mismatches)
    }
}

fn compare(vector: &Vector, reply: &Reply, is_partial: bool) -> VectorResult {
    let malformed = |member| {
        let why = format!("malformed reply: it has none of {member}, error and skip");
        VectorResult::explained(vector, Outcome::Crash, &why)
    };
    let differences = match (vector.op, &reply.message, &reply.messages) {
        (Op::Decode, ..) => keys::compare_all(vector, reply),
        (Op::Scan, _, Some(messages)) => scan::compare(vector, messages, reply),
        (Op::Scan, _, None) => return malformed("messages"),
        (_, Some(message), _) => match vector.whole_field() {
            Some(field) => pack::compare(vector, &field, &message.0, reply),
            None => written::compare(vector, &message.0, reply),
        },
        (_, None, _) => return malformed("message"),
    };
    if !differences.wrong.is_empty() {
        return VectorResult::failed(vector, Failure::Wrong, differences.wrong);
    }
    let outcome = match (differences.tolerated.is_empty(), is_partial) {
        (false, _) => Outcome::Warn,
        (true, true) => Outcome::Partial,
        (true, false) => Outcome::Pass,
    };
    VectorResult {
        mismatches: differences.tolerated,
        ..VectorResult::new(vector, outcome)
    }
}

/// Those of the reply's unsupported keys that this vector has.
fn unsupported(vector: &Vector, reply: &Reply) -> Vec<String> {
    if reply.unsupported.is_empty() {
        return Vec::new();
    }
    let keys = match vector.op {
        Op::Encode | Op::Edit | Op::Pack => vector
            .layout
            .iter()
            .map(|field| field.key.as_str())
            .collect(),
        _ => asked(vector),
    };
    keys.into_iter()
        .filter(|key| reply.lacks(key))
        .map(str::to_owned)
        .collect()
}

/// Few readers give the coded keys of sections 2 to 4, and the derived keys show the same octets.
fn is_partial(vector: &Vector, unsupported: &[String]) -> bool {
    (unsupported.iter()).any(|key| vector.field(key).is_none_or(|field| field.section == 1))
}

/// Why the unsupported keys leave nothing to judge, if they do.
fn why_untested(vector: &Vector, unsupported: &[String]) -> Option<&'static str> {
    if unsupported.is_empty() {
        return None;
    }
    let lacks = |key: &str| unsupported.iter().any(|listed| listed == key);
    let asked = asked(vector);
    if !asked.is_empty() && asked.iter().all(|key| lacks(key)) {
        return Some("every key is unsupported");
    }
    if vector.verdict != Verdict::Invalid {
        return None;
    }
    if vector.key.as_deref().is_some_and(lacks) {
        return Some("the faulty key is unsupported");
    }
    let is_local = |section, first| section == 1 && first >= FIRST_LOCAL_OCTET;
    let mut local =
        (vector.layout.iter()).filter(|field| is_local(field.section, field.octets.first));
    let is_local_fault = vector.op == Op::Decode
        && vector.group.has_definitions()
        && is_local(vector.section, vector.octets.first);
    (is_local_fault && local.all(|field| lacks(&field.key)))
        .then_some("the fault is in the local part, and no local key is supported")
}

/// What an implementation made of a request that it should have refused.
fn acceptance(vector: &Vector, reply: &Reply) -> Mismatch {
    let made = vector.key.as_deref().and_then(|key| {
        let (verb, value) = match &reply.message {
            Some(message) => (
                "written",
                section1::written_value(vector.field(key)?, &message.0)?,
            ),
            None => ("read", reply.keys.as_ref()?.get(key)?.clone()),
        };
        Some(format!(
            "no error; {key} {verb} as {}",
            Mismatch::show(&value)
        ))
    });
    let mismatch = Mismatch::new(ACCEPTED, "a refusal", made.as_deref().unwrap_or("no error"))
        .of_kind(MismatchKind::Accepted);
    match vector.key {
        Some(_) => mismatch.at(vector.section, vector.octets),
        None => mismatch,
    }
}
