//! Makes a line of a failing case, by finding which of its changes and numbers the failure needs.

use std::ops::RangeInclusive;

use super::line::{ANY, Line};
use crate::diff::case::{Case, Change, is_irregularity};
use crate::diff::probe::Probe;
use crate::diff::{damage, shrink};
use crate::runner::causes::Symptom;
use crate::runner::{CauseKind, VectorResult};

/// The only need of a failure that did not show again. No case meets it.
pub const UNREPEATABLE: &str = "unrepeatable";
/// With more wrong keys than this the reader has lost its place, and chance decides which they are.
const MOST_SYMPTOMS: usize = 3;
/// No key holds a number that lies further than this from another.
const WIDEST_RANGE: i64 = 1 << 33;

/// Each wrong key of a failure, or [`ANY`]. An error's words do not count: libraries reword them.
pub fn symptoms(result: &VectorResult, kind: CauseKind) -> Vec<String> {
    let word = |symptom: &Symptom| symptom.key().unwrap_or(ANY).replace(' ', "-");
    Symptom::all_of(result, kind, None)
        .iter()
        .map(word)
        .collect()
}

/// The first words of the exception or panic with which a damaged message ended the library.
/// Other last words, such as those of a corrupted heap, change from run to run.
pub fn exception(case: &Line, result: &VectorResult) -> Option<String> {
    let is_exception = case.group.is_none() && damage::place(&result.log).is_some();
    first_words(damage::words(result).filter(|_| is_exception)?)
}

/// The start of an error as one word, without its numbers.
fn first_words(error: &str) -> Option<String> {
    let words = error
        .split(|it: char| !it.is_ascii_alphabetic())
        .filter(|it| it.len() > 1);
    Some(Vec::from_iter(words.take(8)).join("-")).filter(|it| !it.is_empty())
}

pub struct Learner<'a, 'p> {
    pub probe: &'a mut Probe<'p>,
    pub kind: CauseKind,
    pub symptom: &'a str,
    pub exception: Option<String>,
}

impl Learner<'_, '_> {
    /// The result of a case, if it fails in the way that is being learnt.
    fn failure(&mut self, case: &Case) -> Option<VectorResult> {
        let (_, result) = self.probe.try_case(case)?;
        let is_same = CauseKind::of_failure(&result) == Some(self.kind)
            && (self.exception.is_none()
                || self.exception == damage::words(&result).and_then(first_words))
            && symptoms(&result, self.kind)
                .iter()
                .any(|it| it == self.symptom);
        is_same.then_some(result)
    }

    /// The line has no numbers yet. None is made smaller, which could lead to another fault.
    pub fn line(&mut self, case: &Case) -> Line {
        let Some(mut result) = self.failure(case) else {
            let unrepeatable = Change {
                key: UNREPEATABLE.to_owned(),
                element: 0,
                number: 0,
            };
            return Line::of(&case.with_only([unrepeatable]), self.kind, self.symptom);
        };
        let least = shrink::fewest_changes(case.clone(), |candidate| {
            self.failure(candidate).map(|it| result = it).is_some()
        });
        let mut line = Line::of(&least, self.kind, self.symptom);
        let is_lost = symptoms(&result, self.kind).len() > MOST_SYMPTOMS;
        if is_lost || line.keys().any(is_irregularity) {
            line.symptom = ANY.to_owned();
        }
        if case.is_damaged {
            line.symptom = damage::words(&result)
                .and_then(first_words)
                .unwrap_or(ANY.to_owned());
        }
        line
    }

    /// The unbroken run of failing numbers round that of a line with one need.
    pub fn range(&mut self, line: &Line) -> RangeInclusive<i64> {
        let (change, example) = (&line.needs[0].example, line.example());
        let mut fails = |number| {
            let change = Change {
                number,
                ..change.clone()
            };
            (example.as_ref()).is_some_and(|case| self.failure(&case.with_only([change])).is_some())
        };
        let [least, most] = [-1, 1].map(|direction| {
            let (mut reached, mut step) = (change.number, 1);
            // Steps double until one passes, and then halve.
            let mut is_growing = true;
            while step > 0 {
                let has_failed = fails(reached + direction * step);
                reached += direction * step * i64::from(has_failed);
                is_growing &= has_failed && step < WIDEST_RANGE;
                step = if is_growing { step * 2 } else { step / 2 };
            }
            reached
        });
        least..=most
    }
}
