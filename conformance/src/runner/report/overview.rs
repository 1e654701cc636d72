//! What every form of report says about a run as a whole. None of the text is escaped yet.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use grib1_local_vectors::Group;

use super::cause::{self, SameCause, some_of};
use super::{CauseKind, Gate, Report, Summary};
use crate::runner::outcome::{Outcome, Standing};
use crate::text::counted;

const REASONS_SHOWN: usize = 6;

/// Something that the known-failures file says beyond the results.
pub struct GateNote {
    pub label: &'static str,
    pub text: String,
    pub items: Vec<String>,
    pub fails_the_gate: bool,
}

impl Report {
    /// The file and the settings of the library, where the adapter gave them.
    pub(super) fn circumstances(&self) -> impl Iterator<Item = (&'static str, &str)> {
        let named = [
            ("library", &self.implementation.library),
            ("settings", &self.implementation.settings),
        ];
        named
            .into_iter()
            .filter_map(|(name, text)| Some((name, text.as_deref()?)))
    }

    /// The suite's version, and the level unless that is all.
    pub(super) fn suite_and_level(&self) -> String {
        match self.level.is_all() {
            true => self.suite.version.clone(),
            false => format!("{} at the level {}", self.suite.version, self.level),
        }
    }

    pub(super) fn number_tested(&self) -> usize {
        self.summary.total() - self.summary.skip
    }

    /// The verdict in a sentence. It counts what was tested, and then says what was not, so that
    /// a skip reads neither as a success nor as a failure.
    pub(super) fn conclusion(&self) -> String {
        let Summary {
            pass,
            partial,
            warn,
            skip,
            ..
        } = self.summary;
        if self.tested_nothing() {
            let all = format!("all of {} skipped", counted(skip, "vector"));
            return match self.number_tested() {
                0 => format!("NOTHING TESTED: {all}"),
                _ => format!("NO VALID VECTOR TESTED: every one is among the {skip} skipped"),
            };
        }
        let verdict = match &self.gate {
            _ if !self.conforms() => "FAILED",
            Some(gate) if gate.blessed => "BLESSED",
            Some(_) => "UNCHANGED",
            None if pass == self.summary.total() => "PASSED",
            None => "NO FAILURES",
        };
        let tested = counted(self.number_tested(), "vector");
        let in_part = in_brackets("", [(partial, "only partly tested")]);
        let mut sentence = format!("{verdict}: {} of {tested} passed{in_part}", pass + partial);
        if let failures @ 1.. = self.summary.failures() {
            let causes = cause::among(
                self,
                self.results
                    .iter()
                    .filter(|result| result.outcome.is_failure()),
            );
            let counts = CauseKind::FAILURES.map(|kind| (cause::count(&causes, kind), kind.name()));
            sentence += &format!(", {failures} failed");
            // A gate that holds does not look for causes.
            if verdict != "UNCHANGED" {
                sentence += &in_brackets("causes: ", counts);
            }
        }
        if warn > 0 {
            sentence += &format!(", {warn} warned");
        }
        if skip > 0 {
            sentence += &format!("; {skip} more skipped");
        }
        if let Some(counts) = self.gate.as_ref().and_then(|gate| self.gate_counts(gate)) {
            sentence += &format!("; against the file: {counts}");
        }
        if let Some(why) = &self.gave_up {
            sentence += &format!("; gave up: {why}");
        }
        sentence
    }

    fn gate_counts(&self, gate: &Gate) -> Option<String> {
        let standing = |wanted| {
            self.results
                .iter()
                .filter(|result| result.gate == Some(wanted))
                .count()
        };
        let lost = gate.lost_groups.len();
        listed([
            (self.unexpected().count(), "unexpected"),
            (
                lost,
                if lost == 1 {
                    "group lost"
                } else {
                    "groups lost"
                },
            ),
            (gate.stale.len(), "stale"),
            (gate.improved.len(), "improved"),
            (standing(Standing::Known), "known"),
            (standing(Standing::NewerVector), "newer than the file"),
        ])
    }

    /// The line that names the groups of which nothing was run.
    pub(super) fn groups_not_selected(&self) -> Option<String> {
        let was_asked_for = |group: Group| self.common.iter().any(|tally| tally.group == group);
        let groups = self.not_selected.iter().filter(|&&it| !was_asked_for(it));
        let names: Vec<_> = groups.map(Group::as_str).collect();
        (!names.is_empty()).then(|| format!("groups not selected: {}", names.join(", ")))
    }

