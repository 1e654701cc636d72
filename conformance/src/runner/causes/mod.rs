//! Finds the causes of failures, for `run`, `diff` and the matrix.
//!
//! A cause is the failures that share one condition on factors. The failures of each symptom are
//! split by the factors that they have and the passes lack. A live target is then sent simpler and
//! simpler forms of one failure, so that a condition which held by chance is refuted. Last, the
//! clusters that are one fault are joined.

mod checks;
mod condition;
mod count;
mod evidence;
mod experiment;
mod merge;
mod request;
mod search;
mod seen;
mod split;
mod symptom;
mod table;

use grib1_local_vectors::Vector;

use super::VectorResult;
use super::report::{CauseKind, Seen, When};
pub use evidence::Evidence;
pub use experiment::Experiments;
use request::Task;
pub use request::{offsets_of_messages, writes};
use split::Cluster;
pub use symptom::{Symptom, last_words};
pub use table::Row;

/// Takes a request that was tried and its result, and says whether it still shows the fault.
pub type Observer<'a> = dyn FnMut(&Vector, &VectorResult) -> bool + 'a;

/// Tries simpler forms of a failing request on a live target.
pub trait Shrinker {
    fn shrink(&mut self, row: Row, still_fails: &mut Observer<'_>);
}

/// `None` sends nothing.
impl<S: Shrinker> Shrinker for Option<S> {
    fn shrink(&mut self, row: Row, still_fails: &mut Observer<'_>) {
        if let Some(shrinker) = self {
            shrinker.shrink(row, still_fails);
        }
    }
}

/// One fault.
pub struct Finding {
    pub kind: CauseKind,
    pub when: Vec<When>,
    /// Whether real files have the condition.
    pub seen: Option<Seen>,
    /// The subjects of the factors in `when`.
    pub subjects: Vec<&'static str>,
    pub symptom: Symptom,
    /// The plainest comes first.
    pub rows: Vec<Row>,
    /// So many of the first rows have both the symptom and the condition.
    pub typical: usize,
    /// Whether the condition asks for a negative number.
    pub needs_negative: bool,
    /// Whether it asks for a missing value.
    pub needs_missing: bool,
    /// The simplest request that an experiment saw fail.
    pub smallest: Option<(Vector, VectorResult)>,
    sentence: String,
}

pub fn find(mut evidence: Evidence, shrinker: &mut dyn Shrinker) -> Vec<Finding> {
    let clusters = split::split(&mut evidence, shrinker);
    let clusters = merge::merge(&evidence, clusters);
    let mut findings = Vec::from_iter(
        clusters
            .into_iter()
            .map(|cluster| Finding::of(&evidence, cluster)),
    );
    findings.sort_by_key(|finding| {
        let is_seen = finding.seen.as_ref().is_some_and(|seen| seen.files > 0);
        (finding.kind, !is_seen, finding.rows.iter().min().copied())
    });
    findings
}

impl Finding {
    fn of(evidence: &Evidence, mut cluster: Cluster) -> Self {
        let (table, found) = (&evidence.table, &cluster.found);
        let symptom = cluster.symptoms.remove(0);
        let is_typical = |row: Row| {
            evidence.observations[row].symptoms.contains(&symptom)
                && condition::all_hold(&found.condition, table, row)
        };
        (cluster.members)
            .sort_by_cached_key(|&row| (!is_typical(row), split::plainness(evidence, row)));
        let mut when = Vec::from_iter(found.condition.iter().map(|test| test.when(table)));
        let others = Vec::from_iter(cluster.symptoms.iter().filter_map(Symptom::key));
        let mut sentence = symptom.in_words(cluster.kind, cluster.task != Task::Reading);
        if found.covered.share_failing() < 0.5 {
            sentence += " in some cases";
        }
        if let Symptom::Accepted(defect) = symptom {
            sentence += &format!(" although {defect}");
        }
        let has_exceptions =
            |&row: &Row| evidence.observations[row].symptoms.contains(&symptom) && !is_typical(row);
        if !when.is_empty() && cluster.members.iter().any(has_exceptions) {
            sentence += ", above all";
        }
        sentence += &condition::in_words(&when);
        match others[..] {
            [] => {}
            [other] => sentence += &format!(", and likewise {}", symptom::noun(other)),
            _ => sentence += &format!(", and likewise {} other keys", others.len()),
        }
        if let Symptom::Accepted(defect) = symptom {
            let (factor, is) = (defect.to_owned(), "true".to_owned());
            when.insert(0, When { factor, is });
        }
        let features = |&row: &Row| evidence.observations[row].features.as_deref();
        let fault = seen::Fault {
            table,
            condition: &found.condition,
            is_explained: found.covered.share_failing() >= 0.5,
            key: symptom.key(),
            failures: cluster.members.iter().filter_map(features).collect(),
        };
        Self {
            seen: fault.seen(),
            kind: cluster.kind,
            when,
            subjects: found
                .condition
                .iter()
                .map(|test| test.subject(table))
                .collect(),
            typical: cluster
                .members
                .iter()
                .take_while(|&&row| is_typical(row))
                .count(),
            needs_negative: found
                .condition
                .iter()
                .any(|test| test.needs_negative(table)),
            needs_missing: found.condition.iter().any(|test| test.needs_missing(table)),
            symptom,
            rows: cluster.members,
            smallest: cluster.smallest,
            sentence,
        }
    }

    /// The fault in words, with the error that `example` came with. It must be escaped.
    pub fn title(&self, example: &VectorResult) -> String {
        match symptom::quote(example, self.kind) {
            Some(quote) => format!("{}, with \"{quote}\"", self.sentence),
            None => self.sentence.clone(),
        }
    }
}

/// What went wrong in a result that belongs to no cause, as in a report of version 1.0.0.
pub fn symptom_in_words(result: &VectorResult, kind: CauseKind) -> String {
    Symptom::all_of(result, kind, None)[0].in_words(kind, writes(result.op))
}
