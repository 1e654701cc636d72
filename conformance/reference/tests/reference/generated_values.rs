//! The generator's values agree with their meanings, and reach all that they may be.

use std::collections::{BTreeMap, BTreeSet};

use grib1_local::message::Message;
use grib1_local::{Value, decode};
use grib1_reference::description::MISSING;
use grib1_reference::generate::group::*;
use grib1_reference::generate::{Allowed, Case, Only};
use grib1_reference::{Description, Field, Moment};

use crate::generate::{cases, with};

fn numbers(case: &Case, key: &str) -> Vec<i64> {
    match case.local_keys.iter().find(|it| it.0 == key) {
        Some((_, Value::Ints(list))) => list.clone(),
        found => Vec::from_iter(found.and_then(|it| it.1.as_int())),
    }
}

#[test]
fn the_codec_and_the_reader_agree_with_each_case() {
    for case in cases(ALL, 300) {
        let message = Message::parse(&case.message).unwrap();
        let (decoded, field) = (
            decode(message.section1()).unwrap(),
            Field::read(&message).unwrap(),
        );
        for (key, value) in &case.local_keys {
            assert_eq!(decoded.get(key).as_ref(), Some(value), "{key}: {case:?}");
        }
        let local = decoded
            .keys()
            .into_iter()
            .filter(|key| key.octets().is_some_and(|it| it.first > 40));
        for key in local.filter(|key| !key.is_named("efiVersion")) {
            assert!(
                case.local_keys.iter().any(|it| key.is_named(it.0)),
                "{}",
                key.name()
            );
        }
        assert_eq!(Description::read(&case.message).unwrap(), case.description);
        let step_type = grib1_reference::Value::Text(case.step_type);
        assert_eq!(field.key("stepType").unwrap(), Some(step_type));
        assert_eq!(field.time.validity().unwrap(), Some(case.period[1]));
        let places = field.places().unwrap();
        assert!(places.len() == case.places.len() && places.len() <= 600);
        assert!(
            places
                .iter()
                .zip(&case.places)
                .all(|it| it.0.arc_to(*it.1) < 2e-5),
            "{case:?}"
        );

        let (header, grid) = (
            &case.description.header,
            case.description.grid.as_ref().unwrap(),
        );
        assert!(header.p1 == 0 || header.time_range != 1);
        assert!(header.p2 == 0 || header.time_range > 1);
        assert!(case.period[1].year < 10_000);
        assert!(header.time_unit != 254 || field.time.step().unwrap() % 60 == 0);
        assert!(
            header.decimal_scale_factor == 0
                || (1..32).contains(&case.description.data.width)
                || !case.changes.iter().any(|it| it.name == "isIeee")
                    && case.description.data.width == 32
        );
        assert!(
            [grid.first, grid.last]
                .iter()
                .all(|it| (-180_000..=360_000).contains(&it.longitude))
        );
    }
}

#[test]
fn the_local_values_make_sense_together() {
    for case in cases(LOCAL, 300) {
        let number = |key| numbers(&case, key).first().copied();
        let implemented = number("implementationDateOfModelCycle");
        for date in [number("baseDateEPS"), implemented.map(|it| it / 100)]
            .into_iter()
            .flatten()
        {
            assert!(
                Moment::at_midnight(date).is_some() && (2000..2025).contains(&(date / 10_000)),
                "{date}"
            );
        }
        assert!(implemented.is_none_or(|it| it % 100 == 12));
        let times = numbers(&case, "baseTimeEPS");
        assert!(
            times
                .iter()
                .all(|it| (0..2400).contains(it) && it % 100 < 60),
            "{times:?}"
        );
        assert!(
            times.windows(3).all(|it| it[0] != it[1] && it[0] == it[2]),
            "{times:?}"
        );
        for key in [
            "ensembleForecastNumbers",
            "number",
            "pressureLevel",
            "stepForClustering",
        ] {
            let list = numbers(&case, key);
            assert_eq!(BTreeSet::from_iter(&list).len(), list.len(), "{key}");
        }
        if let Some(total) = number("totalNumberOfTubes") {
            let tube = number("numberOfOperationalForecastTube").unwrap();
            assert!(tube <= total || tube == 254);
            assert_eq!(
                number("distanceFromTubeToEnsembleMean").is_some(),
                number("tubeNumber") > Some(0)
            );
        }
    }
}

