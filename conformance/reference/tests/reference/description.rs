//! The description, its builder and its changes. The vectors come from the independent generator.

use std::fmt::Debug;

use grib1_local::message::Message;
use grib1_local_vectors::{self as vectors, Op, Verdict};
use grib1_reference::description::{GridSection, LengthForm, MISSING, Packed, Padding};
use grib1_reference::shrink::simpler;
use grib1_reference::{Description, ErrorKind, Field, Value, ibm};
use proptest::prelude::*;

use crate::build::assert_error;

const TYPES: [u8; 8] = [0, 1, 3, 4, 5, 10, 14, 50];

pub fn of_vector(id: &str) -> Description {
    Description::read(&vectors::find(id).unwrap().input()).unwrap()
}

fn on(type_number: u8) -> Description {
    let mut description = Description::default();
    if type_number == 50 {
        description.data.packing = Packed::SpectralSimple { mean: 0.5 };
    }
    let grid = GridSection::small(type_number).unwrap();
    description.with_grid(grid).unwrap()
}

fn key(description: &Description, name: &str) -> Option<Value> {
    let octets = description.build().unwrap();
    let field = Field::read(&Message::parse(&octets).unwrap()).unwrap();
    field.key(name).unwrap()
}

#[track_caller]
fn assert_whole(description: &Description, what: &dyn Debug) {
    let sections = description.sections().unwrap();
    let counts = Field::from_sections(sections.borrowed()).and_then(|field| field.counts());
    assert!(counts.is_ok(), "{what:?}: {counts:?}");
}

