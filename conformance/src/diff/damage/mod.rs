//! Damaged messages, which a library may answer or refuse as it likes, but must survive.

mod crashes;
mod spoil;

use std::collections::HashMap;

use fastrand::Rng;
use grib1_local::message::Message;
use grib1_local_vectors::{self as vectors, Basis, Expect, Group, Op, Vector, Verdict};
use grib1_reference::Field;

use super::Plan;
use super::case::{Case, Change};
use crate::runner::Identity;
use crate::runner::judge::SURVIVAL;
use crate::runner::selection::CORE_DEFINITIONS;
pub use crashes::{Crashes, place, words};
use spoil::Spot;

/// With each group's baselines, these have every section and list.
const STARTS: [&str; 3] = ["/baseline", "/vertical-coordinates/4", "/constant/positive"];
/// A constant field can have any size, and a library is not at fault for making a large one.
const MOST_POINTS: u64 = 100_000;
/// One case in so many is drawn by chance.
const BY_CHANCE: usize = 4;
/// Each repeat of a field in a similar message ranks this many places later.
const PRICE_OF_A_REPEAT: usize = 5;
const LEAST_PROMISING: usize = 20;

/// Gives one change after another, in an order that no seed alters, and between those the cases
/// that the seed draws.
pub struct Damage {
    starts: Vec<(&'static Vector, Vec<Spot>)>,
    /// A start, and a spot with its number. They are taken from the end.
    in_turn: Vec<(usize, (usize, i64))>,
    drawn: usize,
}

impl Damage {
    pub fn new(identity: &Identity, plan: &Plan) -> Self {
        let is_start = |vector: &&Vector| {
            matches!(vector.op, Op::Decode | Op::Scan)
                && STARTS.iter().any(|end| vector.id.ends_with(end))
                && vector
                    .needs
                    .iter()
                    .all(|it| plan.groups.contains(it) || it.as_str() == "latlon")
                && identity.why_not_offered(vector).is_none()
        };
        let mut definitions = plan.definitions.clone();
        if !plan.groups.contains(&Group::LOCAL) {
            let has_core = plan.groups.contains(&Group::FIDELITY);
            definitions.retain(|number| has_core && CORE_DEFINITIONS.contains(number));
        }
        definitions.sort_by_key(|number| !CORE_DEFINITIONS.contains(number));
        let groups = plan.groups.iter().filter(|group| !group.has_definitions());
        let local = definitions.into_iter().filter_map(vectors::definition);
        let all = groups
            .flat_map(|&group| vectors::in_group(group))
            .chain(local.flatten());
        let with_spots = |vector: &'static Vector| (vector, spoil::spots(&vector.message));
        let starts = Vec::from_iter(all.filter(is_start).map(with_spots));
        Self {
            in_turn: in_turn(&starts),
            starts,
            drawn: 0,
        }
    }

    pub fn undamaged(&self) -> Vec<Case> {
        (0..self.starts.len())
            .map(|start| self.case(start, []))
            .collect()
    }

    /// The cases that it takes to try every change that comes in turn.
    pub fn whole_round(&self) -> usize {
        self.in_turn.len() * BY_CHANCE / (BY_CHANCE - 1)
    }

    pub fn draw(&mut self, rng: &mut Rng) -> Option<Case> {
        self.drawn += 1;
        let is_in_turn = !self.drawn.is_multiple_of(BY_CHANCE);
        if let Some((start, change)) = self.in_turn.pop_if(|_| is_in_turn) {
            return Some(self.case(start, [change]));
        }
        // Drawn as `u32`, so that a seed gives the same cases on every machine.
        let start = rng.choice(0..self.starts.len() as u32)? as usize;
        let (baseline, spots) = &self.starts[start];
        let count = rng.u8(1..=3);
        let change = |_| {
            let spot = rng.choice(0..spots.len() as u32)? as usize;
            let number = match count == 1 || rng.bool() {
                true => rng.i64(0..spots[spot].limit()),
                false => rng.choice(spots[spot].numbers(&baseline.message))?,
            };
            Some((spot, number))
        };
        let mut changes: Vec<_> = (0..count).map(change).collect::<Option<_>>()?;
        changes.sort_unstable();
        changes.dedup_by_key(|(spot, _)| *spot);
        Some(self.case(start, changes))
    }

    fn case(&self, start: usize, changes: impl IntoIterator<Item = (usize, i64)>) -> Case {
        let (baseline, spots) = &self.starts[start];
        let mut case = Case::new(baseline.group, baseline, baseline.op);
        case.is_damaged = true;
        case.message
            .extend(changes.into_iter().map(|(spot, number)| Change {
                key: spots[spot].name.clone(),
                element: 0,
                number,
            }));
        case
    }
}

/// Every field gets its most promising numbers before any gets its others, so a short run is broad.
fn in_turn(starts: &[(&Vector, Vec<Spot>)]) -> Vec<(usize, (usize, i64))> {
    let (mut repeats, mut changes) = (HashMap::<_, usize>::new(), Vec::new());
    for (start, (baseline, spots)) in starts.iter().enumerate() {
        let sections = spoil::sections(&baseline.message);
        for (index, spot) in spots.iter().enumerate() {
            // The grid's type, the packing's flags or the definition say which code reads a field.
            let section = &baseline.message[sections[spot.section].clone()];
            let form = [0, 40, 5, 0, 3, 0].map(|octet| section.get(octet))[spot.section];
            let form = form.filter(|_| !spot.is_in_every_message);
            let key = (&spot.name, form, &baseline.derived);
            let repeat = repeats.entry(key).or_default();
            for (rank, number) in spot.numbers(&baseline.message).into_iter().enumerate() {
                let rank = rank.min(LEAST_PROMISING - 1) + PRICE_OF_A_REPEAT * *repeat;
                changes.push((rank, start, (index, number)));
            }
            *repeat += 1;
        }
    }
    changes.retain(|change| change.0 < LEAST_PROMISING);
    // Ten hangs in a row would end the run, so like cases must not follow each other.
    let mut rng = Rng::with_seed(0);
    changes.sort_by_cached_key(|change| (change.0, rng.u32(..)));
    changes
        .into_iter()
        .rev()
        .map(|(_, start, change)| (start, change))
        .collect()
}

/// The case as a vector that any reply passes, unless its changes do not apply.
pub fn vector(case: &Case) -> Option<Vector> {
    let usual = &case.baseline.message;
    let message = spoil::spoilt(usual, &spoil::spots(usual), &case.message)?;
    let points = || {
        Field::read(&Message::parse(&message).ok()?)
            .ok()?
            .counts()
            .ok()?
            .points
    };
    if points().is_some_and(|points| points > MOST_POINTS) {
        return None;
    }
    let mut vector = case.baseline.clone();
    vector.reason = match case.differences().join(", ") {
        changes if changes.is_empty() => format!("The message of {}, undamaged.", vector.id),
        changes => {
            let harm = crashes::harm(case, &message);
            format!("The message of {}, but with {changes}: {harm}.", vector.id)
        }
    };
    (vector.message, vector.expect) = (message, Expect::default());
    (vector.verdict, vector.basis) = (Verdict::Irregular, Basis::Ruling);
    (vector.key, vector.ruling, vector.topics) = (None, None, vec![SURVIVAL.to_owned()]);
    Some(vector)
}
