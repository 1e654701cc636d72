//! The causes of a report: stores what the finder found, and gathers each one's results for print.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use grib1_local_vectors::{Group, Vector, Verdict};

use super::{Cause, CauseKind, Report, Seen, When, topic};
use crate::runner::causes::{self, Evidence, Experiments, Row, writes};
use crate::runner::dispatch::Dispatcher;
use crate::runner::outcome::{Outcome, Standing, VectorResult};
use crate::runner::selection::CORE_DEFINITIONS;
use crate::text::{counted, shortened};

const MOST_NAMES: usize = 8;

/// Results that have one cause, and one standing if there is a known-failures file.
pub struct SameCause<'a> {
    pub kind: CauseKind,
    /// It holds an adapter's words, so it must be escaped.
    pub title: String,
    pub when: &'a [When],
    pub seen: Option<&'a Seen>,
    pub topics: &'a [String],
    /// The plainest comes first.
    pub results: Vec<&'a VectorResult>,
}

/// The causes of the failures and warnings. `vector_of` gives the vector of the result at an
/// index. With a dispatcher, its target is asked to confirm them.
pub fn find<'v>(
    results: &[VectorResult],
    vector_of: impl Fn(usize) -> Option<&'v Vector>,
    dispatcher: Option<&mut Dispatcher<'_>>,
) -> Vec<Cause> {
    // Reading needs rows only if some reading fails, and so does writing. A sequence or a damaged
    // message can fail in either.
    let is_of = |result: &VectorResult, is_writing| {
        writes(result.op) == is_writing
            || result.sequence.is_some()
            || result.verdict == Verdict::Invalid
    };
    let has_fault = |&is_writing: &bool| {
        (results.iter()).any(|result| is_fault(result) && is_of(result, is_writing))
    };
    let failing = Vec::from_iter([false, true].into_iter().filter(has_fault));
    let indices = Vec::from_iter((0..results.len()).filter(|&index| {
        let result = &results[index];
        result.outcome != Outcome::Skip && failing.iter().any(|&it| is_of(result, it))
    }));
    let mut evidence = Evidence::default();
    for &index in &indices {
        evidence.add(vector_of(index), &results[index]);
    }
    let rows: Option<_> = indices
        .iter()
        .map(|&index| Some((vector_of(index)?, &results[index])))
        .collect();
    let mut experiments = dispatcher
        .zip(rows)
        .map(|(dispatcher, rows)| Experiments::new(dispatcher, rows));
    let findings = causes::find(evidence, &mut experiments);
    let as_cause = |finding: causes::Finding| {
        let mut members =
            Vec::from_iter(finding.rows.iter().map(|&row: &Row| &results[indices[row]]));
        put_example_first(&mut members, finding.typical);
        Cause {
            kind: finding.kind,
            title: finding.title(members[0]),
            topics: topic::of_fault(&finding, &members),
            when: Some(finding.when),
            seen: finding.seen,
            gate: None,
            vectors: members.iter().map(|result| result.id.clone()).collect(),
        }
    };
    findings.into_iter().map(as_cause).collect()
}

pub fn is_fault(result: &VectorResult) -> bool {
    result.outcome.is_failure() || result.outcome == Outcome::Warn
}

/// Of the first `typical` results, the best example is valid, is about the key at fault and is
/// of the core.
fn put_example_first(results: &mut [&VectorResult], typical: usize) {
    let best = (0..typical).min_by_key(|&place| {
        let result = results[place];
        (
            result.sequence.is_some(),
            result.verdict,
            result.group == Group::FIDELITY,
            result.key.is_some()
                && result.key.as_deref() != result.keys_at_fault().next()
                && result.group == Group::LOCAL,
            !is_core(result),
        )
    });
    results[..=best.unwrap_or(0)].rotate_right(1);
}

/// The causes of `chosen`, which are results of `report`: by kind. Within a kind, those that real
/// files have come first, and then those of the core.
pub fn among<'a>(
    report: &'a Report,
    chosen: impl IntoIterator<Item = &'a VectorResult>,
) -> Vec<SameCause<'a>> {
    let mut stored = HashMap::new();
    for cause in &report.causes {
        for id in &cause.vectors {
            stored.insert(id.as_str(), (stored.len(), cause));
        }
    }
    let mut members = BTreeMap::new();
    for (index, result) in chosen.into_iter().enumerate() {
        let stored = stored
            .get(result.id.as_str())
            .filter(|(_, cause)| cause.kind == CauseKind::of(result));
        let place = stored.map_or(usize::MAX, |&(place, _)| place);
        members.insert((place, index), (result, stored.map(|&(_, cause)| cause)));
    }
    let (mut causes, mut places) = (Vec::<SameCause<'a>>::new(), HashMap::new());
    for (result, cause) in members.into_values() {
        let kind = CauseKind::of(result);
        let title = cause.map_or_else(|| title(result), |cause| cause.title.clone());
        let place = *places
            .entry((kind, result.gate, title.clone()))
            .or_insert(causes.len());
        if place == causes.len() {
            causes.push(SameCause {
                kind,
                title,
                when: cause
                    .and_then(|cause| cause.when.as_deref())
                    .unwrap_or_default(),
                seen: cause.and_then(|cause| cause.seen.as_ref()),
                topics: cause.map_or(&[], |cause| &cause.topics),
                results: Vec::new(),
            });
        }
        causes[place].results.push(result);
    }
    causes.sort_by_key(|cause| {
        let files = cause.seen.map(|seen| seen.files);
        (
            cause.kind,
            files.unwrap_or(0) == 0,
            !cause.results.iter().any(|result| is_core(result)),
            files == Some(0),
            Reverse(files),
        )
    });
    causes
}

