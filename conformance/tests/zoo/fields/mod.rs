//! Wrong readers of the whole message, which answer only the derived keys.
//!
//! They are one small reader, written from WMO's layouts, with a switch for each mistake. It shares
//! no code with the reference reader, so with no mistake it is also a second opinion on the vectors.

mod bitmap;
mod by_group;
mod causes;
mod earth;
mod grid;
pub mod level;
mod lookup;
mod mistakes;
mod octets;
mod packing;
mod parallels;
mod projections;
mod reader;
mod scan;
mod second_order;
mod sections;
mod spectral;
mod time;

use grib1_conformance::runner::{Implementation, Op, Outcome, Reply, Run, Verdict};
use grib1_local_vectors::Vector;

use crate::first_failure::judge;
use crate::first_failure::keys_wanted;
use mistakes::Mistake::{self, *};
use reader::{Habit, Reader};

/// A longer message or file is slow to read without optimisation.
const LARGE: usize = 1 << 20;

fn vectors_to_read(group: &str) -> impl Iterator<Item = &'static Vector> {
    let vectors = grib1_local_vectors::in_group(group.parse().unwrap());
    vectors.filter(|vector| matches!(vector.op, Op::Decode | Op::Scan))
}

fn outcome(vector: &Vector, mistake: Mistake, habit: Habit) -> Outcome {
    let (mut reader, want) = (Reader { mistake, habit }, keys_wanted(vector));
    let answer = match vector.op {
        Op::Scan => reader.scan_octets(&vector.input(), &want),
        _ if !vector.at.is_empty() => reader.decode_at(&vector.input(), &want, &vector.at),
        _ => reader.decode(&vector.input(), &want),
    };
    judge(vector, answer.unwrap_or_else(Reply::refused))
}

/// The large file that a mistake is about, if it is about one.
fn large_file(mistake: Mistake) -> Option<&'static str> {
    match mistake {
        ScaledLengthUnknown | ScaledLengthNotCorrected => Some("large/scaled/8.6-mb"),
        ScaledLengthUnknownWithBitmap => Some("large/scaled/with-bitmap"),
        TopBitAlwaysMeansScaledLength | TotalLengthOf23Bits => Some("large/top-bit-set"),
        _ => None,
    }
}

#[test]
fn every_mistake_is_caught_by_its_own_group() {
    let mut missed = Vec::new();
    for (group, mistakes) in by_group::ALL {
        let mut vectors = Vec::from_iter(vectors_to_read(group));
        vectors.sort_by_key(|vector| vector.input_length());
        for &mistake in mistakes {
            let mut sent = vectors.iter().filter(|vector| match large_file(mistake) {
                Some(name) => vector.id.ends_with(name),
                None => vector.input_length() < LARGE,
            });
            if !sent.any(|vector| outcome(vector, mistake, Habit::Plain) == Outcome::Fail) {
                missed.push(format!("{group}: {mistake:?}"));
            }
        }
    }
    assert!(missed.is_empty(), "no vector catches: {missed:#?}");
}

#[test]
fn the_reader_passes_when_it_makes_no_mistake() {
    let groups = by_group::ALL.map(|(group, _)| group.parse().unwrap());
    let reader = Reader {
        mistake: Flawless,
        habit: Habit::Plain,
    };
    let report = Run::new().groups(&groups).test(reader).unwrap();
    assert!(report.conforms() && report.summary.warn == 0, "{report}");
    let skipped = (report.results.iter()).filter(|result| result.outcome == Outcome::Skip);
    for result in skipped {
        assert_eq!(result.op, Op::Edit, "{} was not judged", result.id);
    }
}

#[test]
fn correct_readers_pass_whatever_their_habits() {
    let mut failed = Vec::new();
    for vector in by_group::ALL
        .iter()
        .flat_map(|(group, _)| vectors_to_read(group))
    {
        let mut habits = vec![Habit::SinglePrecision];
        if vector.input_length() >= LARGE {
            continue;
        } else if vector.op == Op::Scan {
            habits.extend([Habit::ListsEdition2, Habit::RefusesDamage]);
        } else if vector
            .want()
            .any(|(key, _)| key == "points" || key == "valuesAt")
        {
            habits.extend([
                Habit::NcepEarth,
                Habit::Wgs84,
                Habit::SortedFrom180West,
                Habit::BackwardsFromGreenwich,
            ]);
        }
        for habit in habits {
            let may_overflow =
                habit == Habit::SinglePrecision && vector.verdict == Verdict::Irregular;
            match outcome(vector, Flawless, habit) {
                Outcome::Pass | Outcome::Partial => (),
                Outcome::Warn if may_overflow => (),
                other => failed.push(format!("{}: {habit:?} gives {other}", vector.id)),
            }
        }
    }
    assert!(failed.is_empty(), "{failed:#?}");
}

#[test]
fn a_reader_may_refuse_all_that_is_not_valid() {
    for vector in by_group::ALL
        .iter()
        .flat_map(|(group, _)| vectors_to_read(group))
    {
        let is_refusable = vector.verdict != Verdict::Valid;
        let right = if is_refusable {
            Outcome::Pass
        } else {
            Outcome::Fail
        };
        assert_eq!(judge(vector, Reply::refused("no")), right, "{}", vector.id);
    }
}
