//! Picks the group, the operation and the starting point of each case.

use fastrand::Rng;
use grib1_local_vectors::{self as vectors, Group, Op, Vector};

use super::case::Case;
use super::{label, message, pack};
use crate::runner::Identity;
use crate::runner::selection::CORE_DEFINITIONS;

/// For each group that can be tested, what its cases start from.
pub struct Source(Vec<Starts>);

struct Starts {
    group: Group,
    ops: Vec<Op>,
    /// A list for each definition, so that one with many branches is not drawn more often.
    baselines: Vec<Vec<&'static Vector>>,
}

impl Source {
    pub fn new(identity: &Identity, groups: &[Group], definitions: &[u8]) -> Self {
        let starts = groups.iter().map(|&group| {
            let (ops, mut baselines) = if group.has_definitions() {
                let is_tested = |number: &&u8| {
                    (group == Group::LOCAL || CORE_DEFINITIONS.contains(number))
                        && identity
                            .definitions
                            .as_ref()
                            .is_none_or(|known| known.contains(number))
                };
                let baselines = definitions
                    .iter()
                    .filter(is_tested)
                    .map(|&number| baselines_of(number));
                (vec![Op::Decode, Op::Encode, Op::Edit], baselines.collect())
            } else {
                (
                    vec![message::op_of(group)],
                    vec![message::baselines(group, groups)],
                )
            };
            baselines.retain(|list| !list.is_empty());
            let ops = ops
                .into_iter()
                .filter(|op| identity.ops.contains(op))
                .collect();
            Starts {
                group,
                ops,
                baselines,
            }
        });
        Self(
            starts
                .filter(|starts| !starts.ops.is_empty() && !starts.baselines.is_empty())
                .collect(),
        )
    }

    /// Adds the groups whose fields the target is to write.
    pub fn with_pack(mut self, identity: &Identity, groups: &[Group], definitions: &[u8]) -> Self {
        for &group in groups {
            let is_tested = |vector: &&Vector| {
                identity.why_not_offered(vector).is_none()
                    && vector
                        .needs
                        .iter()
                        .all(|needed| identity.claims(*needed, Op::Pack))
                    && (!group.has_definitions() || definitions.contains(&vector.definition))
            };
            let baselines: Vec<_> = pack::baselines(group).filter(is_tested).collect();
            self.0.extend((!baselines.is_empty()).then(|| Starts {
                group,
                ops: vec![Op::Pack],
                baselines: vec![baselines],
            }));
        }
        self
    }

    /// A case with no change for each starting point and operation.
    pub fn baseline_cases(&self) -> impl Iterator<Item = Case> {
        self.0.iter().flat_map(|starts| {
            let baselines = starts.baselines.iter().flatten();
            baselines.flat_map(|baseline| {
                starts
                    .ops
                    .iter()
                    .map(|&op| Case::new(starts.group, baseline, op))
            })
        })
    }

    /// A case, unless the values drawn do not go together.
    pub fn draw(&self, rng: &mut Rng) -> Option<Case> {
        // `local` has most of the fields, so it gets about half of the cases.
        let local = self
            .0
            .first()
            .filter(|starts| starts.group == Group::LOCAL && rng.bool());
        let starts = local.or_else(|| rng.choice(&self.0))?;
        let baselines = rng.choice(&starts.baselines)?;
        let mut case = Case::new(
            starts.group,
            rng.choice(baselines)?,
            *rng.choice(&starts.ops)?,
        );
        if case.op == Op::Pack {
            case.message = pack::draw(rng, case.group);
            return Some(case);
        }
        case.message = message::draw(rng, &case);
        if case.group.has_definitions() {
            label::draw(rng, case)
        } else {
            Some(case)
        }
    }
}

fn baselines_of(definition: u8) -> Vec<&'static Vector> {
    let all = vectors::definition(definition).unwrap_or_default().iter();
    all.filter(|vector| vector.op == Op::Decode && vector.id.ends_with("/baseline"))
        .collect()
}
