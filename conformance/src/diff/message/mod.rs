//! Draws the message around a local part, and whole cases for the groups that have none.

mod expect;
mod extras;
mod plan;

use fastrand::Rng;
use grib1_local::message::Message;
use grib1_local_vectors::{self as vectors, Group, Op, Vector, Verdict};
use grib1_reference::Description;
use grib1_reference::generate::Allowed;

use super::case::{Case, Change};
pub use expect::{unanswered, vector};
use plan::is_copied;

const HEADER_END: usize = 28;

/// Whether a group's unchanged case is the same message, whichever of its vectors it starts from.
pub fn has_one_start(group: Group) -> bool {
    !(group.has_definitions() || is_copied(group) || plan::borrows_grids(group))
}

pub fn op_of(group: Group) -> Op {
    vectors::in_group(group)
        .map(|vector| vector.op)
        .find(|&op| op != Op::Pack)
        .unwrap_or(Op::Decode)
}

/// The test vectors that the cases of a group without definitions start from. A generated case
/// takes little from its vector but the other groups that it needs.
pub fn baselines(group: Group, selected: &[Group]) -> Vec<&'static Vector> {
    let is_undisputed = |vector: &&Vector| {
        (vector.op, vector.verdict) == (op_of(group), Verdict::Valid)
            && vector.recipe.is_empty()
            && vector.expect.disputed.is_empty()
    };
    let mut baselines = Vec::from_iter(vectors::in_group(group).filter(is_undisputed));
    // As in `run`, to select `oblate` and no projection is to mean all three.
    let is_fair = |vector: &&Vector| vector.needs.iter().all(|it| selected.contains(it));
    if baselines.iter().any(is_fair) {
        baselines.retain(is_fair);
    }
    if plan::borrows_grids(group) {
        baselines.sort_by_key(|vector| &vector.needs);
        baselines.dedup_by_key(|vector| &vector.needs);
    } else if has_one_start(group) {
        baselines.truncate(1);
    }
    baselines
}

pub fn section1_of(vector: &Vector) -> Option<&[u8]> {
    Some(Message::parse(&vector.message).ok()?.section1())
}

pub fn draw(rng: &mut Rng, case: &Case) -> Vec<Change> {
    // A fault that needs two numbers shows soonest when all vary, and is hidden least when few do.
    // Beside a local part fewer vary, so that a fault here does not hide every fault there.
    let shares = if case.group.has_definitions() {
        [0.0, 0.1, 0.4, 0.8]
    } else {
        [0.2, 0.5, 1.0, 1.0]
    };
    let share = rng.choice(shares).unwrap_or_default();
    let mut pick = |allowed: &Allowed<'_>| (rng.f64() < share).then(|| allowed.pick(rng.u64(..)));
    let mut changes = match is_copied(case.group) {
        true => Vec::new(),
        false => plan::generate(case, |choice| pick(&choice.allowed)).1,
    };
    for extra in extras::of(case.group) {
        changes.extend((0..extra.elements).filter_map(|element| {
            Some(Change {
                key: extra.key.to_owned(),
                element,
                number: pick(&extra.allowed)?,
            })
        }));
    }
    changes
}

/// The case's message with the local part of `section1`, unless its numbers do not go together.
pub fn describe(case: &Case, section1: &[u8]) -> Option<Description> {
    let mut description = generated(case)?;
    description.local = section1.get(HEADER_END..)?.to_vec();
    Some(description)
}

/// `None` unless the generator makes just the case's changes, so that a report names the true numbers.
fn generated(case: &Case) -> Option<Description> {
    let wanted = &case.message;
    let (generated, made) = plan::generate(case, |choice| {
        number_in(wanted, choice.name, choice.element)
    });
    let is_extra = |change| extras::of(case.group).iter().any(|it| it.allows(change));
    let is_made = |change| made.contains(change) || is_extra(change);
    wanted.iter().all(is_made).then_some(generated.description)
}

fn number_in(changes: &[Change], key: &str, element: usize) -> Option<i64> {
    let is_it = |change: &&Change| change.key == key && change.element == element;
    changes.iter().find(is_it).map(|change| change.number)
}
