//! The lines that say which vectors fail, and how.

use std::cell::LazyCell;
use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use grib1_local_vectors::{self as vectors, Group, Op, Vector};

use super::at_fault::KeysAtFault;
use super::blessings::Blessings;
use super::patterns::{PatternSet, is_glob};
use super::seen::Seen;
use crate::runner::outcome::{Outcome, VectorResult};

pub const ANY_KEYS: &str = "*";

#[derive(Clone, Debug)]
pub struct Entry {
    pub comments: Vec<String>,
    pub outcome: Outcome,
    pub pattern: String,
    /// The keys at fault. `None` is any, for a library whose wrong answers vary from run to run.
    pub keys: Option<KeysAtFault>,
    pub reason: Arc<str>,
    /// One of the keys that was at fault only through the suite's own mistake.
    pub false_key: Option<&'static str>,
}

impl Entry {
    /// The entry that records a result.
    pub fn of(result: &VectorResult, reason: Arc<str>) -> Self {
        Self {
            comments: Vec::new(),
            outcome: result.outcome,
            pattern: result.id.clone(),
            keys: Some(KeysAtFault::of(result)),
            reason,
            false_key: None,
        }
    }

    /// Whether a result of a vector that the pattern matches is the one expected, or differs only
    /// in that fewer elements are wrong.
    pub fn describes(&self, result: &VectorResult) -> bool {
        let are_at_fault = |keys: &KeysAtFault| {
            let found = KeysAtFault::of(result);
            keys.allow(&found)
                && (keys.names()).all(|key| found.has(key) || Some(key) == self.false_key)
        };
        self.outcome == result.outcome && self.keys.as_ref().is_none_or(are_at_fault)
    }

    /// Whether a result that it does not describe has a milder outcome, or only some of its keys.
    pub fn is_worse_than(&self, result: &VectorResult) -> bool {
        let has_more_keys = |keys: &KeysAtFault| keys.allow(&KeysAtFault::of(result));
        (result.outcome == Outcome::Warn && self.outcome.is_failure())
            || (result.outcome == self.outcome && self.keys.as_ref().is_some_and(has_more_keys))
    }
}

impl fmt::Display for Entry {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let keys = (self.keys.as_ref()).map_or_else(|| ANY_KEYS.to_owned(), ToString::to_string);
        write!(f, "{} {} {keys}", self.outcome, self.pattern)
    }
}

pub fn needs_entry(result: &VectorResult, counts_warnings: bool) -> bool {
    result.outcome.is_failure() || (counts_warnings && result.outcome == Outcome::Warn)
}

/// What a run shows of an entry, from the least to the most in its favour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum State {
    /// It matches no vector.
    Unmatched,
    /// It describes no result.
    Stale,
    /// It describes no result, but the suite has since corrected its own mistake there.
    Outdated,
    /// It describes a result, or matches a vector that was not run.
    Holds,
}

/// Finds the entries for a vector.
pub struct Index<'a> {
    entries: &'a [Entry],
    patterns: PatternSet<'a>,
}

impl<'a> Index<'a> {
    pub fn new(entries: &'a [Entry]) -> Self {
        let patterns = PatternSet::new(entries.iter().map(|entry| &entry.pattern));
        Self { entries, patterns }
    }

    /// The entries whose pattern matches, with their places. Those that name the id come first.
    pub fn matching(&self, id: &str) -> impl Iterator<Item = (usize, &'a Entry)> + use<'a> {
        let entries = self.entries;
        self.patterns
            .matching(id)
            .into_iter()
            .map(move |place| (place, &entries[place]))
    }

    /// The state of each entry. `writes` has the groups whose `pack` vectors are blessed.
    pub fn states(
        &self,
        seen: &Seen<'_>,
        blessings: &Blessings,
        writes: &BTreeSet<Group>,
    ) -> Vec<State> {
        let is_newer = blessings.is_newer();
        let is_corrected = |vector: &Vector| vector.corrected.is_some() && is_newer(vector);
        let mut states = vec![State::Unmatched; self.entries.len()];
        for result in &seen.results {
            let is_outdated = LazyCell::new(|| vectors::find(&result.id).is_some_and(is_corrected));
            for (place, entry) in self.matching(&result.id) {
                let state = match states[place] == State::Holds || entry.describes(result) {
                    true => State::Holds,
                    false if entry.false_key.is_some() || *is_outdated => State::Outdated,
                    false => State::Stale,
                };
                states[place] = states[place].max(state);
            }
        }
        self.allow_for_unseen_vectors(&mut states, seen, blessings, writes);
        if blessings.later_version().is_some() {
            let unmatched = states
                .iter_mut()
                .filter(|state| **state == State::Unmatched);
            unmatched.for_each(|state| *state = State::Holds);
        }
        states
    }

    fn allow_for_unseen_vectors(
        &self,
        states: &mut [State],
        seen: &Seen<'_>,
        blessings: &Blessings,
        writes: &BTreeSet<Group>,
    ) {
        let mut is_glob_in_doubt = false;
        for (entry, state) in self.entries.iter().zip(&mut *states) {
            if is_glob(&entry.pattern) {
                is_glob_in_doubt |= *state != State::Holds;
            } else if *state == State::Unmatched && vectors::find(&entry.pattern).is_some() {
                *state = State::Holds;
            }
        }
        if !is_glob_in_doubt {
            return;
        }
        let is_matched: Vec<_> = states
            .iter()
            .map(|&state| state != State::Unmatched)
            .collect();
        let has_pack = seen.has_pack();
        for group in vectors::groups() {
            // A glob must not outlive its failures by also matching a group that is never run.
            let is_gated = seen.groups.contains(&group) || blessings.groups.contains_key(&group);
            let is_written = has_pack || writes.contains(&group);
            let all = vectors::in_group(group).chain(vectors::pack::in_group(group));
            for vector in all.filter(|vector| seen.get(&vector.id).is_none()) {
                for (place, _) in self.matching(&vector.id) {
                    if (is_gated && (vector.op != Op::Pack || is_written)) || !is_matched[place] {
                        states[place] = State::Holds;
                    }
                }
            }
        }
    }
}
