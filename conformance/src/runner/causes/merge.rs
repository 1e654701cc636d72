//! Joins the clusters that are one fault. A fault may have several symptoms, and its true
//! condition need not be one that the factors can state.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::mem::discriminant;

use super::condition::{Check, Test};
use super::evidence::Evidence;
use super::search::{EVER_CHANGING, Found, Sample, best_condition};
use super::split::{Cluster, SETTINGS, own_subject, suspects};
use super::symptom::Symptom;
use super::table::Row;

/// How many bits longer the account of one fault may be than that of two.
const ALLOWANCE: f64 = 4.0;
/// So few failures say little about their condition, and may well fit another.
const FEW: usize = 4;
const NEARLY_ALL: f64 = 0.9;

pub fn merge(evidence: &Evidence, mut clusters: Vec<Cluster>) -> Vec<Cluster> {
    clusters.sort_by_key(|cluster| Reverse(cluster.members.len()));
    let mut kept = Vec::<Cluster>::new();
    for mut cluster in clusters {
        // What has grown may take in a cluster that neither part could.
        while let Some((index, joined)) = (kept.iter().enumerate())
            .find_map(|(index, larger)| Some((index, join(evidence, larger, &cluster)?)))
        {
            kept.remove(index);
            cluster = joined;
        }
        let place = kept.partition_point(|larger| larger.members.len() >= cluster.members.len());
        kept.insert(place, cluster);
    }
    join_remainders(evidence, kept)
}

/// Failures with no real condition most likely belong to the only other fault with their symptom.
/// `clusters` has the largest first.
fn join_remainders(evidence: &Evidence, mut clusters: Vec<Cluster>) -> Vec<Cluster> {
    let is_vague = |cluster: &Cluster| {
        let mut subjects = cluster
            .found
            .condition
            .iter()
            .map(|test| test.subject(&evidence.table));
        subjects.all(|subject| EVER_CHANGING.contains(&subject))
    };
    for index in (0..clusters.len()).rev() {
        let rest = &clusters[index];
        let is_alike = |&other: &usize| {
            let Cluster {
                kind,
                task,
                symptoms,
                ..
            } = &clusters[other];
            other != index
                && (*kind, *task) == (rest.kind, rest.task)
                && symptoms.contains(&rest.symptoms[0])
        };
        if let [only] = Vec::from_iter((0..clusters.len()).filter(is_alike))[..]
            && is_vague(rest)
            && 3 * rest.members.len() <= clusters[only].members.len()
        {
            clusters[only] = joined(&clusters[only], rest, clusters[only].found.clone());
            clusters.remove(index);
        }
    }
    clusters
}

fn join(evidence: &Evidence, one: &Cluster, other: &Cluster) -> Option<Cluster> {
    if (one.kind, one.task) != (other.kind, other.task) {
        return None;
    }
    // Each defect needs a check of its own, however alike the messages are.
    if matches!(one.symptoms[0], Symptom::Accepted(_)) && one.symptoms[0] != other.symptoms[0] {
        return None;
    }
    let (one, other) = if one.members.len() < other.members.len() {
        (other, one)
    } else {
        (one, other)
    };
    if follows_from(other, one) || is_same_mistake_in_another_key(evidence, one, other) {
        return Some(joined(one, other, one.found.clone()));
    }
    let table = &evidence.table;
    let shares_symptom = (other.symptoms.iter()).any(|symptom| one.symptoms.contains(symptom));
    let is_related = one.subject.is_some() && one.subject == other.subject;
    let failures = union(&one.extent, &other.extent);
    let holding = |cluster: &Cluster| {
        let holds = |test: &&Test| failures.iter().all(|&row| test.holds(table, row));
        Vec::from_iter(cluster.found.condition.iter().filter(holds).cloned())
    };
    let common = [holding(one), holding(other)];
    // An error of its own under a condition of its own is a fault of its own.
    let is_distinct = matches!(other.symptoms[0], Symptom::Error(_))
        && common[1].is_empty()
        && !other.found.condition.is_empty()
        && other.found.covered.passes == 0;
    if !is_related && !shares_symptom && (is_distinct || common.iter().all(Vec::is_empty)) {
        return None;
    }
    let mut passes = union(&one.passes, &other.passes);
    passes.retain(|row| failures.binary_search(row).is_err());
    let sample = Sample {
        required: failures.clone(),
        failures,
        passes,
    };
    let is_searched = is_related || (shares_symptom && other.members.len() <= FEW);
    let searched =
        is_searched.then(|| best_condition(table, &sample, &suspects(evidence, &one.symptoms[0])));
    let both = (common
        .into_iter()
        .map(|condition| Found::of(condition, table, &sample)))
    .chain(searched)
    .min_by(|one, other| one.bits().total_cmp(&other.bits()))?;

    let is_particular =
        (both.condition.iter()).any(|test| !SETTINGS.contains(&test.subject(table)));
    let is_telling =
        is_particular || (!both.condition.is_empty() && both.covered.share_failing() > NEARLY_ALL);
    if both.bits() <= one.found.bits() + other.found.bits() + ALLOWANCE {
        (shares_symptom || is_telling).then(|| joined(one, other, both))
    } else {
        (shares_symptom
            && is_related
            && share_a_group(evidence, one, other)
            && !are_both_sharp(one, other))
        .then(|| joined(one, other, one.found.clone()))
    }
}

