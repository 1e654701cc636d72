//! Whether the implementation conforms at the level `common`, group by group.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use grib1_local_vectors::{self as vectors, Group, Id, Op};
use serde::{Deserialize, Serialize};

use super::Report;
use crate::runner::level::common_ids;
use crate::runner::selection::Chosen;
use crate::runner::{Identity, Level, Outcome, Standing, VectorResult};

/// How one group fares at the level `common`. A known-failures file and `--strict` change nothing here.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct GroupConformance {
    /// The group.
    pub group: Group,
    /// Whether this is about the group's `pack` vectors, which are counted apart from its others.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub pack: bool,
    /// What can be said.
    pub status: Conformance,
    /// The vectors of the level, in the operations and groups that the implementation offers.
    pub vectors: usize,
    /// Those that failed, crashed or timed out.
    pub failed: usize,
    /// Those that were skipped, or of which some keys are unsupported.
    pub incomplete: usize,
    /// Those that were not selected, or that the run did not reach.
    pub not_run: usize,
    /// The other groups that those need, if that is the only reason why they were not selected.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub needs: Vec<Group>,
}

/// What a run shows of one group at the level `common`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Conformance {
    /// Every vector was run, and passed or earned a warning.
    Conforms,
    /// Every vector was run and none failed, but the implementation lacks some keys or definitions.
    Partial,
    /// A vector failed.
    Fails,
    /// None failed, but some were not run, or all were skipped.
    Unknown,
    /// The level has no vector of this group for the implementation.
    NoVectors,
}

/// `results` are those of the chosen vectors.
pub fn by_group(
    identity: &Identity,
    chosen: &Chosen,
    results: &[VectorResult],
) -> Vec<GroupConformance> {
    let selected = &chosen.selected;
    let tally = |&(group, pack): &(Group, bool)| GroupConformance {
        group,
        pack,
        status: Conformance::Unknown,
        vectors: 0,
        failed: 0,
        incomplete: 0,
        not_run: 0,
        needs: Vec::new(),
    };
    let mut tallies = Vec::from_iter(selected.iter().map(tally));
    let results: HashMap<_, _> = (chosen.vectors.iter().zip(results))
        .map(|(vector, result)| (vector.id.as_str(), (vector, result)))
        .collect();
    let mut skipped = BTreeMap::<usize, usize>::new();
    let mut narrowed = BTreeSet::new();
    for id in common_ids() {
        let scope = Id::parse(id).map(|id| id.scope);
        let Some(scope) = scope.filter(|scope| identity.ops.contains(&scope.op)) else {
            continue;
        };
        let pack = scope.op == Op::Pack;
        let Some(place) = selected.iter().position(|it| *it == (scope.group, pack)) else {
            continue;
        };
        let tally = &mut tallies[place];
        let (vector, result) = results.get(id).copied().unzip();
        let mut steps = vector.iter().flat_map(|vector| vector.steps());
        match result {
            _ if steps.any(|step| !identity.ops.contains(&step.op)) => continue,
            Some(result) if result.not_run => {
                narrowed.insert(place);
                tally.not_run += 1;
            }
            Some(result) if result.outcome.is_failure() => tally.failed += 1,
            Some(result) if result.outcome == Outcome::Skip => {
                *skipped.entry(place).or_default() += 1;
                tally.incomplete += 1;
            }
            Some(result) => tally.incomplete += usize::from(lacks_keys(result)),
            None => {
                // The groups with definitions need no others, and their files are slow to read.
                let vector = (!scope.group.has_definitions()).then(|| vectors::find(id));
                let needs = vector.flatten().map_or(&[][..], |vector| &vector.needs);
                let unselected = needs.iter().filter(|&&it| !selected.contains(&(it, pack)));
                if unselected.clone().any(|&it| !identity.claims(it, scope.op)) {
                    continue;
                }
                match unselected.clone().next() {
                    Some(_) => tally.needs.extend(unselected),
                    None => narrowed.extend([place]),
                }
                tally.not_run += 1;
            }
        }
        tally.vectors += 1;
    }
    for (place, tally) in tallies.iter_mut().enumerate() {
        tally.needs.retain(|_| !narrowed.contains(&place));
        tally.needs.sort();
        tally.needs.dedup();
        tally.status = match tally {
            GroupConformance { vectors: 0, .. } => Conformance::NoVectors,
            GroupConformance { failed: 1.., .. } => Conformance::Fails,
            GroupConformance { not_run: 1.., .. } => Conformance::Unknown,
            _ if skipped.get(&place) == Some(&tally.vectors) => Conformance::Unknown,
            GroupConformance { incomplete: 0, .. } => Conformance::Conforms,
            _ => Conformance::Partial,
        };
    }
    tallies
}

/// A result that earns a warning may be partial as well.
fn lacks_keys(result: &VectorResult) -> bool {
    result.outcome == Outcome::Partial
        || (result.outcome == Outcome::Warn && !result.unsupported.is_empty())
}

impl Report {
    /// A line for each status, with the groups that have it.
    pub(super) fn conformance_lines(&self) -> Vec<String> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for tally in &self.common {
            let words = self.in_words(tally);
            groups.entry(tally.status).or_default().push(words);
        }
        let line = |(status, groups): (Conformance, Vec<String>)| {
            let heading = match status {
                Conformance::Conforms => "conforms",
                Conformance::Partial => "conforms as far as it could be tested",
                Conformance::Fails => "does not conform",
                Conformance::Unknown => "cannot be said",
                Conformance::NoVectors => "no vectors at this level",
            };
            format!("{heading}: {}", groups.join(", "))
        };
        groups.into_iter().map(line).collect()
    }

    fn in_words(&self, tally: &GroupConformance) -> String {
        let name = format!("{}{}", tally.group, if tally.pack { "/pack" } else { "" });
        let (count, what) = match tally.status {
            Conformance::Conforms | Conformance::NoVectors => return name,
            Conformance::Fails => (tally.failed, "failed"),
            Conformance::Partial => (tally.incomplete, "skipped or only partly tested"),
            Conformance::Unknown if tally.not_run == 0 => (tally.incomplete, "skipped"),
            Conformance::Unknown => (tally.not_run, "not run"),
        };
        let mut words = format!("{count} of {} {what}", tally.vectors);
        let is_known = |result: &&VectorResult| {
            (result.group, result.op == Op::Pack) == (tally.group, tally.pack)
                && result.outcome.is_failure()
                && result.gate == Some(Standing::Known)
                && Level::Common.has_id(&result.id, false)
        };
        if let known @ 1.. = self.results.iter().filter(is_known).count() {
            words += &format!(", {known} known");
        }
        if tally.status == Conformance::Fails && tally.not_run > 0 {
            words += &format!(", {} not run", tally.not_run);
        }
        if tally.status == Conformance::Unknown && !tally.needs.is_empty() {
            let needs = Vec::from_iter(tally.needs.iter().map(Group::as_str));
            words += &format!(", for want of --group {}", needs.join(","));
        }
        format!("{name} ({words})")
    }
}
