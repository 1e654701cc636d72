//! GRIBEX's KSEC1 array.

use std::collections::BTreeSet;

use grib1_local::{Ecmwf, Table, Value};

use crate::nesting::{holding, inline, packed};
use crate::sections::{ecmwf, local, read, refusal, typed};

const EXPVER: i32 = i32::from_ne_bytes(*b"0001");

fn array(number: i32, rest: &[i32]) -> Vec<i32> {
    [&[number, 1, 11, 1035, EXPVER], rest].concat()
}

#[track_caller]
fn assert_both_ways(value: &Ecmwf, elements: &[i32]) {
    assert_eq!(value.to_ksec1().unwrap(), elements);
    assert_eq!(&Ecmwf::from_ksec1(elements).unwrap(), value);
}

fn words(octets: &[u8]) -> Vec<i32> {
    let word =
        |chunk: &[u8]| i32::from_ne_bytes(std::array::from_fn(|at| *chunk.get(at).unwrap_or(&0)));
    octets.chunks(4).map(word).collect()
}

#[test]
#[cfg(target_endian = "little")]
fn arrays_recorded_from_gribex() {
    let mut covered = BTreeSet::new();
    for line in include_str!("../ksec1.txt").lines().skip(1) {
        let mut columns = line.split(' ');
        let id = columns.next().unwrap();
        let value = ecmwf(&hex::decode(columns.next().unwrap()).unwrap()[8..]);
        let mut recorded: Vec<i32> = columns.map(|element| element.parse().unwrap()).collect();
        // GRIBEX does not say where its array ends, so the zeros at the end were not recorded.
        let written = value
            .to_ksec1()
            .unwrap_or_else(|error| panic!("{id}: {error}"));
        recorded.resize(recorded.len().max(written.len()), 0);
        assert_eq!(written, recorded, "{id}");
        assert_eq!(Ecmwf::from_ksec1(&recorded).as_ref(), Ok(&value), "{id}");
        covered.insert(value.definition.number());
    }
    let claimed = Table::numbers().filter(|&number| Table::definition(number).unwrap().has_ksec1);
    assert_eq!(covered, claimed.collect());
}

#[test]
#[cfg(target_endian = "little")]
fn the_tables_name_the_elements_that_gribex_fills() {
    for line in include_str!("../ksec1.txt").lines().skip(1) {
        let columns: Vec<_> = line.split(' ').collect();
        let message = hex::decode(columns[1]).unwrap();
        let decoded = read(&message[8..]);
        for row in Table::definition(message[48]).unwrap().rows {
            let key = row.field().and_then(|field| decoded.key(field.key()));
            let (Some(element), Some(key)) = (row.ksec1_element, key) else {
                continue;
            };
            let recorded: i32 = columns
                .get(element - 35)
                .map_or(0, |text| text.parse().unwrap());
            let first = match key.value() {
                Value::Int(number) => Some(number),
                Value::Ints(numbers) if key.name() != "freeFormData" => numbers.first().copied(),
                _ => None,
            };
            // A date of three octets gains its century.
            let holds =
                |number: i64| [number as i32, (number + 19_000_000) as i32].contains(&recorded);
            assert!(first.is_none_or(holds), "{}: {}", columns[0], key.name());
        }
    }
    let element = |number, key| {
        Table::definition(number)
            .unwrap()
            .row(key)
            .unwrap()
            .ksec1_element
    };
    assert_eq!(element(10, "ensembleForecastNumbers"), Some(59));
    assert_eq!(element(13, "scaledDirections"), Some(50));
    assert_eq!(element(15, "totalNumber"), Some(43));
    for (number, key) in [
        (13, "localFlag"),
        (13, "system"),
        (29, "tableCode"),
        (36, "class"),
    ] {
        assert_eq!(element(number, key), None, "{key}");
    }
}

#[test]
fn type_60_fills_its_elements_with_zeros() {
    let mut elements = array(9, &[17]);
    elements[2] = 60;
    elements.resize(55 - 36, 0);
    assert_both_ways(
        &ecmwf(&local(9, 92, &[(43, &[60]), (51, &[17])])),
        &elements,
    );
}

#[test]
fn four_unsigned_octets_are_held_bit_for_bit() {
    let value = ecmwf(&local(26, 69, &[(52, &[255; 4])]));
    assert_both_ways(&value, &array(26, &[0, 0, -1, 0, 0]));
}

