//! Runs each fault against the core definitions of `local` and `fidelity`, up to its first failure.

use std::collections::VecDeque;

use grib1_conformance::runner::{
    self, Builtin, Identity, Implementation, KeyType, Reply, Run, Value,
};
use grib1_local_vectors::{self as vectors, Vector};

use super::call::{Call, Turn};
use super::{Fault, faults};
use crate::first_failure::{keys_to_set, keys_wanted};

pub const CORE: [u8; 4] = [9, 10, 19, 29];
const LARGE: usize = 1 << 20;

/// A vector and its requests.
struct Case {
    vector: &'static Vector,
    calls: Vec<Call>,
}

pub fn core_vectors() -> impl Iterator<Item = &'static Vector> {
    let local = CORE.into_iter().filter_map(vectors::definition).flatten();
    local.chain(vectors::starting_with("fidelity/"))
}

pub fn call_of(step: &Vector) -> Call {
    Call::new(
        step.op,
        step.input().into_owned(),
        keys_to_set(step),
        keys_wanted(step),
    )
}

#[test]
fn every_narrow_fault_is_caught() {
    let cases: Vec<_> = core_vectors()
        .map(|vector| Case {
            vector,
            calls: vector.steps().map(call_of).collect(),
        })
        .collect();
    let mut order: Vec<_> = (0..cases.len()).collect();
    order.sort_by_key(|&index| cases[index].vector.input_length() > LARGE);
    let is_caught = |fault: &Fault| {
        order.iter().any(|&index| {
            let previous = index
                .checked_sub(1)
                .and_then(|index| cases[index].calls.last());
            catches(&cases[index], previous, fault)
        })
    };
    let all = faults::all();
    let missed: Vec<_> = all
        .iter()
        .filter(|fault| !is_caught(fault))
        .map(|fault| fault.name)
        .collect();
    println!(
        "{} of {} faults caught by {} vectors",
        all.len() - missed.len(),
        all.len(),
        cases.len()
    );
    assert!(missed.is_empty(), "no vector catches: {missed:#?}");
}

/// The built-in target passes every vector, so only another answer needs to be judged.
fn catches<'a>(case: &'a Case, mut previous: Option<&'a Call>, fault: &Fault) -> bool {
    let answers: Vec<_> = (case.calls.iter())
        .map(|call| {
            fault.other_answer(Turn {
                call,
                previous: previous.replace(call),
            })
        })
        .collect();
    if answers.iter().all(Option::is_none) {
        return false;
    }
    let replies = (answers.into_iter().zip(&case.calls))
        .map(|(answer, call)| answer.unwrap_or_else(|| call.right().clone()).into());
    let run = Run::new()
        .groups(&[case.vector.group])
        .filter(&case.vector.id);
    let report = run.test(Recorded(replies.collect())).unwrap();
    assert_eq!(report.summary.crash, 0, "{}: {report}", fault.name);
    report.summary.fail > 0
}

/// Gives these replies in order.
struct Recorded(VecDeque<Reply>);

impl Recorded {
    fn next(&mut self) -> runner::Answer {
        Ok(self.0.pop_front().expect("a reply for each request"))
    }
}

impl Implementation for Recorded {
    fn identity(&self) -> Identity {
        Builtin::new().identity()
    }

    fn decode(&mut self, _: &[u8], _: &[(String, KeyType)]) -> runner::Answer {
        self.next()
    }

    fn encode(&mut self, _: &[u8], _: &[(String, Value)]) -> runner::Answer {
        self.next()
    }

    fn edit(&mut self, _: &[u8], _: &[(String, Value)]) -> runner::Answer {
        self.next()
    }
}