fn share_a_group(evidence: &Evidence, one: &Cluster, other: &Cluster) -> bool {
    let group = |&row: &Row| evidence.observations[row].scope.group;
    let groups = BTreeSet::from_iter(one.members.iter().map(group));
    other.members.iter().any(|row| groups.contains(&group(row)))
}

/// Whether each has a condition on factors of its own under which nearly every request fails.
fn are_both_sharp(one: &Cluster, other: &Cluster) -> bool {
    let is_sharp = |cluster: &Cluster| {
        cluster.found.covered.share_failing() >= NEARLY_ALL && cluster.members.len() > FEW
    };
    let first_factor = |cluster: &Cluster| cluster.found.condition.first().map(|test| test.column);
    is_sharp(one) && is_sharp(other) && first_factor(one) != first_factor(other)
}

/// Whether the symptom of `effect` mostly comes with that of `cause`, and after it.
fn follows_from(effect: &Cluster, cause: &Cluster) -> bool {
    let members = union(&cause.members, &[]);
    let shared = effect
        .extent
        .iter()
        .filter(|row| members.binary_search(row).is_ok());
    2 * shared.count() > effect.extent.len()
}

/// Whether each key is wrong for the same sort of values of its own, as with a misread sign.
fn is_same_mistake_in_another_key(evidence: &Evidence, one: &Cluster, other: &Cluster) -> bool {
    let own_check = |cluster: &Cluster| -> Option<Test> {
        let own = own_subject(evidence, &cluster.symptoms[0])?;
        let test = cluster
            .found
            .condition
            .first()
            .filter(|test| test.subject(&evidence.table) == own)?;
        Some(test.clone())
    };
    let values = |levels: &[usize]| {
        Vec::from_iter(levels.iter().map(|&level| &evidence.table.values[level]))
    };
    let (Some(first), Some(second), true) = (
        own_check(one),
        own_check(other),
        one.symptoms[0] != other.symptoms[0],
    ) else {
        return false;
    };
    match (&first.check, &second.check) {
        _ if first.needs_negative(&evidence.table) && second.needs_negative(&evidence.table) => {
            true
        }
        (Check::Is(one), Check::Is(other)) => values(one) == values(other),
        (Check::AtLeast(_) | Check::Beyond(_), Check::AtLeast(_) | Check::Beyond(_)) => true,
        (one, other) => discriminant(one) == discriminant(other),
    }
}

fn joined(one: &Cluster, other: &Cluster, found: Found) -> Cluster {
    let mut symptoms = one.symptoms.clone();
    symptoms.extend(
        other
            .symptoms
            .iter()
            .filter(|symptom| !one.symptoms.contains(symptom))
            .cloned(),
    );
    Cluster {
        symptoms,
        found,
        members: union(&one.members, &other.members),
        extent: union(&one.extent, &other.extent),
        passes: union(&one.passes, &other.passes),
        smallest: one.smallest.clone().or_else(|| other.smallest.clone()),
        ..*one
    }
}

/// Sorted, with each row once.
fn union(one: &[Row], other: &[Row]) -> Vec<Row> {
    let mut rows = [one, other].concat();
    rows.sort();
    rows.dedup();
    rows
}
