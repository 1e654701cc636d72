//! Judges replies against their vector. It is told nothing of how they were obtained.

mod answers;
mod derived;
mod keys;
mod nearness;
mod pack;
mod points;
mod scan;
mod section1;
mod support;
mod verdict;
mod written;

use grib1_local_vectors::{Op, Vector};

use super::outcome::{Mismatch, Outcome, Sequence, VectorResult};
use super::protocol::parse_reply;
use super::target::Exchange;
pub use pack::{precision, saved, saved_id};
pub use support::Support;
use verdict::judge;
pub use verdict::{SURVIVAL, only_needs_survival};

/// The outcome of `line` as the reply, with `seq` 1, to `vector`.
#[doc(hidden)]
pub fn judge_line(vector: &Vector, line: &[u8]) -> Outcome {
    parse_reply(line, 1).map_or(Outcome::Crash, |reply| judge(vector, &reply).outcome)
}

/// The result of a vector from what came back from each of its requests. A sequence has the result
/// of its last request, unless only an earlier one failed.
pub fn judge_exchanges(vector: &Vector, exchanges: &[Exchange]) -> VectorResult {
    let mut results: Vec<_> = (vector.steps().zip(exchanges))
        .map(|(step, exchange)| judge_exchange(step, exchange))
        .collect();
    let failed = (1..=results.len()).filter(|number| results[number - 1].outcome.is_failure());
    let sequence = Sequence {
        failed: failed.collect(),
        requests: vector.before.len() + 1,
    };
    let mut result = match (sequence.place(), sequence.failed.last()) {
        (Some(place), Some(number)) => {
            let earlier = results.swap_remove(number - 1);
            let detail = earlier.detail.map(|detail| format!("{detail}, {place}"));
            VectorResult {
                failure: earlier.failure,
                refused: earlier.refused,
                mismatches: earlier.mismatches,
                log: earlier.log,
                // The failure falls under the failed request's ruling, and not the sequence's.
                ruling: earlier.ruling,
                detail: detail.or(Some(place)),
                ..VectorResult::new(vector, earlier.outcome)
            }
        }
        _ => (results.pop()).unwrap_or_else(|| VectorResult::not_run(vector)),
    };
    result.sequence = (sequence.requests > 1 && !sequence.failed.is_empty()).then_some(sequence);
    result
}

fn judge_exchange(vector: &Vector, exchange: &Exchange) -> VectorResult {
    let mut result = match &exchange.reply {
        Ok(reply) => VectorResult {
            refused: reply.error.is_some(),
            ..judge(vector, reply)
        },
        Err(breakdown) => VectorResult::explained(vector, breakdown.outcome, &breakdown.detail),
    };
    // A library that makes NaN or a flood of numbers out of nonsense has still survived it.
    let is_bad_reply = is_too_long(&result) || result.bare_detail().starts_with("malformed");
    if is_bad_reply && only_needs_survival(vector) {
        return VectorResult::new(vector, Outcome::Pass);
    }
    if result.outcome.is_failure() {
        result.log.clone_from(&exchange.log);
    }
    result
}

/// Whether it was only our limit on a reply that ended a request.
pub fn is_too_long(result: &VectorResult) -> bool {
    result.outcome == Outcome::Crash && result.bare_detail().contains("than 16 MiB")
}

/// The differences between an answer and the right one.
#[derive(Default)]
struct Differences {
    wrong: Vec<Mismatch>,
    tolerated: Vec<Mismatch>,
}

impl Differences {
    fn wrong(wrong: Vec<Mismatch>) -> Self {
        Self {
            wrong,
            tolerated: Vec::new(),
        }
    }

    fn tolerated(tolerated: Vec<Mismatch>) -> Self {
        Self {
            wrong: Vec::new(),
            tolerated,
        }
    }

    fn append(&mut self, mut other: Self) {
        self.wrong.append(&mut other.wrong);
        self.tolerated.append(&mut other.tolerated);
    }
}

/// The indices at which two lists differ, as far as the shorter one goes.
fn wrong_indices<A, B>(
    expected: &[A],
    actual: &[B],
    is_right: impl Fn(&A, &B) -> bool,
) -> Vec<usize> {
    let indices = 0..expected.len().min(actual.len());
    indices
        .filter(|&index| !is_right(&expected[index], &actual[index]))
        .collect()
}

/// The keys that the request names.
fn asked(vector: &Vector) -> Vec<&str> {
    match vector.op {
        Op::Encode | Op::Edit | Op::Pack => {
            vector.set.iter().map(|(key, _)| key.as_str()).collect()
        }
        _ => vector.want().map(|(key, _)| key).collect(),
    }
}