/// What went wrong in one result, in a few words and without its condition.
pub fn title(result: &VectorResult) -> String {
    let (op, why) = (result.op, shortened(result.bare_detail(), 100));
    match (CauseKind::of(result), result.lost_keys.first()) {
        (CauseKind::LostSupport, Some(key)) => format!("{op} no longer supports {key}"),
        (CauseKind::LostSupport, None) => format!("{op} is now skipped, with \"{why}\""),
        (CauseKind::Untested, _) if result.outcome == Outcome::Skip => {
            format!("{op} is skipped, with \"{why}\"")
        }
        (CauseKind::Untested, _) => format!("{op} has unsupported keys"),
        (kind, _) => causes::symptom_in_words(result, kind),
    }
}

/// The number of causes of this kind, counting once a cause that a known-failures file has in part.
pub fn count(causes: &[SameCause<'_>], kind: CauseKind) -> usize {
    let of_kind = causes.iter().filter(|cause| cause.kind == kind);
    HashSet::<_>::from_iter(of_kind.map(|cause| &cause.title)).len()
}

fn is_core(result: &VectorResult) -> bool {
    CORE_DEFINITIONS.contains(&result.definition)
}

impl<'a> SameCause<'a> {
    pub fn example(&self) -> &'a VectorResult {
        self.results[0]
    }

    pub fn to_cause(&self) -> Cause {
        Cause {
            kind: self.kind,
            title: self.title.clone(),
            when: Some(self.when.to_vec()),
            seen: self.seen.cloned(),
            topics: self.topics.to_vec(),
            gate: self.example().gate,
            vectors: self
                .results
                .iter()
                .map(|result| result.id.clone())
                .collect(),
        }
    }

    /// Says so if the library printed something beside a wrong answer, which was then not silent.
    pub fn printed_words(&self) -> Option<String> {
        let printed = self
            .results
            .iter()
            .filter(|result| !result.log.trim().is_empty())
            .count();
        (self.kind == CauseKind::Wrong && printed > 0).then(|| {
            format!(
                "the library printed a message beside {}",
                counted(printed, "answer")
            )
        })
    }

    /// The word that heads the cause.
    pub fn label(&self) -> String {
        let VectorResult { outcome, gate, .. } = self.example();
        let standing = match gate {
            Some(Standing::New) => " (new)",
            Some(Standing::Different) => " (not as the known-failures file has it)",
            Some(Standing::LostSupport) => return "FAIL (lost support)".to_owned(),
            Some(Standing::NewerVector) => " (vector newer than the known-failures file)",
            Some(Standing::Known) => " (known)",
            None => "",
        };
        format!("{}{standing}", outcome.as_str().to_uppercase())
    }

    /// Where it shows, as `12 vectors in definitions 9, 10 and group header`.
    pub fn extent(&self) -> String {
        let (local, others): (Vec<&VectorResult>, Vec<_>) = self
            .results
            .iter()
            .partition(|result| result.group == Group::LOCAL);
        let definitions: BTreeSet<_> = local
            .iter()
            .map(|result| (!is_core(result), result.definition))
            .collect();
        let groups: BTreeSet<_> = others.iter().map(|result| result.group).collect();
        let listed = |noun: &str, names: Vec<String>| match names.len() {
            0 => None,
            1 => Some(format!("{noun} {}", names[0])),
            2..=MOST_NAMES => Some(format!("{noun}s {}", names.join(", "))),
            count => Some(counted(count, noun)),
        };
        let definitions = listed(
            "definition",
            definitions
                .iter()
                .map(|(_, number)| number.to_string())
                .collect(),
        );
        let groups = listed("group", groups.iter().map(Group::to_string).collect());
        let places: Vec<_> = definitions.into_iter().chain(groups).collect();
        format!(
            "{} in {}",
            counted(self.results.len(), "vector"),
            places.join(" and ")
        )
    }
}

/// The first few of `names`, and how many more there are.
pub fn some_of(names: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let names: Vec<_> = names.into_iter().collect();
    let shown = Vec::from_iter(names.iter().take(MOST_NAMES).map(AsRef::as_ref)).join(", ");
    match names.len().saturating_sub(MOST_NAMES) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
