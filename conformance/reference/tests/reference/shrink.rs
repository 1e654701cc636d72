//! The shrinker.

use grib1_reference::Description;
use grib1_reference::description::Padding;
use grib1_reference::shrink::{Step, lessen, shrink, simpler};

use crate::description::of_vector;

/// A tube on a Lambert grid, with something of every kind to take away.
fn elaborate() -> Description {
    let mut description = of_vector("d10/decode/baseline");
    for (key, number) in [
        ("dataRepresentationType", 3),
        ("Nx", 17),
        ("Ny", 5),
        ("scanningMode", 160),
        ("NV", 6),
        ("bitmapPresent", 1),
        ("bitsPerValue", 23),
        ("binaryScaleFactor", -9),
        ("decimalScaleFactor", 3),
        ("referenceStep", 27_149),
    ] {
        description = description.with(key, number).unwrap();
    }
    description.data.padding = Padding::Octets(6);
    description.data.reference = -0.25;
    description
}

#[test]
fn a_fault_at_every_seventh_step_ends_on_the_first() {
    for found in (3..65_535).step_by(7) {
        assert_eq!(lessen(found, |step| step % 7 == 3), 3);
        assert_eq!(lessen(found + 4, |step| step > 0 && step % 7 == 0), 7);
    }
    let is_seventh = |it: &Description| it.get("referenceStep").is_some_and(|step| step % 7 == 3);
    assert_eq!(
        shrink(elaborate(), is_seventh).get("referenceStep"),
        Some(3)
    );
}

#[test]
fn a_fault_with_a_threshold_ends_on_it() {
    assert_eq!(lessen(60_000, |number| number >= 32_768), 32_768);
    assert_eq!(lessen(i64::MIN, |number| number < -100), -101);
    assert_eq!(lessen(-5, |_| false), -5);
}

#[test]
fn only_what_the_fault_needs_is_left() {
    assert_eq!(shrink(elaborate(), |_| true), Description::default());
    let needs_both = |it: &Description| it.bitmap.is_some() && it.data.width > 16;
    let expected = Description::default().with("bitmapPresent", 1).unwrap();
    assert_eq!(
        shrink(elaborate(), needs_both),
        expected.with("bitsPerValue", 17).unwrap()
    );
}

#[test]
fn no_step_reverses_a_period_or_loses_the_only_grid() {
    let mut it = Description::default();
    (it.header.time_range, it.header.p1, it.header.p2) = (4, 40, 48);
    (it.grid, it.header.grid) = (None, 21);
    let smallest = shrink(it, |it| {
        it.header.time_range == 4 && it.header.p1 == 40 && it.grid.is_none()
    });
    assert_eq!((smallest.header.p2, smallest.header.grid), (40, 21));
}

#[test]
fn each_step_takes_one_thing_away() {
    let steps: Vec<_> = simpler(&elaborate()).map(|(step, _)| step).collect();
    let usual = |key: &str, number| Step::Usual(key.to_owned(), number);
    for step in [
        Step::Form("no local part"),
        Step::Form("no bitmap"),
        Step::Form("no padding in section 4"),
        usual("numberOfVerticalCoordinateValues", 0),
        usual("dataRepresentationType", 0),
        usual("scanningMode", 64),
        usual("decimalScaleFactor", 0),
        Step::Smaller("Nx".to_owned(), 8),
    ] {
        assert!(steps.contains(&step), "{step:?} is not in {steps:?}");
    }
    assert_eq!(simpler(&Description::default()).count(), 0);
}

#[test]
fn another_packing_gives_way_to_simple_packing() {
    let ieee = of_vector("ieee/decode/32-bits/baseline");
    assert_eq!(shrink(ieee, |_| true), Description::default());
}
