//! The generator. That `check` finds nothing in its messages is tested with the fuzz target `generated`.

use std::collections::BTreeSet;
use std::panic::catch_unwind;

use grib1_local::message::Message;
use grib1_reference::description::{MISSING, Packed};
use grib1_reference::generate::group::*;
use grib1_reference::generate::{Case, Groups};
use grib1_reference::{Description, Field, tolerance};
use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{Config, TestError, TestRunner};

fn bytes() -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(any::<u8>(), 0..1024)
}

/// The same cases in every run.
pub fn cases(groups: Groups, count: usize) -> impl Iterator<Item = Case> {
    let mut runner = TestRunner::deterministic();
    let mut input = move || bytes().new_tree(&mut runner).unwrap().current();
    (0..count).map(move |_| Case::from_bytes(&input(), groups))
}

pub fn with(groups: Groups, numbers: &[(&str, i64)]) -> Case {
    Case::choosing(groups, |choice| {
        let found = numbers.iter().find(|number| number.0 == choice.name);
        found.map(|number| number.1)
    })
}

/// What a library must have to read the message, by the names of the suite's groups.
fn features(case: &Case) -> BTreeSet<&'static str> {
    let Description { header, data, .. } = &case.description;
    let grid = case.description.grid.as_ref().unwrap();
    let is_reduced = grid.ni == MISSING;
    let is_placed_oddly = grid.scanning != 0
        || grid.di == MISSING
        || !grid.vertical.is_empty()
        || grid.first.longitude < 0;
    let of_grid = match grid.type_number {
        _ if is_reduced => "reduced",
        0 => "latlon",
        4 => "gaussian",
        10 => "rotated",
        14 => "rotated gaussian",
        1 => "mercator",
        3 => "lambert",
        _ => "polar",
    };
    [
        (of_grid, of_grid != "latlon" || is_placed_oddly),
        ("local", !case.description.local.is_empty()),
        ("time", matches!(header.time_range, 1 | 10)),
        ("units", header.time_unit != 1 || header.minute != 0),
        ("period", (2..=5).contains(&header.time_range)),
        ("oblate", grid.flags & 0x40 != 0),
        ("bitmap", case.description.bitmap.is_some()),
        ("ieee", data.packing == Packed::Ieee),
        ("widths", data.packing == Packed::Simple && data.width != 8),
        ("packing", data.binary_scale != 0),
        ("sizes", case.values.len() != 6),
    ]
    .into_iter()
    .filter_map(|(name, has)| has.then_some(name))
    .collect()
}

#[test]
fn no_input_gives_the_plainest_message() {
    for input in [&[][..], &[0; 100], &[255; 100]] {
        let case = Case::from_bytes(input, ALL);
        assert_eq!(case.message, Description::default().build().unwrap());
        assert!(case.changes.is_empty());
    }
}

#[test]
fn a_library_gets_all_of_what_it_claims_and_nothing_else() {
    for (groups, expected) in [
        (0, ""),
        (LOCAL, "local"),
        (FIDELITY, "local latlon bitmap widths packing sizes"),
        (HEADER, ""),
        (TIME, "time units"),
        (PERIOD, "period units"),
        (LATLON, "latlon sizes"),
        (LOOKUP, "latlon sizes"),
        (GAUSSIAN, "gaussian sizes"),
        (REDUCED, "reduced sizes"),
        (ROTATED | POLAR, "rotated polar sizes"),
        (MERCATOR | LAMBERT, "mercator lambert sizes"),
        (OBLATE, "oblate mercator lambert polar sizes"),
        (OBLATE | LAMBERT, "oblate lambert sizes"),
        (BITMAP, "bitmap widths sizes"),
        (PACKING, "packing widths sizes"),
        (IEEE, "ieee sizes"),
    ] {
        let found: BTreeSet<_> = cases(groups, 60).flat_map(|case| features(&case)).collect();
        assert_eq!(found, expected.split_whitespace().collect(), "{groups:#b}");
    }
    let all = Vec::from_iter(cases(ALL, 300));
    assert_eq!(BTreeSet::from_iter(all.iter().flat_map(features)).len(), 18);
    let definitions = all.iter().filter_map(|case| case.description.local.get(12));
    assert_eq!(BTreeSet::from_iter(definitions), [&9, &10, &19, &29].into());
}

