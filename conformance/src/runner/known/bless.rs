//! Brings a known-failures file up to date with a run. What the run did not cover stays as it is.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::at_fault::KeysAtFault;
use super::entries::{Entry, Index, State, needs_entry};
use super::file::KnownFailures;
use super::seen::Seen;
use crate::runner::Op;
use crate::runner::outcome::VectorResult;
use crate::runner::report::{Report, cause};
use crate::text::printable;

const INTRODUCTION: [&str; 2] = [
    "# Known failures, for `grib1-conformance run --known-failures`. Reword the reasons freely:",
    "# `--bless` keeps them. An entry is an outcome, an id or glob, and the keys at fault.",
];
/// What a reason starts with until a user rewords it.
const AUTOMATIC: &str = "unexplained: ";

impl KnownFailures {
    pub(super) fn bless(&mut self, report: &Report) {
        let seen = Seen::new(&report.results);
        if self.blessings.suite.is_none() && self.comments.is_empty() {
            self.comments = INTRODUCTION.map(str::to_owned).into();
        }
        self.entries = self.blessed_entries(report, &seen);
        (self.skips).bless_with(&mut self.unsupported, &seen, !self.writes.is_empty());
        self.writes = &self.writes - &self.lost_writes(report, &seen);
        let packed = seen
            .results
            .iter()
            .filter(|result| result.op == Op::Pack)
            .map(|result| result.group);
        self.writes
            .extend(packed.filter(|&group| report.implementation.claims(group, Op::Pack)));
        let declared = report.implementation.declared_groups();
        self.blessings.bless(&seen, &declared, &report.undeclared);
        self.implementation = report.title();
    }

    /// The entries that still hold, then one for each failure or warning that none of them describes.
    fn blessed_entries(&self, report: &Report, seen: &Seen<'_>) -> Vec<Entry> {
        let index = Index::new(&self.entries);
        let states = index.states(seen, &self.blessings, &self.writes);
        let holds = |place: usize| states[place] == State::Holds;
        let (mut new, mut titles) = (Vec::new(), HashMap::new());

        let failures = seen
            .results
            .iter()
            .copied()
            .filter(|result| needs_entry(result, true));
        for cause in cause::among(report, failures) {
            let automatic: Arc<str> = format!("{AUTOMATIC}{}", printable(&cause.title)).into();
            for result in cause.results {
                titles.insert(&result.id, automatic.clone());
                let mut matching = index.matching(&result.id);
                if !matching.any(|(_, entry)| entry.describes(result)) {
                    let dropped = index.matching(&result.id).find(|&(place, _)| !holds(place));
                    new.push(replacement(dropped.map(|it| it.1), result, &automatic));
                }
            }
        }

        // A run of a few of a cause's vectors would give them a narrower title than they have.
        let unseen = (self.entries.iter()).filter(|entry| seen.get(&entry.pattern).is_none());
        let seen_in_part: HashSet<_> = unseen.map(|entry| &entry.reason).collect();
        let refreshed = |place: usize| {
            let mut entry = self.entries[place].clone();
            if let Some(result) = seen.get(&entry.pattern) {
                entry.keys =
                    (entry.keys).map(|old| KeysAtFault::of(result).keeping_what_varies(&old));
                if entry.reason.starts_with(AUTOMATIC) && !seen_in_part.contains(&entry.reason) {
                    entry.reason = titles.get(&result.id).map_or(entry.reason, Arc::clone);
                }
            }
            entry
        };
        let kept = (0..self.entries.len()).filter(|&place| holds(place));
        kept.map(refreshed).chain(new).collect()
    }
}

/// The entry for a result, with what the user wrote in the entry that no longer describes it.
fn replacement(dropped: Option<&Entry>, result: &VectorResult, automatic: &Arc<str>) -> Entry {
    let reason = dropped.map(|entry| &entry.reason);
    let reason = reason.filter(|reason| !reason.starts_with(AUTOMATIC));
    let mut entry = Entry::of(result, reason.unwrap_or(automatic).clone());
    if let Some(own) = dropped.filter(|entry| entry.pattern == result.id) {
        entry.comments.clone_from(&own.comments);
        if let Some(old) = &own.keys {
            entry.keys = entry.keys.map(|keys| keys.keeping_what_varies(old));
        }
    }
    entry
}
