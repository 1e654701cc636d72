//! Any typed value, also one that is out of range or overfull. It is refused, or comes back equal
//! from octets, keys and KSEC1, with its definition's length and clean padding.

mod meaning;
mod tamper;

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::LazyLock;

use arbitrary::{Arbitrary, Unstructured};
use grib1_fuzz::{assert_inside, assert_printable};
use grib1_local::{Decoded, Ecmwf, ErrorKind, Section1, Table, Text, Value, decode, encode_keys};

/// The first bytes of an input say how to tamper with the value that the rest gives.
const TAMPERING: usize = 64;

/// From ECMWF's pages: the definitions that are padded to a fixed length.
const FIXED_LENGTHS: [(u8, usize); 10] = [
    (2, 328),
    (9, 92),
    (10, 334),
    (14, 1080),
    (18, 120),
    (19, 80),
    (29, 960),
    (31, 240),
    (32, 328),
    (37, 1080),
];

static TABLES: LazyLock<BTreeMap<u8, [Table; 2]>> = LazyLock::new(|| {
    let tables = |number| Some((number, [Table::header(), Table::definition(number)?]));
    Table::numbers().filter_map(tables).collect()
});

type Keys = Vec<(Cow<'static, str>, Value)>;

/// Runs the oracle on one input.
pub fn check(input: &[u8]) {
    let (tampering, rest) = input.split_at(input.len().min(TAMPERING));
    let Ok(section) = Section1::arbitrary(&mut Unstructured::new(rest)) else {
        return;
    };
    let octets = match section.encode() {
        Ok(octets) => octets,
        Err(error) => return assert_printable(&error),
    };
    let decoded = decode(&octets).expect("what was written decodes");
    assert_eq!(decoded.section(), &section);
    assert_eq!(encode_keys(&keys_of(&decoded)).as_ref(), Ok(&octets));
    if let Some(ecmwf) = section.ecmwf() {
        check_layout(&decoded, ecmwf);
        check_ksec1(ecmwf);
        check_label(&decoded, ecmwf);
        meaning::check(&section.header, &ecmwf.definition);
    }
    // Running out of bytes ends the tampering, and is no fault.
    let _ = tamper::check(&decoded, &mut Unstructured::new(tampering));
}

fn keys_of(decoded: &Decoded<'_>) -> Keys {
    let keys = decoded.keys();
    keys.iter().map(|key| (key.name(), key.value())).collect()
}

/// The keys lie where the reference table says, never overlap, and leave only clean padding.
fn check_layout(decoded: &Decoded<'_>, ecmwf: &Ecmwf) {
    let number = ecmwf.definition.number();
    let octets = decoded.octets();
    if let Some(&(_, length)) = FIXED_LENGTHS.iter().find(|fixed| fixed.0 == number) {
        assert_eq!(octets.len(), length);
    }
    assert_eq!(
        decoded.get("expver"),
        Some(Value::Text(ecmwf.label.expver.to_string()))
    );
    let mut is_claimed = vec![false; octets.len()];
    let mut fills = vec![0];
    for key in decoded.keys() {
        for element in key.elements() {
            assert_inside(element, octets.len());
            assert!(
                !is_claimed[element.indices()].contains(&true),
                "{}",
                key.name()
            );
            is_claimed[element.indices()].fill(true);
        }
        if let (Value::Int(number), Some(_)) = (key.value(), key.octets()) {
            assert!(
                key.field()
                    .range()
                    .is_some_and(|range| range.contains(&number))
            );
        }
        if key.field().key() == "localDefinitionNumber" && key.value() == Value::Int(18) {
            fills.push(b' ');
        }
        let name = key.name();
        if let Some(place) = key.octets().filter(|_| !name.starts_with("sub[")) {
            let row = TABLES[&number].iter().find_map(|table| table.row(&name));
            let first = row.expect("every key has a row").first_octet;
            assert!(first.is_none_or(|first| first == place.first), "{name}");
        }
    }
    for (index, octet) in octets.iter().enumerate() {
        assert!(
            is_claimed[index] || fills.contains(octet),
            "octet {}",
            index + 1
        );
    }
}

/// The label is the same by key and as a typed value, for reading and for editing.
fn check_label(decoded: &Decoded<'_>, ecmwf: &Ecmwf) {
    let expver = decoded.get("expver").expect("a label has it");
    let text = expver.as_text().expect("it is text");
    assert_eq!(Text::try_from(text), Ok(ecmwf.label.expver));
    assert_eq!(decoded.section().label(), Some(&ecmwf.label));

    let mut section = Section1::new(decoded.section().header.clone(), ecmwf.clone().into());
    section.label_mut().expect("it has a label").expver = Text(*b"7777");
    let by_key = decoded.edit(&[("expver", String::from("7777").into())]);
    assert_eq!(decoded.rewrite(&section), by_key);
}

fn check_ksec1(ecmwf: &Ecmwf) {
    match ecmwf.to_ksec1() {
        Ok(elements) => assert_eq!(Ecmwf::from_ksec1(&elements).as_ref(), Ok(ecmwf)),
        Err(error) => {
            let is_stated = matches!(
                error.kind(),
                ErrorKind::NotInKsec1 | ErrorKind::Overfull { .. }
            );
            assert!(is_stated, "{error}");
            assert_printable(&error);
        }
    }
}
