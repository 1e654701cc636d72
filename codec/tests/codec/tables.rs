//! The reference tables.

use std::collections::BTreeSet;

use grib1_local::{Content, ListCount, Table};
use grib1_local_vectors as golden;

/// Each row from `skip` on, as its first octet, what it holds and its condition.
fn outline(table: &Table, skip: usize) -> Vec<String> {
    let rows = table.rows[skip..].iter().map(|row| {
        let content = match row.content {
            Content::Value(field) => field.key().into(),
            Content::List {
                field,
                count: ListCount::Key(count),
            } => format!("{}[{count}]", field.key()),
            Content::List {
                field,
                count: ListCount::Fixed(count),
            } => format!("{}[{count}]", field.key()),
            Content::Derived(field) => format!("derived {}", field.key()),
            Content::Alias(field) => format!("alias {}", field.key()),
            Content::Nested(field) => format!("nested after {}", field.key()),
            other => format!("{other:?}"),
        };
        let condition = row
            .condition
            .map(|(text, holds)| format!(" {} {text}", if holds { "if" } else { "unless" }));
        let first = row
            .first_octet
            .map_or("?".into(), |first| first.to_string());
        format!("{first} {content}{}", condition.unwrap_or_default())
    });
    rows.collect()
}

/// The rows after the label.
fn rows(number: u8) -> Vec<String> {
    outline(&Table::definition(number).unwrap(), 5)
}

#[test]
fn a_table_has_a_title_and_descriptions() {
    let table = Table::definition(10).unwrap();
    assert_eq!(table.title, "EPS tubes");
    assert_eq!(table.rows[0].description, "Number of the local definition.");
    assert_eq!(Table::header().rows[0].description, "Length of section 1.");
    assert_eq!(
        table.row("ensembleForecastNumbers").unwrap().first_octet,
        Some(80)
    );
    let row = table.row("reference").unwrap();
    assert_eq!(
        (row.first_octet, row.description),
        (Some(71), "Step that the tubes were formed at.")
    );
    assert_eq!(
        (table.row("clusterNumber"), Table::definition(34)),
        (None, None)
    );
}

#[test]
fn the_header_has_both_kinds_of_level() {
    let rows = outline(&Table::header(), 0);
    assert_eq!(rows[0], "1 section1Length");
    assert_eq!(
        rows[8..12],
        [
            "11 topLevel if the level is a layer",
            "12 bottomLevel if the level is a layer",
            "11 level unless the level is a layer",
            "13 yearOfCentury"
        ]
    );
    assert_eq!(
        rows[24..],
        [
            "27 decimalScaleFactor",
            "29 derived dataDate",
            "29 derived dataTime"
        ]
    );
}

#[test]
fn lists_name_their_counts() {
    assert_eq!(
        rows(29)[12..],
        [
            "70 Spare(10)",
            "80 baseDateEPS[numberOfForecastsInCluster]",
            "84 baseTimeEPS[numberOfForecastsInCluster]",
            "86 number[numberOfForecastsInCluster]",
            "? parameterCode[numberOfParametersUsedForClustering]",
            "? tableCode[numberOfParametersUsedForClustering]",
            "? pressureLevel[numberOfPressureLevelsUsedForClustering]",
            "? stepForClustering[numberOfStepsUsedForClustering]",
            "? PadTo { last: 960, fill: 0 }",
        ]
    );
    assert_eq!(
        rows(8),
        ["50 intervalBetweenTimes", "51 unsignedIntegers[12]"]
    );
}

#[test]
fn other_kinds_of_row() {
    assert_eq!(rows(10)[5], "55 alias domain");
    assert_eq!(rows(9)[1], "52 numberOfIterations if type is not 60");
    assert_eq!(
        rows(17).last().unwrap(),
        "? PadToBlock { after: 56, size: 40 }"
    );
    assert_eq!(
        rows(190)[2],
        "53 nested after numberOfBytesInLocalDefinition"
    );
    assert_eq!(rows(192)[2], "53 nested after subLocalDefinitionLength");
}

#[test]
fn no_two_keys_share_a_name() {
    for number in Table::numbers() {
        let rows = [
            Table::header().rows,
            Table::definition(number).unwrap().rows,
        ]
        .concat();
        let mut names = BTreeSet::new();
        // The other branch of an `either` may repeat its key.
        let rows = rows
            .iter()
            .filter(|row| !matches!(row.condition, Some(("stream is 1090", false))));
        for field in rows.filter_map(|row| row.field()) {
            for &name in [field.key()].iter().chain(field.aliases()) {
                assert!(names.insert(name), "definition {number} has {name} twice");
            }
        }
    }
}

#[test]
fn with_the_vectors_they_agree_on_every_key_and_its_octets() {
    assert!(Table::numbers().eq(golden::definitions()));
    for number in Table::numbers() {
        let rows = [
            Table::header().rows,
            Table::definition(number).unwrap().rows,
        ]
        .concat();
        let mut unseen: BTreeSet<_> = (rows.iter())
            .filter(|row| !matches!(row.content, Content::Alias(_) | Content::Derived(_)))
            .filter(|row| row.first_octet.is_none_or(|first| first > 40))
            .filter_map(|row| row.field().map(|field| field.key()))
            .collect();
        let vectors = golden::definition(number).unwrap().iter();
        let valid = vectors.filter(|vector| vector.verdict == golden::Verdict::Valid);
        for field in valid.flat_map(|vector| vector.layout.iter()) {
            if unseen.remove(field.key.as_str()) {
                let row = rows
                    .iter()
                    .find(|row| row.field().is_some_and(|own| own.key() == field.key))
                    .unwrap();
                assert!(
                    row.first_octet
                        .is_none_or(|first| first == field.octets.first),
                    "{row:?}"
                );
            }
        }
        assert_eq!(unseen, BTreeSet::new(), "definition {number}");
    }
}
