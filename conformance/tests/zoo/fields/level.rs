//! The wrong readers of the whole message, as members for the test of the level `common`.

use std::cell::LazyCell;
use std::rc::Rc;

use grib1_conformance::runner::{Op, Outcome, Verdict, answer};
use grib1_local_vectors::Vector;
use grib1_reference::{Description, census};

use super::{Flawless, Habit, LARGE, by_group, outcome, vectors_to_read};
use crate::level::Member;
use crate::level::rule::{common_features, is_common};

pub fn members() -> Vec<Member> {
    let mut members = Vec::new();
    for (group, mistakes) in by_group::ALL {
        let vectors: Rc<[_]> = vectors_to_read(group).collect();
        let others = Rc::new(LazyCell::new(move || {
            Vec::from_iter(vectors_to_read(group).filter_map(made_common))
        }));
        for &mistake in mistakes {
            let fails =
                move |vector: &Vector| outcome(vector, mistake, Habit::Plain) == Outcome::Fail;
            let others = others.clone();
            members.push(Member {
                name: format!("{group}: {mistake:?}"),
                vectors: vectors.clone(),
                fails: Box::new(fails),
                is_shown_elsewhere: Box::new(move || others.iter().any(fails)),
            });
        }
    }
    members
}

/// A vector that is not common, with common values in place of its rare ones. A mistake that it
/// still shows did not depend on those.
fn made_common(vector: &'static Vector) -> Option<Vector> {
    let is_plain = vector.op == Op::Decode && vector.input_length() < LARGE / 100;
    if !is_plain || vector.verdict != Verdict::Valid || is_common(vector) {
        return None;
    }
    let rare = |message: &Description| {
        let features = census::of_message(&message.build().ok()?).into_iter();
        Some(Vec::from_iter(features.filter(|it| !it.is_common())))
    };
    let mut message = answer::subject(vector)?;
    while let [first, others @ ..] = &rare(&message)?[..] {
        let (key, numbers) = common_values(first.name.rsplit(": ").next()?, &message)?;
        let changed = numbers
            .into_iter()
            .filter_map(|it| message.clone().with(key, it).ok());
        let mut changed =
            changed.filter(|it| rare(it).is_some_and(|left| left.len() <= others.len()));
        message = changed.next()?;
    }
    let made = answer::asked_of(vector, &message)?;
    let is_sound = outcome(&made, Flawless, Habit::Plain) < Outcome::Warn;
    (is_sound && common_features(&made).is_some()).then_some(made)
}

/// The key behind a feature, and the numbers to try for it.
fn common_values(feature: &str, message: &Description) -> Option<(&'static str, Vec<i64>)> {
    let angles = |key| {
        let angle = message.get(key)?;
        Some((key, vec![angle - 360_000, -angle, 0, -5_000, 45_000]))
    };
    Some(match feature {
        "first latitude" => return angles("latitudeOfFirstGridPoint"),
        "first longitude" => return angles("longitudeOfFirstGridPoint"),
        "scanning mode" => ("scanningMode", vec![0, 64]),
        "south pole" => ("projectionCentreFlag", vec![0]),
        "level type" => ("indicatorOfTypeOfLevel", vec![100]),
        "century" => ("centuryOfReferenceTimeOfData", vec![20, 21]),
        "minute" => ("minute", vec![0]),
        "time unit" => ("unitOfTimeRange", vec![1]),
        "time range" => ("timeRangeIndicator", vec![4, 0]),
        "bits per value" => ("bitsPerValue", vec![24]),
        _ => return None,
    })
}