#[test]
fn the_suites_groups_go_by_their_names() {
    let names = Vec::from_iter(grib1_local_vectors::groups().map(|group| group.to_string()));
    let left_out = Vec::from_iter(names.iter().filter(|name| named(name).is_none()));
    assert_eq!(left_out, ["second-order", "spectral", "file"]);
    let sum: Groups = names.iter().filter_map(|name| named(name)).sum();
    assert_eq!(sum + ROTATED_GAUSSIAN, ALL);
}

#[test]
fn times_and_points_follow_the_formulas() {
    let leap_day = [("yearOfCentury", 100), ("centuryOfReferenceTimeOfData", 20)];
    let step = [("month", 2), ("day", 31), ("timeRangeIndicator", 10)];
    let numbers = [&leap_day[..], &step, &[("stepInTwoOctets", 372)]].concat();
    let case = with(TIME, &numbers);
    assert_eq!(case.reference_time.to_string(), "2000-02-29 12:00");
    let validity = case.validity_time().unwrap();
    assert_eq!(validity.to_string(), "2000-03-16 00:00");

    let case = with(PERIOD, &[("unitOfTimeRange", 3), ("P1", 10)]);
    let period = case.period.map(|moment| moment.date());
    assert_eq!(period, [20_210_115, 20_210_715]);
    assert_eq!((case.step_type, case.validity_time()), ("accum", None));

    let scales = [("binaryScaleFactor", -2), ("decimalScaleFactor", 1)];
    let rest = [
        ("packedValue", 6),
        ("scanningMode", 160),
        ("bitmapPresent", 1),
    ];
    let case = with(FIDELITY, &[&scales[..], &rest].concat());
    let expected = [
        (50.0, 12.0, Some(10.0)),
        (48.0, 12.0, Some(10.15)),
        (50.0, 11.0, None),
    ];
    assert_eq!(case.points()[..3], expected);
}

/// NCEP's radius is 0.06% greater, so that it moves a point by that share of its distance.
#[test]
fn a_map_on_the_sphere_is_so_small_that_another_radius_passes() {
    for case in cases(MERCATOR | LAMBERT | POLAR, 300) {
        let arcs = case.places.iter().map(|it| it.arc_to(case.places[0]));
        let shift = arcs.fold(0.0, f64::max) * (6371.2 / 6367.47 - 1.0);
        assert!(shift < 0.0014, "{shift}: {case:?}");
    }
}

#[test]
fn the_assertions_have_the_suites_tolerances() {
    let case = with(LATLON | BITMAP, &[("bitmapPresent", 1)]);
    let most = 1e-6
        * case
            .values
            .iter()
            .flatten()
            .fold(0.0, |a: f64, &b| a.max(b));
    type Points = Vec<(f64, f64, f64)>;
    let passes = |change: &dyn Fn(&mut Points)| {
        let points = case.points().into_iter();
        let mut points = Vec::from_iter(points.map(|it| (it.0, it.1, it.2.unwrap_or(f64::NAN))));
        change(&mut points);
        [
            catch_unwind(|| case.assert_values(points.iter().map(|it| it.2))).is_ok(),
            catch_unwind(|| case.assert_points(points.clone())).is_ok(),
        ]
    };
    assert_eq!(passes(&|it| it[0].2 += 0.9 * most), [true, true]);
    assert_eq!(passes(&|it| it[0].2 += 1.1 * most), [false, false]);
    assert_eq!(passes(&|it| it[0].2 = f64::NAN), [false, false]);
    assert_eq!(passes(&|it| it[2].2 = 0.0), [false, false]);
    assert_eq!(passes(&|it| it.truncate(5)), [false, false]);
    assert_eq!(passes(&|it| it.push(it[0])), [false, false]);
    assert_eq!(passes(&|it| it.reverse()), [false, true]);
    assert_eq!(passes(&|it| it[0].1 -= 359.998), [true, true]);
    assert_eq!(passes(&|it| it[0].0 += 0.0021), [true, false]);
    assert_eq!(passes(&|it| it[0].0 = f64::NAN), [true, false]);

    // `local` alone asks for less.
    let case = with(LOCAL, &[]);
    let times = |factor: f64| case.values.iter().flatten().map(move |it| it * factor);
    case.assert_values(times(1.0 + 0.9e-5));
    assert!(catch_unwind(|| case.assert_values(times(1.0 + 1.1e-5))).is_err());
}