    /// Why vectors were skipped, which keys are unsupported and which groups were not selected.
    pub(super) fn untested(&self) -> Vec<String> {
        let mut reasons = BTreeMap::<&str, usize>::new();
        for result in self
            .results
            .iter()
            .filter(|result| result.outcome == Outcome::Skip)
        {
            *reasons
                .entry(result.detail.as_deref().unwrap_or_default())
                .or_default() += 1;
        }
        let mut reasons = Vec::from_iter(reasons);
        reasons.sort_by_key(|&(_, count)| Reverse(count));
        let (shown, rest) = reasons.split_at(reasons.len().min(REASONS_SHOWN));
        let mut notes: Vec<_> = shown
            .iter()
            .map(|(why, count)| format!("{} skipped: {why}", counted(*count, "vector")))
            .collect();
        if let more @ 1.. = rest.iter().map(|(_, count)| count).sum() {
            notes.push(format!(
                "{} skipped for other reasons",
                counted(more, "vector")
            ));
        }
        let keys: BTreeSet<_> = self
            .results
            .iter()
            .flat_map(|result| &result.unsupported)
            .collect();
        if !keys.is_empty() {
            // Some keys of rarely used definitions are mostly asterisks, and would sort first.
            let mut keys = Vec::from_iter(keys);
            keys.sort_by_key(|key| !key.starts_with(char::is_lowercase));
            notes.push(format!(
                "{} unsupported: {}",
                counted(keys.len(), "key"),
                some_of(keys)
            ));
        }
        notes.extend(self.groups_not_selected());
        notes
    }

    /// Those that fail the gate come first.
    pub(super) fn gate_notes(&self) -> Vec<GateNote> {
        let Some(gate @ Gate { file, .. }) = &self.gate else {
            return Vec::new();
        };
        let note = |label, fails_the_gate, text, items| GateNote {
            label,
            text,
            items,
            fails_the_gate,
        };
        let lost_groups = gate
            .lost_groups
            .iter()
            .map(|group| format!("group {group}"))
            .collect();
        let unrecorded = (self.results.iter())
            .filter(|result| result.outcome == Outcome::Warn && result.gate.is_none())
            .count();
        let notes = [
            note(
                "lost support",
                true,
                format!(
                    "for groups that {file} has blessed and the implementation does not declare; declare them, repeat the --group that blessed them, or --bless"
                ),
                lost_groups,
            ),
            note(
                "stale",
                true,
                format!(
                    "entries of {file} are mended, or fail in another way; change them, or --bless"
                ),
                gate.stale.clone(),
            ),
            note(
                "outdated",
                false,
                format!(
                    "entries of {file} rest on mistakes that the suite has corrected; --bless removes them"
                ),
                gate.outdated.clone(),
            ),
            note(
                "gained",
                false,
                format!("support that {file} does not yet guard; --bless to keep it"),
                gate.gained.clone(),
            ),
            note(
                "improved",
                false,
                format!(
                    "results have fewer wrong elements than {file} records; --bless to keep it so"
                ),
                gate.improved.clone(),
            ),
            note(
                "not guarded",
                false,
                format!(
                    "warnings, which {file} does not yet record; after --bless a new one fails the run"
                ),
                Vec::from_iter((unrecorded > 0).then(|| counted(unrecorded, "vector"))),
            ),
            note(
                "another implementation",
                false,
                format!("is named in {file}; check that the right one was tested"),
                Vec::from_iter(gate.other_implementation.clone()),
            ),
        ];
        notes
            .into_iter()
            .filter(|note| !note.items.is_empty())
            .collect()
    }
}

/// What heads the causes of one kind, after its name.
pub fn kind_summary(causes: &[SameCause<'_>]) -> String {
    let vectors = causes.iter().map(|cause| cause.results.len()).sum();
    let kind = causes[0].kind;
    format!(
        "{} ({}, {})",
        kind.meaning(),
        counted(cause::count(causes, kind), "cause"),
        counted(vectors, "vector")
    )
}

fn listed<'a>(counts: impl IntoIterator<Item = (usize, &'a str)>) -> Option<String> {
    let present = counts.into_iter().filter(|&(count, _)| count > 0);
    let present: Vec<_> = present
        .map(|(count, what)| format!("{count} {what}"))
        .collect();
    (!present.is_empty()).then(|| present.join(", "))
}

fn in_brackets<'a>(start: &str, counts: impl IntoIterator<Item = (usize, &'a str)>) -> String {
    listed(counts).map_or_else(String::new, |counts| format!(" ({start}{counts})"))
}
