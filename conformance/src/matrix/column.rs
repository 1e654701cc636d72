//! One implementation's report, sorted by feature.

use std::collections::HashSet;

use grib1_local_vectors::{self as vectors, DIGEST, Group, Op, Vector};

use super::cell::{Cell, CellCause, State};
use crate::runner::report::cause::{self, SameCause};
use crate::runner::report::table::Part;
use crate::runner::report::topic::{self, Topic};
use crate::runner::{Level, Report, VectorResult};

/// Which results a matrix shows. An empty list puts no limit.
#[derive(Clone, Default)]
pub struct Shown {
    pub level: Level,
    pub groups: Vec<Group>,
    /// Without `groups`, these mean the group `local`.
    pub definitions: Vec<u8>,
    /// Whether to leave out the minor topics and the definitions outside the core.
    pub is_short: bool,
}

impl Shown {
    pub(super) fn has_result(&self, result: &VectorResult) -> bool {
        self.has(result.group, result.definition)
            && self.level.has_id(&result.id, result.written_by.is_some())
    }

    fn has(&self, group: Group, definition: u8) -> bool {
        let has_group = match self.groups.is_empty() {
            true => self.definitions.is_empty() || group == Group::LOCAL,
            false => self.groups.contains(&group),
        };
        has_group
            && (!group.has_definitions()
                || self.definitions.is_empty()
                || self.definitions.contains(&definition))
    }
}

/// What a row is about.
#[derive(Clone, Copy)]
pub enum Feature {
    Part(Part),
    /// All that is asked of one definition: in `local`, in `fidelity` and by `pack`.
    Definition(u8),
    Topic(Topic),
    /// Writing the whole fields of one group, or of all.
    Pack(Option<Group>),
}

impl Feature {
    /// Whether a vector with this operation, group and definition belongs to the row, if that decides.
    fn has_scope(self, op: Op, group: Group, definition: u8) -> bool {
        match self {
            Self::Part(part) => op != Op::Pack && Part::of(group, definition) == part,
            Self::Definition(own) => group.has_definitions() && definition == own,
            Self::Pack(own) => op == Op::Pack && own.is_none_or(|own| own == group),
            Self::Topic(_) => true,
        }
    }
}

/// The topics that a cause is a fault of, each with the results that show it.
type Charges<'a> = Vec<(Topic, Vec<&'a VectorResult>)>;

pub struct Column<'a> {
    report: &'a Report,
    results: Vec<&'a VectorResult>,
    causes: Vec<(SameCause<'a>, Charges<'a>)>,
    /// What a run without a filter would have asked of it, so that a filtered one earns no tick.
    offered: Vec<&'static Vector>,
}

impl<'a> Column<'a> {
    pub fn new(report: &'a Report, shown: &Shown) -> Self {
        let results: Vec<_> = report
            .results
            .iter()
            .filter(|result| shown.has_result(result))
            .filter(|result| result.written_by.is_none())
            .collect();
        let causes = cause::among(
            report,
            results
                .iter()
                .copied()
                .filter(|result| result.outcome.is_failure()),
        );
        let with_topics = |cause| {
            let topics = topic::charged(&cause).collect();
            (cause, topics)
        };
        let present: HashSet<_> = results.iter().map(|result| result.group).collect();
        let declared = report.implementation.declared_groups();
        let is_offered = |group: &Group| present.contains(group) || declared.contains(group);
        // A definition's cell spans `local` and `fidelity`, so a run of one of them earns no tick.
        let is_counted = |group: &Group| {
            present.contains(group) || group.has_definitions() && declared.contains(group)
        };
        let groups = vectors::groups().filter(|it| is_counted(it) && report.suite.digest == DIGEST);
        let groups = Vec::from_iter(groups).into_iter();
        let written = report.implementation.written_groups();
        let packs = groups.clone().filter(|group| written.contains(group));
        let packs = packs.flat_map(vectors::pack::in_group);
        let packs = packs.filter(|vector| vector.needs.iter().all(|group| written.contains(group)));
        let offered = groups
            .flat_map(vectors::in_group)
            .filter(|vector| vector.needs.iter().all(is_offered))
            .chain(packs)
            .filter(|vector| {
                shown.has(vector.group, vector.definition)
                    && shown.level.has(vector)
                    && report.implementation.ops.contains(&vector.op)
            });
        Self {
            report,
            causes: causes.into_iter().map(with_topics).collect(),
            offered: offered.collect(),
            results,
        }
    }

    pub fn parts(&self) -> impl Iterator<Item = Part> {
        self.results
            .iter()
            .map(|result| Part::of(result.group, result.definition))
    }

    pub fn cell(&self, feature: Feature) -> Cell<'a> {
        let has_result = |result: &&VectorResult| match feature {
            Feature::Topic(topic) => topic.is_tested_in(result),
            _ => feature.has_scope(result.op, result.group, result.definition),
        };
        let has_vector = |vector: &&&Vector| match feature {
            Feature::Topic(topic) => topic.is_tested_by(&vector.topics, vector.op, vector.verdict),
            _ => feature.has_scope(vector.op, vector.group, vector.definition),
        };
        let results: Vec<_> = self.results.iter().copied().filter(has_result).collect();
        let causes = self.causes.iter().map(|(cause, topics)| {
            let results = match feature {
                Feature::Part(_) | Feature::Definition(_) | Feature::Pack(_) => {
                    cause.results.iter().copied().filter(has_result).collect()
                }
                Feature::Topic(topic) => {
                    let charged = topics.iter().find(|(own, _)| *own == topic);
                    charged
                        .map(|(_, results)| results.clone())
                        .unwrap_or_default()
                }
            };
            CellCause {
                state: State::of(cause.kind),
                title: cause.title.clone(),
                seen: cause.seen,
                results,
            }
        });
        let causes = causes.filter(|cause| !cause.results.is_empty()).collect();

        let identity = &self.report.implementation;
        let is_declared = match feature {
            Feature::Part(Part::Group(group)) => identity.declared_groups().contains(&group),
            Feature::Part(_) | Feature::Definition(_) => {
                identity.declared_groups().contains(&Group::LOCAL)
            }
            Feature::Pack(Some(group)) => identity.claims(group, Op::Pack),
            Feature::Pack(None) => !identity.written_groups().is_empty(),
            Feature::Topic(_) => self.report.undeclared.is_empty(),
        };
        // A reader is not marked down for what it cannot write.
        let asked = results
            .iter()
            .filter(|result| identity.ops.contains(&result.op))
            .count();
        let whole = asked.max(self.offered.iter().filter(has_vector).count());
        Cell::new(results, causes, whole, is_declared)
    }
}
