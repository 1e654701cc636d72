//! All that is known of a target's answers: the factors of each request, and how it fared.

use std::collections::HashMap;

use grib1_local_vectors::{Scope, Vector, Verdict};
use grib1_reference::census::Feature;

use super::request::{self, Task};
use super::symptom::Symptom;
use super::table::{Row, Table};
use crate::runner::census;
use crate::runner::outcome::{Outcome, VectorResult};
use crate::runner::report::CauseKind;

#[derive(Default)]
pub struct Evidence {
    pub(super) table: Table,
    /// One for each row of the table.
    pub(super) observations: Vec<Observation>,
    /// Each distinct list of the keys that were judged, joined by blanks, and its number.
    key_lists: HashMap<String, usize>,
}

pub(super) struct Observation {
    pub scope: Scope,
    pub task: Task,
    pub verdict: Verdict,
    /// `None` for a pass.
    pub kind: Option<CauseKind>,
    pub symptoms: Vec<Symptom>,
    /// What the census counts of a request that fails, unless that is invalid.
    pub features: Option<Vec<Feature>>,
    is_refused: bool,
    defect: Option<&'static str>,
    /// The number of its list of keys. `None` if its vector is not at hand.
    keys: Option<usize>,
}

/// A symptom, with the sort of failure and of request that it comes with.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sign {
    pub kind: CauseKind,
    pub task: Task,
    pub symptom: Symptom,
}

impl Evidence {
    /// Adds a result that is no skip. Without its vector, it has only its symptoms to go by.
    pub fn add(&mut self, vector: Option<&Vector>, result: &VectorResult) -> Row {
        let step = vector.map(|vector| request::failed_step(vector, result));
        let request = step.map(|(_, request)| request);
        let kind = CauseKind::of_failure(result)
            .or((result.outcome == Outcome::Warn).then_some(CauseKind::Warn));
        let defect = request.and_then(request::defect);
        let keys = request.map(|request| {
            let asked = request.want().map(|(key, _)| key);
            let is_among = |keys: &[String], key: &str| keys.iter().any(|listed| listed == key);
            let judged = asked.filter(|key| {
                !is_among(&result.unsupported, key) && !is_among(&request.expect.forbidden, key)
            });
            let next = self.key_lists.len();
            *self
                .key_lists
                .entry(Vec::from_iter(judged).join(" "))
                .or_insert(next)
        });
        self.observations.push(Observation {
            scope: request.map_or(result.scope(), Vector::scope),
            task: request.map_or(Task::of(result.op), Task::of_request),
            verdict: request.map_or(result.verdict, |request| request.verdict),
            kind,
            symptoms: kind.map_or(Vec::new(), |kind| Symptom::all_of(result, kind, defect)),
            features: request
                .filter(|request| kind.is_some() && request.verdict != Verdict::Invalid)
                .map(census::features),
            is_refused: result.refused,
            defect,
            keys,
        });
        self.table
            .add(step.map(request::factors).unwrap_or_default())
    }

    pub(super) fn shows(&self, row: Row, sign: &Sign) -> bool {
        let row = &self.observations[row];
        (row.kind, row.task) == (Some(sign.kind), sign.task) && row.symptoms.contains(&sign.symptom)
    }

    /// The rows from `first` on that could have shown a sign, and do not.
    pub(super) fn passes(&self, sign: &Sign, first: Row) -> Vec<Row> {
        let &Sign {
            kind,
            task,
            ref symptom,
        } = sign;
        let mut has_key = vec![false; self.key_lists.len()];
        for (keys, &number) in &self.key_lists {
            let mut keys = keys
                .split(' ')
                .map(|key| grib1_local::nested::split_name(key).1);
            has_key[number] = keys.any(|key| symptom.shows_in(key));
        }
        // Padding, or the values that a writer keeps, are judged without being asked for.
        let is_asked = |row: &Observation| row.keys.is_some_and(|keys| has_key[keys]);
        let mut showing = self
            .observations
            .iter()
            .filter(|row| row.task == task && row.symptoms.contains(symptom));
        let needs_asking = showing.all(is_asked);
        let is_pass = |row: &Observation| {
            let is_alive = !matches!(row.kind, Some(CauseKind::Crash | CauseKind::Timeout));
            let is_answered = is_alive && !row.is_refused && row.verdict != Verdict::Invalid;
            match (kind, symptom) {
                (CauseKind::Crash | CauseKind::Timeout, _) => is_alive,
                (_, &Symptom::Accepted(defect)) => row.kind.is_none() && row.defect == Some(defect),
                (CauseKind::Refused, _) => is_answered && row.kind != Some(kind),
                // A wrong answer hides one that is only tolerated, and a damaged message all else.
                (CauseKind::Warn, _) if row.kind == Some(CauseKind::Wrong) => false,
                _ if matches!(row.symptoms[..], [Symptom::Damaged, ..]) => false,
                _ => {
                    is_answered
                        && !row.symptoms.contains(symptom)
                        && (!needs_asking || is_asked(row))
                }
            }
        };
        let rows = self.observations.iter().enumerate().skip(first);
        rows.filter(|(_, row)| row.task == task && row.keys.is_some() && is_pass(row))
            .map(|(index, _)| index)
            .collect()
    }
}
