//! The results of a run. Serialised, a [`Report`] is what `run --format json` prints.

pub mod cause;
mod conformance;
pub mod details;
#[cfg(feature = "cli")]
pub mod junit;
mod kind;
pub mod markdown;
mod overview;
mod seen;
pub mod table;
pub mod terminal;
pub mod topic;

use std::fmt;

use grib1_local_vectors as vectors;
use serde::{Deserialize, Serialize};

use super::examine::Examined;
use super::outcome::{Outcome, Standing, VectorResult};
use super::protocol::Identity;
use super::selection::Chosen;
use super::{Group, Level};
use crate::text::{printable, shortened};
pub use conformance::{Conformance, GroupConformance};
pub use kind::CauseKind;
pub use seen::Seen;

/// The results of a run. `Display` gives the text report, and serde the JSON one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[must_use = "a report says whether the implementation conforms"]
pub struct Report {
    /// The vectors that were used.
    pub suite: Suite,
    /// What was tested.
    pub implementation: Identity,
    /// The number of vectors with each outcome.
    pub summary: Summary,
    /// Whether every outcome but `pass` counted against the implementation.
    #[serde(default)]
    pub strict: bool,
    /// The level that was run.
    #[serde(default, skip_serializing_if = "Level::is_all")]
    pub level: Level,
    /// Whether each selected group conforms at the level `common`, whichever level was run. It is
    /// empty for vectors that are not the suite's, and before version 1.2.0.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub common: Vec<GroupConformance>,
    /// The suite's groups of which no vector was selected.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub not_selected: Vec<Group>,
    /// Those of `not_selected` that would have been run, had the implementation declared them.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub undeclared: Vec<Group>,
    /// Why the run stopped early, if it did. The vectors not sent are skips.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gave_up: Option<String>,
    /// The comparison with a known-failures file, if there was one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gate: Option<Gate>,
    /// The distinct causes of the failures and warnings, with what matters most first.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub causes: Vec<Cause>,
    /// A result for each selected vector, in the suite's order.
    pub results: Vec<VectorResult>,
}

/// Which vectors a report is about.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Suite {
    /// The suite's version.
    pub version: String,
    /// The SHA-256 of its vector files.
    pub digest: String,
}

/// The number of vectors with each [`Outcome`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each field is named after its outcome")]
pub struct Summary {
    pub pass: usize,
    pub partial: usize,
    pub warn: usize,
    pub skip: usize,
    pub fail: usize,
    pub crash: usize,
    pub timeout: usize,
}

/// What a known-failures file says beyond the [`Standing`] of each result.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Gate {
    /// The file's path.
    pub file: String,
    /// Whether this run wrote the file.
    pub blessed: bool,
    /// The entries that match no failure. Each fails the gate.
    pub stale: Vec<String>,
    /// Keys and vectors recorded as unsupported or skipped that no longer are.
    pub gained: Vec<String>,
    /// The entries whose vector now has fewer wrong elements. They do not fail the gate.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub improved: Vec<String>,
    /// The entries for vectors that the suite has since corrected. They do not fail the gate.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub outdated: Vec<String>,
    /// The blessed groups that the implementation no longer declares. Each fails the gate.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub lost_groups: Vec<Group>,
    /// The implementation that the file was blessed for, if its name is not this one's.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub other_implementation: Option<String>,
}

/// One fault of the implementation, and the vectors that show it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cause {
    /// How the implementation goes wrong.
    pub kind: CauseKind,
    /// The fault in a few words, written for people.
    pub title: String,
    /// What the requests that fail have in common, and those that pass lack. It is empty if every
    /// request fails, or if no condition was found. A report before version 1.2.0 has `None`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub when: Option<Vec<When>>,
    /// Whether real files have the condition. It is `None` where their census cannot tell.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub seen: Option<Seen>,
    /// The topics that it is a fault of, such as `sign-bit`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub topics: Vec<String>,
    /// How its vectors compare with the known-failures file.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub gate: Option<Standing>,
    /// The ids of the vectors, the plainest first.
    pub vectors: Vec<String>,
}

/// One part of the condition of a [`Cause`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct When {
    /// A coded key, a measure such as `the number of points`, or a form such as `the grid is reduced`.
    pub factor: String,
    /// Its values, written for people, such as `negative`. A form is `true` or `false`.
    pub is: String,
}

