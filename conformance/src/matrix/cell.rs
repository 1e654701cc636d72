//! What one cell says at a glance.

use grib1_local_vectors::Verdict;
use serde::Serialize;

use crate::runner::{CauseKind, Outcome, Seen, VectorResult};

/// From the worst to the best, and then those that say nothing of the answers.
#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum State {
    Crashes,
    Wrong,
    Refuses,
    Lenient,
    Partly,
    Right,
    NotOffered,
    Unknown,
    /// Only where a reader is given what a writer wrote, like the next.
    WriterAtFault,
    ReaderAtFault,
}

/// A sign, which tells a state without its colour.
#[derive(Serialize)]
pub struct Mark {
    pub state: State,
    pub text: String,
    pub name: &'static str,
}

impl State {
    /// In the order of the legend.
    pub const ALL: [Self; 8] = [
        Self::Right,
        Self::Partly,
        Self::Crashes,
        Self::Wrong,
        Self::Refuses,
        Self::Lenient,
        Self::NotOffered,
        Self::Unknown,
    ];
    const FAULTS: [Self; 4] = [Self::Crashes, Self::Wrong, Self::Refuses, Self::Lenient];

    pub fn of(kind: CauseKind) -> Self {
        match kind {
            CauseKind::Crash | CauseKind::Timeout => Self::Crashes,
            CauseKind::Refused => Self::Refuses,
            CauseKind::Lenient => Self::Lenient,
            _ => Self::Wrong,
        }
    }

    pub fn mark(self, figure: &str) -> Mark {
        let (sign, name) = match self {
            Self::Crashes => ("↯", "crashes or hangs"),
            Self::Wrong => ("✗", "gives a wrong answer"),
            Self::Refuses => ("⊘", "refuses what is valid"),
            Self::Lenient => ("△", "lenient towards what is invalid"),
            Self::Partly => ("◐", "right as far as it could be tested"),
            Self::Right => ("✓", "right"),
            Self::NotOffered => ("–", "not offered"),
            Self::Unknown => ("?", "not run, or hidden by another fault"),
            Self::WriterAtFault => ("W", "lost or changed through the writer's fault"),
            Self::ReaderAtFault => ("R", "lost or changed through the reader's fault"),
        };
        Mark {
            state: self,
            text: format!("{sign}{figure}"),
            name,
        }
    }
}

pub const FIGURES: &str = "A number counts distinct causes, and a percentage is the share of the vectors that could be tested.";

/// The part of a cause that lies in one cell.
pub struct CellCause<'a> {
    pub state: State,
    pub title: String,
    pub seen: Option<&'a Seen>,
    pub results: Vec<&'a VectorResult>,
}

#[derive(Serialize)]
pub struct Cell<'a> {
    /// One for each kind of fault, worst first, or else a single one.
    pub marks: Vec<Mark>,
    /// Beside a fault, the share of the tested vectors that pass, so that a rare fault looks rare.
    percent_passed: Option<usize>,
    #[serde(skip)]
    pub causes: Vec<CellCause<'a>>,
    #[serde(skip)]
    pub results: Vec<&'a VectorResult>,
}

impl<'a> Cell<'a> {
    /// `whole` is the number of vectors that must pass for a tick.
    pub fn new(
        results: Vec<&'a VectorResult>,
        causes: Vec<CellCause<'a>>,
        whole: usize,
        is_declared: bool,
    ) -> Self {
        let fault_mark = |state: State| {
            let count = causes.iter().filter(|cause| cause.state == state).count();
            (count > 0).then(|| state.mark(&count.to_string()))
        };
        let mut marks: Vec<_> = State::FAULTS.into_iter().filter_map(fault_mark).collect();
        if marks.is_empty() {
            marks.push(mark_without_faults(&results, whole, is_declared));
        }
        let passed = results
            .iter()
            .filter(|result| result.outcome < Outcome::Skip)
            .count();
        let failed: usize = causes.iter().map(|cause| cause.results.len()).sum();
        Self {
            percent_passed: (failed > 0).then(|| passed * 100 / (passed + failed)),
            marks,
            causes,
            results,
        }
    }
}

fn mark_without_faults(results: &[&VectorResult], whole: usize, is_declared: bool) -> Mark {
    let is_tested = |result: &&&VectorResult| {
        // The other keys being right says nothing of a key of section 1 that the vector is for.
        let lacks_subject = result
            .key
            .as_ref()
            .is_some_and(|key| result.unsupported.contains(key));
        result.outcome == Outcome::Pass || (result.outcome < Outcome::Skip && !lacks_subject)
    };
    let is_valid = |result: &&VectorResult| result.verdict == Verdict::Valid;
    let tested = results.iter().filter(is_tested).count();
    let passed = results
        .iter()
        .filter(|result| result.outcome == Outcome::Pass)
        .count();
    // Refusing everything passes all but the valid vectors.
    let only_refuses =
        results.iter().any(is_valid) && !results.iter().filter(is_tested).any(is_valid);
    let is_hidden = results.iter().any(|result| result.outcome.is_failure());
    match tested {
        _ if results.iter().all(|result| result.not_run) && is_declared => State::Unknown.mark(""),
        // Faults of other topics leave nothing to tell.
        _ if is_hidden && (tested == 0 || only_refuses) => State::Unknown.mark(""),
        _ if tested == 0 || only_refuses => State::NotOffered.mark(""),
        _ if passed >= whole => State::Right.mark(""),
        _ if tested >= whole => State::Partly.mark(""),
        _ => State::Partly.mark(&format!("{}%", (tested * 100 / whole).max(1))),
    }
}