/// One byte is changed, added or dropped. Only another kind of message may change many keys, and
/// even then the parts that it is not about stay as they were.
#[test]
fn a_small_change_of_input_is_a_small_change_of_message() {
    let mut runner = TestRunner::deterministic();
    let edits = (bytes(), any::<prop::sample::Index>(), any::<u8>());
    let mut counts = Vec::new();
    for way in 0..1500 {
        let (mut input, at, byte) = edits.new_tree(&mut runner).unwrap().current();
        input.truncate(200);
        let (before, at) = (Case::from_bytes(&input, ALL), at.index(input.len() + 1));
        let removed = at..input.len().min(at + usize::from(way % 3 != 0));
        input.splice(removed, (way % 3 != 1).then_some(byte));
        let after = Case::from_bytes(&input, ALL);
        if after.message != before.message {
            let old = before.description.keys();
            let new = after.description.keys();
            counts.push(new.iter().filter(|key| !old.contains(key)).count());
        }
    }
    counts.sort_unstable();
    assert!(counts.len() > 200, "{}", counts.len());
    let percentile = |percent: usize| counts[counts.len() * percent / 100];
    assert!(percentile(50) <= 2 && percentile(75) <= 5, "{counts:?}");
}

#[test]
fn another_grid_or_definition_leaves_the_other_parts_alone() {
    let mut runner = TestRunner::deterministic();
    for _ in 0..50 {
        let input = bytes().new_tree(&mut runner).unwrap().current();
        let [one, other] = [LATLON, LAMBERT | LOCAL]
            .map(|groups| Case::from_bytes(&input, groups | HEADER | BITMAP | PACKING));
        assert_eq!(one.values, other.values);
        assert_eq!(one.description.header.level, other.description.header.level);
    }
}

#[test]
fn proptest_shrinks_a_fault_to_the_one_change_that_brings_it_on() {
    let cases = bytes().prop_map(|bytes| Case::from_bytes(&bytes, LATLON | PACKING | TIME));
    let config = Config {
        failure_persistence: None,
        max_shrink_iters: 10_000,
        ..Config::default()
    };
    let mut runner = TestRunner::new_with_rng(config, TestRunner::deterministic().new_rng());
    let result = runner.run(&cases, |case| {
        prop_assert!(case.description.data.binary_scale >= 0);
        Ok(())
    });
    let Err(TestError::Fail(_, case)) = result else {
        panic!("{result:?}")
    };
    let names = Vec::from_iter(case.changes.iter().map(|change| change.name));
    assert_eq!(names, ["binaryScaleFactor"]);
}

proptest! {
    #[test]
    fn the_reader_gives_the_answer_of_any_case(bytes in bytes(), groups in 0..=ALL) {
        let case = Case::from_bytes(&bytes, groups);
        let field = Field::read(&Message::parse(&case.message).unwrap()).unwrap();
        prop_assert_eq!(field.time.period_start().unwrap(), Some(case.period[0]));
        prop_assert_eq!(field.time.validity().unwrap(), Some(case.period[1]));
        case.assert_values(field.values().unwrap().iter().map(|it| it.unwrap_or(f64::NAN)));
        prop_assert_eq!(field.places().unwrap().len(), case.places.len());
        for (read, right) in field.places().unwrap().into_iter().zip(&case.places) {
            prop_assert!(read.arc_to(*right) < tolerance::PLACE_DEGREES / 100.0, "{:?}", case);
        }
    }
}