impl Summary {
    pub(crate) fn of<'a>(results: impl IntoIterator<Item = &'a VectorResult>) -> Self {
        let mut summary = Self::default();
        results
            .into_iter()
            .for_each(|result| summary.add(result.outcome));
        summary
    }

    pub(crate) fn add(&mut self, outcome: Outcome) {
        *match outcome {
            Outcome::Pass => &mut self.pass,
            Outcome::Partial => &mut self.partial,
            Outcome::Warn => &mut self.warn,
            Outcome::Skip => &mut self.skip,
            Outcome::Fail => &mut self.fail,
            Outcome::Crash => &mut self.crash,
            Outcome::Timeout => &mut self.timeout,
        } += 1;
    }

    /// The number of vectors.
    pub fn total(&self) -> usize {
        self.pass + self.partial + self.warn + self.skip + self.failures()
    }

    /// The number of vectors that failed, crashed or timed out.
    pub fn failures(&self) -> usize {
        self.fail + self.crash + self.timeout
    }
}

impl Report {
    pub(crate) fn new(
        mut implementation: Identity,
        chosen: &Chosen,
        examined: Examined,
        strict: bool,
    ) -> Self {
        implementation.name = shortened(&implementation.name, 200);
        implementation.version = shortened(&implementation.version, 200);
        Self {
            suite: Suite {
                version: grib1_local_vectors::VERSION.to_owned(),
                digest: grib1_local_vectors::DIGEST.to_owned(),
            },
            level: chosen.level,
            common: conformance::by_group(&implementation, chosen, &examined.results),
            implementation,
            summary: Summary::of(&examined.results),
            strict,
            not_selected: chosen.not_selected.clone(),
            undeclared: chosen.undeclared.clone(),
            gave_up: examined.gave_up,
            gate: None,
            causes: Vec::new(),
            results: examined.results,
        }
    }

    /// Reads what `run --format json` printed. Its summary is counted again, not trusted.
    #[cfg(feature = "cli")]
    pub(crate) fn parse(text: &str) -> anyhow::Result<Self> {
        let mut report: Self = serde_json::from_str(text)
            .map_err(|error| anyhow::Error::msg(printable(&shortened(&error.to_string(), 300))))?;
        report.summary = Summary::of(&report.results);
        report.results.iter_mut().for_each(VectorResult::upgrade);
        // Earlier versions did not find conditions, and a gate that holds need not have.
        let is_bare = |cause: &Cause| cause.when.as_ref().is_none_or(Vec::is_empty);
        if ["1.0.0", "1.1.0"].contains(&report.suite.version.as_str())
            || (report.gate.is_some() && report.causes.iter().all(is_bare))
        {
            let vector_of = |index: usize| vectors::find(&report.results[index].id);
            report.causes = cause::find(&report.results, vector_of, None);
        }
        Ok(report)
    }

    /// Divides `causes` by the standings of their results, and adds what else fails the run.
    pub(crate) fn sort_causes_by_standing(&mut self) {
        let notable = (self.results.iter())
            .filter(|result| cause::is_fault(result) || self.is_unexpected(result));
        let causes = cause::among(self, notable);
        self.causes = causes.iter().map(cause::SameCause::to_cause).collect();
    }

    /// Whether the run passes: something was tested, and nothing counts against it.
    pub fn conforms(&self) -> bool {
        let is_in_order = |gate: &Gate| gate.stale.is_empty() && gate.lost_groups.is_empty();
        !self.tested_nothing()
            && self.gave_up.is_none()
            && self.gate.as_ref().is_none_or(is_in_order)
            && self.unexpected().next().is_none()
    }

    /// The results that count against the implementation.
    pub fn unexpected(&self) -> impl Iterator<Item = &VectorResult> {
        self.results
            .iter()
            .filter(|result| self.is_unexpected(result))
    }

    pub(crate) fn is_unexpected(&self, result: &VectorResult) -> bool {
        match self.gate {
            Some(_) => result.gate.is_some_and(Standing::is_unexpected),
            None => result.outcome.is_failure() || (self.strict && result.outcome != Outcome::Pass),
        }
    }

    /// Whether every vector was skipped, or every valid one. To pass the others, a library need only
    /// refuse them.
    pub(crate) fn tested_nothing(&self) -> bool {
        let valid = || (self.results.iter()).filter(|it| it.verdict == super::Verdict::Valid);
        let is_skipped = |result: &VectorResult| result.outcome == Outcome::Skip && !result.not_run;
        self.results.iter().all(is_skipped) || (valid().next().is_some() && valid().all(is_skipped))
    }

    /// The implementation's name and version, safe to print.
    pub(crate) fn title(&self) -> String {
        let Identity { name, version, .. } = &self.implementation;
        printable(format!("{name} {version}").trim())
    }
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        terminal::without_styles(&terminal::render(self, false)).fmt(f)
    }
}
