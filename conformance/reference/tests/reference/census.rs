//! The census's table, and the features of a message under its names.

use std::collections::BTreeSet;

use grib1_reference::census::FactorValues::{Between, Lacking, One};
use grib1_reference::factors::{self, FactorValue};
use grib1_reference::{Description, census};

use crate::table;

const TABLE: &str = include_str!("tables/census.txt");

fn rare_features(changes: &[(&str, i64)]) -> Vec<String> {
    let change = |message: Description, &(key, number)| message.with(key, number).unwrap();
    let message = changes.iter().fold(Description::default(), change);
    let features = census::of_message(&message.build().unwrap()).into_iter();
    let rare = features.filter(|feature| !feature.is_common());
    rare.map(|it| format!("{} = {}", it.name, it.value))
        .collect()
}

#[test]
fn two_centres_or_five_files_make_a_value_common() {
    // 2 centres and 3 files; 1 centre and 10 files; 1 centre and 4 files.
    assert!(rare_features(&[("bitsPerValue", 20)]).is_empty());
    assert!(rare_features(&[("timeRangeIndicator", 13)]).is_empty());
    assert_eq!(
        rare_features(&[("timeRangeIndicator", 51)]),
        ["time range = 51"]
    );
    assert_eq!(
        rare_features(&[("scanningMode", 128)]),
        ["grid type 0: scanning mode = 128"]
    );
    assert_eq!(rare_features(&[("minute", 30)]), ["minute = positive"]);
}

#[test]
fn every_feature_of_the_table_is_worked_out_under_its_name() {
    let mut found = vec![census::of_gap(b"")];
    for id in ["d1/decode/baseline", "packing/decode/constant/positive"] {
        found.extend(census::of_message(
            &grib1_local_vectors::find(id).unwrap().message,
        ));
    }
    for grid_type in [0, 1, 3, 4, 5, 10, 14] {
        let message = Description::default().with("dataRepresentationType", grid_type);
        found.extend(census::of_message(&message.unwrap().build().unwrap()));
    }
    let names = census::TABLE
        .lines()
        .skip(2)
        .filter_map(|line| line.split('\t').next());
    for name in names.clone() {
        assert!(found.iter().any(|feature| feature.name == name), "{name}");
    }
    for feature in found {
        assert!(
            names.clone().any(|name| feature.name == name),
            "{feature:?}"
        );
    }
}

#[test]
fn each_message_has_the_features_in_its_row() {
    table::assert_table(TABLE, |message| {
        let features = census::of_message(message);
        let is_local = features
            .iter()
            .any(|it| it.name == census::LOCAL_DEFINITION);
        let local = is_local.then(|| ("a local part".to_owned(), "yes".to_owned()));
        let pairs = features
            .into_iter()
            .map(|it| (it.name.into(), it.value.into()));
        pairs.chain(local).collect()
    });
}

#[test]
fn a_gap_is_nothing_or_zeros_or_other_octets() {
    let form = "more than zeros come before a message";
    for (gap, value, has_form) in [
        (&[][..], "nothing", Lacking),
        (&[0, 0], "zeros", Lacking),
        (&[0, 1], "other octets", One(FactorValue::Holds)),
    ] {
        let feature = census::of_gap(gap);
        assert_eq!(
            (&*feature.value, feature.values_of_factor(form)),
            (value, Some(has_form))
        );
    }
    let total = census::total();
    assert_eq!((total.files, total.centres), (383, 23));
    assert_eq!(census::values_of("before the message").count(), 3);
}

/// The factors are worked out apart from the features, so each checks the other.
#[test]
fn what_a_feature_says_of_a_factor_is_true_of_each_message_that_has_it() {
    let rows = [TABLE, crate::factors::TABLE]
        .into_iter()
        .flat_map(table::rows);
    let messages = Vec::from_iter(rows.map(|row| (row.words, table::message(row.words).unwrap())));
    let all = messages.iter().flat_map(|it| factors::of_message(&it.1));
    let names = BTreeSet::from_iter(all.map(|factor| factor.name));
    let (mut counted, mut faults) = (BTreeSet::new(), Vec::new());
    for (words, message) in &messages {
        let factors = factors::of_message(message);
        for (feature, name) in census::of_message(message)
            .iter()
            .flat_map(|it| names.iter().map(move |name| (it, name)))
        {
            let Some(said) = feature.values_of_factor(name) else {
                continue;
            };
            let found = factors
                .iter()
                .find(|it| it.name == *name)
                .map(|it| &it.value);
            let is_true = match (&said, found) {
                (Lacking, None) => true,
                (One(value), Some(found)) => value == found || words.ends_with("missing-field"),
                (&Between(least, most), Some(FactorValue::Number(it))) => {
                    (least..=most).contains(it)
                }
                // A reduced grid has one side, and the census counts a missing field as simple packing.
                (Between(..), None) => name == "the grid's shorter side",
                _ => false,
            };
            counted.insert(name);
            faults
                .extend((!is_true).then(|| format!("{words}: {name} is {found:?}, not {said:?}")));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
    let expected = include_str!("tables/counted_factors.txt").lines();
    assert_eq!(
        BTreeSet::from_iter(counted.iter().map(|it| &***it)),
        expected.collect()
    );
}

#[test]
fn a_class_of_numbers_has_its_ends() {
    for (name, value, factor, least, most) in [
        (
            "decimal scale",
            "negative",
            "decimalScaleFactor",
            f64::MIN,
            -1.0,
        ),
        (
            "decimal scale",
            "positive",
            "decimalScaleFactor",
            1.0,
            f64::MAX,
        ),
        ("P1", "under 128", "P1", 0.0, 127.0),
        ("P1", "128 or more", "P1", 128.0, 255.0),
        (
            "section 1 length",
            "over 40",
            "section1Length",
            41.0,
            f64::MAX,
        ),
        (
            "grid type 0: first longitude",
            "positive",
            "longitudeOfFirstGridPoint",
            1.0,
            180e3,
        ),
        (
            "grid type 0: first longitude",
            "over 180",
            "longitudeOfFirstGridPoint",
            180_001.0,
            f64::MAX,
        ),
        (
            "reference value",
            "negative",
            "referenceValue",
            f64::MIN,
            -f64::MIN_POSITIVE,
        ),
        (
            "reference value",
            "positive",
            "referenceValue",
            f64::MIN_POSITIVE,
            f64::MAX,
        ),
        (
            "one row, column or point",
            "yes",
            "the grid's shorter side",
            1.0,
            1.0,
        ),
    ] {
        let feature = census::values_of(name)
            .find(|it| it.value == value)
            .unwrap();
        assert_eq!(
            feature.values_of_factor(factor),
            Some(Between(least, most)),
            "{name}"
        );
    }
}

#[test]
fn the_census_says_nothing_of_a_message_of_over_4_mib() {
    let is_beyond = |length| {
        let features = census::of_message(&crate::changes::of_length(length).build().unwrap());
        features[0].name == "over 4 MiB"
    };
    assert_eq!([4 << 20, (4 << 20) + 1].map(is_beyond), [false, true]);
}
