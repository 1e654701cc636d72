//! What a run of `diff` found.

use std::collections::BTreeSet;

use grib1_local_vectors::{Group, Vector, Verdict};
use serde::Serialize;

use super::files::{Archive, Tally};
use super::gate::NewLine;
use crate::runner::{CauseKind, Outcome, Seen, Summary, VectorResult, When};

#[derive(Default)]
pub struct Findings {
    pub summary: Summary,
    /// The passes that are refusals of what we can read or write. They agree with nothing.
    pub allowed_refusals: usize,
    /// The cases in which the target gave an answer that could be held against ours.
    pub compared: usize,
    /// The keys that the target said it cannot answer.
    pub unsupported: BTreeSet<String>,
    /// With a gate, only those that are not blessed.
    pub disagreements: Vec<Disagreement>,
    pub gave_up: Option<String>,
    pub archive: Option<Archive>,
}

/// One cause, shown by its smallest case or by a message of the user's.
#[derive(Serialize)]
pub struct Disagreement {
    pub kind: CauseKind,
    pub title: String,
    pub when: Vec<When>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seen: Option<Seen>,
    pub cases: usize,
    pub groups: BTreeSet<Group>,
    pub definitions: BTreeSet<u8>,
    #[serde(flatten)]
    pub in_files: Option<Tally>,
    #[serde(rename = "example")]
    pub result: VectorResult,
    /// `None` if a message of the user's was too large to keep.
    #[serde(skip)]
    pub vector: Option<Vector>,
    #[serde(skip)]
    pub lines: BTreeSet<NewLine>,
}

impl Findings {
    pub fn count(&mut self, result: &VectorResult) {
        self.summary.add(result.outcome);
        self.unsupported.extend(result.unsupported.iter().cloned());
        let is_refusal = result.refused && result.outcome == Outcome::Pass;
        self.allowed_refusals += usize::from(is_refusal && result.verdict != Verdict::Invalid);
        self.compared += usize::from(!is_refusal && result.outcome != Outcome::Skip);
    }
}

impl Disagreement {
    /// With no title, condition or vector yet.
    pub fn of<'a>(
        example: VectorResult,
        all: impl Iterator<Item = &'a VectorResult> + Clone,
    ) -> Self {
        let in_definitions = all.clone().filter(|result| result.group.has_definitions());
        Self {
            kind: CauseKind::of(&example),
            title: String::new(),
            when: Vec::new(),
            seen: None,
            cases: all.clone().count(),
            groups: all.map(|result| result.group).collect(),
            definitions: in_definitions.map(|result| result.definition).collect(),
            in_files: None,
            result: example,
            vector: None,
            lines: BTreeSet::new(),
        }
    }
}
