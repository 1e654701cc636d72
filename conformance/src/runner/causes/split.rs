//! Splits the failures of each symptom by their conditions.

use std::collections::{BTreeMap, HashMap};

use grib1_local_vectors::{Vector, Verdict};

use super::Shrinker;
use super::condition::all_hold;
use super::evidence::{Evidence, Sign};
use super::request::Task;
use super::search::{Found, Sample, best_condition};
use super::symptom::Symptom;
use super::table::Row;
use crate::runner::VectorResult;
use crate::runner::report::CauseKind;

/// These subjects say what kind of message it is. Two faults in one kind of message are still two.
pub const SETTINGS: [&str; 4] = ["definition", "grid", "packing", "operation"];

/// Failures that have one condition.
#[derive(Clone)]
pub struct Cluster {
    pub kind: CauseKind,
    pub task: Task,
    /// The commonest comes first.
    pub symptoms: Vec<Symptom>,
    pub found: Found,
    /// The rows that it explains. Each failure is a member of one cluster.
    pub members: Vec<Row>,
    /// The failures for which the condition holds. Beside the members, these are the results of
    /// experiments, and rows in which the symptom follows from another.
    pub extent: Vec<Row>,
    /// The rows that could have shown a symptom, and do not.
    pub passes: Vec<Row>,
    /// The subject of the factor that matters most.
    pub subject: Option<&'static str>,
    /// The simplest request that an experiment saw fail.
    pub smallest: Option<(Vector, VectorResult)>,
}

/// A pass that differs from a failure in one thing counts as so many ordinary ones.
const WEIGHT_OF_A_NEAR_MISS: usize = 4;

pub fn split(evidence: &mut Evidence, shrinker: &mut dyn Shrinker) -> Vec<Cluster> {
    let mut by_symptom = BTreeMap::<_, Vec<Row>>::new();
    for (row, sign) in telling_signs(evidence) {
        by_symptom.entry(sign).or_default().push(row);
    }
    let rows = evidence.observations.len();
    let mut clusters = Vec::new();
    for (sign, mut members) in by_symptom {
        members.sort_by_cached_key(|&row| plainness(evidence, row));
        let mut sample = Sample {
            failures: (0..rows)
                .filter(|&row| evidence.shows(row, &sign))
                .collect(),
            passes: evidence.passes(&sign, 0),
            required: Vec::new(),
        };
        // A missing check is one fault, so its condition must cover every accepted request.
        if sign.kind == CauseKind::Lenient {
            sample.required.clone_from(&sample.failures);
        }
        while !members.is_empty() {
            let cluster = next_cluster(evidence, shrinker, &sign, &mut sample, &mut members);
            clusters.extend(Some(cluster).filter(|cluster| !cluster.members.is_empty()));
        }
    }
    clusters
}

/// Finds the best condition, and takes the failures that it explains from `sample` and `members`.
fn next_cluster(
    evidence: &mut Evidence,
    shrinker: &mut dyn Shrinker,
    sign: &Sign,
    sample: &mut Sample,
    members: &mut Vec<Row>,
) -> Cluster {
    let suspects = suspects(evidence, &sign.symptom);
    let mut found = best_condition(&evidence.table, sample, &suspects);
    let (first_new, mut smallest) = (evidence.observations.len(), None);
    let example = members
        .iter()
        .copied()
        .find(|&row| all_hold(&found.condition, &evidence.table, row));
    if let Some(example) = example {
        shrinker.shrink(example, &mut |vector, result| {
            let row = evidence.add(Some(vector), result);
            if evidence.shows(row, sign) {
                smallest = Some((row, vector.clone(), result.clone()));
            }
            evidence.shows(row, sign)
        });
    }
    if let (Some(example), Some((smallest, ..)), true) =
        (example, &smallest, sample.required.is_empty())
    {
        let near_misses = evidence.passes(sign, first_new);
        sample.failures.push(*smallest);
        sample.passes.extend(&near_misses);
        let weighted = Sample {
            failures: [&sample.failures[..], &[*smallest]].concat(),
            passes: [
                &sample.passes[..],
                &near_misses.repeat(WEIGHT_OF_A_NEAR_MISS - 1),
            ]
            .concat(),
            required: vec![example, *smallest],
        };
        let confirmed = best_condition(&evidence.table, &weighted, &suspects);
        found = Found::of(confirmed.condition, &evidence.table, sample);
    }
    let table = &evidence.table;
    let take = |rows: &mut Vec<Row>| {
        Vec::from_iter(rows.extract_if(.., |row| all_hold(&found.condition, table, *row)))
    };
    let tested = found.condition.iter().map(|test| test.subject(table));
    // Many faults need a grid of some size to show.
    let main = tested
        .filter(|subject| !SETTINGS.contains(subject))
        .min_by_key(|&subject| subject == "size");
    Cluster {
        kind: sign.kind,
        task: sign.task,
        symptoms: vec![sign.symptom.clone()],
        members: take(members),
        extent: take(&mut sample.failures),
        passes: sample.passes.clone(),
        subject: main.or(own_subject(evidence, &sign.symptom)),
        smallest: smallest.map(|(_, vector, result)| (vector, result)),
        found,
    }
}

/// Least for the row that shows a fault with the fewest distractions.
pub fn plainness(evidence: &Evidence, row: Row) -> (bool, u32) {
    (
        evidence.observations[row].verdict != Verdict::Valid,
        evidence.table.oddness(row),
    )
}

/// The subject of the coded key that a symptom is about.
pub fn own_subject(evidence: &Evidence, symptom: &Symptom) -> Option<&'static str> {
    let (table, key) = (&evidence.table, symptom.key()?);
    let column = table
        .column(key)
        .or_else(|| table.column(&format!("the length of {key}")))?;
    Some(table.columns[column].subject)
}

/// The subjects of the factors that the wrong answer is worked out from.
pub fn suspects(evidence: &Evidence, symptom: &Symptom) -> Vec<&'static str> {
    let own = own_subject(evidence, symptom);
    symptom.sources().iter().copied().chain(own).collect()
}

/// Each failure with the symptom that it is filed under. That is its first, since a misread field
/// spoils those after it. But a key that is nearly always wrong must not hide a rarer fault.
fn telling_signs(evidence: &Evidence) -> Vec<(Row, Sign)> {
    let (mut sizes, mut counts) = (HashMap::<_, usize>::new(), HashMap::<_, usize>::new());
    for row in &evidence.observations {
        *sizes.entry(row.scope).or_default() += 1;
        for symptom in &row.symptoms {
            *counts.entry((row.scope, symptom)).or_default() += 1;
        }
    }
    let rows = evidence.observations.iter().enumerate();
    rows.filter_map(|(index, row)| {
        let share =
            |symptom: &Symptom| counts[&(row.scope, symptom)] as f64 / sizes[&row.scope] as f64;
        let first = row.symptoms.first()?;
        let rarer = row
            .symptoms
            .iter()
            .find(|symptom| share(first) > 0.85 && share(symptom) < 0.25);
        let (kind, task, symptom) = (row.kind?, row.task, rarer.unwrap_or(first).clone());
        Some((
            index,
            Sign {
                kind,
                task,
                symptom,
            },
        ))
    })
    .collect()
}