#[test]
fn a_chosen_number_is_the_one_that_is_coded() {
    let local = |definition, choices: &[(&str, i64)], key| {
        numbers(
            &with(
                LOCAL,
                &[&[("localDefinitionNumber", definition)], choices].concat(),
            ),
            key,
        )
    };
    assert_eq!(local(9, &[], "NINT_LOG10_RITZ"), [-6]);
    for key in ["NINT_LOG10_RITZ", "NINT_RITZ_EXP"] {
        assert_eq!(local(9, &[(key, -28)], key), [-28]);
    }
    assert_eq!(
        local(
            9,
            &[("multiplicationFactorForLatLong", 100)],
            "northWestLongitudeOfLPOArea"
        ),
        [-2750]
    );
    assert_eq!(
        local(
            10,
            &[("numberOfControlForecastTube", 6)],
            "numberOfControlForecastTube"
        ),
        [6]
    );
    assert_eq!(
        local(
            10,
            &[("areaNorth", -5), ("areaSouth", -7)],
            "southLatitudeOfDomainOfTubing"
        ),
        [-7]
    );
    assert_eq!(
        local(10, &[("areaEast", -5)], "eastLongitudeOfDomainOfTubing"),
        [-5]
    );
    assert_eq!(
        local(10, &[("areaWest", -5)], "westLongitudeOfDomainOfTubing"),
        [-5]
    );
    assert_eq!(
        local(10, &[], "ensembleForecastNumbers"),
        [17, 238, 203, 168, 133]
    );
    assert_eq!(
        local(10, &[("areaNorth", -5)], "northLatitudeOfDomainOfTubing"),
        [-5]
    );
    for date in [2024_1228, 2003_0101] {
        assert_eq!(
            local(29, &[("baseDateEPS", date)], "baseDateEPS"),
            [date; 5]
        );
    }
    assert_eq!(
        local(29, &[("baseHourEPS", 18)], "baseTimeEPS")[..2],
        [1800, 630]
    );

    // Members take 7 octets each and the other lists' elements 2, of the 881 that they share.
    let counts = [
        "numberOfForecastsInCluster",
        "numberOfParametersUsedForClustering",
        "numberOfPressureLevelsUsedForClustering",
        "numberOfStepsUsedForClustering",
    ];
    for (asked, given) in [
        ([255; 4], [125, 3, 0, 0]),
        ([5, 100, 200, 255], [5, 100, 200, 123]),
    ] {
        let choices = Vec::from_iter(counts.into_iter().zip(asked));
        assert_eq!(counts.map(|key| local(29, &choices, key)[0]), given);
    }
}

