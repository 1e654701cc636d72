//! The narrow faults, as members for the test of the level `common`.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use grib1_conformance::runner::Op;
use grib1_local::decode;
use grib1_local::message::Message;
use grib1_local_vectors::{self as vectors, Scope};
use grib1_reference::census::{self, Feature};

use super::call::{Answer, Call, Turn};
use super::example::Example;
use super::trial::{call_of, core_vectors};
use super::{Fault, faults};
use crate::level::{Member, is_failure};

/// The faults whose examples a library may refuse, though the census does not rule them out.
const NOT_VALID: &[&str] = &[
    // The rulings call these forms irregular.
    "pads an odd section 4 without counting the octet",
    "copies the sections one by one under the adjusted old total, which counted the slack before 7777 too",
    "ends a latitude-longitude grid after its last field, and reads the reserved zeros as a section 4 of no bits",
    "counts the ones in the bitmap's unused bits as points",
    "takes its shortcut for 0 bits before it tests for a missing field",
    "loses the row lengths when it encodes definition 19",
    // These values are implausible.
    "zeroes P2 of an instant when it edits",
    "zeroes P2 when the time range is set to 0",
    "zeroes the level of a surface field when it edits",
    "zeroes the level when its type is set to the surface",
    "carries keys over by name from the old local part, so an index encoded without efiVersion inherits it",
    "makes the last efiVersion that it was given the default of the next encode",
    "zeroes the index's version when another key is edited",
    "clears definition 19 from octet 70, which its template has as padding",
    "reads the model cycle's date as a signed integer",
    "clamps an untouched model cycle date to a signed integer",
    "gives no distance for the central cluster, whatever is coded",
    "encodes the central cluster's distance as missing",
    "makes the distance missing when the tube becomes the central cluster",
    "holds the tube's members in a set, so a repeated one is lost",
];

pub fn members() -> Vec<Member> {
    let groups = vectors::groups().filter(|group| !group.has_definitions());
    let edits = groups.flat_map(|group| vectors::in_scope(Scope::new(group, 0, Op::Edit)));
    let vectors: Rc<[_]> = core_vectors().chain(edits).collect();
    let calls = Rc::new(RefCell::new(HashMap::<&str, Vec<Call>>::new()));
    let member = |fault: Fault| {
        let (fault, calls) = (Rc::new(fault), calls.clone());
        let shown = fault.clone();
        Member {
            name: fault.name.to_owned(),
            vectors: vectors.clone(),
            fails: Box::new(move |vector| {
                let mut calls = calls.borrow_mut();
                let calls = (calls.entry(&*vector.id))
                    .or_insert_with(|| vector.steps().map(call_of).collect());
                let mut previous = None;
                vector.steps().zip(&*calls).any(|(step, call)| {
                    let previous = previous.replace(call);
                    let answer = fault.other_answer(Turn { call, previous });
                    answer.is_some_and(|answer| is_failure(step, answer.into()))
                })
            }),
            is_shown_elsewhere: Box::new(move || {
                !NOT_VALID.contains(&shown.name) && has_common_example(&shown)
            }),
        }
    };
    faults::all().into_iter().map(member).collect()
}

/// The fault's own example owes nothing to the vectors, and `proof.rs` shows that it bites.
fn has_common_example(fault: &Fault) -> bool {
    let mut example = Example::default();
    for condition in &fault.conditions {
        (condition.arrange)(&mut example);
    }
    example.calls().iter().all(|call| match call.right() {
        Answer::Refused => false,
        Answer::Written(written) => is_common_message(&call.message) && is_common_message(written),
        Answer::Keys(_) => call.op == Op::Decode && is_common_message(&call.message),
    })
}

fn is_common_message(octets: &[u8]) -> bool {
    let is_regular = |message: Message<'_>| {
        message.octets().len() == octets.len()
            && decode(message.section1()).is_ok_and(|it| it.irregularities().is_empty())
    };
    Message::parse(octets).is_ok_and(is_regular)
        && census::of_message(octets).iter().all(Feature::is_common)
}