/// A small message of any type, after those of many changes that it can take.
fn changed_descriptions() -> impl Strategy<Value = Description> {
    let number = prop_oneof![-3..12_i64, 0..256_i64, -400_000..400_000_i64, Just(65_535)];
    let changes = prop::collection::vec((any::<prop::sample::Index>(), number), 0..40);
    let rows = prop::option::of(prop::collection::vec(1..30_u16, 1..5));
    let types = prop::sample::select(&TYPES[..]);
    (types, rows, any::<bool>(), changes).prop_map(|(type_number, rows, is_ieee, changes)| {
        let mut it = on(type_number);
        if let Some(Ok(grid)) = rows.map(|rows| it.grid.clone().unwrap().with_rows(rows)) {
            it = it.with_grid(grid).unwrap();
        }
        if is_ieee && type_number != 50 {
            let mut data = it.data.clone();
            (data.packing, data.width, data.numbers) = (Packed::Ieee, 32, Vec::new());
            it = it.with_data(data).unwrap();
        }
        for (which, number) in changes {
            let keys = it.keys();
            let name = &which.get(&keys).0;
            let is_size = ["Ni", "Nj", "Nx", "Ny", "N", "J", "K", "M"].contains(&name.as_str());
            let is_scale = name.ends_with("ScaleFactor") || name == "section1Length";
            let number = if is_size || is_scale {
                number % 70
            } else {
                number
            };
            if let Ok(new) = it.clone().with(name, number) {
                let moves_to_a_row = name.starts_with("latitudeOf");
                assert!(moves_to_a_row || new.get(name) == Some(number), "{name}");
                it = new;
            }
        }
        it
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn reading_what_was_built_gives_the_description(
        mut description in changed_descriptions(),
        padding in prop::option::of(2..40_usize),
        gap in prop::collection::vec(0..8_u8, 0..3),
        reference in any::<[u8; 4]>(),
    ) {
        description.data.padding = padding.map_or(Padding::Even, Padding::Octets);
        description.data.reference = ibm::decode(reference);
        description.gap = gap;
        prop_assert_eq!(Description::read(&description.build()?)?, description);
    }

    #[test]
    fn changes_leave_a_value_and_a_place_for_every_point(description in changed_descriptions()) {
        let octets = description.build()?;
        let field = Field::read(&Message::parse(&octets)?)?;
        let counts = field.counts()?;
        for room in counts.bitmap.iter().chain(&counts.data) {
            prop_assert_eq!(room.needed, room.found);
        }
        prop_assert_eq!(Some(field.values()?.len() as u64), description.points());
        field.key("points")?;
        field.time.validity()?;
        let grid = description.grid.unwrap();
        if grid.is_on_parallels() && grid.di != MISSING && grid.ni > 1 {
            let span = field.grid.unwrap().shape.area().unwrap().longitude_span();
            prop_assert!((span - grid.di * (grid.ni - 1)).abs() <= grid.ni);
        }
    }

    #[test]
    fn whatever_is_described_is_built_again(
        description in changed_descriptions(),
        damage in prop::collection::vec((0..120_usize, any::<u8>()), 1..4),
    ) {
        let mut octets = description.build()?;
        for (index, octet) in damage {
            let length = octets.len();
            octets[index % length] = octet;
        }
        if let Ok(read) = Description::read(&octets) {
            prop_assert_eq!(read.build()?, Message::parse(&octets)?.octets());
        }
    }

    #[test]
    fn a_real_is_coded_as_the_greatest_that_is_not_above_it(value in -1e30..1e30_f64, tiny in 0..330) {
        let value = value * 0.5_f64.powi(tiny);
        let word = u32::from_be_bytes(ibm::encode(value).unwrap());
        let unit = ibm::decode((word & 0x7f00_0000 | 1).to_be_bytes());
        let coded = ibm::decode(word.to_be_bytes());
        prop_assert!(coded <= value && value < coded + unit);
    }
}

#[test]
fn reals_are_coded_as_in_the_manuals() {
    assert_eq!(ibm::encode(-118.625), Some([0xc2, 0x76, 0xa0, 0]));
    assert_eq!(ibm::encode(1.0), Some([0x41, 0x10, 0, 0]));
    assert_eq!(ibm::encode(-15.999_999_99), Some([0xc2, 0x10, 0, 0]));
    assert_eq!(ibm::encode(-0.0), Some([0; 4]));
    assert_eq!([1e76, f64::NAN].map(ibm::encode), [None; 2]);
}

#[test]
fn vectors_that_are_not_invalid_are_built_again() {
    let (mut rebuilt, mut with_quirks, mut refused) = (0, 0, Vec::new());
    // The groups of local definitions have thousands of messages that differ only in opaque octets.
    let every = |group: vectors::Group| if group.has_definitions() { 20 } else { 1 };
    for vector in vectors::groups().flat_map(|it| vectors::in_group(it).step_by(every(it))) {
        // Unoptimised, the largest messages take seconds each.
        let is_skipped = vector.op != Op::Decode || vector.input_length() > 1 << 20;
        if is_skipped || vector.verdict == Verdict::Invalid {
            continue;
        }
        let octets = vector.input();
        let Ok(description) = Description::read(&octets) else {
            refused.push(&vector.id);
            continue;
        };
        let message = Message::parse(&octets).unwrap().octets();
        assert!(description.build().unwrap() == message, "{}", vector.id);
        if rebuilt % 40 == 0 && octets.len() < 2000 {
            simpler(&description).for_each(|(step, it)| assert_whole(&it, &(&vector.id, step)));
        }
        rebuilt += 1;
        with_quirks += usize::from(!description.quirks.is_empty());
    }
    assert!(refused.is_empty(), "{refused:?}");
    // A quirk restores octets that the builder got wrong, so many quirks would hide a fault in it.
    assert!(
        rebuilt > 1500 && with_quirks < rebuilt / 10,
        "{with_quirks}"
    );
}

#[test]
fn six_spherical_harmonics_become_six_points() {
    let t1 = on(50).with("J", 1).unwrap();
    assert!(simpler(&t1).any(|(_, it)| it.grid == on(0).grid));
    simpler(&t1).for_each(|(step, it)| assert_whole(&it, &step));
}

#[test]
fn a_large_message_keeps_the_form_of_its_length() {
    let mut description = Description::default();
    // Two octets short of a whole unit before 7777, where the two scaled forms differ.
    description.data.padding = Padding::Octets(8_400_000 - 2 - 85);
    for (form, coded, excess) in [
        (LengthForm::Usual, 8_400_002, None),
        (LengthForm::Scaled, 0x80_0000 + 70_000, Some(2)),
        (LengthForm::ScaledAsGribex, 0x80_0000 + 70_001, Some(122)),
    ] {
        description.length_form = form;
        let octets = description.build().unwrap();
        assert_eq!(octets[4..7], u32::to_be_bytes(coded)[1..]);
        assert_eq!(
            Message::parse(&octets).unwrap().walk().scaled_excess,
            excess
        );
        assert!(Description::read(&octets).unwrap() == description);
    }
}

#[test]
fn a_quirk_outlasts_other_changes_but_not_one_of_its_key() {
    let mut octets = (on(0).with("longitudeOfFirstGridPoint", 0).unwrap().build()).unwrap();
    octets[8 + 28 + 13] = 0x80;
    let negative_zero = Description::read(&octets).unwrap();
    let longer = negative_zero.clone().with("NV", 2).unwrap();
    assert_eq!(longer.build().unwrap()[8 + 28 + 13], 0x80);
    let moved = negative_zero.with("longitudeOfFirstGridPoint", 5).unwrap();
    assert_eq!(
        key(&moved, "longitudeOfFirstGridPoint"),
        Some(Value::Int(5))
    );
}

#[test]
fn what_depends_on_a_key_follows_it() {
    let reduced = GridSection::small(4)
        .unwrap()
        .with_rows(vec![4, 6, 8, 9, 9, 8, 6, 4]);
    let reduced = on(4).with_grid(reduced.unwrap()).unwrap();
    #[rustfmt::skip]
    let table = [
        (on(0), "Nj", 4, "latitudeOfLastGridPoint", 44_000),
        (on(0), "scanningMode", 192, "longitudeOfFirstGridPoint", 12_000),
        (on(0), "scanningMode", 64, "latitudeOfFirstGridPoint", 48_000),
        (on(0), "longitudeOfFirstGridPoint", 359_000, "longitudeOfLastGridPoint", 1000),
        (on(0), "latitudeOfLastGridPoint", -3000, "latitudeOfFirstGridPoint", -1000),
        (on(0), "longitudeOfLastGridPoint", 0, "longitudeOfFirstGridPoint", -2000),
        (on(0), "iDirectionIncrement", 65_535, "resolutionAndComponentFlags", 0),
        (on(0), "jDirectionIncrement", 500, "latitudeOfLastGridPoint", 49_500),
        (on(0), "dataRepresentationType", 5, "scanningMode", 0),
        (on(4), "N", 2, "latitudeOfFirstGridPoint", 59_444),
        (reduced.clone(), "N", 2, "numberOfPoints", 20),
        (reduced, "N", 2, "longitudeOfLastGridPoint", 310_000),
        (on(1), "Ni", 5, "longitudeOfLastGridPoint", 10_416),
        (on(3), "projectionCentreFlag", 128, "Latin2", -60_000),
        (on(5), "LoV", -100_000, "longitudeOfFirstGridPoint", -110_000),
        (on(50), "J", 3, "numberOfPoints", 20),
    ];
    for (description, name, number, follower, expected) in table {
        let changed = description.with(name, number).unwrap();
        assert_eq!(
            key(&changed, follower),
            Some(Value::Int(expected)),
            "{name}"
        );
    }
    for type_number in [1, 4] {
        let there_and_back = on(type_number).with("Nj", 3).unwrap().with("Nj", 2);
        assert_eq!(there_and_back.unwrap(), on(type_number));
    }

    let tube = of_vector("d10/decode/baseline").with("numberOfForecastsInTube", 7);
    let section1 = tube.unwrap().section1().unwrap();
    let list = grib1_local::decode(&section1)
        .unwrap()
        .get("ensembleForecastNumbers");
    assert_eq!(list.unwrap().as_ints().unwrap().len(), 7);
}

#[test]
fn a_change_that_cannot_be_made_says_why() {
    let mut opaque = on(0);
    let (flags, octets) = (0x10, vec![0; 9]);
    (opaque.data.packing, opaque.data.numbers) = (Packed::Opaque { flags, octets }, Vec::new());
    for (description, name, number, text) in [
        (on(0), "Nj", 80, "80 rows do not fit between the poles"),
        (on(0), "Ni", 361, "361 columns 1000 millidegrees apart"),
        (on(0), "Ni", 70_000, "Ni needs 0 to 65535, found 70000"),
        (on(0), "day", 32, "not in the calendar"),
        (on(0), "LoV", 0, "has no key LoV"),
        (on(0), "bitsPerValue", 65, "cannot have 65 bits"),
        (on(3), "Latin2", -60_000, "hemisphere"),
        (opaque, "Ni", 4, "this packing cannot be changed"),
    ] {
        assert_error(description.with(name, number), ErrorKind::Impossible, text);
    }
    let mut too_wide = on(0);
    too_wide.data.numbers[1] = 256;
    assert_error(
        too_wide.build(),
        ErrorKind::Impossible,
        "256 needs more than 8 bits",
    );
}