#[test]
fn a_chosen_grid_is_the_one_that_is_coded() {
    let grid = |groups, choices: &[(&str, i64)]| with(groups, choices).description.grid.unwrap();
    let it = grid(
        LATLON,
        &[
            ("Ni", 41),
            ("incrementIsRounded", 1),
            ("northernLatitude", -87_000),
        ],
    );
    assert_eq!(
        (it.di, it.last.longitude, it.last.latitude),
        (1000, 50_018, -89_000)
    );
    let it = grid(
        LATLON,
        &[
            ("Ni", 8),
            ("iDirectionIncrement", 45_000),
            ("incrementIsRounded", 1),
        ],
    );
    assert_eq!(it.di, 44_999);
    let it = grid(
        LATLON,
        &[
            ("incrementsAreMissing", 1),
            ("numberOfVerticalCoordinateValues", 2),
        ],
    );
    assert_eq!(
        (it.flags, it.di, it.dj, it.vertical),
        (0, MISSING, MISSING, vec![0.0, 250.0])
    );
    for (asked, given) in [
        (-180_000, -180_000),
        (-180_001, 10_000),
        (359_999, 359_999),
        (360_000, 10_000),
    ] {
        assert_eq!(
            grid(LATLON, &[("westernLongitude", asked)]).first.longitude,
            given
        );
    }
    for groups in [LATLON, LOOKUP, FIDELITY] {
        assert_eq!(grid(groups | GAUSSIAN, &[]).type_number, 0);
    }
    for (west, east) in [(358_000, 360_000), (359_000, 1000)] {
        assert_eq!(
            grid(LATLON, &[("westernLongitude", west)]).last.longitude,
            east
        );
    }
    for (groups, west) in [
        (LOCAL, 20_000),
        (HEADER, 10_000),
        (LOCAL | BITMAP, 10_000),
        (GAUSSIAN, 20_000),
    ] {
        assert_eq!(
            grid(groups, &[("westernLongitude", 20_000)])
                .first
                .longitude,
            west
        );
    }
    assert_eq!(grid(GAUSSIAN, &[("Nj", 7), ("N", 1)]).n, 4);
    let it = grid(GAUSSIAN, &[("northernRow", 7)]);
    assert_eq!(it.first.latitude, 73_799);
    let it = grid(
        REDUCED,
        &[("N", 3), ("Ni", 9), ("isThinned", 1), ("scanningMode", 128)],
    );
    assert_eq!(
        (it.nj, it.last.latitude, it.last.longitude, it.scanning),
        (6, -68_823, 330_000, 0)
    );
    let thinned = [("dataRepresentationType", 0), ("isThinned", 1), ("Nj", 3)];
    for (span, east) in [(180_000, 190_000), (180_001, 70_000)] {
        let it = grid(REDUCED, &[&thinned[..], &[("rowSpan", span)]].concat());
        assert_eq!((it.nj, it.last.longitude), (3, east));
    }
    assert_eq!(grid(ROTATED, &[]).southern_pole.latitude, -40_000);
    assert_eq!(
        grid(ROTATED, &[("latitudeOfSouthernPole", -5)])
            .southern_pole
            .latitude,
        -5
    );
    assert_eq!(
        grid(MERCATOR, &[("hemisphere", -1)]).first.latitude,
        -45_000
    );

    assert_eq!(grid(LAMBERT, &[]).first.longitude, 10_000);
    for (groups, east, first) in [
        (LAMBERT, -120_000, -100_000),
        (POLAR, 180_000, 200_000),
        (POLAR, 180_001, 10_000),
    ] {
        assert_eq!(
            grid(groups, &[("firstLongitudeFromLoV", east)])
                .first
                .longitude,
            first
        );
    }
    for (east, first) in [(-10_000, -180_000), (-10_001, 179_999)] {
        assert_eq!(
            grid(POLAR, &[("LoV", -170_000), ("firstLongitudeFromLoV", east)])
                .first
                .longitude,
            first
        );
    }
    for (asked, given) in [(34_999, 30_000), (35_000, 35_000)] {
        assert_eq!(grid(LAMBERT, &[("Latin2", asked)]).latin2, given);
    }
    for (ni, asked, given) in [
        (3, 10_000, 10_000),
        (3, 9999, 100_000),
        (3, 450_000, 450_000),
        (10, 450_000, 100_000),
    ] {
        assert_eq!(grid(OBLATE, &[("Ni", ni), ("DxInMetres", asked)]).di, given);
    }
}

