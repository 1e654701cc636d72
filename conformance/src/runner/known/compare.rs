//! Compares a run with a known-failures file.

use grib1_local_vectors::{self as vectors, Vector};

use super::at_fault::KeysAtFault;
use super::blessings::Version;
use super::entries::{Entry, Index, State, needs_entry};
use super::file::KnownFailures;
use super::patterns::PatternSet;
use super::seen::Seen;
use super::unanswered::Unanswered;
use crate::runner::outcome::{Outcome, Standing, VectorResult};
use crate::runner::report::{Gate, Report};
use crate::text::shortened;

const LONGEST_REASON: usize = 2000;

impl KnownFailures {
    /// Gives each result its standing, and returns what the file says beyond those.
    pub(super) fn compare(&self, vectors: &[&Vector], report: &mut Report) -> Gate {
        let give_standing = self.standings(vectors, report.strict);
        for (vector, result) in vectors.iter().zip(&mut report.results) {
            give_standing(vector, result);
        }

        let seen = Seen::new(&report.results);
        let states = Index::new(&self.entries).states(&seen, &self.blessings, &self.writes);
        let records_warnings = self.blessings.records_warnings();
        let is_enforced = |entry: &Entry| {
            let for_a_glob = self.blessings.suite >= Some(Version::RECORDS_WARNINGS);
            report.strict
                || entry.outcome != Outcome::Warn
                || vectors::find(&entry.pattern).map_or(for_a_glob, &records_warnings)
        };
        let entries_in = |wanted: &[State]| {
            let entries = self.entries.iter().zip(&states);
            let entries =
                entries.filter(|(entry, state)| wanted.contains(state) && is_enforced(entry));
            entries.map(|(entry, _)| entry.to_string()).collect()
        };
        let declared = report.implementation.declared_groups();
        let mut lost_groups = self.lost_writes(report, &seen);
        lost_groups.extend(
            self.blessings
                .lost_groups(&seen, &declared, &report.undeclared),
        );
        let is_for_another = self.is_for_another(&report.implementation);
        Gate {
            stale: entries_in(&[State::Unmatched, State::Stale]),
            outdated: entries_in(&[State::Outdated]),
            gained: self.gained(vectors, &seen),
            improved: self.improved(&seen),
            lost_groups: lost_groups.into_iter().collect(),
            other_implementation: is_for_another.then(|| shortened(&self.implementation, 200)),
            ..Gate::default()
        }
    }

    /// A function that gives the result of one of `vectors` its standing.
    pub(super) fn standings<'a>(
        &'a self,
        vectors: &[&'a Vector],
        is_strict: bool,
    ) -> impl Fn(&Vector, &mut VectorResult) + use<'a> {
        let index = Index::new(&self.entries);
        let (is_newer, expects_skip) = (self.blessings.is_newer(), self.skips.expects());
        let records_warnings = self.blessings.records_warnings();
        let skipped = PatternSet::new(&self.skips.listed);
        let unanswered = Unanswered::new(&self.entries, vectors);
        move |vector, result| {
            // A vector can pass with unsupported keys outside section 1.
            if result.not_run || (result.outcome == Outcome::Pass && result.unsupported.is_empty())
            {
                return;
            }
            let is_lost = |key: &&String| {
                !self.unsupported.has(vector.scope(), key)
                    && !unanswered.has(vector, key)
                    && !skipped.matches(&vector.id)
            };
            result.lost_keys = result.unsupported.iter().filter(is_lost).cloned().collect();
            let is_new_skip = result.outcome == Outcome::Skip
                && !expects_skip(result)
                && !(result.unsupported.iter()).any(|key| unanswered.has(vector, key));

            let entries: Vec<_> = index.matching(&result.id).map(|(_, entry)| entry).collect();
            let describing = entries.iter().find(|entry| entry.describes(result));
            let is_unlisted =
                describing.is_none() && needs_entry(result, is_strict || records_warnings(vector));
            let standing = match entries.first() {
                None if is_unlisted => Some(Standing::New),
                Some(_) if is_unlisted => Some(Standing::Different),
                _ if is_new_skip || !result.lost_keys.is_empty() => Some(Standing::LostSupport),
                _ => describing.map(|_| Standing::Known),
            };
            result.gate = match standing {
                Some(standing) if standing.is_unexpected() && is_newer(vector) => {
                    Some(Standing::NewerVector)
                }
                _ => standing,
            };
            let reason = match (describing, entries.first()) {
                (Some(entry), _) => Some(entry.reason.to_string()),
                (None, Some(entry)) if is_unlisted => Some(difference(entry, result)),
                _ => None,
            };
            result.known_reason = reason.map(|reason| shortened(&reason, LONGEST_REASON));
        }
    }

    /// The entries for one vector that count more wrong elements than it now has.
    fn improved(&self, seen: &Seen<'_>) -> Vec<String> {
        let improved = |entry: &Entry| {
            let result = seen.get(&entry.pattern).filter(|it| entry.describes(it))?;
            let found = KeysAtFault::of(result);
            (entry.keys.as_ref()?.count_more_than(&found)).then(|| format!("{entry}, now {found}"))
        };
        self.entries.iter().filter_map(improved).collect()
    }

    fn gained(&self, vectors: &[&Vector], seen: &Seen<'_>) -> Vec<String> {
        let blessed = &self.blessings.groups;
        let new_groups = seen
            .groups
            .iter()
            .filter(|group| !blessed.is_empty() && !blessed.contains_key(group));
        let mut gained: Vec<_> = new_groups.map(|group| format!("group {group}")).collect();
        gained.append(&mut self.unsupported.gained(seen));
        // A glob also matches the vectors that came after it, which were never skipped.
        let is_newer = self.blessings.is_newer();
        let older = vectors.iter().filter(|vector| !is_newer(vector));
        gained.append(
            &mut self
                .skips
                .gained(older.filter_map(|vector| seen.get(&vector.id))),
        );
        gained
    }
}

/// How a result differs from the entry for its vector.
fn difference(entry: &Entry, result: &VectorResult) -> String {
    let both = format!(
        "the file has `{entry}`, and now it is `{} {}`",
        result.outcome,
        KeysAtFault::of(result)
    );
    match entry.is_worse_than(result) {
        true => format!("{both}, which is better; --bless to keep it"),
        false => both,
    }
}
