//! The census's table, and the features of a message under its names.

use grib1_reference::{Description, census};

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