#[test]
fn a_short_date_gains_its_century_above_100() {
    for (coded, element) in [(0, 0), (100, 100), (101, 19_000_101)] {
        let value = ecmwf(&local(6, 56, &[(54, &[coded])]));
        assert_both_ways(&value, &array(6, &[0, 0, element, 0, 0]));
    }
    assert!(
        refusal(Ecmwf::from_ksec1(&array(6, &[0, 0, 19_000_000, 0, 0])))
            .ends_with("found 19000000")
    );
}

#[test]
fn a_directory_packs_its_definitions_as_octets() {
    let elements = array(
        190,
        &[&[0, 0, 2, 1, 11, 24, 15], &words(&packed()[58..])[..]].concat(),
    );
    assert_both_ways(&ecmwf(&packed()), &elements);

    // What is packed needs no template, and may itself be packed.
    let inner = [local(36, 56, &[]), packed(), local(15, 60, &[(57, &[9])])];
    let section = typed(holding(190, &inner)).encode().unwrap();
    let mut elements = ecmwf(&section).to_ksec1().unwrap();
    assert_eq!(elements[5..14], [0, 0, 3, 36, 15, 190, 43, 15, 19]);
    assert_eq!(elements[14..], words(&section[61..]));
    assert_eq!(Ecmwf::from_ksec1(&elements).unwrap(), ecmwf(&section));
    elements[13] = 18;
    assert_eq!(
        refusal(Ecmwf::from_ksec1(&elements)),
        "definition 190, sub[2].numberOfBytesInLocalDefinition, octets 60-61: \
         is not the nested definition's length"
    );
}

#[test]
fn a_packed_list_adds_no_elements_of_its_own() {
    let clusters = local(29, 960, &[(66, &[40])]);
    let section = typed(holding(190, &[clusters])).encode().unwrap();
    let elements = ecmwf(&section).to_ksec1().unwrap();
    assert_eq!(elements[10..], words(&section[55..]));
}

#[test]
fn inline_definitions_follow_each_other() {
    let parts = [
        array(192, &[0, 0, 2, 7]),
        array(1, &[7, 51, 9]),
        array(24, &[1, 2, 3, 4]),
    ];
    assert_both_ways(&ecmwf(&inline()), &parts.concat());
}

#[test]
fn each_inline_definition_has_the_array_that_it_has_alone() {
    let parts = [
        packed(),
        local(15, 60, &[(57, &[9])]),
        local(13, 104, &[(54, &[1]), (64, &[3, 0, 4]), (104, &[5])]),
        local(191, 140, &[(60, &[1, 6])]),
        local(191, 140, &[(60, &[2, 7, 8])]),
    ];
    let mut expected = array(192, &[0, 0, 5]);
    for part in &parts {
        let alone = ecmwf(part).to_ksec1().unwrap();
        expected.push(alone.len() as i32);
        expected.extend(alone);
    }
    let label = ecmwf(&inline()).label;
    assert_both_ways(&Ecmwf::new(label, holding(192, &parts)), &expected);
}

#[test]
fn values_that_the_array_cannot_hold() {
    let nested = typed(holding(192, &[local(36, 56, &[])])).encode().unwrap();
    let cases = [
        (
            local(36, 56, &[]),
            "definition 36, localDefinitionNumber, octet 41",
        ),
        (nested, "definition 192, localDefinitionNumber, octet 55"),
        (
            local(13, 100, &[(64, &[2])]),
            "definition 13, localFlag, octet 64",
        ),
        (
            local(16, 80, &[(64, &[1])]),
            "definition 16, numberOfForecastsInEnsemble, octets 63-64",
        ),
    ];
    for (section, place) in cases {
        let said = format!("{place}: GRIBEX's KSEC1 array cannot hold this value");
        assert_eq!(refusal(ecmwf(&section).to_ksec1()), said);
    }
}

#[test]
fn arrays_that_cannot_be_read() {
    let cases = [
        (
            vec![],
            "localDefinitionNumber: needs KSEC1(37), found a shorter array",
        ),
        (
            array(1, &[7]),
            "definition 1, numberOfForecastsInEnsemble: needs KSEC1(43), found a shorter array",
        ),
        (
            array(1, &[7, -1]),
            "definition 1, numberOfForecastsInEnsemble, octet 51: needs 0 to 255, found -1",
        ),
        (
            array(77, &[]),
            "localDefinitionNumber: needs a known definition, found 77",
        ),
        (
            array(36, &[0; 9]),
            "localDefinitionNumber: GRIBEX's KSEC1 array cannot hold this value",
        ),
    ];
    for (elements, said) in cases {
        assert_eq!(refusal(Ecmwf::from_ksec1(&elements)), said);
    }
}
