//! Wrong writers of whole fields, and correct ones with other habits.
//!
//! They are one small writer, written from WMO's layouts, with a switch for each mistake. It shares
//! no code with the reference crate, so with no mistake it is also a second opinion on the judge.

mod data;
mod grid;
pub mod level;
mod mistakes;
mod octets;
mod product;
mod writer;

use std::sync::LazyLock;

use grib1_conformance::runner::{Implementation, Outcome, Reply, Run, VectorResult};
use grib1_local_vectors::{Vector, pack};

use crate::first_failure::{judge, keys_to_set};
use mistakes::Habit::{self, *};
use mistakes::Lapse::{self, *};
use mistakes::Mistake::{self, *};
use writer::Writer;

/// A field with more values is slow to write and to judge without optimisation.
const MANY_VALUES: usize = 5000;

/// From the smallest field to the largest.
static VECTORS: LazyLock<Vec<&Vector>> = LazyLock::new(|| {
    let mut vectors: Vec<_> = pack::all().collect();
    vectors.sort_by_key(|vector| vector.value_count() / MANY_VALUES);
    vectors
});

fn small_vectors() -> impl Iterator<Item = &'static Vector> {
    VECTORS
        .iter()
        .copied()
        .filter(|vector| vector.value_count() < MANY_VALUES)
}

/// The worst outcome of the vector's requests.
fn outcome(vector: &Vector, mut writer: Writer) -> Outcome {
    let outcome = |step: &Vector| {
        let set = keys_to_set(step);
        let start = step.input();
        let answer = writer.pack(
            &set,
            &step.whole_field().unwrap(),
            (!start.is_empty()).then_some(&start),
        );
        judge(step, answer.unwrap_or_else(Reply::refused))
    };
    vector.steps().map(outcome).max().unwrap()
}

fn result(id: &str, writer: Writer) -> VectorResult {
    Run::new()
        .filter(id)
        .test(writer)
        .unwrap()
        .results
        .remove(0)
}

#[test]
fn every_mistake_is_caught() {
    println!("{} mistakes", Mistake::ALL.len());
    let is_missed = |&&mistake: &&Mistake| {
        let is_of_size = matches!(
            mistake,
            TotalLengthOf23Bits | DataLengthOf16Bits | CountOf16BitsWraps
        );
        let mut sent = VECTORS.iter().filter(|vector| match mistake {
            TotalLengthOf23Bits => vector.id.contains("large"),
            _ => is_of_size == (vector.value_count() >= MANY_VALUES),
        });
        !sent.any(|vector| outcome(vector, Writer::new(mistake, Careful, Plain)) == Outcome::Fail)
    };
    let missed: Vec<_> = Mistake::ALL.iter().filter(is_missed).collect();
    assert!(missed.is_empty(), "no vector catches: {missed:#?}");
}

#[test]
fn the_writer_passes_strictly_when_it_makes_no_mistake() {
    let report = Run::new()
        .strict(true)
        .test(Writer::new(Flawless, Careful, Plain))
        .unwrap();
    assert!(report.conforms(), "{report}");
    assert_eq!(report.summary.pass, pack::all().count());
}

#[test]
fn correct_writers_pass_whatever_their_habits() {
    let mut failed = Vec::new();
    for &habit in Habit::ALL {
        let writer = || Writer::new(Flawless, Careful, habit);
        for vector in small_vectors().filter(|vector| outcome(vector, writer()) != Outcome::Pass) {
            let mismatches = result(&vector.id, writer()).mismatches;
            let texts: Vec<_> = mismatches
                .iter()
                .map(|it| format!("{}: {} / {}", it.key, it.expected, it.actual))
                .collect();
            failed.push(format!("{habit:?} on {}: {texts:?}", vector.id));
        }
    }
    assert!(failed.is_empty(), "{failed:#?}");
}

#[test]
fn a_lapse_earns_a_warning() {
    for &lapse in Lapse::ALL {
        let outcomes = small_vectors()
            .map(|vector| (outcome(vector, Writer::new(Flawless, lapse, Plain)), vector));
        // With one or two bits a step can be half the range or more, so truncation fails.
        let is_exempt = |vector: &Vector| {
            lapse == TruncatesValues && vector.pack_field.as_ref().unwrap().bits_per_value <= 2
        };
        let worst = outcomes
            .filter(|(_, vector)| !is_exempt(vector))
            .max_by_key(|&(outcome, _)| outcome);
        let (outcome, vector) = worst.unwrap();
        assert_eq!(outcome, Outcome::Warn, "{lapse:?} on {}", vector.id);
    }
}

#[test]
fn a_failure_names_the_likely_octets() {
    for (mistake, id, place) in [
        (
            ConstantNotScaled,
            "packing/pack/constant/decimal-scale/2",
            "values 4 7-10",
        ),
        (
            RoundingOfReferenceIgnored,
            "packing/pack/narrow/pressure",
            "values 4 7-10",
        ),
        (
            DecimalScaleNotApplied,
            "packing/pack/decimal-scale/2/8-bits",
            "values 1 27-28",
        ),
        (
            BinaryScaleTwoTooLarge,
            "packing/pack/width/12",
            "values 4 5-6",
        ),
        (
            RangeOfAPowerOfTwoOverflows,
            "packing/pack/range/power-of-two/16-bits",
            "values 4 5-6",
        ),
        (WidthAtMost16, "packing/pack/width/20", "values 4 11"),
        (
            UnusedBitsAlways0,
            "packing/pack/width/3",
            "unusedBitsInBinaryData 4 4",
        ),
        (
            SecondsAsUnit15,
            "time/pack/step/90-seconds",
            "unitOfTimeRange 1 18",
        ),
        (
            CenturyAlways21,
            "time/pack/reference/1999-12-31-1800",
            "dataDate 1 25",
        ),
        (
            SignBitInDj,
            "latlon/pack/baseline",
            "jDirectionIncrement 2 26-27",
        ),
        (
            OrientationLeftOut,
            "polar/pack/orientation/255",
            "orientationOfTheGrid 2 18-20",
        ),
    ] {
        let mismatch = result(id, Writer::new(mistake, Careful, Plain))
            .mismatches
            .remove(0);
        let (section, octets) = (
            mismatch.section.unwrap(),
            mismatch.octets.map(|it| it.to_string()),
        );
        assert_eq!(
            format!("{} {section} {}", mismatch.key, octets.unwrap_or_default()),
            place,
            "{mismatch:?}"
        );
        assert_eq!(
            mismatch.key == "values",
            mismatch.actual.contains(" steps of "),
            "{mismatch:?}"
        );
    }
}