#[test]
fn chosen_data_are_the_ones_that_are_coded() {
    let case = with(
        PACKING,
        &[("referenceValue", -3), ("referenceValuePowerOf16", -2)],
    );
    assert_eq!(case.values[0], Some(-3.0 / 256.0));
    assert_eq!(
        with(IEEE, &[("bitsPerValue", 64)]).values[0],
        Some(100.0 / 3.0)
    );
    for (groups, choice) in [
        (LOCAL, "decimalScaleFactor"),
        (HEADER, "decimalScaleFactor"),
        (BITMAP, "packedValue"),
        (IEEE, "packedValue"),
    ] {
        assert!(!with(groups, &[(choice, 1)]).changes.is_empty(), "{choice}");
    }
    assert_eq!(with(LOCAL, &[("level", 7)]).description.header.level, 7);
    assert_eq!(
        with(TIME, &[("unitOfTimeRange", 4), ("P1", 255)]).period[1].year,
        2275
    );
    let in_seconds = with(TIME, &[("unitOfTimeRange", 254), ("P1", 130)]);
    assert_eq!(in_seconds.description.header.p1, 120);
    let text = format!(
        "{:?}",
        Only::<PACKING>(with(PACKING, &[("packedValue", 1)]))
    );
    assert!(
        text.contains("[packedValue = 1, packedValue[1] = 1, ") && text.contains("\"47524942"),
        "{text}"
    );
}

#[test]
fn only_the_choices_of_the_local_part_are_called_so() {
    let mut is_local = BTreeMap::new();
    Case::choosing(LOCAL, |choice| {
        is_local
            .insert(choice.name, choice.is_local_value())
            .and(None)
    });
    assert_eq!((is_local["class"], is_local["level"]), (true, false));
}

#[test]
fn random_bits_favour_the_ends_and_zero_but_reach_every_number() {
    let counts = |allowed: Allowed<'_>| {
        let mut counts = BTreeMap::<i64, usize>::new();
        (0..128 * 205).for_each(|bits| *counts.entry(allowed.pick(bits)).or_default() += 1);
        counts
    };
    // Of 8 ways, 5 spread over the 41 numbers, and one each gives the least, the most, or -2 to 2.
    let usual = 128 * 205 * 5 / 8 / 41;
    let expected = (-20..=20).map(|number: i64| match number.abs() {
        20 => (number, usual + 16 * 205),
        0..=2 => (number, usual + 16 * 41),
        _ => (number, usual),
    });
    assert_eq!(counts(Allowed::Between(-20..=20)), expected.collect());
    let mostly = counts(Allowed::MostlyUpTo(10..=50, 14));
    assert!(mostly.keys().copied().eq(10..=50));
    let above: usize = mostly.range(15..).map(|it| it.1).sum();
    assert!(
        (128 * 205 / 32..=128 * 205 / 16).contains(&above),
        "{above}"
    );
}

#[test]
fn one_byte_after_a_slots_name_reaches_most_of_its_numbers() {
    // Byte 128 names the definition, and so do 205 and every seventh byte after it.
    let definition = |input: &[u8]| {
        Case::from_bytes(input, LOCAL | TIME)
            .description
            .local
            .get(12)
            .copied()
    };
    for name in [128, 205, 254] {
        assert_eq!(
            BTreeSet::from_iter((0..32).map(|byte| definition(&[255, 0, name, byte]))).len(),
            5
        );
    }
    // The slot of the level.
    let level = |byte| {
        Case::from_bytes(&[138, byte], HEADER)
            .description
            .header
            .level
    };
    assert!(BTreeSet::from_iter((0..128).map(level)).len() > 70);
}

#[cfg(feature = "arbitrary")]
#[test]
fn a_fuzzer_is_told_how_many_bytes_a_case_takes() {
    use arbitrary::{Arbitrary, Unstructured};

    let mut input = Unstructured::new(&[0; 5000]);
    Case::arbitrary(&mut input).unwrap();
    assert_eq!(Case::size_hint(0), (0, Some(5000 - input.len())));
}
